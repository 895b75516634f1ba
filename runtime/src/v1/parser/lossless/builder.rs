//! The actions of `parse_tree`.
//!
//! Nodes wait in a list until their parent is made. A symbol on the parser's stack is a stretch of
//! that list, so a rule that makes no node only joins stretches. The text before a token is listed
//! when the token is shifted, which puts it in the lowest node that has text on both sides of it.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::super::{Grammar, Handling, Reduction, Stack, Tables, Top, END, ERROR};
use super::{Item, Numbered, Outline, Role};
use crate::tree::{Entry, Stored};
use crate::{Error, Span, Status, Tree};

/// A [`Grammar`] that builds a tree with all of a text in it.
pub struct Builder<'a, O, E> {
    outline: &'a O,
    tree: Tree,
    items: &'a [Item],
    /// The items before this one are in the tree.
    next: usize,
    /// So is the text before this offset.
    offset: usize,
    text_end: usize,
    /// The kind of skipped text.
    skipped: usize,
    waiting: Vec<Entry>,
    /// By symbol on the parser's stack: where it starts in `waiting`.
    starts: Vec<usize>,
    /// An `error` node that may yet grow: where it starts in `waiting`, and its status.
    damage: Option<(usize, Status)>,
    failure: PhantomData<fn(E)>,
}

impl<'a, 't, O: Fn() -> &'t Outline<'t>, E> Builder<'a, O, E> {
    pub(super) fn new(outline: &'a O, text: Stored, items: &'a [Item]) -> Self {
        let (Outline { tables, kind_names, label_names, .. }, span) = (outline(), text.span());
        let mut tree = Tree::new(*kind_names, Some(*label_names), text);
        // Growing would copy them all. Room that is never touched costs little, and is given back.
        let _ = tree.nodes.try_reserve(4 * items.len());
        Builder {
            outline,
            tree,
            items,
            next: 0,
            offset: span.start,
            text_end: span.end,
            skipped: tables.terminals,
            waiting: Vec::new(),
            starts: Vec::new(),
            damage: None,
            failure: PhantomData,
        }
    }

    pub(super) fn restart(&mut self) {
        (self.next, self.offset, self.damage) = (0, self.tree.text.span().start, None);
        self.tree.nodes.clear();
        self.waiting.clear();
        self.starts.clear();
    }

    /// Lists a leaf from the text so far up to `end`.
    #[inline(always)]
    fn leaf(&mut self, kind: usize, status: Status, end: usize) {
        let span = Span::new(self.offset, end);
        self.waiting.push(Entry::token(kind, status, span));
        self.offset = end;
    }

    /// Lists the text before `span` as skipped, and returns where a leaf for `span` ends. What is in
    /// the tree already, or in another text, is left out of that.
    #[inline(always)]
    fn skip_to(&mut self, span: Span) -> usize {
        if span.start > self.text_end {
            return self.offset;
        } else if span.start > self.offset {
            self.leaf(self.skipped, Status::Skipped, self.tree.text.boundary(span.start));
        }
        self.tree.text.boundary(span.end.min(self.text_end).max(self.offset))
    }

    /// Lists the items before the one at `index`, which the parser has passed over.
    #[inline(never)]
    fn pass_over(&mut self, index: usize) {
        for item in self.items.get(self.next..index).unwrap_or_default() {
            if item.role == Role::Report {
                continue;
            }
            let (end, status) = (self.skip_to(item.span), item.status());
            if end > self.offset || status == Status::Deleted {
                self.leaf(item.terminal as usize, status, end);
            }
        }
        self.next = self.next.max(index);
    }

    /// Makes the `error` node, now that the parser has found its feet.
    #[cold]
    #[inline(never)]
    fn close_damage(&mut self) {
        let Some((start, status)) = self.damage.take() else { return };
        let is_skipped = |entry: &&Entry| entry.status() == Status::Skipped;
        let after = self.waiting[start..].iter().rev().take_while(is_skipped).count();
        let after = self.waiting.split_off(self.waiting.len() - after);
        let end = self.offset;
        self.offset = after.first().map_or(end, |entry| entry.span.start);
        let start = start + self.waiting[start..].iter().take_while(is_skipped).count();
        if start < self.waiting.len() || status == Status::Parsed {
            self.enclose(start, (ERROR, status));
        }
        self.waiting.extend(after);
        self.offset = end;
    }

    /// Puts a node in the place of those from `start` on.
    #[inline(always)]
    fn enclose(&mut self, start: usize, kind: (usize, Status)) {
        let children = &self.waiting[start..];
        let span =
            Span::new(children.first().map_or(self.offset, |one| one.span.start), self.offset);
        let node = self.tree.join(kind, span, children.iter().copied());
        self.waiting.truncate(start);
        self.waiting.push(node);
    }

    /// Moves the empty symbols at `start` past the text that follows them and belongs to no symbol,
    /// and returns where they are then. So a node starts with its first token.
    #[inline(never)]
    fn tighten(&mut self, start: usize) -> usize {
        let is_solid = |entry: &Entry| entry.is_in_rule() && !entry.span.is_empty();
        let count = self.waiting[start..].iter().take_while(|entry| !is_solid(entry)).count();
        let offset = self.waiting.get(start + count).map_or(self.offset, |one| one.span.start);
        let (lead, mut outside) = (&mut self.waiting[start..start + count], 0);
        let mut empty = Vec::new();
        for index in 0..count {
            if lead[index].is_in_rule() {
                empty.push(lead[index]);
            } else {
                lead[outside] = lead[index];
                outside += 1;
            }
        }
        lead[outside..].copy_from_slice(&empty);
        for entry in lead[outside..].iter_mut().filter(|entry| entry.span.start != offset) {
            entry.span = Span::new(offset, offset);
            let mut pending = vec![entry.children()];
            while let Some(children) = pending.pop() {
                for child in &mut self.tree.nodes[children] {
                    child.span = entry.span;
                    pending.push(child.children());
                }
            }
        }
        start + outside
    }

    /// Labels the nodes of each symbol from the one at `first` on.
    #[inline(never)]
    fn label(&mut self, first: usize, labels: impl Iterator<Item = usize>) {
        for (index, label) in (first..).zip(labels).filter(|(_, label)| *label > 0) {
            let end = self.starts.get(index + 1).copied().unwrap_or(self.waiting.len());
            let entries = self.waiting[self.starts[index]..end].iter_mut();
            entries.filter(|entry| entry.is_in_rule()).for_each(|entry| entry.offer_label(label));
        }
    }

    /// The tree, with all that is left in a root of this kind.
    pub(super) fn finish(mut self, kind: usize) -> Tree {
        self.pass_over(self.items.len());
        self.close_damage();
        self.skip_to(Span::new(self.text_end, self.text_end));
        let mut symbols = self.waiting.iter().enumerate().filter(|(_, entry)| entry.is_in_rule());
        if let (Some((index, root)), None) = (symbols.next(), symbols.next()) {
            let children = root.children();
            if root.kind() == kind {
                self.waiting.splice(index..=index, self.tree.nodes[children.clone()].to_vec());
                if children.end == self.tree.nodes.len() {
                    self.tree.nodes.truncate(children.start);
                }
            }
        }
        self.enclose(0, (kind, Status::Parsed));
        self.tree.store(self.waiting[0]);
        self.tree.nodes.shrink_to_fit();
        self.tree
    }
}

impl<'a, 't, O: Fn() -> &'t Outline<'t>, E> Grammar<'t> for Builder<'a, O, E> {
    type Token = Numbered<'a>;
    type Failure = E;

    #[inline(always)]
    fn tables(&self) -> &'t Tables<'t> {
        (self.outline)().tables
    }

    fn handling(&self) -> &'t Handling<'t> {
        (self.outline)().handling
    }

    #[inline(always)]
    fn shift(&mut self, Numbered { item, index }: Numbered<'a>, span: Span) {
        if index != self.next || self.damage.is_some() {
            self.pass_over(index);
            self.close_damage();
        }
        self.next = index + 1;
        let end = self.skip_to(span);
        self.starts.push(self.waiting.len());
        let status = if item.role == Role::Missing { Status::Inserted } else { Status::Parsed };
        self.leaf(item.terminal as usize, status, end);
    }

    #[cold]
    fn shift_blank(&mut self, terminal: usize, _: Span) {
        if terminal == ERROR {
            if matches!(self.damage, Some((_, Status::Parsed))) {
                self.close_damage();
            }
            let start = self.damage.map_or(self.waiting.len(), |(start, _)| start);
            self.damage = Some((start, Status::Parsed));
            return self.starts.push(start);
        }
        self.close_damage();
        self.starts.push(self.waiting.len());
        let status = if terminal == END { Status::Parsed } else { Status::Inserted };
        self.leaf(terminal, status, self.offset);
    }

    #[inline(always)]
    fn reduce(&mut self, rule: usize, _: &mut Stack, _: Top) -> Reduction<E> {
        let Outline { tables, rule_kinds, rule_labels, .. } = (self.outline)();
        if self.damage.is_some() {
            self.close_damage();
        }
        let (shape, kind) = (tables.shape(rule), rule_kinds.get(rule));
        let first = self.starts.len() - shape.0;
        let labels = rule_labels.starts;
        if !rule_labels.items.bytes.is_empty() && labels.get(rule) < labels.get(rule + 1) {
            self.label(first, rule_labels.get(rule));
        }
        if shape.0 == 0 {
            self.starts.push(self.waiting.len());
        }
        self.starts.truncate(first + 1);
        if kind > 0 {
            let mut start = self.starts[first];
            if self.waiting.get(start).is_some_and(|one| !one.is_in_rule() || one.span.is_empty()) {
                start = self.tighten(start);
            }
            self.enclose(start, (kind, Status::Parsed));
        }
        (Ok(()), shape, false)
    }

    fn discard(&mut self, _: usize) {
        self.damage = self.starts.pop().map(|start| (start, Status::Deleted));
    }

    fn failure(span: Span, failure: E) -> Error<E> {
        Error::custom(span, failure)
    }
}
