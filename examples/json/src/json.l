%{
use crate::parser::Token::{self, *};
use crate::strings::unescape;
%}

%token-type {Token<'input>}

plain       [^"\\\x00-\x1f]
escape      \\(["\\/bfnrt]|u[0-9a-fA-F]{4})
integer     -?(0|[1-9][0-9]*)

%%

[{}\[\]:,]                                  yy.char()
true                                        TRUE
false                                       FALSE
null                                        NULL
{integer}("."[0-9]+)?([eE][-+]?[0-9]+)?     NUMBER(yytext.parse()?)
\"{plain}*\"                                STRING(yytext[1..yyleng - 1].into())
\"({plain}|{escape})*\"                     STRING(unescape(&yytext[1..yyleng - 1])?.into())
[ \t\r\n]+                                  ;
^\u{feff}                                   ;
