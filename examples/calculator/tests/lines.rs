use std::process::Command;

fn run(path: &str) -> (String, String, bool) {
    let output = Command::new(env!("CARGO_BIN_EXE_calculator")).arg(path).output().unwrap();
    (
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
        output.status.success(),
    )
}

#[test]
fn each_line_is_worked_out() {
    assert_eq!(run("input.txt"), ("50.26544\n-1.5\n".to_owned(), String::new(), true));
}

#[test]
fn each_wrong_line_gets_a_message_and_the_rest_go_on() {
    let messages = "\
tests/mistakes.txt:1:5: syntax error: unexpected '*', expected number, name, '-' or '('
1 + * 2
    ^
tests/mistakes.txt:2:5: division by zero
8 / (2 - 2)
    ^^^^^^^
tests/mistakes.txt:3:1: this name has no value
x + 1
^
";
    assert_eq!(run("tests/mistakes.txt"), ("42\n".to_owned(), messages.to_owned(), false));
}
