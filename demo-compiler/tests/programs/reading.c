#include <stdio.h>

int main(void) {
    int n, hex, octal;
    scanf("%d", &n);
    int values[n], total = 0;
    for (int i = 0; i < n; i++) scanf("%d", values + i), total += values[i];
    float f;
    double d;
    long long big;
    short small;
    char word[10], letter, rest[40];
    printf("%d of %d\n", total, n);
    printf("%d: ", scanf("%f,%lf %lld %hd %x %i", &f, &d, &big, &small, &hex, &octal));
    printf("%g %.17g %lld %d %d %d\n", f, d, big, small, hex, octal);
    printf("%d: ", scanf("%4s%*s %c %[^\n]", word, &letter, rest));
    printf("%s|%c|%s\n", word, letter, rest);
    printf("%d\n", scanf("%d", &n));
    puts(gets(rest));
    int lines = 0;
    for (int c; (c = getchar()) != EOF;) lines += c == '\n';
    printf("%d lines, then %d\n", lines, scanf("%d", &n));
    printf("%d: ", sscanf("2024-07 x", "%d-%2d %d", &n, &hex, &octal));
    printf("%d %d\n", n, hex);
}
