#include <stdio.h>

void move(int discs, char from, char to, char spare) {
    static int moves;
    if (discs == 0) return;
    move(discs - 1, from, spare, to);
    printf("%2d: disc %d from %c to %c\n", ++moves, discs, from, to);
    move(discs - 1, spare, to, from);
}

int main(void) {
    move(4, 'A', 'C', 'B');
}
