//! **Internal: do not depend on this crate.** Any release may change anything in it.
//!
//! It holds what `rlex`, `ryacc` and `minic` share, and they depend on its exact version. Only
//! [`Error`] and [`Generated`] are stable, under the names by which the generators re-export them.

pub mod bitset;
pub mod cargo;
#[cfg(feature = "cli")]
pub mod cli;
pub mod code;
pub mod diagnostic;
#[cfg(feature = "cli")]
pub mod editor;
pub mod emit;
pub mod limits;
pub mod listed;
pub mod order;
pub mod outcome;
pub mod output;
pub mod random;
pub mod source;
pub mod stack;
pub mod standalone;
pub mod text;

pub use bitset::BitSet;
pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use limits::Bound;
pub use listed::Listed;
pub use order::{Order, distinct};
pub use outcome::{Error, Generated};
pub use source::Source;

/// Declares a `u32` newtype that indexes a `Vec` or a slice through `.index()`.
#[macro_export]
macro_rules! index_type {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident;) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(pub u32);

        #[allow(dead_code)]
        impl $name {
            /// The index of this position.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The position, to index with.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
