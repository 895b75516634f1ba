//! Warnings that need only the grammar: useless symbols and rules, cycles, strings without a name.

use ryacc_runtime::__v1::parser::lossless::LABELS;
use ryacc_support::{Diagnostic, Diagnostics, Listed, Order, Severity};

use super::{Grammar, Origin, RuleId, SymbolId};
use crate::digraph;

pub(super) fn useless(grammar: &Grammar, productive: &[bool], diagnostics: &mut Diagnostics) {
    for id in grammar
        .nonterminals()
        .filter(|&id| grammar.rules_of(id).is_empty() && !grammar.is_mid_rule(id))
    {
        let symbol = grammar.symbol(id);
        let help = if productive[id.index()] {
            "the start symbol never leads to it: use it in a rule, list it after `%start`, or remove it"
        } else {
            "it derives no sentence: it needs a rule that does not lead back to itself"
        };
        diagnostics.push(
            Diagnostic::warning(
                format!("nonterminal useless in grammar: {}", symbol.name),
                symbol.place.clone(),
            )
            .category("other")
            .help(help),
        );
    }
    for rule in grammar.useless_rules.iter().filter(|rule| !grammar.rules_of(rule.head).is_empty())
    {
        let culprit = rule
            .body
            .iter()
            .find(|symbol| !productive[symbol.index()])
            .map_or("", |&symbol| grammar.name(symbol));
        diagnostics.push(
            Diagnostic::warning("rule useless in grammar", rule.place.clone())
                .category("other")
                .note(format!("`{culprit}` derives no sentence")),
        );
    }
    for symbol in grammar.terminals().map(|id| grammar.symbol(id)) {
        if symbol.word.is_none()
            && symbol.character.is_none()
            && matches!(symbol.origin, Origin::Written)
        {
            diagnostics.push(
                Diagnostic::warning(
                    format!("the string {} is not the alias of a token", symbol.name),
                    symbol.place.clone(),
                )
                .category("dangling-alias"),
            );
        }
    }
}

/// Reports each `%dprec` and `%merge` that can never apply.
pub(super) fn settlements(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for rule in &grammar.rules {
        let (name, place) = match (&rule.settlement.dprec, &rule.settlement.merge) {
            (Some((_, place)), _) => ("%dprec", place.clone()),
            (_, Some((_, place))) => ("%merge", place.clone()),
            _ => continue,
        };
        if grammar.settings.glr.is_none() {
            let warning = Diagnostic::warning(format!("`{name}` affects only GLR parsers"), place);
            diagnostics.push(warning.category("other").help("declare `%glr-parser`"));
        } else if let Some(inline) = &grammar.symbol(rule.head).inline {
            let error =
                Diagnostic::error(format!("`{name}` cannot be combined with `%inline`"), place);
            diagnostics
                .push(error.also(inline.clone(), "the rule is inlined, so it is never a phrase"));
        }
    }
}

/// Reports each `%trivia` token that the parser cannot do without, and a label too many for a tree.
pub(super) fn tree(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let labels = if grammar.settings.tree.is_some() { grammar.labels() } else { Vec::new() };
    // Two numbers stand for no label.
    if let Some(extra) = labels.get(LABELS - 2) {
        let message = format!("a tree can have only {} different labels", LABELS - 2);
        let error = Diagnostic::error(message, extra.place.clone());
        diagnostics.push(error.help("use a label that another rule has"));
    }
    for id in grammar.terminals() {
        let Some(place) = grammar.symbol(id).trivia.clone() else { continue };
        let message = format!("the parser needs `{}`, so it cannot be trivia", grammar.name(id));
        let error = Diagnostic::error(message, place).help("take it out of `%trivia`");
        match grammar.rules.iter().find(|rule| rule.body.contains(&id)) {
            _ if id <= SymbolId::ERROR => diagnostics.push(error),
            Some(rule) => diagnostics.push(error.also(rule.place.clone(), "this rule has it")),
            None => {}
        }
    }
}

/// The rules by which a symbol derives just itself, and those by which it derives itself after
/// something empty. Only these let a parser reduce for ever.
pub struct Cycles {
    pub exact: Vec<Vec<RuleId>>,
    pub has_hidden_left_recursion: bool,
}

impl Cycles {
    pub fn find(grammar: &Grammar) -> Cycles {
        let nullable = grammar.nullable();
        // Each way for a rule to start with a symbol: the rule, the symbol, and its position.
        let mut corners: Vec<(RuleId, SymbolId, usize)> = Vec::new();
        let mut alone = Vec::new();
        for id in grammar.rule_ids() {
            let body = &grammar.rule(id).body;
            let leading = body.iter().take_while(|symbol| nullable[symbol.index()]).count();
            let trailing = body.iter().rev().take_while(|symbol| nullable[symbol.index()]).count();
            for (position, &symbol) in body
                .iter()
                .enumerate()
                .take(leading + 1)
                .filter(|(_, symbol)| !grammar.is_terminal(**symbol))
            {
                corners.push((id, symbol, position));
                alone.extend(
                    (position + 1 + trailing >= body.len()).then_some((id, symbol, position)),
                );
            }
        }
        let mut exact: Vec<(u32, RuleId)> =
            on_cycles(grammar, &alone).map(|(component, rule, _)| (component, rule)).listed();
        exact.order();
        exact.dedup();
        Cycles {
            exact: exact
                .chunk_by(|a, b| a.0 == b.0)
                .map(|cycle| cycle.iter().map(|(_, rule)| *rule).listed())
                .listed(),
            has_hidden_left_recursion: on_cycles(grammar, &corners)
                .any(|(_, _, position)| position > 0),
        }
    }

    pub fn may_loop(&self) -> bool {
        self.has_hidden_left_recursion || !self.exact.is_empty()
    }

    pub fn report(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for cycle in &self.exact {
            let first = grammar.rule(cycle[0]);
            let warning = Diagnostic::warning(
                format!("cycle in the grammar: `{}` derives just itself", grammar.name(first.head)),
                first.place.clone(),
            );
            let warning = cycle[1..].iter().take(8).fold(warning, |warning, &rule| {
                warning.also(grammar.rule(rule).place.clone(), "through this rule")
            });
            // A GLR parser would have to build them all.
            let warning = match grammar.settings.glr {
                Some(_) => Diagnostic {
                    severity: Severity::Error,
                    ..warning.note("a cycle cannot be combined with `%glr-parser`")
                },
                None => warning.category("other"),
            };
            diagnostics.push(warning.help("its sentences have endless parse trees; remove a rule of the cycle, or make what can be empty in it not empty"));
        }
    }
}

/// The edges, from a rule's head to a symbol, that lie on a cycle, each with its component.
fn on_cycles(
    grammar: &Grammar,
    edges: &[(RuleId, SymbolId, usize)],
) -> impl Iterator<Item = (u32, RuleId, usize)> {
    let mut graph = vec![Vec::new(); grammar.symbols.len()];
    for (rule, symbol, _) in edges {
        graph[grammar.rule(*rule).head.index()].push(symbol.0);
    }
    let component_of = digraph::component_numbers(&graph);
    edges.iter().filter_map(move |&(rule, symbol, position)| {
        let component = component_of[symbol.index()];
        (component == component_of[grammar.rule(rule).head.index()])
            .then_some((component, rule, position))
    })
}
