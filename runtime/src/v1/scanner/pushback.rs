//! `unput`: text that is scanned before the rest of an input, which itself is never changed.
//!
//! Pushed text waits on a stack. The scanner reads a window, which is filled a little at a time from
//! that stack and then from the input. So a push moves only what has been looked at since the last.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::iter::repeat_n;
use core::ops::Range;

use super::input::{Input, Text};
use crate::Span;

/// How many units go into the window at a time.
const CHUNK: usize = 32;
/// How many bytes may wait. A rule that pushes back more than it matches would fill the memory.
const MOST_WAITING: usize = 1 << 22;
pub(super) const OVERFLOW: &str = "unput has more than 4 MiB of text waiting";

pub(super) struct Pushback<T: Text + ?Sized> {
    window: T::Owned,
    /// The span of each byte at the start of the window. The bytes after those are a copy of the
    /// input's up to `next`.
    spans: Vec<Span>,
    next: usize,
    /// What comes next is last.
    waiting: Vec<(T::Unit, Span)>,
    waiting_bytes: usize,
    /// How many bytes have left the window at its front.
    pub(super) dropped: usize,
}

impl<T: Text + ?Sized> Clone for Pushback<T> {
    fn clone(&self) -> Self {
        let (spans, waiting) = (self.spans.clone(), self.waiting.clone());
        Pushback { window: self.text().to_owned(), spans, waiting, ..*self }
    }
}

impl<T: Text + ?Sized> Pushback<T> {
    /// A window on the current `token` of `input`.
    pub(super) fn new(input: &impl Input<Text = T>, token: Range<usize>) -> Self {
        let (next, window) = (token.end, input.text()[token].to_owned());
        Pushback {
            window,
            spans: Vec::new(),
            next,
            waiting: Vec::new(),
            waiting_bytes: 0,
            dropped: 0,
        }
    }

    #[inline]
    pub(super) fn text(&self) -> &T {
        self.window.borrow()
    }

    fn len(&self) -> usize {
        self.text().as_ref().len()
    }

    /// Where a place in the copied part of the window is in the input.
    fn in_input(&self, at: usize) -> usize {
        self.next - (self.len() - at)
    }

    /// The span of a part of the window, over an input whose text at hand starts at `base`.
    pub(super) fn span(&self, range: Range<usize>, base: usize) -> Span {
        let of_byte = |at: usize| {
            self.spans.get(at).copied().unwrap_or_else(|| {
                let offset = base + self.in_input(at);
                Span::new(offset, offset + 1)
            })
        };
        let first = of_byte(range.start);
        if range.is_empty() {
            return Span::new(first.start, first.start);
        }
        first.to(of_byte(range.end - 1))
    }

    /// Makes `unit` the next to be read after `token`, unless too much waits already.
    pub(super) fn push(&mut self, unit: T::Unit, token: Range<usize>, base: usize) -> bool {
        let span = self.span(token.clone(), base);
        let copied = self.spans.len().max(token.end);
        let offsets = base + self.in_input(self.spans.len())..base + self.in_input(copied);
        self.spans.extend(offsets.map(|offset| Span::new(offset, offset + 1)));
        self.next = self.in_input(copied);

        let (first, mut at) = (self.waiting.len(), token.end);
        while let Some((unread, len)) = self.text().unit_at(at).filter(|_| at < copied) {
            self.waiting.push((unread, self.spans[at].to(self.spans[at + len - 1])));
            at += len;
        }
        self.waiting[first..].reverse();
        self.waiting_bytes += copied - token.end;
        self.spans.truncate(token.end);
        T::truncate(&mut self.window, token.end);
        let has_room = self.waiting_bytes < MOST_WAITING;
        if has_room {
            self.waiting.push((unit, span));
            self.waiting_bytes += T::len_of(unit);
        }
        has_room
    }

    /// Whether anything comes between the window and what `input` has yet to read.
    pub(super) fn has_more(&self, input: &impl Input) -> bool {
        !self.waiting.is_empty() || self.next < input.bytes().len()
    }

    /// Adds to the window, and tells whether it could.
    pub(super) fn fill(&mut self, input: &mut impl Input<Text = T>) -> bool {
        let before = self.len();
        for (unit, span) in self.waiting.drain(self.waiting.len().saturating_sub(CHUNK)..).rev() {
            T::push(&mut self.window, unit);
            self.spans.extend(repeat_n(span, T::len_of(unit)));
            self.waiting_bytes -= T::len_of(unit);
        }
        if self.len() > before {
            return true;
        }
        if !self.has_more(input) {
            let spent = self.in_input(self.spans.len());
            if input.is_open() && 2 * spent >= input.bytes().len() {
                input.discard(spent);
                self.next -= spent;
            }
            input.fill();
        }
        for _ in 0..CHUNK {
            let Some((unit, len)) = input.text().unit_at(self.next) else { break };
            T::push(&mut self.window, unit);
            self.next += len;
        }
        self.len() > before
    }

    pub(super) fn discard(&mut self, len: usize) {
        T::drop_front(&mut self.window, len);
        self.spans.drain(..len.min(self.spans.len()));
        self.dropped += len;
    }

    /// If nothing that was pushed lies after the place `at`: where the input goes on.
    #[inline]
    pub(super) fn rejoin(&self, at: usize) -> Option<usize> {
        (self.waiting.is_empty() && at >= self.spans.len()).then(|| self.in_input(at))
    }

    /// Where the input has a part of the window, as it does when what was read is pushed back.
    pub(super) fn find_in(&self, input: &T, range: Range<usize>) -> Option<Range<usize>> {
        let start = self.next.checked_sub(self.waiting_bytes + self.len() - range.start)?;
        let place = start..start + range.len();
        let is_same = input.as_ref().get(place.clone())? == &self.text().as_ref()[range];
        (is_same && input.prefix(start).is_some()).then_some(place)
    }
}
