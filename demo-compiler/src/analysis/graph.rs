//! The flow graph: each block's successors and predecessors, and a reverse postorder.

use crate::index::IndexVec;
use crate::ir::{BlockId, ENTRY, Function};

pub type Edges = IndexVec<BlockId, Vec<BlockId>>;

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
        let mut predecessors = Edges::filled(Vec::new(), successors.len());
        let mut ranks = IndexVec::filled(UNREACHABLE, successors.len());
        for (rank, &block) in order.iter().enumerate() {
            ranks[block] = rank;
            successors[block].iter().for_each(|&next| predecessors[next].push(block));
        }
        Self { successors, predecessors, order, ranks }
    }

    /// The number of blocks, reachable or not.
    pub fn size(&self) -> usize {
        self.successors.len()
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
    let mut seen = IndexVec::filled(false, successors.len());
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
