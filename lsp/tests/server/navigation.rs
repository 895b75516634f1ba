//! Definition, references, rename, hover, completion and structure.

use serde_json::{Value, json};

use crate::client::Client;
use crate::{GRAMMAR, SCANNER};

fn both() -> Client {
    let mut client = Client::new();
    client.open("calc.y", GRAMMAR);
    client.open("calc.l", SCANNER);
    client
}

fn find(client: &mut Client, method: &str, name: &str, marked: &str) -> Vec<String> {
    let found = client.ask(method, name, marked, json!({}));
    client.locations(&found)
}

#[test]
fn each_kind_of_name_leads_to_its_definition() {
    let mut client = both();
    let cases = [
        ("calc.y", "'(' ex^pr", "calc.y:11:expr"),
        ("calc.y", "expr: \"num^ber\"", "calc.y:1:NUM"),
        ("calc.y", "$^value", "calc.y:8:value"),
        ("calc.y", "{ ^$2 }", "calc.y:14:expr"),
        ("calc.l", "{^number} ", "calc.l:7:number"),
        ("calc.l", "BEGIN(^NAME)", "calc.l:5:NAME"),
        ("calc.l", "^NAME(yytext)", "calc.y:2:NAME"),
    ];
    for (name, marked, expected) in cases {
        assert_eq!(find(&mut client, "definition", name, marked), [expected]);
    }
}

#[test]
fn a_token_is_found_in_a_scanner_that_is_not_open() {
    let mut client = Client::new();
    client.write("calc.l", SCANNER);
    client.write("other.y", "%token NUM\n%%\ns: NUM ;");
    client.write("c.l", "%{\n#include \"c.h\"\n%}\n%%\nx return UNRELATED;\n");
    client.open("calc.y", GRAMMAR);
    let expected = ["calc.y:1:NUM", "calc.y:1:\"number\"", "calc.y:11:\"number\"", "calc.l:9:NUM"];
    assert_eq!(find(&mut client, "references", "calc.y", "^NUM"), expected);
}

#[test]
fn a_rename_changes_every_use_and_nothing_else() {
    let cases = [
        ("calc.y", "^expr: ", GRAMMAR.replace("expr", "new"), SCANNER.to_owned()),
        ("calc.y", "[^value]", GRAMMAR.replace("value", "new"), SCANNER.to_owned()),
        ("calc.l", "::^NUM", GRAMMAR.replace("NUM", "new"), SCANNER.replace("::NUM", "::new")),
        ("calc.y", "^NAME", GRAMMAR.replace("NAME", "new"), SCANNER.replace("NAME(", "new(")),
        (
            "calc.l",
            "<^NAME>",
            GRAMMAR.to_owned(),
            SCANNER.replace("NAME", "new").replace("new(", "NAME("),
        ),
        ("calc.l", "^digit", GRAMMAR.to_owned(), SCANNER.replacen("digit", "new", 3)),
    ];
    for (name, marked, grammar, scanner) in cases {
        let mut client = both();
        let edit = client.ask("rename", name, marked, json!({"newName": "new"}));
        client.apply(&edit);
        assert_eq!((&client.texts["calc.y"], &client.texts["calc.l"]), (&grammar, &scanner));
    }
    for (new, reason) in [("line", "in use"), ("a b", "not a name"), ("error", "in use")] {
        let refusal = both().ask("rename", "calc.y", "^expr: ", json!({"newName": new}));
        assert!(refusal.as_str().unwrap().contains(reason));
    }
}

#[test]
fn a_half_typed_spec_still_has_its_names() {
    for half in ["x: NAME { let a =", "x: NAME \"op", "x: | ( NAME", "/* note", "x: NAME [", "%{"] {
        let mut client = Client::new();
        client.open("a.y", &GRAMMAR.replace("line: ", &format!("{half}\nline: ")));
        assert_eq!(
            find(&mut client, "definition", "a.y", "lines: ^line"),
            ["a.y:9:line"],
            "{half}"
        );
        assert_eq!(find(&mut client, "definition", "a.y", "'(' ^expr"), ["a.y:12:expr"], "{half}");
    }
    for half in ["[a-z  x", "a { if x {", "a  f(\""] {
        let mut client = Client::new();
        client.open("a.l", &SCANNER.replace("%%\n", &format!("%%\n{half}\n")));
        assert_eq!(find(&mut client, "definition", "a.l", "<^NAME>"), ["a.l:5:NAME"], "{half}");
    }
}

#[test]
fn every_prefix_of_a_spec_can_be_asked_about() {
    let mut client = Client::new();
    for (name, text) in [("a.y", GRAMMAR), ("a.l", SCANNER)] {
        for (end, _) in text.char_indices().skip(1).step_by(3) {
            client.open(name, &text[..end]);
            let marked = format!("{}^", &text[..end]);
            for method in [
                "hover",
                "completion",
                "references",
                "documentSymbol",
                "foldingRange",
                "semanticTokens/full",
            ] {
                let answer = client.ask(method, name, &marked, json!({}));
                assert!(!answer.is_string(), "{method} on {marked}: {answer}");
            }
        }
    }
}

#[test]
fn hover_tells_types_sets_and_examples() {
    let mut client = both();
    let cases: [(&str, &str, &[&str]); 6] = [
        (
            "calc.y",
            "^expr: ",
            &[
                "expr: i64",
                "FIRST:      \"number\" '('",
                "FOLLOW:     '+' '*' ';' ')'",
                "Shortest:   \"number\"",
            ],
        ),
        ("calc.y", "expr ^'*'", &["%left, level 2 of 2"]),
        ("calc.y", "^$1, $expr", &["$1 is NAME: &'input str"]),
        ("calc.l", "::^NUM", &["NUM \"number\": i64"]),
        ("calc.l", "\"{dig^it}\"", &["\"{digit}\""]),
        ("calc.l", "^digit", &["digit [0-9]", "\"0\""]),
    ];
    for (name, marked, parts) in cases {
        let hover = client.ask("hover", name, marked, json!({}));
        let text = hover["contents"]["value"].as_str().unwrap();
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    }
}

#[test]
fn each_example_of_a_pattern_is_matched_whole() {
    for pattern in
        ["[a-z]+(-[0-9]{2,3})?", "\\p{Greek}x*|y", "(?i:if)[^a-z\\n]", "a(b|c|d(e|f)+){2}"]
    {
        let mut client = Client::new();
        let spec = format!("%%\n{pattern} ;\n");
        client.open("a.l", &spec);
        let hover = client.ask("hover", "a.l", "%%\n^", json!({}));
        let examples: Vec<&str> =
            hover["contents"]["value"].as_str().unwrap().split('"').skip(1).step_by(2).collect();
        assert!(examples.len() > 3, "{hover}");
        let scanner = rlex::inspect::Scanner::load(&ryacc_support::Source::new("a.l", spec), false)
            .0
            .unwrap();
        for example in examples {
            let first = scanner.scan(example.as_bytes()).next().unwrap().unwrap();
            assert_eq!((first.rule, first.span.end), (Some(0), example.len()), "{example}");
        }
    }
}

#[test]
fn completion_goes_by_the_place() {
    let mut client = both();
    let cases = [
        ("calc.y", "%le^ft", "%precedence", "expr"),
        ("calc.y", "'(' ex^pr", "NAME", "%left"),
        ("calc.y", "$^value", "value", "expr"),
        ("calc.y", "{ ^$2", "yyerrok", "NAME"),
        ("calc.l", "{^number} ", "digit", "NUM"),
        ("calc.l", "<^NAME>", "INITIAL", "NUM"),
        ("calc.l", "Token::^NUM", "NUM", "yytext"),
    ];
    for (name, marked, present, absent) in cases {
        let items = client.ask("completion", name, marked, json!({}));
        let has = |label| items.as_array().unwrap().iter().any(|item| item["label"] == label);
        assert!(has(present) && !has(absent), "{marked}: {items}");
    }
}

#[test]
fn the_outline_folds_and_colours() {
    let mut client = both();
    let outline = client.ask("documentSymbol", "calc.y", "^", json!({}));
    let names: Vec<&Value> = outline.as_array().unwrap().iter().map(|one| &one["name"]).collect();
    assert_eq!(names, ["NUM", "NAME", "'+'", "'*'", "lines", "line", "expr"]);
    let folds = client.ask("foldingRange", "calc.y", "^", json!({}));
    assert_eq!(folds, json!([{"startLine": 7, "endLine": 8}, {"startLine": 10, "endLine": 13}]));

    client.open("a.l", "d [0-9]\n%%\n😀{d}+ ;\n");
    let expected = [
        [0, 0, 1, 3, 1],
        [0, 2, 5, 5, 0],
        [1, 0, 2, 6, 0],
        [1, 0, 3, 5, 0],
        [0, 3, 1, 3, 0],
        [0, 1, 2, 5, 0],
    ];
    assert_eq!(
        client.ask("semanticTokens/full", "a.l", "^", json!({}))["data"],
        json!(expected.concat())
    );
}
