//! Reads shortcuts off the DFA: for each first byte, the shape that its tokens most plainly have.

use ryacc_runtime::__v1::scanner::{self as runtime, Cut};

use super::keywords::{self, Keywords};
use super::runs::{Finder, Run, number};
use crate::byteset::ByteSet;
use crate::codes::Codes;
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};

/// Each shortcut becomes code, so their number is bounded. The first conditions get theirs first.
const MOST_SHORTCUTS: u8 = 120;
/// How many different start states are searched for shortcuts.
const MOST_ROWS: usize = 32;
const LONGEST_LITERAL: usize = 15;

/// See [`runtime::Shortcut`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortcut {
    pub code: u32,
    pub literal: Vec<u8>,
    pub run: Option<Run>,
    pub closer: Option<u8>,
    pub extenders: Option<Box<[u8; 256]>>,
    pub keywords: Option<Keywords>,
}

impl Shortcut {
    pub fn new(code: u32, run: Option<Run>, extenders: ByteSet) -> Self {
        let extenders = (!extenders.is_empty()).then(|| Box::new(extenders.to_table()));
        Shortcut { code, literal: Vec::new(), run, closer: None, extenders, keywords: None }
    }

    pub fn view(&self) -> runtime::Shortcut<'_> {
        runtime::Shortcut {
            code: self.code,
            literal: &self.literal,
            run: self.run.as_ref().map(Run::view),
            closer: self.closer,
            extenders: self.extenders.as_deref(),
            keywords: self.keywords.as_ref().map(Keywords::view),
        }
    }
}

/// The DFA as shortcuts see it.
pub struct Shapes<'a> {
    pub dfa: &'a Dfa,
    pub runs: &'a Finder<'a>,
    pub cuts: &'a [Cut],
    pub codes: &'a Codes,
}

/// A row of 256 entries for each of `starts`, and the shortcuts that they name.
pub fn find(shapes: &Shapes<'_>, starts: &[StateId]) -> (Vec<u8>, Vec<Shortcut>) {
    let (mut entries, mut shortcuts): (Vec<u8>, Vec<Shortcut>) = (Vec::new(), Vec::new());
    let mut rows: Vec<(StateId, [u8; 256])> = Vec::new();
    for &start in starts {
        if rows.len() < MOST_ROWS && rows.iter().all(|(state, _)| *state != start) {
            rows.push((start, shapes.row(start, &mut shortcuts)));
        }
        entries.extend(
            rows.iter().find(|(state, _)| *state == start).map_or(&[0; 256], |(_, row)| row),
        );
    }
    (entries, shortcuts)
}

impl Shapes<'_> {
    fn row(&self, start: StateId, shortcuts: &mut Vec<Shortcut>) -> [u8; 256] {
        let mut row = [0; 256];
        for (first_bytes, shortcut) in keywords::words(self, start) {
            let entry = number(shortcuts, shortcut, MOST_SHORTCUTS);
            first_bytes.iter().for_each(|byte| row[usize::from(byte)] = entry);
        }
        let mut entry_of_class: [Option<u8>; 256] = [None; 256];
        for byte in 0..=u8::MAX {
            if row[usize::from(byte)] == 0 {
                row[usize::from(byte)] = *entry_of_class[self.dfa.alphabet.class(byte)]
                    .get_or_insert_with(|| {
                        self.after(self.dfa.next(start, byte))
                            .map_or(0, |shortcut| number(shortcuts, shortcut, MOST_SHORTCUTS))
                    });
            }
        }
        row
    }

    /// The code of [`Shapes::rule`].
    pub fn code(&self, state: StateId) -> Option<u32> {
        self.rule(state).map(|rule| self.codes.of(rule))
    }

    /// The rule that a state accepts, unless its token is less than its match.
    fn rule(&self, state: StateId) -> Option<RuleId> {
        self.dfa.winner(state).filter(|rule| self.cuts[rule.index()] == Cut::Whole)
    }

    pub fn live_bytes(&self, state: StateId) -> ByteSet {
        self.dfa.bytes_to(state, |target| target != StateId::DEAD)
    }

    /// The shortcut for the tokens whose first byte leads to `state`.
    fn after(&self, mut state: StateId) -> Option<Shortcut> {
        let mut literal = Vec::new();
        while self.dfa.winner(state).is_none() && literal.len() < LONGEST_LITERAL {
            let live = self.live_bytes(state);
            let Some(only) = live.iter().next().filter(|_| live.len() == 1) else { break };
            literal.push(only);
            state = self.dfa.next(state, only);
        }
        let run = self.runs.run(state);
        let skipped = run.as_ref().map(Run::members).unwrap_or_default();
        let exits = self.live_bytes(state).iter().filter(|&byte| !skipped.contains(byte));
        if let Some(code) = self.code(state) {
            return Some(Shortcut { literal, ..Shortcut::new(code, run, exits.collect()) });
        }
        run.as_ref()?;
        let mut closers =
            exits.filter_map(|byte| Some((byte, self.rule(self.dfa.next(state, byte))?)));
        // Of a quote and the newline that ends a broken string, the quote is the one to expect.
        let (closer, rule) =
            closers.by_ref().min_by_key(|&(byte, rule)| (byte.is_ascii_control(), rule))?;
        let extenders = self.live_bytes(self.dfa.next(state, closer));
        Some(Shortcut {
            literal,
            closer: Some(closer),
            ..Shortcut::new(self.codes.of(rule), run, extenders)
        })
    }
}
