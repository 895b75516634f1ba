//! Recovery through `error` rules: the same steps as bison, no value lost, and always an end.

use std::cell::RefCell;
use std::process::Command;
use std::rc::Rc;

use ryacc_runtime::{Error, Span};
use ryacc_support::random::Random;

use crate::{include_spec, tokens};

include_spec!(grammar, "specs/parsers/recovery.y");
include_spec!(drops, "specs/parsers/drops.y");
include_spec!(endless, "specs/parsers/endless.y");

fn note(log: &mut String, action: u32) {
    *log += &format!("{action} ");
}

/// The actions and errors of one parse, where `?` stands for a scanner's error.
fn trace(text: &str) -> String {
    let (mut log, errors) = (String::new(), RefCell::new(Vec::new()));
    let tokens = text.chars().enumerate().map(|(at, character)| match character {
        '?' => Err(Error::<ryacc_runtime::BoxError>::custom(Span::new(at, at + 1), "scanner")),
        _ => Ok((character.into(), Span::new(at, at + 1))),
    });
    let accepted = grammar::parse_recovering(tokens, &mut log, |error| {
        errors.borrow_mut().push(error.span().start)
    });
    format!("{log}errors {:?} {}", errors.borrow(), accepted.is_some())
}

#[test]
fn three_tokens_pass_before_the_next_message() {
    assert_eq!(trace("(+)+;n;"), "1 19 11 2 13 4 2 errors [1] true");
    assert_eq!(trace("(+)+n+;"), "1 19 13 15 11 2 errors [1, 6] true");
}

const C_PROLOGUE: &str = r#"
#include <stdio.h>
#include <string.h>
static char line[999], errors[9999];
static int at, last, steps;
static int yylex(void);
static void yyerror(const char *message) { sprintf(errors + strlen(errors), "%s%d", *errors ? ", " : "", last); }
#define note(log, action) do { printf("%d ", action); if (++steps > 500) { printf("LOOPS "); YYABORT; } } while (0)
"#;
const C_EPILOGUE: &str = r#"
%%
static int yylex(void) {
    last = at;
    if (line[at] == '\n') return 0;
    if (line[at++] != '?') return line[last];
    yyerror("");
    return YYerror;
}
int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        at = steps = *errors = 0;
        int failed = yyparse();
        printf("errors [%s] %s\n", errors, failed ? "false" : "true");
    }
}
"#;

#[test]
#[ignore = "needs bison and cc"]
fn the_traces_are_bisons_on_damaged_input() {
    let mut random = Random::new(1);
    let pieces = [
        "n;",
        "n+n*n;",
        "{n;(n<n);}",
        "i(n)n;",
        "[n,-n,(n)];",
        "{i(n){[n];}}",
        "n!;",
        "q;",
        "n+[n+n];",
        "{}",
    ];
    let damaged = |_| {
        let mut text: Vec<u8> =
            (0..=random.below(5)).flat_map(|_| random.pick(&pieces).bytes()).collect();
        for _ in 0..=random.below(4) {
            let at = random.below(text.len() + 1);
            let end = text.len().min(at + random.below(2));
            text.splice(
                at..end,
                (random.below(3) > 0).then(|| *random.pick(b"n;+*<(){}[],-!iq?x")),
            );
        }
        String::from_utf8(text).unwrap()
    };
    let inputs: Vec<String> = (0..8000).map(damaged).collect();

    let folder = tempfile::tempdir().unwrap();
    let spec = include_str!("../../specs/parsers/recovery.y")
        .replace("use super::note;", C_PROLOGUE)
        .replace("%param {log: &mut String}", "");
    std::fs::write(folder.path().join("a.y"), spec + C_EPILOGUE).unwrap();
    std::fs::write(folder.path().join("in"), inputs.join("\n") + "\n").unwrap();
    let run = Command::new("sh")
        .args(["-c", "bison -o a.c a.y && cc -w a.c -o a && ./a < in"])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));

    let traces = String::from_utf8(run.stdout).unwrap();
    let ended: Vec<(&String, &str)> =
        inputs.iter().zip(traces.lines()).filter(|(_, theirs)| !theirs.contains("LOOPS")).collect();
    assert!(ended.iter().filter(|(_, theirs)| !theirs.contains("errors []")).count() > 5000);
    for (input, theirs) in ended {
        assert_eq!(trace(input), theirs, "{input}");
    }
}

/// A value that knows how many of its kind are alive. Safe Rust cannot drop one twice.
pub struct Counted(Rc<()>);

impl Counted {
    fn another(&self) -> Counted {
        Counted(Rc::clone(&self.0))
    }
}

#[test]
fn every_value_is_dropped_whatever_happens() {
    let (mut random, first, mut outcomes) = (Random::new(2), Counted(Rc::new(())), [0; 2]);
    let pieces = [
        "vv;",
        "vv;",
        "(vvv;)",
        "(v(vrvv))",
        "av",
        "evv",
        "fv",
        "rvv",
        "cv;",
        "cv+",
        "cvv",
        "!v",
        "v",
        ";",
        "(v",
    ];
    for _ in 0..3000 {
        let text: String = (0..random.below(6)).map(|_| *random.pick(&pieces)).collect();
        let input = || {
            tokens(&text, |character| (character == 'v').then(|| drops::Token::V(first.another())))
        };
        let mut parser = drops::Parser::new();
        let pushed = input()
            .into_iter()
            .try_for_each(|token| parser.push(token, Span::default()))
            .and_then(|()| parser.finish());
        let results =
            [drops::parse(input()).ok(), pushed.ok(), drops::parse_recovering(input(), drop)];
        assert_eq!(
            Rc::strong_count(&first.0),
            1 + results.iter().flatten().map(Vec::len).sum::<usize>(),
            "{text}"
        );
        assert_eq!(results[0].as_ref().map(Vec::len), results[1].as_ref().map(Vec::len), "{text}");
        outcomes[usize::from(results[2].is_some())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}

#[test]
fn recovery_drops_values_as_it_pops_them() {
    let first = Counted(Rc::new(()));
    let input = tokens("vv; (v (v ; vv;", |character| {
        (character == 'v').then(|| drops::Token::V(first.another()))
    });
    let mut alive_at_the_end = 0;
    let watched = input.into_iter().chain(std::iter::from_fn(|| {
        alive_at_the_end = Rc::strong_count(&first.0) - 1;
        None
    }));
    assert_eq!(drops::parse_recovering(watched, drop).map(|list| list.len()), Some(2));
    assert_eq!(alive_at_the_end, 2);
}

#[test]
fn parsing_ends_on_grammars_that_invite_a_loop() {
    use endless::Token::{A, B};
    let mut messages = 0;
    assert_eq!(endless::parse_again_recovering([A, B, A], |_| messages += 1), Some(()));
    assert_eq!(messages, 3);
    // Precedence makes the parser prefer going round the cycle to shifting `B`.
    assert_eq!(endless::parse_cycle([A, B]).unwrap_err().to_string(), "syntax error: unexpected B");
    assert!(endless::parse_list([A, A]).is_ok() && endless::parse_list([A, B]).is_err());
    assert!(endless::parse_ends([A]).is_err());
}
