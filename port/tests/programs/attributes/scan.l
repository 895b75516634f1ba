%{
#include "y.tab.h"
int column = 1;
#define YY_USER_ACTION column += yyleng;
#define TOKEN(t) do { printf("%d ", column); return T_##t; } while (0)
%}
%option noyywrap nodefault case-insensitive
%%
[0-9]+      yylval.value = atoi(yytext); TOKEN(NUMBER);
[a-z]{1,3}  strcpy(yylval.unit, yytext); TOKEN(UNIT);
[ \n]       ;
.           return (int) yytext[0];
<<EOF>>     return T_END;
