//! A grammar's own words for errors, and the ways to go on after one, pulled and pushed.

use ryacc_runtime::{Error, Span};
use ryacc_support::random::Random;

use crate::{include_spec, tokens};

include_spec!(worded, "specs/parsers/worded.y");
include_spec!(resuming, "specs/parsers/resuming.y");

fn input(text: &str) -> Vec<worded::Token> {
    tokens(text, |character| match character {
        'a'..='z' => Some(worded::Token::NAME),
        _ => character.to_digit(10).map(|digit| worded::Token::NUM(digit.into())),
    })
}

fn shown(error: Error) -> String {
    format!("{} {error}", error.span())
}

fn recovered(text: &str) -> (Option<Vec<i64>>, Vec<String>) {
    let mut errors = Vec::new();
    (worded::parse_recovering(input(text), |error| errors.push(shown(error))), errors)
}

#[test]
fn a_message_words_every_error_in_its_situation() {
    let message = |text| worded::parse(input(text)).unwrap_err().to_string();
    for text in ["a=1 b", "a=1; b=2+3/4 5", "{a=(b)}", "a=1<2"] {
        assert_eq!(message(text), "a statement ends with ';'", "{text}");
    }
    for text in ["a=(1", "a=1+((2)+b;"] {
        assert_eq!(message(text), "this '(' is not closed", "{text}");
    }
    assert_eq!(message("a=(1<2+3<4)"), "comparisons do not chain");
    assert_eq!(message("a 1"), "syntax error: unexpected number, expected '='");
}

#[test]
fn a_display_name_stands_for_the_tokens_that_start_it() {
    let error = worded::parse(input("a=1+;")).unwrap_err();
    assert_eq!(error.to_string(), "syntax error: unexpected ';', expected an expression");
    assert_eq!(error.expected(), ["number", "name", "'('", "'-'"]);
    let error = worded::parse(input("a=-;")).unwrap_err();
    assert_eq!(error.to_string(), "syntax error: unexpected ';', expected number");
}

#[test]
fn an_error_is_incomplete_only_at_the_end() {
    for (text, is_incomplete) in [("a=(1", true), ("a", true), ("a=;", false), ("a=1/0;", false)] {
        assert_eq!(
            worded::parse(input(text)).unwrap_err().is_incomplete(),
            is_incomplete,
            "{text}"
        );
    }
}

#[test]
fn error_rules_take_what_a_small_repair_cannot_mend() {
    let (result, errors) = recovered("a=1 b=2; {))))) c} d=3;");
    assert_eq!(result.unwrap(), [1, 2, -1, 3]);
    assert_eq!(
        errors,
        [
            "3..4 a statement ends with ';'",
            "8..9 syntax error: unexpected ')', expected name or '{'"
        ]
    );
    let (result, errors) = recovered("a=1/0; . b=2;");
    assert_eq!((result.unwrap(), errors), (vec![-2, 2], vec!["2..5 division by zero".to_owned()]));
}

#[test]
fn without_rules_input_is_skipped_after_a_failed_action() {
    let digit =
        |character: char| character.to_digit(10).map(|digit| resuming::Token::NUM(digit.into()));
    let mut errors = Vec::new();
    let result = resuming::parse_recovering(tokens("4/2; 1/0; !; 9/3;", digit), |error| {
        errors.push(shown(error))
    });
    assert_eq!(result.unwrap(), [2, 3]);
    assert_eq!(errors, ["4..7 division by zero", "9..9 never"]);
}

#[test]
fn a_push_parser_recovers_as_a_pulling_one_and_so_does_its_clone() {
    let (mut random, mut messages) = (Random::new(32), 0);
    for _ in 0..150 {
        let statements = ["a=1;", "b=(2+c)/1;", "{a=1<2;}", "c=4/0;", "."];
        let mut text: String = (0..random.below(40)).map(|_| *random.pick(&statements)).collect();
        for _ in 0..random.below(4) {
            text.insert_str(
                random.below(text.len() + 1),
                random.pick::<&str>(&["(", "=", "}", "1", ")))))", "{"]),
            );
        }
        let (mut parser, mut errors) = (worded::RecoveringParser::new(), Vec::new());
        for (index, token) in input(&text).into_iter().enumerate() {
            parser.push(token, Span::new(index, index + 1), |error| errors.push(shown(error)));
            parser = parser.clone();
        }
        let result = parser.finish(|error| errors.push(shown(error)));
        messages += errors.len();
        assert_eq!((result, errors), recovered(&text), "{text}");
    }
    assert!(messages > 200, "{messages}");
}

#[test]
fn the_tokens_after_any_prefix_are_those_that_a_parser_takes() {
    let (all, mut parser) = (input("a=(1<2)+-3;{b=c;}"), worded::Parser::new());
    let candidates = input("1a<+/=;{}.()-");
    for (length, token) in all.iter().enumerate() {
        let takes =
            |token: &&worded::Token| parser.clone().push((*token).clone(), Span::default()).is_ok();
        let mut taken: Vec<&str> =
            candidates.iter().filter(takes).map(ryacc_runtime::DisplayName::display_name).collect();
        taken.extend(parser.clone().finish().is_ok().then_some("end of file"));
        let mut listed = worded::expected_after(all[..length].iter().cloned()).unwrap();
        assert_eq!(listed, parser.expected());
        listed.sort();
        taken.sort();
        assert_eq!(listed, taken, "after {length}");
        parser.push(token.clone(), Span::default()).unwrap();
    }
    assert_eq!(
        shown(worded::expected_after(input("a=1 b")).unwrap_err()),
        "3..4 a statement ends with ';'"
    );
}
