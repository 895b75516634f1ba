//! Splits a `.y` file into tokens. A block of code is one token.

use ryacc_support::code::{self, Language};
use ryacc_support::{Diagnostic, Diagnostics, Listed, Source};

use super::{Place, tag_end, unescape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number(usize),
    Character(char),
    Text,
    /// `<…>`
    Tag,
    /// `[name]`
    Label,
    /// `{…}`
    Code,
    /// `%{…%}`
    Prologue,
    /// `%name`
    Directive,
    /// `%%`
    Separator,
    /// All that follows the second `%%`.
    Epilogue,
    Punct(char),
    /// Stands where an error has been reported.
    Invalid,
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
    /// Each `///` line and `#[…]` between it and the token before.
    pub attributes: Vec<Place>,
}

impl Token {
    fn new(kind: Kind, place: Place) -> Token {
        Token { kind, place, attributes: Vec::new() }
    }
}

/// All tokens, of which the last is `End`. Past the limit on their number, there are no others.
pub fn tokens(source: &Source, language: Language, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let text = source.text();
    let (mut tokens, mut at, mut separators) = (Vec::new(), 0, 0);
    let (mut count, mut attributes) = (0, Vec::new());
    while at < text.len() && !diagnostics.is_full() {
        let lexed = if separators == 2 {
            Ok((Some(Kind::Epilogue), text.len()))
        } else {
            next(source, at, language)
        };
        let (kind, end) = lexed.unwrap_or_else(|(error, end)| {
            diagnostics.push(*error);
            (Some(Kind::Invalid), end)
        });
        count += match kind {
            Some(Kind::Code | Kind::Prologue | Kind::Epilogue | Kind::Tag) => {
                code::tokens(&text[..end], at, language).filter(code::Token::is_code).count()
            }
            _ => usize::from(kind.is_some()),
        };
        if diagnostics.report(source.check_tokens(count, "the grammar", at..end)).is_none() {
            tokens = vec![Token::new(Kind::Invalid, at..end)];
            break;
        }
        separators += usize::from(kind == Some(Kind::Separator));
        match kind {
            Some(kind) => tokens.push(Token {
                kind,
                place: at..end,
                attributes: std::mem::take(&mut attributes),
            }),
            None if is_attribute(source, at) => attributes.push(at..end),
            None => {}
        }
        at = end;
    }
    tokens.push(Token::new(Kind::End, text.len()..text.len()));
    tokens
}

/// The tokens of an example, which lies in `place`. Its `$end` is a word.
pub fn example_tokens(source: &Source, place: Place) -> Result<Vec<Token>, Diagnostic> {
    let (mut tokens, mut at) = (Vec::new(), place.start);
    while at < place.end {
        let (kind, end) = match source.text()[at..].starts_with("$end") {
            true => (Some(Kind::Word), at + "$end".len()),
            false => next(source, at, Language::Rust).map_err(|(error, _)| *error)?,
        };
        tokens.extend(kind.map(|kind| Token::new(kind, at..end)));
        at = end;
    }
    Ok(tokens)
}

/// Whether what is skipped at `at` is `#[…]`, or a doc comment on a line of its own.
fn is_attribute(source: &Source, at: usize) -> bool {
    let (before, rest) = source.text().split_at(at);
    let starts_line =
        || matches!(before.trim_end_matches([' ', '\t']).chars().next_back(), None | Some('\n'));
    rest.starts_with("#[") || rest.starts_with("///") && !rest.starts_with("////") && starts_line()
}

fn attribute(text: &str, at: usize) -> Lexed {
    let mut depth = 0_usize;
    for token in code::tokens(text, at + 1, Language::Rust) {
        match token.kind {
            code::Kind::Punct('[') => depth += 1,
            code::Kind::Punct(']') if depth == 1 => return Ok((None, token.range.end)),
            code::Kind::Punct(']') => depth -= 1,
            _ => {}
        }
    }
    fail(
        Diagnostic::error("this attribute is never closed", at..at + 2).help("add `]`"),
        text.len(),
    )
}

/// A token, or none for blanks and comments, and its end; or an error, and where to go on.
type Lexed = Result<(Option<Kind>, usize), (Box<Diagnostic>, usize)>;

fn fail(error: Diagnostic, resume: usize) -> Lexed {
    Err((Box::new(error), resume))
}

fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}

fn next(source: &Source, at: usize, language: Language) -> Lexed {
    let text = source.text();
    let rest = &text[at..];
    let first = rest.chars().next().unwrap_or_default();
    let word_end = |from: usize| {
        text[from..]
            .find(|character| !is_word_part(character))
            .map_or(text.len(), |length| from + length)
    };
    let token = |kind: Kind, end: usize| Ok((Some(kind), end));
    match first {
        ' ' | '\t' | '\n' | '\r' | '\x0b' | '\x0c' | '\x1a' => Ok((None, at + 1)),
        '/' if rest.starts_with("//") => Ok((None, source.line_range(at).end)),
        '#' if rest.starts_with("#line ") => Ok((None, source.line_range(at).end)),
        '#' if rest.starts_with("#[") => attribute(text, at),
        '/' if rest.starts_with("/*") => match rest[2..].find("*/") {
            Some(length) => Ok((None, at + length + 4)),
            None => fail(
                Diagnostic::error("this comment is never closed", at..at + 2).help("add `*/`"),
                text.len(),
            ),
        },
        '%' if rest.starts_with("%%") => token(Kind::Separator, at + 2),
        '%' if rest.starts_with("%{") => prologue(text, at, language),
        '%' if rest.starts_with("%?") => token(Kind::Directive, at + 2),
        '%' if word_end(at + 1) > at + 1 => token(Kind::Directive, word_end(at + 1)),
        '{' => match code::block_end(text, at, language) {
            Ok(end) => token(Kind::Code, end),
            Err(error) => fail(error, text.len()),
        },
        '<' => tag(source, at),
        '[' => {
            let inside = text.len() - rest[1..].trim_start().len();
            let close = text.len() - text[word_end(inside)..].trim_start().len();
            if word_end(inside) > inside && text[close..].starts_with(']') {
                return token(Kind::Label, close + 1);
            }
            fail(
                Diagnostic::error("expected a name and `]` after `[`", at..at + 1)
                    .help("a symbol is named as in `expr[left]`; the character itself is `'['`"),
                at + 1,
            )
        }
        '\'' | '"' => literal(source, at, first),
        '0'..='9' => {
            let digits = &text[at..word_end(at)];
            let number = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
                Some(hexadecimal) => usize::from_str_radix(hexadecimal, 16),
                None => digits.replace('_', "").parse(),
            };
            match number {
                Ok(number) => token(Kind::Number(number), word_end(at)),
                Err(_) => fail(
                    Diagnostic::error(
                        format!("`{digits}` is neither a name nor a number in range"),
                        at..word_end(at),
                    ),
                    word_end(at),
                ),
            }
        }
        ':' | ';' | '|' | '=' | ',' | '(' | ')' | '?' | '*' | '+' => {
            token(Kind::Punct(first), at + 1)
        }
        _ if is_word_part(first) && first != '-' => {
            match source.reject_stray_bytes(at..word_end(at)) {
                Ok(()) => token(Kind::Word, word_end(at)),
                Err(error) => fail(error, word_end(at)),
            }
        }
        _ => {
            let mut error = Diagnostic::unexpected_character(source, at);
            if first.is_ascii_punctuation() {
                error = error
                    .help(format!("as a token, it is written {}", super::spell_character(first)));
            }
            fail(error, at + first.len_utf8())
        }
    }
}

fn prologue(text: &str, at: usize, language: Language) -> Lexed {
    let mut tokens = code::tokens(text, at + 2, language);
    match tokens.find(|token| {
        token.kind == code::Kind::Punct('%') && text[token.range.end..].starts_with('}')
    }) {
        Some(percent) => Ok((Some(Kind::Prologue), percent.range.end + 1)),
        None => fail(
            Diagnostic::error("this `%{` is never closed", at..at + 2)
                .help("add `%}`, or close a string or comment that hides it"),
            text.len(),
        ),
    }
}

fn tag(source: &Source, at: usize) -> Lexed {
    if let Some(end) = tag_end(source.text(), at) {
        return Ok((Some(Kind::Tag), end));
    }
    let error = Diagnostic::error("this `<` is never closed", at..at + 1)
        .help("a type is written `<Type>`; the character itself is `'<'`");
    fail(error, source.line_range(at).end)
}

fn literal(source: &Source, at: usize, quote: char) -> Lexed {
    let (text, line_end) = (source.text(), source.line_range(at).end);
    let Some(code::Token { kind: code::Kind::Literal, range }) =
        code::tokens(text, at, Language::C).next()
    else {
        let curly = text[at..line_end].find(['\u{2018}', '\u{2019}', '\u{201c}', '\u{201d}']);
        let unclosed =
            || Diagnostic::error(format!("this `{quote}` is not closed on its line"), at..at + 1);
        return fail(
            curly.map_or_else(unclosed, |offset| {
                Diagnostic::unexpected_character(source, at + offset)
            }),
            line_end,
        );
    };
    if let Err(error) = source.reject_stray_bytes(range.clone()) {
        return fail(error, range.end);
    }
    let inside = &text[at + 1..range.end - 1];
    let characters: Vec<char> = match unescape(inside) {
        Ok(unescaped) => unescaped.chars().listed(),
        Err(offset) => {
            return fail(
                Diagnostic::error("unknown escape", at + 1 + offset..at + 2 + offset)
                    .help("a backslash itself is written `\\\\`"),
                range.end,
            );
        }
    };
    match characters[..] {
        _ if quote == '"' => Ok((Some(Kind::Text), range.end)),
        [character] => Ok((Some(Kind::Character(character)), range.end)),
        _ => fail(
            Diagnostic::error("a character literal holds exactly one character", range.clone())
                .help(format!("declare `%token NAME \"{inside}\"`, and write `\"{inside}\"` here")),
            range.end,
        ),
    }
}
