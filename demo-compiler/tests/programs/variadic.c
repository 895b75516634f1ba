#include <stdarg.h>
#include <stdio.h>

struct point { short x, y; double z; };

double total(const char *kinds, ...) {
    va_list list, again;
    va_start(list, kinds);
    va_copy(again, list);
    double sum = 0;
    for (; *kinds; kinds++)
        switch (*kinds) {
        case 'i': sum += va_arg(list, int); break;
        case 'd': sum += va_arg(list, double); break;
        case 'l': sum += va_arg(list, long long); break;
        case 'p': sum += va_arg(list, struct point).z; break;
        }
    sum += 1000 * va_arg(again, int);
    va_end(again);
    va_end(list);
    return sum;
}

void log_line(int a, int b, int c, int d, const char *format, ...) {
    va_list list;
    va_start(list, format);
    printf("[%d] ", a + b + c + d);
    vprintf(format, list);
    va_end(list);
}

int main(void) {
    log_line(1, 2, 3, 4, "%.2f %s %d\n", total("idilpd", (char)1, 2.5f, 3, 1LL << 32, (struct point){1, 2, 0.25}, 6.0), "and", 7);
}
