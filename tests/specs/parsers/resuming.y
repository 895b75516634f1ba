/* No `error` rule, and no stand-in for what fails. */
%define api.push-pull both
%define parse.repair always
%token <i64> NUM
%type <Vec<i64>> program
%type <i64> quotient
%%
program: (quotient ';')* ;
quotient: NUM '/' NUM { $1.checked_div($3).ok_or("division by zero")? } | '!' never { 0 } ;
never: %empty { return Err("never".into()); } ;
