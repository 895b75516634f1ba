//! The shift-reduce loop. It runs until the input is accepted or something needs a decision.

use alloc::vec::Vec;
use core::mem;

use super::explain::{Found, Prefix};
use super::input::{Lookahead, Next, Source};
use super::shadow::{Outcome, Shadow};
use super::stack::{Exit, Frame, Stack, Top};
use super::{Action, Grammar, Shape, Step, Tables, END};
use crate::{Error, ErrorKind, Span};

/// Why the loop stopped.
pub(super) enum Halt<T, E> {
    Accepted,
    Pending,
    /// An action has called `yyerror`. Nothing is wrong with the stack.
    Reported,
    /// A syntax error at this token.
    Rejected(Lookahead<T>),
    ScannerFailed(Error<E>),
    /// An action failed, or with no error said `YYERROR`. Its rule's symbols are off the stack.
    ActionFailed {
        error: Option<Error<E>>,
        span: Span,
        /// The rule, or 0 for `%initial-action`.
        rule: usize,
        lookahead: Option<Lookahead<T>>,
    },
    /// `YYABORT`.
    Aborted(Span),
    /// Nothing can recover from this.
    Fatal(Error<E>),
}

/// A reduction after which the loop cannot just go on.
pub(super) struct Interruption<T, E> {
    /// Whether the action said `yyclearin`.
    clears_lookahead: bool,
    pub(super) halt: Option<Halt<T, E>>,
}

/// Why the reductions on a lookahead did not lead to its shift.
enum Unshifted<T, E> {
    Accepted,
    Rejected,
    Interrupted(Interruption<T, E>),
}

impl<T, E> Interruption<T, E> {
    /// What comes of it while the parser holds `lookahead`.
    #[inline(always)]
    fn at(self, lookahead: Lookahead<T>) -> Result<(), Halt<T, E>> {
        match self.halt {
            Some(Halt::ActionFailed { error, span, rule, .. }) if !self.clears_lookahead => {
                Err(Halt::ActionFailed { error, span, rule, lookahead: Some(lookahead) })
            }
            Some(halt) => Err(halt),
            None => Ok(()),
        }
    }
}

#[derive(Clone)]
pub(super) struct Machine {
    pub(super) stack: Stack,
    /// Whether repair has left the next error to `error` rules.
    pub(super) declines_repair: bool,
    started: bool,
    /// The depth and the state when the rejected token was read.
    pub(super) checkpoint: Top,
    /// The frames that empty rules have overwritten since then, and the states they held.
    overwritten: Vec<(usize, usize)>,
    /// What could have come in place of the rejected token, if more stacks than this one count.
    pub(super) takers: Option<Vec<(usize, usize)>>,
    ends_shifted: usize,
    /// Kept for its allocation.
    scratch: Shadow,
}

impl Machine {
    pub(super) fn new(entry: usize) -> Self {
        Machine {
            stack: Stack::new(entry),
            declines_repair: false,
            started: false,
            checkpoint: Top { depth: 0, state: entry },
            overwritten: Vec::new(),
            takers: None,
            ends_shifted: 0,
            scratch: Shadow::default(),
        }
    }

    #[inline]
    pub(super) fn run<'t, G, S>(
        &mut self,
        grammar: &mut G,
        source: &mut S,
    ) -> Halt<G::Token, G::Failure>
    where
        G: Grammar<'t>,
        S: Source<G::Token, G::Failure>,
    {
        if let Some(halt) = self.start(grammar) {
            return halt;
        }
        // The stack's own copy of this is brought up to date wherever it is read.
        let mut top = self.stack.top();
        loop {
            if let Err(halt) = self.step(grammar, source, &mut top) {
                self.stack.at(top);
                return halt;
            }
        }
    }

    /// Reads one token and shifts it, with the reductions that come before.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step<'t, G: Grammar<'t>, S: Source<G::Token, G::Failure>>(
        &mut self,
        grammar: &mut G,
        source: &mut S,
        top: &mut Top,
    ) -> Result<(), Halt<G::Token, G::Failure>> {
        let tables = grammar.tables();
        self.reduce_eagerly(grammar, source, top)?;
        if grammar.reports().is_some_and(|reports| !reports.is_empty()) {
            return Err(Halt::Reported);
        }
        let lookahead = match source.next() {
            Next::Token(lookahead) => lookahead,
            Next::End => Lookahead::end(self.stack.frames[top.depth].span.end),
            Next::Failed(error) => return Err(Halt::ScannerFailed(error)),
            Next::Pending => return Err(Halt::Pending),
        };
        let terminal = lookahead.terminal;
        if G::SEES_LOOKAHEAD {
            self.stack.lookahead = (Some(terminal), lookahead.span);
        }
        if tables.shifts_end && terminal == END && self.too_many_ends(tables) {
            return Err(Halt::Fatal(Found::new(tables, &lookahead).unwanted()));
        }
        let state = match tables.action(top.state, terminal) {
            Action::Shift(state) => state,
            _ => match self.reduce_on(grammar, terminal, top, S::RECOVERS) {
                Ok(state) => state,
                Err(Unshifted::Accepted) => return Err(accept(grammar)),
                Err(Unshifted::Rejected) => return Err(Halt::Rejected(lookahead)),
                Err(Unshifted::Interrupted(interruption)) => return interruption.at(lookahead),
            },
        };
        self.shift(grammar, lookahead, state, top)?;
        if S::RECOVERS {
            self.stack.quiet = self.stack.quiet.saturating_sub(1);
        }
        Ok(())
    }

    /// Makes the reductions that need no token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_eagerly<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        source: &mut impl Source<G::Token, G::Failure>,
        top: &mut Top,
    ) -> Result<(), Halt<G::Token, G::Failure>> {
        let tables = grammar.tables();
        if tables.may_loop && self.probe(tables, *top, None) == Outcome::Rejected {
            return Ok(());
        }
        while let Some(rule) = tables.eager_rule(top.state) {
            if let Err(interruption) = self.reduce(grammar, rule, top, false) {
                if interruption.clears_lookahead {
                    source.clear();
                }
                if let Some(halt) = interruption.halt {
                    return Err(halt);
                }
            }
        }
        Ok(())
    }

    /// Makes the reductions that `terminal` calls for, and returns the state that its shift enters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce_on<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        terminal: usize,
        top: &mut Top,
        recovers: bool,
    ) -> Result<usize, Unshifted<G::Token, G::Failure>> {
        let tables = grammar.tables();
        self.checkpoint = *top;
        self.overwritten.clear();
        // Repair starts from the stack as it was before the token, so no action may run on a wrong one.
        let checks = tables.checks_ahead || tables.may_loop || (recovers && self.repairs(tables));
        if checks && self.probe(tables, *top, Some(terminal)) == Outcome::Rejected {
            return Err(Unshifted::Rejected);
        }
        loop {
            match tables.action(top.state, terminal) {
                Action::Shift(state) => return Ok(state),
                Action::Reduce(rule) => match self.reduce(grammar, rule, top, true) {
                    Ok(()) => {}
                    // The end of input cannot be cleared away.
                    Err(Interruption { halt: None, .. }) if terminal == END => {}
                    Err(interruption) => return Err(Unshifted::Interrupted(interruption)),
                },
                Action::Pass(nonterminal) => {
                    let below = self.stack.frames[top.depth].below;
                    top.state = tables.pass(below, nonterminal, terminal);
                }
                Action::Accept => return Err(Unshifted::Accepted),
                Action::Reject => return Err(Unshifted::Rejected),
            }
        }
    }

    /// Puts the lookahead on the stack, and enters `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shift<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        Lookahead { terminal, token, span }: Lookahead<G::Token>,
        state: usize,
        top: &mut Top,
    ) -> Result<(), Halt<G::Token, G::Failure>> {
        let tables = grammar.tables();
        if !self.stack.put(top.depth, Frame { below: top.state, span }, tables.max_depth) {
            return Err(too_deep(tables, span));
        }
        if G::TIGHT_SPANS {
            self.stack.tighten(top.depth, span);
        }
        if G::SEES_LOOKAHEAD {
            self.stack.lookahead.0 = None;
        }
        *top = Top { depth: top.depth + 1, state };
        match token {
            Some(token) => grammar.shift(token, span),
            None => grammar.shift_blank(terminal, span),
        }
        trace(grammar, Step::Shift { terminal, state });
        Ok(())
    }

    /// With `on_lookahead`, the reduction may turn out to be for a wrong token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn reduce<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        rule: usize,
        top: &mut Top,
        on_lookahead: bool,
    ) -> Result<(), Interruption<G::Token, G::Failure>> {
        let (result, shape, had_stack) = grammar.reduce(rule, &mut self.stack, *top);
        if result.is_err() || (had_stack && self.stack.requests.is_some()) {
            self.stack.at(*top);
            let result = self.finish_unusual(grammar, rule, result, on_lookahead);
            *top = self.stack.top();
            return result;
        }
        self.replace_symbols(grammar, rule, shape, top, on_lookahead)
    }

    /// Puts the rule's left side in the place of its right side.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replace_symbols<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        rule: usize,
        (length, head): Shape,
        top: &mut Top,
        on_lookahead: bool,
    ) -> Result<(), Interruption<G::Token, G::Failure>> {
        let tables = grammar.tables();
        let Frame { below, span: Span { end, .. } } = self.stack.frames[top.depth];
        let depth = top.depth + 1 - length;
        let below = if length == 1 {
            below
        } else if length > 0 {
            let first = &mut self.stack.frames[depth];
            first.span.end = end;
            first.below
        } else {
            if on_lookahead && depth <= self.checkpoint.depth {
                self.overwritten.push((depth, self.stack.frames[depth].below));
            }
            let span = Span::new(end, end);
            if !self.stack.put(top.depth, Frame { below: top.state, span }, tables.max_depth) {
                let halt = Some(too_deep(tables, span));
                return Err(Interruption { clears_lookahead: false, halt });
            }
            top.state
        };
        *top = Top { depth, state: tables.goto(below, head) };
        trace(grammar, Step::Reduce { rule, state: top.state });
        Ok(())
    }

    /// Ends a reduction whose action failed or asked for something.
    #[cold]
    #[inline(never)]
    fn finish_unusual<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        rule: usize,
        result: Result<(), G::Failure>,
        on_lookahead: bool,
    ) -> Result<(), Interruption<G::Token, G::Failure>> {
        let requests = self.stack.requests.take().unwrap_or_default();
        let length = if rule == 0 { 0 } else { grammar.tables().rule_lengths.get(rule) };
        let span = requests.span.unwrap_or_else(|| self.stack.whole(length));
        let halt = match (result, requests.exit) {
            (Err(failure), _) => Halt::ActionFailed {
                error: Some(G::failure(span, failure)),
                span,
                rule,
                lookahead: None,
            },
            (Ok(()), Some(Exit::Error)) => {
                Halt::ActionFailed { error: None, span, rule, lookahead: None }
            }
            (Ok(()), Some(Exit::Abort)) => Halt::Aborted(span),
            (Ok(()), Some(Exit::Accept)) => Halt::Accepted,
            (Ok(()), None) => {
                let mut top = self.stack.top();
                if rule != 0 {
                    let shape = grammar.tables().shape(rule);
                    self.replace_symbols(grammar, rule, shape, &mut top, on_lookahead)?;
                }
                self.stack.at(top);
                if let Some(span) = requests.span {
                    self.stack.frames[top.depth].span = span;
                }
                return match requests.clear {
                    true => Err(Interruption { clears_lookahead: true, halt: None }),
                    false => Ok(()),
                };
            }
        };
        self.stack.truncate(length);
        Err(Interruption { clears_lookahead: requests.clear, halt: Some(halt) })
    }

    /// Runs `%initial-action`, the first time.
    #[inline(never)]
    fn start<'t, G: Grammar<'t>>(&mut self, grammar: &mut G) -> Option<Halt<G::Token, G::Failure>> {
        if mem::replace(&mut self.started, true) {
            return None;
        }
        let result = grammar.begin(&mut self.stack);
        self.finish_unusual(grammar, 0, result, false).err()?.halt
    }

    /// What would come of `terminal`, or with none, of the reductions that need no token.
    #[inline]
    fn probe(&mut self, tables: &Tables<'_>, top: Top, terminal: Option<usize>) -> Outcome {
        self.scratch.reset(top.depth, top.state);
        self.scratch.advance(tables, &self.stack.frames, terminal, &mut 0)
    }

    /// Each symbol on the stack may wait for the end of input, but not without bound.
    fn too_many_ends(&mut self, tables: &Tables<'_>) -> bool {
        self.ends_shifted += 1;
        self.ends_shifted > tables.max_depth.min(1 << 20).saturating_add(tables.states)
    }

    /// Whether a syntax error now would be one to repair.
    #[inline(always)]
    pub(super) fn repairs(&self, tables: &Tables<'_>) -> bool {
        tables.repairs && self.stack.quiet == 0 && !self.declines_repair
    }

    /// The error for the rejected token. It tells of the stack as it was before the reductions that
    /// the wrong token caused.
    #[cold]
    pub(super) fn syntax_error<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &G,
        found: Found,
    ) -> Error<G::Failure> {
        for (depth, below) in self.overwritten.iter_mut().rev() {
            mem::swap(&mut self.stack.frames[*depth].below, below);
        }
        let (tables, frames) = (grammar.tables(), &self.stack.frames);
        let prefix = Prefix { tables, frames, top: self.checkpoint };
        let error = prefix.syntax_error(grammar.handling(), found, self.takers.take());
        for (depth, below) in &mut self.overwritten {
            mem::swap(&mut self.stack.frames[*depth].below, below);
        }
        error
    }

    /// Says that no token has caused a reduction since the stack was as it is now.
    #[inline]
    pub(super) fn set_checkpoint(&mut self) {
        self.checkpoint = self.stack.top();
        self.overwritten.clear();
    }

    /// Whether the rejected token has caused no reduction.
    #[inline]
    pub(super) fn is_at_checkpoint(&self) -> bool {
        (self.checkpoint.depth, self.checkpoint.state) == (self.stack.depth, self.stack.state)
    }

    /// The state that was under the symbol above `depth` others when the rejected token was read.
    #[inline]
    pub(super) fn earlier_state_at(&self, depth: usize) -> usize {
        let overwritten = self.overwritten.iter().find(|(frame, _)| *frame == depth + 1);
        overwritten.map_or(self.stack.frames[depth + 1].below, |&(_, below)| below)
    }

    /// Takes off the top symbol and drops its value. Returns its span.
    pub(super) fn pop<'t, G: Grammar<'t>>(&mut self, grammar: &mut G) -> Span {
        let (symbol, span) =
            (grammar.tables().state_symbols.get(self.stack.state), self.stack.span(0));
        grammar.discard(symbol);
        self.stack.truncate(1);
        trace(grammar, Step::Pop { symbol });
        span
    }

    /// The result of a parse that stops at its first error.
    #[inline(never)]
    pub(super) fn conclude<'t, G: Grammar<'t>>(
        &mut self,
        grammar: &mut G,
        halt: Halt<G::Token, G::Failure>,
    ) -> Result<(), Error<G::Failure>> {
        if let Some(first) = grammar.reports().and_then(|reports| reports.drain(..).next()) {
            return Err(first);
        }
        match halt {
            Halt::Accepted | Halt::Pending | Halt::Reported => Ok(()),
            Halt::Rejected(lookahead) => {
                trace(grammar, Step::Reject { terminal: lookahead.terminal });
                Err(self.syntax_error(grammar, Found::new(grammar.tables(), &lookahead)))
            }
            Halt::ScannerFailed(error)
            | Halt::Fatal(error)
            | Halt::ActionFailed { error: Some(error), .. } => Err(error),
            Halt::Aborted(span) | Halt::ActionFailed { span, .. } => {
                Err(Error::new(span, ErrorKind::Aborted))
            }
        }
    }
}

#[inline(always)]
fn accept<'t, G: Grammar<'t>>(grammar: &mut G) -> Halt<G::Token, G::Failure> {
    trace(grammar, Step::Accept);
    Halt::Accepted
}

#[inline(always)]
pub(super) fn trace<'t, G: Grammar<'t>>(grammar: &mut G, step: Step) {
    if grammar.tables().trace.is_some() {
        grammar.trace(step);
    }
}

#[cold]
pub(super) fn too_deep<T, E>(tables: &Tables<'_>, span: Span) -> Halt<T, E> {
    Halt::Fatal(Error::new(span, ErrorKind::TooDeep { limit: tables.max_depth }))
}
