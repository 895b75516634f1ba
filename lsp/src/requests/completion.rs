//! What can be written at a position, by what stands before it on its line.

use std::collections::BTreeMap;

use ryacc_support::editor::{Kind, Mention};
use serde_json::json;

use super::{Answer, Query};
use crate::dialect::Tool;

/// The protocol's numbers for the kinds of an item.
const FUNCTION: u8 = 3;
const VARIABLE: u8 = 6;
const KEYWORD: u8 = 14;
const ENUM_MEMBER: u8 = 20;
const CONSTANT: u8 = 21;

type Items = Vec<(String, u8)>;

fn keywords<'a>(words: impl IntoIterator<Item = &'a str>) -> Items {
    words.into_iter().map(|word| (word.to_owned(), KEYWORD)).collect()
}

pub fn complete(query: &Query<'_>) -> Answer {
    let (document, offset) = (&query.document, query.offset()?);
    let line = &document.text()[document.source.line_range(offset).start..offset];
    let is_code =
        document.index().code.iter().any(|place| place.start < offset && offset <= place.end);
    let mut before = line.trim_end_matches(|next: char| {
        next.is_alphanumeric() || next == '_' || !is_code && "-.".contains(next)
    });
    let mut items = match document.tool {
        Tool::Lex => in_scanner(query, before, is_code),
        Tool::Yacc => in_grammar(query, before, is_code, offset),
    };
    if let Some(rest) = before.strip_suffix('%').filter(|_| !is_code) {
        let names = match document.tool {
            Tool::Lex => rlex::editor::directives(),
            Tool::Yacc => ryacc::editor::DIRECTIVES.iter().map(|name| &name[1..]).collect(),
        };
        (before, items) = (rest, names.iter().map(|name| (format!("%{name}"), KEYWORD)).collect());
    }
    let typed = offset - (line.len() - before.len())..offset;
    let item = |(label, kind): (String, u8)| json!({"kind": kind, "textEdit": document.edit(&typed, &label), "label": label});
    Ok(BTreeMap::from_iter(items).into_iter().map(item).collect())
}

fn defined(query: &Query<'_>, kind: Kind, shown: u8) -> Items {
    let is_word = |one: &Mention| !one.name.starts_with(['\'', '"']);
    let all = query.mentions().filter(|one| one.defines && one.kind == kind).filter(is_word);
    all.map(|one| (one.name, shown)).collect()
}

fn in_grammar(query: &Query<'_>, before: &str, is_code: bool, offset: usize) -> Items {
    let tokens = defined(query, Kind::Token, ENUM_MEMBER);
    match before.trim_start() {
        _ if before.ends_with(['$', '@']) => labels(query, offset),
        _ if is_code => keywords(ryacc::editor::WORDS.iter().copied()),
        "%define " => keywords(ryacc::editor::VARIABLES.iter().copied()),
        _ if before.ends_with(['{', '<']) => Vec::new(),
        _ if before.ends_with("%prec ") => tokens,
        _ => [tokens, defined(query, Kind::Nonterminal, FUNCTION), keywords(["error"])].concat(),
    }
}

/// The names in the alternative that holds `offset`, before it.
fn labels(query: &Query<'_>, offset: usize) -> Items {
    let (text, code) = (query.document.text(), &query.document.index().code);
    let is_code = |at: usize| code.iter().any(|place| place.contains(&at));
    let is_literal =
        |at: usize| query.document.index().at(at).is_some_and(|one| one.place.contains(&at));
    let mut marks = text[..offset].rmatch_indices([':', '|']).map(|(at, _)| at);
    let start = marks.find(|&at| !is_code(at) && !is_literal(at)).unwrap_or(0);
    let is_part =
        |one: &Mention| (start..offset).contains(&one.place.start) && !is_code(one.place.start);
    let mut names: Vec<Mention> = Vec::new();
    for mention in query.mentions().filter(is_part) {
        // A label hides the name of its symbol.
        names.retain(|known| {
            mention.part.as_ref().is_none_or(|part| !part.contains(&known.place.start))
        });
        names.push(mention);
    }
    let words = names
        .iter()
        .map(|one| &text[one.place.clone()])
        .filter(|name| !name.starts_with(['\'', '"']));
    words.map(|name| (name.to_owned(), VARIABLE)).collect()
}

fn in_scanner(query: &Query<'_>, before: &str, is_code: bool) -> Items {
    let conditions =
        [defined(query, Kind::Condition, CONSTANT), vec![("INITIAL".to_owned(), CONSTANT)]]
            .concat();
    let is_prefix = before.trim_start().starts_with('<') && !before.contains('>');
    match () {
        () if is_prefix || before.ends_with("BEGIN(") || before.ends_with("yy_push_state(") => {
            conditions
        }
        () if is_code => {
            let tokens = query.family.tokens.iter().filter(|name| !name.starts_with(['\'', '"']));
            let tokens = tokens
                .map(|name| (format!("{}{name}", query.family.prefix), ENUM_MEMBER))
                .collect();
            if before.ends_with("::") {
                tokens
            } else {
                [tokens, conditions, keywords(rlex::editor::words())].concat()
            }
        }
        () if before.starts_with("%option ") => keywords(rlex::editor::options()),
        () if before.ends_with('{') => defined(query, Kind::Definition, VARIABLE),
        () => Vec::new(),
    }
}
