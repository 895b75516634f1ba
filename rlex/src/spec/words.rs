//! The tokens of a piece of code, for finding flex's names in it.

use ryacc_support::Source;
use ryacc_support::code::{self, Kind, Language, Token};

use super::Place;

/// The tokens of some code, without blanks and comments.
pub struct Words<'a> {
    spec: &'a str,
    pub tokens: Vec<Token>,
}

impl<'a> Words<'a> {
    pub fn new(source: &'a Source, place: &Place, language: Language) -> Self {
        let spec = &source.text()[..place.end];
        Words {
            spec,
            tokens: code::tokens(spec, place.start, language).filter(Token::is_code).collect(),
        }
    }

    /// The text of the token so many places from the one at `index`; empty if there is none.
    pub fn near(&self, index: usize, distance: isize) -> &'a str {
        let token = index.checked_add_signed(distance).and_then(|index| self.tokens.get(index));
        token.map_or("", |token| &self.spec[token.range.clone()])
    }

    /// The words that are neither fields nor the later parts of a path, each with its index.
    pub fn names(&self) -> impl Iterator<Item = (usize, &'a str)> {
        let is_name = |&index: &usize| {
            let qualified = match (self.near(index, -2), self.near(index, -1)) {
                (".", ".") => false,
                before => matches!(before, (_, ".") | (":", ":")),
            };
            self.tokens[index].kind == Kind::Word && !qualified
        };
        (0..self.tokens.len()).filter(is_name).map(|index| (index, self.near(index, 0)))
    }

    pub fn has(&self, name: &str) -> bool {
        self.names().any(|(_, word)| word == name)
    }

    /// Whether the name at `index` stands as a statement would, and not as a token of that name.
    pub fn is_statement(&self, index: usize) -> bool {
        !matches!(self.near(index, -1), "return" | "(" | "=") && self.near(index, 1) != "("
    }

    pub fn has_statement(&self, name: &str) -> bool {
        self.names().any(|(index, word)| word == name && self.is_statement(index))
    }

    /// Whether the code has the name, or a format string that may capture it.
    pub fn reads(&self, name: &str) -> bool {
        let captures = |token: &Token| {
            token.kind == Kind::Literal && self.spec[token.range.clone()].contains(name)
        };
        self.has(name) || self.tokens.iter().any(captures)
    }

    /// The index of the bracket that closes the one at `open`.
    pub fn closer(&self, open: usize) -> usize {
        let mut depth = 0_usize;
        let closes = |token: &Token| {
            match token.kind {
                Kind::Punct('(' | '[' | '{') => depth += 1,
                Kind::Punct(')' | ']' | '}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        };
        self.tokens[open..]
            .iter()
            .position(closes)
            .map_or(self.tokens.len(), |length| open + length)
    }
}
