%union { n: i32 }
%token <n> NUM
%token <&'input str> NAME
%type <n> line sum term
%%
line: sum ';' ;
sum: term | sum '+' term { $1 + $3 } ;
term: NUM
    | NAME  { $1.len() as i32 }
    | '!'   { return Err("…".into()); }
    ;
