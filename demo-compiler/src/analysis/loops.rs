//! Natural loops, found from back edges (Aho, Lam, Sethi and Ullman, section 9.6.6).
//!
//! Loops that share a header count as one. A cycle that `goto` enters in the middle has no
//! header, is no natural loop, and is left alone by the loop optimisations.

use super::dominators::Dominators;
use super::graph::Graph;
use crate::index::{IndexVec, index_type};
use crate::ir::BlockId;

index_type!(
    /// A natural loop. An outer loop has a smaller number than those inside it.
    LoopId
);

pub struct Loop {
    pub header: BlockId,
    /// The sources of the back edges.
    pub latches: Vec<BlockId>,
    /// In reverse postorder, with those of inner loops.
    pub blocks: Vec<BlockId>,
    pub parent: Option<LoopId>,
    depth: u32,
}

/// A function's loops, with the analyses that they rest on.
pub struct Loops {
    pub graph: Graph,
    pub dominators: Dominators,
    pub all: IndexVec<LoopId, Loop>,
    pub innermost: IndexVec<BlockId, Option<LoopId>>,
}

impl Loops {
    pub fn find(graph: Graph) -> Self {
        let dominators = Dominators::find(&graph);
        let mut all = IndexVec::<LoopId, Loop>::default();
        let mut innermost = IndexVec::filled(None, graph.size());
        for &header in &graph.order {
            let mut latches = graph.predecessors[header].to_vec();
            latches.retain(|&from| dominators.dominates(header, from));
            if latches.is_empty() {
                continue;
            }
            let parent = innermost[header];
            let depth = parent.map_or(1, |parent| all[parent].depth + 1);
            let mut work = latches.clone();
            let id = all.push(Loop { header, latches, blocks: vec![header], parent, depth });
            innermost[header] = Some(id);
            while let Some(block) = work.pop() {
                if innermost[block].replace(id) != Some(id) {
                    all[id].blocks.push(block);
                    work.extend(&graph.predecessors[block]);
                }
            }
            all[id].blocks.sort_unstable_by_key(|&block| graph.rank(block));
        }
        Self { graph, dominators, all, innermost }
    }

    /// The number of loops around the block.
    pub fn depth(&self, block: BlockId) -> u32 {
        self.innermost[block].map_or(0, |id| self.all[id].depth)
    }

    pub fn contains(&self, id: LoopId, block: BlockId) -> bool {
        let rank = |&block: &BlockId| self.graph.rank(block);
        self.all[id].blocks.binary_search_by_key(&rank(&block), rank).is_ok()
    }

    /// The blocks outside the loop that lead into it.
    pub fn entries(&self, id: LoopId) -> Vec<BlockId> {
        let predecessors = self.graph.predecessors[self.all[id].header].iter().copied();
        predecessors.filter(|&from| !self.contains(id, from)).collect()
    }

    /// The blocks of the loop that lead out of it.
    pub fn exits(&self, id: LoopId) -> Vec<BlockId> {
        let leaves = |block: &BlockId| {
            self.graph.successors[*block].iter().any(|&to| !self.contains(id, to))
        };
        self.all[id].blocks.iter().copied().filter(leaves).collect()
    }

    /// The loop's only entry, if that leads nowhere else.
    pub fn preheader(&self, id: LoopId) -> Option<BlockId> {
        match self.entries(id)[..] {
            [only] if self.graph.successors[only].len() == 1 => Some(only),
            _ => None,
        }
    }
}
