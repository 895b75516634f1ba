//! `-v`: the grammar and its states, in the layout of bison's `.output`.

use std::fmt::Write;

use ryacc_support::Source;
use unicode_width::UnicodeWidthStr;

use crate::automaton::{Closure, StateId};
use crate::grammar::{Grammar, ItemId, Rule, RuleId, SymbolId};
use crate::resolve::{self, Choice, Row};
use crate::{Analysis, lint};

/// With `lists_closures`, a state shows the items that its kernel implies too.
pub fn report(source: &Source, analysis: &Analysis, lists_closures: bool) -> String {
    let Analysis { grammar, resolved, .. } = analysis;
    let mut sections = problems(analysis);
    let rules = grammar.rules.iter().enumerate().map(|(number, rule)| {
        let source = grammar.source_text(rule).map(|source| format!("  // from {source}"));
        (number, rule, grammar.body_text(rule) + &source.unwrap_or_default())
    });
    sections.push(format!("Grammar\n\n{}", numbered(grammar, rules, "\n")));
    let written = grammar.as_written();
    let inlined =
        written.rule_ids().filter(|&rule| grammar.rules_of(written.rule(rule).head).is_empty());
    let inlined: String =
        inlined.map(|rule| format!("      {}\n", written.rule_text(rule))).collect();
    sections.extend(
        (!inlined.is_empty()).then(|| format!("Rules put in where they are used\n\n{inlined}")),
    );
    sections.extend(symbols(source, grammar));
    let mut closure = Closure::new(grammar);
    for id in resolved.state_ids() {
        let row = resolved.row(id);
        let mut items = if lists_closures {
            closure.items(grammar, &row.state.kernel).to_vec()
        } else {
            super::shown_items(grammar, &row.state)
        };
        items.sort_unstable();
        sections.push(state(grammar, id, row, &items));
    }
    sections.join("\n\n")
}

/// Rules or items, each after its rule's number, with `|` where the left side repeats.
fn numbered<'a>(
    grammar: &Grammar,
    lines: impl Iterator<Item = (usize, &'a Rule, String)>,
    gap: &str,
) -> String {
    let (mut text, mut previous) = (String::new(), None);
    for (number, rule, body) in lines {
        let name = grammar.name(rule.head);
        let _ = match previous.replace(rule.head) {
            Some(head) if head == rule.head => {
                writeln!(text, "{number:5} {}| {body}", " ".repeat(name.width()))
            }
            Some(_) => writeln!(text, "{gap}{number:5} {name}: {body}"),
            None => writeln!(text, "{number:5} {name}: {body}"),
        };
    }
    text
}

fn problems(analysis: &Analysis) -> Vec<String> {
    let Analysis { grammar, resolved, .. } = analysis;
    let mut is_used = vec![false; grammar.symbols.len()];
    grammar
        .as_written()
        .rules
        .iter()
        .flat_map(|rule| rule.body.iter().chain([&rule.head]).chain(&rule.precedence_token))
        .for_each(|symbol| is_used[symbol.index()] = true);
    let unused = |symbols: &mut dyn Iterator<Item = SymbolId>| {
        symbols
            .filter(|symbol| !is_used[symbol.index()])
            .map(|symbol| format!("    {}\n", grammar.name(symbol)))
            .collect::<String>()
    };
    let line = |number: usize, rule| (number, rule, grammar.body_text(rule));
    let lists = [
        ("Nonterminals useless in grammar", unused(&mut grammar.nonterminals())),
        (
            "Terminals unused in grammar",
            unused(&mut grammar.terminals().filter(|&token| {
                token > SymbolId::UNDEFINED && grammar.symbol(token).trivia.is_none()
            })),
        ),
        (
            "Rules useless in grammar",
            numbered(
                grammar,
                grammar
                    .useless_rules
                    .iter()
                    .enumerate()
                    .map(|(index, rule)| line(grammar.rules.len() + index, rule)),
                "\n",
            ),
        ),
        (
            "Rules useless in parser due to conflicts",
            numbered(
                grammar,
                lint::never_reduced(grammar, resolved)
                    .into_iter()
                    .map(|rule| line(rule.index(), grammar.rule(rule))),
                "\n",
            ),
        ),
    ];
    let mut sections: Vec<String> = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(title, list)| format!("{title}\n\n{list}"))
        .collect();
    let counts = resolved.conflicts.chunk_by(|a, b| a.state == b.state).map(|conflicts| {
        let shifts = conflicts.iter().filter(|conflict| conflict.rival.is_none()).count();
        let kinds = [(shifts, "shift/reduce"), (conflicts.len() - shifts, "reduce/reduce")];
        let kinds: Vec<String> = kinds
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, kind)| format!("{count} {kind}"))
            .collect();
        format!("State {} conflicts: {}\n", conflicts[0].state.0, kinds.join(", "))
    });
    sections.extend(Some(counts.collect::<String>()).filter(|counts| !counts.is_empty()));
    sections
}

fn symbols(source: &Source, grammar: &Grammar) -> [String; 2] {
    let mut uses: Vec<Vec<RuleId>> = vec![Vec::new(); grammar.symbols.len()];
    grammar
        .items
        .iter()
        .filter_map(|item| Some((item.next?, item.rule)))
        .for_each(|(symbol, rule)| uses[symbol.index()].push(rule));
    uses.iter_mut().for_each(Vec::dedup);
    let numbers =
        |rules: &[RuleId]| rules.iter().map(|rule| format!(" {}", rule.0)).collect::<String>();
    let heading = |id: SymbolId| {
        let tag = grammar
            .symbol(id)
            .tag
            .clone()
            .map(|tag| format!(" <{}>", source.text()[tag].replace('\n', " ")))
            .unwrap_or_default();
        format!("    {}{tag} ({})", grammar.name(id), id.0)
    };
    let terminals = grammar
        .terminals()
        .filter(|&id| id != SymbolId::UNDEFINED)
        .map(|id| format!("{}{}\n", heading(id), numbers(&uses[id.index()])));
    let nonterminals =
        grammar.nonterminals().filter(|&id| !grammar.rules_of(id).is_empty()).map(|id| {
            let right = if uses[id.index()].is_empty() {
                String::new()
            } else {
                format!("        on right:{}\n", numbers(&uses[id.index()]))
            };
            format!("{}\n        on left:{}\n{right}", heading(id), numbers(grammar.rules_of(id)))
        });
    [
        format!("Terminals, with rules where they appear\n\n{}", terminals.collect::<String>()),
        format!(
            "Nonterminals, with rules where they appear\n\n{}",
            nonterminals.collect::<String>()
        ),
    ]
}

fn state(grammar: &Grammar, id: StateId, row: &Row, items: &[ItemId]) -> String {
    let line = |&item: &ItemId| {
        let rule = grammar.item(item).rule;
        let reduction = row.state.reductions.iter().find(|reduction| {
            !row.state.accepts(grammar)
                && reduction.rule == rule
                && grammar.item(item).next.is_none()
        });
        let lookaheads = reduction.map(|reduction| {
            format!(
                "  [{}]",
                reduction
                    .lookaheads
                    .iter()
                    .map(|token| grammar.name(SymbolId::new(token)))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        });
        (
            rule.index(),
            grammar.rule(rule),
            grammar.item_body(item) + &lookaheads.unwrap_or_default(),
        )
    };
    let moves = |list: &[(SymbolId, StateId)], verb: &str| {
        list.iter()
            .map(|(symbol, target)| {
                (grammar.name(*symbol), format!("{verb}go to state {}", target.0))
            })
            .collect()
    };
    let errors = row
        .errors
        .iter()
        .map(|&token| (grammar.name(token), "error (nonassociative)".to_owned()))
        .collect();
    let mut text = format!("State {}\n\n{}", id.0, numbered(grammar, items.iter().map(line), ""));
    for block in [
        moves(&row.state.shifts, "shift, and "),
        errors,
        reductions(grammar, row),
        moves(&row.state.gotos, ""),
    ] {
        let Some(width) = block.iter().map(|(name, _)| name.width()).max() else { continue };
        text.push('\n');
        block.iter().for_each(|(name, action)| {
            _ = writeln!(text, "    {name}{}  {action}", " ".repeat(width - name.width()))
        });
    }
    text.extend((!row.decisions.is_empty()).then_some('\n'));
    row.decisions
        .iter()
        .for_each(|decision| _ = writeln!(text, "    {}", super::decision_text(grammar, decision)));
    text
}

/// Those that lose a conflict are in brackets. Those that the default covers are left out.
fn reductions<'a>(grammar: &'a Grammar, row: &Row) -> Vec<(&'a str, String)> {
    let action = |rule: RuleId| match rule.index() < grammar.starts.len() {
        true => "accept".to_owned(),
        false => {
            format!("reduce using rule {} ({})", rule.0, grammar.name(grammar.rule(rule).head))
        }
    };
    let (mut lines, contested) = (Vec::new(), resolve::contested(grammar, &row.state));
    let has_more_than_default =
        row.state.reductions.len() > usize::from(row.default.is_some()) || !contested.is_empty();
    for token in grammar.terminals().filter(|_| has_more_than_default) {
        for rule in row.rules_on(token) {
            if row.choice(token) != Some(Choice::Reduce(rule)) {
                lines.push((grammar.name(token), format!("[{}]", action(rule))));
            } else if row.default != Some(rule) || contested.contains(token.index()) {
                lines.push((grammar.name(token), action(rule)));
            }
        }
    }
    lines.extend(row.default.map(|rule| ("$default", action(rule))));
    lines
}
