//! Definitions such as `let x = 1 + 2 * 3;`, scanned by logos and parsed by ryacc.

use logos::Logos;
use ryacc_runtime::Error;

mod parser {
    ryacc_runtime::generated!("src/sums.y");
}

#[derive(Logos)]
#[logos(skip r"\s+")]
enum Token<'input> {
    #[token("let")]
    Let,
    #[regex("[a-z]+")]
    Name(&'input str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
}

/// Each name with its value.
pub fn parse(text: &str) -> Result<Vec<(&str, i64)>, Error> {
    let tokens = Token::lexer(text).spanned();
    parser::parse(tokens.map(|(token, span)| (token.or(Err("invalid token")), span)))
}
