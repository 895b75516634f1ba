%{
#[derive(Debug, PartialEq)]
pub enum Token {
    Seen(&'static str, usize),
    // A token may share its name with a condition.
    STRING,
}
use Token::*;
%}
%option stack
%token-type {Token}
%local {caller: usize = INITIAL}
%s LOOSE
%x STRING comment in odd-name
%%
l               BEGIN(LOOSE);
x               Seen("x", YY_START)
<LOOSE>y        Seen("y", YY_START)
<*>"("          yy_push_state(STRING);
<*>")"          yy_pop_state();
<*>"^"          Seen("top", yy_top_state())
<*>"#"          { yy.caller = YY_START; BEGIN(comment); }
<STRING>{
    s           STRING
    <comment>{
        b       Seen("both", usize::from(YY_START == comment))
    }
}
<comment>{
    ";"         BEGIN(yy.caller);
    c           { let comment = 7; Seen("variable", comment) }
}
"!"             BEGIN(99);
i               BEGIN(in);
<in>o           BEGIN(odd-name);
<odd-name>0     BEGIN(0);
<STRING><<EOF>> { yy_pop_state(); Seen("open", YY_START) }
<comment><<EOF>>    Err("unclosed comment")?
<<EOF>>         Seen("end", YY_START)
