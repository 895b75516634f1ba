/* Names that mean something to an assembler, or to the library. */
#include <stdio.h>

int b = 1, j = 2, add = 3, div = 4, sp = 5, at = 6, _start_ = 7, _eoth = 8, nop[2] = {9, 10};
static int peek = 11, repeat = 12;

int move(int li) { static int count = 20; return li + count++; }
int syscall_(void) { static int count = 30; return count++; }
static int isdigit(int c) { return c + 100; }
unsigned strlen(const char *text) { return text[0] ? 1 + strlen(text + 1) : 0; }

int main(void) {
    printf("%2d %d %d %d %d %d %d %d %d\n", b, j, add, div, sp, at, _start_, _eoth, nop[1]);
    move(repeat);
    printf("%d %d %d %u\n", move(peek), syscall_(), isdigit(1), strlen("four"));
}
