//! A JSON parser. Strings without escapes borrow from the input.

use std::borrow::Cow;

use ryacc_runtime::Error;

mod strings;
mod lexer {
    ryacc_runtime::generated!("src/json.l");
}
mod parser {
    ryacc_runtime::generated!("src/json.y");
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    /// In the order written.
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

/// The value of `text`, or its first error.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    parser::parse(lexer::Lexer::new(text))
}

/// Every error in `text`. The grammar has no `error` rule, so each is repaired automatically.
pub fn check(text: &str) -> Vec<Error> {
    let mut errors = Vec::new();
    parser::parse_recovering(lexer::Lexer::new(text), |error| errors.push(error));
    errors
}
