//! The stack of states and spans, and what actions may ask of it.

use alloc::vec;
use alloc::vec::Vec;

use super::Tables;
use crate::Span;

/// One symbol on the stack.
///
/// It holds the state *below* the symbol, and the top state is kept apart. So a reduction writes no
/// state, and the stack as it was before a run of reductions can still be read after an error.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) below: usize,
    pub(super) span: Span,
}

/// How an action left before its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exit {
    Error,
    Abort,
    Accept,
}

/// What an action asked for, beyond its result.
#[derive(Clone, Default)]
pub(super) struct Requests {
    pub(super) exit: Option<Exit>,
    pub(super) clear: bool,
    pub(super) span: Option<Span>,
}

/// The top of the stack, which the loop keeps in registers.
#[derive(Clone, Copy, Debug)]
pub struct Top {
    /// The number of symbols.
    pub(super) depth: usize,
    pub(super) state: usize,
}

/// The parser's stack, as actions see it.
#[derive(Clone)]
pub struct Stack {
    /// A frame for the start of input, one per symbol up to `depth`, and spare ones.
    pub(super) frames: Vec<Frame>,
    /// The number of symbols.
    pub(super) depth: usize,
    pub(super) state: usize,
    /// How many more tokens must be shifted before a syntax error is reported again.
    pub(super) quiet: u8,
    pub(super) requests: Option<Requests>,
    /// The terminal that has been read and not shifted, and the span of the last that was read.
    pub(super) lookahead: (Option<usize>, Span),
    /// `yynerrs`.
    pub errors: usize,
}

impl Stack {
    pub(super) fn new(state: usize) -> Self {
        let (frames, lookahead) = (vec![Frame::default()], (None, Span::default()));
        Stack { frames, depth: 0, state, quiet: 0, requests: None, lookahead, errors: 0 }
    }

    #[inline(always)]
    pub(super) fn top(&self) -> Top {
        Top { depth: self.depth, state: self.state }
    }

    /// The stack, brought up to date.
    #[inline(always)]
    pub fn at(&mut self, top: Top) -> &mut Self {
        (self.depth, self.state) = (top.depth, top.state);
        self
    }

    /// Puts `frame` above `depth` symbols, unless that passes `max_depth`.
    #[inline(always)]
    pub(super) fn put(&mut self, depth: usize, frame: Frame, max_depth: usize) -> bool {
        match self.frames.get_mut(depth + 1) {
            Some(place) => *place = frame,
            None => return self.grow(frame.below, frame.span, max_depth),
        }
        true
    }

    /// The frame comes in parts, which fit in registers. Whole, it would be built in memory on every
    /// shift, and copying it from there stalls the processor.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, below: usize, span: Span, max_depth: usize) -> bool {
        let (old, frame) = (self.frames.len(), Frame { below, span });
        self.frames.resize((old * 2).max(32).min(max_depth.saturating_add(1)), frame);
        self.frames.len() > old
    }

    /// Takes off `count` symbols whose values are gone already.
    pub(super) fn truncate(&mut self, count: usize) {
        if count > 0 {
            self.depth -= count;
            self.state = self.frames[self.depth + 1].below;
        }
    }

    /// Moves the empty symbols on top of `depth` up to a `token`, so that no rule starts before it does.
    #[inline]
    pub(super) fn tighten(&mut self, depth: usize, token: Span) {
        let is_empty = |span: Span| span.start == span.end;
        let frames = self.frames[1..=depth].iter_mut().rev();
        for frame in frames.take_while(|frame| is_empty(frame.span) && !is_empty(token)) {
            frame.span = Span::new(token.start, token.start);
        }
    }

    /// The state after the lowest `depth` symbols.
    pub(super) fn state_at(&self, depth: usize) -> usize {
        if depth == self.depth {
            self.state
        } else {
            self.frames[depth + 1].below
        }
    }

    /// `@n`: the span of the symbol that has `above` symbols above it.
    #[inline]
    pub fn span(&self, above: usize) -> Span {
        self.frames[self.depth.saturating_sub(above)].span
    }

    /// `@$`: the span of the top `length` symbols. Of none, it is empty and follows the last one.
    #[inline]
    pub fn whole(&self, length: usize) -> Span {
        let end = self.span(0).end;
        Span::new(if length == 0 { end } else { self.span(length - 1).start }, end)
    }

    /// How many of `symbols` are among those that have from `above.0` up to `above.1` symbols above them.
    pub fn count(&self, tables: &Tables<'_>, above: (usize, usize), symbols: &[usize]) -> usize {
        let symbol = |above: usize| tables.state_symbols.get(self.state_at(self.depth - above));
        (above.0..above.1).filter(|&above| symbols.contains(&symbol(above))).count()
    }

    fn request(&mut self) -> &mut Requests {
        self.requests.get_or_insert_with(Requests::default)
    }

    /// `@$ = span`.
    pub fn set_span(&mut self, span: Span) {
        self.request().span = Some(span);
    }

    /// `yyerrok`.
    pub fn errok(&mut self) {
        self.quiet = 0;
    }

    /// `YYRECOVERING()`.
    pub fn recovering(&self) -> bool {
        self.quiet > 0
    }

    /// `yychar`.
    pub fn lookahead<'t>(&self, tables: &Tables<'t>) -> Option<&'t str> {
        Some(tables.names.get(self.lookahead.0?))
    }

    /// `yylloc`.
    pub fn last_read(&self) -> Span {
        self.lookahead.1
    }

    /// `yyclearin`.
    pub fn clearin(&mut self) {
        self.lookahead.0 = None;
        self.request().clear = true;
    }

    /// `YYERROR`; the action returns this.
    pub fn error<E>(&mut self) -> Result<(), E> {
        self.leave(Exit::Error)
    }

    /// `YYABORT`; the action returns this.
    pub fn abort<E>(&mut self) -> Result<(), E> {
        self.leave(Exit::Abort)
    }

    /// `YYACCEPT`; the action returns this, after pushing the result.
    pub fn accept<E>(&mut self) -> Result<(), E> {
        self.leave(Exit::Accept)
    }

    fn leave<E>(&mut self, exit: Exit) -> Result<(), E> {
        self.request().exit = Some(exit);
        Ok(())
    }
}
