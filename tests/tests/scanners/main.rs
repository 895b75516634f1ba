//! Scanners that are generated, compiled and run.

mod actions;
mod classics;
mod input;
mod layouts;
mod meanings;
mod oracle;
mod patterns;
mod properties;
mod several_inputs;

use std::fmt::Display;
use std::io::{self, Read};

use ryacc_runtime::{Error, Span};

/// Includes the scanner of a spec as a module.
macro_rules! scanner {
    ($name:ident, $path:literal) => {
        #[allow(clippy::upper_case_acronyms)]
        mod $name {
            ryacc_runtime::generated!($path);
        }
    };
}
pub(crate) use scanner;

/// The tokens of a scanner that must give no error.
fn tokens<T, E: Display>(lexer: impl Iterator<Item = Result<(T, Span), Error<E>>>) -> Vec<T> {
    lexer.map(|item| item.unwrap_or_else(|error| panic!("{error} at {}", error.span())).0).collect()
}

/// Each token or error with its span, on one line.
fn trace<T: Display, E: Display>(
    lexer: impl Iterator<Item = Result<(T, Span), Error<E>>>,
) -> String {
    let shown = lexer.map(|item| match item {
        Ok((token, span)) => format!("{token} {span}"),
        Err(error) => format!("error: {error} {}", error.span()),
    });
    shown.collect::<Vec<_>>().join(", ")
}

/// A reader that gives at most so many bytes at a time.
struct Chunks<'a>(&'a [u8], usize);

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.1.min(buffer.len());
        self.0.read(&mut buffer[..most])
    }
}
