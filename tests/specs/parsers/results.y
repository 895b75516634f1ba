/* Each way to give a result, to move a span, and to leave an action. */
%{
#[derive(Debug, PartialEq)]
pub struct Pair { pub left: u32, pub right: u32 }

#[derive(Debug, PartialEq)]
pub struct Unknown<'a>(pub &'a str);

macro_rules! set { ($place:expr, $value:expr) => { $place = $value }; }
macro_rules! give { ($value:expr) => { return $value }; }
macro_rules! require { ($test:expr) => { if !$test { YYERROR; } }; }
macro_rules! note { ($value:expr) => { log.push($value) }; }

fn stop() -> ! {
    panic!("stopped")
}
%}
%error-type {Unknown<'input>}
%param {log: &mut Vec<u32>}
%token <u32> N
%token <&'input str> NAME
%type <u32> number sum item
%type <Vec<u32>> list
%type <Pair> pair
%type <ryacc_runtime::Span> span
%start number list pair sum span
%%
number: N 'a'   { if $1 > 5 { $$ = 5; } log.push($1); }
      | N 'b'   { for step in 0..$1 { $$ += step; } }
      | 'c' N   { set!($$, $2 + 1); }
      | 'd' N   { ($$, _) = ($2, 0); $$ * 2 }
      | N 'e'   { if $1 > 5 { give!(0); } note!($1); let yyerrok = 2; $1 * yyerrok }
      | N 'f'   { macro_rules! bump { ($by:expr) => { $$ += $by }; } bump!($1); }
      ;
list: %empty        { Vec::new() }
    | list N        { if !$1.contains(&$2) { $$.push($2); } }
    | list 'r'      { if $1.len() > 1 { $$ = $1.into_iter().rev().collect(); } }
    | list 'c'      { let old = $1.iter(); $$ = vec![0]; $$.extend(old); }
    | list 's'      { if $1.len() < 9 { $$ = vec![9]; $$.extend($1); } else { stop(); } }
    | list 't'      { let mut other = vec![$1.len() as u32]; std::mem::swap(&mut $$, &mut other); }
    ;
pair: N[left] N[right]  { Pair { $left, $right } } ;
sum: N item { $1 + $2 } | N error ';' ;
item: N { require!($1 > 0); $1 } ;
span: moved { @1 } ;
moved: 'a' N N      { @$.start += 1; }
     | 'b' N N      { std::mem::swap(&mut @$, &mut @2.clone()); }
     | 'c' N N      { set!(@$, @3); }
     | 'd' N N      { let ryacc_runtime::Span { ref mut end, .. } = @$; *end = 2; }
     | 'e' N N      { @$.clone_from(&@2); return; }
     | 'f' NAME N   { @$ = @2; Err(Unknown($2))? }
     ;
