//! How much the compiler accepts. docs/demo-compiler.md lists the same figures.

/// Bytes in one source file.
pub const FILE_BYTES: usize = 16 << 20;
/// Tokens that one translation unit may read and make by expanding macros.
pub const TOKENS: usize = 4_000_000;
/// Files included within one another, and macro calls within arguments.
pub const PREPROCESSOR_NESTING: usize = 200;
/// Levels of statements, expressions and initialisers. Each operator of a chain is a level.
pub const NESTING: usize = 4096;
/// Loops within one another.
pub const LOOP_NESTING: usize = 128;
/// Pointers, arrays, functions and parameters that make up one type.
pub const TYPE_PARTS: usize = 4096;
/// Bytes in one object.
pub const OBJECT_BYTES: u32 = 256 << 20;
/// Bytes in all static objects, and in one stack frame.
pub const TOTAL_BYTES: u64 = 1 << 30;
/// Bytes in the arguments of one call.
pub const ARGUMENT_BYTES: u64 = 16 << 20;
