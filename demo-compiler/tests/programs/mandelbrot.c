#include <stdio.h>

static int escape(double re, double im) {
    double x = 0, y = 0;
    int n = 0;
    for (; n < 200 && x * x + y * y <= 4; n++) {
        double next = x * x - y * y + re;
        y = 2 * x * y + im;
        x = next;
    }
    return n;
}

int main(void) {
    for (int row = 0; row < 21; row++) {
        char line[61] = "";
        for (int column = 0; column < 60; column++) {
            int n = escape(column / 20.0 - 2.1, row / 10.0 - 1);
            line[column] = n == 200 ? '#' : ".,:-=+*%"[n & 7];
        }
        puts(line);
    }
}
