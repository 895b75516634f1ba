//! The spec: a `.l` file in; its options, conditions, rules and pieces of code out.
//!
//! Code is only delimited here, not understood, so a spec whose actions are still C can be read.

mod cursor;
mod declarations;
mod options;
mod rules;

use std::ops::Range;

use ryacc_support::code::{self, Language};
use ryacc_support::{Diagnostics, Source};

pub use options::Options;
#[cfg(feature = "cli")]
pub use {declarations::DIRECTIVES, options::honoured as honoured_options};

use crate::ids::{ConditionId, RuleId};
use crate::limits::Limits;
use crate::pattern::Pattern;

/// A range of the spec's text.
pub type Place = Range<usize>;

/// What a spec is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To generate Rust: all code and options must be right for that.
    Generate,
    /// Only for its automaton: code may be C, and options that concern code are ignored.
    Inspect,
}

#[derive(Debug)]
pub struct Spec {
    pub options: Options,
    pub conditions: Vec<Condition>,
    pub rules: Vec<Rule>,
    pub code: Code,
    pub written: Written,
    /// The names of the definitions that no rule uses.
    pub unused_definitions: Vec<Place>,
    /// The language by whose tokens the actions were delimited.
    pub language: Language,
}

/// Where things are that only an editor asks about.
#[derive(Debug, Default)]
pub struct Written {
    /// Each definition's name and pattern.
    pub definitions: Vec<(Place, Place)>,
    /// The names in `<A,B>`.
    pub conditions: Vec<Place>,
    /// Each `<A>{ … }`, from brace to brace.
    pub scopes: Vec<Place>,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub name: String,
    /// Where it is declared; `INITIAL` has no place.
    pub place: Option<Place>,
    pub exclusive: bool,
    /// Its `<<EOF>>` rule.
    pub end_rule: Option<RuleId>,
}

#[derive(Debug)]
pub struct Rule {
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    /// Where the pattern is.
    pub place: Place,
    /// The conditions in which it is active.
    pub conditions: Vec<ConditionId>,
    /// Its action, which may be empty. After `|`, that of the next rule.
    pub action: Place,
    /// Whether the action may `REJECT`. Until its code is resolved, and in C, any mention counts.
    pub rejects: bool,
    /// Whether the action does nothing.
    pub is_idle: bool,
}

/// The pieces of code other than actions.
#[derive(Debug, Default)]
pub struct Code {
    /// `%top` blocks.
    pub top: Vec<Place>,
    /// `%{ %}` blocks and indented lines before the first `%%`.
    pub prologue: Vec<Place>,
    /// The same in the rules section, which run on each call of `next`.
    pub entry: Vec<Place>,
    /// The insides of each `%user-action`.
    pub user_actions: Vec<Place>,
    /// What follows the second `%%`.
    pub epilogue: Option<Place>,
    pub token_type: Option<Place>,
    pub error_type: Option<Place>,
    pub params: Vec<Place>,
    pub locals: Vec<Place>,
}

impl Code {
    /// The pieces that hold items, in the order of the output.
    pub fn items(&self) -> impl Iterator<Item = &Place> {
        self.top.iter().chain(&self.prologue).chain(&self.epilogue)
    }
}

impl Spec {
    pub fn numbered_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules.iter().enumerate().map(|(index, rule)| (RuleId::new(index), rule))
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }
}

/// Whether a character can be part of the name of a definition or a condition.
pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '-')
}

/// Reads a spec on top of the `options` that the caller gives. What has errors is left out.
pub fn read(
    source: &Source,
    options: &Options,
    limits: &Limits,
    purpose: Purpose,
) -> (Spec, Diagnostics) {
    let read_as = |language: Language| read_as(source, options, limits, purpose, language);
    let rust = read_as(Language::Rust);
    let is_rust = |place: &Place| code::check_action(source, place.clone(), &[]).is_ok();
    // A C action that Rust's tokens end in the wrong place swallows the rules after it.
    let mut long_actions = rust
        .0
        .rules
        .iter()
        .map(|rule| &rule.action)
        .filter(|&action| source.text()[action.clone()].contains('\n'));
    if purpose == Purpose::Generate || !rust.1.has_errors() && long_actions.all(is_rust) {
        return rust;
    }
    let c = read_as(Language::C);
    if c.1.has_errors() && c.1.list.len() >= rust.1.list.len() { rust } else { c }
}

/// The same, where code ends by the tokens of `language`.
pub fn read_as(
    source: &Source,
    options: &Options,
    limits: &Limits,
    purpose: Purpose,
    language: Language,
) -> (Spec, Diagnostics) {
    let mut cursor = cursor::Cursor::new(source, language, purpose);
    let declarations = declarations::read(&mut cursor, options.clone());
    let spec = rules::read(&mut cursor, declarations, limits);
    (spec, cursor.diagnostics)
}
