//! `parse_tree`: a text and its tokens in, a tree whose leaves spell the text out.
//!
//! No action runs, so all tokens can be read first. They are parsed by the loop that stops at an
//! error, which is the faster, and only if it does, once more by the one that goes on.
//!
//! All of it is generic or inline, so a program without `api.tree` compiles none of it to code.

mod builder;
mod hindsight;

use alloc::vec::Vec;

pub use self::builder::Builder;
use super::{Handling, Input, Lists, Names, Numbers, Tables, Terminal, END, UNDEFINED};
use crate::tree::Stored;
pub use crate::tree::{Text, LABELS};
pub use crate::NodeKind;
use crate::{Error, ErrorKind, Repair, Span, Status, Tree};

/// What the rules of a grammar make in a tree. A token's kind is its terminal, and the kind after
/// those is that of skipped text.
#[derive(Clone, Copy, Debug)]
pub struct Outline<'t> {
    /// In these, repair can insert any token, and the idle rules are those that change no node.
    pub tables: &'t Tables<'t>,
    /// It always resumes.
    pub handling: &'t Handling<'t>,
    /// By kind: its name.
    pub kind_names: Names<'t>,
    /// By rule: the kind of its node, or 0 if it makes none.
    pub rule_kinds: Numbers<'t>,
    /// By label: its name. An empty one keeps the label of a list off its separators.
    pub label_names: Names<'t>,
    /// By rule: the label of each symbol, or none at all.
    pub rule_labels: Lists<'t>,
}

/// Each token that hindsight puts in costs another parse.
const MOST_MISSING: usize = 4;

/// The state in which a parse begins, and the kind of its root.
pub type Start = (usize, usize);

/// What the scanner gave.
#[derive(Clone, Copy)]
struct Item {
    span: Span,
    terminal: u32,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Token,
    /// A token for a character that the grammar lacks.
    Stranger(char),
    /// A token that hindsight has put in.
    Missing,
    Trivia,
    Failure,
    /// From `yyerror`.
    Report,
}

impl Item {
    #[inline(always)]
    fn is_token(&self) -> bool {
        matches!(self.role, Role::Token | Role::Stranger(_) | Role::Missing)
    }

    /// Its status if it is never shifted.
    #[inline]
    fn status(&self) -> Status {
        match self.role {
            Role::Failure => Status::Unmatched,
            Role::Token | Role::Stranger(_) if self.terminal as usize != END => Status::Deleted,
            _ => Status::Skipped,
        }
    }
}

/// An item as the parser sees it.
#[derive(Clone, Copy)]
pub struct Numbered<'a> {
    item: &'a Item,
    index: usize,
}

impl Terminal for Numbered<'_> {
    #[inline(always)]
    fn terminal(&self) -> usize {
        self.item.terminal as usize
    }

    #[inline]
    fn character(&self) -> Option<char> {
        match self.item.role {
            Role::Stranger(character) => Some(character),
            _ => None,
        }
    }
}

/// A text with all that its scanner gave.
pub struct Scanned<E> {
    text: Stored,
    items: Vec<Item>,
    errors: Vec<Error<E>>,
}

impl<E> Scanned<E> {
    /// Reads `tokens` to their end.
    #[inline]
    pub fn new<T: Terminal>(
        text: &(impl Text + ?Sized),
        tokens: impl Iterator<Item = impl Input<T, E>>,
    ) -> Self {
        let (mut items, mut errors) = (Vec::new(), Vec::new());
        let text = text.stored();
        let _ = items.try_reserve(text.span().len() / 2);
        for token in tokens {
            let (terminal, span, role) = match token.token(items.len()) {
                Ok((token, span)) if token.is_trivia() => (token.terminal(), span, Role::Trivia),
                Ok((token, span)) => match token.terminal() {
                    UNDEFINED => {
                        (UNDEFINED, span, token.character().map_or(Role::Token, Role::Stranger))
                    }
                    terminal => (terminal, span, Role::Token),
                },
                Err(error) => {
                    let role = if error.is_harmless() { Role::Report } else { Role::Failure };
                    let span = error.span();
                    errors.push(error);
                    (UNDEFINED, span, role)
                }
            };
            items.push(Item { span, terminal: terminal as u32, role });
            if terminal == END {
                break;
            }
        }
        Scanned { text, items, errors }
    }

    /// The tree and the errors. `outline` is a function so that the loop is specialised for a constant.
    #[inline(never)]
    pub fn parse<'t>(
        self,
        outline: impl Fn() -> &'t Outline<'t>,
        driver: impl Driver<'t>,
        (entry, root): Start,
    ) -> (Tree, Vec<Error<E>>) {
        let Scanned { text, mut items, errors } = self;
        let may_look_back = outline().tables.repairs && errors.is_empty();
        let numbered = || items.iter().enumerate().map(|(index, item)| Numbered { item, index });
        let mut builder = Builder::new(&outline, text, &items);
        let tokens = numbered().filter(|one| one.item.is_token()).map(|one| (one, one.item.span));
        let ambiguity = match driver.parse(&mut builder, entry, tokens) {
            // Repair passes over a scanner's error, while an `error` rule takes it.
            Ok(()) if errors.is_empty() || outline().tables.repairs => {
                return (builder.finish(root), errors);
            }
            result => result.err().filter(|one| matches!(one.kind(), ErrorKind::Ambiguous { .. })),
        };
        let (mut failures, mut errors) = (errors.into_iter(), Vec::new());
        errors.extend(ambiguity);
        let tokens = numbered().filter_map(|one| match one.item.role {
            Role::Trivia => None,
            Role::Failure | Role::Report => failures.next().map(Err),
            _ => Some(Ok((one, one.item.span))),
        });
        builder.restart();
        driver.parse_recovering(&mut builder, entry, tokens, &mut |error| errors.push(error));
        errors.extend(failures);
        let (tree, tables) = (builder.finish(root), outline().tables);
        let goal = errors.get(1).map(|second| second.span().start).filter(|_| {
            may_look_back
                && matches!(errors[0].kind(), ErrorKind::Syntax { .. })
                && items.iter().filter(|item| item.role == Role::Missing).count() < MOST_MISSING
        });
        let found = goal.and_then(|goal| hindsight::missing_token(tables, entry, &items, goal));
        let Some((index, item)) = found else { return (tree, errors) };
        let repair = Repair::Insert(tables.names.get(item.terminal as usize).into(), item.span);
        let first = errors.swap_remove(0).repaired(alloc::vec![repair]);
        items.insert(index, item);
        let again = Scanned { text: tree.text, items, errors: Vec::new() };
        let (tree, mut errors) = again.parse(outline, driver, (entry, root));
        errors.insert(0, first);
        (tree, errors)
    }
}

/// A kind of parser.
pub trait Driver<'t> {
    /// As [`super::parse`].
    fn parse<'a, O: Fn() -> &'t Outline<'t>, E>(
        &self,
        builder: &mut Builder<'a, O, E>,
        entry: usize,
        tokens: impl Iterator<Item = (Numbered<'a>, Span)>,
    ) -> Result<(), Error<E>>;

    /// As [`super::parse_recovering`].
    fn parse_recovering<'a, O: Fn() -> &'t Outline<'t>, E>(
        &self,
        builder: &mut Builder<'a, O, E>,
        entry: usize,
        tokens: impl Iterator<Item = Result<(Numbered<'a>, Span), Error<E>>>,
        on_error: &mut dyn FnMut(Error<E>),
    );
}

/// The parser with one stack.
pub struct Plain;

impl<'t> Driver<'t> for Plain {
    #[inline]
    fn parse<'a, O: Fn() -> &'t Outline<'t>, E>(
        &self,
        builder: &mut Builder<'a, O, E>,
        entry: usize,
        tokens: impl Iterator<Item = (Numbered<'a>, Span)>,
    ) -> Result<(), Error<E>> {
        super::parse(builder, entry, tokens)
    }

    fn parse_recovering<'a, O: Fn() -> &'t Outline<'t>, E>(
        &self,
        builder: &mut Builder<'a, O, E>,
        entry: usize,
        tokens: impl Iterator<Item = Result<(Numbered<'a>, Span), Error<E>>>,
        on_error: &mut dyn FnMut(Error<E>),
    ) {
        super::parse_recovering(builder, entry, tokens, on_error);
    }
}
