#include <limits.h>
#include <stdio.h>

#define TYPE(x) _Generic((x), int: "int", unsigned: "unsigned", long: "long", unsigned long: "ulong", \
    long long: "llong", unsigned long long: "ullong", char: "char", default: "other")

int main(void) {
    signed char c = 127;
    unsigned char u = 255;
    short s = -32768;
    unsigned short w = 65535;
    _Bool b = 256;
    c++, u++, s--, w += 2;
    b--;
    b--;
    printf("%d %d %d %d %d\n", c, u, s, w, b);
    printf("%d %d %d %d\n", -1 < 1u, -1L < 1u, -1LL < 1u, (char)200 < (unsigned char)200);
    volatile int seven = -7, two = 2;
    printf("%d %d %d %d %d %d\n", seven / two, seven % two, seven / 2, seven % 2, seven / 4, seven >> 1);
    printf("%u %u %u\n", seven / 2u, seven % 16u, (unsigned)seven >> 28);
    printf("%d %d %d\n", INT_MIN / 2, (INT_MIN + 1) / -1, ~0 ^ 15);
    printf("%s %s %s %s %s\n", TYPE('a'), TYPE(u + u), TYPE(2147483648), TYPE(0x80000000), TYPE(1L + 1u));
    printf("%s %s %s %s\n", TYPE(1 << 2LL), TYPE((char)1), TYPE(1 ? 1u : 1LL), TYPE(0xffffffffffffffff));
    printf("%d %d %d %d %d %d\n", 017, 0x1F, '\377', '\x41', '\n', 'ab');
    printf("%d %d %d %d\n", (int)sizeof(long), (int)sizeof(long long), (int)sizeof 'a', (int)sizeof(c + c));
}
