#include <stdio.h>

int fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    return ackermann(m - 1, n ? ackermann(m, n - 1) : 1);
}

int takeuchi(int x, int y, int z) {
    return y < x ? takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y)) : z;
}

int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }
unsigned factorial(unsigned n) { return n ? n * factorial(n - 1) : 1; }

int is_odd(unsigned);
int is_even(unsigned n) { return n == 0 || is_odd(n - 1); }
int is_odd(unsigned n) { return n != 0 && is_even(n - 1); }

volatile int size = 20;

int main(void) {
    printf("%d %d %d\n", fibonacci(size), ackermann(2, size * 3), takeuchi(size - 5, 10, 5));
    printf("%d %u %d\n", gcd(1071 * size, 462), factorial(size), is_even(size + 301));
}
