//! Where the parser's tokens come from.

use core::ops::Range;

use super::{Terminal, END, UNDEFINED};
use crate::{Error, Span};

/// An item of the iterator given to `parse`.
#[diagnostic::on_unimplemented(
    message = "the parser cannot take `{Self}` as a token",
    note = "it takes `Token`, `(Token, Span)` or `Result<(Token, Span), Error<E>>`",
    note = "a span may be a `Range<usize>`, also in `(Result<Token, E>, Range<usize>)`",
    note = "the parser's `%error-type` must have `From` the scanner's; usually both specs name the same"
)]
pub trait Input<T, E> {
    /// The token and its span, given the number of items before this one.
    fn token(self, index: usize) -> Result<(T, Span), Error<E>>;
}

impl<T, E> Input<T, E> for T {
    #[inline(always)]
    fn token(self, index: usize) -> Result<(T, Span), Error<E>> {
        Ok((self, Span::new(index, index + 1)))
    }
}

impl<T, E> Input<T, E> for (T, Span) {
    #[inline(always)]
    fn token(self, _: usize) -> Result<(T, Span), Error<E>> {
        Ok(self)
    }
}

impl<T, E: From<F>, F> Input<T, E> for Result<(T, Span), Error<F>> {
    #[inline(always)]
    fn token(self, _: usize) -> Result<(T, Span), Error<E>> {
        self.map_err(|error| error.map(E::from))
    }
}

impl<T, E> Input<T, E> for (T, Range<usize>) {
    #[inline(always)]
    fn token(self, _: usize) -> Result<(T, Span), Error<E>> {
        Ok((self.0, self.1.into()))
    }
}

impl<T, E: From<F>, F> Input<T, E> for Result<(T, Range<usize>), Error<F>> {
    #[inline(always)]
    fn token(self, index: usize) -> Result<(T, Span), Error<E>> {
        self.map(|(token, range)| (token, Span::from(range))).token(index)
    }
}

/// As logos's `spanned()` yields them.
impl<T, E: From<F>, F> Input<T, E> for (Result<T, F>, Range<usize>) {
    #[inline(always)]
    fn token(self, _: usize) -> Result<(T, Span), Error<E>> {
        let span = Span::from(self.1);
        self.0.map(|token| (token, span)).map_err(|error| Error::custom(span, error))
    }
}

/// The user's own tokens, each in the type that knows its terminal.
#[inline(always)]
pub fn wrapped<T, W, E>(
    tokens: impl IntoIterator<Item = impl Input<T, E>>,
    wrap: impl Fn(T) -> W,
) -> impl Iterator<Item = Result<(W, Span), Error<E>>> {
    let numbered = tokens.into_iter().enumerate();
    numbered.map(move |(index, item)| item.token(index).map(|(token, span)| (wrap(token), span)))
}

/// A token that has been read and not yet shifted.
#[derive(Clone)]
pub(super) struct Lookahead<T> {
    pub(super) terminal: usize,
    /// Absent at the end of input, where repair inserted it, and in place of a scanner's error.
    pub(super) token: Option<T>,
    pub(super) span: Span,
}

impl<T: Terminal> Lookahead<T> {
    #[inline(always)]
    pub(super) fn new(token: T, span: Span) -> Self {
        Lookahead { terminal: token.terminal(), token: Some(token), span }
    }

    /// The end of input, which lies right after the last token.
    #[inline(always)]
    pub(super) fn end(offset: usize) -> Self {
        Lookahead { terminal: END, token: None, span: Span::new(offset, offset) }
    }

    pub(super) fn undefined(span: Span) -> Self {
        Lookahead { terminal: UNDEFINED, token: None, span }
    }
}

pub(super) enum Next<T, E> {
    Token(Lookahead<T>),
    Failed(Error<E>),
    End,
    /// A push parser must wait.
    Pending,
}

pub(super) trait Source<T, E> {
    /// Whether parsing goes on after an error.
    const RECOVERS: bool = false;

    fn next(&mut self) -> Next<T, E>;

    /// `yyclearin`, for a token that the parser has put back.
    fn clear(&mut self) {}
}

/// An iterator, read one token at a time.
pub(super) struct Direct<I> {
    tokens: I,
    count: usize,
}

impl<I> Direct<I> {
    pub(super) fn new(tokens: I) -> Self {
        Direct { tokens, count: 0 }
    }
}

impl<T: Terminal, E, I: Iterator> Source<T, E> for Direct<I>
where
    I::Item: Input<T, E>,
{
    #[inline(always)]
    fn next(&mut self) -> Next<T, E> {
        loop {
            let Some(item) = self.tokens.next() else { return Next::End };
            self.count += 1;
            match item.token(self.count - 1) {
                Ok((token, _)) if token.is_trivia() => {}
                Ok((token, span)) => return Next::Token(Lookahead::new(token, span)),
                Err(error) => return Next::Failed(error),
            }
        }
    }
}
