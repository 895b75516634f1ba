//! Runs a spec's tables without compiling anything, through the loops that generated code uses.
//!
//! This serves `rlex --scan`, `ryacc --parse` and the tests. It is no part of the interface.

use std::io::Read;

use ryacc_runtime::__v1::scanner::{
    self as runtime, Cursor, Input, Reader, SKIPPED, STOP, Slice, UNMATCHED,
};
use ryacc_runtime::{Error, Span};
pub use ryacc_support::code::Language;
use ryacc_support::{Diagnostics, Source};

use crate::codes::Codes;
pub use crate::limits::Limits;
use crate::pattern::Unit;
use crate::spec::Spec;
pub use crate::tables::Layout;
use crate::tables::{Loaded, Tables};
use crate::{Outcome, Settings};

/// A spec, ready to scan. Its actions may be Rust or C.
pub struct Scanner {
    /// In the order of the spec.
    pub rules: Vec<Rule>,
    /// The names of the start conditions. `INITIAL` is the first.
    pub conditions: Vec<String>,
    /// The language by whose tokens the actions were delimited.
    pub language: Language,
    /// Whether it scans bytes and not characters.
    pub bytes: bool,
    tables: Tables,
    runs: Vec<runtime::Run>,
}

/// One rule of a spec.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The line of its pattern.
    pub line: usize,
    /// Where its pattern is in the source.
    pub pattern_place: std::ops::Range<usize>,
    /// Its action as written; after `|`, that of the next rule.
    pub action: String,
    /// Where that action is in the source.
    pub action_place: std::ops::Range<usize>,
    /// Whether its pattern is `<<EOF>>`.
    pub is_end: bool,
}

/// One step through the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// An index into [`Scanner::rules`]; `None` for one unit that no rule matches.
    pub rule: Option<usize>,
    /// The token, without any trailing context.
    pub span: Span,
}

impl Scanner {
    /// Compiles a spec, as `%option bytes` would if `bytes` is set. There is a scanner unless the
    /// diagnostics hold an error.
    pub fn load(source: &Source, bytes: bool) -> (Option<Scanner>, Diagnostics) {
        Scanner::load_with_layout(source, bytes, Layout::Tuned, false)
    }

    /// The same with the tables laid out in a given way, which must change no match. With `skips`, it
    /// passes over the rules that do nothing, as generated code does.
    pub fn load_with_layout(
        source: &Source,
        bytes: bool,
        layout: Layout,
        skips: bool,
    ) -> (Option<Scanner>, Diagnostics) {
        Scanner::compile(source, bytes, Settings { layout, skips, ..Settings::default() })
    }

    /// The same under other limits than the default ones.
    pub fn load_within(
        source: &Source,
        bytes: bool,
        limits: &Limits,
    ) -> (Option<Scanner>, Diagnostics) {
        Scanner::compile(source, bytes, Settings { limits: limits.clone(), ..Settings::default() })
    }

    fn compile(
        source: &Source,
        bytes: bool,
        mut settings: Settings,
    ) -> (Option<Scanner>, Diagnostics) {
        settings.options.unit = if bytes { Unit::Byte } else { Unit::Char };
        let Outcome { spec, automata, diagnostics, .. } = crate::translate(source, &settings, None);
        (automata.map(|automata| Scanner::new(source, &spec, automata.tables)), diagnostics)
    }

    pub(crate) fn new(source: &Source, spec: &Spec, tables: Tables) -> Self {
        let rule = |rule: &crate::spec::Rule| Rule {
            line: source.line(rule.place.start),
            pattern_place: rule.place.clone(),
            action: source.text()[rule.action.clone()].to_owned(),
            action_place: rule.action.clone(),
            is_end: rule.pattern.is_none(),
        };
        Scanner {
            rules: spec.rules.iter().map(rule).collect(),
            conditions: spec.conditions.iter().map(|condition| condition.name.clone()).collect(),
            language: spec.language,
            bytes: spec.options.unit == Unit::Byte,
            runs: tables.runs.iter().map(|run| *run.view()).collect(),
            tables,
        }
    }

    /// The matches in `input`. Where characters are scanned, invalid UTF-8 is an error among them.
    pub fn scan<'a>(&'a self, input: &'a [u8]) -> Matches<'a> {
        match str::from_utf8(input) {
            _ if self.bytes => self.matches(Slice::new(input)),
            Ok(text) => self.matches(Slice::new(text)),
            Err(_) => self.scan_reader(input),
        }
    }

    /// The matches in what `reader` gives.
    pub fn scan_reader<'a>(&'a self, reader: impl Read + 'a) -> Matches<'a> {
        let reader: Box<dyn Read + 'a> = Box::new(reader);
        match self.bytes {
            true => self.matches(Reader::<_, [u8]>::new(reader)),
            false => self.matches(Reader::<_, str>::new(reader)),
        }
    }

    fn matches<'a>(&'a self, input: impl Input + 'a) -> Matches<'a> {
        let automaton =
            Loaded { tables: self.tables.view(&self.runs), trees: &self.tables.shortcuts };
        Matches { automaton, cursor: Cursor::default(), input: Box::new(input) }
    }
}

/// An iterator of matches. At the end it gives the `<<EOF>>` rule, once for each condition.
pub struct Matches<'a> {
    automaton: Loaded<'a>,
    cursor: Cursor,
    input: Box<dyn AnyInput + 'a>,
}

impl Matches<'_> {
    /// The current start condition, as an index into [`Scanner::conditions`].
    pub fn condition(&self) -> usize {
        self.cursor.condition()
    }

    /// Changes the start condition for the next match. One that does not exist is ignored.
    pub fn begin(&mut self, condition: usize) {
        if condition < self.automaton.tables.conditions {
            self.cursor.enter(condition);
        }
    }
}

impl Iterator for Matches<'_> {
    type Item = Result<Match, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.input.step(&self.automaton, &mut self.cursor)
    }
}

/// Hides which of the four kinds of input is scanned.
trait AnyInput {
    fn step(&mut self, automaton: &Loaded<'_>, cursor: &mut Cursor)
    -> Option<Result<Match, Error>>;
}

impl<I: Input> AnyInput for I {
    fn step(
        &mut self,
        automaton: &Loaded<'_>,
        cursor: &mut Cursor,
    ) -> Option<Result<Match, Error>> {
        let mut code = SKIPPED;
        while code == SKIPPED {
            code = cursor.next_match(automaton, self);
        }
        let rule = match code {
            STOP => return cursor.take_error(self).map(Err),
            UNMATCHED => None,
            code => Some(Codes::rule(code).index()),
        };
        Some(Ok(Match { rule, span: cursor.span(self) }))
    }
}
