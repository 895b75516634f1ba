/* Tokens named like what generated code might use, imported over the top of it. */
%{
use self::Token::*;
%}
%token <u8> Ok Err Some None Vec Option Result Box usize char
%token state stack value type fn gen Error Span
%type <u8> all
%%
all: Ok Err Some None Vec Option Result Box usize char state stack value type fn gen Error Span*
     { let _ = Ok($1); $1 + $10 };
