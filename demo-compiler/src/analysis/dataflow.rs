//! The iterative data-flow framework (Aho, Lam, Sethi and Ullman, section 9.3).
//!
//! Its instances are the liveness of temporaries (`analysis::liveness`), the liveness of
//! registers (`mips::interference`) and available loads (`opt::loads`).

use super::graph::Graph;
use crate::index::IndexVec;
use crate::ir::BlockId;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

pub trait Analysis {
    /// An element of the lattice. The default is what holds at the function's boundary.
    type Fact: Clone + Default + PartialEq;
    const DIRECTION: Direction;

    /// Combines what arrives along two edges.
    fn meet(&self, fact: &mut Self::Fact, other: &Self::Fact);

    /// Carries a fact through a block, in the analysis's direction.
    fn transfer(&self, block: BlockId, fact: &mut Self::Fact);
}

/// The facts where the analysis enters and leaves each block. For a backward analysis,
/// `before` therefore holds at the block's end.
pub struct Solution<Fact> {
    pub before: IndexVec<BlockId, Fact>,
    pub after: IndexVec<BlockId, Fact>,
}

/// Iterates to a fixed point. `None` is the top of the lattice: no path has arrived yet.
pub fn solve<A: Analysis>(analysis: &A, graph: &Graph) -> Solution<A::Fact> {
    let mut order = graph.order.clone();
    let (mut upstream, mut downstream) = (&graph.predecessors, &graph.successors);
    if A::DIRECTION == Direction::Backward {
        order.reverse();
        std::mem::swap(&mut upstream, &mut downstream);
    }
    let mut before: IndexVec<BlockId, Option<A::Fact>> = IndexVec::filled(None, graph.size());
    let mut after = before.clone();
    let mut stale = IndexVec::filled(true, graph.size());
    while order.iter().any(|&block| stale[block]) {
        for &block in &order {
            if !std::mem::take(&mut stale[block]) {
                continue;
            }
            // Starting from the block's last fact makes sure that facts only ever descend.
            let mut arriving = upstream[block].iter().filter_map(|&other| after[other].as_ref());
            let mut fact =
                before[block].take().or_else(|| arriving.next().cloned()).unwrap_or_default();
            arriving.for_each(|other| analysis.meet(&mut fact, other));
            before[block] = Some(fact.clone());
            analysis.transfer(block, &mut fact);
            if after[block].as_ref() != Some(&fact) {
                after[block] = Some(fact);
                downstream[block].iter().for_each(|&other| stale[other] = true);
            }
        }
    }
    let settle = |facts: IndexVec<BlockId, Option<A::Fact>>| {
        facts.into_iter().map(Option::unwrap_or_default).collect()
    };
    Solution { before: settle(before), after: settle(after) }
}
