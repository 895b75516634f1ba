//! One match by the quick ways: a shortcut, or else the plain walk.

use super::input::Input;
use super::numbers::{Code, UNMATCHED};
use super::shortcut::{Progress, Site};
use super::tables::Automaton;
use super::walk::walk;

/// The current token, by its places in the text at hand.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) start: usize,
    pub(super) end: usize,
}

/// What decides the state that a match begins in.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) condition: usize,
    pub(super) at_line_start: bool,
}

/// Moves `token` on to the next match and returns its code, unless that needs the careful search.
/// Then the token is empty, and where that search begins.
#[inline(always)]
pub(super) fn advance<A: Automaton, I: Input>(
    automaton: &A,
    Context { condition, at_line_start }: Context,
    input: &I,
    token: &mut Extent,
) -> Option<Code> {
    let (tables, bytes) = (automaton.tables(), input.bytes());
    let row = condition * (1 + usize::from(tables.anchors)) + usize::from(at_line_start);
    let mut progress = Progress { token: Extent { start: token.end, end: token.end }, state: None };
    let code = automaton.shortcuts(row, Site { bytes, progress: &mut progress, found: token });
    if code != UNMATCHED {
        return Some(Code(code));
    }
    let start = progress.token.start;
    let (state, at) = match progress.state {
        Some(state) => (state, progress.token.end),
        None => (tables.start(condition, at_line_start, false), start),
    };
    let found = walk(automaton, state, bytes, at, input.is_whole());
    *token = Extent { start, end: found.map_or(start, |(_, end)| end) };
    found.map(|(rule, _)| tables.code(rule))
}
