%define api.push-pull both
%define parse.repair always
%define api.token.derive {Clone}
%token <i64> NUM "number"
%token NAME "name"
%nterm <i64> expr "an expression"
%type <Vec<i64>> program
%type <i64> statement
%stand-in {0} NUM
%nonassoc '<'
%left '+'
%left '/'
%message "a statement ends with ';'" {NAME '=' NUM NAME}
%message "this '(' is not closed" {NAME '=' '(' NUM YYEOF}
%message "comparisons do not chain" {NAME '=' NUM '<' NUM '<'}
%%
program: statement* ;
statement: NAME '=' expr ';' { $3 } | '{' error '}' { -1 } | '{' statement '}' { $2 } | error '.' { -2 } ;
expr: NUM
    | NAME { 1 }
    | '(' expr ')' { $2 }
    | '-' NUM { -$2 }
    | expr '+' expr { $1 + $3 }
    | expr '<' expr { i64::from($1 < $3) }
    | expr '/' expr { $1.checked_div($3).ok_or("division by zero")? }
    ;
