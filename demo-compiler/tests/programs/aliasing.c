/* Cases in which an optimiser that assumed too much would print something else. */
#include <stdio.h>

int global, array[4], *escaped;

int twice_through(int *a, int *b) { *a = 1; *b = 2; return *a; }
void bump(void) { global++; if (escaped) ++*escaped; }
void (*volatile call)(void) = bump;

int fill(int *to, int *limit) {
    int i;
    for (i = 0; i < *limit; i++) to[i] = 2;
    return i;
}

int guarded(int *maybe, int divisor, int rounds) {
    int sum = 0;
    for (int i = 0; i < rounds; i++) sum += (maybe ? *maybe : 1) + (divisor ? 100 / divisor : 0);
    return sum;
}

int chain(int n, int *previous) {
    int own = n;
    return n ? chain(n - 1, &own) : *previous;
}

int first_zero(int *a, int formal_bound) {
    int i = 0;
    for (; i < formal_bound; i++) if (!a[i]) break;
    return i;
}

int main(void) {
    int local = 5, sum = 0;
    escaped = &local;
    for (int i = 0; i < 3; i++) sum += local * 10 + global, call();
    array[1] = 4;
    printf("%d %d %d\n", sum, twice_through(&local, &local), fill(array, &array[1]));
    printf("%d %d %d\n", guarded(0, global - 3, global), chain(global, 0), first_zero(array, (1 << 30) + global - 2));
    unsigned word = 0;
    for (unsigned char *byte = (unsigned char *)&word; word < 0x10000; byte++) *byte = 1;
    int a = 1, b = 2;
    for (int i = 0; i < global; i++) { int t = a; a = b; b = t; }
    printf("%x %d %d\n", word, a, b);
}
