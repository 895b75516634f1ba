//! Trying tokens out on the stack's states, without changing it and without running actions.

use alloc::vec::Vec;

use super::stack::{Frame, Stack};
use super::{Action, Shape, Tables};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted,
    Accepted,
    /// A syntax error, or reductions that would never end.
    Rejected,
}

/// A stack of states: the lowest `shared` of the real stack, then its own.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shadow {
    shared: usize,
    own: Vec<usize>,
}

impl Shadow {
    /// The real stack when it has `depth` symbols and is in `state`.
    pub(super) fn new(depth: usize, state: usize) -> Self {
        let mut shadow = Shadow::default();
        shadow.reset(depth, state);
        shadow
    }

    #[inline]
    pub(super) fn reset(&mut self, depth: usize, state: usize) {
        self.shared = depth;
        self.own.clear();
        self.own.push(state);
    }

    /// Like `clone_from`, keeping the allocation.
    pub(super) fn copy(&mut self, other: &Shadow) {
        self.shared = other.shared;
        self.own.clone_from(&other.own);
    }

    pub(super) fn depth(&self) -> usize {
        self.shared + self.own.len()
    }

    #[inline]
    pub(super) fn top(&self, frames: &[Frame]) -> usize {
        self.own.last().copied().unwrap_or_else(|| frames[self.shared].below)
    }

    #[inline]
    pub(super) fn pop(&mut self, count: usize) {
        let from_own = count.min(self.own.len());
        self.own.truncate(self.own.len() - from_own);
        self.shared -= count - from_own;
    }

    pub(super) fn reduce(&mut self, tables: &Tables<'_>, frames: &[Frame], (length, head): Shape) {
        self.pop(length);
        self.own.push(tables.goto(self.top(frames), head));
    }

    /// Gives its states to a stack that has no values.
    pub(super) fn commit(&self, stack: &mut Stack) {
        (stack.depth, stack.state) = (self.depth() - 1, self.top(&stack.frames));
        stack.frames.truncate(self.shared + 1);
        stack.frames.extend(self.own.iter().map(|&below| Frame { below, ..Frame::default() }));
    }

    /// Reduces and shifts on `terminal`, or with none, makes the reductions that need no token.
    /// Adds the actions taken to `steps`.
    #[inline]
    pub(super) fn advance(
        &mut self,
        tables: &Tables<'_>,
        frames: &[Frame],
        terminal: Option<usize>,
        steps: &mut usize,
    ) -> Outcome {
        let mut watch = tables.may_loop.then(|| LoopWatch::new(self, tables));
        loop {
            *steps += 1;
            let state = self.top(frames);
            let action = match (terminal, tables.eager_rule(state)) {
                (Some(terminal), _) => tables.action(state, terminal),
                (None, Some(rule)) => Action::Reduce(rule),
                (None, None) => return Outcome::Shifted,
            };
            let next = match action {
                Action::Shift(next) => {
                    self.own.push(next);
                    return Outcome::Shifted;
                }
                Action::Reduce(rule) => {
                    self.pop(tables.rule_lengths.get(rule));
                    tables.goto(self.top(frames), tables.rule_heads.get(rule))
                }
                Action::Pass(nonterminal) => {
                    self.pop(1);
                    tables.pass(self.top(frames), nonterminal, terminal.unwrap_or_default())
                }
                Action::Accept => return Outcome::Accepted,
                Action::Reject => return Outcome::Rejected,
            };
            self.own.push(next);
            if watch.as_mut().is_some_and(|watch| watch.sees_loop(self)) {
                return Outcome::Rejected;
            }
        }
    }
}

/// Endless reductions either repeat a stack, which Brent's method finds, or pile one state on itself.
struct LoopWatch {
    sample: Shadow,
    count: usize,
    highest: usize,
}

impl LoopWatch {
    fn new(shadow: &Shadow, tables: &Tables<'_>) -> Self {
        LoopWatch { sample: Shadow::default(), count: 0, highest: shadow.own.len() + tables.states }
    }

    fn sees_loop(&mut self, shadow: &Shadow) -> bool {
        if shadow.own.len() > self.highest || *shadow == self.sample {
            return true;
        }
        self.count += 1;
        if self.count >= 8 && self.count.is_power_of_two() {
            self.sample.copy(shadow);
        }
        false
    }
}
