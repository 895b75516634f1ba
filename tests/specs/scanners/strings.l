/* Strings with escapes, and comments that nest. */
%token-type {String}
%local {text: String}
%x STRING COMMENT
%%
\"                      BEGIN(STRING);
<STRING>{
    \"                  { BEGIN(INITIAL); std::mem::take(&mut yy.text) }
    \\n                 yy.text.push('\n');
    \\[0-7]{1,3}        yy.text.push(char::from(u8::from_str_radix(&yytext[1..], 8)?));
    \\(.|\n)            yy.text.push_str(&yytext[1..]);
    [^\\\n"]+           yy.text.push_str(yytext);
    \n                  |
    <<EOF>>             { BEGIN(INITIAL); yy.text.clear(); Err("unclosed string")? }
}
<INITIAL,COMMENT>"/*"   yy_push_state(COMMENT);
<COMMENT>{
    "*/"                yy_pop_state();
    [^*/]+|.            ;
    <<EOF>>             Err("unclosed comment")?
}
[ \n]+                  ;
