#include <stdio.h>

int twelve(int a, char b, short c, int d, unsigned char e, int f, int g, long h, int i, int j, int k, int *l) {
    return a - 2 * b + 3 * c - 4 * d + 5 * e - 6 * f + 7 * g - 8 * h + 9 * i - 10 * j + 11 * k - *l;
}

double mixed(float a, double b, int c, float d, long long e, double f, char g, float h, double i) {
    return ((((a - b) * c + d) * 2 - e) / f + g) * h - i;
}

int rotate(int n, int a, int b, int c, int d, int e, int f) {
    if (n) return rotate(n - 1, b, c, d, e, f, a);
    return printf("%d %d %d %d %d %d\n", a, b, c, d, e, f);
}

int main(void) {
    int last = 12;
    double (*volatile indirect)(float, double, int, float, long long, double, char, float, double) = mixed;
    printf("%d\n", twelve(1, 2, 3, 4, 261, twelve(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, &last), 7, 8, 9, 10, 11, &last));
    printf("%f %f\n", mixed(1, 2, 3, 4, 5, 6, 7, 8, 9), indirect(.5, .25, -3, 1e3, 1LL << 35, 16, 'a', 2, 1));
    printf("%d\n", rotate(8, 1, 2, 3, 4, 5, 6));
    printf("%d %.1f %c %lld %s %.1f %d %d %.1f\n", 1, 2.0, '3', 4LL, "5", 6.0f, 7, 8, 9.0);
}
