//! Finds a sequence of insertions and deletions after which parsing goes on.
//!
//! After CPCT+ (Diekmann and Tratt, "Don't Panic!", 2020): a search by rising cost, in which a
//! repair succeeds when three tokens shift after it. Of the cheapest, the one that gets furthest wins.
//! If even that one soon meets another error, a dearer repair in one place that gets past it is preferred.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use super::super::shadow::{Outcome, Shadow};
use super::super::{Stack, Tables, END};

/// Tokens that must shift after a repair.
const PROOF: usize = 3;
/// The most tokens read ahead to choose between repairs of one cost.
const HORIZON: usize = 1000;
/// The most parser actions that one search may try, and as many again for the choice.
const BUDGET: usize = 300_000;
const ATTEMPT_COST: usize = 16;
/// A repair after which this many tokens shift is not improved on.
const CONVINCING: usize = 100;
/// How many more edits than the fewest a better repair may have. The second error would take at least
/// this many too, so a sound phrase between two mistakes is not deleted to save a message.
const EXTRA_EDITS: usize = 1;
/// How many symbols may be given up in order to resume before the end of input.
const MOST_POPS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(usize),
    Delete,
    Keep,
}

/// Where some edits lead.
#[derive(Clone)]
struct Attempt {
    shadow: Shadow,
    /// How many input tokens are behind it.
    position: usize,
    edits: Vec<Edit>,
}

pub(super) struct Search<'a> {
    tables: &'a Tables<'a>,
    stack: &'a Stack,
    next_terminal: &'a mut dyn FnMut() -> usize,
    terminals: Vec<usize>,
    steps: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        tables: &'a Tables<'a>,
        stack: &'a Stack,
        next_terminal: &'a mut dyn FnMut() -> usize,
    ) -> Self {
        Search { tables, stack, next_terminal, terminals: Vec::new(), steps: 0 }
    }

    fn terminal(&mut self, position: usize) -> usize {
        while self.terminals.len() <= position {
            if self.terminals.last() == Some(&END) {
                return END;
            }
            self.terminals.push((self.next_terminal)());
        }
        self.terminals[position]
    }

    fn feed(&mut self, shadow: &mut Shadow, terminal: usize) -> Outcome {
        shadow.advance(self.tables, &self.stack.frames, Some(terminal), &mut self.steps)
    }

    fn read(&mut self, shadow: &mut Shadow, position: usize) -> Outcome {
        let terminal = self.terminal(position);
        self.feed(shadow, terminal)
    }

    /// Whether parsing gets going again from `shadow` at `position`.
    fn resumes(&mut self, mut shadow: Shadow, position: usize) -> bool {
        let outcomes =
            (position..position + PROOF).map(|position| self.read(&mut shadow, position));
        { outcomes }.find(|outcome| *outcome != Outcome::Shifted) != Some(Outcome::Rejected)
    }

    pub(super) fn best_repair(&mut self, mut most_edits: usize) -> Option<Vec<Edit>> {
        let shadow = Shadow::new(self.stack.depth, self.stack.state);
        let mut level = vec![Attempt { shadow, position: 0, edits: Vec::new() }];
        let (mut seen, mut cost) = (BTreeSet::new(), 0);
        let mut best: Option<(Vec<Edit>, usize)> = None;
        while !level.is_empty() && self.steps < BUDGET && cost < most_edits {
            let (mut successes, mut next_level) = (Vec::new(), Vec::new());
            cost += 1;
            for attempt in level {
                for edited in self.edit_once(attempt) {
                    // Keeping an attempt takes time and memory too, the more the longer it is.
                    self.steps += ATTEMPT_COST + edited.edits.len();
                    // Edits that lie apart may be for two mistakes, each of which deserves a message.
                    let is_scattered = best.is_some() && edited.edits.contains(&Edit::Keep);
                    if is_scattered || !seen.insert((edited.position, edited.shadow.clone())) {
                        continue;
                    }
                    if self.resumes(edited.shadow.clone(), edited.position) {
                        successes.push(edited.clone());
                    }
                    next_level.push(edited);
                }
                if self.steps >= BUDGET {
                    break;
                }
            }
            level = next_level;
            if successes.is_empty() {
                continue;
            }
            let spent = mem::take(&mut self.steps);
            let (edits, reach) = self.choose(successes);
            self.steps += spent;
            if reach >= CONVINCING || best.is_none() && self.completes(&edits) {
                return Some(edits);
            }
            most_edits = most_edits.min(cost + EXTRA_EDITS);
            if best.as_ref().is_none_or(|(_, known)| reach >= known + PROOF) {
                best = Some((edits, reach));
            }
        }
        best.map(|(edits, _)| edits)
    }

    /// Whether the edits only insert, and the input could then end after the rejected token. A later
    /// error is then another mistake, as in the next statement.
    fn completes(&mut self, edits: &[Edit]) -> bool {
        let mut shadow = Shadow::new(self.stack.depth, self.stack.state);
        for edit in edits {
            let Edit::Insert(terminal) = *edit else { return false };
            self.feed(&mut shadow, terminal);
        }
        self.read(&mut shadow, 0);
        self.feed(&mut shadow, END) == Outcome::Accepted
    }

    /// Every attempt that costs one more: an edit here, or after the few tokens that still shift.
    fn edit_once(&mut self, mut attempt: Attempt) -> Vec<Attempt> {
        let (mut edited, mut scratch) = (Vec::new(), Shadow::default());
        for _ in 0..PROOF {
            let mut add = |shadow: &Shadow, consumed: usize, edit: Edit| {
                let edits = [&attempt.edits[..], &[edit]].concat();
                edited.push(Attempt {
                    shadow: shadow.clone(),
                    position: attempt.position + consumed,
                    edits,
                });
            };
            for terminal in 0..self.tables.terminals {
                if self.tables.insertable.get(terminal) != 0 {
                    scratch.copy(&attempt.shadow);
                    if self.feed(&mut scratch, terminal) == Outcome::Shifted {
                        add(&scratch, 0, Edit::Insert(terminal));
                    }
                }
            }
            if self.terminal(attempt.position) == END {
                break;
            }
            add(&attempt.shadow, 1, Edit::Delete);
            if self.read(&mut attempt.shadow, attempt.position) != Outcome::Shifted {
                break;
            }
            attempt.position += 1;
            attempt.edits.push(Edit::Keep);
        }
        edited
    }

    /// Runs the repairs side by side until one is left. Of two that reach the same stack, the one
    /// that is likelier to be what was meant stays. Returns its edits, and how far it got.
    fn choose(&mut self, mut rivals: Vec<Attempt>) -> (Vec<Edit>, usize) {
        rivals.sort_by_cached_key(|rival| self.unlikeliness(rival));
        for position in 0..HORIZON {
            if rivals.len() == 1 && position >= CONVINCING || self.steps >= BUDGET {
                return (rivals.swap_remove(0).edits, position);
            }
            let fallback = rivals[0].edits.clone();
            let mut survivors: Vec<Attempt> = Vec::new();
            for mut rival in rivals {
                if rival.position == position {
                    rival.position += 1;
                    match self.read(&mut rival.shadow, position) {
                        Outcome::Accepted => return (rival.edits, HORIZON),
                        Outcome::Rejected => continue,
                        Outcome::Shifted => {}
                    }
                }
                self.steps += survivors.len() / 8;
                if !survivors
                    .iter()
                    .any(|other| other.position == rival.position && other.shadow == rival.shadow)
                {
                    survivors.push(rival);
                }
            }
            if survivors.is_empty() {
                return (fallback, position);
            }
            rivals = survivors;
        }
        (rivals.swap_remove(0).edits, HORIZON)
    }

    /// Making up a value is worse than dropping a token, which is worse than adding punctuation.
    /// Among those, one that closes something, as `;` does, beats one that opens more.
    fn unlikeliness(&mut self, attempt: &Attempt) -> (usize, usize, usize) {
        let tables = self.tables;
        let is_made_up = |edit: &&Edit| matches!(**edit, Edit::Insert(terminal) if tables.insertable.get(terminal) == 2);
        let deletions = attempt.edits.iter().filter(|edit| **edit == Edit::Delete).count();
        let mut shadow = attempt.shadow.clone();
        self.read(&mut shadow, attempt.position);
        (attempt.edits.iter().filter(is_made_up).count(), deletions, shadow.depth())
    }

    /// The fewest tokens to drop, and then the fewest symbols to pop, for parsing to resume.
    pub(super) fn way_on(&mut self) -> Option<(usize, usize)> {
        let mut dropped = 0;
        loop {
            self.steps = 0;
            match self.pops_to_resume(dropped) {
                Some(pops) => return Some((dropped, pops)),
                None if self.terminal(dropped) == END => return None,
                None => dropped += 1,
            }
        }
    }

    fn pops_to_resume(&mut self, position: usize) -> Option<usize> {
        let stack = self.stack;
        let is_at_end = self.terminal(position) == END;
        let most = if is_at_end { stack.depth } else { MOST_POPS.min(stack.depth) };
        for pops in 0..=most {
            let depth = stack.depth - pops;
            if self.resumes(Shadow::new(depth, stack.state_at(depth)), position) {
                return Some(pops);
            }
            // Deep stacks make each try long. The bottom is always worth one more.
            if self.steps >= BUDGET + 8 * most {
                let bottom = Shadow::new(0, stack.state_at(0));
                return self.resumes(bottom, position).then_some(stack.depth);
            }
        }
        None
    }
}
