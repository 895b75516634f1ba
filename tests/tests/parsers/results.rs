//! `$$` and `@$` change however an action changes them, as the same C would in bison.

use ryacc_runtime::{ErrorKind, Span};

use crate::{include_spec, tokens};

include_spec!(no_literals, "specs/parsers/no_literals.y");
include_spec!(results, "specs/parsers/results.y");

fn scan(text: &str) -> Vec<results::Token<'static>> {
    tokens(text, |next| match next {
        'x' => Some(results::Token::NAME("x")),
        _ => next.to_digit(10).map(results::Token::N),
    })
}

#[test]
fn the_result_starts_as_the_first_value() {
    let mut log = Vec::new();
    let numbers = ["3a", "9a", "4b", "c1", "d4", "9e", "2e", "3f"]
        .map(|text| results::parse_number(scan(text), &mut log).unwrap());
    assert_eq!((numbers, log), ([3, 5, 10, 2, 8, 0, 4, 6], vec![3, 9, 2]));
}

#[test]
fn so_does_a_result_that_cannot_be_copied() {
    let lists = ["1212", "1r", "12r", "12c", "1s", "78t"]
        .map(|text| results::parse_list(scan(text), &mut Vec::new()).unwrap());
    assert_eq!(lists, [&[1, 2][..], &[1], &[2, 1], &[0, 1, 2], &[9, 1], &[2]]);
}

#[test]
fn a_named_value_fills_the_field_of_its_name() {
    assert_eq!(
        results::parse_pair(scan("12"), &mut Vec::new()).unwrap(),
        results::Pair { left: 1, right: 2 }
    );
}

#[test]
fn a_macro_starts_recovery_and_no_value_is_lost() {
    let sums =
        ["72", "70;"].map(|text| results::parse_sum_recovering(scan(text), &mut Vec::new(), drop));
    assert_eq!(sums, [Some(9), Some(7)]);
}

#[test]
fn the_span_changes_by_any_means_and_places_an_error() {
    let span = |text| results::parse_span(scan(text), &mut Vec::new());
    assert_eq!(
        ["a11", "b11", "c11", "d11", "e11"].map(|text| span(text).unwrap().range()),
        [1..3, 1..2, 2..3, 0..2, 1..2]
    );
    let error = span("fx1").unwrap_err();
    assert_eq!(error.span(), Span::new(1, 2));
    assert!(matches!(error.kind(), ErrorKind::Custom(results::Unknown("x"))));
}

#[test]
fn a_token_may_be_named_char_and_a_tag_may_shift() {
    use no_literals::Token::{Char, Int, WORD};
    assert_eq!(
        [Int, Char, WORD([0; 4])].map(|token| no_literals::parse([token]).unwrap()),
        [4, 1, 4]
    );
}
