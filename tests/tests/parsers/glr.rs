//! `%glr-parser`: deferred actions, `%dprec`, `%merge`, predicates and errors.

use ryacc_runtime::{Error, ErrorKind, Span};

use super::{include_spec, tokens};

include_spec!(lines, "specs/parsers/glr_lines.y");
include_spec!(sums, "specs/parsers/glr_sums.y");
include_spec!(names, "specs/parsers/glr_names.y");

fn line_tokens(text: &str) -> Vec<lines::Token> {
    tokens(text, |one| one.is_alphabetic().then_some(lines::Token::NAME(lines::Word(one))))
}

/// What the actions logged, and the errors with their places.
fn recover(text: &str) -> [String; 2] {
    let (mut log, mut errors) = (Vec::new(), Vec::new());
    let on_error = |error: Error| errors.push(format!("{}: {error}", error.span().start));
    assert!(lines::parse_recovering(line_tokens(text), &mut log, on_error).is_some());
    [log.join(", "), errors.join(" / ")]
}

#[test]
fn only_the_actions_of_the_tree_run_once_each_and_in_order() {
    let mut log = Vec::new();
    lines::parse(line_tokens("f(ab)=; g(c);"), &mut log).unwrap();
    assert_eq!(
        log.join(", "),
        "target, a at 2, b at 3, assign f 0..7, callee before Some(\"'('\") at 8, after g, c at 9, call g"
    );
}

#[test]
fn the_expected_tokens_are_those_of_all_stacks() {
    let mut log = Vec::new();
    let error = lines::parse(line_tokens("f(a)"), &mut log).unwrap_err();
    assert_eq!(error.to_string(), "syntax error: unexpected end of file, expected '=' or ';'");
    assert!(error.is_incomplete() && log.is_empty());
    assert_eq!(lines::expected_after(line_tokens("f(a)")).unwrap(), ["'='", "';'"]);
    let error = lines::parse(line_tokens("f()"), &mut log).unwrap_err();
    assert_eq!(error.to_string(), "syntax error: unexpected ')', expected a list of names");
}

#[test]
fn error_rules_take_over_from_the_stack_that_split_off_last() {
    let [log, errors] = recover("f(a)bc; g(d)=;");
    assert_eq!(
        log,
        "callee before Some(\"'('\") at 1, after f, a at 2, error 0..6, target, d at 9, assign g 7..13"
    );
    assert_eq!(errors, "4: syntax error: unexpected NAME, expected '=' or ';'");
}

#[test]
fn a_deferred_action_can_fail_or_report_and_no_later_token_is_lost() {
    let [log, errors] = recover("f(y); g(z)=;");
    assert!(log.ends_with("after f, error 0..4, target, assign g 5..11"), "{log}");
    assert_eq!(errors, "2: no y / 7: odd z");
    assert_eq!(recover("x(a);"), ["after ?, a at 2, call ?", "0: no x"]);
    let first = lines::parse(line_tokens("f(zy);"), &mut Vec::new()).unwrap_err();
    assert_eq!(first.to_string(), "odd z");
}

#[test]
fn a_scanners_error_during_a_split_acts_as_it_does_outside_one() {
    let items = line_tokens("f(a?);").into_iter().enumerate().map(|(at, token)| match token {
        lines::Token::Char('?') => Err(Error::custom(Span::new(at, at + 1), "bad")),
        token => Ok::<_, Error>((token, Span::new(at, at + 1))),
    });
    let (mut log, mut errors) = (Vec::new(), Vec::new());
    assert!(
        lines::parse_recovering(items, &mut log, |error| errors.push(error.to_string())).is_some()
    );
    assert_eq!((log.last().unwrap().as_str(), errors), ("error 0..5", vec!["bad".to_owned()]));
}

#[test]
fn a_long_split_needs_no_deep_recursion() {
    let mut log = Vec::new();
    lines::parse(line_tokens(&format!("f({})=;", "a".repeat(100_000))), &mut log).unwrap();
    assert_eq!(log.len(), 100_002);
}

fn pieces(text: &str) -> impl Iterator<Item = sums::Piece> {
    text.chars().map(|one| match one {
        '+' => sums::Piece::Plus,
        '*' => sums::Piece::Times,
        letter => sums::Piece::Letter(letter.into()),
    })
}

#[test]
fn merged_readings_share_their_phrases() {
    let mut letters = String::new();
    let mut all = sums::parse(pieces("a+b+c+d"), &mut |letter| letters += letter).unwrap().0;
    all.sort();
    assert_eq!(all, ["(((ab)c)d)", "((a(bc))d)", "((ab)(cd))", "(a((bc)d))", "(a(b(cd)))"]);
    assert_eq!(letters, "abcd");
    // In bison's order.
    assert_eq!(sums::parse(pieces("a+b+c"), &mut |_| {}).unwrap().0, ["((ab)c)", "(a(bc))"]);
}

#[test]
fn an_ambiguity_is_an_error_over_its_phrase() {
    let error = sums::parse_product(pieces("a*b*c"), &mut |_| {}).unwrap_err();
    assert_eq!(error.span(), Span::new(0, 5));
    assert_eq!(
        error.to_string(),
        "ambiguous product: either product(product * product) * product(Letter) or product * product(product * Letter)"
    );
}

#[test]
fn the_forest_has_a_limit() {
    let error = sums::parse(pieces(&["a"; 40].join("+")), &mut |_| {}).err().unwrap();
    assert!(matches!(error.kind(), ErrorKind::ForestTooLarge { limit: 2000, .. }), "{error}");
}

fn items(text: &str) -> Result<String, String> {
    let tokens = tokens(text, |one| one.is_alphabetic().then_some(names::Token::NAME(one)));
    // A gap before each token shows whether spans are tight.
    let spanned = tokens.into_iter().zip((1..).step_by(2).map(|at| Span::new(at, at + 1)));
    let result = names::parse(spanned, &mut String::new());
    result.map(|items| items.join(", ")).map_err(|error| error.to_string())
}

#[test]
fn the_higher_dprec_wins_where_both_readings_fit() {
    assert_eq!(items("a*b; c*d*e; f*g;").unwrap(), "declare b 1..6, multiply c, declare g 21..26");
}

#[test]
fn predicates_see_tokens_and_what_earlier_actions_did() {
    assert_eq!(items("?a*b #a ?a*b !a!").unwrap(), "multiply a, typedef, declare b, allowed");
    assert_eq!(items("?n*b").unwrap_err(), "syntax error: unexpected '*'");
    assert_eq!(items("!n!").unwrap_err(), "syntax error: unexpected '!'");
}
