//! Generated code compiled by `rustc` alone: standalone in every edition, and without `std`.

use std::path::Path;
use std::process::Command;

const PARSE: &str = r#"let mut done = Vec::new(); statements::parse_recovering(lexer::Lexer::new("print 1 + 2"), &mut done, drop);"#;

fn rustc(folder: &Path, arguments: &str) {
    let output = Command::new("rustc")
        .args(arguments.split(' '))
        .args(["-D", "warnings"])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn write(folder: &Path, lexer: &rlex::Builder, parser: &ryacc::Builder) {
    std::fs::write(folder.join("lexer.rs"), lexer.generate().unwrap().code()).unwrap();
    std::fs::write(folder.join("statements.rs"), parser.generate().unwrap().code()).unwrap();
}

fn builders() -> (rlex::Builder, ryacc::Builder) {
    (
        rlex::Builder::new("specs/parsers/statements.l"),
        ryacc::Builder::new("specs/parsers/statements.y"),
    )
}

#[test]
fn a_standalone_scanner_and_parser_work_together_and_trace() {
    let (folder, (lexer, parser)) = (tempfile::tempdir().unwrap(), builders());
    write(
        folder.path(),
        &lexer.standalone(true),
        &parser.runtime("crate::lexer::ryacc_runtime").trace(true),
    );
    std::fs::write(
        folder.path().join("main.rs"),
        format!("mod lexer; mod statements; fn main() {{ {PARSE} print!(\"{{}}\", done[0]); }}"),
    )
    .unwrap();
    rustc(folder.path(), "main.rs --edition 2021 --emit metadata");
    rustc(folder.path(), "main.rs --edition 2024 --emit metadata");
    rustc(folder.path(), "main.rs");
    let output = Command::new(folder.path().join("main")).env_remove("YYDEBUG").output().unwrap();
    assert_eq!(output.stdout, b"print 3");
    let trace = String::from_utf8(output.stderr).unwrap();
    assert!(
        trace.contains("reduce sum: sum '+' term, go to state") && trace.ends_with("accept\n"),
        "{trace}"
    );
}

#[test]
fn a_no_std_crate_uses_both() {
    let (folder, (lexer, parser)) = (tempfile::tempdir().unwrap(), builders());
    write(folder.path(), &lexer, &parser);
    let module = |name: &str| {
        format!(
            "#[allow(unused_imports)] mod {name} {{ use alloc::{{format, string::String, vec::Vec}}; include!(\"{name}.rs\"); }}\n"
        )
    };
    let library = format!(
        "#![no_std] extern crate alloc; use alloc::vec::Vec;\n{}{}pub fn run() -> alloc::string::String {{ {PARSE} done.remove(0) }}",
        module("lexer"),
        module("statements")
    );
    std::fs::write(folder.path().join("small.rs"), library).unwrap();
    std::fs::write(folder.path().join("main.rs"), "fn main() { print!(\"{}\", small::run()); }")
        .unwrap();
    let runtime = Command::new("rustc")
        .args([
            "../runtime/src/lib.rs",
            "--edition=2021",
            "--crate-type=lib",
            "--crate-name=ryacc_runtime",
            "--out-dir",
        ])
        .arg(folder.path())
        .status();
    assert!(runtime.unwrap().success());
    rustc(folder.path(), "small.rs --edition 2024 --crate-type lib -L . --extern ryacc_runtime");
    rustc(folder.path(), "main.rs --edition 2024 -L . --extern small");
    assert_eq!(Command::new(folder.path().join("main")).output().unwrap().stdout, b"print 3");
}
