//! rustc's errors, at their places in the specs.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::client::Client;

const GRAMMAR: &str = "%token <String> NAME
%type <Strin> lost
%type <usize> sum
%%
sum: NAME { $1.len() } | sum '+' NAME[Last] { let é = \"😀\"; $1 + $Last } | '-' NAME { drop($2); $2.len() } ;
";

const SCANNER: &str = "%{
fn helper(yy: &mut Lexer) { yyless(\"one\"); }
%}
%token-type {u8}
%%
a { helper(yy); print!(\"{yytext} {nothing}\"); 1 }
b   yytext.len()
";

/// A package whose parser is committed, and whose scanner goes through a build script.
fn package(client: &mut Client, grammar: &str) {
    client.write("Cargo.toml", "[package]\nname = \"a\"\nedition = \"2024\"\n[workspace]\n");
    client.write("grammar/a.y", grammar);
    client.write("src/a.l", SCANNER);
    let path = |name: &str| client.folder.path().join(name);
    let parser = ryacc::Builder::new(path("grammar/a.y")).standalone(true).generate().unwrap();
    let lexer = rlex::Builder::new(path("src/a.l"))
        .runtime("crate::parser::ryacc_runtime")
        .generate()
        .unwrap();
    client.write("src/parser.rs", parser.code());
    client.write("made", lexer.code());
    client.write(
        "build.rs",
        "fn main() {
            let folder = std::env::var(\"OUT_DIR\").unwrap() + \"/ryacc/_/_/_/src\";
            std::fs::create_dir_all(&folder).unwrap();
            std::fs::copy(\"made\", folder + \"/a.l.rs\").unwrap();
        }",
    );
    client.write("src/lib.rs", "pub mod parser; pub mod lexer { include!(concat!(env!(\"OUT_DIR\"), \"/ryacc/_/_/_/src/a.l.rs\")); }");
}

fn save(client: &mut Client, name: &str) {
    client.notify("textDocument/didSave", json!({"textDocument": {"uri": client.uri(name)}}));
}

fn errors(client: &mut Client, name: &str) -> Vec<(String, String)> {
    let uri = client.uri(name);
    let found = client.receive(|message| {
        message["params"]["uri"] == uri && message.to_string().contains("\"rustc\"")
    });
    let all = found["params"]["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|one| one["source"] == "rustc" && one["severity"] == 1);
    let mut all: Vec<_> = all.collect();
    all.sort_by_key(|one| ["line", "character"].map(|key| one["range"]["start"][key].as_u64()));
    all.iter()
        .map(|one| (client.show(name, &one["range"]), one["message"].as_str().unwrap().to_owned()))
        .collect()
}

#[test]
fn errors_appear_on_save_only_where_that_is_allowed() {
    let (mut client, grammar) = (Client::new(), GRAMMAR.replace("%type <Strin> lost\n", ""));
    package(&mut client, &grammar);
    client.open("grammar/a.y", &grammar);
    save(&mut client, "grammar/a.y");
    client.diagnostics();
    assert!(!client.folder.path().join("Cargo.lock").exists());

    client.notify(
        "workspace/didChangeConfiguration",
        json!({"settings": {"ryacc": {"checkOnSave": true}}}),
    );
    save(&mut client, "grammar/a.y");
    let found = errors(&mut client, "grammar/a.y");
    assert_eq!([&found[0].0, &found[1].0], ["4:+", "4:$2"], "{found:?}");
    assert!(found[1].1.starts_with("borrow of moved value: `$2`"), "{found:?}");
    let places: Vec<String> =
        errors(&mut client, "src/a.l").into_iter().map(|(place, _)| place).collect();
    assert_eq!(places[..2], ["2:\"one\"", "6:nothing"]);
    assert!(places[2].starts_with("7:yytext.len()"), "{places:?}");

    client.open("grammar/a.y", &(grammar + "\n"));
    assert_eq!(client.diagnostics().len(), 0);
}

#[test]
fn the_filter_shows_them_in_a_terminal() {
    let mut client = Client::new();
    package(
        &mut client,
        &GRAMMAR
            .replace("<Strin> lost", "<Strin> lost\n%start sum lost")
            .replace("%%", "%%\nlost: 'x' { todo!() };"),
    );
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "-q", "--message-format", "json"]).current_dir(client.folder.path());
    let mut cargo = cargo
        .env_remove("CARGO_TARGET_DIR")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut filter = Command::new(env!("CARGO_BIN_EXE_ryacc-lsp"));
    let run = filter
        .arg("--cargo")
        .current_dir(client.folder.path())
        .stdin(cargo.stdout.take().unwrap())
        .output()
        .unwrap();
    let said = String::from_utf8(run.stdout).unwrap();
    assert!(!cargo.wait().unwrap().success() && run.status.code() == Some(1));
    assert!(
        said.contains("cannot find type `Strin`") && said.contains("--> grammar/a.y:2:8"),
        "{said}"
    );
    assert!(
        said.contains("error[E0425]") && said.contains("--> src/a.l:6:35") && !said.contains("__"),
        "{said}"
    );
}
