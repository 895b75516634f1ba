//! Prints each token of a C file, or of standard input: its span, its kind and its text.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use c_tokeniser::Lexer;

fn main() -> ExitCode {
    let path = std::env::args().nth(1);
    let name = path.as_deref().unwrap_or("<stdin>");
    let text =
        path.as_ref().map_or_else(|| io::read_to_string(io::stdin()), std::fs::read_to_string);
    text.and_then(|text| print_tokens(name, &text)).unwrap_or_else(|error| {
        eprintln!("{name}: {error}");
        ExitCode::FAILURE
    })
}

fn print_tokens(name: &str, text: &str) -> io::Result<ExitCode> {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    for item in Lexer::new(text) {
        match item {
            Ok((token, span)) => writeln!(out, "{span}\t{token:?}\t{}", &text[span.range()])?,
            Err(error) => {
                eprintln!("{}", error.render(name, text));
                status = ExitCode::FAILURE;
            }
        }
    }
    out.flush().map(|()| status)
}
