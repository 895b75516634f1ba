//! What the language server asks about a scanner. It is no part of the interface.

mod examples;
mod index;

use ryacc_support::code::Language;
use ryacc_support::standalone::Runtime;
use ryacc_support::{Diagnostics, Source};

pub use examples::examples;
pub use index::index;

use crate::Settings;
use crate::actions::Word;
use crate::limits::Limits;
use crate::pattern::Unit;
use crate::spec::{self, Options, Purpose, Spec};

/// All that the command reports, and the code that it writes. Code in C is left alone.
pub fn check(source: &Source, language: Language) -> (Diagnostics, Option<String>) {
    let runtime = (language == Language::Rust).then_some(&Runtime::Crate);
    let outcome = crate::translate(
        &Limits::default().impose(source.clone()),
        &Settings { options: first_options(language), ..Settings::default() },
        runtime,
    );
    (outcome.diagnostics, outcome.code)
}

/// What may follow `%`.
pub fn directives() -> Vec<&'static str> {
    [&["s", "x"], &spec::DIRECTIVES[..]].concat()
}

/// What may follow `%option`.
pub fn options() -> Vec<&'static str> {
    spec::honoured_options().collect()
}

/// flex's names that actions have.
pub fn words() -> Vec<&'static str> {
    Word::names().collect()
}

/// A spec in C has flex's meaning.
fn first_options(language: Language) -> Options {
    Options {
        unit: if language == Language::C { Unit::Byte } else { Unit::Char },
        ..Options::default()
    }
}

fn read(source: &Source, options: &Options, language: Language) -> (Spec, Diagnostics) {
    let purpose = if language == Language::Rust { Purpose::Generate } else { Purpose::Inspect };
    spec::read(source, options, &Limits::default(), purpose)
}
