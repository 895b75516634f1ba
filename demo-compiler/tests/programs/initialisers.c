#include <stdio.h>

struct pair { int a[2]; const char *name; };

int flat[2][3] = {1, 2, 3, 4}, sparse[] = {[5] = 1, 2, [1] = 7}, tentative, tentative;
struct pair pairs[] = {1, 2, "one", {{3}, "two"}, [3].a[0] = 4, 5, [3].name = "four"};
char exact[3] = "abc", rows[][4] = {"ab", {'c'}, {"def"}};
int *inside = &flat[1][0] + 1, *before = sparse + 7 - 1, *literal = (int[]){8, 9};
const char *middle = "hello" + 2, **name = &pairs[1].name;
struct ring { struct ring *next; } ring[2] = {{ring + 1}, {ring}};
double mixed[] = {1, 1 / 2, 1 / 2.0, sizeof sparse, 'a' > 96 ? -1e2 : 0};
int (*printer)(const char *) = &puts;

static void dump(const void *object, int words) {
    for (const int *word = object; words--; word++) printf("%d%c", *word, words ? ' ' : '\n');
}

int main(void) {
    dump(flat, 6), dump(sparse, 7);
    for (int i = 0; i < 4; i++) printf("%d %d %s\n", pairs[i].a[0], pairs[i].a[1], pairs[i].name ? pairs[i].name : "-");
    printf("%.3s %s %s %s %d %d %d %s %s\n", exact, rows[0], rows[1], rows[2], *inside, *before, literal[1], middle, *name);
    printf("%d %g %g %g %g\n", ring->next->next == ring, mixed[1], mixed[2], mixed[3], mixed[4]);
    for (int round = 1; round <= 2; round++) {
        int local[30] = {round, [28] = round * 2}, scalar = {3}, again[2][2] = {{1, 2}, {3, 4}, [0] = {5}};
        static int kept = 10;
        local[29] += kept++ + scalar + tentative;
        dump(local + 26, 4), dump(again, 4);
    }
    printer("done");
}
