//! `--scan`: lists the matches in files, running no action.

use std::io::Write;

use ryacc_runtime::Span;
use ryacc_support::cli::{self, Failure};
use ryacc_support::{source, text};

use super::arguments::Arguments;
use crate::inspect::Scanner;

const ADVICE: &str = "help: save the file as UTF-8, or scan it with --bytes";

pub fn scan(scanner: &Scanner, arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let start = start_condition(scanner, arguments.start.as_deref().unwrap_or("INITIAL"))?;
    let mut outcome = Ok(());
    for path in &arguments.scan {
        let input = source::read_bytes(path, usize::MAX)?;
        let name = if arguments.json {
            path.to_string_lossy().into_owned()
        } else {
            source::display_name(path)
        };
        let mut listing = Listing {
            name: &name,
            input: &input,
            json: arguments.json.then(|| serde_json::json!(name).to_string()),
            place: (0, 1, 1),
        };
        let mut matches = scanner.scan(&input);
        matches.begin(start);
        let mut is_valid = true;
        for found in matches {
            match found {
                Ok(found) => {
                    let rule = found.rule.map(|rule| &scanner.rules[rule]);
                    if !rule.is_some_and(|rule| rule.is_end) {
                        listing.write(out, rule.map(|rule| rule.line), found.span)?;
                    }
                    if found.span.is_empty() {
                        break;
                    }
                }
                // Only the first is shown: the file may be in another encoding throughout.
                Err(error) if std::mem::take(&mut is_valid) => {
                    cli::say(&format!(
                        "error: {}\n{ADVICE}\n",
                        error.render(text::printable(&name), &input)
                    ));
                    outcome = Err(Failure::Reported);
                }
                Err(_) => {}
            }
        }
    }
    outcome
}

fn start_condition(scanner: &Scanner, name: &str) -> Result<usize, Failure> {
    scanner.conditions.iter().position(|known| known == name).ok_or_else(|| {
        let known = text::list(&scanner.conditions, "and");
        Failure::Usage(format!(
            "there is no start condition `{}`; the spec has {known}",
            text::printable(name)
        ))
    })
}

struct Listing<'a> {
    name: &'a str,
    input: &'a [u8],
    /// The name as a JSON string, if the listing is JSON.
    json: Option<String>,
    /// An offset, with its line and column.
    place: (usize, usize, usize),
}

impl Listing<'_> {
    fn write(
        &mut self,
        out: &mut dyn Write,
        rule_line: Option<usize>,
        span: Span,
    ) -> std::io::Result<()> {
        let Span { start, end } = span;
        if let Some(file) = &self.json {
            let line = serde_json::json!(rule_line);
            return writeln!(
                out,
                r#"{{"file": {file}, "line": {line}, "start": {start}, "end": {end}}}"#
            );
        }
        let (line, column) = self.move_to(start);
        let rule = rule_line.map_or("no rule".to_owned(), |line| format!("rule at line {line}"));
        let text = &self.input[span.range()];
        let text = str::from_utf8(text)
            .map_or_else(|_| format!("\"{}\"", text.escape_ascii()), |text| format!("{text:?}"));
        writeln!(out, "{}:{line}:{column}\t{rule}\t{text}", text::printable(self.name))
    }

    fn move_to(&mut self, offset: usize) -> (usize, usize) {
        let (from, mut line, mut column) = self.place;
        for &byte in &self.input[from..offset] {
            match byte {
                b'\n' => (line, column) = (line + 1, 1),
                0x80..=0xbf => {}
                _ => column += 1,
            }
        }
        self.place = (offset, line, column);
        (line, column)
    }
}
