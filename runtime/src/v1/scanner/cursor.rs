//! A scanner's place in its input, the step to the next match, and what actions can do to both.
//!
//! What changes with every token is kept apart from the boxed [`State`], and its address is never
//! passed on. So the optimiser can hold it in registers.

use alloc::boxed::Box;
use core::borrow::Borrow;
use core::ops::Range;

use super::input::{Input, Text};
use super::numbers::{Code, Offset, STOP};
use super::quick::{self, Context, Extent};
use super::state::State;
use super::tables::Automaton;
use crate::{Error, Span};

/// An action cannot go on; [`Cursor::take_error`] says why.
#[derive(Debug)]
pub struct Stopped;

/// The state of a scanner, apart from its input, so that an action can change one while `yytext`
/// borrows the other.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    token: Extent,
    condition: usize,
    /// A copy of the state's.
    detour: bool,
    /// Made when it is first needed, so that a short input costs no allocation.
    state: Option<Box<State>>,
}

impl Cursor {
    /// Moves over the next match and returns its code. It may pass over matches that are skipped.
    #[inline(always)]
    pub fn next_match<A: Automaton, I: Input>(&mut self, automaton: &A, input: &mut I) -> u32 {
        let tables = automaton.tables();
        let condition = if tables.conditions == 1 { 0 } else { self.condition };
        if tables.runners_up.is_none() && !self.detour {
            let at_line_start = tables.anchors && self.at_line_start(input);
            let context = Context { condition, at_line_start };
            if let Some(Code(code)) = quick::advance(automaton, context, input, &mut self.token) {
                return code;
            }
            let is_spent = input.is_whole() && self.token.end == input.bytes().len();
            if is_spent && self.state.is_none() && tables.end_rule(condition).is_none() {
                return STOP;
            }
        }
        self.with_state(|state| input.lend(|input| state.careful_code(automaton, input))).0
    }

    #[inline(always)]
    fn state(&mut self) -> &mut State {
        self.state.get_or_insert_with(State::boxed)
    }

    /// Lets the state act on the current token.
    #[inline(always)]
    pub(super) fn with_state<R>(&mut self, act: impl FnOnce(&mut State) -> R) -> R {
        let state = self.state.get_or_insert_with(State::boxed);
        (state.start, state.end, state.condition) =
            (self.token.start, self.token.end, self.condition);
        let result = act(state);
        (self.token, self.detour) = (Extent { start: state.start, end: state.end }, state.detour);
        result
    }

    /// The place of the current token in the text at hand.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.token.start..self.token.end
    }

    /// The place of the current token in the whole input.
    #[inline(always)]
    pub fn span<I: Input>(&self, input: &I) -> Span {
        input.span(self.range())
    }

    /// The same in a scanner whose actions set spans or switch inputs.
    #[inline(always)]
    pub fn own_span<I: Input>(&self, input: &I) -> Span {
        self.state.as_ref().and_then(|state| state.own_span).unwrap_or_else(|| self.span(input))
    }

    /// `yy.char()` in such a scanner.
    #[inline]
    pub fn own_char<I: Input>(&self, input: &I) -> char {
        self.state.as_ref().and_then(|state| state.left).unwrap_or_else(|| self.first_char(input))
    }

    /// Such a scanner calls this before each match.
    #[inline(always)]
    pub fn forget_own(&mut self) {
        if let Some(state) = &mut self.state {
            (state.own_span, state.left) = (None, None);
        }
    }

    /// `yy.set_span`.
    #[inline]
    pub fn set_span(&mut self, span: impl Into<Span>) {
        self.state().own_span = Some(span.into());
    }

    /// Notes what the action may still ask of its token after a switch, and returns the span.
    pub(super) fn leave_input<I: Input>(&mut self, input: &I) -> Span {
        let (span, first) = (self.own_span(input), self.own_char(input));
        let state = self.state();
        (state.own_span, state.left) = (Some(span), Some(first));
        span
    }

    pub(super) fn has_left_input(&self) -> bool {
        self.state.as_ref().is_some_and(|state| state.left.is_some())
    }

    /// `yyrestart`: only the start conditions are kept.
    pub fn restart(&mut self) {
        let stack = self.state.take().map(|state| state.stack).unwrap_or_default();
        *self = Cursor { condition: self.condition, ..Cursor::default() };
        if !stack.is_empty() {
            self.state().stack = stack;
        }
    }

    /// `yytext`.
    #[inline(always)]
    pub fn text<'a, I: Input>(&self, input: &'a I) -> &'a I::Text {
        &input.text()[self.range()]
    }

    /// The place of `yytext`, which is that of the token less what `yyinput` has added.
    #[inline]
    pub fn text_range(&self) -> Range<usize> {
        let Extent { start, end } = self.token;
        match self.state.as_ref().map(|state| state.taken) {
            Some((place, taken)) if place == end => start..end.saturating_sub(taken).max(start),
            _ => start..end,
        }
    }

    /// What is left of `text`, which was `yytext` before a helper could call `yyless`.
    #[inline]
    pub fn kept<'a, T: Text + ?Sized>(&self, text: &'a T) -> &'a T {
        text.prefix(self.text_range().len()).filter(|_| !self.has_left_input()).unwrap_or(text)
    }

    /// `yytext`, from what [`Input::hold`] gave.
    #[inline(always)]
    pub fn held<'a, I: Input>(&self, _: &I, held: &'a I::Held) -> &'a I::Text
    where
        I::Held: 'a,
    {
        held.borrow()
    }

    /// `yy.char()`. As in C, an empty token begins with `'\0'`.
    #[inline(always)]
    pub fn first_char<I: Input>(&self, input: &I) -> char {
        match input.bytes().get(self.token.start) {
            _ if self.token.start == self.token.end => '\0',
            Some(&byte) if byte.is_ascii() => char::from(byte),
            _ => input
                .text()
                .unit_at(self.token.start)
                .map_or('\0', |(unit, _)| I::Text::to_char(unit)),
        }
    }

    /// `YY_START`.
    #[inline(always)]
    pub fn condition(&self) -> usize {
        self.condition
    }

    /// `BEGIN`, for a condition that is known to exist.
    #[inline(always)]
    pub fn enter(&mut self, condition: usize) {
        self.condition = condition;
    }

    /// `BEGIN`, in a scanner with so many `conditions`.
    #[inline]
    pub fn begin(&mut self, condition: usize, conditions: usize) -> Result<(), Stopped> {
        if condition >= conditions {
            return Err(self.state().misuse("there is no start condition with this number"));
        }
        self.enter(condition);
        Ok(())
    }

    /// `yy_push_state`.
    #[inline]
    pub fn push_state(&mut self, condition: usize, conditions: usize) -> Result<(), Stopped> {
        let outer = self.condition;
        self.begin(condition, conditions)?;
        self.state().stack.push(outer);
        Ok(())
    }

    /// `yy_pop_state`.
    #[inline]
    pub fn pop_state(&mut self) -> Result<(), Stopped> {
        let outer = self.top_state()?;
        self.enter(outer);
        self.state().stack.pop();
        Ok(())
    }

    /// `yy_top_state`.
    #[inline]
    pub fn top_state(&mut self) -> Result<usize, Stopped> {
        let top = self.state().stack.last().copied();
        top.ok_or_else(|| self.state().misuse("the stack of start conditions is empty"))
    }

    /// `yyless`: keeps `len` bytes of `text`, which is `yytext`, and returns them.
    #[inline]
    pub fn less<'a, T: Text + ?Sized>(
        &mut self,
        text: &'a T,
        len: usize,
    ) -> Result<&'a T, Stopped> {
        if self.has_left_input() {
            return Err(self.state().misuse("yyless must come before a switch of inputs"));
        }
        let Some(kept) = text.prefix(len) else {
            return Err(self.state().misuse(match len > text.as_ref().len() {
                true => "yyless asks to keep more than was matched",
                false => "yyless would cut a character in two",
            }));
        };
        let old = core::mem::replace(&mut self.token.end, self.token.start + len);
        if let Some(state) = &mut self.state {
            state.give_back(old, self.token.end);
        }
        Ok(kept)
    }

    /// `yymore`.
    #[inline]
    pub fn more(&mut self) {
        self.with_state(State::more);
    }

    /// `REJECT`.
    #[inline]
    pub fn reject(&mut self) {
        self.state().search.rejected = true;
    }

    /// `yyterminate`.
    #[inline]
    pub fn terminate(&mut self) {
        self.with_state(State::terminate);
    }

    /// `yyinput`: the next unit becomes part of the token's span.
    #[inline]
    pub fn input<A: Automaton, I: Input>(
        &mut self,
        automaton: &A,
        input: &mut I,
    ) -> Option<<I::Text as Text>::Unit> {
        if self.token.end == input.bytes().len() {
            self.with_state(|state| input.lend(|input| state.refill(automaton.tables(), input)));
        }
        let (unit, len) = input.text().unit_at(self.token.end)?;
        let (taken, end) = (self.token.end - self.text_range().end + len, self.token.end + len);
        (self.state().taken, self.token.end) = ((end, taken), end);
        Some(unit)
    }

    /// `YY_AT_BOL`.
    #[inline(always)]
    pub fn at_line_start<I: Input>(&self, input: &I) -> bool {
        match &self.state {
            Some(state) => state.line_starts_at(input, self.token.end),
            None => input.bytes()[..self.token.end].last().is_none_or(|&byte| byte == b'\n'),
        }
    }

    /// `yy_set_bol`.
    #[inline]
    pub fn set_line_start<I: Input>(&mut self, _: &I, value: bool) {
        self.state().set_line_start = Some((self.token.end, value));
    }

    /// `yylineno`.
    #[inline]
    pub fn count_lines<I: Input>(&mut self, input: &I) -> usize {
        // More line ends may have been pushed back than there were lines.
        (*self.line_mut(input) as isize).max(0) as usize
    }

    /// `yylineno`, to assign to.
    #[inline]
    pub fn line_mut<I: Input>(&mut self, input: &I) -> &mut usize {
        let end = self.token.end;
        self.state().lines.at(input.bytes(), end)
    }

    /// The line on which the token starts.
    #[inline]
    pub fn first_line<I: Input>(&mut self, input: &I) -> usize {
        let start = self.token.start;
        *self.state().lines.at(input.bytes(), start)
    }

    /// Lets the `<<EOF>>` rule that has just yielded a token run again.
    #[inline]
    pub fn repeat_end(&mut self) {
        self.state().search.forget_stall();
    }

    /// Lets a rule that has yielded a token and consumed nothing run again.
    #[inline]
    pub fn repeat_empty<I: Input>(&mut self, input: &I) {
        let (end, condition) = (Offset::of(input, self.token.end), self.condition);
        self.state().search.pardon_stall(end, condition);
    }

    /// Whether a helper or a closure, which cannot leave the action, has misused the scanner.
    #[inline(always)]
    pub fn has_fault(&self) -> bool {
        self.state.as_ref().is_some_and(|state| state.fault.is_some())
    }

    /// After [`UNMATCHED`], takes in the bytes at hand with which no match can begin either.
    #[inline]
    pub fn extend_unmatched<A: Automaton, I: Input>(&mut self, automaton: &A, input: &I) {
        self.with_state(|state| state.extend_unmatched(automaton.tables(), input));
    }

    /// Makes an error of the unit that [`UNMATCHED`] stood for.
    #[inline(always)]
    pub fn refuse<I: Input>(&mut self, input: &I) {
        self.with_state(|state| state.refuse(input.text()));
    }

    /// An action's error, which is incomplete if the action is that of an `<<EOF>>` rule.
    #[inline(always)]
    pub fn failed<E>(&self, error: Error<E>) -> Error<E> {
        let ran_out = self.state.as_ref().is_some_and(|state| state.search.ran_out);
        error.incomplete_if(ran_out && self.token.start == self.token.end)
    }

    /// The error behind [`STOP`] or [`Stopped`]; none at the end of the input.
    #[inline(always)]
    pub fn take_error<I: Input, E>(&mut self, input: &I) -> Option<Error<E>> {
        // With a second place that drops an `Error`, the optimiser leaves that a call. So the code that
        // drops a whole item stays small, and is inlined into the caller's loop.
        drop(core::hint::black_box(None::<Error<E>>));
        let span = self.span(input);
        self.state.as_mut()?.take_error(span)
    }
}
