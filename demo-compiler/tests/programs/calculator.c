#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

static char *at;
static double sum(void);

static char peek(void) {
    while (isspace((unsigned char)*at)) at++;
    return *at;
}

static double factor(void) {
    if (peek() == '-') return at++, -factor();
    if (peek() != '(') return strtod(at, &at);
    at++;
    double inner = sum();
    return at += peek() == ')', inner;
}

static double product(void) {
    double value = factor();
    while (peek() == '*' || peek() == '/') value = *at++ == '*' ? value * factor() : value / factor();
    return value;
}

static double sum(void) {
    double value = product();
    while (peek() == '+' || peek() == '-') value += *at++ == '+' ? product() : -product();
    return value;
}

int main(void) {
    char line[80];
    while ((at = fgets(line, sizeof line, stdin)) != NULL) printf("%.15g\n", sum());
}
