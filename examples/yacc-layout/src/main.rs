//! Prints the grammar in the named file, laid out neatly.

use std::io::Write;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: yacc-layout GRAMMAR.y");
        return ExitCode::from(2);
    };
    match run(path) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run(path: &str) -> Result<(), String> {
    let text = std::fs::read(path).map_err(|error| format!("{path}: {error}"))?;
    let tree = yacc_layout::read(&text).map_err(|errors| {
        errors.iter().map(|error| error.render(path, &text)).collect::<Vec<String>>().join("\n")
    })?;
    std::io::stdout().write_all(&yacc_layout::lay_out(&tree)).map_err(|error| error.to_string())
}
