//! `parse_tree` by GLR. Each predicate counts as true.

use super::super::lossless::{Builder, Driver, Numbered, Outline};
use super::super::{Grammar, Handling, Reduction, Stack, Tables, Top};
use super::{Policy, Splits, Splitting};
use crate::{Error, Span};

/// With `TAKES_ANY`, an ambiguous phrase is no error.
struct Forking<'b, 't, G, const TAKES_ANY: bool>(&'b mut G, &'t Splits<'t>);

impl<'t, G: Grammar<'t>, const TAKES_ANY: bool> Grammar<'t> for Forking<'_, 't, G, TAKES_ANY> {
    type Token = G::Token;
    type Failure = G::Failure;

    #[inline(always)]
    fn tables(&self) -> &'t Tables<'t> {
        self.0.tables()
    }

    fn handling(&self) -> &'t Handling<'t> {
        self.0.handling()
    }

    fn shift(&mut self, token: G::Token, span: Span) {
        self.0.shift(token, span)
    }

    fn shift_blank(&mut self, terminal: usize, span: Span) {
        self.0.shift_blank(terminal, span)
    }

    fn reduce(&mut self, rule: usize, stack: &mut Stack, top: Top) -> Reduction<G::Failure> {
        self.0.reduce(rule, stack, top)
    }

    fn discard(&mut self, symbol: usize) {
        self.0.discard(symbol)
    }

    fn failure(span: Span, failure: G::Failure) -> Error<G::Failure> {
        G::failure(span, failure)
    }
}

impl<'t, G: Grammar<'t>, const TAKES_ANY: bool> Splitting<'t> for Forking<'_, 't, G, TAKES_ANY> {
    const POLICY: Policy = if TAKES_ANY { Policy::Any } else { Policy::FirstOfMerged };

    fn splits(&self) -> &'t Splits<'t> {
        self.1
    }
}

impl<'t> Driver<'t> for &'t Splits<'t> {
    fn parse<'a, O: Fn() -> &'t Outline<'t>, E>(
        &self,
        builder: &mut Builder<'a, O, E>,
        entry: usize,
        tokens: impl Iterator<Item = (Numbered<'a>, Span)>,
    ) -> Result<(), Error<E>> {
        super::parse(&mut Forking::<_, false>(builder, self), entry, tokens)
    }

    fn parse_recovering<'a, O: Fn() -> &'t Outline<'t>, E>(
        &self,
        builder: &mut Builder<'a, O, E>,
        entry: usize,
        tokens: impl Iterator<Item = Result<(Numbered<'a>, Span), Error<E>>>,
        on_error: &mut dyn FnMut(Error<E>),
    ) {
        super::parse_recovering(&mut Forking::<_, true>(builder, self), entry, tokens, on_error);
    }
}
