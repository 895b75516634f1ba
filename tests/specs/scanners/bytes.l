%option bytes caseless
%token-type {(Vec<u8>, char)}
%%
[\x80-\xff]+    |
select          |
\0              (yytext.to_vec(), yy.char())
"'"             (yyinput().into_iter().collect(), '\'')
