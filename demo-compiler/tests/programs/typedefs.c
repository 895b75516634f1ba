#include <stdio.h>

typedef int T, Row[3], *Pointer, Function(int);
typedef struct T { T T; } S;
Function twice;

int twice(int T) { return T * 2; }
int apply(int(T), T);
int apply(int f(T), T x) { return f(x); }

int main(void) {
    T a = 3, b = 4;
    {
        T T = 5;
        T * b;
        printf("%d %d\n", T * a, (T) + 1);
        {
            typedef char T;
            T * b = 0;
            printf("%d %d\n", (int)sizeof(T), (int)sizeof *b);
        }
        T++;
    }
    T c = (T) + 1;
    for (int T = 0; T < 2; T++) c += T;
    T d = sizeof(Row);
    {
        enum { T = 7 };
        d += T;
    }
    const Row row = {1, 2, 3};
    unsigned Pointer = 9;
    S s = {.T = 6};
    goto T;
T:
    printf("%d %d %d %u %d %d\n", c, d, row[2], Pointer, s.T, apply(twice, b));
}
