/* Smooths an image with a kernel, and finds its edges. */
#include <stdio.h>

enum { WIDTH = 48, HEIGHT = 40 };

static void convolve(unsigned char to[][WIDTH], unsigned char from[][WIDTH], const int kernel[3][3], int divisor) {
    for (int y = 1; y < HEIGHT - 1; y++)
        for (int x = 1; x < WIDTH - 1; x++) {
            int sum = 0;
            for (int i = 0; i < 3; i++)
                for (int j = 0; j < 3; j++) sum += kernel[i][j] * from[y + i - 1][x + j - 1];
            sum /= divisor;
            to[y][x] = sum < 0 ? 0 : sum > 255 ? 255 : sum;
        }
}

int main(void) {
    static const int smooth[3][3] = {{1, 2, 1}, {2, 4, 2}, {1, 2, 1}}, edges[3][3] = {{0, -1, 0}, {-1, 4, -1}, {0, -1, 0}};
    static unsigned char one[HEIGHT][WIDTH], other[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) one[y][x] = x * x + 3 * y * x;
    for (int round = 0; round < 3; round++) {
        convolve(other, one, smooth, 16);
        convolve(one, other, edges, 1);
    }
    int histogram[8] = {0};
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) histogram[one[y][x] / 32]++;
    for (int i = 0; i < 8; i++) printf("%d%c", histogram[i], i < 7 ? ' ' : '\n');
}
