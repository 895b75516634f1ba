#include <stdio.h>

static int trace(int id, int value) { return putchar('0' + id), value; }

static const char *kind(int n) {
    switch (n) {
    case -1000000: return "far";
    default: return "other";
    case 1: case 2: case 3: case 5: case 7: return "small";
    case 4: case 6: break;
    case 2147483647: return "last";
    }
    return "even";
}

/* Duff's device. */
static void copy(char *to, const char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++;
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--rounds > 0);
    }
}

int main(void) {
    printf("=%d\n", (trace(1, 0) && trace(2, 1)) || (trace(3, 1) && !trace(4, 0)) || trace(5, 1));
    printf("=%d\n", trace(1, 0) ? trace(2, 2) : trace(3, 1) ? (trace(4, 0), 4) : trace(5, 5));
    printf("%s %s %s %s %s\n", kind(-1000000), kind(0), kind(5), kind(6), kind(2147483647));
    char text[12] = "";
    copy(text, "duff device", 11);
    puts(text);
    int i = 0, j = 0;
    goto inside;
    for (; i < 5; i++) {
        for (j = 0; j < 5; j++) {
            switch (j) { case 1: continue; case 3: break; }
            if (j > i) break;
        inside:
            if (i * j == 12) goto done;
            printf("%d%d ", i, j);
        }
    }
done:
    do if (i) if (j > 9) puts("inner"); else puts("dangling"); while (0);
    while (i --> 0);
    printf("%d %d\n", i, ({ int square = j * j; square + 1; }));
}
