/* What compiled code calls for operations that MIPS32 lacks. It is part of every target. */

#include <stdlib.h>

typedef unsigned long long wide;
#define HIGH(x) ((unsigned)((x) >> 32))
#define JOIN(high, low) ((wide)(high) << 32 | (unsigned)(low))

void __copy(char *to, const char *from, unsigned size) {
    char *end = to + size;
    if (((unsigned)to | (unsigned)from | size) & 3)
        while (to != end) *to++ = *from++;
    else
        for (; to != end; to += 4, from += 4) *(int *)to = *(const int *)from;
}

void __clear(char *to, unsigned size) {
    char *end = to + size;
    if (((unsigned)to | size) & 3)
        while (to != end) *to++ = 0;
    else
        for (; to != end; to += 4) *(int *)to = 0;
}

/* An array of variable length lives on the heap, until it is declared again or its function
   returns. */
void *__allocate(void *previous, unsigned size) {
    free(previous);
    void *array = malloc(size);
    if (!array) abort();
    return array;
}

void __release(void *array) { free(array); }

wide __shift_left(wide x, int n) {
    unsigned low = x;
    return n & 32 ? JOIN(low << (n & 31), 0) : JOIN(HIGH(x) << n | low >> 1 >> (31 - n), low << n);
}

wide __shift_right_unsigned(wide x, int n) {
    unsigned high = HIGH(x);
    return n & 32 ? high >> (n & 31) : JOIN(high >> n, (unsigned)x >> n | high << 1 << (31 - n));
}

long long __shift_right(long long x, int n) {
    return x < 0 ? ~__shift_right_unsigned(~x, n) : __shift_right_unsigned(x, n);
}

static int leading_zeros(unsigned x) {
    int count = 0;
    if (!(x >> 16)) count += 16, x <<= 16;
    if (!(x >> 24)) count += 8, x <<= 8;
    for (; (int)x > 0; x <<= 1) count++;
    return count;
}

/* Divides high:low by a larger divisor than high, in base 65536 (Knuth's algorithm D). A digit
   that is guessed from the divisor's upper half is too large by at most two.
   The result holds the remainder above the quotient. */
static wide divide_words(unsigned high, unsigned low, unsigned divisor) {
    int shift = 0;
    if ((int)divisor > 0) {
        shift = leading_zeros(divisor);
        high = high << shift | low >> (32 - shift), low <<= shift, divisor <<= shift;
    }
    unsigned leading = divisor >> 16, trailing = divisor & 0xffff, quotient = 0;
    for (int round = 0; round < 2; round++, low <<= 16) {
        unsigned digit = high / leading, rest = high % leading << 16 | low >> 16, owed = digit * trailing;
        if (rest < owed) {
            digit--, rest += divisor;
            if (rest >= divisor && rest < owed) digit--, rest += divisor;
        }
        high = rest - owed;
        quotient = quotient << 16 | digit;
    }
    return JOIN(high >> shift, quotient);
}

wide __divide_unsigned(wide x, wide y) {
    unsigned divisor = y, quotient = 0;
    if (!HIGH(x | y)) return (unsigned)x / divisor;
    if (!HIGH(y)) return JOIN(HIGH(x) / divisor, divide_words(HIGH(x) % divisor, x, divisor));
    int shift = leading_zeros(HIGH(y));
    for (y <<= shift; shift >= 0; shift--, y >>= 1) {
        quotient <<= 1;
        if (x >= y) x -= y, quotient++;
    }
    return quotient;
}

wide __remainder_unsigned(wide x, wide y) {
    if (!HIGH(x | y)) return (unsigned)x % (unsigned)y;
    if (!HIGH(y)) return HIGH(divide_words(HIGH(x) % (unsigned)y, x, y));
    return x - __divide_unsigned(x, y) * y;
}

#define MAGNITUDE(x) ((int)HIGH(x) < 0 ? -(wide)(x) : (wide)(x))

long long __divide(long long x, long long y) {
    wide quotient = __divide_unsigned(MAGNITUDE(x), MAGNITUDE(y));
    return (int)HIGH(x ^ y) < 0 ? -quotient : quotient;
}

long long __remainder(long long x, long long y) {
    wide remainder = __remainder_unsigned(MAGNITUDE(x), MAGNITUDE(y));
    return (int)HIGH(x) < 0 ? -remainder : remainder;
}

/* Each half converts exactly, so the sum is the only rounding. */
double __double_of_unsigned(wide x) { return HIGH(x) * 0x1p32 + (unsigned)x; }
double __double_of_signed(long long x) { return (int)HIGH(x) * 0x1p32 + (unsigned)x; }

/* Bits that a double cannot hold are folded into one that it can, to avoid rounding twice. */
float __float_of_unsigned(wide x) {
    if (HIGH(x) >> 21 && x & 0x7ff) x = (x | 0x800) & ~(wide)0x7ff;
    return __double_of_unsigned(x);
}

float __float_of_signed(long long x) {
    float magnitude = __float_of_unsigned(MAGNITUDE(x));
    return x < 0 ? -magnitude : magnitude;
}

union bits {
    double number;
    wide integer;
};

wide __integer_of_double(double x) {
    wide bits = (union bits){x}.integer;
    int exponent = (HIGH(bits) >> 20 & 0x7ff) - 1023;
    if (exponent < 0 || exponent > 63) return 0;
    wide magnitude = (bits << 11 | 1ULL << 63) >> (63 - exponent);
    return bits >> 63 ? -magnitude : magnitude;
}
