//! Going on after errors: by repair, by a stand-in for a failed action's result, or through `error`
//! rules, step for step as in bison except that it always ends.
//!
//! Each step can be left for want of a token and begun again, so a push parser recovers alike.

use alloc::vec::Vec;
use core::mem;

use super::explain::Found;
use super::input::{Lookahead, Source};
use super::machine::{self, trace, Halt, Machine};
use super::queue::Queue;
use super::repair::Repairer;
use super::stack::{Frame, Stack, Top};
use super::{Action, Grammar, Step, END, ERROR};
use crate::{Error, Span};

/// Tokens to shift after an error before the next is reported.
const QUIET_TOKENS: u8 = 3;

/// Why recovery stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    Accepted,
    Failed,
    /// A push parser must wait for more tokens.
    Pending,
}

/// An error that has been reported, after which the parser has yet to find its feet.
#[derive(Clone, Copy)]
struct Setback {
    span: Span,
    /// Whether a token must go first, for the parser to get anywhere.
    discards: bool,
}

/// What recovery remembers from one error to the next.
#[derive(Clone, Default)]
pub(super) struct Memory {
    rounds: Rounds,
    setback: Option<Setback>,
}

pub(super) struct Recovery<'a, G, T, E, S> {
    pub(super) machine: &'a mut Machine,
    pub(super) grammar: &'a mut G,
    pub(super) queue: &'a mut Queue<T, E, S>,
    pub(super) memory: &'a mut Memory,
    pub(super) on_error: &'a mut dyn FnMut(Error<E>),
}

impl<'t, G, S> Recovery<'_, G, G::Token, G::Failure, S>
where
    G: Grammar<'t>,
    S: Source<G::Token, G::Failure>,
{
    pub(super) fn run(&mut self) -> Stop {
        self.run_with(|recovery| recovery.machine.run(recovery.grammar, recovery.queue))
    }

    /// `parse` runs the parser up to its next halt.
    pub(super) fn run_with(
        &mut self,
        mut parse: impl FnMut(&mut Self) -> Halt<G::Token, G::Failure>,
    ) -> Stop {
        loop {
            let step = match self.memory.setback {
                Some(setback) => self.resume(setback),
                None => {
                    let halt = parse(self);
                    self.handle(halt)
                }
            };
            if let Err(stop) = step {
                return stop;
            }
        }
    }

    #[cold]
    fn handle(&mut self, halt: Halt<G::Token, G::Failure>) -> Result<(), Stop> {
        let tables = self.grammar.tables();
        if let Some(reports) = self.grammar.reports() {
            reports.drain(..).for_each(&mut *self.on_error);
        }
        match halt {
            Halt::Reported => {}
            Halt::Accepted => return Err(Stop::Accepted),
            Halt::Pending => return Err(Stop::Pending),
            Halt::Aborted(_) => return Err(Stop::Failed),
            Halt::Fatal(error) => {
                (self.on_error)(error);
                return Err(Stop::Failed);
            }
            Halt::Rejected(lookahead) => {
                let found = Found::new(tables, &lookahead);
                self.queue.put_back(lookahead);
                match self.machine.repairs(tables) {
                    true => self.repairer().repair(found)?,
                    false => self.reject(found),
                }
            }
            Halt::ScannerFailed(error) => {
                let (span, is_harmless) = (error.span(), error.is_harmless());
                (self.on_error)(error);
                if !tables.repairs && !is_harmless {
                    self.queue.put_back(Lookahead::undefined(span));
                    self.memory.setback = Some(Setback { span, discards: false });
                }
            }
            Halt::ActionFailed { error, span, rule, lookahead } => {
                self.machine.stack.errors += 1;
                let may_stand_in = error.is_some() && rule > 0;
                error.into_iter().for_each(&mut *self.on_error);
                lookahead.into_iter().for_each(|lookahead| self.queue.put_back(lookahead));
                let head = tables.rule_heads.get(rule);
                if may_stand_in && self.grammar.stand_in(tables.terminals + head) {
                    return self.enter(tables.goto(self.machine.stack.state, head), span);
                }
                // Skipping would resume just before an action that took no symbols, and run it again.
                let is_empty = tables.rule_lengths.get(rule) == 0 && self.machine.stack.depth > 0;
                if is_empty && self.skips() {
                    self.machine.pop(self.grammar);
                }
                let span = self.queue.lookahead().map_or(span, |lookahead| span.to(lookahead.span));
                self.memory.setback = Some(Setback { span, discards: self.repeats() });
            }
        }
        Ok(())
    }

    fn repairer(&mut self) -> Repairer<'_, G, G::Token, G::Failure, S> {
        Repairer::new(self.machine, self.grammar, self.queue, self.on_error)
    }

    fn repeats(&mut self) -> bool {
        self.memory.rounds.repeats(self.queue.position(), &self.machine.stack)
    }

    /// A syntax error that is left to `error` rules.
    fn reject(&mut self, found: Found) {
        trace(self.grammar, Step::Reject { terminal: found.terminal });
        let discards = self.machine.stack.quiet == QUIET_TOKENS || self.repeats();
        self.memory.setback = Some(Setback { span: found.span, discards });
        if self.machine.stack.quiet == 0 && !discards {
            self.machine.stack.errors += 1;
            (self.on_error)(self.machine.syntax_error(self.grammar, found));
        }
    }

    #[cold]
    fn resume(&mut self, mut setback: Setback) -> Result<(), Stop> {
        self.machine.declines_repair = false;
        if mem::take(&mut setback.discards) {
            match self.queue.pop().ok_or(Stop::Pending)? {
                Ok(lookahead) if lookahead.terminal == END => return Err(Stop::Failed),
                Ok(Lookahead { terminal, .. }) => trace(self.grammar, Step::Discard { terminal }),
                Err(error) => (self.on_error)(error),
            }
            let stack = &mut self.machine.stack;
            (self.memory.setback, stack.lookahead.0) = (Some(setback), None);
            if self.grammar.handling().discards_in_place && stack.quiet == QUIET_TOKENS {
                stack.frames[stack.depth].span.end = setback.span.end;
                self.memory.setback = None;
                return Ok(());
            }
        }
        if self.skips() {
            self.repairer().skip_quietly(setback.span)?;
        } else {
            self.shift_error(setback.span)?;
        }
        self.memory.setback = None;
        Ok(())
    }

    /// Whether the way on is to skip input, since no `error` rule applies.
    fn skips(&self) -> bool {
        let (tables, stack) = (self.grammar.tables(), &self.machine.stack);
        let shifts =
            |depth: usize| matches!(tables.action(stack.state_at(depth), ERROR), Action::Shift(_));
        let handling = self.grammar.handling();
        handling.always_resumes
            && !(handling.rules_after_repair && (0..=stack.depth).rev().any(shifts))
    }

    /// Pops symbols until a state shifts `error`, and shifts it. It spans them and `span`.
    fn shift_error(&mut self, mut span: Span) -> Result<(), Stop> {
        let state = loop {
            match self.grammar.tables().action(self.machine.stack.state, ERROR) {
                Action::Shift(state) => break state,
                _ if self.machine.stack.depth == 0 => return Err(Stop::Failed),
                _ => span.start = self.machine.pop(self.grammar).start,
            }
        };
        self.enter(state, span)?;
        self.machine.stack.quiet = QUIET_TOKENS;
        self.grammar.shift_blank(ERROR, span);
        trace(self.grammar, Step::Shift { terminal: ERROR, state });
        Ok(())
    }

    /// Puts a symbol that leads to `state` on the stack.
    fn enter(&mut self, state: usize, span: Span) -> Result<(), Stop> {
        let (tables, stack) = (self.grammar.tables(), &mut self.machine.stack);
        if !stack.put(stack.depth, Frame { below: stack.state, span }, tables.max_depth) {
            return self.handle(machine::too_deep(tables, span));
        }
        stack.at(Top { depth: stack.depth + 1, state });
        Ok(())
    }
}

/// The stacks at the errors since input was last consumed.
#[derive(Clone, Default)]
struct Rounds {
    position: usize,
    /// Each one's depth, and its top states from the top down.
    stacks: Vec<(usize, Vec<usize>)>,
}

impl Rounds {
    const STATES_COMPARED: usize = 16;
    const MOST_ROUNDS: usize = 64;

    /// Whether recovery has come round again: the state is that of an earlier round, and the stack
    /// is that round's, perhaps with more on top.
    fn repeats(&mut self, position: usize, stack: &Stack) -> bool {
        if position != self.position {
            self.position = position;
            self.stacks.clear();
        }
        let top_states = |depth: usize| {
            (0..=depth).rev().take(Self::STATES_COMPARED).map(move |depth| stack.state_at(depth))
        };
        // A round on a lower stack has made progress.
        self.stacks.retain(|(depth, _)| *depth <= stack.depth);
        let is_under = |(depth, states): &(usize, Vec<usize>)| {
            states[0] == stack.state && top_states(*depth).eq(states.iter().copied())
        };
        let repeats = self.stacks.len() >= Self::MOST_ROUNDS || self.stacks.iter().any(is_under);
        self.stacks.push((stack.depth, top_states(stack.depth).collect()));
        repeats
    }
}
