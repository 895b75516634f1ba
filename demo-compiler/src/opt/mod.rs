//! The optimiser: three-address code in, faster three-address code out. Each pass is one file.
//!
//! Tail recursion and inlining come first, on the code as lowered. The other passes work on
//! static single assignment form. Most replace an instruction by a copy and leave the rest to
//! copy propagation and the removal of dead code.

mod algebra;
mod carried;
mod constants;
mod copies;
mod dead_code;
mod flow;
mod increments;
mod induction;
mod inline;
mod invariants;
mod loads;
mod ranges;
mod scalars;
mod ssa;
mod subexpressions;
mod tail_recursion;
mod unroll;
mod verify;

pub use inline::matches_signature;

use crate::analysis::alias;
use crate::analysis::points_to::PointsTo;
use crate::ir::{Definition, Function, Module, SymbolId, Temp};
use crate::options::{Optimization, Options, Target};

/// How many loops of a nest may be unrolled.
const UNROLLED_DEPTH: usize = 2;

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

/// Brings each function into SSA form and tidies it. Then it is clearest where pointers lead.
pub fn enter_ssa(module: &mut Module, options: &Options) -> Option<PointsTo> {
    each_function(module, options, |pipeline| pipeline.begin());
    let find = || PointsTo::find(module, options.target == Target::Spim);
    options.enables(Optimization::PointsTo).then(find).flatten()
}

/// Optimises each function, and leaves it in SSA form.
pub fn within_functions(module: &mut Module, points_to: Option<PointsTo>, options: &Options) {
    let program = alias::Program::new(module, points_to, options.target == Target::Spim);
    each_function(module, options, |pipeline| pipeline.finish(&program));
}

/// The library's functions are optimised even where the user's are not.
fn each_function(module: &mut Module, options: &Options, run: impl Fn(&mut Pipeline<'_>)) {
    let for_library = Options::default();
    for (id, symbol) in module.symbols.ids().zip(module.symbols.iter_mut()) {
        let options = if symbol.from_library { &for_library } else { options };
        if let Definition::Function(function) = &mut symbol.definition
            && options.optimize
        {
            run(&mut Pipeline { id, function, options });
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
    id: SymbolId,
    function: &'a mut Function,
    options: &'a Options,
}

impl Pipeline<'_> {
    fn begin(&mut self) {
        ssa::construct(self.function, Temp(0));
        self.simplify();
        self.pass(Optimization::Ranges, ranges::run);
        for _ in 0..UNROLLED_DEPTH {
            let size = self.function.size();
            self.pass(Optimization::Unrolling, unroll::run);
            if self.function.size() <= size {
                break;
            }
            self.simplify();
        }
        self.pass(Optimization::Scalars, scalars::run);
    }

    fn finish(&mut self, program: &alias::Program) {
        let id = self.id;
        self.pass(Optimization::Loads, |function| loads::run(function, id, program));
        self.simplify();
        self.pass(Optimization::Invariants, |function| invariants::run(function, id, program));
        self.pass(Optimization::Subexpressions, subexpressions::run);
        self.pass(Optimization::Copies, copies::run);
        self.pass(Optimization::Subexpressions, carried::run);
        self.pass(Optimization::Induction, induction::run);
        self.simplify();
        self.pass(Optimization::Invariants, |function| invariants::run(function, id, program));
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
