%{
#include "y.tab.h"
extern char names[20][8];
%}
 static int span;
%option noyywrap
%%
int         return INT;
float       return FLOAT;
u[0-9]      yylval = yytext[1] - '0'; return type;
[a-z]+      %{
          { char reversed[yyleng + 1];
            for (int i = 0; i < yyleng; i++) reversed[i] = yytext[yyleng - 1 - i];
            reversed[yyleng] = 0;
            snprintf(names[span], sizeof names[span], "%s", reversed);
            yylval = span++;
            return ID; }
            %}
[0-9]+      { yylval = atoi(yytext); return yylval > 0 ? NUM : '?'; }
[ \n]
.           return yytext[0];
