%option noyywrap
%top{
/* Turns light markup into HTML. */
#include <string.h>
}
%s LIST
%x CODE
%{
#define MAX 4
#define PUSH(t) (top < MAX ? strcpy(open[top++], t), printf("<%s>", t) : 0)
#define TRUE 1
char open[MAX][8];
int top, freq[26], longest;
float total = 0.0f;
char best[50] = "none";
const char *const entities[][2] = { {"<", "&lt;"}, {"&", "&amp;"} };
void pop(void) { if (top) printf("</%s>", open[--top]); }
void reverse(char s[]) { int i, j; for (i = 0, j = strlen(s) - 1; i < j; i++, j--) { char c = s[i]; s[i] = s[j]; s[j] = c; } }
%}
%%
^#+" "      { char tag[3] = "h"; tag[1] = '0' + yyleng - 1; PUSH(tag); }
^"- "       { if (YYSTATE != LIST) { PUSH("ul"); BEGIN(LIST); } PUSH("li"); }
<LIST>^\n   { pop(); BEGIN INITIAL; ECHO; }
`           BEGIN CODE;
<CODE>`     BEGIN 0;
<CODE>[a-z]+ reverse(yytext); ECHO;
<*>[<&]     { int i = 0; while (TRUE) { if (*entities[i][0] == *yytext) break; i++; } fputs(entities[i][1], yyout); }
[a-z]+/" "  |
[a-z]+$     { for (char *p = yytext; *p; ++p) ++freq[*p - 'a'];
              if (yyleng > longest) longest = yyleng, strncpy(best, yytext, sizeof(best));
              total += yyleng; ECHO; }
\n          { pop(); ECHO; }
%%
void main()
{
    int i;
    yylex();
    for (i = 'a'; i <= 'z'; ++i) if (freq[i - 'a']) printf("%c:%-2d", i, freq[i - 'a']); else continue;
    printf("\n%s\t%.2f\n", best, total / 3);
    exit(0);
}
