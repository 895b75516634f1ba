/* No `error` rule, so errors are repaired. */
%error-type {String}
%param {done: &mut Vec<String>}
%define parse.max-depth 200
%define api.push-pull both
%token <u32> N "number"
%token <&'input str> NAME "name"
%token PRINT "print"
%stand-in {0} N
%type <u32> sum term
%%
program: statement*;
statement: "print" sum ';'      { done.push(format!("print {}", $2)); }
         | NAME '=' sum ';'     { done.push(format!("{} = {}", $1, $3)); }
         ;
sum: term | sum '+' term        { $1.checked_add($3).ok_or("overflow")? };
term: N | '(' sum ')'           { $2 };
