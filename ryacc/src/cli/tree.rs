//! `--parse` under `api.tree`: prints the tree that `parse_tree` would return, and its errors.

use std::io::{self, Write};

use ryacc_runtime::{Error, Event, Span, Status, Tree};
use ryacc_support::cli::{self, Failure};
use ryacc_support::text;
use serde_json::json;

use super::Arguments;
use crate::Analysis;
use crate::interpret::{self, Token};
use crate::tables::{Needs, OwnedOutline};

/// Fails if the input has errors, after printing them.
pub fn run(
    (name, input): (&str, &[u8]),
    tokens: impl Iterator<Item = Result<(Token, Span), Error>>,
    analysis: &Analysis,
    arguments: &Arguments,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let needs = Needs { report_names: arguments.json, ..Needs::default() };
    let outline = OwnedOutline::new(analysis, needs);
    let (tree, errors) = interpret::parse_tree(&analysis.grammar, &outline, input, tokens);
    match arguments.json {
        true => print_json(&tree, &errors, out)?,
        false => print_lines(&tree, out)?,
    }
    out.flush()?;
    for error in &errors {
        cli::say(&(error.render(text::printable(name), input) + "\n"));
    }
    if errors.is_empty() { Ok(()) } else { Err(Failure::Reported) }
}

fn print_lines(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    for (line, (_, node)) in format!("{tree:#}").lines().zip(tree.walk()) {
        match str::from_utf8(node.bytes()) {
            _ if !node.is_token() || node.span().is_empty() => writeln!(out, "{line}")?,
            Ok(text) => writeln!(out, "{line} {text:?}")?,
            Err(_) => writeln!(out, "{line} \"{}\"", node.bytes().escape_ascii())?,
        }
    }
    Ok(())
}

/// Written piece by piece, because the tree may be too deep for recursion.
fn print_json(tree: &Tree, errors: &[Error], out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{{\"accepted\":{},\"tree\":", errors.is_empty())?;
    for event in tree.root().events() {
        let node = match event {
            Event::Enter(node) => node,
            Event::Leave(node) => {
                let comma = if node.next_sibling().is_some() { "," } else { "" };
                write!(out, "{}}}{comma}", if node.is_token() { "" } else { "]" })?;
                continue;
            }
        };
        let Span { start, end } = node.span();
        write!(out, "{{\"symbol\":{},\"start\":{start},\"end\":{end}", json!(node.name()))?;
        if let Some(label) = node.label() {
            write!(out, ",\"label\":{}", json!(label))?;
        }
        if node.status() != Status::Parsed {
            write!(out, ",\"status\":\"{}\"", format!("{:?}", node.status()).to_lowercase())?;
        }
        match node.is_token() {
            true => write!(out, ",\"text\":{}", json!(String::from_utf8_lossy(node.bytes())))?,
            false => write!(out, ",\"children\":[")?,
        }
    }
    let entry = |error: &Error| {
        let (Span { start, end }, message) = (error.span(), error.to_string());
        let entry =
            json!({"start": start, "end": end, "message": message, "expected": error.expected()});
        super::with_readings(entry, error)
    };
    writeln!(out, ",\"errors\":{}}}", errors.iter().map(entry).collect::<serde_json::Value>())
}
