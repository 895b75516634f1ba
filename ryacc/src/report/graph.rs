//! `-g`: the automaton for Graphviz. A state with a conflict is red.

use std::collections::HashSet;
use std::fmt::Write;

use ryacc_support::text::escape_graphviz;

use crate::Analysis;
use crate::grammar::SymbolId;

pub fn graph(analysis: &Analysis) -> String {
    let Analysis { grammar, resolved, .. } = analysis;
    let conflicted: HashSet<_> = resolved.conflicts.iter().map(|conflict| conflict.state).collect();
    let mut text = String::from(
        "digraph parser {\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n",
    );
    for id in resolved.state_ids() {
        let row = resolved.row(id);
        let mut label = format!("State {}\\n", id.0);
        for item in super::shown_items(grammar, &row.state) {
            let rule = grammar.item(item).rule;
            let mut line = format!(
                "{} {}: {}",
                rule.0,
                grammar.name(grammar.rule(rule).head),
                grammar.item_body(item)
            );
            if let Some(reduction) = row.state.reductions.iter().find(|reduction| {
                reduction.rule == rule && grammar.item(item).next.is_none() && !row.is_eager
            }) {
                let _ = write!(
                    line,
                    "  [{}]",
                    grammar
                        .spell(&reduction.lookaheads.iter().map(SymbolId::new).collect::<Vec<_>>())
                );
            }
            let _ = write!(label, "{}\\l", escape_graphviz(&line));
        }
        let style = match () {
            () if conflicted.contains(&id) => ", color=red, penwidth=2",
            () if row.state.accepts(grammar) => ", peripheries=2",
            () => "",
        };
        let _ = writeln!(text, "  {} [label=\"{label}\"{style}];", id.0);
        for (symbol, target) in row.state.transitions() {
            let style = if grammar.is_terminal(symbol) { "" } else { ", style=dashed" };
            let _ = writeln!(
                text,
                "  {} -> {} [label=\"{}\"{style}];",
                id.0,
                target.0,
                escape_graphviz(grammar.name(symbol))
            );
        }
    }
    text + "}\n"
}
