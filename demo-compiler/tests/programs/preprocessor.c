#include <stdio.h>
#include <stdio.h>

#define SQUARE(x) ((x) * (x))
#define STRING(x) #x
#define EXPANDED(x) STRING(x)
#define JOIN(a, b) a##b
#define THREE(a, b, c) a ## b ## c
#define SAY(format, ...) printf(format "\n", ##__VA_ARGS__)
#define COUNT(...) (sizeof((int[]){__VA_ARGS__}) / sizeof(int))
#define APPLY SQUARE
#define LONG_ONE 1 + \
    2 /* a comment
    inside */ + 3
#define NOTHING()

int self = 1, ping = 2;
#define self (self + 10)
#define ping pong
#define pong ping

#if defined(SQUARE) && !defined UNKNOWN && (UNKNOWN + 2 > 1 ? 1 : 1 / 0) && -1 > 0u && 'a' == 97
#  define BRANCH "first"
#elif 1 / 0
#  error not this one
#else
   don't even scan this @
#endif

#if 0
#  if 1
#    define BRANCH "nested"
#  endif
#elif __STDC_VERSION__ >= 199901L
#  undef LONG_ONE
#  define LONG_ONE (4 + \
5)
#endif

int main(void) {
    int JOIN(var, 1) = APPLY(1 + 2) NOTHING(), SQUARE = 3;
    SAY("%d %d %d %d %d", var1, self, ping, SQUARE, SQUARE(SQUARE(2)));
    SAY("%s|%s|%s", STRING( a  +"b\n" '"'), EXPANDED(LONG_ONE NOTHING()+1), STRING(LONG_ONE));
    SAY("%d %d %d %d", THREE(1, , 3), THREE(, , 4), THREE(0x, 1, f), (int)COUNT(1, (2, 3), 4));
    SAY(BRANCH);
    SAY("%d %s", __LINE__, __func__);
#line 500
    pri\
ntf("%d\n", __LINE__); // a comment that goes on \
    puts("never");
}
