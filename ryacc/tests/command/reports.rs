//! `-v`, `-g`, `--sets` and `--json`, against the textbook's values.

use serde_json::json;

use crate::{DANGLING_ELSE, EXPRESSIONS, Folder};

/// The rows of the tables of `--sets`, without padding.
fn rows(text: &str) -> Vec<String> {
    text.lines()
        .filter(|line| line.contains('|') && !line.starts_with("Nonterminal"))
        .map(|line| line.split('|').map(str::trim).collect::<Vec<_>>().join("|"))
        .collect()
}

#[test]
fn first_follow_and_the_ll1_table_are_the_textbooks() {
    let run = Folder::new("%token ID\n%%\ne: t e2;\ne2: '+' t e2 | %empty;\nt: f t2;\nt2: '*' f t2 | %empty;\nf: '(' e ')' | ID;").run("a.y --sets");
    let sets = [
        "e|no|ID '('|$end ')'",
        "e2|yes|'+'|$end ')'",
        "t|no|ID '('|$end '+' ')'",
        "t2|yes|'*'|$end '+' ')'",
        "f|no|ID '('|$end '+' '*' ')'",
    ];
    let table = [
        "e|ID '('|e: t e2",
        "e2|'+'|e2: '+' t e2",
        "e2|$end ')'|e2: %empty",
        "t|ID '('|t: f t2",
        "t2|'*'|t2: '*' f t2",
        "t2|$end '+' ')'|t2: %empty",
        "f|'('|f: '(' e ')'",
        "f|ID|f: ID",
    ];
    assert_eq!(rows(&run.out), [&sets[..], &table].concat());
    assert!(run.out.ends_with("The grammar is LL(1).\n"));
}

#[test]
fn sets_say_why_a_grammar_is_not_ll1() {
    let out = Folder::new(EXPRESSIONS).run("a.y --sets").out;
    assert_eq!(
        rows(&out)[..3],
        [
            "e|no|ID '('|$end '+' ')'",
            "t|no|ID '('|$end '+' '*' ')'",
            "f|no|ID '('|$end '+' '*' ')'"
        ]
    );
    assert!(out.contains("`e` is left-recursive, by `e: e '+' t`"));
    assert!(
        Folder::new(DANGLING_ELSE)
            .run("a.y --sets")
            .out
            .contains("can both start with IF (FIRST/FIRST)")
    );
    assert!(
        Folder::new("%%\ns: a 'x';\na: 'x' | %empty;")
            .run("a.y --sets")
            .out
            .contains("(FIRST/FOLLOW)")
    );
}

/// The textbook's table, in its numbering, with `$end` shifted for its `acc`.
const SLR_TABLE: [&str; 12] = [
    "ID s5, '(' s4, e s1, t s2, f s3",
    "$end s12, '+' s6",
    "'*' s7, $end r2, '+' r2, ')' r2",
    "$end r4, '+' r4, '*' r4, ')' r4",
    "ID s5, '(' s4, e s8, t s2, f s3",
    "$end r6, '+' r6, '*' r6, ')' r6",
    "ID s5, '(' s4, t s9, f s3",
    "ID s5, '(' s4, f s10",
    "'+' s6, ')' s11",
    "'*' s7, $end r1, '+' r1, ')' r1",
    "$end r3, '+' r3, '*' r3, ')' r3",
    "$end r5, '+' r5, '*' r5, ')' r5",
];

#[test]
fn the_slr_table_is_the_textbooks() {
    // The textbook's number for each of ours.
    const NUMBERS: [usize; 13] = [0, 5, 4, 1, 2, 3, 8, 12, 6, 7, 11, 9, 10];
    let report = Folder::new(EXPRESSIONS).run("a.y --check --lr slr --report-file -").out;
    let states: Vec<&str> = report.split("\nState ").skip(1).collect();
    assert_eq!(states.len(), NUMBERS.len());
    for (state, number) in states.iter().zip(NUMBERS).filter(|(_, number)| *number < 12) {
        let moves = state.lines().filter(|line| line.contains("go to state")).map(|line| {
            let words: Vec<&str> = line.split_whitespace().collect();
            format!("{} s{}", words[0], NUMBERS[words[words.len() - 1].parse::<usize>().unwrap()])
        });
        let reductions = state.lines().filter_map(|line| {
            Some((line.split_whitespace().next()?, line.split_once("•  [")?.1.strip_suffix(']')?))
        });
        let reductions = reductions.flat_map(|(rule, tokens)| {
            tokens.split(", ").map(move |token| format!("{token} r{rule}"))
        });
        assert_eq!(
            moves.chain(reductions).collect::<Vec<_>>().join(", "),
            SLR_TABLE[number],
            "{state}"
        );
    }
}

#[test]
fn the_report_shows_how_each_conflict_came_out() {
    let report = Folder::new("%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | e '?' | 'n';")
        .run("a.y --check --report-file -")
        .out;
    insta::assert_snapshot!(report);
}

#[test]
fn the_dangling_else_as_json() {
    let summary = &Folder::new(DANGLING_ELSE).run("a.y --check --json").json()[0];
    let stmt = |line: usize, children: serde_json::Value| json!({"symbol": "stmt", "line": line, "children": children});
    let derivations = [
        stmt(3, json!(["IF", stmt(4, json!(["IF", "stmt", "•", "ELSE", "stmt"]))])),
        stmt(4, json!(["IF", stmt(3, json!(["IF", "stmt", "•"])), "ELSE", "stmt"])),
    ];
    let conflict = json!({"state": 4, "token": "ELSE", "kind": "shift/reduce", "ambiguous": true, "derivations": derivations});
    assert_eq!(
        *summary,
        json!({"states": 8, "shift_reduce": 1, "reduce_reduce": 0, "conflicts": [conflict]})
    );
}

#[test]
fn names_stay_text_in_a_graph() {
    let graph = Folder::new("%token A \"\\\"]; x -> y [\\\\N\"\n%%\ns: A;")
        .run("a.y --check --graph=-")
        .out;
    assert!(graph.contains(r#"0 -> 1 [label="\"\\\"]; x -> y [\\\\N\""];"#), "{graph}");
}

#[test]
fn a_long_label_is_split_for_graphviz() {
    let tokens: Vec<String> = (0..1500).map(|number| format!("TOKEN_NUMBER_{number}")).collect();
    let grammar = format!(
        "%token {}\n%%\ns: a t; a: 'x' | 'x' 'y'; t: {};",
        tokens.join(" "),
        tokens.join("|")
    );
    let graph = Folder::new(grammar).run("a.y --check --graph=-").out;
    assert!(graph.split(['"', '\\']).all(|run| run.len() < 16_000));
    assert!(graph.replace("\" + \"", "").contains(&tokens.join(" ")));
}

/// Each status is bison's.
#[test]
fn expectations_apply_as_in_bison() {
    let rule = |body: &str| format!("%expect 1\n%%\ns: {body} | 'a' 'b' 'c';");
    let grammars = [
        (rule("'a' %expect 1 {} 'b'"), 0),
        (rule("%expect 1 'a' {} 'b'"), 0),
        (rule("'a' {} %expect 1 'b' %expect 0 {}"), 0),
        (rule("'a' {} 'b' %expect 1"), 1),
        (rule("'a' %expect 2 {} 'b'"), 1),
        (format!("%expect-rr 0\n{DANGLING_ELSE}"), 0),
        ("%expect 0\n%%\ns: a | b; a: 'x'; b: 'x';".to_owned(), 1),
    ];
    for (grammar, status) in grammars {
        assert_eq!(Folder::new(&grammar).run("a.y --check").status, status, "{grammar}");
    }
}

#[test]
fn only_a_consistent_state_has_a_default_reduction_when_that_is_asked_for() {
    let folder = Folder::new("%%\ns: a | b; a: 'x'; b: 'x';");
    for (setting, has_default) in [("most", true), ("consistent", false)] {
        folder.run(&format!("a.y -v -Dlr.default-reduction={setting}"));
        assert_eq!(
            folder.read("parser.output").contains("$default  reduce using rule 3"),
            has_default
        );
    }
}
