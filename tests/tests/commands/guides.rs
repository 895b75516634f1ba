//! The pages that teach by whole examples: specs, a program, and what that prints.

use crate::Shell;
use crate::mistakes::rustc;
use crate::page::{all_blocks, blocks, code, read, table};

/// Runs the `count` examples of a page. Each ends with the block of what it prints.
fn check(page: &str, count: usize) {
    let (mut shell, mut ran) = (Shell::new(), 0);
    for (language, text) in all_blocks(page) {
        match language {
            "lex" => shell = shell.with("lexer.l", text),
            "yacc" => shell = shell.with("parser.y", text),
            "rust" => shell = shell.with("main.rs", text),
            "text" => {
                let generate = "test ! -e lexer.l || rlex lexer.l; test ! -e parser.y || ryacc -Werror parser.y";
                let run =
                    format!("{generate}; {} -D warnings -A dead_code main.rs; ./main", rustc());
                assert_eq!(shell.output(&run), text);
                (shell, ran) = (Shell::new(), ran + 1);
            }
            _ => {}
        }
    }
    assert_eq!(ran, count);
}

#[test]
fn own_tokens_and_types() {
    check(&read("docs/own-types.md"), 3);
}

#[test]
fn recipes() {
    check(&read("docs/recipes.md"), 10);
}

#[test]
fn glr() {
    let page = read("docs/glr.md");
    check(&page, 3);
    let ([grammar, ..], [command]) = (blocks::<3>(&page, "yacc"), blocks(&page, "console"));
    let (command, shown) = command[2..].split_once('\n').unwrap();
    let shell = Shell::new().with("parser.y", grammar);
    assert_eq!(shell.output(command), shown);
    shell.output("ryacc --standalone parser.y; rustc --edition 2015 --crate-type lib --emit metadata parser.rs");
}

#[test]
fn trees() {
    let page = read("docs/trees.md");
    check(&page, 1);
    let ([scanner], [grammar]) = (blocks(&page, "lex"), blocks(&page, "yacc"));
    let (command, shown) = blocks::<1>(&page, "console")[0][2..].split_once('\n').unwrap();
    let shell = Shell::new().with("lexer.l", scanner).with("parser.y", grammar);
    assert_eq!(shell.output(command), shown);
    shell.output("ryacc --standalone parser.y; rustc --edition 2015 --crate-type lib --emit metadata -D warnings parser.rs");

    let parsed = shell.run("printf 'a=1 #' | ryacc parser.y --lexer lexer.l --parse -");
    assert!(parsed.out.ends_with("    <inserted ';'>\n  skipped text \" \"\n  COMMENT \"#\"\n"));
    assert!(parsed.err.starts_with("<stdin>:1:4: syntax error: missing ';'"), "{}", parsed.err);
    let sentence = "echo 'NAME COMMENT = NUM ;' | ryacc parser.y --json --sentences -";
    assert!(shell.output(sentence).starts_with("{\"accepted\":true"));

    let labels: String = (0..511).map(|number| format!(" 'a'[l{number}]")).collect();
    for (declarations, rules, complaint) in [
        ("%trivia A", "s: A", "the parser needs `A`, so it cannot be trivia"),
        ("%flat t", "s: 'a'", "`t` has no rules, so it cannot be flat"),
        (
            "%{ enum Kind {} %}",
            "s: 'a'",
            "`api.tree` adds `Kind`, but the grammar's code has one too",
        ),
        ("%start s tree", "s: 'a'; tree: 'b'", "cannot be named `parse_tree`"),
        ("", &format!("s: {labels}"), "only 510 different labels"),
    ] {
        let grammar = format!("%define api.tree\n{declarations}\n%%\n{rules};");
        let said = Shell::new().with("a.y", &grammar).run("ryacc a.y").err;
        assert!(said.contains(complaint), "{said}");
    }
}

#[test]
fn syntax_errors() {
    let page = read("docs/syntax-errors.md");
    check(&page, 2);
    let ([grammar, _], [listing]) = (blocks(&page, "yacc"), blocks(&page, "console"));
    let (command, shown) = listing[2..].split_once('\n').unwrap();
    assert_eq!(Shell::new().with("parser.y", grammar).output(command), shown);
}

/// The code in the first column of a table.
fn snippets(page: &str, heading: &str) -> Vec<String> {
    let rows = table(&read(&format!("docs/{page}.md")), heading);
    rows.iter().flat_map(|row| code(&row[0])).map(str::to_owned).collect()
}

#[track_caller]
fn compile(command: &str, spec: &str) {
    let run = format!(
        "{command} spec -o out.rs; {} --crate-type lib --emit metadata -A warnings out.rs",
        rustc()
    );
    Shell::new().with("spec", spec).output(&run);
}

const VALUES: &str = "let (n, b, token, character, error, span) = (1, true, 0, 'c', \"e\", Span::new(0, 0));
    let (source, reader) = (Box::leak(Box::<Sources>::default()).add(\"\", \"\"), std::io::empty());";

#[test]
fn the_code_in_the_tables_for_actions_compiles() {
    let failures =
        table(&read("docs/places.md").replace("An action has three", "# Ways\n"), "Ways");
    let failures: Vec<&str> = failures.iter().flat_map(|row| code(&row[0])).collect();
    let words = [snippets("rlex", "Actions"), snippets("rlex", "Several inputs")].concat();
    let statements = words.iter().map(|word| word.replace("yyout", "&yyout") + ";");
    let rules: String = (statements.chain(failures.iter().map(|&failure| failure.to_owned())))
        .map(|statement| format!("a {{ {VALUES} {statement} }}\n"))
        .collect();
    let imports = "%{\nuse ryacc_runtime::{Error, Sources, Span};\n%}\n";
    compile("rlex -w", &format!("{imports}%token-type {{u8}}\n%s X\n%%\n{rules}"));

    let words = snippets("ryacc", "bison's names").into_iter().map(|word| word + ";");
    let rules: String =
        (words.chain(failures.iter().map(|&failure| failure.to_owned())).zip('A'..))
            .map(|(statement, token)| format!("s: '{token}' {{ {VALUES} {statement} }};\n"))
            .collect();
    let action = |(snippet, token): (&String, char)| {
        let code =
            if snippet.starts_with('{') { snippet.clone() } else { format!("{{ {snippet} }}") };
        let symbols = if code.contains("push") { "list: list N" } else { "sum: N '+' N" };
        let values =
            "{ let (value, error) = (1, \"e\".into()); let _: &ryacc_runtime::BoxError = &error; ";
        format!("{symbols} '{token}' {};\n", code.replacen('{', values, 1))
    };
    let results = snippets("ryacc", "Actions");
    let results: String =
        results.iter().filter(|one| one.len() > 2).zip('a'..).map(action).collect();
    let types = "%token <i32> N\n%type <i32> sum\n%type <Vec<i32>> list\n";
    compile(
        "ryacc -Wnone",
        &format!("{imports}{types}%%\n{rules}s: sum | '[' list;\nlist: N*;\n{results}"),
    );
}

#[test]
fn the_calls_on_errors_and_sources_compile() {
    let calls: String =
        [snippets("places", "`Sources`"), snippets("places", "`Error`")].concat().join(";\n");
    let program = format!(
        "use ryacc_runtime::*; pub fn f(sources: Sources, make: fn() -> Error, span: Span) {{
            let (name, text, bytes, offset, line, file) = (\"\", \"\", *b\"\", 0, 1, None); {}; }}",
        calls.replace("error.", "make().")
    );
    Shell::new()
        .with("a.rs", &program)
        .output(&format!("{} --crate-type lib -A warnings a.rs", rustc()));
    let page = read("docs/places.md");
    assert!(read("examples/config/src/pretty.rs").ends_with(blocks::<1>(&page, "rust")[0]));
}
