#include <stdio.h>
#define N 32

int a[N][N], b[N][N], c[N][N];

void multiply(int to[N][N], int left[N][N], int right[][N]) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            int sum = 0;
            for (int k = 0; k < N; k++) sum += left[i][k] * right[k][j];
            to[i][j] = sum % 1009;
        }
}

int main(void) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) a[i][j] = i * 7 - j * 3, b[i][j] = (i ^ j) + 1;
    multiply(c, a, b);
    multiply(a, c, b);
    multiply(b, a, c);
    long trace = 0;
    for (int i = 0; i < N; i++) trace += b[i][i];
    printf("%ld %d %d\n", trace, b[3][17], a[N - 1][0]);
}
