//! Live variables: a backward data-flow problem (Aho, Lam, Sethi and Ullman, section 9.2.5).

use std::marker::PhantomData;

use super::dataflow::{self, Analysis, Direction};
use super::graph::Graph;
use crate::index::{Id, IndexVec};
use crate::ir::{BlockId, Function, Operand, Temp};

/// A bit vector that keeps only its non-zero words. Few of a long function's temporaries are
/// live at any point, so a set costs what it holds and not what it might.
#[derive(Clone, PartialEq)]
pub struct SparseSet<I> {
    /// Word numbers and bits, in order.
    words: Vec<(usize, u64)>,
    element: PhantomData<I>,
}

impl<I> Default for SparseSet<I> {
    fn default() -> Self {
        Self { words: Vec::new(), element: PhantomData }
    }
}

impl<I: Id> SparseSet<I> {
    fn find(&self, word: usize) -> Result<usize, usize> {
        self.words.binary_search_by_key(&word, |entry| entry.0)
    }

    fn add_bits(&mut self, word: usize, bits: u64) {
        match self.find(word) {
            Ok(at) => self.words[at].1 |= bits,
            Err(at) => self.words.insert(at, (word, bits)),
        }
    }

    pub fn contains(&self, id: I) -> bool {
        self.find(id.index() / 64).is_ok_and(|at| self.words[at].1 >> (id.index() % 64) & 1 == 1)
    }

    pub fn insert(&mut self, id: I) {
        self.add_bits(id.index() / 64, 1 << (id.index() % 64));
    }

    pub fn remove(&mut self, id: I) {
        if let Ok(at) = self.find(id.index() / 64) {
            self.words[at].1 &= !(1 << (id.index() % 64));
            if self.words[at].1 == 0 {
                self.words.remove(at);
            }
        }
    }

    pub fn unite(&mut self, other: &Self) {
        other.words.iter().for_each(|&(word, bits)| self.add_bits(word, bits));
    }

    pub fn count(&self) -> usize {
        self.words.iter().map(|entry| entry.1.count_ones() as usize).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = I> {
        self.words.iter().flat_map(|&(word, mut bits)| {
            std::iter::from_fn(move || {
                let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
                Some(I::new(word * 64 + lowest))
            })
        })
    }
}

/// The temporaries that may be read, before any assignment, after each block is entered.
pub fn live_on_entry(function: &Function, graph: &Graph) -> IndexVec<BlockId, SparseSet<Temp>> {
    let mut read_by_phis = IndexVec::filled(Vec::new(), function.blocks.len());
    for phi in function.blocks.iter().flat_map(|block| &block.phis) {
        phi.sources.iter().for_each(|&(from, operand)| read_by_phis[from].push(operand));
    }
    dataflow::solve(&Liveness { function, read_by_phis }, graph).after
}

struct Liveness<'a> {
    function: &'a Function,
    /// A phi reads its source at the end of the block that the source comes from.
    read_by_phis: IndexVec<BlockId, Vec<Operand>>,
}

impl Analysis for Liveness<'_> {
    type Fact = SparseSet<Temp>;
    const DIRECTION: Direction = Direction::Backward;

    fn meet(&self, live: &mut Self::Fact, other: &Self::Fact) {
        live.unite(other);
    }

    fn transfer(&self, id: BlockId, live: &mut Self::Fact) {
        fn read(live: &mut SparseSet<Temp>, operand: Operand) {
            if let Operand::Temp(temp) = operand {
                live.insert(temp);
            }
        }
        let block = &self.function.blocks[id];
        self.read_by_phis[id].iter().for_each(|&operand| read(live, operand));
        block.exit.for_each_operand(|operand| read(live, operand));
        for instruction in block.instructions.iter().rev() {
            instruction.results().iter().for_each(|&result| live.remove(result));
            instruction.for_each_operand(|operand| read(live, operand));
        }
        block.phis.iter().for_each(|phi| live.remove(phi.result));
    }
}
