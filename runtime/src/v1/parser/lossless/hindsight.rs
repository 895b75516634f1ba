//! Finds a token that is missing some way before the error that it causes.
//!
//! Without its `}`, a function takes in the head of the next, and so each later one is an error too.
//! Repair cannot reach back, since actions may have run. For a tree none has.

use alloc::vec::Vec;

use super::super::shadow::{Outcome, Shadow};
use super::super::{Tables, END};
use super::{Item, Role};
use crate::Span;

/// How many tokens before the first error are tried.
const REACH: usize = 200;
/// How many tokens must shift from the second error on.
const PROOF: usize = 3;
/// The most parser actions for the search, beside a few for each token.
const BUDGET: usize = 300_000;

/// A token, and its place among `items`, with which they parse beyond a second error at the offset `goal`.
#[inline]
pub(super) fn missing_token(
    tables: &Tables<'_>,
    entry: usize,
    items: &[Item],
    goal: usize,
) -> Option<(usize, Item)> {
    let tokens: Vec<usize> = (0..items.len()).filter(|&index| items[index].is_token()).collect();
    let terminal = |at: usize| tokens.get(at).map_or(END, |&index| items[index].terminal as usize);
    // Where parsing stops short of `end`, if it does.
    let run = |shadow: &mut Shadow, start: usize, end: usize, steps: &mut usize| {
        let mut outcomes =
            (start..end).map(|at| (at, shadow.advance(tables, &[], Some(terminal(at)), steps)));
        let (at, outcome) = outcomes.find(|(_, outcome)| *outcome != Outcome::Shifted)?;
        Some(at).filter(|_| outcome == Outcome::Rejected)
    };
    let error = run(&mut Shadow::new(0, entry), 0, tokens.len(), &mut 0)?;
    let goal = tokens.partition_point(|&index| items[index].span.start < goal).max(error) + PROOF;
    let (first, mut shadow) = (error.saturating_sub(REACH).max(1), Shadow::new(0, entry));
    run(&mut shadow, 0, first, &mut 0);
    let (mut found, mut trial, mut steps) = (None, Shadow::default(), 0);
    for at in first..=error {
        for missing in (0..tables.terminals).filter(|&one| tables.insertable.get(one) == 1) {
            if steps > BUDGET + 32 * tokens.len() {
                return found;
            }
            trial.copy(&shadow);
            steps += shadow.depth() / 16;
            if trial.advance(tables, &[], Some(missing), &mut steps) == Outcome::Shifted
                && run(&mut trial, at, goal, &mut steps).is_none()
            {
                let (before, terminal) = (tokens[at - 1], missing as u32);
                let span = Span::new(items[before].span.end, items[before].span.end);
                // The last place is the one that changes least.
                found = Some((before + 1, Item { span, terminal, role: Role::Missing }));
                break;
            }
        }
        run(&mut shadow, at, at + 1, &mut 0);
    }
    found
}
