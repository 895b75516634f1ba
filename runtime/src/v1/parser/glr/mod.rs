//! The GLR parser: the ordinary loop while there is one stack, and a graph of stacks after a conflict.
//!
//! The ordinary tables refuse a token wherever they have a conflict. `split` then follows every action
//! in `graph`, until one stack is left. `readings` picks a tree from the forest, and `deferred` runs its
//! shifts and reductions on the ordinary stack, so actions cannot tell that they were deferred.
//!
//! All of it is generic or inline, so a program without a GLR parser compiles none of it to code.

mod ambiguity;
mod deferred;
mod graph;
mod lossless;
mod predicate;
mod readings;
mod shares;
mod shelf;
mod split;
mod tables;
mod valueless;

pub use self::shelf::{Shared, Shelf};
pub use self::tables::Splits;
pub use self::valueless::{expected_after, Trees};

use self::split::{Parser, Split};
use super::input::Direct;
use super::machine::Machine;
use super::queue::Queue;
use super::recover::{Memory, Recovery, Stop};
use super::{Grammar, Input};
use crate::Error;

/// What becomes of a phrase with several readings that `%dprec` does not settle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Policy {
    /// They are merged if `%merge` says how, and else an error.
    Merge,
    /// The same, but where there are no values the first stands for all.
    FirstOfMerged,
    /// Any will do.
    Any,
}

/// What a `%?{ }` needs to see.
#[derive(Clone, Copy)]
pub struct Predicate {
    /// How many tokens come right before it in its rule.
    pub tokens: usize,
    /// How many symbols back its references go.
    pub reach: usize,
}

/// A grammar whose conflicts split the parser. It can put values aside on shelves, in numbered slots.
pub trait Splitting<'t>: Grammar<'t> {
    /// For ambiguous phrases.
    const POLICY: Policy = Policy::Merge;

    /// The tables for several stacks.
    fn splits(&self) -> &'t Splits<'t>;
    /// Present if the action of `rule` is a predicate, which says `YYERROR` when it is false.
    #[inline(always)]
    fn predicate(_rule: usize) -> Option<Predicate> {
        None
    }
    /// Moves the value of `symbol` from the top of its stack to a slot.
    fn shelve(&mut self, _symbol: usize) -> usize {
        0
    }
    /// Puts that value back on top, or with `keep` a clone of it.
    fn restore(&mut self, _symbol: usize, _slot: usize, _keep: bool) {}
    /// Merges the top value into that in `slot`, by the `%merge` of `rule`.
    fn merge(&mut self, _rule: usize, _slot: usize) {}
    /// Drops what is left on the shelves.
    #[inline(always)]
    fn clear_shelves(&mut self) {}
}

/// Parses from the state `entry` up to the first error. The result is then the grammar's top value.
#[inline]
pub fn parse<'t, G, I>(grammar: &mut G, entry: usize, tokens: I) -> Result<(), Error<G::Failure>>
where
    G: Splitting<'t>,
    I: Iterator,
    I::Item: Input<G::Token, G::Failure>,
{
    let (machine, split) = (&mut Machine::new(entry), &mut Split::new());
    let halt = Parser { machine, grammar, split, on_error: None }.run(&mut Direct::new(tokens));
    machine.conclude(grammar, halt)
}

/// Parses past errors, and tells whether the input was accepted in the end.
pub fn parse_recovering<'t, G, I>(
    grammar: &mut G,
    entry: usize,
    tokens: I,
    on_error: &mut dyn FnMut(Error<G::Failure>),
) -> bool
where
    G: Splitting<'t>,
    I: Iterator,
    I::Item: Input<G::Token, G::Failure>,
{
    let (machine, queue) = (&mut Machine::new(entry), &mut Queue::new(Direct::new(tokens)));
    let (memory, split) = (&mut Memory::default(), &mut Split::new());
    let stop = Recovery { machine, grammar, queue, memory, on_error }.run_with(|recovery| {
        let (machine, grammar) = (&mut *recovery.machine, &mut *recovery.grammar);
        let on_error = Some(&mut *recovery.on_error as &mut dyn FnMut(_));
        let halt = Parser { machine, grammar, split, on_error }.run(recovery.queue);
        for item in split.unread.drain(..).rev() {
            recovery.queue.items.push_front(item);
        }
        halt
    });
    stop == Stop::Accepted
}
