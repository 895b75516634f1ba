#include <math.h>
#include <stdio.h>

int main(void) {
    for (double x = 0.3; x < 200; x *= 4.7) {
        printf("%.14g %.14g %.14g %.14g %.14g\n", sin(x), cos(-x), tan(x), atan(x), atan2(-x, -2));
        printf("%.14g %.14g %.14g %.14g %.14g\n", exp(x), log(x), log10(x), pow(x, -1.7), cbrt(-x));
        printf("%.14g %.14g %.14g %.14g %.14g\n", sinh(x), tanh(x), hypot(x, 3), asin(1 / (1 + x)), acos(-1 / (1 + x)));
        printf("%g %g %g %g %g\n", floor(-x), ceil(x), round(x), trunc(-x), fmod(x, 0.7));
    }
    volatile double ten = 10;
    for (int i = 0; i < 10; i += 3) printf("%d %d ", (int)pow(ten, i), (int)log10(pow(ten, i)));
    printf("%g %g %g %g %g\n", pow(-2, ten + 1), pow(0, -ten), log2(ten + 1014), exp(-100 * ten), log(ten - 10));
}
