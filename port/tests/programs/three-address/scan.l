%{
#include "y.tab.h"
%}
%option noyywrap
%%
if          return IF;
[a-z0-9]+   { strcpy(yylval.text, yytext); return ID; }
[ \n]       { }
.           { return yytext[0]; }
