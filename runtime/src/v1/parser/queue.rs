//! A source whose tokens can be put back and read ahead, for recovery and repair.

use alloc::collections::VecDeque;

use super::input::{Lookahead, Next, Source};
use super::{Terminal, END};
use crate::Error;

pub(super) type Item<T, E> = Result<Lookahead<T>, Error<E>>;

/// Where a method gives `None`, a push parser must wait for more tokens.
pub(super) struct Queue<T, E, S> {
    pub(super) source: S,
    pub(super) items: VecDeque<Item<T, E>>,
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
        let items = VecDeque::new();
        Queue { source, items, taken: 0, offset: 0, ended: false, holds_lookahead: false }
    }

    #[inline(always)]
    fn take(&mut self) -> Option<Item<T, E>> {
        let item = match if self.ended { Next::End } else { self.source.next() } {
            Next::Token(lookahead) => Ok(lookahead),
            Next::Failed(error) => Err(error),
            Next::End => Ok(Lookahead::end(self.offset)),
            Next::Pending => return None,
        };
        self.ended = is_end(&item);
        self.taken += usize::from(!self.ended);
        self.offset = item.as_ref().map_or_else(Error::span, |lookahead| lookahead.span).end;
        Some(item)
    }

    /// The item that has `index` items before it.
    #[inline(never)]
    pub(super) fn peek(&mut self, index: usize) -> Option<&Item<T, E>> {
        while self.items.len() <= index {
            let item = self.take()?;
            self.items.push_back(item);
        }
        self.items.get(index)
    }

    pub(super) fn put_back(&mut self, lookahead: Lookahead<T>) {
        self.items.push_front(Ok(lookahead));
        self.holds_lookahead = true;
    }

    /// Says that the parser has seen none of the items.
    pub(super) fn release(&mut self) {
        self.holds_lookahead = false;
    }

    /// The parser's lookahead, if it has one.
    pub(super) fn lookahead(&self) -> Option<&Lookahead<T>> {
        self.items.front().filter(|_| self.holds_lookahead)?.as_ref().ok()
    }

    /// Removes the first item.
    pub(super) fn pop(&mut self) -> Option<Item<T, E>> {
        self.peek(0)?;
        self.holds_lookahead = false;
        self.items.pop_front()
    }

    /// How many items are consumed. The end of input never is.
    pub(super) fn position(&self) -> usize {
        self.taken.wrapping_sub(self.items.iter().filter(|item| !is_end(item)).count())
    }
}

impl<T: Clone, E, S: Clone> Queue<T, E, S> {
    /// A copy of the queue of a push parser, which is never handed an error.
    pub(super) fn copy(&self) -> Self {
        let items = self.items.iter().flatten().cloned().map(Ok).collect();
        Queue { source: self.source.clone(), items, ..*self }
    }
}

#[inline(always)]
fn is_end<T, E>(item: &Item<T, E>) -> bool {
    matches!(item, Ok(lookahead) if lookahead.terminal == END)
}

impl<T: Terminal, E, S: Source<T, E>> Source<T, E> for Queue<T, E, S> {
    const RECOVERS: bool = true;

    #[inline(always)]
    fn next(&mut self) -> Next<T, E> {
        match if self.items.is_empty() { self.take() } else { self.pop() } {
            Some(Ok(lookahead)) => Next::Token(lookahead),
            Some(Err(error)) => Next::Failed(error),
            None => Next::Pending,
        }
    }

    fn clear(&mut self) {
        if self.holds_lookahead {
            drop(self.pop());
        }
    }
}
