%{
use super::Counted;
%}
%define api.push-pull both
%token <Counted> V
%type <Vec<Counted>> list
%type <Counted> item
%%
list: %empty        { Vec::new() }
    | list item     { $$.push($2); }
    | list error ';' { yyerrok; }
    | list '!' V    { YYACCEPT(vec![$3]) }
    ;
item: V V ';'
    | '(' V <Counted>{ $2.another() } item ')'  { $3 }
    | 'a' V         { YYABORT }
    | 'e' V V       { YYERROR }
    | 'f' V         { Err("failed")? }
    | 'r' V V       { return $3; }
    | 'c' V         { yyclearin; $2 }
    | 'c' V '+'     { $2 }
    ;
