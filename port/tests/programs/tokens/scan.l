%{
#include <stdio.h>
enum token { NUMBER = 258, WORD, SIGN };
#define OTHER (-1)
const char *names[] = { "number", "word", "sign" };
int yylval;
long histogram[3][4];
struct word { char text[32]; int count; } seen[100];
int used;
void note(const char *);
%}
D [0-9]
%%
{D}+        { yylval = atoi(yytext); return NUMBER; }
[a-z]+      { note(yytext); return WORD; }
"+"|"-"     |
"*"         return SIGN;
\n          yylineno++;
[ \t]       { /* nothing */ }
"?"         return 7;
.           { return OTHER; }
%%
int yywrap() { return(1); }
void note(const char *text) {
    int i;
    for (i = 0; i < used; i++) {
        if (strcasecmp(seen[i].text, text) != 0) continue;
        seen[i].count++;
        return;
    }
    memset(&seen[used], 0, sizeof seen[0]);
    memcpy(seen[used].text, text, strlen(text));
    seen[used++].count = 1;
}
int main(void) {
    enum token t;
    int i, j;
    float sum = 0;
    while ((t = yylex()) != 0) {
        switch ((int) t) {
        default: printf("%d: stray %s\n", yylineno, yytext); continue;
        case NUMBER: sum += yylval / 3.0f; printf("%+d ", yylval); /* falls through */
        case WORD: if (yyleng > 3) break;
        case SIGN: printf("%-7s %s\n", names[t - NUMBER], yytext);
        }
        histogram[t - NUMBER][yyleng > 3 ? 3 : yyleng]++;
    }
    for (i = 0; i < used; i++)
        for (j = used - 1; j > i; j--)
            if (strcmp(seen[j].text, seen[j - 1].text) < 0) { struct word w = seen[j]; seen[j] = seen[j - 1]; seen[j - 1] = w; }
    for (i = 0; i < used; i++) printf("%s %d %5.1f%%\n", seen[i].text, seen[i].count, 100.0 * seen[i].count / used);
    for (i = 0, j = 3; i < 3; i++, j--) printf("%ld %ld\n", histogram[i][1], histogram[i][j]);
    printf("%f\n", sum);
    return EXIT_SUCCESS;
}
