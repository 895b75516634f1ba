//! Reads the C in a spec, for `--parse --lexer` and for `ryacc-port`. It is no part of the interface.
//!
//! Text becomes tokens, the preprocessor makes [`Code`] of them, and that is read as an action or as
//! items. What the grammar does not know is kept as unread, one statement or item at a time.
#![allow(missing_docs)]

#[rustfmt::skip]
mod lexer;
mod macros;
#[rustfmt::skip]
mod parser;
mod read;
mod steering;
pub mod tree;
mod words;

pub use macros::{Code, Note, Preprocessor};
pub use read::{Item, ItemKind, TypeNames};
pub use steering::{Steering, written};
pub use words::{apply, constant, is_one_of};

use crate::spec::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Also a keyword, and `a::b`.
    Name,
    /// A number, a character, a string, `$1` or `@1`.
    Literal,
    Sign,
    Comment,
    Newline,
    Other,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
    /// Where it is, or the use of the macro that it comes from.
    pub place: Place,
    pub is_expanded: bool,
}

fn scan(text: &str, place: Place) -> Vec<Token> {
    let tokens = lexer::Lexer::new(&text[place.clone()]).flatten();
    let token = |(kind, span): (Kind, ryacc_runtime::Span)| {
        let place = place.start + span.start..place.start + span.end;
        let text = match kind {
            Kind::Name => text[place.clone()].replace(' ', ""),
            _ => text[place.clone()].to_owned(),
        };
        Token { kind, text, place, is_expanded: false }
    };
    tokens.map(token).collect()
}
