//! `--check --json`: the counts, and each conflict with its two derivations.

use ryacc_support::Source;
use serde_json::{Value, json};

use crate::Analysis;
use crate::conflict::{Derivation, Explainer, Verdict};
use crate::grammar::Grammar;

pub fn summary(source: &Source, analysis: &Analysis, explainer: &Explainer<'_>) -> Value {
    let Analysis { grammar, resolved, .. } = analysis;
    let conflicts = resolved.conflicts.iter().enumerate().map(|(index, conflict)| {
        let example = explainer.example(index);
        let mut entry = json!({
            "state": conflict.state.0,
            "token": grammar.name(conflict.token),
            "kind": if conflict.rival.is_none() { "shift/reduce" } else { "reduce/reduce" },
            "ambiguous": example.verdict == Verdict::Ambiguous,
            "derivations": example.derivations.each_ref().map(|derivation| tree(source, grammar, derivation)),
        });
        if let Some(settlement) = example.settlement(grammar) {
            entry["settled_by"] = json!(settlement.ok());
        }
        entry
    });
    let (shift_reduce, reduce_reduce) = resolved.counts();
    let mut summary = json!({"states": resolved.rows.len(), "shift_reduce": shift_reduce, "reduce_reduce": reduce_reduce});
    summary["conflicts"] = conflicts.collect();
    summary
}

pub fn tree(source: &Source, grammar: &Grammar, derivation: &Derivation) -> Value {
    let Derivation::Node(rule, children) = derivation else {
        return derivation.label(grammar).into();
    };
    let mut node = json!({"symbol": derivation.label(grammar), "line": source.line(grammar.rule(*rule).place.start)});
    node["children"] = children.iter().map(|child| tree(source, grammar, child)).collect();
    node
}
