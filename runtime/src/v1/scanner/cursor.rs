//! A scanner's place in its input, the step to the next match, and what actions can do to both.
//!
//! What changes with every token is kept apart from the boxed [`State`], and its address is never
//! passed on. So the optimiser can hold it in registers.

use alloc::boxed::Box;
use core::borrow::Borrow;
use core::ops::Range;

use super::input::{Input, Text};
use super::quick::{self, Context, Extent};
use super::state::State;
use super::tables::Automaton;
use crate::{Error, Span};

/// In place of a code: one unit that no rule matches.
pub const UNMATCHED: u32 = 0;
/// The code of the rules whose actions are empty.
pub const SKIPPED: u32 = 1;
/// In place of a code: the input has ended, or [`Cursor::take_error`] has an error.
pub const STOP: u32 = u32::MAX;

/// Set in an offset when the next match needs the careful search. It puts the offset beyond any
/// text, so the quick ways give up with no test of their own.
const DETOUR: usize = 1 << (usize::BITS - 1);

/// Set in a place when the scanner may not be where the list of tokens found ahead expects it.
const ASTRAY: usize = DETOUR;

/// An action cannot go on; [`Cursor::take_error`] says why.
#[derive(Debug)]
pub struct Stopped;

/// The state of a scanner, apart from its input, so that an action can change one while `yytext`
/// borrows the other.
#[derive(Debug, Default)]
pub struct Cursor {
    token: Extent,
    condition: usize,
    /// Which of the tokens found ahead comes next; perhaps with [`ASTRAY`] set.
    place: usize,
    state: Box<State>,
}

impl Cursor {
    /// Moves over the next match and returns its code, [`UNMATCHED`] or [`STOP`]. It may pass over
    /// matches whose code is [`SKIPPED`].
    #[inline(always)]
    pub fn next_match<A: Automaton, I: Input>(&mut self, automaton: &A, input: &mut I) -> u32 {
        let tables = automaton.tables();
        let condition = if tables.conditions == 1 { 0 } else { self.condition };
        if tables.sweep.is_some() {
            match self.take_found() {
                UNMATCHED => self.place |= ASTRAY,
                code => return code,
            }
            // Under `DETOUR`, the offset is negative.
            if condition == 0 && self.token.next as isize >= self.state.ahead.resume as isize {
                match self.rejoin(automaton, input) {
                    UNMATCHED => self.place |= ASTRAY,
                    code => return code,
                }
            }
        }
        if tables.runners_up.is_none() {
            let at_line_start = tables.anchors && self.at_line_start(input);
            let context = Context { condition, at_line_start };
            let code = if tables.sweep.is_some() {
                let mut token = self.token;
                let code = quick::advance_apart(automaton, context, input.bytes(), &mut token);
                self.token = token;
                code
            } else {
                quick::advance(automaton, context, input.bytes(), &mut self.token)
            };
            if code != UNMATCHED {
                return code;
            }
        }
        self.with_state(|state| input.lend(|input| state.careful_code(automaton, input)))
    }

    /// Moves over the next token in the list of those found ahead, or gives [`UNMATCHED`].
    #[inline(always)]
    fn take_found(&mut self) -> u32 {
        let ahead = &self.state.ahead;
        let Some(found) = ahead.found.get(self.place).filter(|found| found.code != UNMATCHED)
        else {
            return UNMATCHED;
        };
        self.token = Extent::new(
            ahead.origin + usize::from(found.start),
            ahead.origin + usize::from(found.end),
        );
        self.place += 1;
        found.code
    }

    /// The same for a scanner that has left the list, or come to its end.
    #[inline(always)]
    fn rejoin<A: Automaton, I: Input>(&mut self, automaton: &A, input: &I) -> u32 {
        let ahead = &mut self.state.ahead;
        self.place = ahead.seek(automaton, input.bytes(), self.token.next, self.place & !ASTRAY);
        if ahead.resume == self.token.next {
            self.take_found()
        } else {
            UNMATCHED
        }
    }

    /// Lets the state act on the current token.
    #[inline(always)]
    pub(super) fn with_state<R>(&mut self, act: impl FnOnce(&mut State) -> R) -> R {
        let state = &mut *self.state;
        (state.start, state.end, state.condition) =
            (self.token.start, self.token.end, self.condition);
        let result = act(state);
        self.place |= ASTRAY;
        self.token = Extent::new(state.start, state.end);
        self.token.next |= if state.detour { DETOUR } else { 0 };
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
        Span::new(input.base() + self.token.start, input.base() + self.token.end)
    }

    /// `yytext`.
    #[inline(always)]
    pub fn text<'a, I: Input>(&self, input: &'a I) -> &'a I::Text {
        &input.text()[self.range()]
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
        if condition != 0 {
            self.place |= ASTRAY;
        }
    }

    /// `BEGIN`, in a scanner with so many `conditions`.
    #[inline]
    pub fn begin(&mut self, condition: usize, conditions: usize) -> Result<(), Stopped> {
        if condition >= conditions {
            return Err(self.state.misuse("there is no start condition with this number"));
        }
        self.enter(condition);
        Ok(())
    }

    /// `yy_push_state`.
    #[inline]
    pub fn push_state(&mut self, condition: usize, conditions: usize) -> Result<(), Stopped> {
        let outer = self.condition;
        self.begin(condition, conditions)?;
        self.state.stack.push(outer);
        Ok(())
    }

    /// `yy_pop_state`.
    #[inline]
    pub fn pop_state(&mut self) -> Result<(), Stopped> {
        let outer = self.top_state()?;
        self.enter(outer);
        self.state.stack.pop();
        Ok(())
    }

    /// `yy_top_state`.
    #[inline]
    pub fn top_state(&mut self) -> Result<usize, Stopped> {
        let top = self.state.stack.last().copied();
        top.ok_or_else(|| self.state.misuse("the stack of start conditions is empty"))
    }

    /// `yyless`: keeps `len` bytes of `text`, which is `yytext`, and returns them.
    #[inline]
    pub fn less<'a, T: Text + ?Sized>(
        &mut self,
        text: &'a T,
        len: usize,
    ) -> Result<&'a T, Stopped> {
        let Some(kept) = text.prefix(len) else {
            return Err(self.state.misuse(match len > text.as_ref().len() {
                true => "yyless asks to keep more than was matched",
                false => "yyless would cut a character in two",
            }));
        };
        self.token.end = self.token.start + len;
        self.token.next = (self.token.next & DETOUR) | self.token.end;
        self.place |= ASTRAY;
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
        self.state.search.rejected = true;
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
        self.token.end += len;
        self.token.next += len;
        self.place |= ASTRAY;
        Some(unit)
    }

    /// `YY_AT_BOL`.
    #[inline(always)]
    pub fn at_line_start<I: Input>(&self, input: &I) -> bool {
        self.state.line_starts_at(input, self.token.end)
    }

    /// `yy_set_bol`.
    #[inline]
    pub fn set_line_start<I: Input>(&mut self, input: &I, value: bool) {
        self.state.line_start = (input.base() + self.token.end, value);
    }

    /// `yylineno`.
    #[inline]
    pub fn count_lines<I: Input>(&mut self, input: &I) -> usize {
        *self.line_mut(input)
    }

    /// `yylineno`, to assign to.
    #[inline]
    pub fn line_mut<I: Input>(&mut self, input: &I) -> &mut usize {
        self.state.lines.at(input.bytes(), self.token.end)
    }

    /// The line on which the token starts.
    #[inline]
    pub fn first_line<I: Input>(&mut self, input: &I) -> usize {
        *self.state.lines.at(input.bytes(), self.token.start)
    }

    /// Lets the `<<EOF>>` rule that has just yielded a token run again.
    #[inline]
    pub fn repeat_end(&mut self) {
        self.state.search.forget_stall();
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

    /// The error behind [`STOP`] or [`Stopped`]; none at the end of the input.
    #[inline(always)]
    pub fn take_error<I: Input, E>(&mut self, input: &I) -> Option<Error<E>> {
        let span = self.span(input);
        self.state.take_error(span)
    }
}
