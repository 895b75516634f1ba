//! Messages, automatic repair and the push parser.

use ryacc_runtime::{ErrorKind, Span};

use crate::include_spec;

include_spec!(statements, "specs/parsers/statements.y");
include_spec!(lexer, "specs/parsers/statements.l");

/// The actions run and the errors reported, in order, and whether the parse came to its end.
fn repaired(text: &str) -> (Vec<String>, Vec<String>, bool) {
    let (mut done, mut errors) = (Vec::new(), Vec::new());
    let result = statements::parse_recovering(lexer::Lexer::new(text), &mut done, |error| {
        errors.push(format!("{}: {error}", error.span().start))
    });
    (done, errors, result.is_some())
}

#[test]
fn an_error_shows_its_line_and_all_that_could_come() {
    let text = "print 1;\n\tx = (2 y";
    let error = statements::parse(lexer::Lexer::new(&text.replace('\t', " ")), &mut Vec::new())
        .unwrap_err();
    assert_eq!(
        error.render("in.txt", text),
        "in.txt:2:9: syntax error: unexpected name, expected '+' or ')'\n\tx = (2 y\n\t       ^"
    );
    assert!(matches!(error.kind(), ErrorKind::Syntax { found, .. } if found == "name"));
}

#[test]
fn a_character_that_the_grammar_lacks_is_a_syntax_error() {
    let error = statements::parse(lexer::Lexer::new("print -"), &mut Vec::new()).unwrap_err();
    assert_eq!(error.to_string(), "syntax error: unexpected '-', expected number or '('");
}

#[test]
fn repair_says_what_it_did_and_goes_on_with_the_actions() {
    let cases: [(&str, &[&str], &[&str]); 6] = [
        ("x = 1\nprint 2;", &["x = 1", "print 2"], &["5: syntax error: missing ';'"]),
        ("print ((1 + 2", &["print 3"], &["13: syntax error: missing ')' ')' ';'"]),
        (
            "print 1);",
            &["print 1"],
            &["7: syntax error: unexpected ')', expected ';' or '+'; ignored ')'"],
        ),
        ("print 5 + ;", &["print 5"], &["9: syntax error: missing number"]),
        // A name has no stand-in, so none is made up.
        (
            "= 1; print 2;",
            &["print 1", "print 2"],
            &[
                "0: syntax error: unexpected '=', expected end of file, name or print; inserted print, ignored '='",
            ],
        ),
        (
            "print 1 ? ; x 2;",
            &["print 1", "x = 2"],
            &["8: unexpected character '?'", "13: syntax error: missing '='"],
        ),
    ];
    for (text, done, errors) in cases {
        let found = repaired(text);
        assert!(found.0 == done && found.1 == errors && found.2, "{text}: {found:?}");
    }
}

#[test]
fn past_its_budget_repair_skips_input() {
    let (done, errors, ended) = repaired(&format!("print 1; {} print 2;", "= ".repeat(300)));
    assert!(done == ["print 1", "print 2"] && ended, "{done:?}");
    assert!(errors.len() == 1 && errors[0].ends_with("skipped part of the input"), "{errors:?}");
}

#[test]
fn an_actions_error_and_too_much_depth_end_a_repairing_parse() {
    assert_eq!(
        repaired("print 4000000000 + 4000000000; print 1;"),
        (vec![], vec!["6: overflow".to_owned()], false)
    );
    assert_eq!(
        repaired(&format!("print {}", "(".repeat(300))).1,
        ["204: the input is nested more than 200 deep"]
    );
}

#[test]
fn the_push_parser_acts_as_soon_as_it_can_and_stops_at_an_error() {
    let mut done = Vec::new();
    let mut parser = statements::Parser::new(&mut done);
    lexer::Lexer::new("x = 1 + 2;")
        .flatten()
        .for_each(|(token, span)| parser.push(token, span).unwrap());
    drop(parser);
    assert_eq!(done, ["x = 3"]);

    let mut parser = statements::Parser::new(&mut done);
    parser.push(statements::Token::PRINT, Span::new(0, 5)).unwrap();
    assert_eq!(parser.finish().unwrap_err().span(), Span::new(5, 5));

    let mut parser = statements::Parser::new(&mut done);
    assert_eq!(
        parser.push(';'.into(), Span::new(0, 1)).unwrap_err().expected(),
        ["end of file", "name", "print"]
    );
    assert!(matches!(parser.finish().unwrap_err().kind(), ErrorKind::Aborted));
}
