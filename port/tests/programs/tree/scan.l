%{
#include "tree.h"
#include "y.tab.h"
static const struct { const char *word; int token; } words[] = {
    {"while", WHILE}, {"if", IF}, {"else", ELSE}, {"print", PRINT},
};
static int keyword(void) {
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++)
        if (!strcmp(words[i].word, yytext)) return words[i].token;
    yylval.text = strdup(yytext);
    return ID;
}
%}
%%
[0-9]+      { yylval.number = strtol(yytext, NULL, 10); return NUM; }
[a-z]+      return keyword();
"<="        return LE;
[-+*<=;(){}] return yytext[0];
[ \n]+      ;
.           yyerror("what is %s, or %03o?", yytext, yytext[0]);
%%
int yywrap(void) { return 1; }
