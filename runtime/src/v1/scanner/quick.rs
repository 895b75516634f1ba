//! One match by the quick ways: a shortcut, or else the plain walk.

use super::cursor::{SKIPPED, UNMATCHED};
use super::shortcut::Site;
use super::tables::Automaton;
use super::walk::walk;

/// The current token, by offsets in the text at hand.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extent {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where the quick ways go on: `end`, or an offset beyond any text, at which they give up.
    pub(super) next: usize,
}

impl Extent {
    #[inline(always)]
    pub(super) fn new(start: usize, end: usize) -> Self {
        Extent { start, end, next: end }
    }
}

/// What decides the state that a match begins in.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) condition: usize,
    pub(super) at_line_start: bool,
}

/// Moves `token` on to the next match and returns its code, or returns [`UNMATCHED`].
#[inline(always)]
pub(super) fn advance<A: Automaton>(
    automaton: &A,
    context: Context,
    bytes: &[u8],
    token: &mut Extent,
) -> u32 {
    let tables = automaton.tables();
    let condition = if tables.conditions == 1 { 0 } else { context.condition };
    let at_line_start = tables.anchors && context.at_line_start;
    if let Some(site) = Site::new(bytes, token) {
        let row = condition * (1 + usize::from(tables.anchors)) + usize::from(at_line_start);
        match automaton.shortcut(tables.entries[row * 256 + site.first() as usize], site) {
            UNMATCHED => {}
            code => return code,
        }
    }
    let (code, end) =
        walk(automaton, tables.start(condition, at_line_start, false), bytes, token.next);
    if code != UNMATCHED {
        *token = Extent::new(token.next, end);
    }
    code
}

/// The same as a call, for a scanner that sweeps. Were it inlined, the optimiser would join each
/// shortcut to its action, and no longer make a table of the actions.
#[inline(never)]
pub(super) fn advance_apart<A: Automaton>(
    automaton: &A,
    context: Context,
    bytes: &[u8],
    token: &mut Extent,
) -> u32 {
    loop {
        match advance(automaton, context, bytes, token) {
            SKIPPED if !automaton.tables().anchors => {}
            code => return code,
        }
    }
}
