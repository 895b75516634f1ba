#include <stdio.h>

union word { unsigned whole; unsigned char bytes[4]; float number; struct { unsigned short low, high; }; };
struct date { unsigned day : 5, month : 4; int year : 12; unsigned : 0; _Bool leap : 1; char tail; };
struct shape { enum { CIRCLE = -1, SQUARE = 5, LINE } kind; union { double radius; struct { int w, h; } box; }; };

static struct date epoch = {1, 1, -30, .tail = 'x'};

int main(void) {
    union word w = {0x11223344};
    printf("%x %x %x ", w.bytes[0], w.low, w.high);
    w.number = -1.5f;
    printf("%x\n", w.whole);
    struct date d = epoch;
    int wrapped = d.day = 33;
    d.month -= 2, d.year *= 100, d.leap = 2;
    printf("%d %d %d %d %d %c %d %d\n", wrapped, d.day, d.month, d.year, d.leap, d.tail, d.day - 2 < 0, (int)sizeof d);
    struct shape shapes[] = {{CIRCLE, {2.5}}, {.box = {2, 3}, .kind = SQUARE}, {LINE, .box.h = 9}};
    for (int i = 0; i < 3; i++)
        if (shapes[i].kind < 0) printf("circle %g\n", shapes[i].radius);
        else printf("%d: %d by %d\n", shapes[i].kind, shapes[i].box.w, shapes[i].box.h);
}
