//! What a compilation can be asked for. The comments on the variants are also the command's help.

use std::path::PathBuf;

use crate::limits::{Limit, Limits};

/// Declares an enum, and lists its variants for the command, each with its names and its help.
macro_rules! choices {
    (
        #[doc = $about:literal]
        pub enum $name:ident { $(#[doc = $help:literal] $variant:ident = $names:expr,)* }
    ) => {
        #[doc = $about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $help] $variant,)*
        }

        #[cfg(feature = "cli")]
        impl $name {
            pub(crate) const CHOICES: &[crate::cli::Choice<Self>] = &[$((Self::$variant, &$names, $help),)*];
        }
    };
}

choices! {
    /// Where the assembly is to run.
    pub enum Target {
        /// SPIM or the built-in simulator; the library routines are included
        Spim = ["spim"],
        /// Little-endian Linux with the o32 convention, to be linked with its C library
        Linux = ["linux"],
    }
}

choices! {
    /// A stage of the compiler, whose result can be printed.
    pub enum Stage {
        /// The tokens, after preprocessing
        Tokens = ["tokens"],
        /// The syntax tree
        Ast = ["ast", "tree"],
        /// Scopes, and the tree with types and implicit conversions
        Types = ["types"],
        /// Three-address code, before optimisation
        Ir = ["ir", "tac"],
        /// Its basic blocks with their edges, dominators, loops and live variables
        Flow = ["flow", "cfg"],
        /// Its flow graph, for Graphviz
        Dot = ["dot"],
        /// Three-address code after optimisation, in SSA form
        Optimized = ["optimized", "opt", "optimised"],
        /// MIPS instructions on virtual registers
        Selected = ["selected"],
        /// The same after register allocation, before the peephole optimiser
        Allocated = ["allocated"],
        /// The finished assembly
        Asm = ["asm"],
        /// Three-address code in SSA form, with the objects that each pointer may lead to
        PointsTo = ["points-to"],
        /// MIPS instructions after the peephole optimiser and scheduling, before delay slots are filled
        Scheduled = ["scheduled"],
    }
}

choices! {
    /// An optimisation that can be switched off alone, to see what it does.
    pub enum Optimization {
        /// Turning tail recursion into a loop
        TailRecursion = ["tail-recursion"],
        /// Inlining of small functions
        Inlining = ["inlining"],
        /// Moving a loop's test to its end
        Rotation = ["rotation"],
        /// Constant folding and propagation
        Constants = ["constants"],
        /// Copy propagation
        Copies = ["copies"],
        /// Algebraic simplification, which also folds constants
        Algebra = ["algebra"],
        /// Removal of common subexpressions
        Subexpressions = ["subexpressions"],
        /// Removal of redundant loads
        Loads = ["loads"],
        /// Keeping small stack objects in temporaries
        Scalars = ["scalars"],
        /// Removal of dead code
        DeadCode = ["dead-code"],
        /// Jump threading and merging of blocks
        Flow = ["flow"],
        /// Loop-invariant code motion
        Invariants = ["invariants"],
        /// Strength reduction of induction variables
        Induction = ["induction"],
        /// The peephole optimiser, and the filling of delay slots
        Peephole = ["peephole"],
        /// Points-to analysis, which tells the other passes what a store or a call cannot change
        PointsTo = ["points-to"],
        /// Value ranges
        Ranges = ["ranges"],
        /// Unrolling of short loops
        Unrolling = ["unrolling"],
        /// List scheduling within blocks
        Scheduling = ["scheduling"],
    }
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
    pub(crate) limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            target: Target::Spim,
            optimize: true,
            disabled: Vec::new(),
            definitions: Vec::new(),
            include_folders: Vec::new(),
            limits: Limits::default(),
        }
    }
}

impl Options {
    /// Raises or lowers a limit.
    ///
    /// ```
    /// use demo_compiler::{Input, Limit, Options, compile};
    ///
    /// let input = Input::new("loops.c", "int main(void) { for (;;) for (;;); }");
    /// let compiled = compile(&[input], &Options::default().limit(Limit::LoopNesting, 1));
    /// assert!(compiled.messages(false).contains("loops are nested more than 1 deep"));
    /// ```
    #[must_use]
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.limits[limit].set(value);
        self
    }

    pub(crate) fn enables(&self, optimization: Optimization) -> bool {
        self.optimize && !self.disabled.contains(&optimization)
    }
}
