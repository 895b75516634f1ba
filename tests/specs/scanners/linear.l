/* Rules on which a scanner without a guard takes quadratic time. */
%token-type {u8}
%%
a               1
a*b             2
c/c*d           3
(e|e*f)/e*g     4
[dg]            5
\"[^"]*\"       6
" "             ;
