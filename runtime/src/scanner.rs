//! The types in the full name of a generated `Lexer`.
//!
//! After its lifetimes, a `Lexer` takes its input, and then its output if it echoes. A scanner of a
//! file is a `Lexer<'static, Reader<File>>`, and any scanner of text is a
//! `Lexer<'_, impl Input<Text = str>>`. One that borrows its input has no choice of it.

#[cfg(feature = "std")]
pub use crate::__v1::scanner::Stdout;
pub use crate::__v1::scanner::{Input, Reader, Slice};
