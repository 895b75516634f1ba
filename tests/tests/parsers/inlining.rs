//! `%inline` and groups.

use std::rc::Rc;

use ryacc_runtime::Span;
use ryacc_support::random::Random;

use crate::{include_spec, tokens};

include_spec!(inlined, "specs/parsers/inlined.y");
include_spec!(not_inlined, "specs/parsers/not_inlined.y");
include_spec!(groups, "specs/parsers/groups.y");

/// The result or the first error of a module's parser, with gaps between the spans.
macro_rules! outcome {
    ($module:ident, $text:expr, $alive:expr) => {{
        let input = || {
            let token = |(index, character): (usize, char)| {
                let note = (character.to_string(), $alive.clone());
                let token = match character {
                    'a' => $module::Token::A(note),
                    'b' => $module::Token::B(note),
                    _ => character.into(),
                };
                (token, Span::new(3 * index + 1, 3 * index + 3))
            };
            $text.char_indices().map(token)
        };
        $module::parse_recovering(input(), $alive, drop);
        let result = $module::parse(input(), $alive).map(|note| note.0);
        result.map_err(|error| format!("{} {error}", error.span()))
    }};
}

#[test]
fn inlining_changes_no_value_and_no_span_and_drops_each_value() {
    let (mut random, alive, mut failures) = (Random::new(31), Rc::new(()), 0);
    for _ in 0..2000 {
        let mut text = String::new();
        for _ in 0..=random.below(3) {
            let mut inner =
                || *random.pick(&["b", "+a", "b", "+a", "b", "+a", "b", "+a", "-a", "*", "/a"]);
            let [before, one, other] = [
                format!("!{}", inner()),
                format!(",{}{}", inner(), inner()),
                format!(",{}{}", inner(), inner()),
            ]
            .map(|part| if random.below(2) == 0 { part } else { String::new() });
            text += &format!(";{before}(a{one}b{other})");
        }
        let (with, without) =
            (outcome!(inlined, text[1..], &alive), outcome!(not_inlined, text[1..], &alive));
        assert_eq!(with, without, "{text}");
        assert_eq!(Rc::strong_count(&alive), 1, "{text}");
        failures += usize::from(with.is_err());
    }
    assert!((300..1500).contains(&failures), "{failures}");
}

#[test]
fn a_group_has_its_one_value_or_a_tuple_and_shows_its_operators() {
    let input = |text| {
        tokens(text, |character| match character {
            'a'..='z' => Some(groups::Token::NAME(character)),
            _ => character.to_digit(10).map(|digit| groups::Token::NUM(digit.into())),
        })
    };
    assert_eq!(groups::parse_list(input("1,2,3,")).unwrap(), [1, 2, 3]);
    assert_eq!(groups::parse_pairs(input("a=1 b:2")).unwrap(), (vec![('a', 1), ('b', 2)], None));
    assert_eq!(groups::parse_pairs(input("a=1 !(7)")).unwrap(), (vec![('a', 1)], Some(7)));
    assert_eq!(groups::parse_scoped(input("#4 a")).unwrap(), 8);
    assert_eq!(groups::parse_scoped(input("4 a b")).unwrap(), 9);
    assert_eq!(groups::parse_sum(input("2*3+4*5")).unwrap(), 26);
    assert_eq!(groups::expected_after_pairs(input("a")).unwrap(), ["'='", "':'"]);
}
