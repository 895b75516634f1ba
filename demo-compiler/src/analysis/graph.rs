//! The flow graph: each block's successors and predecessors, and a reverse postorder.

use std::ops::Index;

use crate::index::{Id, IndexVec};
use crate::ir::{BlockId, ENTRY, Function};

/// A list of blocks for each block. They share one vector, since every pass builds them anew.
pub struct Edges {
    starts: Vec<usize>,
    targets: Vec<BlockId>,
}

impl Edges {
    /// Groups the edges among `size` blocks by where they start, keeping their order.
    pub fn group(size: usize, edges: &[(BlockId, BlockId)]) -> Self {
        let mut starts = vec![0; size + 1];
        edges.iter().for_each(|edge| starts[edge.0.index()] += 1);
        (0..size).for_each(|block| starts[block + 1] += starts[block]);
        let mut targets = vec![ENTRY; edges.len()];
        for &(from, to) in edges.iter().rev() {
            starts[from.index()] -= 1;
            targets[starts[from.index()]] = to;
        }
        Self { starts, targets }
    }

    fn size(&self) -> usize {
        self.starts.len() - 1
    }
}

impl FromIterator<Vec<BlockId>> for Edges {
    fn from_iter<Lists: IntoIterator<Item = Vec<BlockId>>>(lists: Lists) -> Self {
        let mut edges = Self { starts: vec![0], targets: Vec::new() };
        for list in lists {
            edges.targets.extend(list);
            edges.starts.push(edges.targets.len());
        }
        edges
    }
}

impl Index<BlockId> for Edges {
    type Output = [BlockId];

    fn index(&self, block: BlockId) -> &[BlockId] {
        &self.targets[self.starts[block.index()]..self.starts[block.index() + 1]]
    }
}

pub struct Graph {
    pub successors: Edges,
    /// Only reachable ones, in reverse postorder.
    pub predecessors: Edges,
    /// The reachable blocks in reverse postorder: each before its successors, loops aside.
    pub order: Vec<BlockId>,
    ranks: IndexVec<BlockId, usize>,
}

const UNREACHABLE: usize = usize::MAX;

impl Graph {
    pub fn of(function: &Function) -> Self {
        Self::new(function.blocks.iter().map(|block| block.exit.successors()).collect())
    }

    /// Of two successors, the first comes earlier in the order if the graph leaves a choice.
    pub fn new(successors: Edges) -> Self {
        let order = reverse_postorder(&successors);
        let mut reversed = Vec::new();
        let mut ranks = IndexVec::filled(UNREACHABLE, successors.size());
        for (rank, &block) in order.iter().enumerate() {
            ranks[block] = rank;
            reversed.extend(successors[block].iter().map(|&next| (next, block)));
        }
        let predecessors = Edges::group(successors.size(), &reversed);
        Self { successors, predecessors, order, ranks }
    }

    /// The number of blocks, reachable or not.
    pub fn size(&self) -> usize {
        self.successors.size()
    }

    /// The block's position in the order.
    pub fn rank(&self, block: BlockId) -> usize {
        self.ranks[block]
    }

    /// Whether `from` is reachable and leads to `to`.
    pub fn has_edge(&self, from: BlockId, to: BlockId) -> bool {
        self.predecessors[to]
            .binary_search_by_key(&self.rank(from), |&block| self.rank(block))
            .is_ok()
    }
}

fn reverse_postorder(successors: &Edges) -> Vec<BlockId> {
    let mut seen = IndexVec::filled(false, successors.size());
    let mut order = Vec::new();
    let mut path = vec![(ENTRY, successors[ENTRY].iter())];
    seen[ENTRY] = true;
    while let Some((block, untried)) = path.last_mut() {
        match untried.rfind(|&&next| !seen[next]) {
            Some(&next) => {
                seen[next] = true;
                path.push((next, successors[next].iter()));
            }
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
