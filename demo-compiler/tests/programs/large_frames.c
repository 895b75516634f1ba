/* Offsets beyond 16 bits, on the stack and in static data. */
#include <stdio.h>

struct big { int first; char filler[40000]; int last; };
struct big kept;
int beyond[40000];

int by_value(int a, struct big big, int b) { return big.first += a, big.first + big.last * b; }

int main(void) {
    struct big local = {1, .last = 2};
    int other[9000];
    for (int i = 0; i < 9000; i++) other[i] = i;
    kept = local;
    struct big *volatile pointer = &kept;
    pointer->last += other[8999];
    beyond[39999] = by_value(10, kept, 3);
    printf("%d %d %d %d\n", beyond[39999], beyond[20000], kept.first, local.last + local.filler[39999]);
}
