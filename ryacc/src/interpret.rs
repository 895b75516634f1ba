//! Runs a grammar without compiling it: the real tables in the runtime's own loop, building a tree.

use ryacc_runtime::__v1::parser::glr::{self, Trees};
use ryacc_runtime::__v1::parser::lossless::{Plain, Scanned, Text};
use ryacc_runtime::__v1::parser::{self, Input, Step, Terminal, TreeBuilder};
use ryacc_runtime::{BoxError, Error, Span, Tree};

use crate::grammar::{Grammar, SymbolId};
use crate::tables::{OwnedOutline, OwnedTables};

/// A terminal, and the character if it is one that the grammar lacks.
#[derive(Clone, Copy, Debug)]
pub struct Token(pub SymbolId, pub Option<char>);

impl Token {
    pub fn is_in_trivia(self, grammar: &Grammar) -> bool {
        grammar.symbol(self.0).trivia.is_some()
    }
}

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

/// A token, and whether it is trivia.
struct Classed(Token, bool);

impl Terminal for Classed {
    fn terminal(&self) -> usize {
        self.0.terminal()
    }

    fn character(&self) -> Option<char> {
        self.0.character()
    }

    fn is_trivia(&self) -> bool {
        self.1
    }
}

/// What the generated `parse_tree` returns.
pub fn parse_tree(
    grammar: &Grammar,
    owned: &OwnedOutline,
    text: &(impl Text + ?Sized),
    tokens: impl Iterator<Item = Result<(Token, Span), Error>>,
) -> (Tree, Vec<Error>) {
    let (tables, handling) = (owned.tables.view(), owned.tables.handling.view());
    let (outline, start) =
        (owned.view(&tables, &handling), (owned.tables.entries[0], owned.roots[0]));
    let classed =
        |(token, span): (Token, Span)| (Classed(token, token.is_in_trivia(grammar)), span);
    let scanned = Scanned::new::<Classed>(text, tokens.map(|item| item.map(classed)));
    match &owned.tables.splits {
        Some(splits) => scanned.parse(|| &outline, &splits.view(&tables), start),
        None => scanned.parse(|| &outline, Plain, start),
    }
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
