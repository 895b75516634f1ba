//! Input from memory and from readers: faults, waiting, and inputs that are large or hostile.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::{Chunks, scanner, tokens, trace};

scanner!(linear, "specs/scanners/linear.l");
scanner!(shapes, "specs/scanners/shapes.l");

/// A reader that gives each of its results once, and must not be asked for more.
struct Script(VecDeque<io::Result<&'static [u8]>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().expect("the scanner waits for input that it does not need")?.read(buffer)
    }
}

fn scripted<const N: usize>(results: [io::Result<&'static [u8]>; N]) -> Script {
    Script(results.into())
}

#[test]
fn a_certain_token_comes_without_another_read() {
    let mut lexer = shapes::Lexer::from_reader(scripted([Ok(b"ab;"), Ok(b"\"x\"")]));
    assert_eq!(tokens(lexer.by_ref().take(3)), [7, 14, 8]);
}

#[test]
fn an_interrupted_read_is_retried_and_the_end_is_read_once() {
    let mut lexer = shapes::Lexer::from_reader(scripted([
        Ok(b"a"),
        Err(ErrorKind::Interrupted.into()),
        Ok(b"b"),
        Ok(b""),
    ]));
    assert_eq!(trace(&mut lexer), "7 0..2");
    assert!(lexer.next().is_none());
}

#[test]
fn a_failed_read_is_an_error_at_its_offset_and_no_half_token() {
    let lexer = shapes::Lexer::from_reader(scripted([Ok(b"a;12"), Err(io::Error::other("gone"))]));
    assert_eq!(trace(lexer), "7 0..1, 14 1..2, error: I/O error at byte 4: gone 4..4");
}

#[test]
fn invalid_utf8_is_an_error_at_its_offset_however_it_is_cut() {
    let expected = "7 0..2, error: invalid UTF-8 at byte 2 2..3, 16 3..5, error: invalid UTF-8 at byte 5 5..7, \
                    16 7..9, error: invalid UTF-8 at byte 9 9..12";
    for size in 1..14 {
        let reader = Chunks(b"ab\xff\xce\xb1\xe2\x82\xce\xb2\xf0\x9f\x98", size);
        assert_eq!(trace(shapes::Lexer::from_reader(reader)), expected, "reads of {size}");
    }
}

#[test]
fn generated_shortcuts_agree_with_the_plain_tables() {
    let source = Source::new("shapes.l", include_str!("../../specs/scanners/shapes.l"));
    let plain = rlex::inspect::Scanner::load_with_layout(
        &source,
        false,
        rlex::inspect::Layout::Plain,
        false,
    )
    .0
    .unwrap();
    let pieces: Vec<&str> = "select|SET|ſet|Current_Timestamp|abcdefghijklmnop|se|L|\"|\"|'|'|\\|12|.|/*|*/|*|#if|#else|@end|@e|-|>|+|;| | |\n|αβ|é|_".split('|').collect();
    let mut random = Random::new(1);
    for _ in 0..200 {
        let text: String = (0..100).map(|_| *random.pick(&pieces)).collect();
        let matches = plain.scan(text.as_bytes()).map(Result::unwrap);
        let expected: Vec<_> = matches
            .map(|found| (found.rule.map(|rule| plain.rules[rule].line), found.span))
            .collect();
        let flat = |item: Result<_, ryacc_runtime::Error>| {
            item.map_or_else(|error| (None, error.span()), |(line, span)| (Some(line), span))
        };
        assert_eq!(shapes::Lexer::new(&text).map(flat).collect::<Vec<_>>(), expected, "{text:?}");
        let reader = Chunks(text.as_bytes(), 1 + random.below(70));
        assert_eq!(
            shapes::Lexer::from_reader(reader).map(flat).collect::<Vec<_>>(),
            expected,
            "{text:?}"
        );
    }
}

#[test]
fn huge_tokens_and_long_skips_need_no_stack() {
    let text = format!("\"{}\"{}a", "x".repeat(1 << 20), " ".repeat(1_000_000));
    assert_eq!(tokens(linear::Lexer::new(&text)), [6, 1]);
    assert_eq!(tokens(linear::Lexer::from_reader(text.as_bytes())), [6, 1]);
}

// In quadratic time, none of the next tests would end within hours.

#[test]
fn a_million_failed_searches_take_linear_time() {
    assert_eq!(tokens(linear::Lexer::new(&"a".repeat(1_000_000))), vec![1; 1_000_000]);
}

#[test]
fn a_reader_keeps_the_time_linear() {
    let text = "a".repeat(300_000);
    assert_eq!(tokens(linear::Lexer::from_reader(Chunks(text.as_bytes(), 1))), vec![1; 300_000]);
}

#[test]
fn a_shared_trailing_context_takes_linear_time() {
    for (letter, last, rule) in [("c", "d", 3), ("e", "g", 4)] {
        let expected = [vec![rule; 200_000], vec![5]].concat();
        assert_eq!(tokens(linear::Lexer::new(&(letter.repeat(200_000) + last))), expected);
    }
}

scanner!(unfinished, "specs/scanners/unfinished.l");

#[test]
fn an_error_is_incomplete_where_more_input_could_finish_the_token() {
    let cases = [
        ("\"ab", true),
        ("1/", true),
        ("/* a", true),
        ("\"ab\n", false),
        ("?", false),
        ("999", false),
    ];
    for (text, is_incomplete) in cases {
        let error = unfinished::Lexer::new(text).find_map(Result::err).unwrap();
        let read = unfinished::Lexer::from_reader(Chunks(text.as_bytes(), 1))
            .find_map(Result::err)
            .unwrap();
        assert_eq!([error.is_incomplete(), read.is_incomplete()], [is_incomplete; 2], "{text}");
    }
}
