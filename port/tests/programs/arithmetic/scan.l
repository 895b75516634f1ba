%option main
%{
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <math.h>
#define SHOW(format, value) printf("%s = " format "\n", #value, value)
#define BIG 3000000000
#define HALF 0.5
#if defined(BIG) && BIG > 2
#define GLUE(a, b) a##b
#else
#error no
#endif
static void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
static long gcd(long a, long b) { return b ? gcd(b, a % b) : a; }
static bool odd(int type) { int *self = &type; return *self & 1; }
%}
%%
-?[0-9]+    {
    int n = atoi(yytext), m = 7, GLUE(a, b) = 2;
    unsigned u = n;
    char c = n;
    unsigned char byte = n;
    short s = n * 1000;
    uint64_t wide = n;
    double d = n;
    bool seen = n;
    SHOW("%d", n / m * m + n % m); SHOW("%u", u / 2 >> 1); SHOW("%d", n >> 1 << 2);
    SHOW("%d", n < u); SHOW("%d", -1 < 1u); SHOW("%d", c); SHOW("%d", byte + c); SHOW("%hd", s);
    SHOW("%lu", wide * wide - 1); SHOW("%ld", n + BIG); SHOW("%d", n & 3 == 3 | 4 ^ m);
    SHOW("%d", !n + !!n + ~n + - -n); SHOW("%g", n / 2 + HALF * n); SHOW("%d", (int) (d / 3));
    SHOW("%d", (n > 0) - (n < 0)); SHOW("%u", -u); SHOW("%d", seen + odd(n)); SHOW("%ld", gcd(n, 36));
    SHOW("%d", n ? n > 5 ? 1 : 2 : 3); SHOW("%d", (char) (n + 200) < m); SHOW("%x", ~0u >> ab);
    SHOW("%zu", sizeof(long) * sizeof c); SHOW("%G", d * 1e-7); SHOW("%#.0f", floor(d / 4)); SHOW("% 08.2f", d);
    SHOW("%.4d", n); SHOW("%#o", u); SHOW("%d", c == -3); SHOW("%ld", 1L << 40 | n); SHOW("%d", 'a' + 010 + 0x10);
    SHOW("%ld", (long) -m * INT_MAX); SHOW("%d", (unsigned char) (d * d)); SHOW("%g", (float) 0.1 * n);
    n += 2.7; c += 100; byte <<= 3; s /= 3; d /= 4; u -= 10; m *= m + 1; seen ^= 1;
    swap(&n, &m);
    printf("%d %d %d %d %d %g %u %d {}\n", n, m, c, byte, s, d, u, seen);
    do { if (++ab % 2) continue; printf("%d,", ab--); ab++; } while (ab < 7);
    n > 3 && printf("large\n");
}
[a-z][^\n]* {
    char line[64], *end, *word;
    strcpy(line, yytext);
    for (word = strtok(line, " ,"); word; word = strtok(NULL, " ,")) {
        double value = strtod(word, &end);
        printf("%s %g '%s' %d\n", word, value, end, strchr(word, 'x') != NULL);
    }
    printf("%d\n", snprintf(line, 4, "%s", strstr(yytext, "1")));
    puts(line);
}
\n
