//! The actions of `--ignore-actions`: every rule makes a node.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{Grammar, Handling, Reduction, Stack, Step, Tables, Terminal, Top};
use crate::tree::{Entry, Stored};
use crate::{BoxError, Error, Span, Status, Tree};

/// A [`Grammar`] that builds a [`Tree`] from tokens of type `T`.
pub struct TreeBuilder<'t, T> {
    tables: &'t Tables<'t>,
    handling: &'t Handling<'t>,
    tree: Tree,
    /// The node of each symbol on the parser's stack; a mid-rule action has none.
    nodes: Vec<Option<Entry>>,
    on_step: Option<&'t mut dyn FnMut(Step)>,
    token: PhantomData<fn(T)>,
}

impl<'t, T> TreeBuilder<'t, T> {
    /// A builder for the grammar of `tables`.
    pub fn new(tables: &'t Tables<'t>) -> Self {
        let tree = Tree::new(tables.names, None, Stored::NONE);
        let handling = &Handling::PLAIN;
        TreeBuilder { tables, handling, tree, nodes: Vec::new(), on_step: None, token: PhantomData }
    }

    /// Words and handles errors as `handling` says.
    pub fn handled(mut self, handling: &'t Handling<'t>) -> Self {
        self.handling = handling;
        self
    }

    /// Sends the trace to `on_step` instead of standard error.
    pub fn on_step(mut self, on_step: &'t mut dyn FnMut(Step)) -> Self {
        self.on_step = Some(on_step);
        self
    }

    /// The tree, after the input was accepted.
    pub fn finish(mut self) -> Tree {
        self.tree.store(self.nodes.pop().flatten().expect("the start symbol is on the stack"));
        self.tree
    }
}

/// The copy sends its trace to standard error.
impl<T> Clone for TreeBuilder<'_, T> {
    fn clone(&self) -> Self {
        TreeBuilder { tree: self.tree.clone(), nodes: self.nodes.clone(), on_step: None, ..*self }
    }
}

impl<'t, T: Terminal> Grammar<'t> for TreeBuilder<'t, T> {
    type Token = T;
    type Failure = BoxError;

    fn tables(&self) -> &'t Tables<'t> {
        self.tables
    }

    fn handling(&self) -> &'t Handling<'t> {
        self.handling
    }

    fn shift(&mut self, token: T, span: Span) {
        self.shift_blank(token.terminal(), span);
    }

    fn shift_blank(&mut self, terminal: usize, span: Span) {
        self.nodes.push(Some(Entry::token(terminal, Status::Parsed, span)));
    }

    fn reduce(&mut self, rule: usize, stack: &mut Stack, top: Top) -> Reduction<BoxError> {
        let (stack, (length, head)) = (stack.at(top), self.tables.shape(rule));
        let symbol = self.tables.terminals + head;
        let node = if self.tables.names.get(symbol).is_empty() {
            None
        } else {
            let first = self.nodes.len() - length;
            let children = self.nodes.drain(first..).flatten();
            Some(self.tree.join((symbol, Status::Parsed), stack.whole(length), children))
        };
        self.nodes.push(node);
        (Ok(()), (length, head), true)
    }

    fn discard(&mut self, _: usize) {
        self.nodes.pop();
    }

    fn failure(span: Span, failure: BoxError) -> Error {
        super::super::boxed_failure(span, failure)
    }

    fn trace(&mut self, step: Step) {
        match &mut self.on_step {
            Some(on_step) => on_step(step),
            None => step.print(self.tables),
        }
    }
}
