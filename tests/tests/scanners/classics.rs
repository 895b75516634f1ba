//! The programs that every book on lex has.

use crate::{Chunks, scanner, tokens, trace};

scanner!(fortran, "specs/scanners/fortran.l");
scanner!(includes, "specs/scanners/includes.l");
scanner!(indents, "specs/scanners/indents.l");
scanner!(line_numbers, "specs/scanners/line_numbers.l");
scanner!(strings, "specs/scanners/strings.l");
scanner!(word_count, "specs/scanners/word_count.l");

#[test]
fn words_are_counted() {
    let mut report = Vec::new();
    word_count::Lexer::from_reader("one größe\n\n\tthree".as_bytes())
        .echo_to(&mut report)
        .run()
        .unwrap();
    assert_eq!(report, b"2 3 17\n");
}

#[test]
fn unmatched_text_counts_toward_yylineno() {
    let mut echoed = Vec::new();
    line_numbers::Lexer::from_reader(Chunks(b"\n\nx", 1)).echo_to(&mut echoed).run().unwrap();
    assert_eq!(echoed, b"\n\n3");
}

#[test]
fn fortran_tells_if_from_an_array() {
    assert_eq!(tokens(fortran::Lexer::new("IF(A(1))GO"))[..2], [("keyword", "IF"), ("name", "A")]);
    assert_eq!(tokens(fortran::Lexer::new("IF(I,J)=3\nIF(I)X"))[0], ("name", "IF"));
}

#[test]
fn strings_are_unescaped_and_comments_nest() {
    let text = r#""a\n\"\101é" /* "no" /* ** / */ "no" */ """#;
    assert_eq!(tokens(strings::Lexer::new(text)), ["a\n\"Aé", ""]);
}

#[test]
fn what_is_left_open_is_one_error() {
    assert_eq!(
        trace(strings::Lexer::new("\"a\n\"b\" \"c")),
        "error: unclosed string 2..3, b 5..6, error: unclosed string 9..9"
    );
    assert_eq!(trace(strings::Lexer::new("/* /* */")), "error: unclosed comment 8..8");
}

#[test]
fn a_second_lexer_scans_an_included_file() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("outer"), "b\n#include inner\ne").unwrap();
    std::fs::write(folder.path().join("inner"), "c d").unwrap();
    assert_eq!(
        tokens(includes::Lexer::new("a\n#include outer\nf", folder.path())),
        ["a", "b", "c", "d", "e", "f"]
    );
}

#[test]
fn every_indent_has_its_dedent() {
    let shown =
        tokens(indents::Lexer::new("a\n  b\n\n    c d\ne\n f\n  g")).into_iter().map(|token| {
            match token {
                indents::Token::Indent => "{".to_owned(),
                indents::Token::Dedent => "}".to_owned(),
                indents::Token::Word(word) => word,
            }
        });
    assert_eq!(shown.collect::<String>(), "a{b{cd}}e{f{g}}");
}
