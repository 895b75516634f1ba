//! The tables that a GLR parser has beside the ordinary ones.

use std::collections::HashMap;

use ryacc_runtime::__v1::parser::Tables;
use ryacc_runtime::__v1::parser::glr::Splits;
use ryacc_support::{Listed, Order};

use super::handling::OwnedLists;
use super::{Array, Encoder, Storage, dense};
use crate::Analysis;
use crate::grammar::SymbolId;
use crate::resolve::{Conflict, Resolved};

const DEFAULT_MAX_FOREST: usize = 20_000_000;

/// The arrays that a [`Splits`] borrows.
pub struct OwnedSplits {
    /// Absent if the ordinary tables have no short cuts.
    exact: Option<Storage>,
    forks: OwnedLists,
    preferences: Array,
    mergers: Array,
    is_context_free: bool,
    max_forest: usize,
}

/// The states with each token refused that splits the parser.
pub(super) fn without_forks(resolved: &Resolved) -> Resolved {
    let mut plain = resolved.clone();
    for &Conflict { state, token, .. } in resolved.forks() {
        let row = &mut plain.rows[state.index()];
        row.state.shifts.retain(|(shifted, _)| *shifted != token);
        row.errors.extend((row.errors.last() != Some(&token)).then_some(token));
    }
    plain
}

impl OwnedSplits {
    pub(super) fn new(
        Analysis { grammar, resolved, .. }: &Analysis,
        encoder: &Encoder<'_>,
        has_short_cuts: bool,
    ) -> Self {
        let mut forks: Vec<Vec<usize>> = vec![Vec::new(); encoder.order.len()];
        for &Conflict { state, token, .. } in resolved.forks() {
            let (row, list) = (resolved.row(state), &mut forks[encoder.numbers[state.index()]]);
            if list.len() < 2 || SymbolId::new(list[list.len() - 2]) != token {
                if let Some(target) = row.state.target(token) {
                    list.extend([token.index(), encoder.shift(token, target)]);
                }
                for rule in row.rules_on(token) {
                    list.extend([token.index(), encoder.reduce(Some(rule))]);
                }
            }
        }
        let dprecs = grammar
            .rules
            .iter()
            .map(|rule| rule.settlement.dprec.as_ref().map_or(0, |(number, _)| *number))
            .listed();
        let mut ranks = [&dprecs[..], &[0]].concat();
        ranks.order();
        ranks.dedup();
        let (mut functions, mut mergers) = (HashMap::<String, usize>::new(), Vec::new());
        for rule in &grammar.rules {
            let next = functions.len() + 1;
            mergers.push(
                rule.settlement
                    .merger()
                    .map_or(0, |name| *functions.entry(name.to_owned()).or_insert(next)),
            );
        }
        OwnedSplits {
            exact: has_short_cuts.then(|| Storage::Dense(dense::arrays(encoder, &[]))),
            forks: OwnedLists::new(forks.into_iter()),
            preferences: Array::new(
                dprecs.iter().map(|dprec| ranks.partition_point(|rank| rank < dprec)),
            ),
            mergers: Array::new(mergers),
            is_context_free: resolved.rows.iter().all(|row| row.decisions.is_empty()),
            max_forest: grammar.settings.max_forest.unwrap_or(DEFAULT_MAX_FOREST),
        }
    }

    pub fn has_own_layout(&self) -> bool {
        self.exact.is_some()
    }

    pub fn view<'t>(&'t self, tables: &Tables<'t>) -> Splits<'t> {
        Splits {
            exact: Splits::laid_out(
                tables,
                self.exact.as_ref().map_or(tables.layout, Storage::view),
            ),
            forks: self.forks.view(),
            preferences: self.preferences.view(),
            mergers: self.mergers.view(),
            is_context_free: self.is_context_free,
            max_forest: self.max_forest,
        }
    }
}
