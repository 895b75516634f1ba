//! What can be learnt about a function without changing it.
//!
//! The flow graph, dominators, loops and the data-flow framework know nothing of the
//! instructions in a block, so they serve both three-address code and machine code.

pub mod alias;
pub mod dataflow;
pub mod dominators;
pub mod graph;
pub mod liveness;
pub mod loops;
pub mod points_to;
