//! The DFA: made from the NFA by [`determinize`], and made minimal by [`minimize`].

mod determinize;
mod interner;
mod minimize;

pub use determinize::{Blowup, determinize};
pub use interner::Interner;
pub use minimize::minimize;

use crate::alphabet::Alphabet;
use crate::byteset::ByteSet;
use crate::ids::{ConditionId, RuleId, StateId};
use crate::nfa::STARTS_PER_CONDITION;

/// A deterministic automaton over classes of bytes. State 0 is [`StateId::DEAD`].
///
/// The start of a condition never accepts, since no token is the empty string.
#[derive(Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// A row for each state, with a target for each class.
    pub targets: Vec<StateId>,
    /// For each state, the rules that match there, the earliest first.
    pub accepts: Vec<Vec<RuleId>>,
    /// A state for each of the NFA's starts.
    pub starts: Vec<StateId>,
    /// How many of `starts` belong to conditions.
    pub condition_starts: usize,
}

impl Dfa {
    /// The number of states, the dead one included.
    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.len()).map(StateId::new)
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.targets[state.index() * width..(state.index() + 1) * width]
    }

    #[inline(always)]
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        self.targets[state.index() * self.alphabet.len() + self.alphabet.class(byte)]
    }

    /// The state after the bytes of a character.
    pub fn after(&self, state: StateId, character: char) -> StateId {
        character.encode_utf8(&mut [0; 4]).bytes().fold(state, |state, byte| self.next(state, byte))
    }

    /// The rule that wins in a state.
    pub fn winner(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state.index()].first().copied()
    }

    pub fn start(&self, condition: ConditionId, at_line_start: bool) -> StateId {
        self.starts[condition.index() * STARTS_PER_CONDITION + usize::from(at_line_start)]
    }

    /// Whether no byte leads on from a state.
    pub fn is_final(&self, state: StateId) -> bool {
        self.row(state).iter().all(|&target| target == StateId::DEAD)
    }

    /// The bytes on which a state moves to a target that passes the test.
    pub fn bytes_to(&self, state: StateId, test: impl Fn(StateId) -> bool) -> ByteSet {
        (0..=u8::MAX).filter(|&byte| test(self.next(state, byte))).collect()
    }
}
