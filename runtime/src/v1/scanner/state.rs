//! All of a scanner's state that the quick ways to a match never touch.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::mem;

use super::careful::Search;
use super::cursor::Stopped;
use super::input::{Input, Text};
use super::tables::Tables;
use crate::{Error, ErrorKind, Span};

/// The first three fields are copies of the cursor's, valid while it lends them.
#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) condition: usize,
    /// Whether the next match needs the careful search.
    pub(super) detour: bool,
    pub(super) stack: Vec<usize>,
    pub(super) lines: Lines,
    /// Whether the text at hand begins at the start of a line.
    pub(super) begins_line: bool,
    /// The place in it for which `yy_set_bol` has spoken, and what it said.
    pub(super) set_line_start: Option<(usize, bool)>,
    /// The place up to which `yyinput` has last read, and how many bytes it took for one match.
    pub(super) taken: (usize, usize),
    /// The span that stands for the token's, once an action has set one or has left its input.
    pub(super) own_span: Option<Span>,
    /// The token's first character, if its action has left its input.
    pub(super) left: Option<char>,
    pub(super) fault: Option<Pending>,
    pub(super) search: Search,
}

impl Default for State {
    fn default() -> Self {
        State {
            start: 0,
            end: 0,
            condition: 0,
            detour: false,
            stack: Vec::new(),
            lines: Lines { number: 1, counted: 0 },
            begins_line: true,
            set_line_start: None,
            taken: (0, 0),
            own_span: None,
            left: None,
            fault: None,
            search: Search::default(),
        }
    }
}

/// An error that waits to be taken.
#[derive(Debug)]
pub(super) struct Pending {
    pub(super) kind: ErrorKind<Infallible>,
    /// None for the span of the token.
    pub(super) span: Option<Span>,
}

impl Clone for Pending {
    fn clone(&self) -> Self {
        Pending { kind: self.kind.duplicate(|never| match *never {}), span: self.span }
    }
}

/// Lines are counted only when someone asks, which costs other tokens nothing.
#[derive(Clone, Debug)]
pub(super) struct Lines {
    number: usize,
    /// The place in the text at hand that is on line `number`.
    pub(super) counted: usize,
}

impl Lines {
    /// The number of the line that holds the place `at`.
    #[inline]
    pub(super) fn at(&mut self, bytes: &[u8], at: usize) -> &mut usize {
        let newlines = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte == b'\n').count();
        self.number = if self.counted <= at {
            self.number.wrapping_add(newlines(&bytes[self.counted..at]))
        } else {
            self.number.wrapping_sub(newlines(&bytes[at..self.counted]))
        };
        self.counted = at;
        &mut self.number
    }
}

impl State {
    #[cold]
    #[inline(never)]
    pub(super) fn boxed() -> Box<State> {
        Box::default()
    }

    #[inline]
    pub(super) fn more(&mut self) {
        (self.search.more, self.detour) = (true, true);
    }

    pub(super) fn terminate(&mut self) {
        (self.search.finished, self.detour) = (true, true);
    }

    #[inline(always)]
    pub(super) fn line_starts_at<I: Input>(&self, input: &I, at: usize) -> bool {
        match self.set_line_start {
            Some((place, value)) if place == at => value,
            _ => input
                .bytes()
                .get(at.wrapping_sub(1))
                .map_or(self.begins_line, |&byte| byte == b'\n'),
        }
    }

    /// `yyless` moves the token's end from `old` to `new`, and what was said of the next match with it.
    #[inline]
    pub(super) fn give_back(&mut self, old: usize, new: usize) {
        self.taken = (0, 0);
        if let Some((place, _)) = self.set_line_start.as_mut().filter(|(place, _)| *place == old) {
            *place = new;
        }
    }

    /// The first `len` bytes of the text at hand are about to be dropped.
    pub(super) fn forget<I: Input>(&mut self, tables: &Tables<'_>, input: &I, len: usize) {
        if tables.counts_lines {
            self.lines.at(input.bytes(), len);
        }
        self.lines.counted = 0;
        self.begins_line = self.line_starts_at(input, len);
        self.set_line_start =
            self.set_line_start.and_then(|(place, value)| Some((place.checked_sub(len)?, value)));
        self.taken.0 = self.taken.0.saturating_sub(len);
        (self.start, self.end) = (self.start.saturating_sub(len), self.end - len);
    }

    /// After [`State::forget`] up to the token's end, goes on at the place `at` of another text.
    pub(super) fn resume_at(&mut self, at: usize) {
        (self.start, self.end, self.lines.counted) = (at, at, at);
        (self.set_line_start, self.taken) = (Some((at, self.begins_line)), (0, 0));
        self.search.restart();
    }

    /// Takes what belongs to an input from `next`, and returns its own. No token spans the two.
    pub(super) fn exchange(&mut self, mut next: State) -> State {
        (next.condition, next.own_span, next.left) = (self.condition, self.own_span, self.left);
        (next.stack, next.fault) = (mem::take(&mut self.stack), self.fault.take());
        (next.search.finished, next.detour) = (self.search.finished, true);
        self.start = self.end;
        self.search.end_token();
        mem::replace(self, next)
    }

    /// Reads more, and tells whether any came. What lies before the token is dropped once it is
    /// half of the text, so that no byte is moved often.
    pub(super) fn refill<I: Input>(&mut self, tables: &Tables<'_>, input: &mut I) -> bool {
        let spent = self.start;
        if input.is_open() && spent > 0 && 2 * spent >= input.bytes().len() {
            self.forget(tables, input, spent);
            input.discard(spent);
        }
        input.fill()
    }

    /// Makes an error of the token's last unit. After `yymore`, there is more before it.
    #[cold]
    pub(super) fn refuse<T: Text + ?Sized>(&mut self, text: &T) {
        if let Some((unit, len)) = (self.start..self.end).rev().find_map(|at| text.unit_at(at)) {
            self.start = self.end - len;
            self.fail(T::unmatched(unit));
        }
    }

    #[cold]
    pub(super) fn misuse(&mut self, message: &'static str) -> Stopped {
        self.fail(ErrorKind::Misuse(message))
    }

    /// Notes an error whose span is that of the token.
    pub(super) fn fail(&mut self, kind: ErrorKind<Infallible>) -> Stopped {
        self.fault = Some(Pending { kind, span: None });
        Stopped
    }

    #[cold]
    pub(super) fn take_error<E>(&mut self, token: Span) -> Option<Error<E>> {
        let Pending { kind, span } = self.fault.take()?;
        let is_unmatched = matches!(kind, ErrorKind::Unmatched(_) | ErrorKind::UnmatchedByte(_));
        let error =
            Error::new(span.or(self.own_span).unwrap_or(token), kind).map(|never| match never {});
        Some(error.incomplete_if(is_unmatched && self.search.ran_out))
    }
}
