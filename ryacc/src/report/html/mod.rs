//! `--html`: one page with no outside resources.
//!
//! The page holds the grammar as JSON, and its script draws only what is looked at, so thousands of
//! states stay usable. The script sets text, never markup, so nothing in a grammar can act on it.

use std::collections::HashMap;

use ryacc_support::Source;
use serde_json::{Value, json};

use crate::Analysis;
use crate::conflict::Explainer;
use crate::grammar::{Grammar, Rule};
use crate::resolve::Row;

/// Further causes are still marked in their states.
const MOST_CAUSES: usize = 200;

pub fn page(source: &Source, analysis: &Analysis, explainer: &Explainer<'_>) -> String {
    let Analysis { grammar, resolved, construction, .. } = analysis;
    let (shift_reduce, reduce_reduce) = resolved.counts();
    let mut data = json!({
        "file": source.comment_name(),
        "construction": construction.title(),
        "shiftReduce": shift_reduce,
        "reduceReduce": reduce_reduce,
        "terminals": grammar.terminal_count,
        "starts": grammar.starts.len(),
    });
    let mut lists = Lists::default();
    data["symbols"] =
        grammar.symbols.iter().map(|symbol| json!([symbol.name, symbol.word])).collect();
    data["rules"] = grammar
        .rules
        .iter()
        .map(|rule| {
            json!([
                rule.head.0,
                rule.body.iter().map(|symbol| symbol.0).collect::<Vec<_>>(),
                source.line(rule.place.start)
            ])
        })
        .collect();
    let bodies = |rule: &Rule| {
        json!([rule.head.0, rule.body.iter().map(|symbol| symbol.0).collect::<Vec<_>>()])
    };
    if !std::ptr::eq(grammar, grammar.as_written()) {
        data["written"] = grammar.as_written().rules.iter().map(bodies).collect();
    }
    data["states"] = resolved.rows.iter().map(|row| state(grammar, row, &mut lists)).collect();
    data["lists"] = lists.all.into();
    data["conflicts"] = resolved
        .conflicts
        .iter()
        .map(|conflict| json!([conflict.state.0, conflict.token.0]))
        .collect();
    data["causes"] = causes(source, grammar, explainer);
    // Inside a script element, only `<` can end it or start a comment.
    let data = data.to_string().replace('<', "\\u003c");
    let script = [
        include_str!("dom.js"),
        include_str!("railroad.js"),
        include_str!("cards.js"),
        include_str!("page.js"),
    ]
    .concat();
    include_str!("page.html")
        .replace("/*STYLE*/", include_str!("page.css"))
        .replace("/*SCRIPT*/", &script)
        .replace("/*DATA*/", &data)
}

/// Lists of numbers, each stored once: many states have the same shifts or lookaheads.
#[derive(Default)]
struct Lists {
    all: Vec<Value>,
    numbers: HashMap<Vec<usize>, usize>,
}

impl Lists {
    fn intern(&mut self, list: impl Iterator<Item = usize>) -> usize {
        *self.numbers.entry(list.collect()).or_insert_with_key(|list| {
            self.all.push(json!(list));
            self.all.len() - 1
        })
    }
}

/// The fields of `StateData` in `dom.js`.
fn state(grammar: &Grammar, row: &Row, lists: &mut Lists) -> Value {
    let items: Vec<_> = super::shown_items(grammar, &row.state)
        .into_iter()
        .map(|item| (grammar.item(item).rule.0, grammar.dot(item)))
        .collect();
    let targets = lists.intern(row.state.transitions().map(|(_, target)| target.index()));
    let reductions: Vec<_> = row
        .state
        .reductions
        .iter()
        .map(|reduction| (reduction.rule.0, lists.intern(reduction.lookaheads.iter())))
        .collect();
    let errors: Vec<_> = row.errors.iter().map(|token| token.0).collect();
    let decisions: Vec<_> =
        row.decisions.iter().map(|decision| super::decision_text(grammar, decision)).collect();
    json!([
        row.state.symbol(grammar).map(|symbol| symbol.0),
        items,
        targets,
        reductions,
        row.default.map(|rule| rule.0),
        errors,
        decisions
    ])
}

fn causes(source: &Source, grammar: &Grammar, explainer: &Explainer<'_>) -> Value {
    let cause = |cause| {
        let explanation = explainer.explain(cause);
        json!({
            "title": explanation.title,
            "conflicts": cause.conflicts,
            "shown": explainer.shown(cause),
            "rules": explanation.rules.iter().map(|(rule, part)| (rule.0, part)).collect::<Vec<_>>(),
            "verdict": explanation.verdict,
            "examples": explanation.examples,
            "sides": explanation.sides.map(|(heading, derivation)| (heading, super::json::tree(source, grammar, derivation))),
            "fix": explainer.fix(cause).map(|fix| (&fix.advice, &fix.lines)),
        })
    };
    explainer.causes().iter().take(MOST_CAUSES).map(cause).collect()
}
