%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define YYSTYPE char *
char *join(const char *a, const char *b, const char *op) {
    char *all = (char *) malloc((strlen(a) + strlen(b) + strlen(op) + 3) * sizeof(char));
    all[0] = '\0';
    strcat(strcat(strcat(all, a), " "), b);
    strcat(all, " "); strncat(all, op, 1);
    return all;
}
%}
%token ATOM
%left '+' '-'
%left '*' '/'
%%
line: e { printf("%s\n", $1); return 0; } | { exit(3); } ;
e: e '+' e { $$ = join($1, $3, $2); } | e '-' e { $$ = join($1, $3, $2); }
 | e '*' e { $$ = join($1, $3, "*"); } | '(' e ')' { $$ = $2; } | ATOM ;
%%
int yyerror(char *s) { printf("invalid\n"); return 0; }
int main() { for (;;) { printf("> "); yyparse(); } }
