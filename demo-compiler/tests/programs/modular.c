/* Miller and Rabin's test, on products of 64 bits. */
#include <stdio.h>

typedef unsigned long long u64;

u64 power(u64 base, u64 exponent, u64 modulus) {
    u64 result = 1;
    for (; exponent; exponent >>= 1, base = base * base % modulus)
        if (exponent & 1) result = result * base % modulus;
    return result;
}

int is_prime(unsigned n) {
    static const int witnesses[] = {2, 7, 61};
    unsigned odd = n - 1, twos = 0;
    while (odd % 2 == 0) odd /= 2, twos++;
    for (int i = 0; i < 3; i++) {
        u64 x = power(witnesses[i], odd, n);
        unsigned left = twos;
        if (x == 1) continue;
        while (left && x != n - 1) x = x * x % n, left--;
        if (!left) return 0;
    }
    return 1;
}

int main(void) {
    int count = 0;
    for (unsigned n = 4000000001u; n < 4000000201u; n += 2) count += is_prime(n);
    printf("%d %llu\n", count, power(3, 1000000000000000000, 1000000007));
}
