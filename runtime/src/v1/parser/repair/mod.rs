//! Automatic repair: find the edits, make them, go on.

mod search;

use alloc::vec;
use alloc::vec::Vec;

use self::search::{Edit, Search};
use super::explain::Found;
use super::input::{Lookahead, Source};
use super::machine::{trace, Machine};
use super::queue::Queue;
use super::recover::Stop;
use super::{Grammar, Step, Terminal, END};
use crate::{Error, Repair, Span};

/// Where `error` rules can take over, a repair has no more edits than this.
const SMALL_REPAIR: usize = 2;

pub(super) struct Repairer<'a, G, T, E, S> {
    machine: &'a mut Machine,
    grammar: &'a mut G,
    queue: &'a mut Queue<T, E, S>,
    on_error: &'a mut dyn FnMut(Error<E>),
    /// Those met among the edited tokens. They are reported after the syntax error.
    scanner_errors: Vec<Error<E>>,
}

impl<'a, 't, G, T, E, S> Repairer<'a, G, T, E, S>
where
    G: Grammar<'t, Token = T, Failure = E>,
    T: Terminal,
    S: Source<T, E>,
{
    pub(super) fn new(
        machine: &'a mut Machine,
        grammar: &'a mut G,
        queue: &'a mut Queue<T, E, S>,
        on_error: &'a mut dyn FnMut(Error<E>),
    ) -> Self {
        Repairer { machine, grammar, queue, on_error, scanner_errors: Vec::new() }
    }

    /// Mends the input at the rejected token, which is first in the queue, and reports the error.
    /// Nothing changes until all the tokens that this takes are there.
    pub(super) fn repair(mut self, found: Found) -> Result<(), Stop> {
        let has_rules = self.grammar.handling().rules_after_repair;
        let most_edits = if has_rules { SMALL_REPAIR } else { usize::MAX };
        let edits = self.search(|search| search.best_repair(most_edits))?;
        if edits.is_none() && has_rules {
            self.machine.declines_repair = true;
            return Ok(());
        }
        let way_on = if edits.is_none() { self.search(|search| search.way_on())? } else { None };
        trace(self.grammar, Step::Reject { terminal: found.terminal });
        let span = found.span;
        let error = self.machine.syntax_error(self.grammar, found);
        let repairs = match edits {
            Some(edits) => self.apply(&edits),
            None => self.skip(way_on, span).map_or(Vec::new(), |span| vec![Repair::Skip(span)]),
        };
        self.machine.stack.errors += 1;
        self.machine.stack.lookahead.0 = None;
        let outcome = if repairs.is_empty() { Err(Stop::Failed) } else { Ok(()) };
        (self.on_error)(error.repaired(repairs));
        self.scanner_errors.into_iter().for_each(self.on_error);
        outcome
    }

    /// Skips input after an error that has been reported.
    pub(super) fn skip_quietly(mut self, span: Span) -> Result<(), Stop> {
        let way_on = self.search(|search| search.way_on())?;
        let skipped = self.skip(way_on, span);
        self.scanner_errors.into_iter().for_each(self.on_error);
        skipped.map(drop).ok_or(Stop::Failed)
    }

    fn search<R>(&mut self, run: impl FnOnce(&mut Search<'_>) -> R) -> Result<R, Stop> {
        let (queue, mut index, mut is_starved) = (&mut *self.queue, 0, false);
        let mut next_terminal = || loop {
            index += 1;
            match queue.peek(index - 1) {
                Some(Ok(lookahead)) => break lookahead.terminal,
                Some(Err(_)) => {}
                None => {
                    is_starved = true;
                    break END;
                }
            }
        };
        let (tables, stack) = (self.grammar.tables(), &self.machine.stack);
        let result = run(&mut Search::new(tables, stack, &mut next_terminal));
        if is_starved {
            return Err(Stop::Pending);
        }
        Ok(result)
    }

    /// Takes a token that the search has seen.
    fn next_token(&mut self) -> Lookahead<T> {
        loop {
            match self.queue.pop().expect("the search has read this far") {
                Ok(lookahead) => return lookahead,
                Err(error) => self.scanner_errors.push(error),
            }
        }
    }

    fn apply(&mut self, edits: &[Edit]) -> Vec<Repair> {
        let tables = self.grammar.tables();
        let (mut tokens, mut repairs) = (Vec::new(), Vec::new());
        let mut offset = self.machine.stack.span(0).end;
        for edit in edits {
            match *edit {
                Edit::Insert(terminal) => {
                    let span = Span::new(offset, offset);
                    tokens.push(Lookahead { terminal, token: T::stand_in(terminal), span });
                    repairs.push(Repair::Insert(tables.names.get(terminal).into(), span));
                }
                Edit::Delete => {
                    let Found { terminal, name, span } = Found::new(tables, &self.next_token());
                    trace(self.grammar, Step::Discard { terminal });
                    repairs.push(Repair::Delete(name, span));
                }
                Edit::Keep => {
                    let kept = self.next_token();
                    offset = kept.span.end;
                    tokens.push(kept);
                }
            }
        }
        for token in tokens.into_iter().rev() {
            self.queue.items.push_front(Ok(token));
        }
        self.queue.release();
        repairs
    }

    /// Drops so many tokens and then so many symbols, and returns what was given up. With no way on,
    /// it drops all the input.
    fn skip(&mut self, way_on: Option<(usize, usize)>, error: Span) -> Option<Span> {
        let (tokens, symbols) = way_on.unwrap_or((usize::MAX, 0));
        let mut skipped = Span::new(error.start, error.start);
        for _ in 0..tokens {
            let dropped = self.next_token();
            if dropped.terminal == END {
                return None;
            }
            trace(self.grammar, Step::Discard { terminal: dropped.terminal });
            skipped.end = dropped.span.end;
        }
        for _ in 0..symbols {
            skipped.start = self.machine.pop(self.grammar).start;
        }
        self.queue.release();
        Some(skipped)
    }
}
