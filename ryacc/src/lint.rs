//! Warnings that need the resolved automaton: rules that conflicts cut off, and useless precedence.

use ryacc_support::{BitSet, Diagnostic, Diagnostics, Listed};

use crate::grammar::{Grammar, RuleId};
use crate::resolve::Resolved;
use crate::spec::Associativity;

pub fn check(grammar: &Grammar, resolved: &Resolved, diagnostics: &mut Diagnostics) {
    for rule in never_reduced(grammar, resolved) {
        diagnostics.push(
            Diagnostic::warning(
                "rule useless in parser due to conflicts",
                grammar.rule(rule).place.clone(),
            )
            .category("other")
            .label("the parser never reduces by it"),
        );
    }
    let [mut level_is_used, mut associativity_is_used] =
        [(); 2].map(|()| BitSet::new(grammar.terminal_count));
    for decision in resolved.rows.iter().flat_map(|row| &row.decisions) {
        let pair = [Some(decision.token), grammar.rule(decision.rule).precedence_token]
            .into_iter()
            .flatten();
        let is_tie =
            grammar.token_precedence(decision.token) == grammar.rule_precedence(decision.rule);
        for token in pair {
            if is_tie { &mut associativity_is_used } else { &mut level_is_used }
                .insert(token.index());
        }
    }
    for token in grammar.terminals() {
        let (Some((precedence, place)), name) =
            (&grammar.symbol(token).precedence, grammar.name(token))
        else {
            continue;
        };
        let has_associativity = precedence.associativity != Associativity::Unspecified;
        let (what, help) = match (level_is_used.contains(token.index()), has_associativity) {
            _ if associativity_is_used.contains(token.index()) => continue,
            (true, false) => continue,
            (true, true) => ("associativity", "declare it with `%precedence`"),
            (false, true) => ("precedence and associativity", "declare it with `%token`"),
            (false, false) => ("precedence", "declare it with `%token`"),
        };
        diagnostics.push(
            Diagnostic::warning(format!("useless {what} for {name}"), place.clone())
                .category("precedence")
                .help(help),
        );
    }
}

/// The rules that lose every conflict that they are in.
pub fn never_reduced(grammar: &Grammar, resolved: &Resolved) -> Vec<RuleId> {
    let mut is_reduced = vec![false; grammar.rules.len()];
    for row in &resolved.rows {
        row.default.into_iter().for_each(|rule| is_reduced[rule.index()] = true);
        if !row.is_eager && !row.state.reductions.is_empty() {
            row.winning_lookaheads(grammar)
                .iter()
                .for_each(|(rule, tokens)| is_reduced[rule.index()] |= !tokens.is_empty());
        }
    }
    for conflict in resolved.forks().filter(|_| grammar.settings.glr.is_some()) {
        is_reduced[conflict.rule.index()] = true;
    }
    grammar.rule_ids().skip(grammar.starts.len()).filter(|rule| !is_reduced[rule.index()]).listed()
}
