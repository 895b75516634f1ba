//! The server, driven through its standard input as an editor would.

mod client;
mod compiler;
mod diagnostics;
mod editors;
mod navigation;
mod protocol;

const GRAMMAR: &str = r#"%token <i64> NUM "number"
%token <&'input str> NAME
%type <i64> expr
%left '+'
%left '*'
%%
lines: line* ;
line: expr[value] ';' { println!("😀 {}", $value); }
    | NAME '=' expr ';' { println!("{} {}", $1, $expr); }
    ;
expr: "number"
    | expr '+' expr { $1 + $3 }
    | expr '*' expr { $1 * $3 }
    | '(' expr ')' { $2 }
    ;
"#;

const SCANNER: &str = r#"%{
use crate::parser::Token::{self, *};
%}
%token-type {Token<'input>}
%x NAME
digit [0-9]
number {digit}+("."{digit}+)?
%%
{number}        Token::NUM(yytext.parse()?)
"{digit}"       { BEGIN(NAME); }
<NAME>{
    [a-z]+      { BEGIN(INITIAL); NAME(yytext) } // NUM
}
"#;
