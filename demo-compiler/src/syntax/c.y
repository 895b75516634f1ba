/* The grammar of C. It is LALR(1), given that the scanner tells type names from other
   identifiers. The actions keep `names` up to date for it, and build the tree of ast.rs. */

%{
use std::cell::RefCell;

use super::ast::*;
use super::literal::{Constant, Text};
use super::type_names::TypeNames;
%}

%param {names: &RefCell<TypeNames>}
%define api.token.derive {Debug, Clone}
%define parse.max-depth 100000
%expect 0

%token <Name> IDENTIFIER "identifier" TYPE_NAME "type name"
%token <Constant> CONSTANT "constant"
%token <Text> STRING "string"

%token AUTO "auto" BREAK "break" CASE "case" CHAR "char" CONST "const" CONTINUE "continue"
%token DEFAULT "default" DO "do" DOUBLE "double" ELSE "else" ENUM "enum" EXTERN "extern"
%token FLOAT "float" FOR "for" GOTO "goto" IF "if" INLINE "inline" INT "int" LONG "long"
%token REGISTER "register" RESTRICT "restrict" RETURN "return" SHORT "short" SIGNED "signed"
%token SIZEOF "sizeof" STATIC "static" STRUCT "struct" SWITCH "switch" TYPEDEF "typedef"
%token UNION "union" UNSIGNED "unsigned" VOID "void" VOLATILE "volatile" WHILE "while"
%token ALIGNOF "_Alignof" BOOL "_Bool" GENERIC "_Generic" NORETURN "_Noreturn"
%token STATIC_ASSERT "_Static_assert"

%token ELLIPSIS "..." ARROW "->" INCREMENT "++" DECREMENT "--" SHIFT_LEFT "<<" SHIFT_RIGHT ">>"
%token LESS_EQUAL "<=" GREATER_EQUAL ">=" EQUAL "==" NOT_EQUAL "!=" AND "&&" OR "||"
%token ADD_ASSIGN "+=" SUB_ASSIGN "-=" MUL_ASSIGN "*=" DIV_ASSIGN "/=" REM_ASSIGN "%="
%token AND_ASSIGN "&=" OR_ASSIGN "|=" XOR_ASSIGN "^=" SHL_ASSIGN "<<=" SHR_ASSIGN ">>="

%type <Vec<External>> unit
%type <FunctionHead> head old_head function_start
%type <Declaration> declaration declared declarations
%type <Vec<Declaration>> old_declarations
%type <Assertion> assertion
%type <Specifiers> specifiers modifiers basic_specifiers named_specifiers
%type <Specifier> modifier named_type
%type <Basic> basic_type
%type <Qualifier> qualifier
%type <Vec<Qualifier>> qualifiers
%type <RecordKind> record_kind
%type <Vec<Members>> record_body
%type <Members> members
%type <Member> member
%type <Vec<Enumerator>> enumerators
%type <Enumerator> enumerator
%type <Declarator> declarator plain_declarator abstract_declarator
%type <Vec<Derivation>> suffixes some_suffixes
%type <Derivation> suffix
%type <Vec<TypeName>> parameters
%type <TypeName> parameter type_name
%type <Identifier> name
%type <Option<Identifier>> optional_name
%type <Vec<Identifier>> identifiers
%type <Initializer> initializer braced
%type <Vec<Designated>> initializers
%type <Designated> designated
%type <Vec<Designator>> designators
%type <Designator> designator
%type <Vec<Statement>> block items
%type <Statement> item statement for_start
%type <StatementKind> statement_kind label
%type <Expr> condition expression assignment conditional binary cast unary postfix primary
%type <Option<Expr>> optional_expression
%type <Vec<Expr>> arguments
%type <Vec<Association>> associations
%type <Association> association
%type <BinaryOp> compound_operator
%type <UnaryOp> prefix_operator
%type <Text> strings

%precedence THEN
%precedence "else"

%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==" "!="
%left '<' '>' "<=" ">="
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'

%start unit condition

/* What errors say in place of a list of tokens. */
%nterm declaration "a declaration" statement "a statement" expression "an expression"
%nterm assignment "an expression" conditional "an expression" cast "an expression"
%nterm unary "an expression" type_name "a type" parameter "a parameter" name "a name"
%nterm statement_kind "a statement" declarator "a declarator" specifiers "a type"

/* `ryacc --list-errors` shows the other situations. */
%message "expected ';' after the expression" {IDENTIFIER '{' CONSTANT IDENTIFIER}
%message "expected ';' after the value to return" {IDENTIFIER '{' "return" CONSTANT IDENTIFIER}
%message "expected ')' after the condition"
    {IDENTIFIER '{' "if" '(' CONSTANT '{'}
    {IDENTIFIER '{' "while" '(' CONSTANT '{'}
    {IDENTIFIER '{' "switch" '(' CONSTANT '{'}
    {IDENTIFIER '{' "do" ';' "while" '(' CONSTANT ';'}
%message "expected ',' or ')' after the argument" {condition: IDENTIFIER '(' CONSTANT CONSTANT}
%message "expected ']' after the index" {condition: IDENTIFIER '[' CONSTANT CONSTANT}
%message "expected ':' and the other value of this '?'" {condition: CONSTANT '?' CONSTANT CONSTANT}
%message "expected ',' or '}' after the initial value" {"int" IDENTIFIER '=' '{' CONSTANT CONSTANT}
%message "expected `while` and a condition after the body of `do`" {IDENTIFIER '{' "do" ';' IDENTIFIER}

%%

/* What follows `#if`. */
condition
    : conditional
    ;

/* ---- Functions ---- */

unit
    : %empty                                { Vec::new() }
    | unit declaration                      { with($1, External::Declaration($2)) }
    | unit assertion                        { with($1, External::Assertion($2)) }
    | unit function_start block leave       { with($1, External::Function($2, $3)) }
    | unit ';'
    | unit error ';'
    | unit error '}'
    | unit error block
    ;

function_start
    : head
    | old_head old_declarations             { FunctionHead { old_declarations: $2, ..$1 } }
    ;

head
    : specifiers declarator                 { names.borrow_mut().enter_function($1, $2) }
    | modifiers plain_declarator            { names.borrow_mut().enter_function($1, $2) }
    | plain_declarator                      { names.borrow_mut().enter_function(Specifiers::none(@1), $1) }
    ;

/* The same words as `head`, but with a declaration after them instead of a brace. That is K&R's
   way to give parameters their types, or else a semicolon is missing. */
old_head
    : specifiers declarator                 { names.borrow_mut().enter_old_function($1, $2)? }
    | modifiers plain_declarator            { names.borrow_mut().enter_old_function($1, $2)? }
    | plain_declarator                      { names.borrow_mut().enter_old_function(Specifiers::none(@1), $1)? }
    ;

old_declarations
    : declaration                           { vec![$1] }
    | old_declarations declaration          { with($1, $2) }
    ;

enter : %empty                              { names.borrow_mut().enter(); } ;
leave : %empty                              { names.borrow_mut().leave(); } ;

/* ---- Declarations ---- */

declaration
    : specifiers ';'                        { Declaration::new($1) }
    | declarations ';'
    ;

declarations
    : declared
    | declared '=' initializer              { $1.initialised($3) }
    ;

/* A name is in scope from the end of its declarator, before its initialiser is read. */
declared
    : specifiers declarator                 { names.borrow_mut().declare(Declaration::new($1), $2) }
    | modifiers plain_declarator            { names.borrow_mut().declare(Declaration::new($1), $2) }
    | declarations ',' declarator           { names.borrow_mut().declare($1, $3) }
    ;

assertion
    : "_Static_assert" '(' conditional ',' strings ')' ';'      { Assertion { condition: $3, message: $5 } }
    ;

/* Once a type has been given, a type name can only be the name that is being declared. */
specifiers
    : basic_specifiers
    | named_specifiers
    ;

basic_specifiers
    : basic_type                            { Specifiers::none(@1).with(Specifier::Basic($1), @1) }
    | modifiers basic_type                  { $1.with(Specifier::Basic($2), @2) }
    | basic_specifiers basic_type           { $1.with(Specifier::Basic($2), @2) }
    | basic_specifiers modifier             { $1.with($2, @2) }
    ;

named_specifiers
    : named_type                            { Specifiers::none(@1).with($1, @1) }
    | modifiers named_type                  { $1.with($2, @2) }
    | named_specifiers modifier             { $1.with($2, @2) }
    ;

modifiers
    : modifier                              { Specifiers::none(@1).with($1, @1) }
    | modifiers modifier                    { $1.with($2, @2) }
    ;

modifier
    : qualifier                             { Specifier::Qualifier($1) }
    | "typedef"                             { Specifier::Storage(Storage::Typedef) }
    | "extern"                              { Specifier::Storage(Storage::Extern) }
    | "static"                              { Specifier::Storage(Storage::Static) }
    | "auto"                                { Specifier::Storage(Storage::Auto) }
    | "register"                            { Specifier::Storage(Storage::Register) }
    | "inline"                              { Specifier::Inline }
    | "_Noreturn"                           { Specifier::NoReturn }
    ;

qualifier
    : "const"                               { Qualifier::Const }
    | "volatile"                            { Qualifier::Volatile }
    | "restrict"                            { Qualifier::Restrict }
    ;

qualifiers
    : %empty                                { Vec::new() }
    | qualifiers qualifier                  { with($1, $2) }
    ;

basic_type
    : "void"                                { Basic::Void }
    | "_Bool"                               { Basic::Bool }
    | "char"                                { Basic::Char }
    | "short"                               { Basic::Short }
    | "int"                                 { Basic::Int }
    | "long"                                { Basic::Long }
    | "float"                               { Basic::Float }
    | "double"                              { Basic::Double }
    | "signed"                              { Basic::Signed }
    | "unsigned"                            { Basic::Unsigned }
    ;

named_type
    : TYPE_NAME                                         { Specifier::Named(Identifier::new($1, @1)) }
    | record_kind name                                  { Specifier::Record($1, Some($2), None) }
    | record_kind optional_name '{' record_body '}'     { Specifier::Record($1, $2, Some($4)) }
    | "enum" name                                       { Specifier::Enum(Some($2), None) }
    | "enum" optional_name '{' enumerators last_comma '}'   { Specifier::Enum($2, Some($4)) }
    ;

record_kind
    : "struct"                              { RecordKind::Struct }
    | "union"                               { RecordKind::Union }
    ;

record_body
    : %empty                                { Vec::new() }
    | record_body specifiers ';'            { with($1, Members { specifiers: $2, list: Vec::new() }) }
    | record_body members ';'               { with($1, $2) }
    | record_body ';'
    | record_body error ';'
    ;

members
    : specifiers member                     { Members { specifiers: $1, list: vec![$2] } }
    | members ',' member                    { $1.with($3) }
    ;

member
    : declarator                            { Member { declarator: $1, width: None } }
    | declarator ':' conditional            { Member { declarator: $1, width: Some($3) } }
    | ':' conditional                       { Member { declarator: Declarator::unnamed(@1), width: Some($2) } }
    ;

enumerators
    : enumerator                            { vec![$1] }
    | enumerators ',' enumerator            { with($1, $3) }
    ;

enumerator
    : name                                  { names.borrow_mut().declare_enumerator($1, None) }
    | name '=' conditional                  { names.borrow_mut().declare_enumerator($1, Some($3)) }
    ;

last_comma : %empty | ',' ;

name
    : IDENTIFIER                            { Identifier::new($1, @1) }
    | TYPE_NAME                             { Identifier::new($1, @1) }
    ;

optional_name
    : %empty                                { None }
    | name                                  { Some($1) }
    ;

/* ---- Declarators ---- */

declarator
    : plain_declarator
    | TYPE_NAME suffixes                    { Declarator::named(Identifier::new($1, @1)).then($2) }
    ;

/* One that does not start with a type name. After `(`, a type name starts a parameter. */
plain_declarator
    : IDENTIFIER suffixes                   { Declarator::named(Identifier::new($1, @1)).then($2) }
    | '(' plain_declarator ')' suffixes     { $2.then($4) }
    | '*' qualifiers declarator             { $3.then([Derivation::Pointer($2)]) }
    ;

abstract_declarator
    : some_suffixes                         { Declarator::unnamed(@1).then($1) }
    | '(' abstract_declarator ')' suffixes  { $2.then($4) }
    | '*' qualifiers                        { Declarator::unnamed(@1).then([Derivation::Pointer($2)]) }
    | '*' qualifiers abstract_declarator    { $3.then([Derivation::Pointer($2)]) }
    ;

suffixes
    : %empty                                { Vec::new() }
    | suffixes suffix                       { with($1, $2) }
    | suffixes '(' identifiers ')'          { with($1, Derivation::Function(Parameters::Names($3))) }
    ;

some_suffixes
    : suffix                                { vec![$1] }
    | some_suffixes suffix                  { with($1, $2) }
    ;

suffix
    : '[' qualifier* ']'                    { Derivation::Array(Length::Missing, !$2.is_empty()) }
    | '[' qualifier* '*' ']'                { Derivation::Array(Length::Unspecified, !$2.is_empty()) }
    | '[' qualifier* assignment ']'         { Derivation::Array(Length::Given($3), !$2.is_empty()) }
    | '[' qualifier* "static" qualifier* assignment ']' { Derivation::Array(Length::Given($5), true) }
    | '(' ')'                               { Derivation::Function(Parameters::Names(Vec::new())) }
    | '(' parameters ')'                    { Derivation::Function(Parameters::Typed { list: $2, variadic: false }) }
    | '(' parameters ',' "..." ')'          { Derivation::Function(Parameters::Typed { list: $2, variadic: true }) }
    ;

parameters
    : parameter                             { vec![$1] }
    | parameters ',' parameter              { with($1, $3) }
    ;

parameter
    : type_name
    | specifiers declarator                 { TypeName { specifiers: $1, declarator: $2 } }
    ;

identifiers
    : IDENTIFIER                            { vec![Identifier::new($1, @1)] }
    | identifiers ',' IDENTIFIER            { with($1, Identifier::new($3, @3)) }
    ;

type_name
    : specifiers                            { TypeName { specifiers: $1, declarator: Declarator::unnamed(@1) } }
    | specifiers abstract_declarator        { TypeName { specifiers: $1, declarator: $2 } }
    ;

/* ---- Initialisers ---- */

initializer
    : assignment                            { Initializer::Single($1) }
    | braced
    ;

braced
    : '{' '}'                               { Initializer::List(Vec::new(), @$) }
    | '{' initializers last_comma '}'       { Initializer::List($2, @$) }
    | '{' error '}'                         { Initializer::List(Vec::new(), @$) }
    ;

initializers
    : designated                            { vec![$1] }
    | initializers ',' designated           { with($1, $3) }
    ;

designated
    : initializer                           { Designated { path: Vec::new(), value: $1 } }
    | designators '=' initializer           { Designated { path: $1, value: $3 } }
    ;

designators
    : designator                            { vec![$1] }
    | designators designator                { with($1, $2) }
    ;

designator
    : '.' name                              { Designator::Member($2) }
    | '[' conditional ']'                   { Designator::Index($2) }
    | '[' conditional "..." conditional ']' { Designator::Index(Expr::unsupported("ranges in designators", @$)) }
    ;

/* ---- Statements ---- */

/* `leave` is reduced with no token of lookahead, so the next one is read in the outer scope. */
block
    : '{' enter items '}' leave             { $3 }
    | '{' enter items error '}' leave       { $3 }
    ;

items
    : %empty                                { Vec::new() }
    | items item                            { with($1, $2) }
    ;

/* A label is an item of its own, so a run of `case`s does not nest. */
item
    : declaration                           { Statement::new(StatementKind::Declaration($1), @1) }
    | assertion                             { Statement::new(StatementKind::Assertion($1), @1) }
    | label                                 { Statement::new($1, @1) }
    | statement_kind                        { Statement::new($1, @1) }
    | specifiers declarator block           { Statement::new(StatementKind::unsupported("nested functions", @2), @$) }
    ;

label
    : name ':'                              { StatementKind::Label($1) }
    | "case" conditional ':'                { StatementKind::Case($2) }
    | "case" conditional "..." conditional ':'      { StatementKind::unsupported("case ranges", @$) }
    | "default" ':'                         { StatementKind::Default }
    ;

statement
    : statement_kind                        { Statement::new($1, @1) }
    | label statement                       { Statement::new(StatementKind::Block(vec![Statement::new($1, @1), $2]), @$) }
    ;

statement_kind
    : block                                 { StatementKind::Block($1) }
    | optional_expression ';'               { StatementKind::Expression($1) }
    | "if" '(' expression ')' statement %prec THEN          { StatementKind::If($3, Box::new($5), None) }
    | "if" '(' expression ')' statement "else" statement    { StatementKind::If($3, Box::new($5), Some(Box::new($7))) }
    | "switch" '(' expression ')' statement                 { StatementKind::Switch($3, Box::new($5)) }
    | "while" '(' expression ')' statement                  { StatementKind::While($3, Box::new($5)) }
    | "do" statement "while" '(' expression ')' ';'         { StatementKind::DoWhile(Box::new($2), $5) }
    | "for" '(' enter for_start optional_expression ';' optional_expression ')' statement leave
        { StatementKind::For(Box::new(For { start: $4, condition: $5, step: $7, body: $9 })) }
    | "goto" name ';'                       { StatementKind::Goto($2) }
    | "goto" '*' expression ';'             { StatementKind::unsupported("computed `goto`", @$) }
    | "continue" ';'                        { StatementKind::Continue }
    | "break" ';'                           { StatementKind::Break }
    | "return" optional_expression ';'      { StatementKind::Return($2) }
    | error ';'                             { StatementKind::Expression(None) }
    | error block                           { StatementKind::Expression(None) }
    ;

for_start
    : declaration                           { Statement::new(StatementKind::Declaration($1), @1) }
    | optional_expression ';'               { Statement::new(StatementKind::Expression($1), @$) }
    ;

/* ---- Expressions ---- */

optional_expression
    : %empty                                { None }
    | expression                            { Some($1) }
    ;

expression
    : assignment
    | expression ',' assignment             { Expr::new(ExprKind::Comma($1, $3), @$) }
    ;

assignment
    : conditional
    | binary '=' assignment                 { Expr::new(ExprKind::Assign(None, $1, $3), @$) }
    | binary compound_operator assignment   { Expr::new(ExprKind::Assign(Some($2), $1, $3), @$) }
    ;

compound_operator
    : "+="                                  { BinaryOp::Add }
    | "-="                                  { BinaryOp::Sub }
    | "*="                                  { BinaryOp::Mul }
    | "/="                                  { BinaryOp::Div }
    | "%="                                  { BinaryOp::Rem }
    | "&="                                  { BinaryOp::BitAnd }
    | "|="                                  { BinaryOp::BitOr }
    | "^="                                  { BinaryOp::BitXor }
    | "<<="                                 { BinaryOp::Shl }
    | ">>="                                 { BinaryOp::Shr }
    ;

conditional
    : binary
    | binary '?' expression ':' conditional { Expr::new(ExprKind::Conditional($1, $3, $5), @$) }
    | binary '?' ':' conditional            { Expr::unsupported("`?:` without a middle operand", @$) }
    ;

binary
    : cast
    | binary "||" binary                    { Expr::binary(BinaryOp::Or, $1, $3, @$) }
    | binary "&&" binary                    { Expr::binary(BinaryOp::And, $1, $3, @$) }
    | binary '|' binary                     { Expr::binary(BinaryOp::BitOr, $1, $3, @$) }
    | binary '^' binary                     { Expr::binary(BinaryOp::BitXor, $1, $3, @$) }
    | binary '&' binary                     { Expr::binary(BinaryOp::BitAnd, $1, $3, @$) }
    | binary "==" binary                    { Expr::binary(BinaryOp::Eq, $1, $3, @$) }
    | binary "!=" binary                    { Expr::binary(BinaryOp::Ne, $1, $3, @$) }
    | binary '<' binary                     { Expr::binary(BinaryOp::Lt, $1, $3, @$) }
    | binary '>' binary                     { Expr::binary(BinaryOp::Gt, $1, $3, @$) }
    | binary "<=" binary                    { Expr::binary(BinaryOp::Le, $1, $3, @$) }
    | binary ">=" binary                    { Expr::binary(BinaryOp::Ge, $1, $3, @$) }
    | binary "<<" binary                    { Expr::binary(BinaryOp::Shl, $1, $3, @$) }
    | binary ">>" binary                    { Expr::binary(BinaryOp::Shr, $1, $3, @$) }
    | binary '+' binary                     { Expr::binary(BinaryOp::Add, $1, $3, @$) }
    | binary '-' binary                     { Expr::binary(BinaryOp::Sub, $1, $3, @$) }
    | binary '*' binary                     { Expr::binary(BinaryOp::Mul, $1, $3, @$) }
    | binary '/' binary                     { Expr::binary(BinaryOp::Div, $1, $3, @$) }
    | binary '%' binary                     { Expr::binary(BinaryOp::Rem, $1, $3, @$) }
    ;

cast
    : unary
    | '(' type_name ')' cast                { Expr::new(ExprKind::Cast($2, $4), @$) }
    ;

unary
    : postfix
    | prefix_operator cast                  { Expr::new(ExprKind::Unary($1, $2), @$) }
    | "sizeof" unary                        { Expr::new(ExprKind::Unary(UnaryOp::SizeOf, $2), @$) }
    | "sizeof" '(' type_name ')'            { Expr::new(ExprKind::SizeOfType($3), @$) }
    | "_Alignof" '(' type_name ')'          { Expr::new(ExprKind::AlignOf($3), @$) }
    | "&&" name                             { Expr::unsupported("the address of a label", @$) }
    ;

prefix_operator
    : '&'                                   { UnaryOp::AddressOf }
    | '*'                                   { UnaryOp::Dereference }
    | '+'                                   { UnaryOp::Plus }
    | '-'                                   { UnaryOp::Minus }
    | '~'                                   { UnaryOp::Complement }
    | '!'                                   { UnaryOp::Not }
    | "++"                                  { UnaryOp::PreIncrement }
    | "--"                                  { UnaryOp::PreDecrement }
    ;

postfix
    : primary
    | postfix '[' expression ']'            { Expr::new(ExprKind::Index($1, $3), @$) }
    | postfix '(' ')'                       { Expr::new(ExprKind::Call($1, Vec::new()), @$) }
    | postfix '(' arguments ')'             { Expr::new(ExprKind::Call($1, $3), @$) }
    | postfix '.' name                      { Expr::new(ExprKind::Member($1, $3), @$) }
    | postfix "->" name                     { Expr::new(ExprKind::Arrow($1, $3), @$) }
    | postfix "++"                          { Expr::new(ExprKind::Unary(UnaryOp::PostIncrement, $1), @$) }
    | postfix "--"                          { Expr::new(ExprKind::Unary(UnaryOp::PostDecrement, $1), @$) }
    | '(' type_name ')' braced              { Expr::new(ExprKind::Literal($2, $4), @$) }
    ;

arguments
    : assignment                            { vec![$1] }
    | arguments ',' assignment              { with($1, $3) }
    ;

primary
    : IDENTIFIER                            { Expr::new(ExprKind::Name($1), @1) }
    | CONSTANT                              { Expr::new(ExprKind::Constant($1), @1) }
    | strings                               { Expr::new(ExprKind::Text($1), @1) }
    | '(' expression ')'                    { $2 }
    | '(' block ')'                         { Expr::new(ExprKind::Block($2), @$) }
    | "_Generic" '(' assignment ',' associations ')'    { Expr::new(ExprKind::Generic($3, $5), @$) }
    ;

strings
    : STRING
    | strings STRING                        { $1.followed_by($2)? }
    ;

associations
    : association                           { vec![$1] }
    | associations ',' association          { with($1, $3) }
    ;

association
    : type_name ':' assignment              { Association { ty: Some($1), value: $3 } }
    | "default" ':' assignment              { Association { ty: None, value: $3 } }
    ;
