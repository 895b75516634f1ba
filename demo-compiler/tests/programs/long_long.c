#include <stdio.h>

static const long long values[] = {0, 1, -1, 65535, -4294967296, 4294967295, 1000000007, 0x123456789abcdef,
                                   -0x7fffffffffffffff, 0x80000000ffff};
enum { COUNT = sizeof values / sizeof *values };

int main(void) {
    for (int i = 0; i < COUNT; i++) {
        long long a = values[i];
        unsigned long long u = a, mix = 0;
        for (int j = 0; j < COUNT; j++) {
            long long b = values[j];
            mix = mix * 3 + (u + b) * (u - b) + (a < b) + 2 * (u <= b) + 4 * (a == b) + 8 * (a >= b);
            if (b) mix ^= a / b + u / b * 5 + a % b + u % b * 7;
            mix += (u << (j * 7)) ^ (a >> (j * 7)) ^ (u >> (63 - j * 7));
        }
        printf("%lld %llx %llu %.17g %.9g %lld\n", a, mix, u << 32, (double)u, (float)a, (long long)(a / 3.0));
        switch (a) {
        case -4294967296: puts("low"); break;
        case 4294967295: puts("high");
        }
    }
}
