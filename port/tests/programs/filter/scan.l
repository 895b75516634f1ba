/** Changes the case of words, and takes comments out. */
%{
#include <ctype.h>
#define SHIFT 3
	/* nested /* is no comment in C */
int depth = 0, before;
char buffer[100], *at;
static void skip(void);
%}
%option noyywrap stack yylineno
%x COMMENT STRING loop
%%
	int i; /* for all actions */
"(*"            { depth = 1; before = YY_START; BEGIN COMMENT; }
<COMMENT>{
  "(*"          depth++;
  "*)"          if (--depth == 0) BEGIN(before);
  .|\n          ;
  <<EOF>>       { printf("open at %d\n", yylineno); yyterminate(); }
}
"/*"            skip();
\"              at = buffer; yy_push_state(STRING);
<STRING>\"      { *at = '\0'; printf("<%s:%ld>", buffer, at - buffer); yy_pop_state(); }
<STRING>\\n     *at++ = '\n';
<STRING>\\[0-7]{1,3} { int code; (void) sscanf(yytext + 1, "%o", &code); *at++ = code; }
<STRING>[^\\"]+ { char *p = yytext; while (*p) *at++ = *p++; }
[A-Z]+          { for (i = 0; i < yyleng; i++) yytext[i] = tolower(yytext[i]); ECHO; }
'[a-z]*'        { yytext[yyleng - 1] = 0; printf("%s", yytext + 1); }
[a-w]           putchar(*yytext + SHIFT);
[x-z]           { char c = yytext[0]; c -= 26 - SHIFT; printf("%c", c); }
#[a-z]+         { int n = yyleng; char *copy = strdup(yytext); for (i = 1; i < n; ++i) unput(toupper(copy[i])); free(copy); }
=+\n            { yyless(1); printf("[%s%d]", yytext, yylineno); }
@               BEGIN loop; yymore();
<loop>[0-9]+    { printf("%s=%#x", yytext, atoi(&yytext[1])); BEGIN 0; }
%%
static void skip(void)
{
    register int c;
    for (;;) {
        while ((c = input()) != '*' && c != 0)
            ;   /* eat it */
        if (c == '*') {
            while ((c = input()) == '*') continue;
            if (c == '/') break;
        }
        if (c == 0) { puts("end"); break; }
    }
}
int main() { yylex(); printf("%d lines\n", yylineno); }
