//! What the graph asks of the parser: the states of the ordinary stack, and the verdicts of `%?{ }`.
//!
//! A predicate runs at once, so it cannot have the value of a phrase whose action is deferred. The tokens
//! just before it are put on the ordinary stack for the moment.

use alloc::vec::Vec;

use super::super::machine::{Halt, Machine};
use super::super::Tables;
use super::deferred::{reduce, shift};
use super::graph::{Graph, Ground, Id, NONE, ROOT};
use super::split::{Held, Value};
use super::{Predicate, Splits, Splitting};
use crate::{Error, ErrorKind};

const DEFERRED: &str = "a predicate reads a phrase whose action is deferred by a conflict";

/// What the graph is being run for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Parse,
    /// To list the expected tokens. A predicate that cannot be run counts as true.
    Try,
    /// The same, from the stack as it was before the wrong token, whose values may be gone.
    TryEarlier,
}

pub(super) struct Judge<'a, 't, G: Splitting<'t>> {
    pub(super) machine: &'a mut Machine,
    pub(super) grammar: &'a mut G,
    pub(super) tokens: &'a mut [Held<G::Token>],
    /// Each predicate that has run since the last shift.
    pub(super) verdicts: &'a mut Vec<(usize, bool)>,
    pub(super) purpose: Purpose,
    /// The error of a predicate that could not say yes or no.
    pub(super) halt: Option<Halt<G::Token, G::Failure>>,
}

impl<'t, G: Splitting<'t>> Ground<'t> for Judge<'_, 't, G> {
    #[inline(always)]
    fn tables(&self) -> &'t Tables<'t> {
        self.grammar.tables()
    }

    #[inline(always)]
    fn splits(&self) -> &'t Splits<'t> {
        self.grammar.splits()
    }

    #[inline(always)]
    fn state_at(&self, depth: usize) -> usize {
        match self.purpose {
            Purpose::TryEarlier => self.machine.earlier_state_at(depth),
            _ => self.machine.stack.state_at(depth),
        }
    }

    #[inline(always)]
    fn allows(&mut self, rule: usize, graph: &Graph, node: Id) -> bool {
        let Some(predicate) = G::predicate(rule) else { return true };
        if let Some(&(_, verdict)) = self.verdicts.iter().find(|(known, _)| *known == rule) {
            return verdict;
        }
        match self.run(rule, predicate, graph, node) {
            Ok(verdict) => {
                self.verdicts.push((rule, verdict));
                verdict
            }
            Err(halt) => {
                self.halt.get_or_insert(halt);
                self.purpose != Purpose::Parse
            }
        }
    }
}

impl<'t, G: Splitting<'t>> Judge<'_, 't, G> {
    fn run(
        &mut self,
        rule: usize,
        Predicate { tokens, reach }: Predicate,
        graph: &Graph,
        node: Id,
    ) -> Result<bool, Halt<G::Token, G::Failure>> {
        let (read, top) = (self.tokens.len(), self.machine.stack.top());
        let count = tokens.min(read);
        let edge = |above: usize| graph.path(node).nth(above).map(|id| graph.edges[id as usize]);
        let is_on_root = match read.checked_sub(1) {
            None => node == ROOT,
            Some(last) => {
                read <= tokens
                    && (0..read).filter_map(edge).all(|edge| edge.sibling == NONE)
                    && edge(last).is_some_and(|edge| edge.target == ROOT)
            }
        };
        let is_stale = self.purpose == Purpose::TryEarlier && !self.machine.is_at_checkpoint();
        if reach > tokens && !is_on_root || reach > 0 && is_stale {
            let span = self.tokens.last().map_or(self.machine.stack.span(0), |held| held.span);
            return Err(Halt::Fatal(Error::new(span, ErrorKind::Misuse(DEFERRED))));
        }
        let lookahead = self.machine.stack.lookahead;
        for (above, held) in self.tokens[read - count..].iter_mut().rev().enumerate().rev() {
            let state = edge(above).map_or(top.state, |edge| edge.state as usize);
            shift(self.machine, self.grammar, held, state)?;
        }
        self.machine.stack.lookahead = lookahead;
        let outcome = reduce(self.machine, self.grammar, rule, read == 0);
        for held in self.tokens[read - count..].iter_mut().rev() {
            held.value = Value::Shelved(self.grammar.shelve(held.terminal));
        }
        self.machine.stack.at(top);
        match outcome {
            Ok(()) => Ok(true),
            Err(Halt::ActionFailed { error: None, .. }) => Ok(false),
            Err(Halt::ActionFailed { error: Some(error), .. }) => Err(Halt::Fatal(error)),
            Err(halt) => Err(halt),
        }
    }
}
