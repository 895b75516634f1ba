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
    let spec = "%x COMMENT\n%%\na { let x = 1 2; }\nb yyunput('a');\nc yy_scan_string(b);\nd BEGIN COMMENT;\ne BEGIN(COMENT);\nf yymore;\n\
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

#[test]
fn syntax_of_other_dialects_gets_a_warning() {
    let cases = [
        ("lazy", &["a.*?b", "a+?b", "a??b", "a{1,3}?b"][..]),
        ("possessive", &["a*+b", "c++", "a?+b", "a{2,}+"]),
        ("backspace", &[r"\bif", r"if\b", r#""if"\b"#, r"[a-z]+\b", r"\b(a|c)"]),
        (
            "the letter",
            &[r"\Aa", r"a\z", r"a\Z", r"a\B", r"\x{41}", r"\u00e9", r"\pL", r"\e", r"\Qa\E", r"\h"],
        ),
        ("what a group matched", &[r"(a|b)x\1"]),
        ("inside a class", &["[:alpha:]+", "[^:digit:]"]),
        ("no operator", &["[a-z&&[^e]]", "[a-z--[e]]", "[a-c~~b]"]),
        ("do not nest", &["[a-z-[aeiou]]", "[[=a=]]", "[[a-c][0-9]]"]),
        ("start of a line", &["a|^b", "(^|x)a", "a^b"]),
        ("end of a line", &["a$|b", "(a$)", r"a(\n|$)", "a$b"]),
        ("all of its alternatives", &["^a|b", "a|b$"]),
    ];
    for (phrase, patterns) in cases {
        for pattern in patterns {
            let said = messages(&format!("%%\n{pattern} ;\n"), 0);
            assert!(said.contains(phrase), "{pattern}: {said}");
        }
    }
    for pattern in ["a{,3}", "(?<=a)b", "a(?!b)", "(?P<n>a)", "(?i)a"] {
        messages(&format!("%%\n{pattern} ;\n"), 1);
    }
}

#[test]
fn flexs_own_idioms_get_none() {
    let patterns = [
        r"\b",
        r"[ \b]x",
        r#""\b"x"#,
        r".\b.",
        "a{2}?b",
        "(a+)?b",
        "{D}?x",
        r#"a*"?""#,
        r"a+\+",
        r"\1",
        "$[0-9]+",
        "([a-z]|$)+",
        "^(a|b)$",
        "[[:alpha:]]",
        "[][]",
        "[[(][])]",
        r"[^\[a]]",
        "[+--]",
        "[--/]",
        "[a&&]",
        "[:;:]",
        "[$^]",
        r"\<a\>",
    ];
    for pattern in patterns {
        assert_eq!(messages(&format!("D [0-9]+\n%%\n{pattern} ;\n#{{D}} ;\n"), 0), "", "{pattern}");
    }
}

#[test]
fn an_action_that_seems_to_go_on_gets_a_warning() {
    let said =
        |rules: &str| Folder::with_spec(format!("%x A\n%%\n{rules}\n")).rlex("--check a.l").err;
    for rules in [
        "a if x { f(); }\n  else { g(); }",
        "a yytext\n  .len()",
        "a\n  return 1;",
        "a f();\n  g();",
        "<A>{\n  a f();\n    count += 1;\n}",
    ] {
        assert!(said(rules).contains("a rule of its own"), "{rules}");
    }
    for rules in [
        "<A>{\n  if f();\n  else g();\n}",
        "a f();\n<A>{\n  else g();\n}",
        "if |\n  else g();",
        "a f();\n  b g();",
    ] {
        assert!(!said(rules).contains("a rule of its own"), "{rules}");
    }
}
