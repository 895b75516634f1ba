//! What `rlex`, `ryacc` and `minic` share. They depend on its exact version, and nothing here is
//! part of their interface except the two types that they re-export.

pub mod bitset;
pub mod cargo;
#[cfg(feature = "cli")]
pub mod cli;
pub mod code;
pub mod diagnostic;
pub mod emit;
pub mod outcome;
pub mod output;
pub mod random;
pub mod source;
pub mod standalone;
pub mod text;

pub use bitset::BitSet;
pub use diagnostic::{Diagnostic, Diagnostics, Severity};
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

/// Runs `work` on a stack that the deepest input within the nesting limits fits in, even unoptimised.
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const STACK_BYTES: usize = 256 << 20;
    let mut work = Some(work);
    let result = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, || work.take().map(|work| work())).ok()?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where no thread can be had, ordinary input still fits the caller's stack.
    result.or_else(|| work.map(|work| work())).expect("the work runs on one stack or the other")
}
