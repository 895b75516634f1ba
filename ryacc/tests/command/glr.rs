//! `%glr-parser` in the command: trying a grammar, the reports, and what is refused.

use serde_json::json;

use crate::Folder;

const TWO_AHEAD: &str =
    "%token X Y\n%%\ns: a xs 'a' | b xs 'b';\na: Y | a Y;\nb: Y | b Y;\nxs: X | xs X;\n";

fn statements(first: &str, second: &str) -> Folder {
    Folder::new(format!(
        "%glr-parser\n%token X\n%%\ns: a ';' {first} | b ';' {second};\na: X;\nb: X;\n"
    ))
}

/// The report on one line.
fn report(folder: &Folder) -> String {
    folder.run("a.y --check --ignore-actions").err.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn sentences_and_files_are_parsed_with_all_stacks() {
    let folder = Folder::new(format!("%glr-parser\n{TWO_AHEAD}"))
        .with("in", "Y X X b\nY X\n")
        .with("a.l", "%%\nX return X;\nY return Y;\n[ab] return yytext[0];\n")
        .with("text", "YXb");
    assert_eq!(
        folder.run("a.y --sentences in --json").json(),
        [
            json!({"accepted": true, "reductions": ["b", "xs", "xs", "s"]}),
            json!({"accepted": false, "error_at": 2, "expected": ["X", "'a'", "'b'"]}),
        ]
    );
    assert!(folder.run("a.y --sentences in -t").out.contains("split at X\nreduce b: Y"));
    assert!(folder.run("a.y --parse text --lexer a.l").out.starts_with("s\n  b\n"));
}

#[test]
fn an_ambiguous_sentence_shows_both_readings() {
    let run = |folder: Folder| {
        folder.with("in", "X ;\n").run("a.y --sentences in --json").json().remove(0)
    };
    assert_eq!(
        run(statements("", ""))["ambiguous"],
        json!({"symbol": "s", "readings": ["b(X) ';'", "a(X) ';'"]})
    );
    assert_eq!(run(statements("%dprec 2", "%dprec 1"))["reductions"], json!(["a", "s"]));
    assert_eq!(run(statements("%merge <f>", "%merge <f>"))["accepted"], true);
}

#[test]
fn a_report_says_what_settles_an_ambiguity() {
    let cases = [
        ("", "", None),
        ("%dprec 1", "", None),
        ("%dprec 1", "%dprec 1", None),
        ("%merge <f>", "%merge <g>", None),
        ("%dprec 1", "%dprec 2", Some("%dprec")),
        ("%merge <f>", "%merge <f>", Some("%merge")),
    ];
    for (first, second, settled_by) in cases {
        let (folder, words) =
            (statements(first, second), settled_by.map(|by| format!("`{by}` settles it.")));
        let words = words.unwrap_or("give `s: a ';'` and `s: b ';'` each its own `%dprec`".into());
        assert!(report(&folder).contains(&words), "{}", report(&folder));
        assert!(!report(&folder).contains("useless"));
        let conflict = &folder.run("a.y --check --json").json()[0]["conflicts"][0];
        assert_eq!(conflict.get("settled_by"), Some(&json!(settled_by)));
        let is_accepted = folder.with("in", "X ;\n").run("a.y --sentences in").status == 0;
        assert_eq!(is_accepted, settled_by.is_some());
    }
}

#[test]
fn a_conflict_with_no_ambiguity_and_no_fix_points_to_glr() {
    assert!(report(&Folder::new(TWO_AHEAD)).contains("With `%glr-parser`"));
    assert!(!report(&Folder::new("%%\ne: e '+' e | 'x';")).contains("glr"));
    assert!(!report(&Folder::new("%%\ns: a 'x' 'a' | b 'x' 'b'; a: 'y'; b: 'y';")).contains("glr"));
}

#[test]
fn what_cannot_be_combined_is_refused_by_name() {
    let cases = [
        ("%define api.push-pull both\n%%\ns: 'a';", "2:9", "`api.push-pull` cannot be combined"),
        ("%define parse.repair true\n%%\ns: 'a';", "2:9", "`parse.repair` cannot be combined"),
        ("%message \"no\" {'a' 'a'}\n%%\ns: 'a';", "2:15", "`%message` cannot be combined"),
        (
            "%inline t\n%%\ns: t;\nt: 'a' %dprec 1;",
            "5:8",
            "`%dprec` cannot be combined with `%inline`",
        ),
        (
            "%token <u8> A\n%%\ns: A t %merge <f>;\nt: A { $0; };",
            "5:8",
            "`$0` cannot be combined with `%merge`",
        ),
        ("%%\ns: t | 'a';\nt: s;", "3:4", "`s` derives just itself"),
        ("%%\ns: 'a' %dprec 0;", "3:8", "a number from 1"),
        ("%%\ns: 'a' %dprec 1 %dprec 2;", "3:17", "only one `%dprec`"),
        ("%%\ns: 'a' %merge f;", "3:15", "`%merge <function>`"),
        ("%%\ns: 'a' %merge <f g>;", "3:18", "error"),
        ("%%\ns: 'a' %?{ };", "3:10", "no condition"),
        ("%%\ns: 'a' %?{ YYABORT };", "3:12", "cannot control the parser"),
        ("%dprec 1\n%%\ns: 'a';", "2:1", "belongs inside a rule"),
    ];
    for (grammar, place, message) in cases {
        let run = Folder::new(format!("%glr-parser\n{grammar}")).run("a.y");
        assert!(
            run.status == 1
                && run.err.contains(message)
                && run.err.contains(&format!("a.y:{place}")),
            "{}",
            run.err
        );
    }
    assert!(
        statements("", "")
            .run("a.y --list-errors")
            .err
            .contains("--list-errors cannot be combined")
    );
    assert!(
        Folder::new("%%\ns: 'a' %dprec 1;")
            .run("a.y")
            .err
            .contains("warning: `%dprec` affects only GLR")
    );
}

#[test]
fn only_a_glr_parser_carries_the_code_for_it() {
    let has_graph =
        |grammar: &str| Folder::new(grammar).run("a.y --standalone -o -").out.contains("mod glr");
    assert!(has_graph(&format!("%glr-parser\n{TWO_AHEAD}")) && !has_graph(TWO_AHEAD));
}
