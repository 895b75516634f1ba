/* Every shape of argument and result. OWN and OTHER name this compiler's copy and the other's. */
#include <stdarg.h>
#include <stdio.h>

struct tiny { char a, b, c; };
struct mixed { char tag; double weight; short code; };
struct large { int cells[40]; };
struct flags { unsigned low : 3; int signed_part : 7; char between; unsigned high : 20; };

#define BOTH(result, name, parameters) result OTHER(name) parameters; result OWN(name) parameters

BOTH(int, words, (char a, unsigned short b, int c, int *d, signed char e, int f)) {
    return a + b * 2 + c * 3 + *d * 4 + e * 5 + f * 6;
}
BOTH(double, doubles, (double a, double b, double c)) { return a - b / c; }
BOTH(float, floats, (float a, float b, float c, float d, float e)) { return a - b * c + d / e; }
BOTH(double, float_first, (float a, int b, double c)) { return a * b - c; }
BOTH(double, word_first, (int a, double b, float c)) { return a * b - c; }
BOTH(double, float_between, (double a, int b, float c)) { return a * b - c; }
BOTH(long long, wide, (int a, long long b, int c, long long d)) { return a + b * c - d; }
BOTH(struct tiny, tiny, (struct tiny t, float f)) { t.b += f; return t; }
BOTH(struct mixed, mixed, (double d, struct mixed m)) { m.weight *= d; return m; }
BOTH(int, large, (int a, struct large l, int b)) { return a + l.cells[0] + l.cells[39] * b; }
BOTH(int, flags, (struct flags f)) { return f.low + f.signed_part + f.between + f.high; }

BOTH(double, variadic, (double first, ...)) {
    va_list list;
    va_start(list, first);
    first += va_arg(list, int);
    first *= va_arg(list, double);
    first -= va_arg(list, struct tiny).c;
    first += va_arg(list, long long);
    va_end(list);
    return first;
}

BOTH(int, wrong, (void)) {
    int four = 4;
    double (*through_pointer)(double, double, double) = OTHER(doubles);
    return (OTHER(words)(-1, 65535, 3, &four, -5, 6) != 131105)
        + (through_pointer(1, 3, 2) != -0.5)
        + (OTHER(floats)(1, 2, 3, 4, 8) != -4.5f)
        + (OTHER(float_first)(1.5f, 2, 0.25) != 2.75)
        + (OTHER(word_first)(2, 1.5, 0.25f) != 2.75)
        + (OTHER(float_between)(1.5, 2, 0.25f) != 2.75)
        + (OTHER(wide)(1, 1LL << 33, 2, 3) != (1LL << 34) - 2)
        + (OTHER(tiny)((struct tiny){1, 2, 3}, 5).b != 7)
        + (OTHER(mixed)(2, (struct mixed){1, 1.25, 3}).weight != 2.5)
        + (OTHER(large)(1, (struct large){{2, [39] = 3}}, 4) != 15)
        + (OTHER(flags)((struct flags){5, -20, 7, 1000000}) != 999992)
        + (OTHER(variadic)(1.0, 2, 1.5, (struct tiny){1, 2, 3}, 1LL << 32) != 4294967297.5);
}

#ifdef MAIN
int main(void) { printf("%d wrong\n", OWN(wrong)() + OTHER(wrong)()); }
#endif
