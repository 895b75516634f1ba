%{
use super::statements::Token::{self, *};
%}
%token-type {Token<'input>}
%error-type {String}
%%
print       PRINT
[a-z]+      NAME(yytext)
[0-9]+      N(yytext.parse().map_err(|_| "too large")?)
[-+=();]    yy.char()
[ \n]+      ;
