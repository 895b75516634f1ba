//! The optimiser: three-address code in, faster three-address code out. Each pass is one file.
//!
//! Tail recursion and inlining come first, on the code as lowered. The other passes work on
//! static single assignment form. Most replace an instruction by a copy and leave the rest to
//! copy propagation and the removal of dead code.

mod algebra;
mod constants;
mod copies;
mod dead_code;
mod flow;
mod increments;
mod induction;
mod inline;
mod invariants;
mod loads;
mod scalars;
mod ssa;
mod subexpressions;
mod tail_recursion;
mod verify;

use crate::analysis::alias::{self, Statics};
use crate::ir::{Definition, Function, Module, Temp};
use crate::options::{Optimization, Options, Target};

/// Optimises calls.
pub fn across_functions(module: &mut Module, options: &Options) {
    if options.enables(Optimization::TailRecursion) {
        for (id, symbol) in module.symbols.ids().zip(module.symbols.iter_mut()) {
            if let Definition::Function(function) = &mut symbol.definition {
                tail_recursion::run(function, id);
            }
        }
    }
    if options.enables(Optimization::Inlining) {
        inline::run(module);
    }
}

/// Optimises each function, and leaves it in SSA form. The library's functions are optimised
/// even where the user's are not.
pub fn within_functions(module: &mut Module, options: &Options) {
    let statics = alias::statics(module, options.target == Target::Spim);
    let for_library = Options::default();
    for symbol in module.symbols.iter_mut() {
        let options = if symbol.from_library { &for_library } else { options };
        if let Definition::Function(function) = &mut symbol.definition
            && options.optimize
        {
            Pipeline { function, statics: &statics, options }.run();
        }
    }
}

/// Replaces the phis by copies, ready for the back end.
pub fn leave_ssa(module: &mut Module) {
    for symbol in module.symbols.iter_mut() {
        if let Definition::Function(function) = &mut symbol.definition {
            ssa::destruct(function);
            function.prune();
        }
    }
}

struct Pipeline<'a> {
    function: &'a mut Function,
    statics: &'a Statics,
    options: &'a Options,
}

impl Pipeline<'_> {
    fn run(&mut self) {
        let statics = self.statics;
        ssa::construct(self.function, Temp(0));
        self.simplify();
        self.pass(Optimization::Scalars, scalars::run);
        self.pass(Optimization::Loads, |function| loads::run(function, statics));
        self.simplify();
        self.pass(Optimization::Invariants, |function| invariants::run(function, statics));
        self.pass(Optimization::Subexpressions, subexpressions::run);
        self.pass(Optimization::Copies, copies::run);
        self.pass(Optimization::Induction, induction::run);
        self.simplify();
        self.pass(Optimization::Invariants, |function| invariants::run(function, statics));
        self.function.add_preheaders();
        self.function.prune();
        increments::run(self.function);
    }

    fn simplify(&mut self) {
        self.pass(Optimization::Constants, constants::run);
        self.pass(Optimization::Copies, copies::run);
        self.pass(Optimization::Algebra, algebra::run);
        self.pass(Optimization::Subexpressions, subexpressions::run);
        self.pass(Optimization::Copies, copies::run);
        self.pass(Optimization::DeadCode, dead_code::run);
        self.pass(Optimization::Flow, flow::run);
    }

    fn pass(&mut self, optimization: Optimization, pass: impl FnOnce(&mut Function)) {
        if self.options.enables(optimization) {
            pass(self.function);
            debug_assert_eq!(verify::check(self.function), Ok(()), "after {optimization:?}");
        }
    }
}
