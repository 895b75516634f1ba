//! The values that several merged readings use. Each is made once, cloned, and moved at its last use.

use alloc::vec::Vec;

use super::graph::{Edge, Id, NONE};
use super::readings::{Forest, Task, Trouble};
use super::Splitting;
use crate::Span;

#[derive(Clone, Copy)]
pub(super) struct Share {
    /// The first edge for the same phrase, whose share stands for this one's.
    first: Id,
    /// The next first edge in the same bucket.
    next: Id,
    pub(super) uses: usize,
    /// The slot of the value and its span, once it is made.
    pub(super) kept: Option<(usize, Span)>,
}

#[derive(Default)]
pub(super) struct Shares {
    /// By edge. Empty until a phrase is merged.
    list: Vec<Share>,
    /// The first edges, hashed by symbol and positions.
    buckets: Vec<Id>,
    spent: usize,
}

impl Shares {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.buckets.clear();
        self.spent = 0;
    }

    /// Counts the uses of all that lies in the phrase `edge`, without running an action. `tasks` is left
    /// as it was.
    pub(super) fn count<'t>(
        &mut self,
        forest: &Forest<'_, impl Splitting<'t>>,
        edge: Id,
        tasks: &mut Vec<Task>,
    ) -> Result<(), Trouble> {
        let edges = &forest.graph.edges;
        self.list.resize(edges.len(), Share { first: NONE, next: NONE, uses: 0, kept: None });
        self.buckets.resize(edges.len().next_power_of_two(), NONE);
        let floor = tasks.len();
        forest.expand_all(edge, tasks, &mut self.spent)?;
        while tasks.len() > floor {
            let Some(Task::Visit(edge)) = tasks.pop() else { continue };
            let uses = self.of(forest, edge).map_or(1, |share| {
                share.uses += 1;
                share.uses
            });
            if uses == 1 && edges[edge as usize].readings != NONE && !forest.expand(edge, tasks)? {
                forest.expand_all(edge, tasks, &mut self.spent)?;
            }
        }
        Ok(())
    }

    /// An empty phrase has no share: it may stand twice in one tree, and a mid-rule action sees what
    /// comes before it.
    #[inline(always)]
    pub(super) fn of<'t>(
        &mut self,
        forest: &Forest<'_, impl Splitting<'t>>,
        edge: Id,
    ) -> Option<&mut Share> {
        let Edge { start, end, readings, .. } = forest.graph.edges[edge as usize];
        if start == end {
            return None;
        }
        if self.list[edge as usize].first == NONE {
            let is_same_anywhere = readings == NONE || forest.grammar.splits().is_context_free;
            self.list[edge as usize].first =
                if is_same_anywhere { self.first_like(forest, edge) } else { edge };
        }
        let first = self.list[edge as usize].first;
        Some(&mut self.list[first as usize])
    }

    #[inline(never)]
    fn first_like<'t>(&mut self, forest: &Forest<'_, impl Splitting<'t>>, edge: Id) -> Id {
        let key = |edge: Id| {
            let Edge { start, end, .. } = forest.graph.edges[edge as usize];
            (start, end, forest.symbol(edge))
        };
        let own @ (start, end, symbol) = key(edge);
        let mix = |hash: u64, part: u64| (hash ^ part).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = mix(mix(mix(0, start.into()), end.into()), symbol as u64);
        let bucket = (hash >> 32) as usize & (self.buckets.len() - 1);
        let mut other = self.buckets[bucket];
        while other != NONE {
            if key(other) == own {
                return other;
            }
            other = self.list[other as usize].next;
        }
        self.list[edge as usize].next = core::mem::replace(&mut self.buckets[bucket], edge);
        edge
    }
}
