//! Ways to look at a grammar and its automaton. Each takes the analysis and returns text.

pub mod errors;
pub mod graph;
pub mod html;
pub mod json;
pub mod sets;
pub mod text;

use crate::automaton::State;
use crate::grammar::{Grammar, ItemId};
use crate::resolve::{Choice, Decision};

/// The items that a report shows for `state`: its kernel, and the empty rules that it can reduce by.
fn shown_items(grammar: &Grammar, state: &State) -> Vec<ItemId> {
    let mut items: Vec<ItemId> = state
        .kernel
        .iter()
        .copied()
        .chain(state.reductions.iter().map(|reduction| grammar.last_item(reduction.rule)))
        .collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// How precedence settled a conflict, in the form that readers of bison's reports know.
fn decision_text(grammar: &Grammar, decision: &Decision) -> String {
    let token = grammar.name(decision.token);
    let of_rule =
        grammar.rule(decision.rule).precedence_token.map_or("", |token| grammar.name(token));
    let (outcome, comparison) = match decision.choice {
        Choice::Shift => ("shift", format!("{of_rule} < {token}")),
        Choice::Reduce(_) => ("reduce", format!("{token} < {of_rule}")),
        Choice::Error => ("an error", String::new()),
    };
    let tie = grammar
        .token_precedence(decision.token)
        .filter(|&precedence| Some(precedence) == grammar.rule_precedence(decision.rule));
    let reason = tie.map_or(comparison, |precedence| {
        format!("{} {token}", precedence.associativity.directive())
    });
    format!(
        "Conflict between rule {} and token {token} resolved as {outcome} ({reason}).",
        decision.rule.0
    )
}
