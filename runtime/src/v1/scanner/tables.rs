//! The format of a scanner's tables, which `rlex` writes and the loops read.

use super::numbers::{Code, Rule, UNMATCHED};
use super::retired::Sweep;
use super::run::Run;
use super::shortcut::Site;

/// The state from which nothing can match.
pub(super) const DEAD: usize = 0;

/// Numbers of 1, 2 or 4 bytes each, little-endian. rustc reads a byte string far faster than an
/// array with a token for each number.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    width: usize,
    bytes: &'a [u8],
}

impl<'a> Cells<'a> {
    /// The numbers in `bytes`, each `width` bytes long.
    pub const fn new(width: usize, bytes: &'a [u8]) -> Self {
        Cells { width, bytes }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> usize {
        match self.width {
            1 => self.bytes[index] as usize,
            // Unoptimised, `as_chunks` is several calls.
            2 if cfg!(debug_assertions) => {
                self.bytes[2 * index] as usize | (self.bytes[2 * index + 1] as usize) << 8
            }
            2 => u16::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
            _ => u32::from_le_bytes(self.bytes.as_chunks().0[index]) as usize,
        }
    }
}

/// The next state for each state and class of bytes.
#[derive(Clone, Copy, Debug)]
pub enum Transitions<'a> {
    /// A column for each class. Finding the column does not wait for the state, so a step costs
    /// one addition and one load.
    Dense {
        /// The length of a column.
        states: usize,
        /// The columns, end to end.
        targets: Cells<'a>,
    },
    /// For large automata: overlapping rows that hold only what differs from another state's row.
    Packed {
        /// For each state, where its row starts.
        bases: Cells<'a>,
        /// For each state, the state whose row has the rest. The chain ends in the dead state.
        templates: Cells<'a>,
        /// For each cell, the state that it belongs to.
        owners: Cells<'a>,
        /// For each cell, the next state.
        targets: Cells<'a>,
    },
}

/// Where the token ends within the text that a rule matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// At the end: the rule has no trailing context.
    Whole,
    /// So many bytes after the start.
    Head(usize),
    /// So many bytes before the end.
    Trail(usize),
    /// Both sides vary. The start with this index matches the head, and the next one matches the
    /// trail backwards.
    Search(usize),
}

/// A rule, and how many bytes it matches.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub(super) rule: Rule,
    pub(super) len: usize,
}

/// All that the loops know about a spec.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The class of each byte.
    pub classes: &'a [u8; 256],
    /// The DFA's edges.
    pub transitions: Transitions<'a>,
    /// No byte leads on from the states below this one.
    pub first_open_state: usize,
    /// For each state, the rule that wins there, or 0.
    pub accepts: Cells<'a>,
    /// Under `REJECT`: where each state's list starts, and the lists of all rules that match.
    pub runners_up: Option<(Cells<'a>, Cells<'a>)>,
    /// Four states for each condition: within a line and at its start, then the same two without
    /// the matches that consume nothing. Those that [`Cut::Search`] names follow.
    pub starts: Cells<'a>,
    /// For each condition, its `<<EOF>>` rule, or 0.
    pub end_rules: Cells<'a>,
    /// For each rule, from 0, its cut. Empty if no rule has trailing context.
    pub cuts: &'a [Cut],
    /// For each rule, from 0, the code by which its action is found. Rules may share one.
    pub codes: Cells<'a>,
    /// For each state, 1 more than the index of the run that it loops on, or 0.
    pub loops: &'a [u8],
    /// The runs that `loops` names.
    pub runs: &'a [Run],
    /// For [`Automaton::shortcut`]: an entry for each row and first byte. Empty in new files.
    pub entries: &'a [u8],
    /// Not read.
    pub sweep: Option<Sweep<'a>>,
    /// The number of start conditions.
    pub conditions: usize,
    /// Whether some rule begins with `^`.
    pub anchors: bool,
    /// Whether a search can read any distance past the end of its token.
    pub overshoots: bool,
    /// Whether lines are counted.
    pub counts_lines: bool,
}

impl Tables<'_> {
    #[inline(always)]
    pub(super) fn next(&self, mut state: usize, byte: u8) -> usize {
        let class = self.classes[byte as usize] as usize;
        match &self.transitions {
            Transitions::Dense { states, targets } => targets.get(class * states + state),
            Transitions::Packed { bases, templates, owners, targets } => loop {
                let cell = bases.get(state) + class;
                if owners.get(cell) == state {
                    return targets.get(cell);
                }
                state = templates.get(state);
                if state == DEAD {
                    return DEAD;
                }
            },
        }
    }

    #[inline(always)]
    pub(super) fn accept(&self, state: usize) -> Option<Rule> {
        Rule::new(self.accepts.get(state))
    }

    #[inline(always)]
    pub(super) fn start(&self, condition: usize, at_line_start: bool, must_consume: bool) -> usize {
        self.starts.get(condition * 4 + usize::from(must_consume) * 2 + usize::from(at_line_start))
    }

    #[inline(always)]
    pub(super) fn end_rule(&self, condition: usize) -> Option<Rule> {
        Rule::new(self.end_rules.get(condition))
    }

    #[inline(always)]
    pub(super) fn code(&self, rule: Rule) -> Code {
        Code(self.codes.get(rule.index()) as u32)
    }

    #[inline(always)]
    pub(super) fn cut(&self, rule: Rule) -> Cut {
        self.cuts.get(rule.index()).copied().unwrap_or(Cut::Whole)
    }
}

/// A compiled spec. Generated code implements this on an empty type, with constants.
pub trait Automaton {
    /// The tables.
    fn tables(&self) -> &Tables<'_>;

    /// Finds the next token and returns its code, or else `UNMATCHED`. There is a `row` for each
    /// condition, and under [`Tables::anchors`] a second for the start of a line.
    #[inline(always)]
    fn shortcuts(&self, row: usize, site: Site<'_>) -> u32 {
        match site.peek() {
            Some(first) => self.shortcut(self.tables().entries[row * 256 + first as usize], site),
            None => UNMATCHED,
        }
    }

    /// What files from `rlex` 0.1.0 have in place of [`Automaton::shortcuts`].
    fn shortcut(&self, _entry: u8, _site: Site<'_>) -> u32 {
        UNMATCHED
    }
}
