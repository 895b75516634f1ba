//! The compiler's tests. Those that need gcc, SPIM or qemu are ignored unless asked for.

mod harness;
mod programs;
mod random;
