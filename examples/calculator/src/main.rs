//! Works out each line of a file, or of standard input.

use std::collections::HashMap;
use std::process::ExitCode;
use std::{env, fs, io};

mod lexer {
    ryacc_runtime::generated!("src/calc.l");
}
mod parser {
    ryacc_runtime::generated!("src/calc.y");
}

fn main() -> ExitCode {
    let (name, text) = match env::args().nth(1) {
        Some(path) => (path.clone(), fs::read_to_string(path)),
        None => ("<stdin>".to_owned(), io::read_to_string(io::stdin())),
    };
    // The grammar wants every line ended, the last one too.
    let Ok(text) = text.map(|text| text + "\n").inspect_err(|error| eprintln!("{name}: {error}"))
    else {
        return ExitCode::FAILURE;
    };
    let mut status = ExitCode::SUCCESS;
    parser::parse_recovering(lexer::Lexer::new(&text), &mut HashMap::new(), |error| {
        eprintln!("{}", error.render(&name, &text));
        status = ExitCode::FAILURE;
    });
    status
}
