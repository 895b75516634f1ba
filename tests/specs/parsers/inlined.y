/* not_inlined.y with `%inline`, which must change no value and no span. */
%{
use std::rc::Rc;
use ryacc_runtime::Span;

pub type Note = (String, Rc<()>);

fn note(what: &str, parts: &[&Note], span: Span, alive: &Rc<()>) -> Note {
    let parts: Vec<&str> = parts.iter().map(|part| &*part.0).collect();
    (format!("{what}{span}({})", parts.join(" ")), alive.clone())
}
%}
%param {alive: &Rc<()>}
%token <Note> A B
%type <Note> top item before after inner
%inline before after inner
%%
top: item | top ';' item { note("top", &[&$1, &$3], @3, alive) } | top ';' error { $1 } ;
item: before '(' A after B after ')' { note(&format!("item{}{}", @1, @4), &[&$1, &$3, &$4, &$5, &$6], @$, alive) } ;
before: %empty { note("none", &[], @$, alive) } | '!' inner { @$ = @2; $2 } ;
after: %empty { note("none", &[], @$, alive) }
     | ',' inner inner { note("after", &[&$2, &$3], @$, alive) }
     ;
inner: B
     | '+' A { note("plus", &[&$2], @1, alive) }
     | '-' A { return Err("minus".into()); }
     | '*' { YYERROR }
     | '/' A { YYACCEPT($2) }
     ;
