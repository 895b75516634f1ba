//! `--sentences`: parses each line of token names.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use ryacc_support::cli::{self, Failure};
use ryacc_support::code::{self, Kind, Language};
use ryacc_support::{Diagnostic, Diagnostics, Source, source, text};
use serde_json::json;

use super::Arguments;
use crate::Analysis;
use crate::grammar::{Grammar, SymbolId};
use crate::interpret::{self, Token};
use crate::spec::{self, Place};
use crate::tables::{Needs, OwnedTables};

pub fn run(
    path: &Path,
    analysis: &Analysis,
    arguments: &Arguments,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let source = Source::new(source::display_name(path), source::read_bytes(path, usize::MAX)?);
    let tables = OwnedTables::new(
        analysis,
        &Needs { trace: arguments.trace.then_some(true), report_names: true, ..Needs::default() },
    );
    let (names, mut diagnostics) = (names(&analysis.grammar), Diagnostics::default());
    let (mut start, mut all_accepted) = (0, true);
    for line in source.text().split_inclusive('\n') {
        let places = words(source.text(), start..start + line.len());
        start += line.len();
        let tokens: Vec<Token> =
            places.iter().map(|place| token(&source, place, &names, &mut diagnostics)).collect();
        let mut steps = Vec::new();
        let numbered = tokens.into_iter().zip((0..).map(|index| index..index + 1));
        let needed = numbered.filter(|(token, _)| !token.is_in_trivia(&analysis.grammar));
        let result = interpret::parse(&tables, 0, needed, &mut |step| steps.push(step));
        super::print_steps(&steps, arguments, out)?;
        all_accepted &= result.is_ok();
        match (result, arguments.json) {
            (Ok(tree), true) => writeln!(
                out,
                "{}",
                json!({"accepted": true, "reductions": interpret::reductions(&tree)})
            )?,
            (Ok(tree), false) => writeln!(out, "accepted: {tree}")?,
            (Err(error), true) => {
                let entry = json!({"accepted": false, "error_at": error.span().start, "expected": error.expected()});
                writeln!(out, "{}", super::with_readings(entry, &error))?
            }
            (Err(error), false) => writeln!(
                out,
                "rejected after {}: {error}",
                text::count(error.span().start, "token")
            )?,
        }
    }
    out.flush()?;
    cli::report(&source, &diagnostics, arguments.color)?;
    if all_accepted { Ok(()) } else { Err(Failure::Reported) }
}

/// Each way to write each terminal. Quotes may be left out where that is not another token's name.
fn names(grammar: &Grammar) -> HashMap<&str, SymbolId> {
    let symbols = || grammar.terminals().map(|id| (grammar.symbol(id), id));
    let bare = symbols()
        .filter(|(symbol, _)| symbol.name.starts_with(['\'', '"']))
        .map(|(symbol, id)| (&symbol.name[1..symbol.name.len() - 1], id));
    let words = symbols().filter_map(|(symbol, id)| Some((symbol.word.as_deref()?, id)));
    bare.chain(words).chain(symbols().map(|(symbol, id)| (symbol.name.as_str(), id))).collect()
}

/// The words of a line. A blank inside quotes does not end one.
fn words(text: &str, line: Place) -> Vec<Place> {
    let (text, mut at, mut words) = (&text[..line.end], line.start, Vec::new());
    while let Some(blanks) = text[at..].find(|character: char| !character.is_ascii_whitespace()) {
        let start = at + blanks;
        let quoted = code::tokens(text, start, Language::C)
            .next()
            .filter(|token| token.kind == Kind::Literal);
        at = quoted.map_or_else(
            || {
                text[start..]
                    .find(|character: char| character.is_ascii_whitespace())
                    .map_or(text.len(), |length| start + length)
            },
            |token| token.range.end,
        );
        words.push(start..at);
    }
    words
}

fn token(
    source: &Source,
    place: &Place,
    names: &HashMap<&str, SymbolId>,
    diagnostics: &mut Diagnostics,
) -> Token {
    let word = &source.text()[place.clone()];
    let unescaped = word
        .strip_prefix('\'')
        .and_then(|word| word.strip_suffix('\''))
        .and_then(|inside| spec::unescape(inside).ok());
    let character = unescaped.and_then(|text| text.parse::<char>().ok());
    if let Some(&known) =
        names.get(word).or_else(|| names.get(spec::spell_character(character?).as_str()))
    {
        return Token(known, None);
    }
    if character.is_none() && !diagnostics.is_full() {
        let mut known: Vec<&str> = names.keys().copied().collect();
        known.sort_unstable();
        let error = Diagnostic::error(format!("the grammar has no token `{word}`"), place.clone());
        diagnostics.push(
            match (
                word.find(|character| text::lookalike(character).is_some()),
                text::nearest(word, known),
            ) {
                (Some(offset), _) => Diagnostic::unexpected_character(source, place.start + offset),
                (_, Some(nearest)) => error.help(format!("did you mean `{nearest}`?")),
                _ => error.help(
                    "a line lists tokens by name, as in `NUM '+' NUM`; to parse text, use --parse",
                ),
            },
        );
    }
    Token(SymbolId::UNDEFINED, character)
}
