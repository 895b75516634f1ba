/* The order in which REJECT tries matches: by length, then by rule. */
%local {seen: Vec<String>}
%%
a       |
ab      |
abc     { yy.seen.push(yytext.to_owned()); REJECT; }
abcd    { yy.seen.push("first".to_owned()); REJECT }
[a-d]{4}    { yy.seen.push("second".to_owned()); REJECT; }
x/yz    { yy.seen.push(format!("{yytext}/")); REJECT; }
xy      yy.seen.push(yytext.to_owned());
