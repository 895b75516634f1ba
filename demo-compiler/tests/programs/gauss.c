/* Elimination with pivoting, in single precision, on arrays of variable length. */
#include <math.h>
#include <stdio.h>

void solve(int n, float m[n][n + 1], float x[n]) {
    for (int c = 0; c < n; c++) {
        int pivot = c;
        for (int r = c; r < n; r++)
            if (fabsf(m[r][c]) > fabsf(m[pivot][c])) pivot = r;
        for (int k = 0; k <= n; k++) { float t = m[c][k]; m[c][k] = m[pivot][k]; m[pivot][k] = t; }
        for (int r = c + 1; r < n; r++)
            for (int k = n; k >= c; k--) m[r][k] -= m[r][c] / m[c][c] * m[c][k];
    }
    for (int r = n; r--;) {
        x[r] = m[r][n];
        for (int k = r + 1; k < n; k++) x[r] -= m[r][k] * x[k];
        x[r] /= m[r][r];
    }
}

int main(void) {
    for (int n = 2; n <= 5; n++) {
        float m[n][n + 1], x[n];
        for (int r = 0; r < n; r++)
            for (int k = 0; k <= n; k++) m[r][k] = 1.0f / (r + k + 1) + (r == k);
        solve(n, m, x);
        printf("%d bytes, rows of %d:", (int)sizeof m, (int)sizeof *m);
        for (int r = 0; r < n; r++) printf(" %.7f", x[r]);
        putchar('\n');
    }
}
