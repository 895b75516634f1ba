//! Goes from the ordinary loop to the graph and back, and leaves one stack to recovery after an error.

use alloc::vec::Vec;

use super::super::input::{Lookahead, Next, Source};
use super::super::machine::{trace, Halt, Machine};
use super::super::queue::Item;
use super::super::{Action, Grammar, Step, END, UNDEFINED};
use super::deferred::reduce;
use super::graph::{Graph, Overflow};
use super::predicate::{Judge, Purpose};
use super::readings::{Task, Trouble};
use super::shares::Shares;
use super::Splitting;
use crate::{Error, Span};

pub(super) type Stopped<'t, G> = Halt<<G as Grammar<'t>>::Token, <G as Grammar<'t>>::Failure>;
pub(super) type Done<'t, G> = Result<(), Stopped<'t, G>>;

/// A token that the graph has shifted.
pub(super) struct Held<T> {
    pub(super) terminal: usize,
    pub(super) span: Span,
    pub(super) value: Value<T>,
}

pub(super) enum Value<T> {
    Token(Option<T>),
    /// A predicate has seen it, and its value is in this slot.
    Shelved(usize),
    Gone,
}

/// All that a parser has beside its ordinary stack. The allocations serve each split in turn.
pub(super) struct Split<T, E> {
    pub(super) is_on: bool,
    pub(super) graph: Graph,
    pub(super) tokens: Vec<Held<T>>,
    /// As `Stack::lookahead`, for the token after those.
    pub(super) last_read: (Option<usize>, Span),
    verdicts: Vec<(usize, bool)>,
    pub(super) tasks: Vec<Task>,
    pub(super) shares: Shares,
    /// For each phrase that is being merged: the slot of its value so far, and its span.
    pub(super) merging: Vec<(usize, Span)>,
    /// What recovery is to read again.
    pub(super) unread: Vec<Item<T, E>>,
}

impl<T, E> Split<T, E> {
    pub(super) fn new() -> Self {
        Split {
            is_on: false,
            graph: Graph::default(),
            tokens: Vec::new(),
            last_read: (None, Span::default()),
            verdicts: Vec::new(),
            tasks: Vec::new(),
            shares: Shares::default(),
            merging: Vec::new(),
            unread: Vec::new(),
        }
    }
}

pub(super) struct Parser<'a, 't, G: Splitting<'t>> {
    pub(super) machine: &'a mut Machine,
    pub(super) grammar: &'a mut G,
    pub(super) split: &'a mut Split<G::Token, G::Failure>,
    /// Present if the parser goes on after errors.
    pub(super) on_error: Option<&'a mut dyn FnMut(Error<G::Failure>)>,
}

impl<'t, G: Splitting<'t>> Parser<'_, 't, G> {
    /// As `Machine::run`.
    #[inline]
    pub(super) fn run(&mut self, source: &mut impl Source<G::Token, G::Failure>) -> Stopped<'t, G> {
        loop {
            let mut next = None;
            if !self.split.is_on {
                self.split.verdicts.clear();
                next = match self.machine.run(self.grammar, source) {
                    // The graph also tells a conflict from an error.
                    Halt::Rejected(lookahead) => Some(lookahead),
                    Halt::ActionFailed { error: None, rule, lookahead, .. }
                        if G::predicate(rule).is_some() =>
                    {
                        self.split.verdicts.push((rule, false));
                        if lookahead.is_none() {
                            self.machine.set_checkpoint();
                        }
                        lookahead
                    }
                    halt => return halt,
                };
                self.split.is_on = true;
                self.begin(Purpose::Parse);
            }
            while self.split.is_on {
                let lookahead = match next.take().map_or_else(|| source.next(), Next::Token) {
                    Next::Token(lookahead) => lookahead,
                    Next::End => Lookahead::end(self.last_span().end),
                    Next::Failed(error) => return self.scanner_failed(error),
                    Next::Pending => return Halt::Pending,
                };
                if let Err(halt) = self.step(lookahead) {
                    return halt;
                }
            }
        }
    }

    fn last_span(&self) -> Span {
        self.split.tokens.last().map_or(self.machine.stack.span(0), |held| held.span)
    }

    #[inline(always)]
    fn judge(&mut self, purpose: Purpose) -> (Judge<'_, 't, G>, &mut Graph) {
        let Split { graph, tokens, verdicts, .. } = &mut *self.split;
        let (machine, grammar) = (&mut *self.machine, &mut *self.grammar);
        (Judge { machine, grammar, tokens, verdicts, purpose, halt: None }, graph)
    }

    #[inline(never)]
    fn begin(&mut self, purpose: Purpose) {
        let machine = &self.machine;
        let top = if purpose == Purpose::Parse { machine.stack.top() } else { machine.checkpoint };
        let (judge, graph) = self.judge(purpose);
        graph.begin(&judge, top.depth, top.state);
    }

    #[inline]
    fn reduce_on(&mut self, terminal: usize, purpose: Purpose) -> Done<'t, G> {
        let (mut judge, graph) = self.judge(purpose);
        match (graph.reduce(&mut judge, terminal), judge.halt) {
            (_, Some(halt)) if purpose == Purpose::Parse => Err(halt),
            (Err(Overflow), _) => Err(self.complain(Trouble::TooLarge)),
            (Ok(()), _) => Ok(()),
        }
    }

    /// Takes one token on all stacks.
    #[inline(never)]
    fn step(&mut self, lookahead: Lookahead<G::Token>) -> Done<'t, G> {
        let Lookahead { terminal, span, .. } = lookahead;
        self.split.last_read = (Some(terminal), span);
        self.machine.stack.lookahead = self.split.last_read;
        self.reduce_on(terminal, Purpose::Parse)?;
        if let Some(node) = self.split.graph.accepting {
            self.join(node)?;
            trace(self.grammar, Step::Accept);
            return Err(Halt::Accepted);
        } else if self.split.graph.shifts.is_empty() {
            return Err(self.reject(lookahead));
        } else if self.split.tokens.is_empty() {
            trace(self.grammar, Step::Split { terminal });
        }
        self.split.graph.shift();
        self.split.tokens.push(Held { terminal, span, value: Value::Token(lookahead.token) });
        self.split.verdicts.clear();
        self.machine.stack.lookahead.0 = None;
        self.split.graph.sole_stack().map_or(Ok(()), |node| self.join(node))
    }

    /// Each terminal that some stack can take next, with a state that takes it.
    #[cold]
    pub(super) fn expected(&mut self) -> Result<Vec<(usize, usize)>, Stopped<'t, G>> {
        let purpose = if self.split.tokens.is_empty() { Purpose::TryEarlier } else { Purpose::Try };
        let mut takers = Vec::new();
        for terminal in (END..=END).chain(UNDEFINED + 1..self.grammar.tables().terminals) {
            if purpose == Purpose::TryEarlier {
                self.begin(purpose);
            }
            self.reduce_on(terminal, purpose)?;
            let graph = &self.split.graph;
            let taker = graph.shifts.first().map(|&(node, _)| node).or(graph.accepting);
            takers.extend(taker.map(|node| (terminal, graph.nodes[node as usize].state as usize)));
        }
        Ok(takers)
    }

    /// No stack takes the token.
    #[cold]
    fn reject(&mut self, lookahead: Lookahead<G::Token>) -> Stopped<'t, G> {
        // Recovery says nothing of an error that comes soon after another.
        let is_quiet = self.machine.stack.quiet > 0 && self.split.tokens.is_empty();
        let takers = match if is_quiet { Ok(Vec::new()) } else { self.expected() } {
            Ok(takers) => takers,
            Err(halt) => return halt,
        };
        if let Err(halt) = self.keep_one_stack(lookahead.terminal) {
            self.split.unread.push(Ok(lookahead));
            return halt;
        }
        self.machine.takers = Some(takers);
        Halt::Rejected(lookahead)
    }

    #[cold]
    fn scanner_failed(&mut self, error: Error<G::Failure>) -> Stopped<'t, G> {
        match if error.is_harmless() { Ok(()) } else { self.keep_one_stack(UNDEFINED) } {
            Ok(()) => Halt::ScannerFailed(error),
            Err(halt) => {
                self.split.unread.push(Err(error));
                halt
            }
        }
    }

    /// As in bison, recovery gets the stack that split off last, as far as that goes on `terminal`.
    fn keep_one_stack(&mut self, terminal: usize) -> Done<'t, G> {
        if self.on_error.is_none() {
            return Ok(());
        }
        self.join(self.split.graph.latest_stack())?;
        let splits = self.grammar.splits();
        if splits.exact.may_loop || splits.exact.checks_ahead {
            return Ok(());
        }
        loop {
            match splits.first_action(self.machine.stack.state, terminal) {
                Action::Reduce(rule) if G::predicate(rule).is_none() => {
                    reduce(self.machine, self.grammar, rule, false)?
                }
                _ => return Ok(()),
            }
        }
    }
}
