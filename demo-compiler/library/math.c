/* <math.h>. It is part of every target, so no program needs -lm. */

#include <math.h>

static const precise LN2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
static const precise LN10 = {0x1.26bb1bbb55516p+1, -0x1.f48ad494ea3e9p-53};
static const precise HALF_PI = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};

int __is_nan(double x) { return x != x; }
int __is_infinite(double x) { return (x == HUGE_VAL) - (x == -HUGE_VAL); }
int __is_finite(double x) { return x - x == 0; }

double sqrt(double x) { return __builtin_sqrt(x); }
double fabs(double x) { return __builtin_fabs(x); }
double fmin(double x, double y) { return x < y || y != y ? x : y; }
double fmax(double x, double y) { return x > y || y != y ? x : y; }

static int has_minus(double x) { return (union bits){x}.integer >> 63; }
double copysign(double x, double sign) { return has_minus(x) == has_minus(sign) ? x : -x; }

double trunc(double x) {
    double size = fabs(x);
    if (!(size < 0x1p52)) return x;
    double nearest = size + 0x1p52 - 0x1p52;
    return copysign(nearest > size ? nearest - 1 : nearest, x);
}

double floor(double x) {
    double whole = trunc(x);
    return whole > x ? whole - 1 : whole;
}

double ceil(double x) { return -floor(-x); }

double round(double x) {
    double whole = trunc(x);
    return fabs(x - whole) >= 0.5 ? whole + copysign(1, x) : whole;
}

long lround(double x) { return round(x); }

double modf(double x, double *whole) {
    *whole = trunc(x);
    return copysign(isinf(x) ? 0 : x - *whole, x);
}

static double power_of_two(int n) { return (union bits){.integer = JOIN((n + 1023) << 20, 0)}.number; }

/* The large steps come last, so that a result below the normal range is rounded once. */
double ldexp(double x, int n) {
    n = n > 3000 ? 3000 : n < -3000 ? -3000 : n;
    x *= power_of_two(n % 1000);
    for (n /= 1000; n; n += n > 0 ? -1 : 1) x *= n > 0 ? 0x1p1000 : 0x1p-1000;
    return x;
}

double frexp(double x, int *exponent) {
    *exponent = 0;
    if (x == 0 || !isfinite(x)) return x;
    if (fabs(x) < 0x1p-1000) x *= 0x1p100, *exponent = -100;
    int own = (HIGH((union bits){x}.integer) >> 20 & 0x7ff) - 1022;
    *exponent += own;
    return ldexp(x, -own);
}

double fmod(double x, double y) {
    if (y == 0 || y != y || !isfinite(x)) return NAN;
    double rest = fabs(x), unit = fabs(y), step = unit;
    while (step * 2 <= rest) step *= 2;
    for (; rest >= unit; step /= 2)
        if (rest >= step) rest -= step;
    return copysign(rest, x);
}

/* e to the x is the result times two to the *scale. */
static precise exponential(precise x, int *scale) {
    *scale = round(x.high / LN2.high);
    precise rest = plus(x, times(LN2, exactly(-*scale))), sum = exactly(1);
    for (int n = 17; n > 0; n--) sum = plus(exactly(1), over(times(sum, rest), exactly(n)));
    return sum;
}

static double rounded_exponential(precise x) {
    if (!(fabs(x.high) < 800)) return x.high < 0 ? 0 : x.high * HUGE_VAL;
    int scale;
    double fraction = exponential(x, &scale).high;
    return ldexp(fraction, scale);
}

/* x + x y / 3 + x y^2 / 5 + ... */
static precise odd_series(precise x, precise y) {
    precise sum = exactly(0);
    for (int n = 29; n > 0; n -= 2) sum = plus(over(exactly(1), exactly(n)), times(sum, y));
    return times(x, sum);
}

static precise logarithm(double x) {
    int exponent;
    x = frexp(x, &exponent);
    if (x < M_SQRT2 / 2) x *= 2, exponent--;
    precise s = over(exactly(x - 1), gathered(x, 1, 0));
    return plus(times(LN2, exactly(exponent)), odd_series(plus(s, s), times(s, s)));
}

static double logarithm_over(double x, precise divisor) {
    if (x > 0 && x < HUGE_VAL) return over(logarithm(x), divisor).high;
    return x == 0 ? -HUGE_VAL : x < 0 ? NAN : x;
}

double exp(double x) { return rounded_exponential(exactly(x)); }
double exp2(double x) { return pow(2, x); }
double log(double x) { return logarithm_over(x, exactly(1)); }
double log2(double x) { return logarithm_over(x, LN2); }
double log10(double x) { return logarithm_over(x, LN10); }

double pow(double x, double y) {
    if (y == 0 || x == 1 || (x == -1 && isinf(y))) return 1;
    if (y == 2) return x * x;
    if (x != x || y != y || (x < 0 && isfinite(x) && y != trunc(y))) return NAN;
    double size = fabs(x), result;
    if (size == 1) result = 1;
    else if (size == 0 || size == HUGE_VAL || fabs(y) > 0x1p70) result = (size > 1) == (y > 0) ? HUGE_VAL : 0;
    else result = rounded_exponential(times(logarithm(size), exactly(y)));
    return has_minus(x) && y == trunc(y) && y / 2 != trunc(y / 2) ? -result : result;
}

double cbrt(double x) {
    if (x == 0 || !isfinite(x)) return x;
    return copysign(rounded_exponential(over(logarithm(fabs(x)), exactly(3))), x);
}

double hypot(double x, double y) {
    double larger = fmax(fabs(x), fabs(y));
    if (larger == HUGE_VAL) return larger;
    int exponent;
    frexp(larger, &exponent);
    precise a = exactly(ldexp(x, -exponent)), b = exactly(ldexp(y, -exponent));
    return ldexp(root(plus(times(a, a), times(b, b))).high, exponent);
}

/* Half of e^x + sign e^-x, for x up to 40. */
static precise hyperbolic(double x, double sign) {
    int scale;
    precise up = exponential(exactly(x), &scale);
    up = times(up, exactly(power_of_two(scale)));
    return times(plus(up, over(exactly(sign), up)), exactly(0.5));
}

double cosh(double x) {
    if (fabs(x) < 40) return hyperbolic(x, 1).high;
    return isfinite(x) ? rounded_exponential(plus(exactly(fabs(x)), negative(LN2))) : fabs(x);
}

double sinh(double x) {
    return fabs(x) < 0x1p-27 ? x : fabs(x) < 40 ? hyperbolic(x, -1).high : copysign(cosh(x), x);
}

double tanh(double x) {
    if (!(fabs(x) >= 0x1p-27)) return x;
    return fabs(x) < 40 ? over(hyperbolic(x, -1), hyperbolic(x, 1)).high : copysign(1, x);
}

/* The sine of x plus so many quarter turns. Beyond about 1e15 the reduction loses digits. */
static precise sine(double x, int quarters) {
    precise rest = exactly(fabs(x) < 0x1p900 ? x : fmod(x, 4 * HALF_PI.high));
    while (fabs(rest.high) > 0.8) {
        double turns = round(rest.high / HALF_PI.high);
        rest = plus(rest, times(exactly(HALF_PI.high), exactly(-turns)));
        rest = plus(rest, times(exactly(HALF_PI.low), exactly(-turns)));
        quarters += (int)(turns - 4 * floor(turns / 4));
    }
    precise square = negative(times(rest, rest)), sum = exactly(1);
    for (int n = quarters & 1 ? 22 : 23; n > 1; n -= 2)
        sum = plus(exactly(1), over(times(sum, square), exactly(n * (n - 1))));
    if (!(quarters & 1)) sum = times(sum, rest);
    return quarters & 2 ? negative(sum) : sum;
}

double sin(double x) { return x == 0 ? x : sine(x, 0).high; }
double cos(double x) { return sine(x, 1).high; }
double tan(double x) { return x == 0 ? x : over(sine(x, 0), sine(x, 1)).high; }

/* The angle of the point (x, y), for y >= 0 and sizes near one. */
static double angle(precise y, precise x) {
    int steep = y.high > fabs(x.high);
    precise t = steep ? over(negative(x), y) : over(y, x);
    for (int halving = 0; halving < 2; halving++)
        t = over(t, plus(exactly(1), root(plus(exactly(1), times(t, t)))));
    precise part = times(odd_series(t, negative(times(t, t))), exactly(4));
    return plus(times(HALF_PI, exactly(steep ? 1 : x.high < 0 ? 2 : 0)), part).high;
}

double atan2(double y, double x) {
    if (isinf(x) || isinf(y)) {
        if (x == x) x = copysign(isinf(x), x);
        if (y == y) y = copysign(isinf(y), y);
    }
    if (x == 0 && y == 0) x = copysign(1, x);
    int exponent;
    frexp(fmax(fabs(x), fabs(y)), &exponent);
    return copysign(angle(exactly(ldexp(fabs(y), -exponent)), exactly(ldexp(x, -exponent))), y);
}

static precise other_side(double x) { return root(times(gathered(1, x, 0), gathered(1, -x, 0))); }

double atan(double x) { return atan2(x, 1); }
double asin(double x) { return copysign(angle(exactly(fabs(x)), other_side(x)), x); }
double acos(double x) { return angle(other_side(x), exactly(x)); }

float sqrtf(float x) { return sqrt(x); }
float fabsf(float x) { return fabs(x); }
float floorf(float x) { return floor(x); }
float ceilf(float x) { return ceil(x); }
float roundf(float x) { return round(x); }
float expf(float x) { return exp(x); }
float logf(float x) { return log(x); }
float powf(float x, float y) { return pow(x, y); }
float sinf(float x) { return sin(x); }
float cosf(float x) { return cos(x); }
