//! The outline, the folds and the colours of a whole spec.

use std::collections::BTreeSet;

use ryacc_support::editor::Kind;
use serde_json::{Value, json};

use super::{Answer, Query};
use crate::document::Place;

pub const TOKEN_TYPES: [&str; 8] =
    ["enumMember", "function", "parameter", "macro", "namespace", "regexp", "keyword", "type"];

/// An index into [`TOKEN_TYPES`], and the protocol's number for the kind of a symbol.
fn numbers(kind: Kind) -> (usize, u8) {
    match kind {
        Kind::Token => (0, 22),
        Kind::Nonterminal => (1, 12),
        Kind::Label | Kind::Parameter | Kind::Position | Kind::Word => (2, 13),
        Kind::Definition => (3, 14),
        Kind::Condition => (4, 3),
        Kind::Pattern => (5, 15),
        Kind::Directive => (6, 20),
        Kind::Tag => (7, 26),
    }
}

pub fn outline(Query { document, .. }: &Query<'_>) -> Answer {
    let symbol = |(name, kind, whole): &(Place, Kind, Place)| {
        json!({
            "name": document.text()[name.clone()],
            "kind": numbers(*kind).1,
            "range": document.range(whole),
            "selectionRange": document.range(name),
        })
    };
    Ok(document.index().outline.iter().map(symbol).collect())
}

pub fn folds(Query { document, .. }: &Query<'_>) -> Answer {
    let index = document.index();
    let lines = |place: &Place| {
        let end = place.start + document.text()[place.clone()].trim_end().len();
        (document.source.line(place.start) - 1, document.source.line(end) - 1)
    };
    let all: BTreeSet<_> =
        index.outline.iter().map(|(.., whole)| whole).chain(&index.folds).map(lines).collect();
    let long = all.into_iter().filter(|(start, end)| start < end);
    Ok(long.map(|(start, end)| json!({"startLine": start, "endLine": end})).collect())
}

pub fn semantic_tokens(query: &Query<'_>) -> Answer {
    let document = &query.document;
    let names: Vec<(Place, Kind, bool)> =
        query.mentions().map(|one| (one.place, one.kind, one.defines)).collect();
    // No token may lie inside another, so a pattern is cut around its names.
    let mut all = names.clone();
    for (place, kind) in &document.index().styled {
        let later = &names[names.partition_point(|(name, ..)| name.start < place.start)..];
        let mut start = place.start;
        for (name, ..) in later.iter().take_while(|(name, ..)| name.end <= place.end) {
            all.push((std::mem::replace(&mut start, name.end)..name.start, *kind, false));
        }
        all.push((start..place.end, *kind, false));
    }
    all.sort_by_key(|(place, ..)| place.start);
    let (mut data, mut last) = (Vec::<Value>::new(), (0, 0));
    for (place, kind, defines) in all {
        let ((line, column), end) =
            (document.coordinates(place.start), document.coordinates(place.end));
        if end.0 == line && end.1 > column {
            let step = if line == last.0 { column - last.1 } else { column };
            data.extend(
                [line - last.0, step, end.1 - column, numbers(kind).0, usize::from(defines)]
                    .map(Value::from),
            );
            last = (line, column);
        }
    }
    Ok(json!({"data": data}))
}
