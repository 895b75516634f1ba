//! Reads a `.y` file: text in, its declarations and rules out, with names not yet looked up.

mod cursor;
mod declarations;
mod define;
mod glr;
pub mod lexer;
mod literal;
mod messages;
mod rules;
mod tag;
mod terms;

use std::ops::Range;

use ryacc_support::code::Language;
use ryacc_support::{Diagnostics, Source};

use crate::options::{Construction, DefaultReductions};

pub use literal::{spell_character, unescape};
pub use tag::tag_end;
#[cfg(feature = "cli")]
pub use {declarations::HONOURED as DIRECTIVES, define::HONOURED as VARIABLES};

/// A range of the source.
pub type Place = Range<usize>;

/// A grammar file as written.
#[derive(Default)]
pub struct Spec {
    pub settings: Settings,
    pub code: Code,
    pub declarations: Vec<Declaration>,
    pub starts: Vec<Mention>,
    pub messages: Vec<Message>,
    pub definitions: Vec<Definition>,
}

/// What directives say about the parser as a whole.
#[derive(Clone, Default)]
pub struct Settings {
    pub construction: Option<Construction>,
    /// Where the grammar names it.
    pub construction_place: Option<Place>,
    pub default_reductions: Option<DefaultReductions>,
    pub keep_unreachable_states: bool,
    pub no_default_prec: bool,
    pub expect: Option<(usize, Place)>,
    pub expect_rr: Option<(usize, Place)>,
    pub push: bool,
    pub no_pull: bool,
    pub lac: bool,
    pub tight_spans: bool,
    /// Where `api.tree` is set. It is empty if that is on the command line.
    pub tree: Option<Place>,
    pub no_chains: bool,
    pub repair: Repair,
    pub trace: bool,
    pub verbose: bool,
    pub max_depth: Option<usize>,
    /// Where `%glr-parser` is.
    pub glr: Option<Place>,
    pub max_forest: Option<usize>,
    pub token_prefix: String,
    /// Where the `%%` before the rules is.
    pub rules_start: usize,
}

/// When syntax errors are repaired.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Repair {
    Never,
    /// If the grammar has no `error` rule.
    #[default]
    WithoutRules,
    Always,
}

/// Where the code and the types outside the rules are, each without its braces.
#[derive(Clone, Default)]
pub struct Code {
    pub top: Vec<Place>,
    pub prologues: Vec<Place>,
    pub epilogue: Option<Place>,
    pub unions: Vec<Place>,
    pub params: Vec<Place>,
    pub generics: Vec<Place>,
    pub token_type: Option<Place>,
    pub error_type: Option<Place>,
    pub value_type: Option<Place>,
    pub token_derives: Option<Place>,
    /// With its braces, like the action of a rule.
    pub initial_action: Option<Place>,
}

/// How a symbol is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Word(String),
    Character(char),
    /// With its quotes and escapes.
    Text(String),
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Name::Word(text) | Name::Text(text) => f.write_str(text),
            Name::Character(character) => f.write_str(&spell_character(*character)),
        }
    }
}

/// One occurrence of a name.
#[derive(Clone, Debug)]
pub struct Mention {
    pub name: Name,
    pub place: Place,
}

/// How operators of one precedence group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    NonAssociative,
    /// `%precedence`.
    Unspecified,
}

impl Associativity {
    pub fn directive(self) -> &'static str {
        match self {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        }
    }
}

/// A higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    pub level: usize,
    pub associativity: Associativity,
}

/// What one directive says of one symbol.
pub struct Declaration {
    pub role: Role,
    pub symbol: Mention,
    /// For `%type <T> name(a, b)`.
    pub arguments: Vec<Term>,
    /// Without its angle brackets.
    pub tag: Option<Place>,
    pub number: Option<usize>,
    /// For a nonterminal, its display name.
    pub alias: Option<Mention>,
    /// Without its braces.
    pub pattern: Option<Place>,
    /// Each `///` line and `#[…]` before the symbol or its directive.
    pub attributes: Vec<Place>,
}

impl Declaration {
    fn new(role: Role, symbol: Mention) -> Self {
        let (arguments, attributes) = (Vec::new(), Vec::new());
        Declaration {
            role,
            symbol,
            arguments,
            tag: None,
            number: None,
            alias: None,
            pattern: None,
            attributes,
        }
    }
}

/// `%message "text" {example}`.
pub struct Message {
    pub text: String,
    /// The example, with its braces.
    pub place: Place,
    pub start: Option<Mention>,
    pub tokens: Vec<Mention>,
}

#[derive(Clone)]
pub enum Role {
    Token,
    Nonterminal,
    Type,
    Precedence(Precedence),
    StandIn(Place),
    Inline,
    Flat,
    Trivia,
}

/// `head: alternative | alternative ;`
pub struct Definition {
    pub head: Mention,
    pub label: Option<String>,
    pub parameters: Vec<Mention>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    /// Its symbols; if it has none, its `:` or `|`.
    pub place: Place,
    /// From its `:` or `|` to the end of its action.
    pub extent: Place,
    /// Each with its `[label]`.
    pub parts: Vec<(Part, Option<String>)>,
    pub prec: Option<Mention>,
    pub empty: Option<Place>,
    pub expected: Expected,
    pub settlement: Settlement,
}

/// A rule's `%dprec` and `%merge`.
#[derive(Clone, Default)]
pub struct Settlement {
    pub dprec: Option<(usize, Place)>,
    /// The function, without its angle brackets.
    pub merge: Option<(String, Place)>,
}

impl Settlement {
    pub fn merger(&self) -> Option<&str> {
        Some(&self.merge.as_ref()?.0)
    }
}

/// A rule's own `%expect` and `%expect-rr`.
#[derive(Clone, Default)]
pub struct Expected {
    pub shift_reduce: Option<(usize, Place)>,
    pub reduce_reduce: Option<(usize, Place)>,
}

pub enum Part {
    Term(Term),
    /// The code has its braces.
    Action {
        code: Place,
        tag: Option<Place>,
        /// For the rule of a mid-rule action.
        expected: Expected,
        /// Whether it is `%?{ }`, which is mid-rule even at a rule's end.
        is_predicate: bool,
    },
}

/// A symbol, `name(arguments)`, a group, or `x?`, `x*` or `x+`. The last four go by their punctuation.
#[derive(Clone)]
pub struct Term {
    pub symbol: Mention,
    pub arguments: Vec<Term>,
    /// Those of a group. Nothing else has any.
    pub alternatives: Vec<Vec<Term>>,
    pub place: Place,
}

impl Term {
    /// Whether it is just a symbol.
    pub fn is_bare(&self) -> bool {
        self.arguments.is_empty() && self.alternatives.is_empty()
    }
}

/// Reads `source`, with `-D name=value` applied. With `any_language`, its code may be C.
pub fn read(
    source: &Source,
    any_language: bool,
    defines: &[String],
    diagnostics: &mut Diagnostics,
) -> Spec {
    let attempt = |language: Language| {
        let mut found = Diagnostics::default();
        (read_as(source, language, any_language, defines, &mut found), found)
    };
    let mut best = attempt(Language::Rust);
    if any_language && best.1.has_errors() {
        let as_c = attempt(Language::C);
        if !as_c.1.has_errors() || as_c.1.list.len() < best.1.list.len() {
            best = as_c;
        }
    }
    best.1.list.into_iter().for_each(|diagnostic| diagnostics.push(diagnostic));
    best.0
}

/// The same, where code ends by the tokens of `language`.
pub fn read_as(
    source: &Source,
    language: Language,
    ignores_code: bool,
    defines: &[String],
    diagnostics: &mut Diagnostics,
) -> Spec {
    let tokens = lexer::tokens(source, language, diagnostics);
    let mut reader = cursor::Reader::new(source, tokens, ignores_code, diagnostics);
    reader.read_declarations();
    reader.read_rules();
    reader.refuse_stray_attributes();
    defines.iter().for_each(|define| reader.define_from_command_line(define));
    reader.check_glr_settings();
    reader.spec
}
