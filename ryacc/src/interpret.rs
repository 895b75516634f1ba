//! Runs a grammar without compiling it: the real tables in the runtime's own loop, building a tree.

use ryacc_runtime::__v1::parser::glr::{self, Trees};
use ryacc_runtime::__v1::parser::{self, Input, Step, Terminal, TreeBuilder};
use ryacc_runtime::{BoxError, Error, Tree};

use crate::grammar::SymbolId;
use crate::tables::OwnedTables;

/// A terminal, and the character if it is one that the grammar lacks.
#[derive(Clone, Copy, Debug)]
pub struct Token(pub SymbolId, pub Option<char>);

impl Terminal for Token {
    fn terminal(&self) -> usize {
        self.0.index()
    }

    fn character(&self) -> Option<char> {
        self.1
    }
}

/// Parses from the start symbol with this number up to the first error. Tables with a trace call `on_step`.
pub fn parse(
    tables: &OwnedTables,
    start: usize,
    tokens: impl Iterator<Item = impl Input<Token, BoxError>>,
    on_step: &mut dyn FnMut(String),
) -> Result<Tree, Error> {
    let (view, handling) = (tables.view(), tables.handling.view());
    let splits = tables.splits.as_ref().map(|splits| splits.view(&view));
    let mut describe = |step: Step| on_step(step.describe(&view));
    let mut builder = TreeBuilder::new(&view).handled(&handling).on_step(&mut describe);
    let Some(splits) = &splits else {
        parser::parse(&mut builder, tables.entries[start], tokens)?;
        return Ok(builder.finish());
    };
    let mut trees = Trees(builder, splits);
    glr::parse(&mut trees, tables.entries[start], tokens)?;
    Ok(trees.0.finish())
}

/// The left sides of the rules of `tree`, in the order in which they were reduced.
pub fn reductions(tree: &Tree) -> Vec<&str> {
    let (mut names, mut pending) = (Vec::new(), vec![tree.root()]);
    while let Some(node) = pending.pop() {
        names.push(node.name());
        pending.extend(node.children().filter(|child| !child.is_token()));
    }
    names.reverse();
    names
}
