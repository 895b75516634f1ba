//! `--list-errors`: each situation in which a syntax error can be found, as a `%message` to paste.

use std::fmt::Write;

use ryacc_runtime::ErrorKind;
use ryacc_support::{Source, text};
use serde_json::json;

use crate::Analysis;
use crate::grammar::{Grammar, SymbolId};
use crate::interpret::{self, Token};
use crate::situation::{Simulator, examples};
use crate::tables::{Needs, OwnedTables};

const MOST_ITEMS: usize = 6;
const MOST_EXPECTED: usize = 6;

struct Entry<'a> {
    items: Vec<String>,
    /// As it is written between braces.
    example: String,
    /// Its text and its line.
    message: Option<(&'a str, usize)>,
    /// What can come next in the example.
    expected: Vec<String>,
}

pub fn text(source: &Source, analysis: &Analysis) -> String {
    let entries = entries(source, analysis);
    let bare = entries.iter().filter(|entry| entry.message.is_none()).count();
    let mut out =
        format!("// {}, {bare} with no message\n", text::count(entries.len(), "situation"));
    for Entry { items, example, message, expected } in &entries {
        out.push('\n');
        items.iter().take(MOST_ITEMS).for_each(|item| _ = writeln!(out, "// {item}"));
        if items.len() > MOST_ITEMS {
            let _ = writeln!(out, "// and {}", text::count(items.len() - MOST_ITEMS, "more item"));
        }
        let (words, remark) = match message {
            Some((words, line)) => ((*words).to_owned(), format!("as on line {line}")),
            None => (draft(expected), "no message yet".to_owned()),
        };
        let words = text::printable(&words.replace('\\', "\\\\").replace('"', "\\\""));
        let _ = writeln!(out, "%message \"{words}\" {{{example}}}  // {remark}");
    }
    out
}

/// An object on each line.
pub fn json(source: &Source, analysis: &Analysis) -> String {
    let line = |Entry { items, example, message, expected }: Entry<'_>| {
        let (message, line) = message.unzip();
        let object = json!({"example": example, "items": items, "expected": expected, "message": message, "line": line});
        format!("{object}\n")
    };
    entries(source, analysis).into_iter().map(line).collect()
}

fn draft(expected: &[String]) -> String {
    match expected.len() {
        1..=MOST_EXPECTED => format!("expected {}", text::list(expected, "or")),
        _ => "syntax error".to_owned(),
    }
}

fn entries<'a>(source: &Source, analysis: &'a Analysis) -> Vec<Entry<'a>> {
    let Analysis { grammar, resolved, wording, .. } = analysis;
    let tables = OwnedTables::new(analysis, &Needs::default());
    let mut examples: Vec<_> =
        examples::examples(&Simulator::new(grammar, resolved)).into_iter().collect();
    examples.sort_by_key(|(_, tokens)| tokens.len());
    let entry = |(situation, tokens): (_, Vec<SymbolId>)| {
        let message = wording.get(&situation).map(|&number| &grammar.messages[number]);
        let start = grammar.starts.iter().position(|(_, selector)| *selector == Some(tokens[0]));
        let (tokens, start) = (&tokens[usize::from(start.is_some())..], start.unwrap_or(0));
        let label = (start > 0).then(|| format!("{}:", grammar.name(grammar.starts[start].0)));
        let words: Vec<&str> = label
            .as_deref()
            .into_iter()
            .chain(tokens.iter().map(|&token| spell(grammar, token)))
            .collect();
        let input = tokens.iter().map(|&token| Token(token, None));
        let error = interpret::parse(&tables, start, input, &mut drop).err();
        let crate::situation::Situation { kernel, is_forbidden } = situation;
        let mut items: Vec<String> = kernel.iter().map(|&item| grammar.item_text(item)).collect();
        items.splice(..0, is_forbidden.then(|| "%nonassoc forbids the token after".to_owned()));
        Entry {
            items,
            example: words.join(" "),
            message: message.map(|message| (&*message.text, source.line(message.place.start))),
            expected: match error.map(ryacc_runtime::Error::into_kind) {
                Some(ErrorKind::Syntax { summary, .. }) => summary,
                _ => Vec::new(),
            },
        }
    };
    examples.into_iter().map(entry).collect()
}

fn spell(grammar: &Grammar, token: SymbolId) -> &str {
    match grammar.name(token) {
        "$end" => "YYEOF",
        "$undefined" => "YYUNDEF",
        name => name,
    }
}
