//! Precedence, and all that an action can say.

use ryacc_runtime::Span;

use crate::{include_spec, tokens};

include_spec!(precedence, "specs/parsers/precedence.y");
include_spec!(tokens_in_actions, "specs/parsers/tokens_in_actions.y");
include_spec!(spans, "specs/parsers/spans.y");
include_spec!(values, "specs/parsers/values.y");
include_spec!(general_type, "specs/parsers/general_type.y");
include_spec!(lists, "specs/parsers/lists.y");
include_spec!(names, "specs/parsers/names.y");
include_spec!(tree, "specs/parsers/tree.y");

fn grouped(text: &str) -> Result<String, ryacc_runtime::Error> {
    use precedence::Token::*;
    precedence::parse(tokens(text, |character| match character {
        'i' => Some(IF),
        't' => Some(THEN),
        'e' => Some(ELSE),
        _ => character.to_digit(10).map(N),
    }))
}

#[test]
fn precedence_groups_as_in_yacc() {
    assert_eq!(grouped("1 - 2 - 3 + 4").unwrap(), "(((1-2)-3)+4)");
    assert_eq!(grouped("1 ^ 2 ^ 3 < 4 + -5 ^ 6").unwrap(), "((1^(2^3))<(4+((-5)^6)))");
}

#[test]
fn else_binds_to_the_nearest_if() {
    assert_eq!(grouped("i 1 t i 2 t 3 e 4").unwrap(), "(if 1 (if 2 3 4))");
}

#[test]
fn a_non_associative_operator_fails_at_its_second_use() {
    let error = grouped("1 < 2 < 3").unwrap_err();
    assert_eq!(error.span(), Span::new(3, 4));
    assert_eq!(error.expected(), ["end of file", "'+'", "'-'", "'^'"]);
}

#[test]
fn depth_is_limited_only_by_the_stated_limit() {
    assert_eq!(grouped(&format!("{}1{}", "(".repeat(999_990), ")".repeat(999_990))).unwrap(), "1");
    assert_eq!(
        grouped(&"(".repeat(1_000_001)).unwrap_err().to_string(),
        "the input is nested more than 1000000 deep"
    );
}

#[test]
fn only_rusts_own_tokens_end_an_action() {
    let parse = |text: &str| {
        tokens_in_actions::parse(tokens(text, |digit| {
            digit.to_digit(10).map(|n| tokens_in_actions::Token::N(n as u8))
        }))
    };
    assert_eq!(
        parse("7 r 4").unwrap(),
        ["}", "}", "$1 @1", "}", "{", "[7, 123, 7, 8, 2]", "two\n  lines"]
    );
    let doubled = |text: &str| {
        parse(text)
            .map(|all| all[5].split(", ").nth(3).unwrap().to_owned())
            .unwrap_or_else(|error| format!("{error} at {}", error.span()))
    };
    assert_eq!(
        ["0 k 2", "0 k 1", "0 a 3", "0 a 1"].map(doubled),
        ["4", "too small at 1..3", "6", "0"]
    );
}

#[test]
fn spans_end_with_the_last_token() {
    use spans::Token::*;
    let mut seen = Vec::new();
    spans::parse([(NAME, Span::new(101, 102)), (Char(';'), Span::new(105, 106))], &mut seen)
        .unwrap();
    assert_eq!(
        seen,
        [("first", 100, 100), ("init", 102, 102), ("decl", 101, 102), ("file", 100, 106)]
    );
    seen.clear();
    spans::parse([Char('('), N, N, N, Char(')')], &mut seen).unwrap();
    assert_eq!(seen, [("inner", 2, 3)]);
}

#[test]
fn actions_reach_values_in_place() {
    use values::Token::*;
    assert_eq!(
        values::parse_declaration([T_N(7), T_WORD("a"), T_WORD("b")]).unwrap(),
        [(7, "a".into()), (7, "b".into())]
    );
    assert_eq!(values::parse_scaled([T_N(2), T_N(5), Char('!')]).unwrap(), 20_21_26);
    assert_eq!(values::parse_scaled([Char('+'), T_N(1), T_N(2)]).unwrap(), 1);
    assert_eq!(values::parse_scaled([Char('-'), T_N(3), T_WORD("x")]).unwrap(), 3);
    assert_eq!(
        values::parse_moved_recovering(
            [T_EXTRA, T_PLAIN(values::Plain(3)), Char('?')],
            |error| panic!("{error}")
        ),
        Some(values::Plain(7))
    );
}

#[test]
fn the_general_type_goes_only_to_values_that_are_used() {
    use general_type::Token::*;
    let mut printed = Vec::new();
    let input = [PRINT, NUM(1.5), Char('+'), NUM(2.0), Char('\n'), PRINT, NUM(1.0), Char('\n')];
    general_type::parse(input, 100.0, &mut |total| printed.push(total)).unwrap();
    assert_eq!(printed, [103.5, 104.5]);
}

#[test]
fn operators_and_rules_with_parameters() {
    use lists::Token::*;
    let parse = |text: &str| {
        lists::parse(tokens(text, |character| {
            [('p', PUB), ('w', WORD("w"))]
                .into_iter()
                .find(|(key, _)| *key == character)
                .map(|(_, token)| token)
                .or(character.to_digit(10).map(N))
        }))
        .unwrap()
    };
    assert_eq!(
        parse("p w w (1, 2,) () (3) = 4 w [; | ;]"),
        (true, vec!["w", "w"], vec![vec![1, 2], vec![], vec![3]], (4, Some("w")), 2)
    );
    assert_eq!(parse("w = 4 [;]"), (false, vec!["w"], vec![], (4, None), 1));
    assert_eq!(format!("{:?}", N(1).clone()), "N(1)");
}

#[test]
fn tokens_may_have_any_name() {
    use names::Token as T;
    let values =
        [T::Ok, T::Err, T::Some, T::None, T::Vec, T::Option, T::Result, T::Box, T::usize, T::char]
            .into_iter()
            .zip(1..)
            .map(|(make, value)| make(value));
    assert_eq!(
        names::parse(values.chain([
            T::state,
            T::stack,
            T::value,
            T::r#type,
            T::r#fn,
            T::r#gen,
            T::Error,
            T::Span
        ]))
        .unwrap(),
        11
    );
}

#[test]
fn a_generic_tree_prints_and_drops_however_deep() {
    let parse = |text: &str| {
        tree::parse(tokens(text, |character| (character == 'n').then_some(tree::Token::NUM)))
            .unwrap()
    };
    assert_eq!(parse("n,n").to_string(), "(list NUM (rest ',' (list NUM (rest))))");
    assert_eq!(format!("{:#}", parse("n,")), "list\n  NUM\n  rest\n    ','\n    list\n");
    assert_eq!(parse(&"n,".repeat(100_000)).to_string().matches(')').count(), 200_001);
}
