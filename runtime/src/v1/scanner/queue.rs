//! What `yy.emit` and `yyerror` leave for a scanner to yield before it scans on.

use alloc::collections::VecDeque;
use alloc::string::ToString;

use crate::{BoxError, Error, Span};

type Item<T, E> = Result<(T, Span), Error<E>>;

/// Tokens and errors, in the order in which they came.
#[derive(Debug)]
pub struct Queue<T, E>(VecDeque<Item<T, E>>);

impl<T, E> Default for Queue<T, E> {
    fn default() -> Self {
        Queue(VecDeque::new())
    }
}

impl<T, E> Queue<T, E> {
    /// Whether nothing waits.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds an item.
    #[inline]
    pub fn push(&mut self, item: Item<T, E>) {
        self.0.push_back(item);
    }

    /// Takes the oldest.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Item<T, E>> {
        self.0.pop_front()
    }

    /// What to yield, now that an action has given `last`.
    #[inline(always)]
    pub fn before(&mut self, last: Option<Item<T, E>>) -> Option<Item<T, E>> {
        if self.is_empty() {
            return last;
        }
        self.0.extend(last);
        self.pop()
    }

    /// A clone, in which `copy` has made each error of the spec's own.
    pub fn duplicate(&self, copy: fn(&E) -> E) -> Self
    where
        T: Clone,
    {
        let one = |item: &Item<T, E>| item.as_ref().cloned().map_err(|error| error.duplicate(copy));
        Queue(self.0.iter().map(one).collect())
    }
}

/// As much of a boxed error as can be copied.
pub fn copy_message(error: &BoxError) -> BoxError {
    error.to_string().into()
}
