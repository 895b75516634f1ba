//! Names in actions mean what Rust's scopes say, in helpers and macros too.

use ryacc_runtime::scanner::{Input, Reader};

use crate::{Chunks, scanner, tokens, trace};

scanner!(exits, "specs/scanners/exits.l");
scanner!(helpers, "specs/scanners/helpers.l");
scanner!(last_char, "specs/scanners/last_char.l");
scanner!(names, "specs/scanners/names.l");

/// What `helpers.l` yields, echoes and logs, which must be the same from memory and from a reader.
fn helped(text: &str) -> (String, String, Vec<usize>) {
    let (mut echoed, mut log) = (Vec::new(), Vec::new());
    let from_memory = trace(helpers::Lexer::new(text, &mut log).echo_to(&mut echoed));
    for size in [1, 3] {
        let (reader, mut log) = (Chunks(text.as_bytes(), size), Vec::new());
        let lexer = helpers::Lexer::from_reader(reader, &mut log);
        assert_eq!(trace(lexer.echo_to(Vec::new())), from_memory);
    }
    (from_memory, String::from_utf8(echoed).unwrap(), log)
}

#[test]
fn a_helper_moves_in_the_input_and_the_action_sees_it() {
    assert_eq!(helped("aaaaaaaa").0, "aaaa 4 0..4, aa 2 4..6, a 1 6..7, a 1 7..8");
}

#[test]
fn a_helper_reads_on_and_keeps_yytext() {
    assert_eq!(helped(" #größe\n#").0, "#größe after # on 2 1..10, # after # on 2 10..11");
}

#[test]
fn methods_change_the_condition_and_write() {
    let (yielded, echoed, log) = helped("[b!)");
    assert_eq!((&*yielded, &*echoed, &log[..]), ("0 1..2, closed 3..4", "!1", &[1][..]));
}

#[test]
fn a_misuse_in_a_helper_or_a_closure_is_an_error_after_the_action() {
    assert_eq!(helped(")").0, "closed 0..1, error: the stack of start conditions is empty 0..1");
    let error = "error: yyless asks to keep more than was matched";
    assert_eq!(helped("--").0, format!("- 0..1, {error} 0..1, - 1..2, {error} 1..2"));
}

#[test]
fn a_macro_leaves_the_action_or_the_closure_that_calls_it() {
    assert_eq!(helped("?xy(b").0, "None 0..1, <x> 1..2, <y> 2..3, <(> 3..4, 1 4..5");
}

#[test]
fn a_variable_hides_a_condition_only_in_its_scope() {
    use names::Token::{Number, STRING};
    let numbers = [7, 8, 10, 51, 97 + 2 + 1 + 3 + 4, 4, 0, 40, 1 + 2, 6];
    assert_eq!(tokens(names::Lexer::new("abcdefgilm")), numbers.map(Number));
    assert_eq!(
        tokens(names::Lexer::new("njhn0k")),
        [Number(30), STRING, Number(5), Number(11), Number(1)]
    );
}

#[test]
fn variables_last_until_a_token_is_yielded() {
    assert_eq!(tokens(exits::Lexer::new("bcnrbss")), ["5", "2", "1"]);
}

#[test]
fn an_action_returns_an_error_or_from_inside_a_macro() {
    assert_eq!(trace(exits::Lexer::new("eeme")), "error: long 0..2, from a macro 2..3, short 3..4");
}

#[test]
fn the_start_of_a_line_moves_with_yyless_and_goes_with_reject() {
    assert_eq!(tokens(exits::Lexer::new("bxyab")), ["^x", "y", "a", "b"]);
    assert_eq!(tokens(exits::Lexer::new("zyab")), ["y", "a", "b"]);
}

#[test]
fn an_empty_match_runs_for_as_long_as_it_makes_progress() {
    assert_eq!(tokens(exits::Lexer::new("(((;s")), [")", ")", ")", "1"]);
}

#[test]
fn a_format_string_sees_the_line_that_was_set() {
    assert_eq!(tokens(exits::Lexer::new("#")), ["7 7"]);
}

#[test]
fn the_end_of_the_input_cannot_be_rejected_and_yields_one_character() {
    assert_eq!(
        trace(exits::Lexer::new("$")),
        "error: REJECT has no match to reject: the input has ended or changed 1..1"
    );
    assert_eq!(last_char::Lexer::new("a").take(9).count(), 2);
}

#[test]
fn a_scanner_can_be_named_and_cloned() {
    fn open(lexer: &exits::Lexer<'_, impl Input<Text = str>>) -> usize {
        lexer.open
    }
    let mut lexer: exits::Lexer<'static, Reader<&[u8]>> = exits::Lexer::from_reader(&b"((s;s"[..]);
    lexer.next();
    assert_eq!(tokens(lexer.clone()), [")", ")", "1"]);
    assert_eq!((open(&lexer), tokens(lexer).len()), (2, 3));
}
