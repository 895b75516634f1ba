//! The tree that `parse_tree` returns, and so does a parser generated with `--ignore-actions`.
//!
//! All nodes lie in one array, in which the children of a node are next to each other. So nothing
//! recurses, and a step to a parent, a child or a sibling takes constant time.

mod node;
mod print;
mod text;

use alloc::string::String;
use alloc::vec::Vec;

pub use self::node::{Event, Node};
pub use self::text::{Stored, Text};
use crate::__v1::parser::Names;
use crate::Span;

/// A parse tree with a node for each token and each rule applied.
///
/// It is stored flat, so printing and dropping take no recursion however deep it is. `{}` prints
/// it on one line without what the scanner skipped, as `(sum (sum NUM) '+' NUM)`, and `{:#}` prints
/// every node on a line of its own, indented.
#[derive(Clone)]
pub struct Tree {
    kinds: Strings,
    labels: Strings,
    pub(crate) text: Stored,
    /// The root is the last.
    pub(crate) nodes: Vec<Entry>,
}

/// The number of a node's kind. It compares with the grammar's `Kind`, and converts to and from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeKind(pub u32);

/// How a node came into its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// As the grammar says.
    Parsed,
    /// Text for which the scanner gave no token, or a `%trivia` token.
    Skipped,
    /// Text on which the scanner failed.
    Unmatched,
    /// A token that the parser left out after an error, or an `error` node with what it gave up.
    Deleted,
    /// A token that repair made up. It has no text.
    Inserted,
}

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) span: Span,
    /// From the lowest bit up: the kind, the label and the status. With these packed, an entry
    /// takes 32 bytes.
    tag: u32,
    /// For a first child its parent, which comes after it. For any other the first, which comes before.
    parent: u32,
    /// The first child, or `TOKEN`.
    first: u32,
    count: u32,
}

const KIND_BITS: u32 = 20;
const LABEL_BITS: u32 = 9;
const TOKEN: u32 = u32::MAX;

/// How many labels a tree can tell apart. The first stands for none.
pub const LABELS: usize = 1 << LABEL_BITS;

impl Entry {
    #[inline(always)]
    pub(crate) fn token(kind: usize, status: Status, span: Span) -> Self {
        let tag = kind as u32 | (status as u32) << (KIND_BITS + LABEL_BITS);
        Entry { span, tag, parent: 0, first: TOKEN, count: 0 }
    }

    #[inline(always)]
    pub(crate) fn kind(&self) -> usize {
        self.tag as usize % (1 << KIND_BITS)
    }

    #[inline(always)]
    pub(crate) fn label(&self) -> usize {
        (self.tag >> KIND_BITS) as usize % LABELS
    }

    /// Gives it a label, unless it has one.
    #[inline]
    pub(crate) fn offer_label(&mut self, label: usize) {
        if self.label() == 0 {
            self.tag |= (label as u32) << KIND_BITS;
        }
    }

    #[inline(always)]
    pub(crate) fn status(&self) -> Status {
        match self.tag >> (KIND_BITS + LABEL_BITS) {
            0 => Status::Parsed,
            1 => Status::Skipped,
            2 => Status::Unmatched,
            3 => Status::Deleted,
            _ => Status::Inserted,
        }
    }

    /// Whether it stands for a symbol of its parent's rule.
    #[inline(always)]
    pub(crate) fn is_in_rule(&self) -> bool {
        matches!(self.status(), Status::Parsed | Status::Inserted)
    }

    #[inline(always)]
    pub(crate) fn children(&self) -> core::ops::Range<usize> {
        let first = if self.count == 0 { 0 } else { self.first as usize };
        first..first + self.count as usize
    }
}

#[derive(Clone, Default)]
struct Strings {
    text: String,
    starts: Vec<usize>,
}

impl Strings {
    #[inline]
    fn new(names: Names<'_>) -> Self {
        let count = names.starts.bytes.len() / names.starts.width;
        let starts = (0..count).map(|index| names.starts.get(index)).collect();
        Strings { text: names.text.into(), starts }
    }

    #[inline]
    fn get(&self, index: usize) -> &str {
        &self.text[self.starts[index]..self.starts[index + 1]]
    }
}

impl Tree {
    #[inline]
    pub(crate) fn new(kinds: Names<'_>, labels: Option<Names<'_>>, text: Stored) -> Self {
        let labels = labels.map(Strings::new).unwrap_or_default();
        Tree { kinds: Strings::new(kinds), labels, text, nodes: Vec::new() }
    }

    /// Stores a node whose children are stored already.
    #[inline(always)]
    pub(crate) fn store(&mut self, entry: Entry) {
        let index = self.nodes.len() as u32;
        if entry.count > 0 {
            self.nodes[entry.first as usize].parent = index;
        }
        self.nodes.push(entry);
    }

    /// Stores `children`, and returns their parent, which is yet to be stored.
    #[inline(always)]
    pub(crate) fn join(
        &mut self,
        (kind, status): (usize, Status),
        span: Span,
        children: impl Iterator<Item = Entry>,
    ) -> Entry {
        let first = self.nodes.len();
        children.for_each(|child| self.store(Entry { parent: first as u32, ..child }));
        assert!(self.nodes.len() < TOKEN as usize, "a tree has fewer than 2^32 nodes");
        let (first, count) = (first as u32, (self.nodes.len() - first) as u32);
        Entry { first, count, ..Entry::token(kind, status, span) }
    }

    /// The node of the start symbol.
    #[inline]
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: self.nodes.len() - 1 }
    }

    /// Every node with its depth below the root, parents before their children.
    #[inline]
    pub fn walk(&self) -> impl Iterator<Item = (usize, Node<'_>)> {
        self.root().walk()
    }
}
