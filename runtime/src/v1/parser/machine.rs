//! The shift-reduce loop. It runs until the input is accepted or something needs a decision.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use super::input::{Lookahead, Next, Source};
use super::shadow::{Outcome, Shadow};
use super::stack::{Exit, Frame, Stack, Top};
use super::{Action, Grammar, Shape, Step, Tables, Terminal, END, UNDEFINED};
use crate::{Error, ErrorKind, Repair, Span};

/// Why the loop stopped.
pub(super) enum Halt<T, E> {
    Accepted,
    Pending,
    /// A syntax error at this token.
    Rejected(Lookahead<T>),
    ScannerFailed(Error<E>),
    /// An action failed, or with no error said `YYERROR`. Its rule's symbols are off the stack.
    ActionFailed {
        error: Option<Error<E>>,
        span: Span,
        lookahead: Option<Lookahead<T>>,
    },
    /// `YYABORT`.
    Aborted(Span),
    /// Nothing can recover from this.
    Fatal(Error<E>),
}

/// A reduction after which the loop cannot just go on.
enum Interruption<T, E> {
    /// `yyclearin`, in an action that otherwise ended normally.
    Clear,
    /// The flag tells whether the action said `yyclearin` first.
    Halt(Halt<T, E>, bool),
}

pub(super) struct Machine {
    pub(super) stack: Stack,
    started: bool,
    /// The depth and the state when the rejected token was read.
    checkpoint: Top,
    /// The frames that empty rules have overwritten since then, and the states they held.
    overwritten: Vec<(usize, usize)>,
    ends_shifted: usize,
    /// Kept for its allocation.
    scratch: Shadow,
}

impl Machine {
    pub(super) fn new(entry: usize) -> Self {
        Machine {
            stack: Stack::new(entry),
            started: false,
            checkpoint: (0, entry),
            overwritten: Vec::new(),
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
        let tables = grammar.tables();
        if let Some(halt) = self.start(grammar) {
            return halt;
        }
        // The stack's own copies of these two are brought up to date wherever they are read.
        let mut top = (self.stack.depth, self.stack.state);
        'read: loop {
            if !(tables.may_loop && self.probe(tables, top, None) == Outcome::Rejected) {
                while let Some(rule) = tables.eager_rule(top.1) {
                    match self.reduce(grammar, rule, &mut top, false) {
                        Ok(()) => {}
                        Err(Interruption::Clear) => source.clear(),
                        Err(Interruption::Halt(halt, clear)) => {
                            if clear {
                                source.clear();
                            }
                            return halt;
                        }
                    }
                }
            }
            let lookahead = match source.next() {
                Next::Token(lookahead) => lookahead,
                Next::End => Lookahead::end(self.stack.frames[top.0].span.end),
                Next::Failed(error) => return self.halt(top, Halt::ScannerFailed(error)),
                Next::Pending => return self.halt(top, Halt::Pending),
            };
            let (terminal, span) = (lookahead.terminal, lookahead.span);
            if tables.shifts_end && terminal == END && self.too_many_ends(tables) {
                return self.give_up(tables, top, &lookahead);
            }
            let state = if let Action::Shift(state) = tables.action(top.1, terminal) {
                state
            } else {
                self.checkpoint = top;
                self.overwritten.clear();
                // Repair starts from the stack as it was before the token, so no action may run on a wrong one.
                let checks =
                    tables.checks_ahead || tables.may_loop || (S::RECOVERS && tables.repairs);
                if checks && self.probe(tables, top, Some(terminal)) == Outcome::Rejected {
                    return self.halt(top, Halt::Rejected(lookahead));
                }
                loop {
                    match tables.action(top.1, terminal) {
                        Action::Shift(state) => break state,
                        Action::Reduce(rule) => match self.reduce(grammar, rule, &mut top, true) {
                            Ok(()) => {}
                            Err(Interruption::Clear) if terminal == END => {}
                            Err(Interruption::Clear) => continue 'read,
                            Err(Interruption::Halt(
                                Halt::ActionFailed { error, span, .. },
                                false,
                            )) => {
                                return Halt::ActionFailed {
                                    error,
                                    span,
                                    lookahead: Some(lookahead),
                                };
                            }
                            Err(Interruption::Halt(halt, _)) => return halt,
                        },
                        Action::Pass(nonterminal) => {
                            top.1 =
                                tables.pass(self.stack.frames[top.0].below, nonterminal, terminal)
                        }
                        Action::Accept => {
                            trace(grammar, Step::Accept);
                            return Halt::Accepted;
                        }
                        Action::Reject => return self.halt(top, Halt::Rejected(lookahead)),
                    }
                }
            };
            if !self.stack.put(top.0, Frame { below: top.1, span }, tables.max_depth) {
                return too_deep(tables, span);
            }
            top = (top.0 + 1, state);
            match lookahead.token {
                Some(token) => grammar.shift(token, span),
                None => grammar.shift_blank(terminal, span),
            }
            if S::RECOVERS {
                self.stack.quiet = self.stack.quiet.saturating_sub(1);
            }
            trace(grammar, Step::Shift { terminal, state });
        }
    }

    /// With `on_lookahead`, the reduction may turn out to be for a wrong token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce<'t, G: Grammar<'t>>(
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
            *top = (self.stack.depth, self.stack.state);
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
        let Frame { below, span: Span { end, .. } } = self.stack.frames[top.0];
        let depth = top.0 + 1 - length;
        let below = if length == 1 {
            below
        } else if length > 0 {
            let first = &mut self.stack.frames[depth];
            first.span.end = end;
            first.below
        } else {
            if on_lookahead && depth <= self.checkpoint.0 {
                self.overwritten.push((depth, self.stack.frames[depth].below));
            }
            let span = Span::new(end, end);
            if !self.stack.put(top.0, Frame { below: top.1, span }, tables.max_depth) {
                return Err(Interruption::Halt(too_deep(tables, span), false));
            }
            top.1
        };
        *top = (depth, tables.goto(below, head));
        trace(grammar, Step::Reduce { rule, state: top.1 });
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
        let span = self.stack.whole(length);
        let halt = match (result, requests.exit) {
            (Err(failure), _) => {
                Halt::ActionFailed { error: Some(G::failure(span, failure)), span, lookahead: None }
            }
            (Ok(()), Some(Exit::Error)) => {
                Halt::ActionFailed { error: None, span, lookahead: None }
            }
            (Ok(()), Some(Exit::Abort)) => Halt::Aborted(span),
            (Ok(()), Some(Exit::Accept)) => Halt::Accepted,
            (Ok(()), None) => {
                let mut top = (self.stack.depth, self.stack.state);
                if rule != 0 {
                    let shape = grammar.tables().shape(rule);
                    self.replace_symbols(grammar, rule, shape, &mut top, on_lookahead)?;
                }
                self.stack.at(top);
                if let Some(span) = requests.span {
                    self.stack.frames[top.0].span = span;
                }
                return if requests.clear { Err(Interruption::Clear) } else { Ok(()) };
            }
        };
        self.stack.truncate(length);
        Err(Interruption::Halt(halt, requests.clear))
    }

    /// Runs `%initial-action`, the first time.
    #[inline(never)]
    fn start<'t, G: Grammar<'t>>(&mut self, grammar: &mut G) -> Option<Halt<G::Token, G::Failure>> {
        if mem::replace(&mut self.started, true) {
            return None;
        }
        let result = grammar.begin(&mut self.stack);
        match self.finish_unusual(grammar, 0, result, false) {
            Err(Interruption::Halt(halt, _)) => Some(halt),
            _ => None,
        }
    }

    #[inline(always)]
    fn halt<T, E>(&mut self, top: Top, halt: Halt<T, E>) -> Halt<T, E> {
        self.stack.at(top);
        halt
    }

    /// What would come of `terminal`, or with none, of the reductions that need no token.
    #[inline]
    fn probe(&mut self, tables: &Tables<'_>, top: Top, terminal: Option<usize>) -> Outcome {
        self.scratch.reset(top.0, top.1);
        self.scratch.advance(tables, &self.stack.frames, terminal, &mut 0)
    }

    /// Each symbol on the stack may wait for the end of input, but not without bound.
    fn too_many_ends(&mut self, tables: &Tables<'_>) -> bool {
        self.ends_shifted += 1;
        self.ends_shifted > tables.max_depth.min(1 << 20).saturating_add(tables.states)
    }

    #[cold]
    fn give_up<T: Terminal, E>(
        &mut self,
        tables: &Tables<'_>,
        top: Top,
        lookahead: &Lookahead<T>,
    ) -> Halt<T, E> {
        self.stack.at(top);
        Halt::Fatal(syntax_error(tables, lookahead, Vec::new(), Vec::new()))
    }

    /// The names of the terminals that could have come in place of the rejected token. Each is tried
    /// on the stack as it was before the reductions that the wrong token caused.
    #[cold]
    pub(super) fn expected(&mut self, tables: &Tables<'_>) -> Vec<String> {
        for (depth, below) in self.overwritten.iter_mut().rev() {
            mem::swap(&mut self.stack.frames[*depth].below, below);
        }
        let checkpoint = self.checkpoint;
        let mut expected = Vec::new();
        for terminal in (END..=END).chain(UNDEFINED + 1..tables.terminals) {
            if self.probe(tables, checkpoint, Some(terminal)) != Outcome::Rejected {
                expected.push(tables.names.get(terminal).into());
            }
        }
        for (depth, below) in &mut self.overwritten {
            mem::swap(&mut self.stack.frames[*depth].below, below);
        }
        expected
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
        match halt {
            Halt::Accepted | Halt::Pending => Ok(()),
            Halt::Rejected(lookahead) => {
                let tables = grammar.tables();
                trace(grammar, Step::Reject { terminal: lookahead.terminal });
                Err(syntax_error(tables, &lookahead, self.expected(tables), Vec::new()))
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
pub(super) fn trace<'t, G: Grammar<'t>>(grammar: &mut G, step: Step) {
    if grammar.tables().trace.is_some() {
        grammar.trace(step);
    }
}

#[cold]
pub(super) fn too_deep<T, E>(tables: &Tables<'_>, span: Span) -> Halt<T, E> {
    Halt::Fatal(Error::new(span, ErrorKind::TooDeep { limit: tables.max_depth }))
}

/// What messages call a token.
pub(super) fn name_of<T: Terminal>(tables: &Tables<'_>, lookahead: &Lookahead<T>) -> String {
    match lookahead.token.as_ref().and_then(Terminal::character) {
        Some(character) if lookahead.terminal == UNDEFINED => format!("{character:?}"),
        _ => tables.names.get(lookahead.terminal).into(),
    }
}

pub(super) fn syntax_error<T: Terminal, E>(
    tables: &Tables<'_>,
    lookahead: &Lookahead<T>,
    expected: Vec<String>,
    repairs: Vec<Repair>,
) -> Error<E> {
    Error::new(
        lookahead.span,
        ErrorKind::Syntax { found: name_of(tables, lookahead), expected, repairs },
    )
}
