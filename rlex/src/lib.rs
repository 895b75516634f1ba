//! Lex for Rust: compiles a flex specification with Rust actions into a table-driven scanner.
//!
//! In `build.rs`, call [`build`], or use a [`Builder`] to give options:
//!
//! ```no_run
//! rlex::build("src/calc.l");
//! ```
//!
//! Then include the scanner with `ryacc_runtime::generated!("src/calc.l")`. It defines `Lexer`, an
//! iterator of tokens and their spans. `docs/rlex.md` in the repository describes the spec.
//!
//! Items hidden from these pages serve the commands, and may change in any release.
// What only the command uses is still there without it.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod actions;
mod alphabet;
mod builder;
mod byteset;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod codes;
mod compile;
mod dfa;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod editor;
mod emit;
mod ids;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod inspect;
mod limits;
mod lint;
mod nfa;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod outline;
mod pattern;
mod spec;
mod tables;

use ryacc_support::standalone::Runtime;
use ryacc_support::{Diagnostics, Severity, Source};

pub use builder::{Builder, build};
pub use limits::Limit;
pub use ryacc_support::{Error, Generated};

use actions::{Actions, Word};
use codes::Codes;
use compile::Automata;
use limits::Limits;
use spec::{Options, Purpose, Spec};
use tables::Layout;

/// What the caller decides, as opposed to the spec.
#[derive(Clone, Debug, Default)]
struct Settings {
    /// The options that hold until the spec changes them.
    options: Options,
    limits: Limits,
    layout: Layout,
    /// Whether a scanner that runs no actions passes over the rules that do nothing.
    skips: bool,
}

/// All that came of one spec. Where there are errors, the later parts are missing.
struct Outcome {
    spec: Spec,
    automata: Option<Automata>,
    code: Option<String>,
    diagnostics: Diagnostics,
}

/// The pipeline. Without a `runtime` to write code for, it stops at the tables.
fn translate(source: &Source, settings: &Settings, runtime: Option<&Runtime>) -> Outcome {
    let purpose = if runtime.is_some() { Purpose::Generate } else { Purpose::Inspect };
    let (mut spec, mut diagnostics) =
        spec::read(source, &settings.options, &settings.limits, purpose);
    let is_read = !diagnostics.has_errors();
    let actions = runtime.map(|_| Actions::check(source, &spec, &mut diagnostics));
    for rule in &mut spec.rules {
        if let Some(action) = actions.as_ref().and_then(|actions| actions.of(rule)) {
            rule.rejects = action.uses(&[Word::Reject]);
        }
    }
    let codes = match purpose {
        Purpose::Generate => Codes::of_actions(&spec),
        Purpose::Inspect => Codes::of_rules(&spec, settings.skips),
    };
    let automata = is_read.then(|| {
        compile::compile(source, &spec, &settings.limits, &codes, settings.layout, &mut diagnostics)
    });
    let automata = automata.flatten().filter(|_| !diagnostics.has_errors());
    let code = actions.zip(runtime).zip(automata.as_ref()).map(|((actions, runtime), automata)| {
        emit::Program { source, spec: &spec, actions: &actions }.emit(
            &codes,
            &automata.tables,
            runtime,
        )
    });
    diagnostics.list.retain(|one| spec.options.warn || one.severity == Severity::Error);
    Outcome { spec, automata, code, diagnostics }
}
