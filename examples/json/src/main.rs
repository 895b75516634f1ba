//! Prints the value of a JSON file, or every error in it.

use std::process::ExitCode;

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: json FILE")?;
    let text = std::fs::read_to_string(&path)?;
    if let Ok(value) = json::parse(&text) {
        println!("{value:#?}");
        return Ok(ExitCode::SUCCESS);
    }
    for error in json::check(&text) {
        eprintln!("{}", error.render(&path, &text));
    }
    Ok(ExitCode::FAILURE)
}
