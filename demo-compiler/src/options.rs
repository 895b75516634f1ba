//! What a compilation can be asked for. The comments on the variants are also the command's help.

use std::path::PathBuf;

use clap::ValueEnum;

/// Where the assembly is to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Target {
    /// SPIM or the built-in simulator; the library routines are included
    #[default]
    Spim,
    /// Little-endian Linux with the o32 convention, to be linked with its C library
    Linux,
}

/// A stage of the compiler, whose result can be printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Stage {
    /// The tokens, after preprocessing
    Tokens,
    /// The syntax tree
    #[value(alias = "tree")]
    Ast,
    /// Scopes, and the tree with types and implicit conversions
    Types,
    /// Three-address code, before optimisation
    #[value(alias = "tac")]
    Ir,
    /// Its basic blocks with their edges, dominators, loops and live variables
    #[value(alias = "cfg")]
    Flow,
    /// Its flow graph, for Graphviz
    Dot,
    /// Three-address code after optimisation, in SSA form
    #[value(aliases = ["opt", "optimised"])]
    Optimized,
    /// MIPS instructions on virtual registers
    Selected,
    /// The same after register allocation, before the peephole optimiser
    Allocated,
    /// The finished assembly
    Asm,
}

/// An optimisation that can be switched off alone, to see what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Optimization {
    /// Turning tail recursion into a loop
    TailRecursion,
    /// Inlining of small functions
    Inlining,
    /// Moving a loop's test to its end
    Rotation,
    /// Constant folding and propagation
    Constants,
    /// Copy propagation
    Copies,
    /// Algebraic simplification, which also folds constants
    Algebra,
    /// Removal of common subexpressions
    Subexpressions,
    /// Removal of redundant loads
    Loads,
    /// Keeping small stack objects in temporaries
    Scalars,
    /// Removal of dead code
    DeadCode,
    /// Jump threading and merging of blocks
    Flow,
    /// Loop-invariant code motion
    Invariants,
    /// Strength reduction of induction variables
    Induction,
    /// The peephole optimiser, and the filling of delay slots
    Peephole,
}

/// How to compile. The default is `-O2`, for SPIM.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Where the assembly is to run.
    pub target: Target,
    /// False for `-O0`.
    pub optimize: bool,
    /// The optimisations to leave out.
    pub disabled: Vec<Optimization>,
    /// Macros to define, each as `NAME` or `NAME=TOKENS`.
    pub definitions: Vec<String>,
    /// Where `#include` looks before the built-in headers.
    pub include_folders: Vec<PathBuf>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            target: Target::Spim,
            optimize: true,
            disabled: Vec::new(),
            definitions: Vec::new(),
            include_folders: Vec::new(),
        }
    }
}

impl Options {
    pub(crate) fn enables(&self, optimization: Optimization) -> bool {
        self.optimize && !self.disabled.contains(&optimization)
    }
}
