//! What scanners from `rlex` and parsers from `ryacc` link to.
//!
//! Programs use [`generated!`] to include a generated file, and [`Error`] and [`Span`] to report
//! what went wrong and where. The crate needs only `alloc` when its `std` feature is off.
//!
//! Items hidden from these pages are for generated code only.
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
pub mod __source;

/// Includes what `rlex::build` or `ryacc::build` generated from the spec at `path`.
///
/// Give the path exactly as the build script does. Only a crate with that script can compile this:
///
/// ```text
/// mod parser {
///     ryacc_runtime::generated!("src/calc.y");
/// }
/// ```
#[macro_export]
macro_rules! generated {
    ($path:literal $(,)?) => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/ryacc/_/_/_/", $path, ".rs"));
    };
}

// `--standalone` copies everything below this line.

mod error;
mod excerpt;
pub mod scanner;
mod sources;
mod span;
mod tree;

#[doc(hidden)]
#[path = "v1/mod.rs"]
pub mod __v1;

pub use self::error::{BoxError, DisplayName, Error, ErrorKind, Repair};
pub use self::sources::{ByteSource, Lines, Place, Source, Sources};
pub use self::span::Span;
pub use self::tree::{Event, Node, NodeKind, Status, Tree};
