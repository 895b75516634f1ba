//! GLR parsers that run none of the user's code. Each predicate counts as true.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::super::input::{Direct, Next, Source};
use super::super::machine::{Halt, Machine};
use super::super::{
    Grammar, Handling, Input, Reduction, Stack, Step, Tables, Terminal, Top, TreeBuilder,
};
use super::split::{Parser, Split};
use super::{Policy, Splits, Splitting};
use crate::{Error, Span};

/// A grammar that has no values of the user's, with its tables for several stacks.
pub struct Trees<'t, T>(pub TreeBuilder<'t, T>, pub &'t Splits<'t>);

impl<'t, T: Terminal> Grammar<'t> for Trees<'t, T> {
    type Token = T;
    type Failure = crate::BoxError;

    fn tables(&self) -> &'t Tables<'t> {
        self.0.tables()
    }

    fn handling(&self) -> &'t Handling<'t> {
        self.0.handling()
    }

    fn shift(&mut self, token: T, span: Span) {
        self.0.shift(token, span)
    }

    fn shift_blank(&mut self, terminal: usize, span: Span) {
        self.0.shift_blank(terminal, span)
    }

    fn reduce(&mut self, rule: usize, stack: &mut Stack, top: Top) -> Reduction<Self::Failure> {
        self.0.reduce(rule, stack, top)
    }

    fn discard(&mut self, symbol: usize) {
        self.0.discard(symbol)
    }

    fn failure(span: Span, failure: Self::Failure) -> Error {
        TreeBuilder::<T>::failure(span, failure)
    }

    fn trace(&mut self, step: Step) {
        self.0.trace(step)
    }
}

impl<'t, T: Terminal> Splitting<'t> for Trees<'t, T> {
    const POLICY: Policy = Policy::FirstOfMerged;

    fn splits(&self) -> &'t Splits<'t> {
        self.1
    }
}

struct Recogniser<'t, T, E> {
    splits: &'t Splits<'t>,
    handling: &'t Handling<'t>,
    types: PhantomData<fn(T, E)>,
}

impl<'t, T: Terminal, E> Grammar<'t> for Recogniser<'t, T, E> {
    type Token = T;
    type Failure = E;

    fn tables(&self) -> &'t Tables<'t> {
        &self.splits.exact
    }

    fn handling(&self) -> &'t Handling<'t> {
        self.handling
    }

    fn shift(&mut self, _: T, _: Span) {}

    fn reduce(&mut self, rule: usize, _: &mut Stack, _: Top) -> Reduction<E> {
        (Ok(()), self.tables().shape(rule), false)
    }

    fn discard(&mut self, _: usize) {}

    fn failure(span: Span, failure: E) -> Error<E> {
        Error::custom(span, failure)
    }

    fn trace(&mut self, _: Step) {}
}

impl<'t, T: Terminal, E> Splitting<'t> for Recogniser<'t, T, E> {
    const POLICY: Policy = Policy::Any;

    fn splits(&self) -> &'t Splits<'t> {
        self.splits
    }
}

/// Tokens that may yet go on.
struct Unfinished<S>(S);

impl<T, E, S: Source<T, E>> Source<T, E> for Unfinished<S> {
    fn next(&mut self) -> Next<T, E> {
        match self.0.next() {
            Next::End => Next::Pending,
            next => next,
        }
    }
}

/// The names of the tokens that can come after `tokens`, from the state `entry`.
pub fn expected_after<'t, T: Terminal, E, I>(
    splits: &'t Splits<'t>,
    handling: &'t Handling<'t>,
    entry: usize,
    tokens: I,
) -> Result<Vec<&'t str>, Error<E>>
where
    I: Iterator,
    I::Item: Input<T, E>,
{
    let grammar = &mut Recogniser { splits, handling, types: PhantomData };
    let (machine, split) = (&mut Machine::new(entry), &mut Split::new());
    let mut parser = Parser { machine, grammar, split, on_error: None };
    let takers = match parser.run(&mut Unfinished(Direct::new(tokens))) {
        Halt::Pending => {
            parser.machine.set_checkpoint();
            parser.expected()
        }
        halt => Err(halt),
    };
    match takers {
        Ok(takers) => Ok(takers.iter().map(|taker| splits.exact.names.get(taker.0)).collect()),
        Err(halt) => machine.conclude(grammar, halt).map(|()| Vec::new()),
    }
}
