// A tree by GLR, with an `error` rule, own tokens and a generic result.
%define api.tree
%glr-parser
%expect 1
%token-type {char}
%generics {T: Default}
%type <T> lines
%%
lines: line* { T::default() } ;
line: sum ';' | error ';' ;
sum: 'x' | sum '+' sum ;
