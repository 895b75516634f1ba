//! Runs the actions of a rule that `%inline` or a group put together from several.
//!
//! Its symbols are taken off the stack and put back one by one, with each rule as written reduced
//! where a parser without inlining would have. So every action finds its values and spans on top.
//! Only spans are rewritten, since errors still read the states.

use super::stack::{Exit, Frame, Stack, Top};
use super::Grammar;
use crate::Span;

/// The replay of a rule of `N` symbols.
pub struct Replay<'a, const N: usize> {
    /// For the actions.
    pub stack: &'a mut Stack,
    top: Top,
    spans: [Span; N],
    /// How many of the symbols are back on the stack.
    shifted: usize,
    /// For an empty rule: the state that the spare frame above the stack held.
    displaced: Option<usize>,
}

impl<'a, const N: usize> Replay<'a, N> {
    /// Takes the symbols off `stack`.
    #[inline]
    pub fn new(stack: &'a mut Stack) -> Self {
        let (top, spans) = (stack.top(), core::array::from_fn(|index| stack.span(N - 1 - index)));
        stack.truncate(N);
        let spare = stack.frames.get_mut(top.depth + 1).filter(|_| N == 0);
        let displaced = spare.map(|frame| core::mem::replace(&mut frame.below, top.state));
        Replay { stack, top, spans, shifted: 0, displaced }
    }

    /// Puts the next symbol back.
    #[inline]
    pub fn shift(&mut self) {
        self.put(self.spans[self.shifted]);
        self.shifted += 1;
    }

    #[inline]
    fn put(&mut self, span: Span) {
        let stack = &mut *self.stack;
        stack.depth += 1;
        match stack.frames.get_mut(stack.depth) {
            Some(frame) => frame.span = span,
            None => stack.frames.push(Frame { below: stack.state, span }),
        }
    }

    /// Reduces the top `length` symbols, whose action `succeeded` or failed. Tells whether to go on.
    #[inline]
    pub fn reduce(&mut self, length: usize, succeeded: bool) -> bool {
        let requests = self.stack.requests.as_mut();
        let goes_on = succeeded && requests.as_ref().is_none_or(|asked| asked.exit.is_none());
        let assigned = requests.and_then(|asked| asked.span.take());
        let span = assigned.unwrap_or_else(|| self.stack.whole(length));
        self.stack.depth -= length;
        self.put(span);
        if !goes_on {
            self.stack.set_span(span);
        }
        goes_on
    }

    /// After an action has stopped the replay, drops the values that are back on the stack. Each of
    /// `symbols` has the number of the one below it. They count from 1, and `top` is the highest.
    #[cold]
    pub fn abandon<'t>(
        &self,
        grammar: &mut impl Grammar<'t>,
        symbols: &[(usize, usize)],
        mut top: usize,
    ) {
        // The result that `YYACCEPT` gave must stay on top.
        if self.stack.requests.as_ref().is_some_and(|asked| asked.exit == Some(Exit::Accept)) {
            return;
        }
        while let Some(&(symbol, below)) = symbols.get(top.wrapping_sub(1)) {
            grammar.discard(symbol);
            top = below;
        }
    }
}

impl<const N: usize> Drop for Replay<'_, N> {
    /// Leaves the stack as the parser's loop left it, but for the ends of the rule's span.
    #[inline]
    fn drop(&mut self) {
        let span = self.stack.span(0);
        self.stack.at(self.top);
        if let Some(below) = self.displaced {
            self.stack.frames[self.top.depth + 1].below = below;
        }
        if N > 0 {
            self.stack.frames[self.top.depth + 1 - N].span.start = span.start;
            self.stack.frames[self.top.depth].span.end = span.end;
        } else if span != self.stack.whole(0) {
            self.stack.set_span(span);
        }
    }
}
