use std::process::Command;

use json::Value;

fn same(ours: &Value<'_>, theirs: &serde_json::Value) -> bool {
    match (ours, theirs) {
        (Value::Null, serde_json::Value::Null) => true,
        (Value::Bool(ours), serde_json::Value::Bool(theirs)) => ours == theirs,
        (Value::Number(ours), serde_json::Value::Number(theirs)) => Some(*ours) == theirs.as_f64(),
        (Value::String(ours), serde_json::Value::String(theirs)) => ours == theirs,
        (Value::Array(ours), serde_json::Value::Array(theirs)) => {
            ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(|(ours, theirs)| same(ours, theirs))
        }
        (Value::Object(ours), serde_json::Value::Object(theirs)) => {
            ours.len() == theirs.len()
                && ours.iter().all(|(key, ours)| {
                    theirs.get(key.as_ref()).is_some_and(|theirs| same(ours, theirs))
                })
        }
        _ => false,
    }
}

fn assert_same(text: &str) {
    assert!(same(&json::parse(text).unwrap(), &serde_json::from_str(text).unwrap()));
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn escapes_and_numbers() {
    assert_same(
        r#"{"a\n\"\\\/\b\f\r\t": ["\u00e9\ud83d\ude00é", -0.5e-3, 0, 1E2, true, false, null, {}, []]}"#,
    );
}

#[test]
fn what_serde_refuses_is_refused() {
    for text in ["", "[1,]", "{\"a\"}", "01", "\"\\ud83d\"", "\"\n\"", "1 2", "nul", "\"\\x\""] {
        assert!(
            serde_json::from_str::<serde_json::Value>(text).is_err() && json::parse(text).is_err(),
            "{text}"
        );
    }
    assert_eq!(
        json::check("[1 2, {\"a\" 3}]").iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["syntax error: missing ','", "syntax error: missing ':'"]
    );
}

#[test]
fn cargos_metadata() {
    assert_same(&output_of(Command::new(env!("CARGO")).args([
        "metadata",
        "--format-version=1",
        "--no-deps",
    ])));
}

#[test]
#[ignore = "needs npm, to get the package caniuse-db"]
fn a_large_real_file() {
    let script = "tar -xzOf \"$(npm pack --silent caniuse-db)\" package/data.json";
    let text =
        output_of(Command::new("sh").args(["-c", script]).current_dir(env!("CARGO_TARGET_TMPDIR")));
    assert!(text.len() > 1_000_000);
    assert_same(&text);
}
