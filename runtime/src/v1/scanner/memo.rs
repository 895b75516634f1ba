//! Keeps scanning linear by remembering what earlier searches found beyond the end of their tokens.
//!
//! This is Reps' tabulation (TOPLAS 1998), thinned out to one offset in [`INTERVAL`] and extended
//! to searches that succeed, for trailing context. A search that meets the path of an earlier one
//! follows it for less than that interval, and then takes over its result.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::numbers::{Offset, Rule};
use super::tables::Match;

const INTERVAL: usize = 32;

/// Whether the offset, `len` bytes into a search, is one where paths are recorded and compared.
#[inline(always)]
pub(super) fn is_checkpoint(offset: usize, len: usize) -> bool {
    offset.is_multiple_of(INTERVAL) && len >= INTERVAL
}

#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    /// For an offset and a state: the rule and the end of the longest match from there on.
    outcomes: BTreeMap<(Offset, usize), Option<(Rule, Offset)>>,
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
        let Some(outcome) = self.outcomes.get(&(offset, state)) else {
            self.path.push((offset, state));
            return None;
        };
        Some(outcome.map(|(rule, end)| Match { rule, len: end - origin }))
    }

    /// Ends a search whose token ends at `next`, and forgets all that lies before that.
    pub(super) fn conclude(&mut self, origin: Offset, best: Option<Match>, next: Offset) {
        let best = best.map(|best| (best.rule, origin + best.len));
        for (offset, state) in self.path.drain(..).filter(|&(offset, _)| offset > next) {
            self.outcomes.insert((offset, state), best.filter(|&(_, end)| end > offset));
        }
        while let Some(first) = self.outcomes.first_entry().filter(|first| first.key().0 <= next) {
            first.remove();
        }
    }

    /// Whether a search could still meet the path of an earlier one.
    pub(super) fn is_active(&self) -> bool {
        !self.outcomes.is_empty()
    }
}
