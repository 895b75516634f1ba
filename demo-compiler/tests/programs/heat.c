/* Solves for the heat along a rod by elimination, and then lets it spread. */
#include <stdio.h>

#define POINTS 40

static void solve(double a[POINTS][POINTS + 1], double *x) {
    for (int pivot = 0; pivot < POINTS; pivot++)
        for (int row = pivot + 1; row < POINTS; row++) {
            double factor = a[row][pivot] / a[pivot][pivot];
            for (int column = pivot; column <= POINTS; column++) a[row][column] -= factor * a[pivot][column];
        }
    for (int row = POINTS - 1; row >= 0; row--) {
        double rest = a[row][POINTS];
        for (int column = row + 1; column < POINTS; column++) rest -= a[row][column] * x[column];
        x[row] = rest / a[row][row];
    }
}

static void spread(double *next, const double *now, int count, double rate) {
    next[0] = now[0], next[count - 1] = now[count - 1];
    for (int i = 1; i < count - 1; i++) next[i] = now[i] + rate * (now[i - 1] - 2 * now[i] + now[i + 1]);
}

int main(void) {
    static double a[POINTS][POINTS + 1];
    double one[POINTS], other[POINTS];
    for (int i = 0; i < POINTS; i++) {
        for (int j = 0; j < POINTS; j++) a[i][j] = i == j ? 4 : 1.0 / (2 + (i - j) * (i - j));
        a[i][POINTS] = i % 7 * 10;
    }
    solve(a, one);
    for (int step = 0; step < 150; step++) spread(other, one, POINTS, 0.25), spread(one, other, POINTS, 0.25);
    printf("%d %d\n", (int)(one[5] * 1000), (int)(one[20] * 1000));
}
