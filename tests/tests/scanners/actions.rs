//! Each thing that an action can do.

use std::cell::RefCell;
use std::collections::HashSet;

use ryacc_runtime::{ErrorKind, Span};

use crate::{Chunks, scanner, tokens, trace};

scanner!(braces, "specs/scanners/braces.l");
scanner!(bytes, "specs/scanners/bytes.l");
scanner!(conditions, "specs/scanners/conditions.l");
scanner!(echo, "specs/scanners/echo.l");
scanner!(params, "specs/scanners/params.l");
scanner!(reject, "specs/scanners/reject.l");
scanner!(rescans, "specs/scanners/rescans.l");
scanner!(stalls, "specs/scanners/stalls.l");
scanner!(values, "specs/scanners/values.l");

#[test]
fn an_action_yields_by_value_or_by_return() {
    use values::Token::{BEGIN, Char, ECHO, Name, Number};
    let scan = |text| tokens(values::Lexer::new(text));
    assert_eq!(scan("12 x ?1?2 !3!4"), [Number(12), Name("x"), Number(2), Number(4)]);
    assert_eq!(scan("+*/~#&-"), [Char('+'), Char('×'), Char('÷'), Char('-')]);
    assert_eq!(scan("closure chain begin echo"), [Number(8), Number(7), BEGIN, ECHO]);
    assert_eq!(
        format!("{:?}", scan("ok none some any default string")),
        "[Ok, None, Some, Some, Default, String]"
    );
}

#[test]
fn an_error_has_the_span_of_its_match_and_scanning_goes_on() {
    let items: Vec<_> = values::Lexer::new("300 fail é x").collect();
    let [Err(number), Err(failed), Err(unmatched), Ok(last)] = &items[..] else {
        panic!("{items:?}")
    };
    assert_eq!(
        number.render("in", "300 fail"),
        "in:1:1: number too large to fit in target type\n300 fail\n^^^"
    );
    assert_eq!((failed.to_string(), failed.span()), ("failed".to_owned(), Span::new(4, 8)));
    assert!(matches!(unmatched.kind(), ErrorKind::Unmatched('é')));
    assert_eq!(unmatched.span(), Span::new(9, 11));
    assert_eq!(*last, (values::Token::Name("x"), Span::new(12, 13)));
}

#[test]
#[should_panic = "the action panics"]
fn an_action_may_diverge() {
    values::Lexer::new("panic").next();
}

#[test]
fn an_action_ends_where_rust_says() {
    let expected = ["}", "}", "}", "{", "e", "f", "g", "h1", "1", "1", "two\nlines"];
    assert_eq!(tokens(braces::Lexer::new("abcdefghijk")), expected);
}

/// The trace of `rescans.l`, which must be the same from memory and however a reader cuts it.
fn rescanned(text: &str) -> String {
    let from_memory = trace(rescans::Lexer::new(text));
    for size in [1, 2, 3, 100] {
        assert_eq!(trace(rescans::Lexer::from_reader(Chunks(text.as_bytes(), size))), from_memory);
    }
    from_memory
}

#[test]
fn yyless_shortens_the_text_and_the_span() {
    assert_eq!(rescanned("foobar"), "foobar>foo:3 0..3, bar 3..6");
}

#[test]
fn yymore_joins_matches() {
    assert_eq!(
        rescanned("bar mega-mega-kludge <ü\nb>@"),
        "bar 0..3, mega-mega-kludge 4..20, <ü\nb> 21..27, @2 27..28"
    );
    assert_eq!(rescanned("mega-?bar"), "error: unexpected character '?' 5..6, bar 6..9");
}

#[test]
fn yyinput_reads_on_and_keeps_yytext() {
    assert_eq!(
        rescanned("bar #größe\nbar#"),
        "bar 0..3, #[größe]@2 4..13, bar 13..16, #[]@2 16..17"
    );
}

#[test]
fn yylineno_follows_every_move_and_can_be_set() {
    assert_eq!(rescanned("@\n\nx\n\n@=40\n@"), "@1 0..1, x@3 3..4, @5 6..7, @41 11..12");
}

#[test]
fn the_start_of_a_line_is_known_and_can_be_set() {
    assert_eq!(rescanned("%%\n%$%"), "first 0..1, later:false 1..2, first 3..4, first 5..6");
}

#[test]
fn yyterminate_ends_the_scanner_for_good() {
    let mut lexer = rescans::Lexer::new("bar stop bar                                    ");
    assert_eq!(trace(&mut lexer), "bar 0..3");
    assert!(lexer.next().is_none());
}

#[test]
fn a_wrong_yyless_is_an_error() {
    assert_eq!(
        rescanned("éé long bar"),
        "error: yyless would cut a character in two 0..4, error: yyless asks to keep more than was matched 5..9, bar 10..13"
    );
}

#[test]
fn reject_tries_later_rules_then_shorter_matches_then_the_default() {
    for size in [1, 100] {
        let mut echoed = Vec::new();
        let mut lexer = reject::Lexer::from_reader(Chunks(b"abcd xyz", size)).echo_to(&mut echoed);
        lexer.run().unwrap();
        assert_eq!(lexer.seen, ["first", "second", "abc", "ab", "a", "x/", "xy"]);
        assert_eq!(echoed, b"abcd z");
    }
}

fn in_conditions(text: &str) -> Vec<String> {
    let shown = conditions::Lexer::new(text).map(|item| match item {
        Ok((conditions::Token::Seen(what, number), _)) => format!("{what} {number}"),
        Ok((conditions::Token::STRING, _)) => "string".to_owned(),
        Err(error) => error.to_string(),
    });
    shown.collect()
}

#[test]
fn an_inclusive_condition_keeps_the_plain_rules_and_an_exclusive_one_does_not() {
    assert_eq!(in_conditions("xylxy"), ["x 0", "unexpected character 'y'", "x 1", "y 1", "end 1"]);
    assert_eq!(in_conditions("(xs)"), ["unexpected character 'x'", "string", "end 0"]);
}

#[test]
fn conditions_are_values_and_scopes_nest() {
    assert_eq!(
        in_conditions("l(b#bc;s^)"),
        ["both 0", "both 1", "variable 7", "string", "top 1", "end 1"]
    );
    assert_eq!(in_conditions("io0x"), ["x 0", "end 0"]);
}

#[test]
fn misusing_conditions_is_an_error() {
    let empty = "the stack of start conditions is empty";
    assert_eq!(
        in_conditions(")^!"),
        [empty, empty, "there is no start condition with this number", "end 0"]
    );
    assert!(matches!(
        conditions::Lexer::new(")").next().unwrap().unwrap_err().kind(),
        ErrorKind::Misuse(_)
    ));
}

#[test]
fn each_condition_has_its_end_rule_and_the_iterator_ends() {
    assert_eq!(in_conditions("(("), ["open 2", "open 0", "end 0"]);
    assert_eq!(in_conditions("#"), ["unclosed comment"]);
}

#[test]
fn the_caller_can_change_the_condition() {
    let mut lexer = conditions::Lexer::new("s");
    assert!(!lexer.begin(6) && lexer.begin(conditions::Lexer::STRING));
    assert_eq!(lexer.condition(), 2);
    assert_eq!(lexer.next().unwrap().unwrap().0, conditions::Token::STRING);
}

#[test]
fn parameters_and_locals_are_shared_with_the_caller() {
    use params::Token::{Name, Number, Type};
    let (types, mut log) = (RefCell::new(HashSet::new()), Vec::new());
    let mut lexer = params::Lexer::new("t t  9 999", &types, &mut log, 2);
    assert_eq!(lexer.next().unwrap().unwrap().0, Name);
    types.borrow_mut().insert("t".to_owned());
    assert_eq!(lexer.next().unwrap().unwrap().0, Type);
    assert_eq!(lexer.next().unwrap().unwrap().0, Number(4, 2));
    assert!(matches!(
        lexer.next().unwrap().unwrap_err().kind(),
        ErrorKind::Custom(params::Problem::Number(_))
    ));
    assert_eq!(lexer.calls, 4);
    assert_eq!(log, [Span::new(0, 1), Span::new(2, 3)]);
}

#[test]
fn a_byte_scanner_takes_any_bytes() {
    let items: Vec<_> = bytes::Lexer::new(b"\xff\xfeSeLeCt\0'\x80?").collect();
    let expected: [(&[u8], char); 4] =
        [(b"\xff\xfe", 'ÿ'), (b"SeLeCt", 'S'), (b"\0", '\0'), (b"\x80", '\'')];
    for (item, (text, first)) in items.iter().zip(expected) {
        assert_eq!(item.as_ref().unwrap().0, (text.to_vec(), first));
    }
    assert!(matches!(items[4].as_ref().unwrap_err().kind(), ErrorKind::UnmatchedByte(b'?')));
}

#[test]
fn rules_that_consume_nothing_never_spin() {
    let expected = "error: unexpected character '?' 0..1, before y 1..1, y 1..2, before y 2..3, before y 3..3, y 3..4, z 4..5";
    assert_eq!(trace(stalls::Lexer::new("?yxyz")), expected);
}

#[test]
fn a_filter_echoes_what_no_rule_matches() {
    let mut echoed = Vec::new();
    echo::Lexer::new("größe 12 twice, hidden two\n").echo_to(&mut echoed).run().unwrap();
    assert_eq!(String::from_utf8(echoed).unwrap(), "größe <12> twicetwice,  two\n");
}

#[test]
fn a_full_output_is_one_error() {
    let mut room = [0; 2];
    let errors: Vec<_> = echo::Lexer::new("abc twice abc").echo_to(&mut room[..]).collect();
    assert!(
        matches!(&errors[..], [Err(error)] if matches!(error.kind(), ErrorKind::Io(_))),
        "{errors:?}"
    );
}
