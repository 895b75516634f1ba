//! Finds a cheapest sequence of insertions and deletions after which parsing goes on.
//!
//! After CPCT+ (Diekmann and Tratt, "Don't Panic!", 2020): a search by rising cost, in which a
//! repair succeeds when three tokens shift after it. Of the cheapest, the one that gets furthest wins.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::super::shadow::{Outcome, Shadow};
use super::super::{Stack, Tables, END};

/// Tokens that must shift after a repair.
const PROOF: usize = 3;
/// The most tokens read ahead to choose between repairs of one cost.
const HORIZON: usize = 1000;
/// The most parser actions that one search may try, and as many again for the choice.
const BUDGET: usize = 300_000;
const ATTEMPT_COST: usize = 16;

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

    pub(super) fn cheapest_repair(&mut self) -> Option<Vec<Edit>> {
        let shadow = Shadow::new(self.stack.depth, self.stack.state);
        let mut level = vec![Attempt { shadow, position: 0, edits: Vec::new() }];
        let mut seen = BTreeSet::new();
        while !level.is_empty() && self.steps < BUDGET {
            let (mut successes, mut next_level) = (Vec::new(), Vec::new());
            for attempt in level {
                for edited in self.edit_once(attempt) {
                    // Keeping an attempt takes time and memory too, the more the longer it is.
                    self.steps += ATTEMPT_COST + edited.edits.len();
                    if !seen.insert((edited.position, edited.shadow.clone())) {
                        continue;
                    }
                    let resumes = self.resumes(edited.shadow.clone(), edited.position);
                    if resumes { &mut successes } else { &mut next_level }.push(edited);
                }
                if self.steps >= BUDGET {
                    break;
                }
            }
            if !successes.is_empty() {
                return Some(self.choose(successes));
            }
            level = next_level;
        }
        None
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
    /// that is likelier to be what was meant stays.
    fn choose(&mut self, mut rivals: Vec<Attempt>) -> Vec<Edit> {
        self.steps = 0;
        rivals.sort_by_cached_key(|rival| self.unlikeliness(rival));
        for position in 0..HORIZON {
            if rivals.len() == 1 || self.steps >= BUDGET {
                break;
            }
            let fallback = rivals[0].edits.clone();
            let mut survivors: Vec<Attempt> = Vec::new();
            for mut rival in rivals {
                if rival.position == position {
                    rival.position += 1;
                    match self.read(&mut rival.shadow, position) {
                        Outcome::Accepted => return rival.edits,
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
                return fallback;
            }
            rivals = survivors;
        }
        rivals.swap_remove(0).edits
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

    /// The fewest symbols to pop, at most `most` before the end of input, for parsing to resume.
    pub(super) fn pops_to_resume(&mut self, most: usize) -> Option<usize> {
        let stack = self.stack;
        let most = if self.terminal(0) == END { stack.depth } else { most.min(stack.depth) };
        for pops in 0..=most {
            let depth = stack.depth - pops;
            if self.resumes(Shadow::new(depth, stack.state_at(depth)), 0) {
                return Some(pops);
            }
            // Deep stacks make each try long. The bottom is always worth one more.
            if self.steps >= BUDGET + 8 * most {
                return self.resumes(Shadow::new(0, stack.state_at(0)), 0).then_some(stack.depth);
            }
        }
        None
    }
}
