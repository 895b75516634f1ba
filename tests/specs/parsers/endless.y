/* Grammars on which a naive parser, or bison, never ends. */
%token A B END 0
%start again cycle list ends
%left B
%expect 2
%expect-rr 2
%%
again: %empty | again error { yyerrok; };
cycle: ring B;
ring: other | A;
other: ring %prec B;
list: item list | %empty;
item: A | %empty;
ends: more B;
more: A | more END;
