//! One match by the quick ways: a shortcut, or else the plain walk.

use super::input::Input;
use super::numbers::{Code, UNMATCHED};
use super::shortcut::Site;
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
#[inline(always)]
pub(super) fn advance<A: Automaton, I: Input>(
    automaton: &A,
    Context { condition, at_line_start }: Context,
    input: &I,
    token: &mut Extent,
) -> Option<Code> {
    let (tables, bytes, start) = (automaton.tables(), input.bytes(), token.end);
    let row = condition * (1 + usize::from(tables.anchors)) + usize::from(at_line_start);
    let entry = tables.entries[row * 256 + *bytes.get(start)? as usize];
    match automaton.shortcut(entry, Site { bytes, token }) {
        UNMATCHED => {}
        code => return Some(Code(code)),
    }
    let state = tables.start(condition, at_line_start, false);
    let (rule, end) = walk(automaton, state, bytes, start, input.is_whole())?;
    *token = Extent { start, end };
    Some(tables.code(rule))
}
