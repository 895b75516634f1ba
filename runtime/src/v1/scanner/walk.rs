//! The plain walk: runs the DFA until it is stuck, with no record of where it last accepted.

use super::tables::{Automaton, Cut, Tables, DEAD};

/// The code and the end of the match that begins at `at`. The code is 0 unless the DFA gets stuck in
/// a state that accepts all that it has read.
#[inline(never)]
pub(super) fn walk<A: Automaton>(
    automaton: &A,
    state: usize,
    bytes: &[u8],
    at: usize,
) -> (u32, usize) {
    until_stuck(automaton.tables(), state, bytes, at).unwrap_or((0, at))
}

#[inline(always)]
fn until_stuck(
    tables: &Tables<'_>,
    mut state: usize,
    bytes: &[u8],
    mut at: usize,
) -> Option<(u32, usize)> {
    loop {
        let next = tables.next(state, *bytes.get(at)?);
        if next == DEAD {
            break;
        }
        at += 1;
        if next == state {
            if let Some(run) = tables.runs.get((tables.loops[state] as usize).wrapping_sub(1)) {
                at = run.end(bytes, at)?;
            }
        }
        state = next;
    }
    let rule = tables.accept(state);
    (rule != 0 && tables.cut(rule) == Cut::Whole).then_some((tables.code(rule), at))
}
