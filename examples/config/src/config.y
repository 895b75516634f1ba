%{
use crate::settings::{Settings, Value};
%}

%param {settings: &mut Settings}

%token <&'input str> NAME "name" TEXT "text"
%token <i64> NUMBER "number"
%token INDENT "indentation" DEDENT "end of section"

%nterm <Value> value "a value"
%type <Value> term
%type <String> piece

%%

file: entry* ;

entry
    : NAME '=' value '\n'                           { settings.set($NAME, $value); }
    | NAME ':' '\n' { settings.open($1); } block?   { settings.close(); }
    | error '\n' { yyerrok; } block?
    ;

block: INDENT entry* DEDENT ;

value
    : term
    | value '+' term        { $1.add($3).unwrap_or_else(|message| { yyerror(@2, message); Value::Unknown }) }
    ;

term
    : NUMBER                { Value::Number($1) }
    | '"' piece* '"'        { Value::Text($2.concat()) }
    | separated(NAME, '.')  {
        let name = $1.join(".");
        settings.get(&name).unwrap_or_else(|| {
            yyerror(format!("`{name}` is not set"));
            Value::Unknown
        })
    }
    ;

piece
    : TEXT                  { $1.to_owned() }
    | '{' value '}'         { $value.to_string() }
    ;
