//! Small helpers for the wording of messages, and for keeping users' text as text.

use crate::Listed;

/// `1 rule`, `2 rules`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `a`, `a or b`, `a, b or c`.
pub fn list(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).listed();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// `text` on one line, with control and direction characters written as escapes.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// `text` as the inside of a Graphviz string. A long one is a sum of several, since Graphviz
/// refuses a run of more than 16,384 bytes.
pub fn escape_graphviz(text: &str) -> String {
    const LONGEST_RUN: usize = 2000;
    let mut escaped = String::with_capacity(text.len());
    for (index, character) in printable(text).chars().enumerate() {
        if index % LONGEST_RUN == LONGEST_RUN - 1 {
            escaped.push_str("\" + \"");
        }
        match character {
            '\\' | '"' => escaped.extend(['\\', character]),
            '&' => escaped.push_str("&amp;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    if name.len() > LONGEST_COMPARED {
        return None;
    }
    let (allowed, lower) = (name.len().max(3) / 3, name.to_lowercase());
    candidates
        .into_iter()
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| {
            (edit_distance(lower.as_bytes(), candidate.to_lowercase().as_bytes()), candidate)
        })
        .filter(|&(distance, _)| distance <= allowed && distance < name.len())
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, replacements and swaps of neighbours that turn `from` into `to`.
fn edit_distance(from: &[u8], to: &[u8]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=to.len()).listed()];
    for i in 0..from.len() {
        let mut row = vec![i + 1];
        for j in 0..to.len() {
            let mut best = (rows[i][j] + usize::from(from[i] != to[j]))
                .min(rows[i][j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && from[i] == to[j - 1] && from[i - 1] == to[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[from.len()][to.len()]
}

/// For a character that word processors put in place of an ASCII one: what it is, and what to type.
pub fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{2018}' | '\u{2019}' => ("a curly quote", "a straight `'`"),
        '\u{201c}' | '\u{201d}' | '\u{201e}' => ("a curly quote", "a straight `\"`"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", "an ordinary space"),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typographic space", "an ordinary space"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => ("an invisible character", "nothing"),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => ("a typographic dash", "a plain `-`"),
        '\u{2026}' => ("an ellipsis", "three dots"),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nearest_forgives_case_and_a_swap_but_no_more() {
        let names = ["expr", "NUMBER", "stmt"];
        assert_eq!(nearest("epxr", names), Some("expr"));
        assert_eq!(nearest("number", names), Some("NUMBER"));
        assert_eq!(nearest("term", names), None);
    }
}
