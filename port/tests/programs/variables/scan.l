%{
#include "y.tab.h"
struct symbol *find(char *);
%}
%option yylineno noyywrap
%%
([0-9]+|[0-9]*\.[0-9]+)([eE][-+]?[0-9]+)? { sscanf(yytext, "%lf", &yylval.real); return NUMBER; }
sqrt        return SQRT;
squared     return (SQUARED);
[a-z]+      { yylval.symbol = find(yytext); return NAME; }
[ \t]+      /* blanks */
\n|.        return *yytext;
