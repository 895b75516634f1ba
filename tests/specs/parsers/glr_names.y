// `a * b` is a declaration or a product: by `%dprec` before a `;`, and by predicates after a `?`.
%glr-parser
%expect-rr 2
%define api.span.tight
%param {types: &mut String}
%token <char> NAME
%type <Vec<String>> items
%type <String> item declaration product
%type <char> type value known unknown
%%
items: item* ;
item: declaration ';' %dprec 2 | product ';' %dprec 1
    | '#' NAME { types.push($2); "typedef".into() }
    | '?' known '*' NAME { format!("declare {}", $4) }
    | '?' unknown '*' NAME { format!("multiply {}", $2) }
    | '!' value %?{ $2 != 'n' } '!' { "allowed".into() }
    ;
declaration: blank type '*' NAME { format!("declare {} {:?}", $4, @$.range()) } ;
product: blank value '*' NAME { format!("multiply {}", $2) } | product '*' NAME ;
blank: %empty ;
type: NAME ;
value: NAME ;
known: NAME %?{ types.contains($1) } ;
unknown: NAME %?{ !types.contains($1) && $1 != 'n' } ;
