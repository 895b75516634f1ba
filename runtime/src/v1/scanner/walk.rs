//! The plain walk: runs the DFA until it is stuck, with no record of where it last accepted.

use super::tables::{Automaton, Cut, Match, DEAD};

/// The match at the start of `rest`, if the DFA gets stuck there in a state that accepts all it read.
#[inline(never)]
pub(super) fn walk<A: Automaton>(automaton: &A, mut state: usize, rest: &[u8]) -> Option<Match> {
    let tables = automaton.tables();
    let mut len = 0;
    loop {
        let next = tables.next(state, *rest.get(len)?);
        if next == DEAD {
            break;
        }
        len += 1;
        if next == state {
            if let Some(run) = tables.runs.get((tables.loops[state] as usize).wrapping_sub(1)) {
                len = run.end(rest, len)?;
            }
        }
        state = next;
    }
    let rule = tables.accept(state);
    (rule != 0 && tables.cut(rule) == Cut::Whole).then_some(Match { rule, len })
}
