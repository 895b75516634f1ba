/* The rest of <stdlib.h>: numbers from text, random numbers, sorting and searching. */

#include <limits.h>

int abs(int x) { return x < 0 ? -x : x; }
long labs(long x) { return abs(x); }
long long llabs(long long x) { return MAGNITUDE(x); }

/* 36 for what is no digit in any base. */
static int digit_value(int c) { return isdigit(c) ? c - '0' : isalpha(c) ? tolower(c) - 'a' + 10 : 36; }

/* Moves *text past blanks and a sign, and tells whether that was a minus. */
static int take_sign(const char **text) {
    while (isspace(**text)) ++*text;
    return (**text == '-' || **text == '+') && *(*text)++ == '-';
}

/* A value beyond most, or for a signed type below -most - 1, becomes that limit. */
static wide read_integer(const char *text, char **end, int base, wide most, int is_signed) {
    const char *at = text;
    int minus = take_sign(&at), too_large = 0;
    if ((base == 0 || base == 16) && *at == '0' && tolower(at[1]) == 'x' && isxdigit(at[2]))
        base = 16, at += 2;
    if (base == 0) base = *at == '0' ? 8 : 10;
    wide value = 0;
    for (int digit; (digit = digit_value(*at)) < base; text = ++at) {
        wide low = (wide)(unsigned)value * base + digit, high = (wide)HIGH(value) * base + HIGH(low);
        too_large |= HIGH(high);
        value = JOIN(high, low);
    }
    if (end) *end = (char *)text;
    most += minus && is_signed;
    if (too_large || value > most) return errno = ERANGE, most;
    return minus ? -value : value;
}

long strtol(const char *text, char **end, int base) { return read_integer(text, end, base, LONG_MAX, 1); }
unsigned long strtoul(const char *text, char **end, int base) { return read_integer(text, end, base, ULONG_MAX, 0); }
long long strtoll(const char *text, char **end, int base) { return read_integer(text, end, base, LLONG_MAX, 1); }
wide strtoull(const char *text, char **end, int base) { return read_integer(text, end, base, ULLONG_MAX, 0); }
int atoi(const char *text) { return strtol(text, NULL, 10); }
long atol(const char *text) { return strtol(text, NULL, 10); }
long long atoll(const char *text) { return strtoll(text, NULL, 10); }

/* digits times ten to the exponent. The twos are applied last, so nothing overflows early. */
static double scaled_by_ten(precise digits, int exponent) {
    if (digits.high == 0 || exponent < -400) return 0;
    if (exponent > 320) return HUGE_VAL;
    precise fives = exactly(1);
    for (int n = abs(exponent); n; n--) fives = times(fives, exactly(5));
    return ldexp((exponent < 0 ? over(digits, fives) : times(digits, fives)).high, exponent);
}

double strtod(const char *text, char **end) {
    const char *at = text;
    int minus = take_sign(&at), exponent = 0, after_point = 0, seen = 0;
    precise digits = exactly(0);
    for (; isdigit(*at) || (*at == '.' && !after_point); at++) {
        if (*at == '.') after_point = 1;
        else if (seen = 1, digits.high > 1e30) exponent += !after_point;
        else digits = plus(times(digits, exactly(10)), exactly(*at - '0')), exponent -= after_point;
    }
    if (seen && tolower(*at) == 'e' && isdigit(at[1 + (at[1] == '-' || at[1] == '+')]))
        exponent += (int)read_integer(at + 1, (char **)&at, 10, 1 << 30, 1);
    double value = scaled_by_ten(digits, exponent);
    if (!seen && !strncasecmp(at, "inf", 3)) value = HUGE_VAL, at += strncasecmp(at, "infinity", 8) ? 3 : 8;
    else if (!seen && !strncasecmp(at, "nan", 3)) value = NAN, at += 3;
    else if (!seen) at = text, minus = 0;
    if (end) *end = (char *)at;
    return minus ? -value : value;
}

double atof(const char *text) { return strtod(text, NULL); }

/* The additive generator that Linux's C library has, so a program prints the same there. */
static unsigned random_state[31];
static int random_position = -1;

int rand(void) {
    if (random_position < 0) srand(1);
    unsigned sum = random_state[(random_position + 3) % 31] += random_state[random_position];
    random_position = (random_position + 1) % 31;
    return sum >> 1;
}

void srand(unsigned seed) {
    int value = random_state[0] = seed ? seed : 1;
    for (int i = 1; i < 31; i++) {
        value = value % 127773 * 16807 - value / 127773 * 2836;
        random_state[i] = value += value < 0 ? INT_MAX : 0;
    }
    random_position = 0;
    for (int i = 0; i < 310; i++) rand();
}

typedef int comparer(const void *, const void *);

static void merge_sort(char *items, size_t count, size_t size, comparer *compare, char *spare) {
    if (count < 2) return;
    size_t first_half = count / 2 * size;
    char *left = spare, *right = items + first_half, *end = items + count * size;
    merge_sort(items, count / 2, size, compare, spare);
    merge_sort(right, count - count / 2, size, compare, spare);
    memcpy(spare, items, first_half);
    for (; left < spare + first_half; items += size) {
        char **taken = right < end && compare(left, right) > 0 ? &right : &left;
        memcpy(items, *taken, size);
        *taken += size;
    }
}

void qsort(void *items, size_t count, size_t size, comparer *compare) {
    char spare[count / 2 * size + 1];
    merge_sort(items, count, size, compare, spare);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size, comparer *compare) {
    for (size_t low = 0, high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        char *item = (char *)items + middle * size;
        int order = compare(key, item);
        if (order == 0) return item;
        if (order < 0) high = middle;
        else low = middle + 1;
    }
    return NULL;
}
