//! The plain walk: runs the DFA until it is stuck, with no record of where it last accepted.

use super::numbers::Rule;
use super::tables::{Automaton, Cut, Tables, DEAD};

/// In UTF-8, the least byte that begins a character of several.
const LEAD_BYTE: u8 = 0xc0;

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
    while let Some(&byte) = bytes.get(at) {
        if byte >= LEAD_BYTE {
            let end = pass_wide(tables, state, bytes, at);
            if end > at {
                at = end;
                continue;
            }
        }
        let next = tables.next(state, byte);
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

/// Passes over characters of two or three bytes that lead from `state` back to it, as the letters
/// of a name do. Each starts from the same state, so it need not wait for the one before.
#[inline(always)]
fn pass_wide(tables: &Tables<'_>, state: usize, bytes: &[u8], mut at: usize) -> usize {
    while let Some(&[first @ LEAD_BYTE..=u8::MAX, second, third]) = bytes.get(at..at + 3) {
        match tables.next(tables.next(state, first), second) {
            after_two if after_two == state => at += 2,
            after_two if tables.next(after_two, third) == state => at += 3,
            _ => break,
        }
    }
    at
}
