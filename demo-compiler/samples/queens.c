/* Places eight queens so that none attacks another: shows the first way and counts them all. */
#include <stdio.h>

#define N 8

static int column_of[N];
static char column_taken[N], rising_taken[2 * N], falling_taken[2 * N];
static int solutions;

static void show(void) {
    for (int row = 0; row < N; row++)
        for (int column = 0; column < N; column++)
            printf("%c%c", column_of[row] == column ? 'Q' : '.', column == N - 1 ? '\n' : ' ');
}

static void place(int row) {
    if (row == N) {
        if (solutions++ == 0) show();
        return;
    }
    for (int column = 0; column < N; column++) {
        int rising = row + column, falling = row - column + N;
        if (column_taken[column] || rising_taken[rising] || falling_taken[falling]) continue;
        column_of[row] = column;
        column_taken[column] = rising_taken[rising] = falling_taken[falling] = 1;
        place(row + 1);
        column_taken[column] = rising_taken[rising] = falling_taken[falling] = 0;
    }
}

int main(void) {
    place(0);
    printf("%d queens can be placed in %d ways\n", N, solutions);
    return 0;
}
