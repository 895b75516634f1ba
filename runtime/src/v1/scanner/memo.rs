//! Keeps scanning linear by remembering what earlier searches found beyond the end of their tokens.
//!
//! This is Reps' tabulation (TOPLAS 1998), thinned out to one offset in [`INTERVAL`] and extended
//! to searches that succeed, for trailing context. A search that meets the path of an earlier one
//! follows it for less than that interval, and then takes over its result.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::numbers::{Offset, Rule};
use super::tables::Match;

const INTERVAL: usize = 32;

/// Whether the offset, `len` bytes into a search, is one where paths are recorded and compared.
#[inline(always)]
pub(super) fn is_checkpoint(offset: usize, len: usize) -> bool {
    offset.is_multiple_of(INTERVAL) && len >= INTERVAL
}

/// What is known of some states at each checkpoint. A B-tree would do, but is slow to compile.
#[derive(Clone, Debug, Default)]
pub(super) struct Checkpoints<T> {
    /// The number of the first checkpoint in `known`.
    first: usize,
    /// In the order of the states.
    known: VecDeque<Vec<(usize, T)>>,
}

impl<T: Copy> Checkpoints<T> {
    pub(super) fn get(&self, offset: usize, state: usize) -> Option<T> {
        let known = self.known.get((offset / INTERVAL).checked_sub(self.first)?)?;
        let index = known.binary_search_by_key(&state, |known| known.0).ok()?;
        Some(known[index].1)
    }

    pub(super) fn insert(&mut self, offset: usize, state: usize, value: T) {
        let Some(number) = (offset / INTERVAL).checked_sub(self.first) else { return };
        while self.known.len() <= number {
            self.known.push_back(Vec::new());
        }
        let known = &mut self.known[number];
        if let Err(index) = known.binary_search_by_key(&state, |known| known.0) {
            known.insert(index, (state, value));
        }
    }

    /// Forgets the checkpoints up to `offset`. Only later ones can be inserted from now on.
    fn forget(&mut self, offset: usize) {
        let first = offset / INTERVAL + 1;
        while self.first < first && self.known.pop_front().is_some() {
            self.first += 1;
        }
        if self.known.is_empty() {
            self.first = first;
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    /// For an offset and a state: the rule and the end of the longest match from there on.
    outcomes: Checkpoints<Option<(Rule, Offset)>>,
    /// The checkpoints of the search under way.
    path: Vec<(Offset, usize)>,
}

impl Memo {
    /// Notes that the search which began at `origin` is at `offset` in `state`. If an earlier one
    /// was there too, returns the match that lies ahead, if any.
    pub(super) fn visit(
        &mut self,
        origin: Offset,
        offset: Offset,
        state: usize,
    ) -> Option<Option<Match>> {
        let Some(outcome) = self.outcomes.get(offset.0, state) else {
            self.path.push((offset, state));
            return None;
        };
        Some(outcome.map(|(rule, end)| Match { rule, len: end - origin }))
    }

    /// Ends a search whose token ends at `next`, and forgets all that lies before that.
    pub(super) fn conclude(&mut self, origin: Offset, best: Option<Match>, next: Offset) {
        let best = best.map(|best| (best.rule, origin + best.len));
        self.outcomes.forget(next.0);
        while let Some((offset, state)) = self.path.pop() {
            if offset > next {
                self.outcomes.insert(offset.0, state, best.filter(|&(_, end)| end > offset));
            }
        }
    }

    /// Whether a search could still meet the path of an earlier one.
    pub(super) fn is_active(&self) -> bool {
        !self.outcomes.known.is_empty()
    }
}
