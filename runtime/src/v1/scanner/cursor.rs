//! A scanner's place in its input, the step to the next match, and what actions can do to both.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;

use super::careful::Search;
use super::input::{Fault, Input, Text};
use super::tables::{Automaton, Tables};
use super::walk::walk;
use crate::{Error, ErrorKind, Span};

/// In place of a rule: one unit that no rule matches.
pub const UNMATCHED: u32 = 0;
/// In place of a rule: the input has ended, or [`Cursor::take_error`] has an error.
pub const STOP: u32 = u32::MAX;

/// An action cannot go on; [`Cursor::take_error`] says why.
#[derive(Debug)]
pub struct Stopped;

/// The state of a scanner, apart from its input, so that an action can change one while `yytext`
/// borrows the other.
#[derive(Debug)]
pub struct Cursor {
    /// Where the current token starts in the text at hand.
    pub(super) start: usize,
    /// Where it ends, and the next match begins.
    pub(super) end: usize,
    pub(super) condition: usize,
    pub(super) stack: Vec<usize>,
    /// Whether the next match needs the careful search.
    pub(super) detour: bool,
    /// `yylineno`, as of the last [`Cursor::count_lines`].
    pub(super) line: usize,
    /// How much of the text at hand `line` covers.
    pub(super) counted: usize,
    /// An offset where the byte before does not tell whether a line starts, and whether one does.
    pub(super) line_start: (usize, bool),
    pub(super) fault: Option<Fault>,
    pub(super) search: Search,
}

impl Default for Cursor {
    fn default() -> Self {
        Cursor {
            start: 0,
            end: 0,
            condition: 0,
            stack: Vec::new(),
            detour: false,
            line: 1,
            counted: 0,
            line_start: (0, true),
            fault: None,
            search: Search::default(),
        }
    }
}

impl Cursor {
    /// Moves over the next match and returns its rule, [`UNMATCHED`] or [`STOP`].
    #[inline(always)]
    pub fn next_match<A: Automaton, I: Input>(&mut self, automaton: &A, input: &mut I) -> u32 {
        let tables = automaton.tables();
        if tables.runners_up.is_none() && !((tables.overshoots || tables.detours) && self.detour) {
            let at = self.end;
            let condition = if tables.conditions == 1 { 0 } else { self.condition };
            let at_line_start = tables.anchors && self.line_starts_at(input, at);
            let rest = input.bytes().get(at..).unwrap_or_default();
            let mut found = None;
            if let Some(window) = rest.first_chunk() {
                let row =
                    condition * (1 + usize::from(tables.anchors)) + usize::from(at_line_start);
                let first: &super::Window = window;
                found =
                    automaton.shortcut(tables.entries[row * 256 + first[0] as usize], window, rest);
            }
            if found.is_none() {
                found = walk(automaton, tables.start(condition, at_line_start, false), rest);
            }
            if let Some(found) = found {
                self.start = at;
                self.end = at + found.len;
                return found.rule;
            }
        }
        self.careful_match(automaton, input)
    }

    /// The place of the current token in the text at hand.
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The place of the current token in the whole input.
    #[inline(always)]
    pub fn span<I: Input>(&self, input: &I) -> Span {
        Span::new(input.base() + self.start, input.base() + self.end)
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
        let first = input.text().unit_at(self.start).filter(|_| self.start < self.end);
        first.map_or('\0', |(unit, _)| I::Text::to_char(unit))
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
            return Err(self.misuse("there is no start condition with this number"));
        }
        self.condition = condition;
        Ok(())
    }

    /// `yy_push_state`.
    pub fn push_state(&mut self, condition: usize, conditions: usize) -> Result<(), Stopped> {
        let outer = self.condition;
        self.begin(condition, conditions)?;
        self.stack.push(outer);
        Ok(())
    }

    /// `yy_pop_state`.
    pub fn pop_state(&mut self) -> Result<(), Stopped> {
        self.condition = self.top_state()?;
        self.stack.pop();
        Ok(())
    }

    /// `yy_top_state`.
    pub fn top_state(&mut self) -> Result<usize, Stopped> {
        self.stack
            .last()
            .copied()
            .ok_or_else(|| self.misuse("the stack of start conditions is empty"))
    }

    /// `yyless`: keeps `len` bytes of `text`, which is `yytext`, and returns them.
    #[inline]
    pub fn less<'a, T: Text + ?Sized>(
        &mut self,
        text: &'a T,
        len: usize,
    ) -> Result<&'a T, Stopped> {
        match text.prefix(len) {
            Some(kept) => {
                self.end = self.start + len;
                Ok(kept)
            }
            None if len > text.as_ref().len() => {
                Err(self.misuse("yyless asks to keep more than was matched"))
            }
            None => Err(self.misuse("yyless would cut a character in two")),
        }
    }

    /// `yymore`.
    pub fn more(&mut self) {
        self.search.more = true;
        self.detour = true;
    }

    /// `REJECT`.
    pub fn reject(&mut self) {
        self.search.rejected = true;
    }

    /// `yyterminate`.
    pub fn terminate(&mut self) {
        self.search.finished = true;
        self.detour = true;
    }

    /// `yyinput`: the next unit becomes part of the token's span.
    pub fn input<A: Automaton, I: Input>(
        &mut self,
        automaton: &A,
        input: &mut I,
    ) -> Option<<I::Text as Text>::Unit> {
        if self.end == input.bytes().len() {
            self.refill(automaton.tables(), input);
        }
        let (unit, len) = input.text().unit_at(self.end)?;
        self.end += len;
        Some(unit)
    }

    /// `YY_AT_BOL`.
    pub fn at_line_start<I: Input>(&self, input: &I) -> bool {
        self.line_starts_at(input, self.end)
    }

    /// `yy_set_bol`.
    pub fn set_line_start<I: Input>(&mut self, input: &I, value: bool) {
        self.line_start = (input.base() + self.end, value);
    }

    #[inline(always)]
    pub(super) fn line_starts_at<I: Input>(&self, input: &I, at: usize) -> bool {
        match self.line_start {
            (offset, value) if offset == input.base() + at => value,
            _ => input.bytes().get(at.wrapping_sub(1)) == Some(&b'\n'),
        }
    }

    /// Brings `line` up to the end of the token, and returns it. Lines are counted only when
    /// someone asks, which costs other tokens nothing.
    #[inline]
    pub fn count_lines<I: Input>(&mut self, input: &I) -> usize {
        self.line = if self.counted <= self.end {
            self.line.wrapping_add(newlines(&input.bytes()[self.counted..self.end]))
        } else {
            self.line.wrapping_sub(newlines(&input.bytes()[self.end..self.counted]))
        };
        self.counted = self.end;
        self.line
    }

    /// `yylineno`, to assign to.
    pub fn line_mut<I: Input>(&mut self, input: &I) -> &mut usize {
        self.count_lines(input);
        &mut self.line
    }

    /// The line on which the token starts.
    pub fn first_line<I: Input>(&mut self, input: &I) -> usize {
        self.count_lines(input).wrapping_sub(newlines(&input.bytes()[self.range()]))
    }

    /// Reads more, and tells whether any came. What lies before the token is dropped once it is
    /// half of the text, so that no byte is moved often.
    pub(super) fn refill<I: Input>(&mut self, tables: &Tables<'_>, input: &mut I) -> bool {
        let spent = self.start;
        if input.is_open() && spent > 0 && 2 * spent >= input.bytes().len() {
            if tables.counts_lines {
                self.count_lines(input);
                self.counted -= spent;
            }
            if self.line_start.0 < input.base() + spent {
                self.line_start = (input.base() + spent, self.line_starts_at(input, spent));
            }
            input.discard(spent);
            self.start = 0;
            self.end -= spent;
        }
        input.fill()
    }

    /// Makes an error of the unit that [`UNMATCHED`] stood for.
    #[cold]
    pub fn refuse<I: Input>(&mut self, input: &I) {
        // After `yymore`, the token begins before that unit.
        let text = input.text();
        let last = (self.start..self.end).rev().find_map(|at| text.unit_at(at));
        if let Some((unit, len)) = last {
            self.start = self.end - len;
            self.fail(I::Text::unmatched(unit));
        }
    }

    #[cold]
    fn misuse(&mut self, message: &'static str) -> Stopped {
        self.fail(ErrorKind::Misuse(message))
    }

    /// Notes an error whose span is that of the token.
    pub(super) fn fail(&mut self, kind: ErrorKind<core::convert::Infallible>) -> Stopped {
        self.fault = Some(Error::new(Span::new(usize::MAX, usize::MAX), kind));
        Stopped
    }

    /// The error behind [`STOP`] or [`Stopped`]; none at the end of the input.
    #[cold]
    pub fn take_error<I: Input, E>(&mut self, input: &I) -> Option<Error<E>> {
        let fault = self.fault.take()?.map(|never| match never {});
        let span = if fault.span().start == usize::MAX { self.span(input) } else { fault.span() };
        Some(Error::new(span, fault.into_kind()))
    }
}

#[inline]
fn newlines(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}
