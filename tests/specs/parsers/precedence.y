/* Every kind of precedence, and the dangling else. The result shows the grouping. */
%token IF THEN ELSE
%token <u32> N
%type <String> stmt e
%nonassoc '<'
%left '+' '-'
%right '^'
%precedence NEG
%expect 1
%%
stmt: e
    | IF e THEN stmt            { format!("(if {} {})", $2, $4) }
    | IF e THEN stmt ELSE stmt  { format!("(if {} {} {})", $2, $4, $6) }
    ;
e: N                { $1.to_string() }
 | e '<' e          { format!("({}<{})", $1, $3) }
 | e '+' e          { format!("({}+{})", $1, $3) }
 | e '-' e          { format!("({}-{})", $1, $3) }
 | e '^' e          { format!("({}^{})", $1, $3) }
 | '-' e %prec NEG  { format!("(-{})", $2) }
 | '(' e ')'        { $2 }
 ;
