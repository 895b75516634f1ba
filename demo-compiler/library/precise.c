/* Numbers of about 106 bits, each the sum of two doubles (Dekker, 1971). The mathematical
   functions and strtod compute in these and round once, so they are slow but almost always give
   the nearest double. */

typedef struct {
    double high, low;
} precise;

static precise exactly(double x) { return (precise){x, 0}; }

static precise negative(precise x) { return (precise){-x.high, -x.low}; }

/* x + y + small, where small is far below the rounding error of the rest. */
static precise gathered(double x, double y, double small) {
    double sum = x + y, from_y = sum - x;
    double error = (x - (sum - from_y)) + (y - from_y) + small;
    double high = sum + error;
    return (precise){high, error - (high - sum)};
}

static precise plus(precise x, precise y) { return gathered(x.high, y.high, x.low + y.low); }

static double upper_half(double x) {
    double spread = x * (0x1p27 + 1);
    return spread - (spread - x);
}

static precise times(precise x, precise y) {
    double x1 = upper_half(x.high), x2 = x.high - x1, y1 = upper_half(y.high), y2 = y.high - y1;
    double product = x.high * y.high;
    double error = x1 * y1 - product + x1 * y2 + x2 * y1 + x2 * y2;
    return gathered(product, error, x.high * y.low + x.low * y.high);
}

static precise over(precise x, precise y) {
    double first = x.high / y.high;
    precise rest = plus(x, times(y, exactly(-first)));
    return gathered(first, rest.high / y.high, 0);
}

static precise root(precise x) {
    precise first = exactly(__builtin_sqrt(x.high));
    if (first.high == 0) return first;
    precise rest = plus(x, negative(times(first, first)));
    return gathered(first.high, rest.high / (2 * first.high), 0);
}
