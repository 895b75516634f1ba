%code requires {
typedef struct { int value; float scale; char unit[4]; } Measure;
}
%{
#include <stdio.h>
#include <string.h>
int valid = 1;
%}
%define api.value.type {Measure}
%define api.token.prefix {T_}
%define parse.error verbose
%token NUMBER "number" UNIT END 0 "end of file"
%initial-action { printf("start\n"); }
%destructor { } NUMBER
%%
list: item | list ',' item { $$.value = $1.value + $3.value; printf("%d %s\n", $$.value, $$.unit); if ($$.value > 100) YYABORT; } ;
item: NUMBER UNIT { strcpy($$.unit, $2.unit); $$.scale = 1.5; $1.value = 0; } | '!' { YYACCEPT; } ;
%%
int yyerror(const char *s) { valid = 0; return printf("%s\n", s); }
int main(void) { int status = yyparse(); puts(valid ? "valid" : "invalid"); return status; }
