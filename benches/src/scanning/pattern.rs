//! A flex pattern in, its text for each generator out.

use std::collections::HashMap;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Result;

pub type Definitions<'a> = HashMap<&'a str, &'a str>;

/// Reads the pattern at the start of `line`. Returns it in the syntax of the crate `regex`, and
/// what follows it. Trailing context, which logos lacks, gives no pattern.
pub fn read<'a>(line: &'a str, definitions: &Definitions<'_>) -> (Option<String>, &'a str) {
    let (mut regex, mut rest) = (String::new(), line);
    let (mut quoted, mut in_class, mut has_trail) = (false, false, false);
    while let Some(first) = rest.chars().next() {
        let plain = !quoted && !in_class;
        if plain && first.is_whitespace() {
            break;
        }
        rest = &rest[first.len_utf8()..];
        let name = rest.split('}').next().filter(|_| plain && first == '{');
        match (first, name.and_then(|name| definitions.get_key_value(name))) {
            (_, Some((name, definition))) => {
                regex += &format!("(?:{})", read(definition, definitions).0.unwrap_or_default());
                rest = &rest[name.len() + 1..];
            }
            ('\\', _) => regex += &escape(&mut rest),
            ('"', _) if !in_class => {
                regex += if quoted { ")" } else { "(?:" };
                quoted = !quoted;
            }
            ('/', _) if plain => has_trail = true,
            ('[', _) if plain => (regex, in_class) = (regex + "[", true),
            (']', _) if in_class => (regex, in_class) = (regex + "]", false),
            _ if quoted || in_class && "[&~".contains(first) => regex += &literal(first),
            _ => regex.push(first),
        }
    }
    ((!has_trail).then_some(regex), rest)
}

/// Takes what follows a backslash. A byte beyond ASCII stands for any character beyond it.
fn escape(rest: &mut &str) -> String {
    let (len, regex) = match rest.as_bytes() {
        [b'2', b'0', b'0', ..] => (3, literal('\u{80}')),
        [b'3', b'7', b'7', ..] => (3, literal(char::MAX)),
        [b'p', ..] => rest
            .find('}')
            .map_or((1, String::new()), |end| (end + 1, format!("\\{}", &rest[..=end]))),
        [letter, ..] if b"fnrtvx".contains(letter) => (1, format!("\\{}", char::from(*letter))),
        [other, ..] => (1, literal(char::from(*other))),
        [] => (0, String::new()),
    };
    *rest = &rest[len..];
    regex
}

fn literal(character: char) -> String {
    regex_syntax::escape(character.encode_utf8(&mut [0; 4]))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Rlex,
    /// The input ends in a zero byte, which no class holds.
    Re2c,
    /// For bytes: a class takes all bytes beyond ASCII or none, which is right only within a run.
    Flex,
}

impl Dialect {
    pub fn print(self, pattern: &Hir) -> Result<String> {
        let all =
            |parts: &[Hir]| parts.iter().map(|part| self.print(part)).collect::<Result<Vec<_>>>();
        Ok(match pattern.kind() {
            HirKind::Empty => "\"\"".to_owned(),
            HirKind::Literal(text) => {
                str::from_utf8(&text.0)?.chars().map(|one| self.class(&[(one, one)])).collect()
            }
            HirKind::Class(Class::Unicode(class)) => self
                .class(&class.iter().map(|range| (range.start(), range.end())).collect::<Vec<_>>()),
            HirKind::Repetition(repeat) => {
                let count = match (repeat.min, repeat.max) {
                    (0, None) => "*".to_owned(),
                    (0, Some(1)) => "?".to_owned(),
                    (min, None) => format!("{{{min},}}"),
                    (min, Some(max)) => format!("{{{min},{max}}}"),
                };
                format!("({}){count}", self.print(&repeat.sub)?)
            }
            HirKind::Capture(group) => self.print(&group.sub)?,
            HirKind::Concat(parts) => format!("({})", all(parts)?.concat()),
            HirKind::Alternation(parts) => format!("({})", all(parts)?.join("|")),
            _ => return Err(format!("the pattern {pattern} cannot be translated").into()),
        })
    }

    fn class(self, ranges: &[(char, char)]) -> String {
        let one = |character: char| match (self, u32::from(character)) {
            (Dialect::Rlex, number) => format!("\\u{{{number:x}}}"),
            (Dialect::Re2c, number) => format!("\\U{:08x}", number.max(1)),
            (Dialect::Flex, number) => format!("\\x{:02x}", number.min(0xff)),
        };
        let range = |&(first, last): &(char, char)| format!("{}-{}", one(first), one(last));
        format!("[{}]", ranges.iter().map(range).collect::<String>())
    }
}
