//! The input of a scanner that switches inputs or pushes text back: a stack, of which it reads the top.
//!
//! To the loops that find a match this is one [`Input`]. Each entry below the top keeps its own place,
//! line and search, and the start condition is left alone.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ops::Range;

use super::cursor::{Cursor, Stopped};
use super::input::{Fault, Input, Text};
use super::memory::Slice;
use super::numbers::STOP;
use super::pushback::{Pushback, OVERFLOW};
use super::state::State;
use super::tables::Automaton;
use crate::sources::reader_start;
use crate::{ByteSource, Source, Span};

const MOST_NESTED: usize = 200;
const TOO_DEEP: &str = "inputs are nested more than 200 deep, as when a file includes itself";
const NO_HOME: &str = "tokens cannot borrow pushed-back text: use `Lexer::from_source`";

/// What `yy_create_buffer` gives.
#[derive(Debug)]
pub struct Buffer<B>(pub(super) B);

/// One input. `I` is the type of the scanner's first, and `B` that of the readers that actions open.
#[derive(Debug)]
pub enum Origin<'a, T: ?Sized, I, B> {
    /// What the scanner was made with.
    First(I),
    /// A source, or the empty text that is left when all have been popped.
    Memory(Slice<'a, T>, Option<&'a Source>),
    /// A reader, and the first of its offsets.
    Reader(B, usize),
}

/// What a scanner can switch to.
#[diagnostic::on_unimplemented(
    message = "a scanner cannot switch to `{Self}`",
    note = "give a `&Source`, from `Sources::add`, or `yy_create_buffer(reader)`"
)]
pub trait Switch<'a, T: ?Sized, B> {
    /// A reader has no offsets yet.
    fn origin<I>(self) -> Origin<'a, T, I, B>;
}

impl<'a, T: Text + ?Sized, B> Switch<'a, T, B> for &'a Source {
    fn origin<I>(self) -> Origin<'a, T, I, B> {
        Origin::Memory(Slice::of(self), Some(self))
    }
}

impl<'a, B> Switch<'a, [u8], B> for &'a ByteSource {
    fn origin<I>(self) -> Origin<'a, [u8], I, B> {
        <&Source>::from(self).origin()
    }
}

impl<'a, T: ?Sized, B> Switch<'a, T, B> for Buffer<B> {
    fn origin<I>(self) -> Origin<'a, T, I, B> {
        Origin::Reader(self.0, 0)
    }
}

macro_rules! each {
    ($origin:expr, $input:ident => $value:expr) => {
        match $origin {
            Origin::First($input) => $value,
            Origin::Memory($input, _) => $value,
            Origin::Reader($input, _) => $value,
        }
    };
}

impl<T: Text + ?Sized, I: Input<Text = T>, B: Input<Text = T>> Input for Origin<'_, T, I, B> {
    type Text = T;
    type Held = T::Owned;

    #[inline(always)]
    fn text(&self) -> &T {
        each!(self, input => input.text())
    }

    fn hold(&self, range: Range<usize>) -> T::Owned {
        self.text()[range].to_owned()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        let first = if let Origin::Reader(_, first) = self { *first } else { 0 };
        first + each!(self, input => input.base())
    }

    #[inline(always)]
    fn is_whole(&self) -> bool {
        each!(self, input => input.is_whole())
    }

    fn is_open(&self) -> bool {
        each!(self, input => input.is_open())
    }

    fn discard(&mut self, len: usize) {
        each!(self, input => input.discard(len));
    }

    fn fill(&mut self) -> bool {
        each!(self, input => input.fill())
    }

    fn has_failed(&self) -> bool {
        each!(self, input => input.has_failed())
    }

    fn take_fault(&mut self) -> Option<Fault> {
        let first = if let Origin::Reader(_, first) = self { *first } else { 0 };
        let fault = each!(self, input => input.take_fault())?;
        let Span { start, end } = fault.span();
        Some(fault.with_span(first + start..first + end))
    }
}

struct Layer<'a, T: Text + ?Sized, I, B> {
    origin: Origin<'a, T, I, B>,
    pushback: Option<Box<Pushback<T>>>,
    /// How many inputs it is included in. Others below it may only wait for their turn.
    depth: usize,
}

impl<T: Text + ?Sized, I: Clone, B: Clone> Clone for Layer<'_, T, I, B> {
    fn clone(&self) -> Self {
        let origin = match &self.origin {
            Origin::First(input) => Origin::First(input.clone()),
            Origin::Memory(input, source) => Origin::Memory(input.clone(), *source),
            Origin::Reader(input, first) => Origin::Reader(input.clone(), *first),
        };
        Layer { origin, pushback: self.pushback.clone(), depth: self.depth }
    }
}

/// The stack of inputs.
pub struct Inputs<'a, T: Text + ?Sized, I, B = Slice<'a, T>> {
    top: Layer<'a, T, I, B>,
    below: Vec<(Layer<'a, T, I, B>, State)>,
    /// Where pushed-back text lives if a token borrows it.
    home: Option<&'a Source>,
    readers: usize,
    /// Whether `<<EOF>>` rules run at the end of each input, or only when none is below it.
    ends_each: bool,
}

impl<T: Text + ?Sized, I: Clone, B: Clone> Clone for Inputs<'_, T, I, B> {
    fn clone(&self) -> Self {
        Inputs { top: self.top.clone(), below: self.below.clone(), ..*self }
    }
}

impl<'a, T: Text + ?Sized, I, B> Inputs<'a, T, I, B> {
    /// A stack of one input, which may be the text of a source.
    pub fn new(first: I, home: Option<&'a Source>, ends_each: bool) -> Self {
        let top = Layer { origin: Origin::First(first), pushback: None, depth: 0 };
        Inputs { top, below: Vec::new(), home, readers: 0, ends_each }
    }

    /// `YY_CURRENT_BUFFER`: whether any input is left.
    #[inline]
    pub fn has_current(&self) -> bool {
        !matches!(self.top.origin, Origin::Memory(_, None))
    }
}

impl<'a, T: Text + ?Sized, I: Input<Text = T>, B: Input<Text = T>> Inputs<'a, T, I, B> {
    /// As [`Cursor::next_match`]. At the end of an input, the one below goes on.
    #[inline(always)]
    pub fn next_match<A: Automaton>(&mut self, automaton: &A, cursor: &mut Cursor) -> u32 {
        loop {
            if self.top.pushback.is_some() {
                cursor.with_state(|state| self.rejoin(automaton, state));
            }
            let code = cursor.next_match(automaton, self);
            if code != STOP
                || self.below.is_empty()
                || !cursor.with_state(|state| self.go_on(state))
            {
                return code;
            }
        }
    }

    /// Goes on below, unless the scanner has stopped for some other reason than the input's end.
    #[cold]
    fn go_on(&mut self, state: &mut State) -> bool {
        let has_ended = state.fault.is_none() && !state.search.finished;
        if has_ended {
            self.drop_top(state);
        }
        has_ended
    }

    /// Leaves the window for the input itself, once all that was pushed has been scanned.
    #[inline(never)]
    fn rejoin<A: Automaton>(&mut self, automaton: &A, state: &mut State) {
        let place = self.top.pushback.as_ref().and_then(|pushback| pushback.rejoin(state.end));
        if let (Some(place), false) = (place, state.search.more || state.search.rejected) {
            state.forget(automaton.tables(), self, state.end);
            state.resume_at(place);
            self.top.pushback = None;
        }
    }

    /// `unput`.
    pub fn unput<A: Automaton>(
        &mut self,
        automaton: &A,
        cursor: &mut Cursor,
        unit: T::Unit,
    ) -> Result<(), Stopped> {
        cursor.with_state(|state| {
            if self.top.pushback.is_none() {
                let pushback = Pushback::new(&self.top.origin, state.start..state.end);
                state.forget(automaton.tables(), self, state.start);
                self.top.pushback = Some(Box::new(pushback));
            }
            state.search.restart();
            // The count must not be left in the part of the window that is about to go.
            let line = state.lines.at(self.bytes(), state.end);
            let Layer { origin, pushback, .. } = &mut self.top;
            let token = state.start..state.end;
            if !pushback.as_mut().is_some_and(|pushback| pushback.push(unit, token, origin.base()))
            {
                state.terminate();
                return Err(state.misuse(OVERFLOW));
            }
            *line = line.wrapping_sub(usize::from(T::to_char(unit) == '\n'));
            Ok(())
        })
    }

    /// `yypush_buffer_state`. Too deep, it gives up all that is included, which might be so again and again.
    pub fn push(
        &mut self,
        cursor: &mut Cursor,
        next: impl Switch<'a, T, B>,
    ) -> Result<(), Stopped> {
        let is_beside_top = cursor.has_left_input() && cursor.range().end == 0;
        let (span, depth) =
            (cursor.leave_input(self), self.top.depth + usize::from(!is_beside_top));
        cursor.with_state(|state| {
            if depth > MOST_NESTED {
                while !self.below.is_empty() {
                    self.drop_top(state);
                }
                return Err(state.misuse(TOO_DEEP));
            }
            let (origin, was_current) = (next.origin(), self.has_current());
            if let Origin::Memory(_, Some(source)) = origin {
                was_current.then(|| source.include_at(span.start));
            }
            let outer = self.replace_top(state, origin);
            self.top.depth = if was_current { depth } else { 0 };
            self.below.extend(was_current.then_some(outer));
            Ok(())
        })
    }

    /// `yy_switch_to_buffer`.
    pub fn switch(&mut self, cursor: &mut Cursor, next: impl Switch<'a, T, B>) {
        cursor.leave_input(self);
        cursor.with_state(|state| drop(self.replace_top(state, next.origin())));
    }

    /// `yypop_buffer_state`.
    pub fn pop(&mut self, cursor: &mut Cursor) {
        cursor.leave_input(self);
        cursor.with_state(|state| self.drop_top(state));
    }

    /// Starts on `origin`, and returns what was on top.
    fn replace_top(
        &mut self,
        state: &mut State,
        mut origin: Origin<'a, T, I, B>,
    ) -> (Layer<'a, T, I, B>, State) {
        match &mut origin {
            Origin::Reader(_, first) => {
                *first = reader_start(self.readers);
                self.readers += 1;
            }
            Origin::Memory(_, source) => self.home = self.home.or(*source),
            Origin::First(_) => {}
        }
        let next = Layer { origin, pushback: None, depth: self.top.depth };
        let layer = mem::replace(&mut self.top, next);
        (layer, state.exchange(State::default()))
    }

    fn drop_top(&mut self, state: &mut State) {
        match self.below.pop() {
            Some((layer, paused)) => {
                self.top = layer;
                state.exchange(paused);
            }
            None => {
                let line = *state.lines.at(self.bytes(), state.end);
                self.replace_top(state, Origin::Memory(Slice::new(T::empty()), None));
                *state.lines.at(&[], 0) = line;
            }
        }
    }
}

impl<'a, T: Text + ?Sized> Inputs<'a, T, Slice<'a, T>> {
    /// `yytext`, for a token to borrow.
    #[inline(always)]
    pub fn lasting(&self, cursor: &mut Cursor, range: Range<usize>) -> Result<&'a T, Stopped> {
        let text: &'a T = each!(&self.top.origin, input => input.text);
        let Some(pushback) = &self.top.pushback else { return Ok(&text[range]) };
        match (pushback.find_in(text, range.clone()), self.home) {
            (Some(place), _) => Ok(&text[place]),
            (None, _) if range.is_empty() => Ok(T::empty()),
            (None, Some(home)) => Ok(T::of(home.keep(pushback.text()[range].as_ref()))),
            (None, None) => Err(cursor.with_state(|state| state.misuse(NO_HOME))),
        }
    }
}

impl<T: Text + ?Sized, I: Input<Text = T>, B: Input<Text = T>> Input for Inputs<'_, T, I, B> {
    type Text = T;
    type Held = T::Owned;

    #[inline(always)]
    fn text(&self) -> &T {
        self.top
            .pushback
            .as_ref()
            .map_or_else(|| self.top.origin.text(), |pushback| pushback.text())
    }

    fn hold(&self, range: Range<usize>) -> T::Owned {
        self.text()[range].to_owned()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.top
            .pushback
            .as_ref()
            .map_or_else(|| self.top.origin.base(), |pushback| pushback.dropped)
    }

    #[inline(always)]
    fn span(&self, range: Range<usize>) -> Span {
        match &self.top.pushback {
            Some(pushback) => pushback.span(range, self.top.origin.base()),
            None => self.top.origin.span(range),
        }
    }

    #[inline(always)]
    fn is_whole(&self) -> bool {
        self.top.pushback.is_none() && self.top.origin.is_whole()
    }

    fn is_open(&self) -> bool {
        let Layer { origin, pushback, .. } = &self.top;
        origin.is_open() || pushback.as_ref().is_some_and(|pushback| pushback.has_more(origin))
    }

    fn discard(&mut self, len: usize) {
        match &mut self.top.pushback {
            Some(pushback) => pushback.discard(len),
            None => self.top.origin.discard(len),
        }
    }

    fn fill(&mut self) -> bool {
        match &mut self.top.pushback {
            Some(pushback) => pushback.fill(&mut self.top.origin),
            None => self.top.origin.fill(),
        }
    }

    fn has_failed(&self) -> bool {
        self.top.origin.has_failed()
    }

    fn take_fault(&mut self) -> Option<Fault> {
        let fault = self.top.origin.take_fault()?;
        self.top.pushback = None;
        Some(fault)
    }

    fn has_end_rules(&self) -> bool {
        self.has_current() && (self.ends_each || self.below.is_empty())
    }
}
