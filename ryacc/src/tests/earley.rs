//! Earley's recogniser, which knows nothing of LR.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, ItemId, SymbolId};

/// Nothing if `input` is a sentence; otherwise where it stops being the start of one, and each token
/// that could come there.
pub fn first_error(grammar: &Grammar, input: &[SymbolId]) -> Option<(usize, BTreeSet<SymbolId>)> {
    let mut chart: Vec<BTreeSet<(ItemId, usize)>> = vec![[(ItemId(0), 0)].into()];
    let advanced = |set: &BTreeSet<(ItemId, usize)>, symbol: SymbolId| -> BTreeSet<_> {
        set.iter()
            .filter(|(item, _)| grammar.item(*item).next == Some(symbol))
            .map(|(item, from)| (ItemId(item.0 + 1), *from))
            .collect()
    };
    for (at, &token) in input.iter().chain([&SymbolId::END]).enumerate() {
        let mut size = 0;
        while std::mem::replace(&mut size, chart[at].len()) != chart[at].len() {
            for (item, from) in chart[at].clone() {
                let more = match grammar.item(item).next {
                    Some(next) => grammar
                        .rules_of(next)
                        .iter()
                        .map(|&rule| (grammar.rule(rule).first_item, at))
                        .collect(),
                    None => advanced(&chart[from], grammar.rule(grammar.item(item).rule).head),
                };
                chart[at].extend(more);
            }
        }
        chart.push(advanced(&chart[at], token));
        if chart[at + 1].is_empty() {
            return Some((
                at,
                chart[at]
                    .iter()
                    .filter_map(|(item, _)| grammar.item(*item).next)
                    .filter(|&next| grammar.is_terminal(next))
                    .collect(),
            ));
        }
    }
    None
}
