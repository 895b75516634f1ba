//! Messages, and the quick fixes that make them go.

use serde_json::{Value, json};

use crate::client::Client;
use crate::{GRAMMAR, SCANNER};

/// The diagnostics once the conflicts are explained.
fn explained(client: &mut Client) -> Vec<Value> {
    loop {
        let found = client.diagnostics();
        let is_count = |one: &Value| one["message"].as_str().unwrap().contains("declare `%expect");
        if found.is_empty() || !found.iter().all(is_count) {
            return found;
        }
    }
}

/// The text after the first quick fix at `marked`, which must leave nothing to report.
fn fixed(name: &str, text: &str, marked: &str) -> String {
    let mut client = Client::new();
    client.open(name, text);
    assert_ne!(explained(&mut client), [] as [Value; 0]);
    let fixes = client.ask("codeAction", name, marked, json!({}));
    client.apply(&fixes[0]["edit"]);
    assert_eq!(client.diagnostics(), [] as [Value; 0], "{}", client.texts[name]);
    client.texts[name].clone()
}

#[test]
fn good_specs_have_none_whether_rust_or_c() {
    let c_grammar = "%{\n#include <stdio.h>\n%}\n%union { int n; }\n%token <n> N\n%%\ns: N { printf(\"%d\", (int) $1); };";
    let c_scanner = "%option noyywrap\n%x S\n%%\n'  { char c = '\\''; BEGIN S; }\n<S>[\\200-\\377] return *yytext;\n";
    let mut client = Client::new();
    for (name, text) in
        [("a.y", GRAMMAR), ("a.l", SCANNER), ("c.yy", c_grammar), ("c.l", c_scanner)]
    {
        client.open(name, text);
        assert_eq!(client.diagnostics(), [] as [Value; 0], "{name}");
    }
}

#[test]
fn a_conflict_comes_with_its_example_and_both_derivations() {
    let mut client = Client::new();
    client.open("a.y", "%token N\n%%\ne: e '+' e | N ;\n");
    let found = explained(&mut client);
    let conflict =
        found.iter().find(|one| client.show("a.y", &one["range"]) == "3:e '+' e").unwrap();
    let message = conflict["message"].as_str().unwrap();
    for part in
        ["Example:    e '+' e • '+' e", "Shifting '+'", "Reducing `e: e '+' e`", "%left '+'"]
    {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn each_fix_of_a_conflict_keeps_the_actions_and_the_line_ends() {
    let crlf = GRAMMAR.replace("%left '+'\n%left '*'\n", "").replace('\n', "\r\n");
    assert_eq!(fixed("a.y", &crlf, "expr ^'+' expr"), GRAMMAR.replace('\n', "\r\n"));

    let early =
        "%token <u8> A B\n%%\ns: A <u8>{ 7 }[m] B '=' { drop(($2, $3, $m)); }\n | A B ';' ;\n";
    let late =
        "%token <u8> A B\n%%\ns: A B <u8>{ 7 }[m] '=' { drop(($3, $2, $m)); }\n | A B ';' ;\n";
    assert_eq!(fixed("a.y", early, "{ ^7 }"), late);

    let merged = "%define lr.type lalr\n%%\ns: 'a' x 'a' | 'b' x 'b' | 'a' y 'b' | 'b' y 'a' ;\nx: 'c' ;\ny: 'c' ;\n";
    assert_eq!(fixed("a.y", merged, "x: ^'c'"), merged.replace("lalr", "ielr"));
}

#[test]
fn a_misspelled_name_is_a_quick_fix() {
    let cases = [
        ("a.y", GRAMMAR, "NAME '='", "^NAEM '='"),
        ("a.y", GRAMMAR, "$value)", "$^valeu)"),
        ("a.y", GRAMMAR, "%left '*'", "%^lefft '*'"),
        ("a.l", SCANNER, "{number} ", "{^numbr} "),
        ("a.l", SCANNER, "<NAME>", "<^NAEM>"),
        ("a.l", SCANNER, "%token-type", "%^token-typ"),
    ];
    for (name, text, right, wrong) in cases {
        assert_eq!(fixed(name, &text.replace(right, &wrong.replace('^', "")), wrong), text);
    }
}

#[test]
fn columns_are_in_utf16_also_after_a_byte_order_mark() {
    let mut client = Client::new();
    client.open("é b.y", "\u{feff}/* 😀é */ %tokn A\r\n%%\r\ns: /* 😀 */ 'a' { $5 } ;\r\n");
    let found = client.diagnostics();
    assert_eq!(client.show("é b.y", &found[0]["range"]), "1:%tokn");
    let fixes = client.ask("codeAction", "é b.y", "%^tokn", json!({}));
    client.apply(&fixes[0]["edit"]);
    let found = client.diagnostics();
    assert!(found.iter().any(|one| client.show("é b.y", &one["range"]) == "3:$5"), "{found:?}");
}
