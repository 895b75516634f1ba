//! The dominator tree and dominance frontiers, by Cooper, Harvey and Kennedy,
//! "A Simple, Fast Dominance Algorithm" (2001).

use std::ops::Range;

use super::graph::{Edges, Graph};
use crate::index::IndexVec;
use crate::ir::{BlockId, ENTRY};

pub struct Dominators {
    parents: IndexVec<BlockId, Option<BlockId>>,
    /// A depth-first walk over the tree.
    pub walk: Vec<Visit>,
    /// The part of the walk that covers each block's subtree.
    extents: IndexVec<BlockId, Range<usize>>,
}

#[derive(Clone, Copy)]
pub enum Visit {
    Enter(BlockId),
    Leave(BlockId),
}

impl Dominators {
    pub fn find(graph: &Graph) -> Self {
        let parents = immediate_dominators(graph);
        let edges: Vec<_> =
            graph.order.iter().rev().filter_map(|&block| Some((parents[block]?, block))).collect();
        let children = Edges::group(graph.size(), &edges);
        let mut walk = Vec::new();
        let mut extents = IndexVec::filled(0..0, graph.size());
        let mut pending = vec![Visit::Enter(ENTRY)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(block) => {
                    extents[block].start = walk.len();
                    pending.push(Visit::Leave(block));
                    pending.extend(children[block].iter().copied().map(Visit::Enter));
                }
                Visit::Leave(block) => extents[block].end = walk.len(),
            }
            walk.push(visit);
        }
        Self { parents, walk, extents }
    }

    /// The block's immediate dominator.
    pub fn parent(&self, block: BlockId) -> Option<BlockId> {
        self.parents[block]
    }

    /// Whether every path from the entry to `block` passes through `above`.
    pub fn dominates(&self, above: BlockId, block: BlockId) -> bool {
        self.extents[above].contains(&self.extents[block].start)
    }

    /// For each block, the joins where its dominance ends.
    pub fn frontiers(&self, graph: &Graph) -> IndexVec<BlockId, Vec<BlockId>> {
        let mut frontiers = IndexVec::filled(Vec::new(), graph.size());
        for &join in &graph.order {
            for &predecessor in &graph.predecessors[join] {
                let mut runner = Some(predecessor);
                while let Some(block) = runner.filter(|_| runner != self.parents[join]) {
                    if frontiers[block].last() == Some(&join) {
                        break;
                    }
                    frontiers[block].push(join);
                    runner = self.parents[block];
                }
            }
        }
        frontiers
    }
}

fn immediate_dominators(graph: &Graph) -> IndexVec<BlockId, Option<BlockId>> {
    let mut parents: IndexVec<BlockId, Option<BlockId>> = IndexVec::filled(None, graph.size());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &block in &graph.order[1..] {
            // Latest first: along a chain of tests that all lead here, each step is then short.
            let known = graph.predecessors[block].iter().rev().copied();
            let known = known.filter(|&from| from == ENTRY || parents[from].is_some());
            let parent = known.reduce(|mut one, mut other| {
                while one != other {
                    let lower =
                        if graph.rank(one) > graph.rank(other) { &mut one } else { &mut other };
                    *lower = parents[*lower].unwrap_or(ENTRY);
                }
                one
            });
            changed |= std::mem::replace(&mut parents[block], parent) != parent;
        }
    }
    parents
}
