//! What the language server asks about a grammar. It is no part of the interface.

mod facts;
mod index;

use ryacc_support::code::Language;
use ryacc_support::{Diagnostics, Source};

pub use facts::Facts;
pub use index::index;

use crate::conflict::Explainer;
use crate::options::Options;
use crate::{emit, spec};

/// What may follow `%`, with that sign.
pub const DIRECTIVES: &[&str] = spec::DIRECTIVES;
/// What may follow `%define`.
pub const VARIABLES: &[&str] = spec::VARIABLES;
/// bison's names that actions have.
pub const WORDS: &[&str] = &[
    "yyerror",
    "yyerrok",
    "yyclearin",
    "yynerrs",
    "yychar",
    "yylloc",
    "YYERROR",
    "YYABORT",
    "YYACCEPT",
    "YYRECOVERING",
];

fn options(language: Language) -> Options {
    Options { ignore_actions: language == Language::C, allow_conflicts: true, ..Options::default() }
}

/// All that the command reports. If there are conflicts to explain, `early` first gets the rest.
/// The result is worthless once `is_stale`.
pub fn check(
    source: &Source,
    language: Language,
    is_stale: &dyn Fn() -> bool,
    early: impl FnOnce(Diagnostics),
) -> Diagnostics {
    let (options, mut found) = (options(language), Diagnostics::default());
    let source = &options.limits.impose(source.clone());
    if let Some(analysis) = crate::analyse(source, &options, &mut found).filter(|_| !is_stale()) {
        if language == Language::Rust {
            emit::emit(source, &analysis, &options, &mut found);
        }
        let (mut explainer, mut counted) =
            (Explainer::new(source, &analysis, &options), found.clone());
        explainer.is_stale = is_stale;
        if explainer.report_counts(&mut counted) != [None; 2] {
            early(options.warnings.filter(counted));
        }
        explainer.report(&mut found);
    }
    options.warnings.filter(found)
}

/// The code that the command writes.
pub fn generate(source: &Source) -> Option<String> {
    let (options, found) = (options(Language::Rust), &mut Diagnostics::default());
    emit::emit(source, &crate::analyse(source, &options, found)?, &options, found)
}
