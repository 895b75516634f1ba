#include <math.h>
#include <stdio.h>

struct body { double at[3], speed[3], mass; };

static struct body bodies[] = {
    {{0, 0, 0}, {0, 0, 0}, 40},
    {{5, -1, 0.1}, {0.6, 2.8, -0.02}, 0.04},
    {{8, 4, -0.4}, {-1, 1.8, 0.01}, 0.011},
    {{13, -15, -0.2}, {1.1, 0.9, -0.01}, 0.002},
};
enum { COUNT = sizeof bodies / sizeof bodies[0] };

static void advance(double dt) {
    for (struct body *a = bodies; a < bodies + COUNT; a++)
        for (struct body *b = a + 1; b < bodies + COUNT; b++) {
            double d[3], square = 0;
            for (int k = 0; k < 3; k++) d[k] = a->at[k] - b->at[k], square += d[k] * d[k];
            double pull = dt / (square * sqrt(square));
            for (int k = 0; k < 3; k++) {
                a->speed[k] -= d[k] * b->mass * pull;
                b->speed[k] += d[k] * a->mass * pull;
            }
        }
    for (int i = 0; i < COUNT; i++)
        for (int k = 0; k < 3; k++) bodies[i].at[k] += dt * bodies[i].speed[k];
}

int main(void) {
    for (int step = 0; step < 1000; step++) advance(0.01);
    printf("%.12f %.12f\n", bodies[1].at[0], bodies[3].at[2]);
}
