//! Yacc for Rust: compiles a `.y` grammar into an LR parser.
//!
//! In `build.rs`, call [`build`], or use a [`Builder`] for options. The crate includes the result with
//! `ryacc_runtime::generated!`.
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sum.y");
//! std::fs::write(&path, "
//!     %token <i64> NUM
//!     %type <i64> sum
//!     %%
//!     sum: NUM | sum '+' NUM { $1 + $3 } ;
//! ")?;
//! let generated = ryacc::Builder::new(&path).generate()?;
//! assert!(generated.code().contains("pub fn parse"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Items hidden from these pages serve the commands, and may change in any release.
// What only the command uses is still there without it.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]
// A diagnostic is made once, on the way out.
#![allow(clippy::result_large_err)]

mod automaton;
mod builder;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod c;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod conflict;
mod digraph;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod editor;
mod emit;
mod grammar;
#[cfg(any(feature = "cli", test))]
mod interpret;
mod limits;
mod lint;
mod options;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod outline;
#[cfg(feature = "cli")]
mod report;
mod resolve;
mod situation;
mod spec;
mod tables;
#[cfg(test)]
mod tests;
mod values;
mod warnings;

use ryacc_support::{Diagnostics, Source};

pub use builder::{Builder, build};
pub use limits::Limit;
pub use options::Construction;
pub use ryacc_support::{Error, Generated};

use grammar::Grammar;
use grammar::lint::Cycles;
use limits::Limits;
use options::{DefaultReductions, Options};
use resolve::Resolved;

/// A grammar and its parser's states.
struct Analysis {
    grammar: Grammar,
    construction: Construction,
    resolved: Resolved,
    wording: situation::Wording,
    /// Whether the parser might reduce for ever.
    may_loop: bool,
    limits: Limits,
}

impl Analysis {
    /// Whether the parser is a GLR one that can have several stacks, or none after a predicate.
    fn splits(&self) -> bool {
        let has_predicate = || self.grammar.rules.iter().any(|rule| rule.is_predicate);
        self.grammar.settings.glr.is_some()
            && (self.resolved.forks().next().is_some() || has_predicate())
    }
}

/// The pipeline up to the resolved automaton. Returns `None` after reporting why there is none.
fn analyse(source: &Source, options: &Options, diagnostics: &mut Diagnostics) -> Option<Analysis> {
    let spec = spec::read(source, options.ignore_actions, &options.defines, diagnostics);
    let grammar = Grammar::new(spec, options, diagnostics)?;
    let cycles = Cycles::find(&grammar);
    cycles.report(&grammar, diagnostics);
    if grammar.settings.glr.is_some() && diagnostics.has_errors() {
        return None;
    }
    let construction = options.construction.or(grammar.settings.construction).unwrap_or_default();
    let states = diagnostics.report(automaton::build(
        &grammar,
        construction,
        options.limits[Limit::States],
    ))?;
    let usual = if construction == Construction::Canonical {
        DefaultReductions::Consistent
    } else {
        DefaultReductions::Most
    };
    let resolved =
        resolve::resolve(&grammar, states, grammar.settings.default_reductions.unwrap_or(usual));
    lint::check(&grammar, &resolved, diagnostics);
    Some(Analysis {
        wording: situation::wording(&grammar, &resolved, diagnostics),
        grammar,
        construction,
        resolved,
        may_loop: cycles.may_loop(),
        limits: options.limits.clone(),
    })
}

/// The whole pipeline.
fn generate(source: &Source, options: &Options) -> Result<Generated, Error> {
    let mut diagnostics = Diagnostics::default();
    let code = analyse(source, options, &mut diagnostics).and_then(|analysis| {
        conflict::Explainer::new(source, &analysis, options).report(&mut diagnostics);
        emit::emit(source, &analysis, options, &mut diagnostics)
    });
    ryacc_support::outcome::conclude(source, &options.warnings.filter(diagnostics), code)
}
