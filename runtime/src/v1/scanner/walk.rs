//! The plain walk: runs the DFA until it is stuck, with no record of where it last accepted.

use super::numbers::Rule;
use super::tables::{Automaton, Cut, DEAD};

/// The rule and the end of the match that is in `state` at `at`, if the DFA stops in a state that accepts
/// all that it has read. Unless the input `is_whole`, it must stop before the end of `bytes`.
#[inline(never)]
pub(super) fn walk<A: Automaton>(
    automaton: &A,
    mut state: usize,
    bytes: &[u8],
    mut at: usize,
    is_whole: bool,
) -> Option<(Rule, usize)> {
    let tables = automaton.tables();
    while at < bytes.len() {
        let next = tables.next(state, bytes[at]);
        if next == DEAD {
            break;
        }
        at += 1;
        if next == state {
            if let Some(run) = tables.runs.get((tables.loops[state] as usize).wrapping_sub(1)) {
                at = run.end(bytes, at);
            }
        }
        state = next;
    }
    let rule = tables.accept(state).filter(|_| is_whole || at < bytes.len())?;
    (tables.cut(rule) == Cut::Whole).then_some((rule, at))
}
