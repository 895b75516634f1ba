//! The tables for `parse_tree`: the node that each rule makes, and the labels that it gives.

use ryacc_runtime::__v1::parser::lossless::Outline;
use ryacc_runtime::__v1::parser::{Handling, Tables};
use ryacc_support::Listed;

use super::handling::OwnedLists;
use super::{Array, Needs, OwnedTables, Strings, message_name};
use crate::Analysis;
use crate::grammar::{Action, Grammar, Origin, Rule, Step, SymbolId};

/// The label of a list's separators, which has no name.
const SEPARATOR: usize = 1;

/// The arrays that an [`Outline`] borrows.
pub struct OwnedOutline {
    pub tables: OwnedTables,
    /// By kind: its first symbol. That of skipped text is `$accept`.
    pub kinds: Vec<SymbolId>,
    /// By start symbol: its kind.
    pub roots: Vec<usize>,
    kind_names: Strings,
    rule_kinds: Array,
    label_names: Strings,
    rule_labels: OwnedLists,
}

impl OwnedOutline {
    pub fn new(analysis: &Analysis, needs: Needs) -> Self {
        let grammar = &analysis.grammar;
        let (kinds, kind_of) = kinds(grammar);
        let mut names = vec![String::new(); SEPARATOR + 1];
        names.extend(grammar.labels().into_iter().filter_map(|first| first.name.clone()));
        let (mut rule_kinds, mut rule_labels, mut idle_rules) = (vec![], vec![], vec![]);
        for rule in &grammar.rules {
            let labels = labels(grammar, rule, &names);
            let only = rule.body.first().filter(|_| rule.body.len() == 1 && labels.is_empty());
            let is_link = grammar.settings.no_chains
                && only.is_some_and(|&only| !grammar.is_terminal(only) && !is_flat(grammar, only));
            let makes_node = !is_link && !is_flat(grammar, rule.head);
            rule_kinds.push(if makes_node { kind_of[rule.head.index()] } else { 0 });
            idle_rules.push(!makes_node && only.is_some());
            rule_labels.push(labels);
        }
        let name = |&symbol: &SymbolId| match template(grammar, symbol) {
            _ if symbol == grammar.accept() => "skipped text".to_owned(),
            Some(template) => template.to_owned(),
            None => message_name(grammar, symbol, needs.report_names),
        };
        OwnedOutline {
            kind_names: Strings::new(kinds.iter().map(name)),
            tables: OwnedTables::new(
                analysis,
                &Needs { idle_rules, trace: None, is_for_tree: true, ..needs },
            ),
            kinds,
            roots: grammar.starts.iter().map(|(start, _)| kind_of[start.index()]).listed(),
            rule_kinds: Array::new(rule_kinds),
            label_names: Strings::new(names.into_iter()),
            rule_labels: OwnedLists::new(rule_labels.into_iter()),
        }
    }

    /// `tables` and `handling` are the views of its own.
    pub fn view<'t>(&'t self, tables: &'t Tables<'t>, handling: &'t Handling<'t>) -> Outline<'t> {
        Outline {
            tables,
            handling,
            kind_names: self.kind_names.view(),
            rule_kinds: self.rule_kinds.view(),
            label_names: self.label_names.view(),
            rule_labels: self.rule_labels.view(),
        }
    }
}

/// The grammar's own rule with parameters of which `symbol` is an instance.
pub fn template(grammar: &Grammar, symbol: SymbolId) -> Option<&str> {
    match &grammar.symbol(symbol).origin {
        Origin::Instance { template, is_built_in: false, .. } => Some(template),
        _ => None,
    }
}

fn has_name(grammar: &Grammar, symbol: SymbolId) -> bool {
    matches!(grammar.symbol(symbol).origin, Origin::Written) || template(grammar, symbol).is_some()
}

/// Whether a nonterminal leaves its children to its parent.
fn is_flat(grammar: &Grammar, symbol: SymbolId) -> bool {
    !has_name(grammar, symbol) || grammar.symbol(symbol).flat.is_some()
}

/// The first symbol of each kind, and the kind of each symbol that has one.
fn kinds(grammar: &Grammar) -> (Vec<SymbolId>, Vec<usize>) {
    let mut kinds = grammar.terminals().chain([grammar.accept()]).listed();
    let mut kind_of = vec![0; grammar.symbols.len()];
    for symbol in grammar.nonterminals().filter(|&symbol| has_name(grammar, symbol)) {
        let known = template(grammar, symbol)
            .and_then(|name| kinds.iter().position(|&one| template(grammar, one) == Some(name)));
        kind_of[symbol.index()] = known.unwrap_or(kinds.len());
        kinds.extend(known.is_none().then_some(symbol));
    }
    (kinds, kind_of)
}

/// The label of each symbol of `rule`, if any has one. A label in an inlined rule comes first.
fn labels(grammar: &Grammar, rule: &Rule, names: &[String]) -> Vec<usize> {
    let mut steps = rule.steps.clone();
    if steps.is_empty() {
        steps = vec![Step::Shift; rule.body.len()];
        steps.push(Step::Reduce(rule.source));
    }
    // By symbol as written: where its symbols start in `labels`. Last is where they end.
    let (mut labels, mut starts) = (Vec::new(), vec![0]);
    for step in steps {
        let Step::Reduce(id) = step else {
            labels.push(0);
            starts.push(labels.len());
            continue;
        };
        let written = grammar.as_written().rule(id);
        let first = starts.len() - 1 - written.body.len();
        for (index, occurrence) in written.occurrences[1..].iter().enumerate() {
            let label = match written.action {
                Action::Append if index == 1 && written.body.len() == 3 => SEPARATOR,
                // A flat list would label all its items again for each new one.
                _ if written.body[index] == written.head && is_flat(grammar, written.head) => 0,
                _ if !occurrence.is_labelled => 0,
                _ => {
                    names.iter().position(|one| occurrence.name.as_ref() == Some(one)).unwrap_or(0)
                }
            };
            for known in &mut labels[starts[first + index]..starts[first + index + 1]] {
                *known = if *known == 0 { label } else { *known };
            }
        }
        starts.truncate(first + 1);
        starts.push(labels.len());
    }
    if names.len() == SEPARATOR + 1 || labels.iter().all(|&label| label == 0) {
        labels.clear();
    }
    labels
}
