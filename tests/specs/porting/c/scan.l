%{
#include "parse.h"
%}
%option noyywrap
%x STRING
%%
[0-9]+          yylval.n = atoi(yytext); return NUM;
[a-z]+          yylval.s = strdup(yytext); return NAME;
[+;!]           return yytext[0];
\"              BEGIN STRING;
<STRING>\"      BEGIN INITIAL;
<STRING>[^"]+   ;
[ \n]           ;
