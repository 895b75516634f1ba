%{
use std::borrow::Cow;
use crate::Value;
%}

%token <Cow<'input, str>> STRING "string"
%token <f64> NUMBER "number"
%token TRUE "true" FALSE "false" NULL "null"
%type <Value<'input>> value
%type <(Cow<'input, str>, Value<'input>)> member
%type <Vec<item>> list(item)

/* Dropping a value takes recursion, so the depth is kept well within the stack. */
%define parse.max-depth 2000

%%

value
    : STRING                { Value::String($1) }
    | NUMBER                { Value::Number($1) }
    | "true"                { Value::Bool(true) }
    | "false"               { Value::Bool(false) }
    | "null"                { Value::Null }
    | '[' list(value) ']'   { Value::Array($2) }
    | '{' list(member) '}'  { Value::Object($2) }
    ;

member: STRING ':' value    { ($1, $3) } ;

list(item)
    : %empty                { Vec::new() }
    | separated(item, ',')
    ;
