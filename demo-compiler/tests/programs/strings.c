#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int sign(int x) { return (x > 0) - (x < 0); }

int main(void) {
    char text[40] = "one, two;three", copy[40], *end;
    strncat(strcat(strcpy(copy, text), "!"), "?!?", 2);
    printf("%s %d %s %s %s\n", copy, (int)strlen(copy), strchr(copy, 't'), strrchr(copy, 't'), strstr(copy, "wo"));
    printf("%d %d %d %d\n", sign(strcmp("a", "b")), sign(strcmp("\xff", "a")), strncmp("abc", "abd", 2), sign(memcmp("b", "a", 1)));
    for (char *word = strtok(text, ",; "); word; word = strtok(NULL, ",; ")) printf("<%s>", word);
    memmove(copy + 2, copy, 8), memmove(copy, copy + 1, 4), memset(copy + 10, '-', 3);
    strncpy(text, "ab", 5);
    printf(" %s %d %d %d\n", copy, text[4], (int)strspn("aabc", "ab"), (int)strcspn("aabc", "c"));
    int kinds[4] = {0};
    for (int c = 0; c < 128; c++) kinds[0] += !!isalpha(c), kinds[1] += !!ispunct(c), kinds[2] += !!isspace(c), kinds[3] += toupper(c) != c;
    printf("%d %d %d %d\n", kinds[0], kinds[1], kinds[2], kinds[3]);
    printf("%d %ld %ld %g ", atoi(" -12x"), strtol("0x1f", NULL, 0), strtol("99999999999", NULL, 10), atof("2.5e2"));
    printf("%lu ", strtoul("1012", &end, 2));
    puts(end);
    puts(strdup("adjacent " "literals" " join"));
}
