//! What can lie on the stack below a rule, for actions that use `$0`, `$-1` and so on.

use std::collections::HashMap;

use ryacc_support::{Listed, Order};

use super::{ActionCode, Kind, Scope};
use crate::Analysis;
use crate::automaton::{self, StateId};
use crate::grammar::{Origin, SymbolId};

pub struct Contexts {
    /// By the head of a rule, then by depth: each symbol that can be there. `None` is the bottom.
    below: HashMap<SymbolId, Vec<Vec<Option<SymbolId>>>>,
}

impl Contexts {
    pub fn new(analysis: &Analysis, actions: &[Option<ActionCode>]) -> Contexts {
        let (grammar, resolved) = (analysis.grammar.as_written(), &analysis.resolved);
        let mut depths: HashMap<SymbolId, usize> = HashMap::new();
        for (rule, action) in grammar.rule_ids().zip(actions) {
            if let Some(&lowest @ ..=0) = action
                .as_ref()
                .map(|action| action.positions(Kind::Value))
                .unwrap_or_default()
                .first()
            {
                let depth =
                    depths.entry(grammar.rule(Scope::of(grammar, rule).rule).head).or_default();
                *depth = lowest.unsigned_abs().max(*depth);
            }
        }
        let predecessors = if depths.is_empty() {
            Vec::new()
        } else {
            automaton::predecessors(resolved.rows.iter().map(|row| &row.state))
        };
        // A token that selects a start symbol is never really on the stack.
        let is_selector = |symbol: SymbolId| {
            symbol > SymbolId::UNDEFINED && matches!(grammar.symbol(symbol).origin, Origin::Implied)
        };
        let levels = |head: SymbolId, depth: usize| {
            let mut states: Vec<StateId> = resolved
                .state_ids()
                .filter(|&id| resolved.row(id).state.target(head).is_some())
                .listed();
            let mut levels = Vec::new();
            for _ in 0..=depth {
                levels.push(distinct(states.iter().map(|&id| {
                    resolved
                        .row(id)
                        .state
                        .symbol(&analysis.grammar)
                        .filter(|&symbol| !is_selector(symbol))
                })));
                states =
                    distinct(states.iter().flat_map(|id| predecessors[id.index()].iter().copied()));
            }
            levels
        };
        Contexts {
            below: depths.into_iter().map(|(head, depth)| (head, levels(head, depth))).collect(),
        }
    }

    /// What `$position`, which is `$0` or lower, can be in a rule of `head`.
    pub fn symbols(&self, head: SymbolId, position: isize) -> &[Option<SymbolId>] {
        &self.below[&head][position.unsigned_abs()]
    }
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.listed();
    items.order();
    items.dedup();
    items
}
