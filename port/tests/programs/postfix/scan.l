%{
#define YYSTYPE char *
#include "y.tab.h"
%}
%option noyywrap
%%
[a-z0-9]+   { yylval = strdup(yytext); return ATOM; }
\n          return 0;
" "         ;
.           { yylval = strdup(yytext); return yytext[0]; }
