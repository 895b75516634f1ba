#include <stdio.h>
#define SIZE 16

typedef struct { unsigned char cell[SIZE][SIZE]; } World;

static int neighbours(const World *world, int row, int column) {
    int count = -world->cell[row][column];
    for (int r = -1; r <= 1; r++)
        for (int c = -1; c <= 1; c++) count += world->cell[(row + r + SIZE) % SIZE][(column + c + SIZE) % SIZE];
    return count;
}

static World step(World old) {
    World next;
    for (int row = 0; row < SIZE; row++)
        for (int column = 0; column < SIZE; column++) {
            int n = neighbours(&old, row, column);
            next.cell[row][column] = n == 3 || (n == 2 && old.cell[row][column]);
        }
    return next;
}

int main(void) {
    World world = {{[6] = {[7] = 1, 1}, {[6] = 1, 1}, {[7] = 1}}};
    for (int generation = 0; generation < 25; generation++) world = step(world);
    for (int row = 0; row < SIZE; row++) {
        char line[SIZE + 1] = {0};
        for (int column = 0; column < SIZE; column++) line[column] = ".O"[world.cell[row][column]];
        puts(line);
    }
}
