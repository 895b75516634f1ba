//! The compiler's tests. Those that need gcc, SPIM or qemu are ignored unless asked for.

mod command;
mod harness;
mod messages;
mod optimisations;
mod programs;
mod random;
