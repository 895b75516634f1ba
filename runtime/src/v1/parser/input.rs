//! Where the parser's tokens come from.

use alloc::collections::VecDeque;

use super::{Terminal, END, UNDEFINED};
use crate::{Error, Span};

/// An item of the iterator given to `parse`.
#[diagnostic::on_unimplemented(
    message = "the parser cannot take `{Self}` as a token",
    note = "it takes `Token`, `(Token, Span)` or `Result<(Token, Span), Error<E>>`",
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

/// A token that has been read and not yet shifted.
pub(super) struct Lookahead<T> {
    pub(super) terminal: usize,
    /// Absent at the end of input, and in place of a scanner's error.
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
        let Some(item) = self.tokens.next() else { return Next::End };
        self.count += 1;
        match item.token(self.count - 1) {
            Ok((token, span)) => Next::Token(Lookahead::new(token, span)),
            Err(error) => Next::Failed(error),
        }
    }
}

/// A source whose tokens can be put back and read ahead.
pub(super) struct Queue<T, E, S> {
    source: S,
    pub(super) items: VecDeque<Result<Lookahead<T>, Error<E>>>,
    /// How many items the source has given.
    taken: usize,
    /// Where the last of them ends.
    offset: usize,
    ended: bool,
    /// Whether the first item is the parser's lookahead, put back.
    holds_lookahead: bool,
}

impl<T: Terminal, E, S: Source<T, E>> Queue<T, E, S> {
    pub(super) fn new(source: S) -> Self {
        Queue {
            source,
            items: VecDeque::new(),
            taken: 0,
            offset: 0,
            ended: false,
            holds_lookahead: false,
        }
    }

    #[inline(always)]
    fn take(&mut self) -> Result<Lookahead<T>, Error<E>> {
        let item = match if self.ended { Next::End } else { self.source.next() } {
            Next::Token(lookahead) => Ok(lookahead),
            Next::Failed(error) => Err(error),
            Next::End | Next::Pending => Ok(Lookahead::end(self.offset)),
        };
        self.ended = matches!(&item, Ok(lookahead) if lookahead.terminal == END);
        self.taken += usize::from(!self.ended);
        self.offset = item.as_ref().map_or_else(Error::span, |lookahead| lookahead.span).end;
        item
    }

    /// The item that has `index` items before it.
    #[inline(never)]
    pub(super) fn peek(&mut self, index: usize) -> &Result<Lookahead<T>, Error<E>> {
        while self.items.len() <= index {
            let item = self.take();
            self.items.push_back(item);
        }
        &self.items[index]
    }

    pub(super) fn put_back(&mut self, lookahead: Lookahead<T>) {
        self.items.push_front(Ok(lookahead));
        self.holds_lookahead = true;
    }

    /// The parser's lookahead, if it has one.
    pub(super) fn lookahead(&self) -> Option<&Lookahead<T>> {
        self.items.front().filter(|_| self.holds_lookahead)?.as_ref().ok()
    }

    /// Removes the first item.
    pub(super) fn pop(&mut self) -> Result<Lookahead<T>, Error<E>> {
        self.peek(0);
        self.holds_lookahead = false;
        self.items.pop_front().expect("an item was just read")
    }

    /// How many items are consumed. The end of input never is.
    pub(super) fn position(&self) -> usize {
        let waiting = self
            .items
            .iter()
            .filter(|item| !matches!(item, Ok(lookahead) if lookahead.terminal == END));
        self.taken - waiting.count()
    }
}

impl<T: Terminal, E, S: Source<T, E>> Source<T, E> for Queue<T, E, S> {
    const RECOVERS: bool = true;

    #[inline(always)]
    fn next(&mut self) -> Next<T, E> {
        match if self.items.is_empty() { self.take() } else { self.pop() } {
            Ok(lookahead) => Next::Token(lookahead),
            Err(error) => Next::Failed(error),
        }
    }

    fn clear(&mut self) {
        if self.holds_lookahead {
            drop(self.pop());
        }
    }
}
