//! Runs the command on the samples.

use std::process::Command;

fn run(folder: &str, flags: &[&str]) -> (bool, String) {
    let folder = format!("{}/samples/{folder}", env!("CARGO_MANIFEST_DIR"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_config"));
    let output = command.arg("main.conf").args(flags).current_dir(folder).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn a_good_configuration_is_printed() {
    let expected = "\
domain = example.org
greeting = Visit https://www.example.org:8000/start for $5
server.admin.port = 8001
server.host = www.example.org
server.port = 8000
server.url = https://www.example.org:8000
";
    assert_eq!(run("good", &[]), (true, expected.to_owned()));
}

#[test]
fn every_error_of_three_files_is_at_its_place() {
    let (succeeded, said) = run("broken", &[]);
    let places: Vec<&str> =
        said.lines().filter(|line| line.contains(".conf:") || line.contains(".txt:")).collect();
    let expected = [
        "main.conf:2:8: this number is too large",
        "server.conf:1:14: `missing` is not set",
        "  included from main.conf:4:1",
        "server.conf:1:26: a number and a string cannot be added",
        "  included from main.conf:4:1",
        "made.conf:1:5: unexpected character '?'",
        "  included from server.conf:2:1",
        "  included from main.conf:4:1",
        "template.txt:41:5: there is no macro `NOTHING`",
        "  included from server.conf:2:1",
        "  included from main.conf:4:1",
        "server.conf:3:13: syntax error: unexpected '\\n', expected text, '\"' or '{'",
        "  included from main.conf:4:1",
        "main.conf:5:3: this line is not indented like any section around it",
        "main.conf:6:9: syntax error: unexpected '+', expected name, number or '\"'",
        "main.conf:7:1: cannot read absent.conf: entity not found",
        "main.conf:8:8: syntax error: unexpected '=', expected a value",
    ];
    assert_eq!((succeeded, &places[..]), (false, &expected[..]));
}

#[test]
fn ariadne_shows_the_same_places() {
    let (_, said) = run("broken", &["--pretty"]);
    assert!(said.contains("server.conf:1:14") && said.contains("`missing` is not set"), "{said}");
}
