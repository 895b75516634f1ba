%{
use crate::Token;
%}
%token-type {Token<'input>}
%token Let "let" <&'input str> Name "name" <i64> Number "number"
%token '=' {Token::Equals} ';' {Token::Semicolon} '+' {Token::Plus} '*' {Token::Star}
%type <Vec<(&'input str, i64)>> program
%nterm <i64> expr "an expression"
%left '+'
%left '*'
%message "a definition ends with ';'" {"let" Name '=' Number "let"}
%%
program: ("let" Name '=' expr ';')* ;
expr: Number
    | expr '+' expr { $1.checked_add($3).ok_or("too large")? }
    | expr '*' expr { $1.checked_mul($3).ok_or("too large")? }
    ;
