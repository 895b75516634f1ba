%expect 0
%token <i64> NUM
%token <char> NAME
%start list pairs scoped sum
%type <Vec<i64>> list
%type <(Vec<(char, i64)>, Option<i64>)> pairs
%type <i64> scoped sum
%type <Option<x>> maybe(x)
%left '+' '-'
%left '*'
%%
list: NUM (',' NUM)* ','? { let mut all = vec![$1]; all.extend($2); all } ;
pairs: (NAME ('=' | ':') NUM)+ ('!' (NUM | '(' NUM ')'))?[last] { ($1, $last) } ;
scoped: (NUM | '#' NUM) <i64>{ $1 * 2 } maybe(NAME) NAME { $2 + i64::from($3.is_some()) } ;
sum: NUM | sum ('+' | '-') sum { $1 + $3 } | sum '*' sum { $1 * $3 } ;
%inline maybe(x): %empty { None } | x { Some($1) } ;
