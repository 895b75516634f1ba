//! `yyerror`, bison's variables, and spans that leave out leading empty symbols.

use ryacc_runtime::Span;

use crate::include_spec;

include_spec!(grammar, "specs/parsers/reporting.y");

mod own {
    #[allow(non_upper_case_globals)]
    pub static yylloc: (&str,) = ("own",);
}

/// A digit stands for its square.
fn tokens(text: &str) -> impl Iterator<Item = (grammar::Token, Span)> {
    let token = |next: char| {
        next.to_digit(10).map_or(next.into(), |digit| grammar::Token::NUM(digit.pow(2) as i32))
    };
    let placed = text.char_indices().filter(|(_, next)| *next != ' ');
    placed.map(move |(at, next)| (token(next), Span::new(at, at + 1)))
}

fn trace(text: &str) -> (Vec<String>, Vec<String>) {
    let (mut log, mut errors) = (Vec::new(), Vec::new());
    grammar::parse_recovering(tokens(text), &mut log, |error| {
        errors.push(format!("{} {error}", error.span()))
    });
    (log, errors)
}

#[test]
fn a_report_changes_nothing_else() {
    let (log, errors) = trace("4!; 1;");
    assert_eq!(log, ["16 0..3 0 own", "1 4..6 0 own"]);
    assert_eq!(errors, ["0..1 16 is too large", "1..2 no factorials"]);
}

#[test]
fn parse_returns_the_first_report() {
    let error = grammar::parse(tokens("1/;"), &mut Vec::new()).unwrap_err();
    assert_eq!(error.to_string(), "first");
    let mut log = Vec::new();
    let mut parser = grammar::Parser::new(&mut log);
    assert!(tokens("4").all(|(token, span)| parser.push(token, span).is_err()));
}

#[test]
fn actions_see_the_lookahead_and_the_count_of_errors() {
    let (log, errors) = trace("1/; ;  -1??.;");
    assert_eq!(log, ["None", "None", "Some(\"'?'\")", "None", "1 7..13 2 own"]);
    assert_eq!(errors.len(), 3);
}
