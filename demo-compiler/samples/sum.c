/* The function that docs/demo-compiler.md follows through the stages. */
#include <stdio.h>

int sum(short *a, int n, int k) {
    int total = 0;
    for (int i = 0; i < n; i++) total += a[i] * (k + 1);
    return total;
}

int main(void) {
    short values[] = {1, 2, 3, 4};
    printf("%d\n", sum(values, 4, 9));
    return 0;
}
