%{
use super::own::*;
macro_rules! limit {
    ($value:expr) => { if $value > 9 { yyerror(format!("{} is too large", $value)); } };
}
%}
%define api.push-pull both
%define api.span.tight true
%param {log: &mut Vec<String>}
%token <i32> NUM "number"
%type <i32> sum
%%
all: item* ;
item: '+'? '-'? sum ';'   { log.push(format!("{} {} {yynerrs} {}", $sum, @$, yylloc.0)); }
    | error ';'           { log.push(format!("{yychar:?}")); yyerrok; }
    ;
sum: NUM                  { limit!($1); $1 }
   | sum '!'              { yyerror(@2, "no factorials"); }
   | sum '?' '.'?         { log.push(format!("{yychar:?}")); }
   | sum '/'              { yyerror("first"); yyerror("second"); YYERROR; }
   ;
