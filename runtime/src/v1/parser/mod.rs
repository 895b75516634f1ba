//! The LR parser: tokens in, calls to a [`Grammar`]'s actions out.
//!
//! The runtime keeps the states and spans. The grammar keeps the values, one stack per type.

mod input;
mod machine;
mod push;
mod recover;
mod repair;
mod shadow;
mod stack;
mod tables;
mod trace;
mod tree;
mod values;

pub use self::input::Input;
pub use self::push::Push;
pub use self::stack::{Stack, Top};
pub use self::tables::{
    Action, Dense, Layout, Names, Numbers, Packed, Shape, Tables, Trace, END, ERROR, UNDEFINED,
};
pub use self::trace::Step;
pub use self::tree::TreeBuilder;
pub use self::values::{pop, reach, Returned};
pub use crate::Tree;

use self::input::{Direct, Queue};
use self::machine::Machine;
use crate::{Error, Span};

/// What the parser needs to know of a token type.
pub trait Terminal: Sized {
    /// The token's number in the tables.
    fn terminal(&self) -> usize;
    /// The character, if it is a character token.
    fn character(&self) -> Option<char>;
    /// A token for automatic repair to insert, for each terminal that [`Tables::insertable`] allows.
    fn stand_in(terminal: usize) -> Option<Self>;
}

/// How an action ended, the shape of its rule, and whether it had the stack.
pub type Reduction<E> = (Result<(), E>, Shape, bool);

/// A grammar's tables, actions and values.
pub trait Grammar<'t> {
    /// What the scanner yields.
    type Token: Terminal;
    /// What actions fail with.
    type Failure;

    /// The tables. When this returns a constant, the parser's loop is specialised for them.
    fn tables(&self) -> &'t Tables<'t>;
    /// Keeps the value of `token`.
    fn shift(&mut self, token: Self::Token, span: Span);
    /// Notes a terminal that came without a token: `error`, or the end of input.
    fn shift_blank(&mut self, _terminal: usize, _span: Span) {}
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
    let (mut machine, mut queue) = (Machine::new(entry), Queue::new(Direct::new(tokens)));
    if grammar.tables().repairs {
        repair::parse(&mut machine, grammar, &mut queue, on_error)
    } else {
        recover::parse(&mut machine, grammar, &mut queue, on_error)
    }
}
