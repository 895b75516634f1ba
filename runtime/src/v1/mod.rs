//! Format 1: all that generated code calls.
//!
//! Users commit generated files, so nothing here may change in a way that breaks one. A later
//! format gets a module of its own beside this one.

pub mod scanner;

// Generated code shares a scope with its user's imports, where `Ok` or `char` may be tokens, and it
// cannot name `core` or `alloc` in every edition. So it reaches them through here.
pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use core::clone::Clone;
pub use core::cmp::PartialEq;
pub use core::convert::{From, Into};
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::{PhantomData, Sized};
pub use core::ops::FnMut;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, char, str, u16, u32, u64, u8, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::{BoxError, DisplayName, Error, Source, Span};

pub mod calls;
pub mod parser;

use crate::ErrorKind;

/// What an action's failure at `span` becomes under `%error-type`.
#[cold]
pub fn typed_failure<E>(span: Span, error: E) -> Error<E> {
    Error::new(span, ErrorKind::Custom(error))
}

/// The same without `%error-type`. An action that fails with an [`Error`] has chosen its own span.
#[cold]
pub fn boxed_failure(span: Span, error: BoxError) -> Error {
    match error.downcast::<Error>() {
        Ok(placed) => *placed,
        Err(error) => typed_failure(span, error),
    }
}
