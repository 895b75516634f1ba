//! Automatic repair for grammars without `error` rules: find the edits, make them, go on.

mod search;

use alloc::vec::Vec;

use self::search::{Edit, Search};
use super::input::{Lookahead, Queue, Source};
use super::machine::{self, trace, Halt, Machine};
use super::{Grammar, Step, Terminal, END};
use crate::{Error, ErrorKind, Repair, Span};

/// How many symbols may be given up in order to resume before the end of input.
const MOST_POPS: usize = 64;

pub(super) fn parse<'t, G, S>(
    machine: &mut Machine,
    grammar: &mut G,
    queue: &mut Queue<G::Token, G::Failure, S>,
    on_error: &mut dyn FnMut(Error<G::Failure>),
) -> bool
where
    G: Grammar<'t>,
    S: Source<G::Token, G::Failure>,
{
    loop {
        match machine.run(grammar, queue) {
            Halt::Accepted | Halt::Pending => return true,
            Halt::Aborted(_) | Halt::ActionFailed { error: None, .. } => return false,
            Halt::Fatal(error) | Halt::ActionFailed { error: Some(error), .. } => {
                on_error(error);
                return false;
            }
            Halt::ScannerFailed(error) => on_error(error),
            Halt::Rejected(lookahead) => {
                let mut repairer = Repairer { machine, grammar, queue, scanner_errors: Vec::new() };
                let (error, goes_on) = repairer.repair(lookahead);
                on_error(error);
                repairer.scanner_errors.into_iter().for_each(&mut *on_error);
                if !goes_on {
                    return false;
                }
            }
        }
    }
}

struct Repairer<'a, G, T, E, S> {
    machine: &'a mut Machine,
    grammar: &'a mut G,
    queue: &'a mut Queue<T, E, S>,
    /// Those met among the edited tokens. They are reported after the syntax error.
    scanner_errors: Vec<Error<E>>,
}

impl<'t, G, T, E, S> Repairer<'_, G, T, E, S>
where
    G: Grammar<'t, Token = T, Failure = E>,
    T: Terminal,
    S: Source<T, E>,
{
    /// Returns the error to report, and whether parsing can go on.
    #[cold]
    fn repair(&mut self, lookahead: Lookahead<T>) -> (Error<E>, bool) {
        let tables = self.grammar.tables();
        trace(self.grammar, Step::Reject { terminal: lookahead.terminal });
        let (found, expected, mut span) =
            (machine::name_of(tables, &lookahead), self.machine.expected(tables), lookahead.span);
        self.queue.items.push_front(Ok(lookahead));
        let repairs: Vec<Repair> = match self.search(|search| search.cheapest_repair()) {
            Some(edits) => self.apply(&edits),
            None => self.skip(span).map(Repair::Skip).into_iter().collect(),
        };
        // What is missing belongs after the token before, which may be lines above the next one.
        if let (Some(Repair::Insert(_, place)), true) =
            (repairs.first(), repairs.iter().all(|repair| matches!(repair, Repair::Insert(..))))
        {
            span = *place;
        }
        let goes_on = !repairs.is_empty();
        (Error::new(span, ErrorKind::Syntax { found, expected, repairs }), goes_on)
    }

    fn search<R>(&mut self, run: impl FnOnce(&mut Search<'_>) -> R) -> R {
        let (queue, mut index) = (&mut *self.queue, 0);
        let mut next_terminal = || loop {
            index += 1;
            if let Ok(lookahead) = queue.peek(index - 1) {
                break lookahead.terminal;
            }
        };
        run(&mut Search::new(self.grammar.tables(), &self.machine.stack, &mut next_terminal))
    }

    fn next_token(&mut self) -> Lookahead<T> {
        loop {
            match self.queue.pop() {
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
                    tokens.extend(T::stand_in(terminal).map(|token| Lookahead::new(token, span)));
                    repairs.push(Repair::Insert(tables.names.get(terminal).into(), span));
                }
                Edit::Delete => {
                    let deleted = self.next_token();
                    trace(self.grammar, Step::Discard { terminal: deleted.terminal });
                    repairs.push(Repair::Delete(machine::name_of(tables, &deleted), deleted.span));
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
        repairs
    }

    /// Drops as few tokens as it can, and then as few symbols. Returns what was given up.
    fn skip(&mut self, error: Span) -> Option<Span> {
        let mut skipped = Span::new(error.start, error.start);
        loop {
            if let Some(pops) = self.search(|search| search.pops_to_resume(MOST_POPS)) {
                for _ in 0..pops {
                    skipped.start = self.machine.pop(self.grammar).start;
                }
                return Some(skipped);
            }
            let dropped = self.next_token();
            if dropped.terminal == END {
                return None;
            }
            trace(self.grammar, Step::Discard { terminal: dropped.terminal });
            skipped.end = dropped.span.end;
        }
    }
}
