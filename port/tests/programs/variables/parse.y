%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <math.h>
#define MOST 20
#define SQUARE(x) ((x) * (x))

/* A name and its value. */
struct symbol { char *name; double value; } table[MOST];
extern int yylineno;
extern char *yytext;
int yylex(void);
void yyerror(const char *);
%}
%union { double real; struct symbol *symbol; }
%token <real> NUMBER
%token <symbol> NAME
%token SQRT SQUARED
%type <real> expr
%right '='
%left '+' '-'
%left '*' '/' '%'
%right '^'
%nonassoc UMINUS
%%
lines: | lines line '\n' | lines error '\n' { yyerrok; } ;
line: | expr { printf("= %g (%8.3f, %e, %d)\n", $1, $1, $1, (int) $1); } ;
expr: NUMBER
    | NAME              { $$ = $1->value; }
    | NAME '=' expr     { $$ = $1->value = $3; }
    | expr '+' expr     { $$ = $1 + $3; }
    | expr '-' expr     { $$ = $1 - $3; }
    | expr '*' expr     { $$ = $1 * $3; }
    | expr '/' expr     { if ($3 == 0.0) { yyerror("division by zero"); YYERROR; } else $$ = $1 / $3; }
    | expr '%' expr     { $$ = (int) $1 % (int) $3; }
    | expr '^' expr     { $$ = pow($1, $3); }
    | '-' expr %prec UMINUS { $$ = -$2; }
    | SQRT '(' expr ')' { $$ = sqrt($3); }
    | SQUARED '(' expr ')' { $$ = SQUARE($3 + 0); }
    | '(' expr ')'      { $$ = $2; }
    ;
%%
struct symbol *find(char *name)
{
    struct symbol *sp;
    for (sp = table; sp < &table[MOST]; sp++) {
        if (sp->name && !strcmp(sp->name, name))
            return sp;
        if (!sp->name) { /* a free one */
            sp->name = strdup(name);
            return sp;
        }
    }
    yyerror("too many names");
    exit(1);
}
void yyerror(const char *s) { printf("%d: %s at '%s'\n", yylineno, s, yytext); }
int main() { int status = yyparse(); printf("%d errors\n", yynerrs > 0); return status; }
