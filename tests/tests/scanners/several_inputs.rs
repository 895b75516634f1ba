//! Includes, pushback, and what actions yield besides their value.

use ryacc_runtime::{Lines, Sources};
use ryacc_support::random::Random;

use crate::{Chunks, scanner, tokens, trace};

scanner!(switching, "specs/scanners/switching.l");
scanner!(queued, "specs/scanners/queued.l");
scanner!(own_names, "specs/scanners/own_names.l");

fn places(text: &str) -> Vec<String> {
    let sources = Sources::new();
    let shown =
        switching::Lexer::from_source(sources.add("main", text), &sources).map(|item| match item {
            Ok(((word, line), span)) => format!("{word} {line} {}", sources.locate(span.start)),
            Err(error) => error.render_in(&sources),
        });
    shown.collect()
}

#[test]
fn a_token_ends_with_its_input_and_the_condition_lasts() {
    assert_eq!(places("\n@half;cd"), ["ab 1 half:1:1", "cd 2 main:2:7"]);
    assert_eq!(
        places("@open;side\" y"),
        ["x 1 open:1:1", "in 0 open:2:2", "side 0 main:1:7", "y 1 main:1:13"]
    );
    assert_eq!(places("@empty;@early;z"), ["one 1 early:1:1", "z 1 main:1:15"]);
    assert_eq!(places("=half; lost"), ["=half; 0 main:1:1", "ab 1 half:1:1"]);
    assert_eq!(places("a!b"), ["a 1 main:1:1"]);
}

#[test]
fn a_file_that_includes_itself_is_one_error() {
    let items = places("@self; end");
    let [.., error, last] = &items[..] else { panic!() };
    assert_eq!((items.len(), last.as_str()), (202, "end 1 main:1:8"));
    assert!(error.starts_with("self:1:7: inputs are nested more than 200 deep"), "{error}");
    assert!(
        error.contains("\n  included from self:1:7\n") && error.lines().count() == 5,
        "{error}"
    );
}

#[test]
fn files_side_by_side_are_not_nested_and_a_byte_order_mark_is_passed_over() {
    assert_eq!(places("\u{feff}*"), ["m 1 marked:1:1"; 300]);
}

#[test]
fn an_error_in_an_included_reader_gets_no_false_place() {
    let mut lexer = queued::Lexer::new("1");
    lexer.files = vec!["2 x"];
    let error = lexer.find_map(Result::err).unwrap();
    assert_eq!(
        error.render("main", "1"),
        "main: unexpected character 'x'\n  at byte 2 of an included reader"
    );
}

scanner!(raw, "specs/scanners/raw_includes.l");

#[test]
fn a_scanner_of_bytes_takes_sources_that_are_not_utf8() {
    let sources = Sources::new();
    let lexer = raw::Lexer::from_source(sources.add_bytes("a", *b"\xe9@z"), &sources);
    assert_eq!(tokens(lexer).concat(), b"\xe9\xff\xfez");
}

#[test]
fn pushed_text_has_the_span_of_its_match_and_can_be_borrowed() {
    assert_eq!(places("a $er $"), ["a 1 main:1:1", "néwer 1 main:1:3", "néw 1 main:1:7"]);
    let sources = Sources::new();
    assert_eq!(tokens(switching::Lexer::new("?ab", &sources)), [("ab", 1)]);
    let error = switching::Lexer::new("$", &sources).next().unwrap().unwrap_err();
    assert!(error.to_string().contains("from_source"), "{error}");
}

#[test]
fn what_is_emitted_and_reported_comes_in_order() {
    let cases = [
        ("1234 5", "error: too large 0..4, 1234 0..4, 5 5..6"),
        ("<<1", "< 0..1, < 1..2, 1 2..3"),
        (" ?", "first 1..2, error: second 0..0, error: third 1..2"),
        (" \"ab\"1", "string 1..5, 1 5..6"),
        ("#1", "error: unput has more than 4 MiB of text waiting 0..1"),
    ];
    for (text, expected) in cases {
        assert_eq!(trace(queued::Lexer::new(text)), expected);
    }
    assert_eq!(trace(queued::Lexer::from_reader(Chunks(b"<<1", 1))), cases[1].1);
}

#[test]
fn readers_are_included_and_an_end_rule_goes_through_a_list() {
    let mut lexer = queued::Lexer::from_reader(Chunks(b"7+8", 1));
    lexer.files = vec!["4", "3"];
    assert_eq!(tokens(lexer), ["7", "1", "2", "8", "3", "4"]);
}

#[test]
fn a_clone_has_what_waits() {
    let sources = Sources::new();
    let mut lexer = switching::Lexer::from_source(sources.add("", "@open;\" $"), &sources);
    lexer.next();
    assert_eq!(tokens(lexer.clone()), [("in", 0), ("néw", 1)]);
    assert_eq!(tokens(lexer).len(), 2);
}

#[test]
fn a_restart_keeps_the_condition_and_the_locals() {
    let mut lexer = queued::Lexer::new(" \"a");
    assert_eq!(trace(&mut lexer), "");
    lexer.yyrestart("bc\"1");
    assert_eq!(trace(&mut lexer), "string 1..3, 1 3..4");
}

#[test]
fn a_spec_keeps_its_own_functions() {
    assert_eq!(
        tokens(own_names::Lexer::new("eupm")),
        ["own error", "own u", "own pop", "own method"]
    );
}

#[test]
fn places_are_those_that_counting_finds() {
    let mut random = Random::new(3);
    let sources = Sources::new();
    for index in 0..40 {
        let pieces = ["a", "é", "😀", "\n", "\r\n", &"x".repeat(200)];
        let text: String = (0..random.below(30)).map(|_| *random.pick(&pieces)).collect();
        let (start, lines) = (sources.add(index, &*text).span().start, Lines::new(&text));
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            let (last, line) =
                (text[..at].rsplit('\n').next().unwrap(), text[..at].split('\n').count());
            let (place, column) = (lines.locate(at), last.chars().count() + 1);
            assert_eq!(
                (place.line, place.column, place.utf16_column),
                (line, column, last.encode_utf16().count() + 1)
            );
            assert_eq!(sources.locate(start + at).to_string(), format!("{index}:{line}:{column}"));
        }
    }
}
