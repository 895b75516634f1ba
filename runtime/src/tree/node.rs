//! A node, and the ways to get from it to others.

use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ptr;

use super::{Entry, NodeKind, Status, Tree, TOKEN};
use crate::Span;

/// A token, an applied rule or a piece of other text in a [`Tree`].
///
/// Two are equal if they are the same node of the same tree.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) tree: &'a Tree,
    pub(super) index: usize,
}

/// A step of [`Node::events`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    /// Comes before the events of the node's children.
    Enter(Node<'a>),
    /// Comes after them.
    Leave(Node<'a>),
}

impl<'a> Node<'a> {
    #[inline]
    fn entry(self) -> &'a Entry {
        &self.tree.nodes[self.index]
    }

    /// What it is. This compares with the grammar's `Kind`; to `match` on it, use `Kind::from`.
    #[inline]
    pub fn kind(self) -> NodeKind {
        NodeKind(self.entry().kind() as u32)
    }

    /// The symbol's name, or its alias if it has one.
    #[inline]
    pub fn name(self) -> &'a str {
        self.tree.kinds.get(self.entry().kind())
    }

    /// How it came into the tree.
    #[inline]
    pub fn status(self) -> Status {
        self.entry().status()
    }

    /// The `[label]` that it has in its parent's rule.
    #[inline]
    pub fn label(self) -> Option<&'a str> {
        let label = Some(self.entry().label()).filter(|&label| label > 0)?;
        Some(self.tree.labels.get(label)).filter(|label| !label.is_empty())
    }

    /// The input that it covers.
    #[inline]
    pub fn span(self) -> Span {
        self.entry().span
    }

    /// The text that it covers, or U+FFFD if that is not UTF-8. Only a tree from `parse_tree` has any.
    #[inline]
    pub fn text(self) -> &'a str {
        self.tree.text.text(self.span())
    }

    /// The same as bytes.
    #[inline]
    pub fn bytes(self) -> &'a [u8] {
        self.tree.text.bytes(self.span())
    }

    /// Whether it is a token or other text rather than a rule, which may have no children either.
    #[inline]
    pub fn is_token(self) -> bool {
        self.entry().first == TOKEN
    }

    /// The symbols of the rule's right side, without mid-rule actions. In a tree from `parse_tree`,
    /// also all that lies between them.
    #[inline]
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator {
        self.entry().children().map(move |index| Node { index, ..self })
    }

    /// The first child that has this `[label]`.
    #[inline]
    pub fn child(self, label: &str) -> Option<Node<'a>> {
        self.children().find(|child| child.label() == Some(label))
    }

    /// Each child that has this `[label]`, as the items of a list do.
    #[inline]
    pub fn labelled<'b>(self, label: &'b str) -> impl DoubleEndedIterator<Item = Node<'a>> + 'b
    where
        'a: 'b,
    {
        self.children().filter(move |child| child.label() == Some(label))
    }

    /// The node whose child it is. The root has none.
    #[inline]
    pub fn parent(self) -> Option<Node<'a>> {
        let first = self.index.min(self.entry().parent as usize);
        let index = self.tree.nodes[first].parent as usize;
        (self != self.tree.root()).then_some(Node { index, ..self })
    }

    /// Its parent, that one's parent, and so on up to the root.
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Node<'a>> {
        successors(self.parent(), |node| node.parent())
    }

    /// Its parent's next child.
    #[inline]
    pub fn next_sibling(self) -> Option<Node<'a>> {
        self.sibling(self.index + 1)
    }

    /// Its parent's child before it.
    #[inline]
    pub fn previous_sibling(self) -> Option<Node<'a>> {
        self.sibling(self.index.checked_sub(1)?)
    }

    #[inline]
    fn sibling(self, index: usize) -> Option<Node<'a>> {
        self.parent()?.entry().children().contains(&index).then_some(Node { index, ..self })
    }

    /// The lowest node within it that covers the byte at `offset`.
    #[inline]
    pub fn node_at(self, offset: usize) -> Option<Node<'a>> {
        let covers = |node: &Node<'a>| node.span().range().contains(&offset);
        let below = |node: &Node<'a>| {
            let children = node.entry().children();
            let entries = &self.tree.nodes[children.clone()];
            let index = children.start + entries.partition_point(|child| child.span.end <= offset);
            Some(Node { index, ..self }).filter(|child| index < children.end && covers(child))
        };
        successors(Some(self).filter(covers), below).last()
    }

    /// Enters and leaves it and every node below it, in the order of the text.
    #[inline]
    pub fn events(self) -> impl Iterator<Item = Event<'a>> {
        successors(Some(Event::Enter(self)), move |event| match *event {
            Event::Enter(node) => {
                Some(node.children().next().map_or(Event::Leave(node), Event::Enter))
            }
            Event::Leave(node) if node == self => None,
            Event::Leave(node) => {
                node.next_sibling().map(Event::Enter).or_else(|| node.parent().map(Event::Leave))
            }
        })
    }

    /// It and every node below it, each with its depth below it, parents before their children.
    #[inline]
    pub fn walk(self) -> impl Iterator<Item = (usize, Node<'a>)> {
        let mut depth = 0;
        self.events().filter_map(move |event| match event {
            Event::Enter(node) => {
                depth += 1;
                Some((depth - 1, node))
            }
            Event::Leave(_) => {
                depth -= 1;
                None
            }
        })
    }

    /// The tokens and other text within it, in order.
    #[inline]
    pub fn leaves(self) -> impl Iterator<Item = Node<'a>> {
        self.walk().map(|(_, node)| node).filter(|node| node.is_token())
    }
}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && ptr::eq(self.tree, other.tree)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state)
    }
}
