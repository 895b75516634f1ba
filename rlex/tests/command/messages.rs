//! The wording and the places of errors and warnings. Each spec has several, all found in one run.

use crate::Folder;

fn messages(spec: &str, status: i32) -> String {
    let run = Folder::with_spec(spec).rlex("--check a.l");
    run.says(status, &[]);
    run.err
}

#[test]
fn errors_in_patterns() {
    let rules = [
        "(a b)",
        "a)",
        "a|",
        "*a",
        "[a",
        "[z-a]",
        "[[:letter:]]",
        "\"a",
        "a{3,1}",
        "a{3",
        "{digt}",
        "{loop}",
        "{blank}",
        "{",
        "a/b/c",
        "(a/b)",
        r"\xe9",
        r"\777",
        r"\u{d800}",
        r"\p{Klingon}",
        "(?=a)",
        "a{-}[b]",
        "\t\"世界\"[",
        "<NONE>a",
        "<=",
        "}",
    ];
    let rules: String = rules.map(|rule| format!("{rule} ;\n")).concat();
    insta::assert_snapshot!(messages(
        &format!("digit [0-9]\nloop a{{loop}}\nblank a b\n%%\n{rules}"),
        1
    ));
}

#[test]
fn errors_in_declarations() {
    let spec = "%option noyywarp yywrap caseless=\"a\" main\n%token_type {u8}\n%error-type u8\n%param {a: u8 = 1}\n%local {a: u8}\n%local {b}\n\
                %x A A\nD a\nD b\nE\n#include <stdio.h>\n%{\n#include <stdio.h>\n%}\n%%\n<A>{\na |\n";
    insta::assert_snapshot!(messages(spec, 1));
}

#[test]
fn errors_in_actions() {
    let spec = "%x COMMENT\n%%\na { let x = 1 2; }\nb unput('a');\nc yy_switch_to_buffer(b);\nd BEGIN COMMENT;\ne BEGIN(COMENT);\nf yymore;\n\
                g\n  {\n    f(1, 2);\n  }\nh { if x {\n%%\n";
    insta::assert_snapshot!(messages(spec, 1));
}

#[test]
fn a_spec_needs_its_separator() {
    insta::assert_snapshot!(messages("D a\n", 1));
}

#[test]
fn warnings() {
    let spec = "%option nodefault\nunused a\n%x NEVER EMPTY\n%%\n[a-z]+ ;\nwhile BEGIN(EMPTY);\n[ ]* ;\n\\d+1 ;\n[a]{-}[a] ;\n\
                <NEVER>[\\0-\\x7f] ;\n<<EOF>> ;\n<<EOF>> ;\n";
    insta::assert_snapshot!(messages(spec, 0));
    assert_eq!(messages(&format!("%option nowarn\n{spec}"), 0), "");
}

#[test]
fn a_rule_behind_reject_or_in_another_condition_is_not_hidden() {
    assert_eq!(messages("%x A\n%%\n[a-z] REJECT;\na BEGIN(A);\n^b ;\nb ;\nc ;\n<*>c ;\n", 0), "");
}
