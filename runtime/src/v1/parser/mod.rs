//! The LR parser: tokens in, calls to a [`Grammar`]'s actions out.
//!
//! The runtime keeps the states and spans. The grammar keeps the values, one stack per type.

mod explain;
pub mod glr;
mod handling;
mod input;
pub mod lossless;
mod machine;
mod prefix;
mod push;
mod queue;
mod recover;
mod repair;
mod replay;
mod shadow;
mod stack;
mod tables;
mod trace;
mod tree;
mod values;

pub use self::handling::{Handling, Lists, Messages, Phrases};
pub use self::input::{wrapped, Input};
pub use self::prefix::expected_after;
pub use self::push::{Push, RecoveringPush};
pub use self::replay::Replay;
pub use self::stack::{Stack, Top};
pub use self::tables::{
    Action, Dense, Layout, Names, Numbers, Packed, Shape, Tables, Trace, END, ERROR, UNDEFINED,
};
pub use self::trace::Step;
pub use self::tree::TreeBuilder;
pub use self::values::{finished, pop, reach, Cloned, Kept, Returned};
pub use crate::Tree;

use alloc::vec::Vec;

use self::input::Direct;
use self::machine::Machine;
use self::queue::Queue;
use self::recover::{Memory, Recovery, Stop};
use crate::{Error, Span};

/// What the parser needs to know of a token type.
pub trait Terminal: Sized {
    /// The token's number in the tables.
    fn terminal(&self) -> usize;
    /// The character, if it is a character token.
    fn character(&self) -> Option<char> {
        None
    }
    /// Whether it is declared `%trivia`, so that the parser passes over it.
    #[inline(always)]
    fn is_trivia(&self) -> bool {
        false
    }
    /// A token for repair to insert. Without one, the terminal comes through [`Grammar::shift_blank`].
    fn stand_in(_terminal: usize) -> Option<Self> {
        None
    }
}

/// How an action ended, the shape of its rule, and whether it had the stack.
pub type Reduction<E> = (Result<(), E>, Shape, bool);

/// A grammar's tables, actions and values.
pub trait Grammar<'t> {
    /// What the scanner yields.
    type Token: Terminal;
    /// What actions fail with.
    type Failure;

    /// Whether an action reads `yychar` or `yylloc`.
    const SEES_LOOKAHEAD: bool = false;
    /// `%define api.span.tight`.
    const TIGHT_SPANS: bool = false;

    /// The tables. When this returns a constant, the parser's loop is specialised for them.
    fn tables(&self) -> &'t Tables<'t>;
    /// How errors are worded and handled.
    fn handling(&self) -> &'t Handling<'t> {
        &Handling::PLAIN
    }
    /// Keeps the value of `token`.
    fn shift(&mut self, token: Self::Token, span: Span);
    /// Notes a terminal that came without a token: `error`, the end of input, or one that repair made up.
    #[inline(always)]
    fn shift_blank(&mut self, terminal: usize, _span: Span) {
        self.stand_in(terminal);
    }
    /// Keeps the `%stand-in` of `symbol` as its value, and tells whether it has one.
    #[inline(always)]
    fn stand_in(&mut self, _symbol: usize) -> bool {
        false
    }
    /// `%initial-action`.
    fn begin(&mut self, _stack: &mut Stack) -> Result<(), Self::Failure> {
        Ok(())
    }
    /// Replaces the values of the rule's right side with its result. An action that fails or leaves
    /// early still takes those values. One that needs the stack first brings it up to `top`.
    ///
    /// Generated code has the rule's shape as a constant beside each action, so the next state waits
    /// for no look-up by rule.
    fn reduce(&mut self, rule: usize, stack: &mut Stack, top: Top) -> Reduction<Self::Failure>;
    /// Drops the value of `symbol`, which is on top.
    fn discard(&mut self, symbol: usize);
    /// Places an action's failure.
    fn failure(span: Span, failure: Self::Failure) -> Error<Self::Failure>;
    /// What `yyerror` has reported since this was last emptied, if any action calls it.
    #[inline(always)]
    fn reports(&mut self) -> Option<&mut Vec<Error<Self::Failure>>> {
        None
    }
    /// Called at each step when the tables have a [`Trace`].
    fn trace(&mut self, step: Step) {
        step.print(self.tables());
    }
}

/// Parses from the state `entry` up to the first error. The result is then the grammar's top value.
#[inline]
pub fn parse<'t, G, I>(grammar: &mut G, entry: usize, tokens: I) -> Result<(), Error<G::Failure>>
where
    G: Grammar<'t>,
    I: Iterator,
    I::Item: Input<G::Token, G::Failure>,
{
    let mut machine = Machine::new(entry);
    let halt = machine.run(grammar, &mut Direct::new(tokens));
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
    G: Grammar<'t>,
    I: Iterator,
    I::Item: Input<G::Token, G::Failure>,
{
    let (machine, queue) = (&mut Machine::new(entry), &mut Queue::new(Direct::new(tokens)));
    let memory = &mut Memory::default();
    Recovery { machine, grammar, queue, memory, on_error }.run() == Stop::Accepted
}
