//! Splits Rust or C into just enough tokens to find where an action ends and what is in it.

use std::ops::Range;

use crate::Diagnostic;

/// Whose rules for strings, characters and comments apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Raw strings, lifetimes, nested comments.
    Rust,
    /// Strings end with their line; comments do not nest.
    C,
}

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An identifier or a keyword.
    Word,
    /// Digits, and the letters that follow them.
    Number,
    /// A string or a character.
    Literal,
    /// A lifetime or a label.
    Lifetime,
    /// A block comment, or a line comment without its newline.
    Comment,
    /// Blanks other than a newline.
    Space,
    /// One newline.
    Newline,
    /// Any other single character.
    Punct(char),
    /// A string, character or comment, as named, that is never closed.
    Unclosed(&'static str),
}

/// A token and its place in the text.
#[derive(Clone, Debug)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// Where it is.
    pub range: Range<usize>,
}

impl Token {
    /// Whether it is neither blank nor a comment.
    pub fn is_code(&self) -> bool {
        !matches!(self.kind, Kind::Comment | Kind::Space | Kind::Newline)
    }
}

/// The tokens of `text` from `start` on. They cover it without gaps.
pub fn tokens(text: &str, start: usize, language: Language) -> impl Iterator<Item = Token> + Clone {
    let mut at = start;
    std::iter::from_fn(move || {
        let (kind, length) = first_token(text.get(at..)?, language)?;
        at += length;
        Some(Token { kind, range: at - length..at })
    })
}

/// The offset after the `}` that closes the `{` at `open`.
pub fn block_end(text: &str, open: usize, language: Language) -> Result<usize, Diagnostic> {
    let mut depth = 0_usize;
    for token in tokens(text, open, language) {
        match token.kind {
            Kind::Punct('{') => depth += 1,
            Kind::Punct('}') if depth <= 1 => return Ok(token.range.end),
            Kind::Punct('}') => depth -= 1,
            Kind::Unclosed(what) => {
                return Err(Diagnostic::error(format!("this {what} is never closed"), token.range));
            }
            _ => {}
        }
    }
    Err(Diagnostic::error("this `{` is never closed", open..open + 1).help("add the matching `}`"))
}

fn first_token(text: &str, language: Language) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    let is_rust = language == Language::Rust;
    Some(match first {
        '\n' => (Kind::Newline, 1),
        ' ' | '\t' | '\r' | '\x0b' | '\x0c' => {
            (Kind::Space, text.bytes().take_while(|&byte| byte == first as u8).count())
        }
        '/' if text.starts_with("//") => (Kind::Comment, text.find('\n').unwrap_or(text.len())),
        '/' if text.starts_with("/*") => block_comment(text.as_bytes(), is_rust),
        '"' => quoted(text.as_bytes(), "string", is_rust),
        '\'' if is_rust => character_or_lifetime(text),
        '\'' => quoted(text.as_bytes(), "character", false),
        // C++ and C23 allow `1'000`.
        '0'..='9' if !is_rust => (
            Kind::Number,
            text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'\'').count(),
        ),
        '0'..='9' => (Kind::Number, word_length(text)),
        _ if first == '_' || first.is_alphabetic() => {
            let length = word_length(text);
            let raw = if is_rust && matches!(&text[..length], "r" | "br" | "cr") {
                raw_token(text, length)
            } else {
                None
            };
            raw.unwrap_or((Kind::Word, length))
        }
        _ => (Kind::Punct(first), first.len_utf8()),
    })
}

fn word_length(text: &str) -> usize {
    text.find(|character: char| character != '_' && !character.is_alphanumeric())
        .unwrap_or(text.len())
}

fn block_comment(bytes: &[u8], nests: bool) -> (Kind, usize) {
    let (mut depth, mut at) = (1, 2);
    while at + 1 < bytes.len() {
        match (bytes[at], bytes[at + 1]) {
            (b'*', b'/') if depth == 1 => return (Kind::Comment, at + 2),
            (b'*', b'/') => (depth, at) = (depth - 1, at + 2),
            (b'/', b'*') if nests => (depth, at) = (depth + 1, at + 2),
            _ => at += 1,
        }
    }
    (Kind::Unclosed("comment"), bytes.len())
}

fn quoted(bytes: &[u8], what: &'static str, spans_lines: bool) -> (Kind, usize) {
    let mut at = 1;
    while at < bytes.len() && (spans_lines || bytes[at] != b'\n') {
        if bytes[at] == bytes[0] {
            return (Kind::Literal, at + 1);
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    (Kind::Unclosed(what), at.min(bytes.len()))
}

fn character_or_lifetime(text: &str) -> (Kind, usize) {
    let name = word_length(&text[1..]);
    if name > 0 && !text[1 + name..].starts_with('\'') {
        (Kind::Lifetime, 1 + name)
    } else {
        quoted(text.as_bytes(), "character", false)
    }
}

/// A raw string or a raw identifier after its `prefix` letters.
fn raw_token(text: &str, prefix: usize) -> Option<(Kind, usize)> {
    let body = text[prefix..].trim_start_matches('#');
    let hashes = &text[prefix..text.len() - body.len()];
    let Some(inside) = body.strip_prefix('"') else {
        return (text.starts_with("r#") && hashes.len() == 1 && word_length(body) > 0)
            .then(|| (Kind::Word, 2 + word_length(body)));
    };
    let closer = format!("\"{hashes}");
    Some(match inside.find(&closer) {
        Some(at) => (Kind::Literal, text.len() - inside.len() + at + closer.len()),
        None => (Kind::Unclosed("string"), text.len()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_real_brace_ends_a_block() {
        let rust = [
            "'}'",
            "\"}\"",
            "r#\"}\"#",
            "b'{'",
            "/* } /* nested */ } */",
            "// it's }\n",
            "&'a str",
            "'outer: loop {}",
            "'\\''",
            "r\"\\\"",
        ];
        let c = ["'}'", "/* /* } */", "'ab}'", "\"\\\"}\"", "1'000"];
        for (language, insides) in [(Language::Rust, &rust[..]), (Language::C, &c[..])] {
            for inside in insides {
                let text = format!("{{ {inside} }} }}");
                assert_eq!(block_end(&text, 0, language).ok(), Some(text.len() - 2), "{inside}");
            }
        }
    }
}
