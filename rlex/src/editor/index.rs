//! A scanner in; its definitions, conditions, rules and the words in its code out.

use ryacc_support::Source;
use ryacc_support::code::Language;
use ryacc_support::editor::{self, Index, Kind, Mention};

use crate::spec::{Place, is_name_character};

/// Whatever the reader can make of `source`.
pub fn index(source: &Source, language: Language) -> Index {
    let (text, (spec, found)) =
        (source.text(), super::read(source, &super::first_options(language), language));
    let mut index = Index { folds: spec.written.scopes.clone(), ..Index::default() };
    let mention = |place: &Place, kind: Kind| Mention::new(text, place.clone(), kind);
    for (name, pattern) in &spec.written.definitions {
        index.mentions.push(Mention { defines: true, ..mention(name, Kind::Definition) });
        index.outline.push((name.clone(), Kind::Definition, name.start..pattern.end));
        add_pattern(text, pattern.clone(), &mut index);
    }
    for name in spec.conditions.iter().filter_map(|condition| condition.place.as_ref()) {
        index.mentions.push(Mention { defines: true, ..mention(name, Kind::Condition) });
        index.outline.push((name.clone(), Kind::Condition, name.clone()));
    }
    index
        .mentions
        .extend(spec.written.conditions.iter().map(|name| mention(name, Kind::Condition)));
    for rule in &spec.rules {
        let Place { start, end } = rule.place;
        // A broken pattern has no end.
        let rest = &text[start..source.line_range(start).end];
        let end =
            if start < end { end } else { start + rest.find([' ', '\t']).unwrap_or(rest.len()) };
        add_pattern(text, start..end, &mut index);
        index.outline.extend(
            (start < end).then(|| (start..end, Kind::Pattern, start..rule.action.end.max(end))),
        );
    }

    let code = &spec.code;
    let blocks = code.items().chain(&code.entry).chain(&code.user_actions).chain(&code.locals);
    index.code = blocks.cloned().collect();
    index.folds.extend(index.code.clone());
    index.code.extend(spec.rules.iter().map(|rule| rule.action.clone()));
    index.code.sort_by_key(|place| place.start);
    index.code.dedup();
    let token_type = code.token_type.clone().map_or("", |place| &text[place]);
    for word in index.code.iter().flat_map(|place| editor::words(text, place, spec.language)) {
        let kind = match (word.before, word.qualifier()) {
            (["(", "BEGIN" | "yy_push_state", _] | ["BEGIN", ..], _) => Kind::Condition,
            (["=", "=" | "!", "YY_START" | "YYSTATE"], _) | (_, Some("Lexer")) => Kind::Condition,
            (_, Some(path)) if language == Language::Rust && !token_type.contains(path) => continue,
            _ => Kind::Word,
        };
        let name = &text[word.place.clone()];
        let is_variable =
            kind == Kind::Condition && spec.conditions.iter().all(|known| known.name != name);
        index.mentions.extend((!is_variable).then(|| mention(&word.place, kind)));
    }

    let is_code = |at: usize| {
        let before = &index.code[..index.code.partition_point(|place| place.start <= at)];
        before.last().is_some_and(|place| at < place.end)
    };
    let starts_line = |at: &usize| text[..*at].is_empty() || text[..*at].ends_with('\n');
    let mut marks = 0;
    for at in
        text.match_indices('%').map(|(at, _)| at).filter(starts_line).filter(|&at| !is_code(at))
    {
        let name = text[at + 1..].find(|next| !is_name_character(next)).unwrap_or(0);
        let is_mark = text[at..].starts_with("%%");
        marks += usize::from(is_mark);
        if is_mark || marks == 0 && name > 0 {
            index.styled.push((at..at + 1 + name.max(1), Kind::Directive));
        }
    }
    index.finish(&found)
}

/// Adds a pattern, and each `{name}` in it that is not quoted or in a class.
fn add_pattern(text: &str, place: Place, index: &mut Index) {
    let (mut at, mut closer) = (place.start, None);
    while let Some(next) = text.get(at..place.end).and_then(|rest| rest.chars().next()) {
        at += next.len_utf8();
        let rest = &text[at..place.end];
        match (closer, next) {
            (_, '\\')
                if rest.starts_with("p{") || rest.starts_with("P{") || rest.starts_with("u{") =>
            {
                at += 2
            }
            (_, '\\') => at += rest.chars().next().map_or(0, char::len_utf8),
            (Some(']'), '[') if rest.starts_with(':') => {
                at += rest.find(":]").map_or(0, |end| end + 2)
            }
            (Some(end), _) => closer = closer.filter(|_| next != end),
            (None, '"') => closer = Some('"'),
            (None, '[') => {
                closer = Some(']');
                at += ["]", "^]"]
                    .iter()
                    .find(|first| rest.starts_with(**first))
                    .map_or(0, |first| first.len());
            }
            (None, '{')
                if rest.starts_with(|first: char| first.is_alphabetic() || first == '_') =>
            {
                let length = rest.find(|next| !is_name_character(next)).unwrap_or(rest.len());
                index.mentions.push(Mention::new(text, at..at + length, Kind::Definition));
            }
            _ => {}
        }
    }
    index.styled.push((place, Kind::Pattern));
}
