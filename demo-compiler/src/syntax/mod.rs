//! The front of the front end: text in, syntax tree out.
//!
//! The scanner comes from c.l by `rlex` and the parser from c.y by `ryacc`, both through
//! build.rs. Between them stands the preprocessor, which works on the scanner's tokens.

pub mod ast;
pub mod lexeme;
pub mod literal;
pub mod preprocess;
pub mod print;
mod type_names;

mod scanner {
    ryacc_runtime::generated!("src/syntax/c.l");
}
mod parser {
    ryacc_runtime::generated!("src/syntax/c.y");
}

use std::cell::{Cell, RefCell};

use ryacc_runtime::{Error, ErrorKind};

use self::lexeme::{Lexeme, Piece};
use self::parser::Token;
use self::type_names::TypeNames;
use crate::problem::{Files, Problem, Span};

/// A file with this many is not C, and a problem kept for each could fill memory.
const MOST_BAD_TOKENS: usize = 1000;

/// Parses a preprocessed translation unit. After a syntax error it goes on, to find more.
pub fn parse(
    pieces: &[Piece],
    files: &Files,
    problems: &mut Vec<Problem>,
) -> Option<Vec<ast::External>> {
    let known = problems.len();
    let mut tokens: Vec<Token> = Vec::with_capacity(pieces.len());
    for piece in pieces {
        match piece.token(files) {
            Ok(token) => tokens.push(token),
            Err(_) if problems.len() - known == MOST_BAD_TOKENS => break,
            Err(problem) => problems.push(problem),
        }
    }
    if problems.len() > known {
        return None;
    }
    let names = RefCell::new(TypeNames::default());
    let fetched = Cell::new(0);
    // The parser asks for a token only when it must, so `names` is up to date by then.
    let stream = tokens.into_iter().zip(pieces).map(|(token, piece)| {
        fetched.set(fetched.get() + 1);
        match token {
            Token::IDENTIFIER(name) if names.borrow().contains(&name) => {
                (Token::TYPE_NAME(name), piece.span)
            }
            _ => (token, piece.span),
        }
    });
    let unit = parser::parse_unit_recovering(stream, &names, |error| {
        problems.push(explain(&error, &pieces[..fetched.get()], files, &names.borrow()));
    });
    unit.filter(|_| problems.len() == known)
}

/// Parses what follows `#if`, once its macros are expanded.
fn parse_condition(pieces: &[Piece], files: &Files) -> Result<ast::Expr, Problem> {
    let tokens = pieces.iter().map(|piece| Ok((piece.token(files)?, piece.span)));
    let tokens: Vec<(Token, Span)> = tokens.collect::<Result<_, Problem>>()?;
    let names = RefCell::new(TypeNames::default());
    parser::parse_condition(tokens, &names)
        .map_err(|error| Problem::error(error.span(), describe(&error)))
}

/// The grammar's `%message`s say what was expected, and this adds what was found.
fn describe(error: &Error) -> String {
    match error.kind() {
        ErrorKind::Syntax { found, message: Some(message), .. } => {
            format!("syntax error: unexpected {found}, {message}")
        }
        _ => error.to_string(),
    }
}

/// Words a parser's error, with the likely cause if the last tokens read suggest one.
fn explain(error: &Error, read: &[Piece], files: &Files, names: &TypeNames) -> Problem {
    let span = error.span();
    if let ErrorKind::TooDeep { limit, .. } = error.kind() {
        let message =
            format!("this is nested more than the parser's stack of {limit} symbols allows");
        return Problem::error(span, message).help("split it up");
    }
    let problem = Problem::error(span, describe(error));
    let [.., before, found] = read else { return problem };
    let is_identifier =
        |piece: &Piece| matches!(piece.lexeme, Lexeme::Word) && !names.contains(&piece.text);
    let expects = |token: &str| error.expected().iter().any(|expected| expected == token);
    if error.expected().is_empty() || found.span != span {
        problem
    } else if expects("';'") && files.line(before.span.start) != files.line(span.start) {
        problem.also(Span::new(before.span.end, before.span.end), "a `;` may be missing here")
    } else if is_identifier(before) && (is_identifier(found) || found.is("*")) {
        problem.also(before.span, "this is not the name of a type")
    } else {
        problem
    }
}
