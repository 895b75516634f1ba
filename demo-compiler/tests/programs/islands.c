/* Counts the islands of a map twice: by flooding, and with a forest of sets. */
#include <stdio.h>
#include <stdlib.h>

#define SIDE 56

struct forest { int *parent, *size, count; };

static int root(struct forest *forest, int item) {
    while (forest->parent[item] != item) item = forest->parent[item] = forest->parent[forest->parent[item]];
    return item;
}

static void join(struct forest *forest, int one, int other) {
    one = root(forest, one), other = root(forest, other);
    if (one == other) return;
    int large = forest->size[one] < forest->size[other] ? other : one, small = one + other - large;
    forest->parent[small] = large;
    forest->size[large] += forest->size[small];
    forest->count--;
}

static int flood(char *land, int start, int *queue) {
    static const int down[] = {1, -1, 0, 0}, right[] = {0, 0, 1, -1};
    int head = 0, tail = 0;
    land[queue[tail++] = start] = 0;
    while (head < tail) {
        int row = queue[head] / SIDE, column = queue[head++] % SIDE;
        for (int way = 0; way < 4; way++) {
            int r = row + down[way], c = column + right[way];
            if (r >= 0 && r < SIDE && c >= 0 && c < SIDE && land[r * SIDE + c]) land[queue[tail++] = r * SIDE + c] = 0;
        }
    }
    return tail;
}

int main(void) {
    char *land = malloc(SIDE * SIDE);
    struct forest forest = {malloc(SIDE * SIDE * sizeof(int)), malloc(SIDE * SIDE * sizeof(int)), 0};
    unsigned seed = 99;
    for (int at = 0; at < SIDE * SIDE; at++) {
        seed ^= seed << 13, seed ^= seed >> 17, seed ^= seed << 5;
        land[at] = seed % 100 < 56;
        forest.parent[at] = at, forest.size[at] = 1, forest.count += land[at];
        if (land[at] && at % SIDE && land[at - 1]) join(&forest, at, at - 1);
        if (land[at] && at >= SIDE && land[at - SIDE]) join(&forest, at, at - SIDE);
    }
    int islands = 0, largest = 0;
    for (int at = 0; at < SIDE * SIDE; at++)
        if (land[at]) {
            int size = flood(land, at, forest.size);
            islands++;
            if (size > largest) largest = size;
        }
    printf("%d %d, the largest of %d\n", forest.count, islands, largest);
}
