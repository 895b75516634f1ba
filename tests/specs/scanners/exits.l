/* The ways out of an action, and what must outlast them. */
%option nowarn
%token-type {String}
%local {open: usize}
%x AGAIN CLOSING ENDING
%%
    let mut seen = 0;
r           { seen += 1; REJECT; }
b           { seen += 1; break; }
c           { seen += 1; continue; }
n           { seen += 1; return None; }
r|s         format!("{}", seen + 1)
e+          { if yyleng > 1 { return Err("long".into()); } Ok("short".to_owned()) }
m           vec![if seen == 0 { return "from a macro".to_owned() } else { String::new() }].pop()
xy          { yy_set_bol(true); yyless(0); BEGIN(AGAIN); }
zy          { yy_set_bol(true); REJECT; }
z           BEGIN(AGAIN);
<AGAIN>^.   format!("^{yytext}")
<AGAIN>.    yytext.to_owned()
"("         yy.open += 1;
";"         BEGIN(CLOSING);
<CLOSING>""/.   { if yy.open > 0 { yy.open -= 1; return ")".to_owned(); } BEGIN(INITIAL); }
"#"         { yylineno = 7; format!("{yylineno} {}", yylineno) }
"$"         BEGIN(ENDING);
<ENDING><<EOF>> REJECT;
