/* Tokens of a type that has neither Clone nor Debug, in every way to name one. */
%{
use crate::own_types::{Lexeme, Op};
%}
%token-type {Lexeme<'input>}
%define api.push-pull both
%token <&'input str> Name "name"
%token <i64> NUM "number" {Lexeme::Int { value: $$, .. } | Lexeme::Char($$)}
%token "let" {Lexeme::Name("let")}
%token <String> LONG {Lexeme::Text($$) if $$.len() > 3}
%token <Op> '+' {Lexeme::Op($$ @ (Op::Add | Op::Sub))}
%token '=' {Lexeme::Equals}
%token Semi "';'"
%stand-in {0} NUM
%left '+'
%precedence UNUSED
%type <Vec<String>> program
%type <String> binding
%type <i64> sum
%%
program: binding* ;
binding: "let" Name '=' sum Semi { format!("{}={}", $Name, $sum) } ;
sum: NUM
   | LONG { $1.len() as i64 }
   | sum '+' sum { match $2 { Op::Add => $1 + $3, _ => $1 - $3 } }
   ;
