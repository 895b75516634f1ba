// Unambiguous, but only the end of a line tells a target from a callee. No value is `Clone`.
%{
pub struct Word(pub char);
%}
%glr-parser
%expect-rr 1
%param {log: &mut Vec<String>}
%token <Word> NAME
%type <Word> target callee
%nterm names "a list of names"
%stand-in {Word('?')} callee
%%
lines: %empty | lines line ;
line: target '(' names ')' '=' ';' { log.push(format!("assign {} {:?}", $1.0, @$.range())); }
    | callee { log.push(format!("after {}", $1.0)); } '(' names ')' ';' { log.push(format!("call {}", $1.0)); }
    | error ';' { yyerrok; log.push(format!("error {:?}", @1.range())); }
    ;
target: NAME { log.push("target".into()); $1 } ;
callee: NAME { if $1.0 == 'x' { Err("no x")? } log.push(format!("callee before {yychar:?} at {}", yylloc.start)); $1 } ;
names: name | names name ;
name: NAME {
    match $1.0 {
        'y' => Err("no y")?,
        'z' => yyerror("odd z"),
        letter => log.push(format!("{letter} at {}", @1.start)),
    }
} ;
