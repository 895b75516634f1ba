/* Unions, named references, mid-rule actions, values below a rule, and several start symbols. */
%code requires { #[derive(Debug, PartialEq)] pub struct Plain(pub u32); }
%union { number: u32, pairs: Vec<(u32, String)>; }
%define api.token.prefix {T_}
%token <number> N
%token <&str> WORD
%token <Plain> PLAIN
%type <pairs> declaration names
%type <u32> scaled below
%type <Plain> moved
%start declaration scaled moved
%%
declaration: N names { $names }
names: WORD         { vec![($0, $1.to_owned())] }
     | names WORD   { $$.push(($<number>0, $WORD.to_owned())); }

%token EXTRA;

scaled[result]
    : N[a] <u32>{ $a *= 10; $a + 1 }[mid] N { $<number>$ = $3 + $mid; } '!'  { $result = $a * 10_000 + $[mid] * 100 + $4; }
    | '+' N N below     { $4 }
    | '-' N WORD below  { $4 }
    ;
below: %empty { $-1 };
moved: PLAIN | EXTRA moved { Plain($2.0 + 1) } | moved '?' { $1.0 *= 2; };
%expect 1;
