//! The stages in order. Each takes the result of the one before.

use std::path::PathBuf;

use ryacc_support::Source;

use crate::ir::{self, Module, Symbol, link};
use crate::mips::{self, Program, Until};
use crate::options::{Optimization, Options, Stage, Target};
use crate::problem::{Files, Problem};
use crate::syntax::preprocess::{Origin, Preprocessor};
use crate::{Input, library, limits, lower, opt, sema, syntax};

/// Why the pipeline ends before it has made a program.
pub enum Stop {
    Failed,
    /// The stage that was asked for has been printed.
    Printed(String),
}

pub struct Pipeline<'a> {
    options: &'a Options,
    wanted: Stage,
    pub files: Files,
    pub problems: Vec<Problem>,
    /// The headers that were read from disk.
    pub headers: Vec<PathBuf>,
}

impl<'a> Pipeline<'a> {
    pub fn new(options: &'a Options, wanted: Stage) -> Self {
        Self { options, wanted, files: Files::default(), problems: Vec::new(), headers: Vec::new() }
    }

    pub fn run(&mut self, inputs: &[Input]) -> Result<Program, Stop> {
        let units = self.translate_all(inputs)?;
        let mut module = self.link(units)?;
        self.show(Stage::Ir, || ir::print::code(&module))?;
        self.show(Stage::Flow, || ir::print::analysed(&module))?;
        self.show(Stage::Dot, || ir::print::graphviz(&module))?;

        opt::across_functions(&mut module, self.options);
        link::keep_reachable(&mut module, |symbol| self.is_root(symbol));
        let points_to = opt::enter_ssa(&mut module, self.options);
        self.show(Stage::PointsTo, || ir::print::pointers(&module, points_to.as_ref()))?;
        opt::within_functions(&mut module, points_to, self.options);
        link::keep_reachable(&mut module, |symbol| self.is_root(symbol));
        self.show(Stage::Optimized, || ir::print::code(&module))?;
        self.check_complete(&module)?;

        opt::leave_ssa(&mut module);
        let until = match self.wanted {
            Stage::Selected => Until::Selection,
            Stage::Allocated => Until::Allocation,
            Stage::Scheduled => Until::Scheduling,
            _ => Until::End,
        };
        let program = mips::generate(module, self.options, until);
        if until == Until::End {
            Ok(program)
        } else {
            Err(Stop::Printed(mips::print::listing(&program)))
        }
    }

    /// The front end: one file from text to three-address code.
    fn translate(&mut self, source: Source, origin: Origin) -> Result<Module, Stop> {
        let in_library = matches!(origin, Origin::BuiltIn);
        // The library is the compiler's own, so the user's macros and limits do not touch it.
        let defaults = Options::default();
        let options = if in_library { &defaults } else { self.options };
        let known = self.problems.len();

        let pieces =
            Preprocessor::new(options, &mut self.files, &mut self.problems, &mut self.headers)
                .run(source, origin);
        self.check_since(known)?;
        self.show(Stage::Tokens, || syntax::print::tokens(&pieces, &self.files))?;

        let tree = syntax::parse(&pieces, &self.files, &mut self.problems).ok_or(Stop::Failed)?;
        drop(pieces);
        self.show(Stage::Ast, || syntax::print::tree(&tree, &self.files))?;

        let unit = sema::check(&tree, &options.limits, &mut self.problems);
        drop(tree);
        self.check_since(known)?;
        self.show(Stage::Types, || sema::print::tree(&unit, &self.files))?;

        let rotate_loops = in_library || self.options.enables(Optimization::Rotation);
        Ok(lower::lower(&unit, rotate_loops, in_library, &mut self.problems))
    }

    /// Every file is tried, so that one run reports the errors of all.
    fn translate_all(&mut self, inputs: &[Input]) -> Result<Vec<Module>, Stop> {
        let (mut units, mut printed) = (Vec::new(), None);
        for input in inputs {
            match self.translate(
                input.source.clone(),
                input.path.as_deref().map_or(Origin::Memory, Origin::Disk),
            ) {
                Ok(unit) => units.push(unit),
                Err(Stop::Printed(text)) => printed.get_or_insert_with(String::new).push_str(&text),
                Err(Stop::Failed) => {}
            }
        }
        self.check_since(0)?;
        printed.map_or(Ok(units), |text| Err(Stop::Printed(text)))
    }

    fn link(&mut self, mut units: Vec<Module>) -> Result<Module, Stop> {
        units.push(self.translate(
            Source::new("<library>", library::source(self.options.target)),
            Origin::BuiltIn,
        )?);
        let mut module = link::link(units, &mut self.problems);
        self.check_since(0)?;
        link::keep_reachable(&mut module, |symbol| {
            self.is_root(symbol) || !symbol.from_library && !symbol.is_undefined()
        });
        link::make_names_unique(&mut module);
        Ok(module)
    }

    /// Whether the symbol belongs in the output even if nothing refers to it.
    fn is_root(&self, symbol: &Symbol) -> bool {
        if symbol.from_library {
            symbol.name.starts_with(mips::START)
        } else {
            symbol.exported && !symbol.is_undefined()
        }
    }

    /// For SPIM nothing is linked later, so whatever is used must be here.
    fn check_complete(&mut self, module: &Module) -> Result<(), Stop> {
        let is_whole_program = self.options.target == Target::Spim && self.wanted == Stage::Asm;
        for symbol in module
            .symbols
            .iter()
            .filter(|symbol| symbol.is_undefined() && (is_whole_program || !symbol.exported))
        {
            self.problems.push(match &*symbol.name {
                "main" => Problem::unplaced("the program has no function `main`"),
                name if !symbol.exported => Problem::error(
                    symbol.span,
                    format!("`{name}` is `static`, but is not defined in this file"),
                ),
                name => Problem::error(
                    symbol.span,
                    format!("`{name}` is not defined, and minic's library does not have it"),
                ),
            });
        }
        if module
            .symbols
            .iter()
            .filter_map(Symbol::data)
            .map(|data| u64::from(data.size))
            .sum::<u64>()
            > limits::TOTAL_BYTES
        {
            self.problems.push(Problem::unplaced(format!(
                "the static objects take more than {} MiB",
                limits::TOTAL_BYTES >> 20
            )));
        }
        self.check_since(0)
    }

    fn check_since(&self, known: usize) -> Result<(), Stop> {
        if self.problems[known..].iter().any(Problem::is_error) {
            Err(Stop::Failed)
        } else {
            Ok(())
        }
    }

    fn show(&self, stage: Stage, print: impl FnOnce() -> String) -> Result<(), Stop> {
        if self.wanted == stage { Err(Stop::Printed(print())) } else { Ok(()) }
    }
}
