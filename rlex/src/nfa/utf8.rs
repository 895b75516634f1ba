//! A class of characters in, a small automaton over the bytes of their encodings out.
//!
//! The encodings go into a trie whose equal subtrees are shared, which is what keeps `\p{L}` to a
//! few hundred states.

use std::collections::HashMap;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use ryacc_support::{Listed, Order};

use super::thompson::Direction;
use crate::byteset::ByteSet;

/// The edges of a node: bytes, and the index of the node that they lead to.
type Node = Vec<(ByteSet, usize)>;

/// Node 0 is the end of a character, and the last node is the entry.
pub struct ClassAutomaton {
    pub nodes: Vec<Node>,
}

impl ClassAutomaton {
    pub fn new(class: &ClassUnicode, direction: Direction) -> Self {
        let mut sequences: Vec<Vec<Utf8Range>> = class
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .map(|sequence| sequence.as_slice().to_vec())
            .listed();
        if direction == Direction::Backward {
            sequences.iter_mut().for_each(|sequence| sequence.reverse());
            sequences.order();
        }
        let mut automaton = ClassAutomaton { nodes: vec![Node::new()] };
        automaton.add(&sequences, 0, &mut HashMap::new());
        automaton
    }

    /// Adds the node for sorted sequences that agree on their first `depth` ranges.
    fn add(
        &mut self,
        sequences: &[Vec<Utf8Range>],
        depth: usize,
        known: &mut HashMap<Node, usize>,
    ) -> usize {
        // No encoding is a prefix or a suffix of another, so they all end here or none does.
        if sequences[0].len() == depth {
            return 0;
        }
        let mut node = Node::new();
        for group in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
            let bytes = ByteSet::range(group[0][depth].start, group[0][depth].end);
            let target = self.add(group, depth + 1, known);
            match node.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 = edge.0.union(bytes),
                None => node.push((bytes, target)),
            }
        }
        *known.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }
}
