//! The parse tree that a parser generated with `--ignore-actions` returns.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::Span;

/// A parse tree with a node for each token and each rule applied.
///
/// It is stored flat, so printing and dropping take no recursion however deep it is. `{}` prints
/// it on one line, as `(sum (sum NUM) '+' NUM)`, and `{:#}` prints a node per line, indented.
#[derive(Clone)]
pub struct Tree {
    names: String,
    name_starts: Vec<usize>,
    terminals: usize,
    nodes: Vec<Entry>,
    children: Vec<usize>,
    root: usize,
}

#[derive(Clone)]
struct Entry {
    symbol: usize,
    span: Span,
    children: Range<usize>,
}

/// A token or an applied rule in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    entry: &'a Entry,
}

impl Tree {
    pub(crate) fn new(names: String, name_starts: Vec<usize>, terminals: usize) -> Self {
        Tree { names, name_starts, terminals, nodes: Vec::new(), children: Vec::new(), root: 0 }
    }

    pub(crate) fn add(
        &mut self,
        symbol: usize,
        span: Span,
        children: impl Iterator<Item = usize>,
    ) -> usize {
        let first = self.children.len();
        self.children.extend(children);
        self.nodes.push(Entry { symbol, span, children: first..self.children.len() });
        self.nodes.len() - 1
    }

    pub(crate) fn set_root(&mut self, root: usize) {
        self.root = root;
    }

    /// The node of the start symbol.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, entry: &self.nodes[self.root] }
    }

    /// Every node with its depth below the root, parents before their children.
    pub fn walk(&self) -> impl Iterator<Item = (usize, Node<'_>)> {
        self.root().walk()
    }
}

impl<'a> Node<'a> {
    /// The symbol's name, or its alias if it has one.
    pub fn name(self) -> &'a str {
        let starts = &self.tree.name_starts;
        &self.tree.names[starts[self.entry.symbol]..starts[self.entry.symbol + 1]]
    }

    /// The input that it covers.
    pub fn span(self) -> Span {
        self.entry.span
    }

    /// Whether it is a token rather than a rule, which may have no children either.
    pub fn is_token(self) -> bool {
        self.entry.symbol < self.tree.terminals
    }

    /// The symbols of the rule's right side, without mid-rule actions.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        let tree = self.tree;
        tree.children[self.entry.children.clone()]
            .iter()
            .map(move |&child| Node { tree, entry: &tree.nodes[child] })
    }

    fn walk(self) -> impl Iterator<Item = (usize, Node<'a>)> {
        let mut pending = vec![(0, self)];
        core::iter::from_fn(move || {
            let (depth, node) = pending.pop()?;
            pending.extend(node.children().rev().map(|child| (depth + 1, child)));
            Some((depth, node))
        })
    }
}

/// Lines are indented no further, or a long list would print in quadratic space.
const DEEPEST_INDENT: usize = 60;

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = 0;
        for (depth, node) in self.walk() {
            if f.alternate() {
                write!(f, "{:1$}", "", 2 * depth.min(DEEPEST_INDENT))?;
                if depth > DEEPEST_INDENT {
                    write!(f, "[{depth}] ")?;
                }
                writeln!(f, "{}", node.name())?;
                continue;
            }
            (depth..open).try_for_each(|_| f.write_str(")"))?;
            open = depth + usize::from(!node.is_token());
            write!(
                f,
                "{}{}{}",
                if depth > 0 { " " } else { "" },
                if node.is_token() { "" } else { "(" },
                node.name()
            )?;
        }
        (0..open).try_for_each(|_| f.write_str(")"))
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
