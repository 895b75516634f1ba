%{
use ryacc_runtime::Sources;

fn open<'a>(sources: &'a Sources, name: &str) -> &'a ryacc_runtime::Source {
    let text = match name {
        "half" => "ab",
        "open" => "x\n\"in",
        "early" => "one!two",
        "self" => "again @self; @self;",
        "marked" => "\u{feff}m",
        _ => "",
    };
    sources.add(name, text)
}
%}
%token-type {(&'input str, usize)}
%param {sources: &'input Sources}
%x QUOTE
%%
@[a-z]+;        yypush_buffer_state(open(yy.sources, &yytext[1..yyleng - 1]));
=[a-z]+;        { yy_switch_to_buffer(open(yy.sources, &yytext[1..yyleng - 1])); (yytext, 0) }
"*"             for _ in 0..300 { yypush_buffer_state(open(yy.sources, "marked")); }
!               yypop_buffer_state();
"$"             "néw".chars().rev().for_each(|c| unput(c));
"?"             { if let Some(c) = yyinput() { unput(c); } }
\p{L}+          (yytext, yylineno)
\"              BEGIN(QUOTE);
<QUOTE>[^"]+    (yytext, 0)
<QUOTE>\"       BEGIN(INITIAL);
[ \n]           ;
