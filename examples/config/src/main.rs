//! `config FILE [--pretty]` prints what a configuration sets, or every error in it.
//!
//! The files in `samples/good` show the language.

use std::process::ExitCode;
use std::{env, fs};

use ryacc_runtime::Sources;

mod lexer {
    ryacc_runtime::generated!("src/config.l");
}
mod parser {
    ryacc_runtime::generated!("src/config.y");
}
mod pretty;
mod settings;

fn main() -> ExitCode {
    let Some(path) = env::args().nth(1) else {
        eprintln!("usage: config FILE [--pretty]");
        return ExitCode::FAILURE;
    };
    let Ok(text) = fs::read_to_string(&path).inspect_err(|error| eprintln!("{path}: {error}"))
    else {
        return ExitCode::FAILURE;
    };
    let is_pretty = env::args().any(|argument| argument == "--pretty");
    let (sources, mut settings) = (Sources::new(), settings::Settings::default());
    let mut status = ExitCode::SUCCESS;
    let lexer = lexer::Lexer::from_source(sources.add(path, text), &sources);
    parser::parse_recovering(lexer, &mut settings, |error| {
        if !is_pretty || pretty::print(&error, &sources).is_err() {
            eprintln!("{}", error.render_in(&sources));
        }
        status = ExitCode::FAILURE;
    });
    for (name, value) in settings.values.iter().filter(|_| status == ExitCode::SUCCESS) {
        println!("{name} = {value}");
    }
    status
}
