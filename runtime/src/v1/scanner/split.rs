//! Cuts a match of `r/s` where both sides vary in length: at the end of the longest `r` whose rest
//! is an `s`.
//!
//! One automaton runs `s` backwards from the end, and another runs `r` forwards. Many tokens can
//! share one long trail, so both passes keep what they learn for the next match with the same end.

use alloc::vec::Vec;

use super::memo::{is_checkpoint, Checkpoints};
use super::numbers::Offset;
use super::tables::{Tables, DEAD};

/// What is known about the matches of one rule that end at one offset.
#[derive(Clone, Debug, Default)]
struct Trail {
    /// For each length so far, whether the last bytes of that many are an `s`.
    matches: Vec<bool>,
    /// The backward automaton's state after the last of those.
    state: usize,
    /// Distances from the end, with states of the forward automaton, beyond which no cut lies.
    hopeless: Checkpoints<()>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Splitter {
    /// By the end of the match, and the rule's first start. Searches that pass one place in the same
    /// state have the same end, so there are no more of these than the DFA has states.
    trails: Vec<((Offset, usize), Trail)>,
    /// A used trail, so that a short match allocates nothing.
    spare: Trail,
    path: Vec<(usize, usize)>,
}

impl Splitter {
    /// The length of the head of `text`, which begins at the offset `origin`.
    pub(super) fn head_len(
        &mut self,
        tables: &Tables<'_>,
        start: usize,
        text: &[u8],
        origin: Offset,
    ) -> usize {
        const SHORT: usize = 64;
        let key = (origin + text.len(), start);
        let mut trail = match self.trails.iter().position(|(known, _)| *known == key) {
            Some(index) => self.trails.swap_remove(index).1,
            None => self.new_trail(tables, start),
        };
        while trail.state != DEAD && trail.matches.len() <= text.len() {
            trail.state = tables.next(trail.state, text[text.len() - trail.matches.len()]);
            trail.matches.push(tables.accept(trail.state).is_some());
        }
        let head = self.longest_head(tables, tables.starts.get(start), text, &mut trail);
        self.trails.retain(|&((end, _), _)| end > origin);
        if text.len() - head > SHORT {
            self.trails.push((key, trail));
        } else {
            self.spare = trail;
        }
        head
    }

    fn new_trail(&mut self, tables: &Tables<'_>, start: usize) -> Trail {
        let mut trail = core::mem::take(&mut self.spare);
        trail.state = tables.starts.get(start + 1);
        trail.hopeless = Checkpoints::default();
        trail.matches.clear();
        trail.matches.push(tables.accept(trail.state).is_some());
        trail
    }

    fn longest_head(
        &mut self,
        tables: &Tables<'_>,
        mut state: usize,
        text: &[u8],
        trail: &mut Trail,
    ) -> usize {
        let mut head = 0;
        for (len, &byte) in (1..).zip(text) {
            let left = text.len() - len;
            state = tables.next(state, byte);
            if tables.accept(state).is_some() && trail.matches.get(left) == Some(&true) {
                head = len;
                self.path.clear();
            }
            if state == DEAD
                || is_checkpoint(left, len) && trail.hopeless.get(left, state).is_some()
            {
                break;
            }
            if is_checkpoint(left, len) {
                self.path.push((left, state));
            }
        }
        while let Some((left, state)) = self.path.pop() {
            trail.hopeless.insert(left, state, ());
        }
        head
    }
}
