%{
use crate::parser::Token::{self, *};
%}
%token-type {Token<'input>}
%x STRING
%%
[0-9]+          NUM(yytext.parse()?)
[a-z]+          NAME(yytext)
[+;!]           yy.char()
\"              BEGIN(STRING);
<STRING>\"      BEGIN(INITIAL);
<STRING>[^"]+   ;
[ \n]           ;
