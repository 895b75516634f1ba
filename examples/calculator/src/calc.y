%{
use std::collections::HashMap;
use ryacc_runtime::Error;
%}

%param {variables: &mut HashMap<String, f64>}

%token <f64> NUMBER "number"
%token <&'input str> NAME "name"
%type <f64> expr

%left '+' '-'
%left '*' '/'
%precedence NEGATION
%right '^'

%%

lines: line* ;

line
    : '\n'
    | expr '\n'                 { println!("{}", $expr); }
    | NAME '=' expr '\n'        { variables.insert($NAME.to_owned(), $expr); }
    | error '\n'                { yyerrok; }
    ;

expr
    : NUMBER
    | NAME                      { *variables.get($1).ok_or("this name has no value")? }
    | expr '+' expr             { $1 + $3 }
    | expr '-' expr             { $1 - $3 }
    | expr '*' expr             { $1 * $3 }
    | expr '/' expr             {
        if $3 == 0.0 {
            return Err(Error::at(@3, "division by zero").into());
        }
        $1 / $3
    }
    | expr '^' expr             { $1.powf($3) }
    | '-' expr %prec NEGATION   { -$2 }
    | '(' expr ')'              { $2 }
    ;
