#include <stdio.h>

char grid[] = "..3.2.6..9..3.5..1..18.64....81.29..7.......8..67.82....26.95..8..2.3..9..5.1.3..";

static int allowed(int at, char digit) {
    int row = at / 9, column = at % 9, corner = row / 3 * 27 + column / 3 * 3;
    for (int i = 0; i < 9; i++)
        if (grid[row * 9 + i] == digit || grid[i * 9 + column] == digit || grid[corner + i / 3 * 9 + i % 3] == digit)
            return 0;
    return 1;
}

int solve(int at) {
    while (at < 81 && grid[at] != '.') at++;
    if (at == 81) return 1;
    for (char digit = '1'; digit <= '9'; digit++) {
        if (!allowed(at, digit)) continue;
        grid[at] = digit;
        if (solve(at + 1)) return 1;
    }
    grid[at] = '.';
    return 0;
}

int main(void) {
    printf("%d %s\n", solve(0), grid);
}
