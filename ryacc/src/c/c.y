/* One statement, declaration or function of C. `tests/command/reader.rs` generates parser.rs from this.
   A token is its text, and its span is its index. `typename` has been put before each name of a type. */
%{
use super::tree::{
    Declaration, Declarator, Expression as E, Function, Layer, Specifier, Statement, StatementKind as S,
};
use super::words::{is_assignment, is_literal, is_specifier};
%}
%token-type {&'input str}
%token <&'input str> SPECIFIER {$$ if is_specifier($$)}
%token <&'input str> LITERAL {$$ if is_literal($$)}
%token <&'input str> TEXT {$$ if $$.starts_with('"')}
%token <&'input str> ASSIGN {$$ if is_assignment($$)}
%token <&'input str> NAME {$$}
%type <Statement> statement block
%type <S> kind
%type <Function> function
%type <Declaration> declaration parameter
%type <Specifier> specifier
%type <Declarator> initialised declarator abstract
%type <Layer> suffix
%type <E> expression value initialiser
%type <Vec<E>> initialisers
%type <Vec<Declaration>> parameters
%type <Vec<(String, Option<E>)>> members
%type <(String, Option<E>)> member
%type <&'static str> infix prefix step
%type <bool> record
%start statement function parameter value
%inline infix prefix
%define parse.repair false

%precedence THEN
%precedence "else"
%right "=" ASSIGN
%right "?" ":"
%left "||"
%left "&&"
%left "|"
%left "^"
%left "&"
%left "==" "!="
%left "<" ">" "<=" ">="
%left "<<" ">>"
%left "+" "-"
%left "*" "/" "%"
%precedence PREFIX
%precedence "(" "[" "." "->" "++" "--"
%%
function: specifier* declarator declaration* block
          { Function { head: Declaration { specifiers: $1, declarators: vec![$2] }, old_style: $3, body: $4 } } ;

block: "{" statement* "}"                       { Statement { kind: S::Block($2), tokens: @$.range() } } ;

statement: block | kind                         { Statement { kind: $1, tokens: @$.range() } } ;

kind: ";"                                       { S::Block(Vec::new()) }
    | expression ";"                            { S::Expression($1) }
    | declaration                               { S::Declaration($1) }
    | "if" "(" expression ")" statement %prec THEN          { S::If($3, $5.into(), None) }
    | "if" "(" expression ")" statement "else" statement    { S::If($3, $5.into(), Some($7.into())) }
    | "while" "(" expression ")" statement      { S::For(None, Some($3), None, $5.into()) }
    | "for" "(" statement expression? ";" expression? ")" statement { S::For(Some($3.into()), $4, $6, $8.into()) }
    | "do" statement "while" "(" expression ")" ";"         { S::Do($2.into(), $5) }
    | "switch" "(" expression ")" statement     { S::Switch($3, $5.into()) }
    | "case" value ":"                          { S::Case(Some($2)) }
    | "default" ":"                             { S::Case(None) }
    | "break" ";"                               { S::Break }
    | "continue" ";"                            { S::Continue }
    | "return" expression? ";"                  { S::Return($2) }
    ;

declaration: specifier+ separated(initialised, ",")? ";"
             { Declaration { specifiers: $1, declarators: $2.unwrap_or_default() } } ;

specifier: SPECIFIER                            { Specifier::Word($1.to_owned()) }
    | "typename" NAME                           { Specifier::Name($2.to_owned()) }
    | record NAME                               { Specifier::record($1, Some($2), None) }
    | record NAME? "{" declaration* "}"         { Specifier::record($1, $2, Some($4)) }
    | "enum" NAME                               { Specifier::Enum(Vec::new()) }
    | "enum" NAME? "{" members ","? "}"         { Specifier::Enum($4) }
    ;
record: "struct" { false } | "union" { true } ;
members: member { vec![$1] } | members "," member { $$.push($3); } ;
member: NAME ("=" value)?                       { ($1.to_owned(), $2) } ;

initialised: declarator | declarator "=" initialiser { $$.value = Some($3); } ;
initialiser: value | "{" initialisers ","? "}"  { E::List($2) } ;
initialisers: initialiser { vec![$1] } | initialisers "," initialiser { $$.push($3); } ;

declarator: NAME                                { Declarator::named($1) }
    | "*" declarator %prec PREFIX               { $2.within(Layer::Pointer) }
    | "(" declarator ")"                        { $2 }
    | declarator suffix                         { $1.within($2) }
    ;
abstract: "*"                                   { Declarator::default().within(Layer::Pointer) }
    | "*" abstract                              { $2.within(Layer::Pointer) }
    | "[" value? "]"                            { Declarator::default().within(Layer::Array($2)) }
    ;
suffix: "[" value? "]"                          { Layer::Array($2) }
    | "(" parameters? ")"                       { Layer::Function($2.unwrap_or_default(), false) }
    | "(" parameters "," "..." ")"              { Layer::Function($2, true) }
    | "(" separated(NAME, ",") ")"              { Layer::Function($2.into_iter().map(Declaration::untyped).collect(), false) }
    ;
parameters: parameter { vec![$1] } | parameters "," parameter { $$.push($3); } ;
parameter: specifier+ (declarator | abstract)?  { Declaration { specifiers: $1, declarators: vec![$2.unwrap_or_default()] } } ;

expression: value | expression "," value        { E::Binary(",", $1.into(), $3.into()) } ;

value: NAME                                     { E::Name($1.to_owned()) }
    | LITERAL                                   { E::literal($1).ok_or("no literal")? }
    | TEXT+                                     { E::text(&$1).ok_or("no string")? }
    | "(" expression ")"                        { $2 }
    | value "[" expression "]"                  { E::Index($1.into(), $3.into()) }
    | value "(" separated(value, ",")? ")"      { E::Call($1.into(), $3.unwrap_or_default()) }
    | value "." NAME                            { E::Member($1.into(), $3.to_owned()) }
    | value "->" NAME                           { E::Member(E::Unary("*", $1.into()).into(), $3.to_owned()) }
    | value step                                { E::Postfix($2, $1.into()) }
    | step value %prec PREFIX                   { E::Assign($1, $2.into(), E::one().into()) }
    | prefix value %prec PREFIX                 { E::Unary($1, $2.into()) }
    | "(" parameter ")" value %prec PREFIX      { E::Cast($2.into(), $4.into()) }
    | "sizeof" value %prec PREFIX               { E::Unary("sizeof", $2.into()) }
    | "sizeof type" "(" parameter ")"           { E::SizeOf($3.into()) }
    | value infix value                         { E::Binary($2, $1.into(), $3.into()) }
    | value "?" expression ":" value            { E::Conditional($1.into(), $3.into(), $5.into()) }
    | value "=" value                           { E::Assign("", $1.into(), $3.into()) }
    | value ASSIGN value                        { E::compound($2, $1, $3) }
    ;
step: "++" { "+" } | "--" { "-" } ;
prefix: "-" { "-" } | "+" { "+" } | "!" { "!" } | "~" { "~" } | "*" { "*" } | "&" { "&" } ;
infix: "||" { "||" } | "&&" { "&&" } | "|" { "|" } | "^" { "^" } | "&" { "&" } | "==" { "==" } | "!=" { "!=" }
    | "<" { "<" } | ">" { ">" } | "<=" { "<=" } | ">=" { ">=" } | "<<" { "<<" } | ">>" { ">>" }
    | "+" { "+" } | "-" { "-" } | "*" { "*" } | "/" { "/" } | "%" { "%" } ;
