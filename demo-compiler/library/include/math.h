#define M_E 2.71828182845904523536
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_SQRT2 1.41421356237309504880
#define INFINITY 1e99f
#define HUGE_VAL 1e999
#define NAN ((float)__builtin_not_a_number())

#define isnan(x) __is_nan(x)
#define isinf(x) __is_infinite(x)
#define isfinite(x) __is_finite(x)
int __is_nan(double), __is_infinite(double), __is_finite(double);

double sqrt(double), cbrt(double), fabs(double), hypot(double, double), copysign(double, double);
double floor(double), ceil(double), trunc(double), round(double), fmod(double, double);
double fmin(double, double), fmax(double, double);
double frexp(double, int *), ldexp(double, int), modf(double, double *);
double exp(double), exp2(double), log(double), log2(double), log10(double), pow(double, double);
double sin(double), cos(double), tan(double), sinh(double), cosh(double), tanh(double);
double asin(double), acos(double), atan(double), atan2(double, double);
long lround(double);
float sqrtf(float), fabsf(float), floorf(float), ceilf(float), roundf(float);
float expf(float), logf(float), powf(float, float), sinf(float), cosf(float);
