//! Where the parts of a scanner in C are, for those who read that C. It is no part of the interface.
#![allow(missing_docs)]

use ryacc_support::code::Language;
use ryacc_support::{Diagnostics, Source};

use crate::limits::Limits;
use crate::pattern::Unit;
use crate::spec::{self, Options, Place, Purpose};

pub struct Outline {
    /// In the order of the spec. Rules joined by `|` have one.
    pub actions: Vec<Action>,
    /// The names of the start conditions, and whether each has an `<<EOF>>` rule.
    pub conditions: Vec<(String, bool)>,
    /// The code before the rules.
    pub prologues: Vec<Place>,
    /// The code among the rules.
    pub entry: Vec<Place>,
    pub epilogue: Option<Place>,
    /// Whether unmatched input is echoed.
    pub echoes: bool,
    pub counts_lines: bool,
}

pub struct Action {
    pub place: Place,
    /// Whether it belongs to `<<EOF>>`.
    pub is_end: bool,
}

/// There is an outline unless the diagnostics hold an error.
pub fn outline(source: &Source) -> (Option<Outline>, Diagnostics) {
    let options = Options { unit: Unit::Byte, ..Options::default() };
    let (spec, diagnostics) =
        spec::read_as(source, &options, &Limits::default(), Purpose::Inspect, Language::C);
    let action =
        |rule: &spec::Rule| Action { place: rule.action.clone(), is_end: rule.pattern.is_none() };
    let mut outline = Outline {
        actions: spec.rules.iter().map(action).collect(),
        conditions: spec
            .conditions
            .iter()
            .map(|it| (it.name.clone(), it.end_rule.is_some()))
            .collect(),
        prologues: [spec.code.top, spec.code.prologue].concat(),
        entry: spec.code.entry,
        epilogue: spec.code.epilogue,
        echoes: spec.options.default_rule != Some(false),
        counts_lines: spec.options.yylineno,
    };
    outline.actions.dedup_by_key(|action| action.place.clone());
    outline.prologues.sort_by_key(|place| place.start);
    ((!diagnostics.has_errors()).then_some(outline), diagnostics)
}
