//! What a generator's `Builder` returns. Both generators re-export these two types.

use std::fmt;

use crate::{Diagnostics, Source};

/// Why nothing was generated. It displays as the command would print it, places and carets included.
#[derive(Clone)]
pub struct Error {
    rendered: String,
}

impl Error {
    /// An error that has no place in a file.
    #[doc(hidden)]
    pub fn plain(message: impl fmt::Display) -> Self {
        Error { rendered: format!("error: {}", crate::text::printable(&message.to_string())) }
    }

    /// The text without its heading, to go into another message.
    #[doc(hidden)]
    pub fn message(&self) -> &str {
        self.rendered.trim_start_matches("error: ")
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

/// The same as `Display`, so that `unwrap()` and `?` in `main` stay readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// Generated Rust, and the warnings about its spec.
#[derive(Clone, Debug)]
pub struct Generated {
    code: String,
    warnings: Vec<String>,
}

impl Generated {
    /// The Rust source.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Each warning as the command would print it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The result of a run that made `code`, or none because of the errors in `diagnostics`.
pub fn conclude(
    source: &Source,
    diagnostics: &Diagnostics,
    code: Option<String>,
) -> Result<Generated, Error> {
    match code {
        Some(code) if !diagnostics.has_errors() => {
            Ok(Generated { code, warnings: diagnostics.render_each(source, false) })
        }
        _ => Err(Error { rendered: diagnostics.render(source, false).trim_end().to_owned() }),
    }
}
