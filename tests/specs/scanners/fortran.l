/* Fortran reserves no words: IF is a keyword only if a statement follows its condition. */
%token-type {(&'static str, &'input str)}
letter  [A-Z]
%%
IF/\(.*\){letter}       ("keyword", yytext)
{letter}[A-Z0-9]*       ("name", yytext)
[0-9]+                  ("number", yytext)
.|\n                    ;
