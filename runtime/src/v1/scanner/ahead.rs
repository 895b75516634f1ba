//! The tokens that a sweep has found ahead of the scanner, and when to sweep again.

use alloc::vec::Vec;
use core::mem;

use super::sweep::{Found, Scratch, Sweep, BLOCK};
use super::tables::Automaton;

/// A sweep has paid if the scanner takes so many tokens from it.
const QUOTA: usize = BLOCK / 24;
/// Each sweep in a row that does not pay doubles the pause before the next, this many times.
const MOST_STRIKES: u32 = 8;

/// Offsets are in the text at hand.
#[derive(Debug, Default)]
pub(super) struct Ahead {
    /// Where the block starts.
    pub(super) origin: usize,
    pub(super) found: Vec<Found>,
    /// A scanner that has left the list need not look at it before this offset.
    pub(super) resume: usize,
    /// No sweep begins before this offset.
    due: usize,
    /// How many tokens of the list were passed over.
    wasted: usize,
    /// Whether the last sweep has yet to be judged.
    on_trial: bool,
    strikes: u32,
    scratch: Option<Scratch>,
}

impl Ahead {
    /// The first `len` bytes of the text are being dropped.
    pub(super) fn discard(&mut self, len: usize) {
        self.found.clear();
        self.due = self.due.saturating_sub(len);
        self.resume = self.due;
    }

    /// Moves on from `place` to the first token in the list that starts at `at` or later, and sets
    /// [`Ahead::resume`] to where that is. If there is none, it sweeps when that is due.
    #[cold]
    #[inline(never)]
    pub(super) fn seek<A: Automaton>(
        &mut self,
        automaton: &A,
        bytes: &[u8],
        at: usize,
        mut place: usize,
    ) -> usize {
        if at >= self.due {
            self.found.clear();
            if let Some(sweep) = &automaton.tables().sweep {
                self.renew(sweep, bytes, at, mem::take(&mut place));
            }
        }
        let rest = self.found.get(place..).unwrap_or_default();
        let start = |found: &Found| self.origin + usize::from(found.start);
        let passed = rest.iter().take_while(|found| start(found) < at).count();
        self.resume = rest.get(passed).map_or(self.due, start);
        self.wasted += passed;
        place + passed
    }

    /// Sweeps do not pay where tokens are long, where other start conditions prevail, or where most
    /// lanes begin inside a string. After two such, there is a pause.
    #[inline(always)]
    fn renew(&mut self, sweep: &Sweep<'_>, bytes: &[u8], at: usize, place: usize) {
        let taken = place - mem::take(&mut self.wasted);
        if mem::take(&mut self.on_trial) {
            self.strikes = if taken < QUOTA { MOST_STRIKES.min(self.strikes + 1) } else { 0 };
            self.due = at + (1 << self.strikes) / 4 * BLOCK;
            if self.due > at {
                return;
            }
        }
        let Some(block) = bytes[at..].first_chunk() else {
            self.due = bytes.len() + 1;
            return;
        };
        (self.origin, self.due, self.on_trial) = (at, at + BLOCK, true);
        sweep.over(block, self.scratch.get_or_insert_with(Scratch::default), &mut self.found);
    }
}
