%{
use std::collections::HashMap;
use std::path::Path;
use ryacc_runtime::{Sources, Span};
use crate::parser::Token::{self, *};
%}

%token-type {Token<'input>}
%param {sources: &'input Sources}

/* The indentation of each open section, and of each `include` that is being read. */
%local {sections: Vec<usize> = vec![0]}
%local {margins: Vec<usize>}
/* Whether the line before has opened a section. */
%local {may_indent: bool}
%local {macros: HashMap<&'input str, &'input str>}

/* A line starts in INITIAL. */
%x LINE STRING

name    [\p{L}_][\p{L}0-9_]*
quoted  \"[^"\r\n]*\"
end     " "*(\r?\n)?

%%

"#line "[0-9]+(" "{quoted})?{end} {
    let number = yytext.split_whitespace().nth(1).unwrap_or_default().parse()?;
    yy.sources.renumber(yy.span().end, number, yytext.split('"').nth(1));
}
[ \t]*("#".*)?\r?\n |
[ \t]*"#".*         |
[ \t]+              ;

" "*"include "{quoted}{end} {
    let here = yy.sources.find(yy.span().start).map_or("", |source| source.name());
    let path = Path::new(here).with_file_name(yytext.split('"').nth(1).unwrap_or_default());
    match std::fs::read_to_string(&path) {
        Ok(text) => {
            yypush_buffer_state(yy.sources.add(path.display(), text));
            yy.margins.push(margin(yytext));
        }
        Err(error) => yyerror(format!("cannot read {}: {}", path.display(), error.kind())),
    }
}

" "*"define "{name}" "[^\r\n]+ {
    let (name, body) = yytext.trim()["define ".len()..].split_once(' ').unwrap_or_default();
    // A macro that uses only earlier ones, and never changes, cannot reach itself.
    let is_known = |rest: &str| yy.macros.contains_key(first_name(rest));
    if yy.macros.contains_key(name) {
        yyerror(format!("the macro `{name}` is defined twice"));
    } else if body.split('@').skip(1).all(is_known) {
        yy.macros.insert(name, body);
    } else {
        yyerror("a macro can use only macros that are defined above it");
    }
}

" "*[^ \n] {
    yyless(margin(yytext));
    indent(yy, yyleng + yy.margins.iter().sum::<usize>());
    BEGIN(LINE);
}

<LINE>{
    {name}      NAME(yytext)
    [0-9]+      NUMBER(yytext.parse().unwrap_or_else(|_| {
                    yyerror("this number is too large");
                    0
                }))
    "@"{name}   match yy.macros.get(&yytext[1..]) {
                    Some(&body) => {
                        unput(' ');
                        body.chars().rev().for_each(|character| unput(character));
                    }
                    None => return Err(format!("there is no macro `{}`", &yytext[1..]).into()),
                }
    \"          { yy_push_state(STRING); '"' }
    "}"         { yy_pop_state(); '}' }
    ":"         { yy.may_indent = true; ':' }
    [=+.]       yy.char()
    [ \t\r]+|#.* ;
}

<STRING>{
    \"          { yy_pop_state(); '"' }
    "${"        { yy_push_state(LINE); '{' }
    \\.         TEXT(&yytext[1..])
    [^"$\\\n]+  |
    [$\\]       TEXT(yytext)
}

<LINE,STRING>{
    \n          { BEGIN(INITIAL); '\n' }
    <<EOF>>     { BEGIN(INITIAL); '\n' }
}

<<EOF>> {
    yypop_buffer_state();
    if yy.margins.pop().is_none() {
        indent(yy, 0);
    }
}

%%

fn margin(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn first_name(text: &str) -> &str {
    text.split(|next: char| !next.is_alphanumeric() && next != '_').next().unwrap_or_default()
}

/// Opens or closes sections before a line that is indented by `width`.
fn indent(yy: &mut Lexer, width: usize) {
    let here = yy.span().end;
    yy.set_span(Span::new(here, here));
    if std::mem::take(&mut yy.may_indent) && yy.sections.last() < Some(&width) {
        yy.sections.push(width);
        yy.emit(INDENT);
    }
    while yy.sections.pop_if(|open| *open > width).is_some() {
        yy.emit(DEDENT);
    }
    if yy.sections.last() != Some(&width) {
        yyerror("this line is not indented like any section around it");
    }
}
