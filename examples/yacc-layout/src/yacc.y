// The notation of yacc, bison and ryacc. It has no action: the tree is all that the program needs.
%define api.tree true
%trivia COMMENT ATTRIBUTE
%token SEPARATOR "%%" PREC "%prec" EMPTY "%empty" DPREC "%dprec" MERGE "%merge" PREDICATE "%?"
%token EXPECT "%expect" DIRECTIVE "directive" PROLOGUE "%{" EPILOGUE "last %%"
%token HEAD "rule" CALLEE "name(" WORD "name" NUMBER "number" STRING "string" CHARACTER "character"
%token LABEL "label" TAG "type" CODE "code"
%flat argument part symbol

// An `%expect` right after an alternative belongs to it.
%precedence END_OF_ALTERNATIVE
%precedence EXPECT

%%

file
    : ';'* declaration* "%%" ';'* (rule | declaration)* EPILOGUE?
    ;

declaration
    : PROLOGUE ';'*
    | (DIRECTIVE | EXPECT) argument*
    ;

argument
    : symbol
    | CALLEE
    | NUMBER
    | TAG
    | CODE
    | (';' | '=' | ',' | '(' | ')' | '?' | '*' | '+')
    ;

rule
    : HEAD[name] list?[parameters] LABEL? ':' alternative ('|' alternative | ';')*
    ;

alternative
    : part* %prec END_OF_ALTERNATIVE
    ;

part
    : (term | action) LABEL?
    | setting
    ;

action
    : '='? TAG? CODE
    | "%?" CODE
    ;

setting
    : "%empty"
    | "%prec" symbol
    | ("%dprec" | "%expect") NUMBER
    | "%merge" TAG
    ;

term
    : (symbol | CALLEE list | list) ('?' | '*' | '+')*
    ;

// A group, arguments or parameters.
list
    : '(' (term | '|' | ',' | "%empty")* ')'
    ;

symbol
    : WORD
    | STRING
    | CHARACTER
    ;
