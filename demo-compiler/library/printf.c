/* The printf family. A floating value is turned into all its decimal digits before it is
   rounded, so every digit printed is exact. */

#include <stdarg.h>

/* One conversion, such as %-8.3f. The precision is negative if none is given. */
struct conversion {
    FILE *file;
    int left, zeros, alternate, width, precision;
    char sign, letter;
};

static void repeat(FILE *file, int c, int count) {
    while (count-- > 0) fputc(c, file);
}

/* Prints what comes before a body of this length, and returns the blanks that must follow it. */
static int open_field(struct conversion *how, const char *prefix, int length) {
    int spare = how->width - length - strlen(prefix);
    if (!how->left && !how->zeros) repeat(how->file, ' ', spare);
    fputs(prefix, how->file);
    if (!how->left && how->zeros) repeat(how->file, '0', spare);
    return how->left ? spare : 0;
}

static void print_text(struct conversion *how, const char *prefix, int zeros, const char *text, int length) {
    int blanks = open_field(how, prefix, zeros + length);
    repeat(how->file, '0', zeros);
    write_bytes(how->file, text, length);
    repeat(how->file, ' ', blanks);
}

static void print_integer(struct conversion *how, wide value) {
    unsigned base = how->letter == 'o' ? 8 : tolower(how->letter) == 'x' ? 16 : 10;
    const char *names = how->letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    char digits[24], *end = digits + sizeof digits, *at = end, prefix[3] = {how->sign};
    if (how->alternate && base == 16 && value) prefix[0] = '0', prefix[1] = how->letter;
    while (value) {
        wide rest = value / base;
        *--at = names[(unsigned)value - (unsigned)rest * base];
        value = rest;
    }
    int zeros = (how->precision < 0 ? 1 : how->precision) - (end - at);
    if (zeros <= 0) zeros = how->alternate && base == 8;
    how->zeros &= how->precision < 0;
    print_text(how, prefix, zeros, at, end - at);
}

/* 0.digits times ten to the point. It has no leading or trailing zeros. */
struct decimal {
    int length, point;
    unsigned char digits[780];
};

/* m 2^-n is m 5^n, with the point moved n places. */
static void expand(wide bits, struct decimal *number) {
    int exponent = HIGH(bits) >> 20 & 0x7ff, length = 0;
    wide mantissa = bits << 12 >> 12 | (wide)(exponent != 0) << 52;
    exponent = mantissa ? exponent + !exponent - 1075 : 0;
    for (; exponent < 0 && !(mantissa & 1); mantissa >>= 1) exponent++;
    unsigned char *digits = number->digits;
    for (wide rest; mantissa; mantissa = rest) rest = mantissa / 10, digits[length++] = mantissa - rest * 10;
    for (int left = abs(exponent); left;) {
        unsigned factor = 1, carry = 0;
        for (; left && factor < 1 << 26; left--) factor *= exponent < 0 ? 5 : 2;
        for (int i = 0; i < length || carry; i++, carry /= 10) {
            if (i == length) digits[length++] = 0;
            carry += digits[i] * factor;
            digits[i] = carry % 10;
        }
    }
    for (int i = 0, j = length - 1; i < j; i++, j--) {
        int digit = digits[i];
        digits[i] = digits[j];
        digits[j] = digit;
    }
    number->point = length ? length + (exponent < 0 ? exponent : 0) : 1;
    while (length && !digits[length - 1]) length--;
    number->length = length;
}

/* Keeps so many digits. A tie goes to the even one. */
static void round_to(struct decimal *number, int kept) {
    unsigned char *digits = number->digits;
    if (kept >= number->length) return;
    int up = kept >= 0 && digits[kept] + (kept + 1 < number->length || (kept && digits[kept - 1] & 1)) > 5;
    while (kept > 0 && digits[kept - 1] == (up ? 9 : 0)) kept--;
    if (up && kept) digits[kept - 1]++;
    else if (up) digits[kept++] = 1, number->point++;
    number->length = kept < 0 ? 0 : kept;
}

static void print_digits(FILE *file, struct decimal *number, int from, int to) {
    for (int i = from; i < to; i++) fputc('0' + (i >= 0 && i < number->length ? number->digits[i] : 0), file);
}

static void print_floating(struct conversion *how, wide bits) {
    char sign[2] = {bits >> 63 ? '-' : how->sign}, style = tolower(how->letter);
    int upper = style != how->letter, places = how->precision < 0 ? 6 : how->precision;
    if ((HIGH(bits) >> 20 & 0x7ff) == 0x7ff) {
        how->zeros = 0;
        print_text(how, sign, 0, bits << 12 ? (upper ? "NAN" : "nan") : (upper ? "INF" : "inf"), 3);
        return;
    }
    struct decimal number;
    expand(bits, &number);
    if (style == 'g') places += !places;
    round_to(&number, places + (style == 'f' ? number.point : style == 'e'));
    int exponent = number.point - 1;
    int scientific = style == 'e' || (style == 'g' && (exponent < -4 || exponent >= places));
    int point = scientific ? 1 : number.point, whole = point > 0 ? point : 1;
    if (style == 'g') places = (how->alternate ? places : number.length) - point;
    if (places < 0) places = 0;
    int dot = places || how->alternate, exponent_length = scientific ? 4 + (abs(exponent) > 99) : 0;
    int blanks = open_field(how, sign, whole + dot + places + exponent_length);
    print_digits(how->file, &number, point - whole, point);
    repeat(how->file, '.', dot);
    print_digits(how->file, &number, point, point + places);
    if (scientific) {
        fputc(upper ? 'E' : 'e', how->file);
        print_integer(&(struct conversion){how->file, .precision = 2, .sign = exponent < 0 ? '-' : '+'}, abs(exponent));
    }
    repeat(how->file, ' ', blanks);
}

/* A width or precision: digits, or a star that takes an argument. */
static int take_count(const char **format, va_list *arguments) {
    int count = 0;
    if (**format == '*') return ++*format, va_arg(*arguments, int);
    while (isdigit(**format)) count = count * 10 + *(*format)++ - '0';
    return count;
}

/* Moves past any of hh, h, l, ll, j, z, t and L. Returns -2 for char, -1 for short, 1 for long or
   double, and 2 for 64 bits. */
static int take_size(const char **format) {
    for (int size = 0;; ++*format) {
        switch (**format) {
        case 'h': size--; break;
        case 'l': size++; break;
        case 'j': case 'L': size = 2; break;
        case 'z': case 't': break;
        default: return size;
        }
    }
}

static void convert(struct conversion *how, int size, va_list *arguments) {
    switch (how->letter) {
    case 'd': case 'i': {
        long long value = size == 2 ? va_arg(*arguments, long long) : va_arg(*arguments, int);
        if (size < 0) value = size == -1 ? (short)value : (signed char)value;
        if (value < 0) how->sign = '-';
        print_integer(how, MAGNITUDE(value));
        break;
    }
    case 'p':
        if (!*(void **)*arguments) {
            va_arg(*arguments, void *);
            print_text(how, "", 0, "(nil)", 5);
            break;
        }
        how->letter = 'x', how->alternate = 1;
        /* fall through */
    case 'u': case 'o': case 'x': case 'X': {
        wide value = size == 2 ? va_arg(*arguments, wide) : va_arg(*arguments, unsigned);
        how->sign = 0;
        print_integer(how, size < 0 ? value & (size == -1 ? 0xffff : 0xff) : value);
        break;
    }
    case 'e': case 'E': case 'f': case 'F': case 'g': case 'G':
        print_floating(how, va_arg(*arguments, wide));
        break;
    case 'c':
        how->zeros = 0;
        print_text(how, "", 0, &va_arg(*arguments, char), 1);
        break;
    case 's': {
        const char *text = va_arg(*arguments, char *);
        if (!text) text = "(null)";
        how->zeros = 0;
        print_text(how, "", 0, text, strnlen(text, how->precision));
        break;
    }
    case 'n':
        *va_arg(*arguments, int *) = how->file->count;
        break;
    case '%':
        fputc('%', how->file);
        break;
    case 'a': case 'A':
        fputs("printf: minic's library does not support %a\n", stderr);
        abort();
    default:
        fputc('%', how->file);
        fputc(how->letter, how->file);
    }
}

int vfprintf(FILE *file, const char *format, va_list arguments) {
    file->count = 0;
    for (;; format++) {
        const char *start = format;
        while (*format && *format != '%') format++;
        write_bytes(file, start, format - start);
        if (!*format) break;
        struct conversion how = {file, .precision = -1};
        for (format++;; format++) {
            if (*format == '-') how.left = 1;
            else if (*format == '0') how.zeros = 1;
            else if (*format == '#') how.alternate = 1;
            else if (*format == '+' || *format == ' ') how.sign = how.sign == '+' ? '+' : *format;
            else if (*format != '\'') break;
        }
        how.width = take_count(&format, &arguments);
        if (how.width < 0) how.left = 1, how.width = -how.width;
        if (*format == '.') format++, how.precision = take_count(&format, &arguments);
        int size = take_size(&format);
        if (!(how.letter = *format)) break;
        convert(&how, size, &arguments);
    }
    return file->failed ? -1 : file->count;
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    FILE file = {-1, text, text + size - (size > 0)};
    int length = vfprintf(&file, format, arguments);
    if (size) *file.next = 0;
    return length;
}

int vprintf(const char *format, va_list arguments) { return vfprintf(stdout, format, arguments); }
int vsprintf(char *text, const char *format, va_list arguments) { return vsnprintf(text, -1, format, arguments); }

#define REST __builtin_unnamed_arguments()

int printf(const char *format, ...) { return vprintf(format, REST); }
int fprintf(FILE *file, const char *format, ...) { return vfprintf(file, format, REST); }
int sprintf(char *text, const char *format, ...) { return vsprintf(text, format, REST); }
int snprintf(char *text, size_t size, const char *format, ...) { return vsnprintf(text, size, format, REST); }
