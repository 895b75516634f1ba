//! Picks the DFA's likeliest paths, which become code: a tree of states for each start state.
//!
//! The tree grows depth first, along the edges with the most bytes first, within a budget. An edge
//! back to a state on its own path is a loop. Every other edge is left to the table.

use ryacc_runtime::__v1::scanner::{Cut, SKIPPED};
use ryacc_support::Order;

use super::keywords::{self, Word};
use super::letters::Letters;
use super::runs::{Finder, Run};
use crate::byteset::ByteSet;
use crate::codes::Codes;
use crate::dfa::Dfa;
use crate::ids::StateId;

/// Code takes time to compile, and much of it keeps a scanner from being inlined into its caller. So
/// the first tree has this budget and each other a smaller one. A state costs 1, and its run more.
const FIRST_BUDGET: usize = 160;
const LATER_BUDGET: usize = 32;
const COST_OF_A_RUN: usize = 3;
/// How much one first byte may take.
const BUDGET_OF_A_BRANCH: usize = 24;
/// How many states are looked at for one first byte, including those that lead to no match.
const MOST_VISITS: usize = 100;
const DEEPEST: usize = 7;
/// How many different start states get a tree.
const MOST_TREES: usize = 24;

/// What to do after the bytes that lead here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shortcut {
    /// They are a token with this code.
    Token(u32),
    /// They are skipped, with any bytes of the run after them, and the next token begins.
    Skip(Option<Run>),
    Word(Word),
    Letters(Letters),
    Fork(Fork),
    /// Go back to the fork for this state.
    Again(StateId),
}

/// A state that branches on the next byte, after any run. Bytes that it lacks go to the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fork {
    pub state: StateId,
    pub run: Option<Run>,
    /// The bytes that become part of the token.
    pub edges: Vec<(ByteSet, Shortcut)>,
    /// The bytes before which the token ends, and its code.
    pub end: Option<(ByteSet, u32)>,
    /// Whether an [`Shortcut::Again`] leads here.
    pub is_loop: bool,
}

/// The shortcuts from one start state.
#[derive(Debug)]
pub struct Tree {
    /// The runtime's rows that begin in that state.
    pub rows: Vec<usize>,
    pub edges: Vec<(ByteSet, Shortcut)>,
    /// Whether the next token begins in the same state, so that the tree can go on after a skip.
    pub repeats: bool,
}

impl Tree {
    pub fn after(&self, byte: u8) -> Option<&(ByteSet, Shortcut)> {
        self.edges.iter().find(|(bytes, _)| bytes.contains(byte))
    }

    /// Whether to look for a space before each token. That pays where spaces part names.
    pub fn skips_space(&self) -> bool {
        matches!(self.after(b' '), Some((_, Shortcut::Skip(_)))) && self.names().is_some()
    }

    /// The edge that most names take, if there are any.
    pub fn names(&self) -> Option<&(ByteSet, Shortcut)> {
        let is_name = |(bytes, shortcut): &&(ByteSet, Shortcut)| {
            (26..100).contains(&bytes.without(ByteSet::range(0x80, 0xff)).len())
                && matches!(shortcut, Shortcut::Word(_) | Shortcut::Fork(Fork { run: Some(_), .. }))
        };
        self.edges.iter().find(is_name)
    }
}

/// The DFA as shortcuts see it.
pub struct Shapes<'a> {
    pub dfa: &'a Dfa,
    pub runs: &'a Finder<'a>,
    pub cuts: &'a [Cut],
    pub codes: &'a Codes,
}

impl Shapes<'_> {
    /// The code of the rule that a state accepts, unless its token is less than its match.
    pub fn code(&self, state: StateId) -> Option<u32> {
        let rule = self.dfa.winner(state).filter(|rule| self.cuts[rule.index()] == Cut::Whole);
        rule.map(|rule| self.codes.of(rule))
    }

    pub fn live_bytes(&self, state: StateId) -> ByteSet {
        self.dfa.bytes_to(state, |target| target != StateId::DEAD)
    }

    /// The targets of a state's edges but for `taken` bytes, those with the most bytes first. Text
    /// is mostly ASCII, so an edge with none of that is left out.
    fn edges(&self, state: StateId, taken: ByteSet) -> Vec<(StateId, ByteSet)> {
        let mut edges = Vec::new();
        let wide = self.runs.run_of_wide(state);
        for byte in self.live_bytes(state).without(taken).iter() {
            let target = wide.filter(|_| !byte.is_ascii()).unwrap_or(self.dfa.next(state, byte));
            keywords::entry::<ByteSet>(&mut edges, target).insert(byte);
        }
        edges.retain(|(_, bytes)| bytes.iter().any(|byte| byte.is_ascii()));
        edges.order_by(|(_, bytes)| std::cmp::Reverse(bytes.len()));
        edges
    }

    /// Whether any text of the bytes that lead from `start` to `state` is skipped, however it is cut.
    fn is_blank(&self, start: StateId, state: StateId) -> bool {
        let stays = |byte: u8| [start, state].map(|from| self.dfa.next(from, byte)) == [state; 2];
        self.code(state) == Some(SKIPPED) && self.live_bytes(state).iter().all(stays)
    }
}

/// The trees for `starts`, of which each condition has `rows_each`.
pub fn find(shapes: &Shapes<'_>, starts: &[StateId], rows_each: usize) -> Vec<Tree> {
    let mut grower = Grower {
        shapes,
        budget: 0,
        floor: 0,
        visits: 0,
        path: Vec::new(),
        runs: Vec::new(),
        repeats: false,
    };
    let mut trees: Vec<Tree> = Vec::new();
    for (row, &start) in starts.iter().enumerate() {
        let repeats =
            starts[row / rows_each * rows_each..][..rows_each].iter().all(|&other| other == start);
        match trees.iter().position(|tree| starts[tree.rows[0]] == start && tree.repeats == repeats)
        {
            Some(known) => trees[known].rows.push(row),
            None if trees.len() < MOST_TREES => {
                grower.repeats = repeats;
                grower.budget = if trees.is_empty() { FIRST_BUDGET } else { LATER_BUDGET };
                trees.push(Tree { rows: vec![row], edges: grower.first_edges(start), repeats });
            }
            None => {}
        }
    }
    trees
}

struct Grower<'a> {
    shapes: &'a Shapes<'a>,
    budget: usize,
    /// What the present first byte must leave of the budget.
    floor: usize,
    visits: usize,
    /// The states above this one, each with whether an edge leads back to it.
    path: Vec<(StateId, bool)>,
    /// The states with runs that the present first byte has reached. None is worth two copies.
    runs: Vec<StateId>,
    repeats: bool,
}

impl Grower<'_> {
    fn first_edges(&mut self, start: StateId) -> Vec<(ByteSet, Shortcut)> {
        let (mut edges, mut taken) = (Vec::new(), ByteSet::default());
        for (bytes, word) in keywords::words(self.shapes, start) {
            self.budget = self.budget.saturating_sub(1 + COST_OF_A_RUN);
            taken = taken.union(bytes);
            edges.push((bytes, Shortcut::Word(word)));
        }
        for (state, bytes) in self.shapes.edges(start, taken) {
            self.floor = self.budget.saturating_sub(BUDGET_OF_A_BRANCH);
            (self.visits, self.runs) = (0, Vec::new());
            let shortcut = match self.repeats && self.shapes.is_blank(start, state) {
                true => Some(Shortcut::Skip(Some(Run::within(bytes)))),
                false => self.grow(state),
            };
            taken = taken.union(bytes);
            add(&mut edges, bytes, shortcut);
        }
        let leads = Letters::leads().without(taken);
        if self.shapes.runs.scans_characters() && leads == Letters::leads() {
            add(&mut edges, leads, Letters::find(self.shapes, start).map(Shortcut::Letters));
        }
        edges
    }

    /// The shortcut from a state, if there is room for one that leads anywhere.
    fn grow(&mut self, state: StateId) -> Option<Shortcut> {
        let shapes = self.shapes;
        if shapes.dfa.is_final(state) {
            return shapes.code(state).map(|code| match code {
                SKIPPED if self.repeats => Shortcut::Skip(None),
                code => Shortcut::Token(code),
            });
        }
        if let Some((_, is_loop)) = self.path.iter_mut().find(|(above, _)| *above == state) {
            *is_loop = true;
            return Some(Shortcut::Again(state));
        }
        self.visits += 1;
        if self.visits > MOST_VISITS || self.path.len() == DEEPEST || self.runs.contains(&state) {
            return None;
        }
        let run = shapes.runs.run(state);
        let cost = if run.is_some() { 1 + COST_OF_A_RUN } else { 1 };
        self.budget = self.budget.checked_sub(cost).filter(|&left| left >= self.floor)?;
        self.runs.extend(run.is_some().then_some(state));
        self.path.push((state, false));
        let mut edges = Vec::new();
        for (target, bytes) in
            shapes.edges(state, run.as_ref().map(Run::members).unwrap_or_default())
        {
            let shortcut = self.grow(target);
            add(&mut edges, bytes, shortcut);
        }
        let is_loop = self.path.pop().is_some_and(|(_, is_loop)| is_loop);
        let stuck = shapes.dfa.bytes_to(state, |target| target == StateId::DEAD);
        let end = shapes.code(state).filter(|_| !stuck.is_empty()).map(|code| (stuck, code));
        if edges.is_empty() && end.is_none() && run.is_none() {
            self.budget += cost;
            return None;
        }
        Some(Shortcut::Fork(Fork { state, run, edges, end, is_loop }))
    }
}

/// Adds an edge, or its bytes to one that does the same.
fn add(edges: &mut Vec<(ByteSet, Shortcut)>, bytes: ByteSet, shortcut: Option<Shortcut>) {
    let Some(shortcut) = shortcut else { return };
    match edges.iter_mut().find(|(_, known)| *known == shortcut) {
        Some((known, _)) => *known = known.union(bytes),
        None => edges.push((bytes, shortcut)),
    }
}
