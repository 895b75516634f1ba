#include <float.h>
#include <math.h>
#include <stdio.h>

static const double third = 1.0 / 3, limits[] = {DBL_MAX, DBL_MIN, DBL_EPSILON, FLT_MAX, 0x1.8p-1074};

int main(void) {
    volatile double zero = 0, big = 3e9;
    volatile unsigned top = 4294967295u;
    double nan = zero / zero;
    float f = 0.1f, total = 0;
    for (int i = 0; i < 1000; i++) total += f;
    printf("%.9g %.17g %d %d\n", total, third, f == 0.1, f == (float)0.1);
    printf("%d%d%d%d%d%d %d\n", nan == nan, nan != nan, nan < 1, nan >= 1, !(nan > 1), !nan, !!isnan(nan));
    printf("%g %g %g %g\n", 1 / zero, 1 / -zero, -zero, zero * -1 + 0);
    printf("%d %d %u %u %d\n", (int)-2.9, (int)2.9f, (unsigned)big, (unsigned char)200.7, (_Bool)0.01);
    printf("%.1f %.1f %.1Lf\n", (double)top, (float)top, top + 1.0L);
    for (int i = 0; i < 5; i++) printf("%.17g\n", limits[i]);
    int n = 7;
    n *= 1.5, f++, f /= 4;
    printf("%d %f %d\n", n, f, 16777217 == (float)16777217 ? 1 : 0);
}
