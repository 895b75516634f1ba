//! Tells whether a conflict is still there in the parser of a stronger construction.

use std::collections::HashMap;

use ryacc_support::Listed;

use crate::automaton::{State, StateId};
use crate::grammar::{ItemId, RuleId};
use crate::resolve::{Conflict, Resolved};

/// A second parser of one grammar. A state is known across the two by its kernel.
pub struct Stronger {
    resolved: Resolved,
    /// By state of the first parser: its kernel's position in `twins`.
    kernels: Vec<usize>,
    /// By kernel: the states of the second parser that have it, and have a conflict.
    twins: Vec<Vec<StateId>>,
}

impl Stronger {
    pub fn new(first: &Resolved, resolved: Resolved) -> Self {
        let mut numbers: HashMap<&[ItemId], usize> = HashMap::new();
        let kernels = (first.rows.iter().enumerate())
            .map(|(index, row)| *numbers.entry(&row.state.kernel).or_insert(index))
            .listed();
        let mut twins = vec![Vec::new(); first.rows.len()];
        for run in resolved.conflicts.chunk_by(|one, other| one.state == other.state) {
            if let Some(&number) = numbers.get(&resolved.row(run[0].state).state.kernel[..]) {
                twins[number].push(run[0].state);
            }
        }
        Stronger { resolved, kernels, twins }
    }

    /// Whether some state has both actions of `conflict`, which is one of the first parser's.
    pub fn has(&self, conflict: Conflict) -> bool {
        let reduces = |state: &State, rule: RuleId| {
            let found = state.reductions.binary_search_by_key(&rule, |reduction| reduction.rule);
            found.is_ok_and(|index| {
                state.reductions[index].lookaheads.contains(conflict.token.index())
            })
        };
        self.twins[self.kernels[conflict.state.index()]].iter().any(|&twin| {
            let state = &self.resolved.row(twin).state;
            let has_rival = match conflict.rival {
                Some(rival) => reduces(state, rival),
                None => state.target(conflict.token).is_some(),
            };
            has_rival && reduces(state, conflict.rule)
        })
    }
}
