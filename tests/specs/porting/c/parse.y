%{
#include <string.h>
%}
%param {int *result}
%union { int n; char *s; }
%token <n> NUM
%token <s> NAME
%type <n> sum term
%%
line: sum ';' { *result = $1; } ;
sum: term | sum '+' term { $$ = $1 + $3; } ;
term: NUM
    | NAME  { $$ = strlen($1); free($1); }
    | '!'   { yyerror(result, "…"); YYERROR; }
    ;
