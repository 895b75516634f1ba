//! A phrase of the forest in; the tasks that make its value out. `%dprec` and `%merge` apply here.

use alloc::vec::Vec;

use super::graph::{Edge, Graph, Id, Pack, NONE};
use super::{Policy, Splitting};

/// A step towards a value. Tasks are done from the end of their list.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// Puts the symbol of this edge on the stack.
    Visit(Id),
    /// Reduces by a rule, for this edge.
    Reduce(u32, Id),
    /// Takes off the first reading of this edge.
    Hold(Id),
    /// Takes off another, and merges it with what is held by this rule's function.
    Merge(u32),
    /// Puts back what is held, for this edge.
    Release(Id),
    /// Saves the top value for the later uses of this edge.
    Keep(Id),
}

/// An edge for each symbol of a rule.
pub(super) type Reading = Vec<Id>;

/// Why a phrase has no value.
pub(super) enum Trouble {
    Ambiguous(Id, [Reading; 2]),
    TooLarge,
}

pub(super) struct Forest<'a, G> {
    pub(super) graph: &'a Graph,
    pub(super) grammar: &'a G,
}

impl<'a, 't, G: Splitting<'t>> Forest<'a, G> {
    #[inline(always)]
    pub(super) fn new(graph: &'a Graph, grammar: &'a G) -> Self {
        Forest { graph, grammar }
    }

    /// Adds the tasks for the one reading of the phrase `edge` that wins, and tells whether there is
    /// one. If not, several are to be merged.
    #[inline(always)]
    pub(super) fn expand(&self, edge: Id, tasks: &mut Vec<Task>) -> Result<bool, Trouble> {
        let readings = self.graph.edges[edge as usize].readings;
        let (best, mut has_rivals) = match self.pack(readings).next {
            NONE => (readings, false),
            _ => self.best(edge)?,
        };
        let (before, rule) = (tasks.len(), self.rule(best));
        tasks.push(Task::Reduce(rule, edge));
        let mut is_divided = false;
        for (index, pack) in self.chain(best).enumerate() {
            tasks.push(Task::Visit(self.pack(pack).edge));
            is_divided |= index > 0 && self.pack(pack).next != NONE;
        }
        tasks[before + 1..].reverse();
        if is_divided && G::POLICY != Policy::Any && self.merger(rule) == 0 {
            let mut path: Vec<Id> = self.chain(best).collect();
            let first = self.reading(&path);
            self.advance(&mut path);
            return Err(Trouble::Ambiguous(edge, [first, self.reading(&path)]));
        }
        has_rivals |= is_divided;
        if has_rivals && G::POLICY == Policy::Merge {
            tasks.truncate(before);
            return Ok(false);
        }
        Ok(true)
    }

    /// Adds the tasks that merge the readings of `edge`. `spent` counts those against the limit.
    pub(super) fn expand_all(
        &self,
        edge: Id,
        tasks: &mut Vec<Task>,
        spent: &mut usize,
    ) -> Result<(), Trouble> {
        let best = self.best(edge)?.0;
        let is_rival = |&pack: &Id| pack != best && self.preference(pack) == self.preference(best);
        tasks.push(Task::Release(edge));
        let (mut path, mut last) = (Vec::new(), 0);
        for pack in self.readings(edge).filter(is_rival).chain(Some(best)) {
            path.clear();
            path.extend(self.chain(pack));
            loop {
                (last, *spent) = (tasks.len(), *spent + 1);
                if last.max(*spent) > self.grammar.splits().max_forest {
                    return Err(Trouble::TooLarge);
                }
                tasks.push(Task::Merge(self.rule(pack)));
                tasks.push(Task::Reduce(self.rule(pack), edge));
                tasks.extend(path.iter().rev().map(|&pack| Task::Visit(self.pack(pack).edge)));
                if !self.advance(&mut path) {
                    break;
                }
            }
        }
        tasks[last] = Task::Hold(edge);
        Ok(())
    }

    /// The first of the packs of `edge` with the highest `%dprec`, and whether there are others.
    fn best(&self, edge: Id) -> Result<(Id, bool), Trouble> {
        let order = |&pack: &Id| {
            let Pack { edge, rest, .. } = self.pack(pack);
            let first = self.graph.edges.get(edge as usize).map_or(0, |edge| edge.rank);
            (self.preference(pack), first.max(self.graph.partials[rest as usize].rank), pack)
        };
        let best = self.readings(edge).max_by_key(order).expect("a phrase has a reading");
        let (merger, mut has_rivals) = (self.merger(self.rule(best)), false);
        for other in self.readings(edge).filter(|&other| other != best) {
            let is_rival = self.preference(other) == self.preference(best);
            let is_settled = match is_rival {
                true => merger > 0 && merger == self.merger(self.rule(other)),
                false => self.preference(other) > 0,
            };
            if !is_settled && G::POLICY != Policy::Any {
                let reading = |pack: Id| self.reading(&self.chain(pack).collect::<Vec<_>>());
                return Err(Trouble::Ambiguous(edge, [reading(best), reading(other)]));
            }
            has_rivals |= is_rival;
        }
        Ok((best, has_rivals))
    }

    /// Steps to the next way to divide a rule's symbols after the first, and tells whether there is one.
    fn advance(&self, path: &mut Vec<Id>) -> bool {
        let Some(at) = (1..path.len()).rfind(|&at| self.pack(path[at]).next != NONE) else {
            return false;
        };
        let next = self.pack(path[at]).next;
        path.truncate(at);
        path.extend(self.chain(next));
        true
    }

    /// A pack for each symbol from that of `pack` on, divided in the first way.
    #[inline(always)]
    fn chain(&self, mut pack: Id) -> impl Iterator<Item = Id> + 'a {
        let graph = self.graph;
        core::iter::from_fn(move || {
            let rest = graph.packs.get(pack as usize).filter(|pack| pack.edge != NONE)?.rest;
            Some(core::mem::replace(&mut pack, graph.partials[rest as usize].packs))
        })
    }

    fn readings(&self, edge: Id) -> impl Iterator<Item = Id> + 'a {
        let graph = self.graph;
        let next = move |&pack: &Id| Some(graph.packs[pack as usize].next).filter(|&id| id != NONE);
        core::iter::successors(Some(graph.edges[edge as usize].readings), next)
    }

    fn reading(&self, path: &[Id]) -> Reading {
        path.iter().map(|&pack| self.pack(pack).edge).collect()
    }

    #[inline(always)]
    fn pack(&self, pack: Id) -> Pack {
        self.graph.packs[pack as usize]
    }

    #[inline(always)]
    fn rule(&self, pack: Id) -> u32 {
        self.graph.partials[self.pack(pack).rest as usize].rule
    }

    #[inline(always)]
    fn preference(&self, pack: Id) -> usize {
        self.grammar.splits().preferences.get(self.rule(pack) as usize)
    }

    #[inline(always)]
    fn merger(&self, rule: u32) -> usize {
        self.grammar.splits().mergers.get(rule as usize)
    }

    #[inline(always)]
    pub(super) fn symbol(&self, edge: Id) -> usize {
        let (Edge { state, readings, .. }, tables) =
            (self.graph.edges[edge as usize], &self.grammar.splits().exact);
        match self.graph.packs.get(readings as usize) {
            Some(pack) => tables.terminals + self.graph.head(tables, pack.rest),
            None => tables.state_symbols.get(state as usize),
        }
    }
}
