/* Rules that can match and consume nothing. */
%option nowarn
%token-type {&'static str}
%x A B
%%
[ ]*        "blanks"
x*/y        "before y"
y           "y"
""/z        BEGIN(A);
<A>""/z     BEGIN(B);
<B>""/z     BEGIN(A);
<A,B>z      { BEGIN(INITIAL); "z" }
