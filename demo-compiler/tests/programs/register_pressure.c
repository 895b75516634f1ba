/* More live values than registers, of both kinds, within a loop and across calls. */
#include <stdio.h>

#define TEN(do, p) do(p##0) do(p##1) do(p##2) do(p##3) do(p##4) do(p##5) do(p##6) do(p##7) do(p##8) do(p##9)
#define WORDS(do) TEN(do, a) TEN(do, b) TEN(do, c) TEN(do, d)
#define DOUBLES(do) TEN(do, x) TEN(do, y)

#define DECLARE_WORD(v) unsigned v = next();
#define DECLARE_DOUBLE(v) double v = next() % 100;
#define STIR_WORD(v) carry = v = (v ^ carry) * 3 + round;
#define STIR_DOUBLE(v) mean = v = (v + mean) / 2 + (carry & 7);
#define SHOW_WORD(v) printf("%x ", v & 0xfff);
#define SHOW_DOUBLE(v) printf("%.3f ", v);

unsigned seed = 1;
unsigned generate(void) { return seed = seed * 69069 + 1; }
unsigned (*next)(void) = generate;

int main(void) {
    WORDS(DECLARE_WORD)
    DOUBLES(DECLARE_DOUBLE)
    unsigned carry = 0;
    double mean = 0;
    for (int round = 0; round < 50; round++) {
        WORDS(STIR_WORD)
        if (round % 3 == 0) carry += next();
        DOUBLES(STIR_DOUBLE)
    }
    WORDS(SHOW_WORD)
    DOUBLES(SHOW_DOUBLE)
    puts("end");
}
