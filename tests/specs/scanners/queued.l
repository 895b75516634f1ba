%token-type {String}
%error-type {String}
%local {start: usize}
%local {files: Vec<&'static str>}
%x STRING
%{
fn split(yy: &mut Lexer) {
    for (at, part) in (yy.span().start..).zip(yytext.chars()) {
        yy.set_span(at..at + 1);
        yy.emit(part.to_string());
    }
}
%}
%%
[0-9]+          { if yyleng > 2 { yyerror("too large"); } yytext.to_owned() }
"<"+            split(yy);
"?"             { yy.emit("first".into()); yyerror(0..0, "second"); Err("third")? }
"#"             for _ in 0..5_000_000 { unput('#'); }
"+"             yypush_buffer_state(yy_create_buffer(&b"1 2"[..]));
\"              { yy.start = yy.span().start; BEGIN(STRING); }
<STRING>[^"]    ;
<STRING>\"      { BEGIN(INITIAL); yy.set_span(yy.start..yy.span().end); "string".to_owned() }
" "             ;
<<EOF>>         if let Some(file) = yy.files.pop() { yypush_buffer_state(yy_create_buffer(file.as_bytes())); }
