//! How much the compiler accepts. docs/demo-compiler.md lists the same figures.

use ryacc_support::limits::FILE_SIZE;
use ryacc_support::stack;

ryacc_support::limits! {
    /// A size that the compiler bounds, so that a runaway source is refused and never exhausts memory.
    /// [`Options::limit`](crate::Options::limit) changes one.
    pub enum Limit {
        /// The most bytes in a source file.
        FileSize("max-file-size") = FILE_SIZE,
        /// The most tokens in a file, with its headers and all that its macros make.
        Tokens("max-tokens") = 4_000_000,
        /// The deepest nesting of statements, expressions and initialisers.
        Nesting("max-nesting") = 4096,
        /// The deepest nesting of loops.
        LoopNesting("max-loop-nesting") = 128,
        /// The deepest nesting of headers, and of macro calls in arguments.
        PreprocessorNesting("max-preprocessor-nesting") = 200,
        /// The most pointers, arrays, functions and parameters in one type.
        TypeParts("max-type-parts") = 4096,
    }
}

// These three keep sizes and offsets within the target's 32 bits, so they are fixed.

/// Bytes in one object.
pub const OBJECT_BYTES: u32 = 256 << 20;
/// Bytes in all static objects, and in one stack frame.
pub const TOTAL_BYTES: u64 = 1 << 30;
/// Bytes in the arguments of one call.
pub const ARGUMENT_BYTES: u64 = 16 << 20;

impl Limits {
    /// Runs `work` on a stack that any source within these limits fits in.
    pub fn with_stack<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let depths = [Limit::Nesting, Limit::PreprocessorNesting, Limit::TypeParts];
        let deepest = depths.into_iter().fold(0, |deepest, limit| self[limit].value.max(deepest));
        stack::with_room(deepest, Limits::default()[Limit::Nesting].value, work)
    }
}
