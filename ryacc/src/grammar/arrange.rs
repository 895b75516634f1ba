//! Gives symbols, rules and items their final numbers, with the useless rules set aside.

use ryacc_support::{Diagnostic, Diagnostics, Listed, Order};

use super::expand::Starts;
use super::symbols::{Class, Entry, Table};
use super::{Grammar, Item, ItemId, Message, Origin, Rule, RuleId, Symbol, SymbolId, sets};
use crate::spec::Spec;

pub fn arrange(
    table: Table,
    mut rules: Vec<Rule>,
    starts: Starts,
    mut messages: Vec<Message>,
    spec: Spec,
    diagnostics: &mut Diagnostics,
) -> Option<Grammar> {
    let terminal_count =
        table.entries.iter().filter(|entry| entry.class == Class::Terminal).count();
    let (mut symbols, numbers) = renumber(table.entries);
    let number = |symbol: &mut SymbolId| *symbol = numbers[symbol.index()];
    for rule in &mut rules {
        rule.body
            .iter_mut()
            .chain([&mut rule.head])
            .chain(&mut rule.precedence_token)
            .for_each(number);
    }
    for symbol in &mut symbols {
        if let Origin::Instance { arguments, .. } = &mut symbol.origin {
            arguments.iter_mut().map(|(_, argument)| argument).for_each(number);
        }
    }
    messages
        .iter_mut()
        .flat_map(|message| &mut message.tokens)
        .for_each(|(token, _)| number(token));
    let starts: Starts = starts
        .iter()
        .map(|(start, selector)| {
            (numbers[start.index()], selector.map(|token| numbers[token.index()]))
        })
        .listed();

    let productive =
        sets::derivable(&rules, (0..symbols.len()).map(|symbol| symbol < terminal_count).listed());
    for (start, _) in starts.iter().filter(|(start, _)| !productive[start.index()]) {
        let Symbol { name, place, .. } = &symbols[start.index()];
        diagnostics.push(
            Diagnostic::error(
                format!("the start symbol `{name}` derives no sentence"),
                place.clone(),
            )
            .help("every recursion needs a rule that ends it"),
        );
    }
    if diagnostics.has_errors() {
        return None;
    }
    let reachable = reachable(&rules, &productive);
    let (mut rules, useless_rules): (Vec<Rule>, Vec<Rule>) = rules.into_iter().partition(|rule| {
        reachable[rule.head.index()] && rule.body.iter().all(|symbol| productive[symbol.index()])
    });

    (0..).zip(&mut rules).for_each(|(number, rule)| rule.source = RuleId(number));
    let mut grammar = Grammar {
        symbols,
        terminal_count,
        rules,
        useless_rules,
        items: Vec::new(),
        rules_by_head: Vec::new(),
        starts,
        settings: spec.settings,
        code: spec.code,
        messages,
        written: None,
    };
    index(&mut grammar);
    super::lint::useless(&grammar, &productive, diagnostics);
    super::lint::settlements(&grammar, diagnostics);
    super::lint::tree(&grammar, diagnostics);
    Some(grammar)
}

/// Numbers the items of the rules, and notes which rules each symbol has and where it stands.
pub fn index(grammar: &mut Grammar) {
    let Grammar { symbols, rules, items, rules_by_head, .. } = grammar;
    (*items, *rules_by_head) = (Vec::new(), vec![Vec::new(); symbols.len()]);
    for (index, rule) in rules.iter_mut().enumerate() {
        let id = RuleId::new(index);
        rule.first_item = ItemId::new(items.len());
        items.extend(
            rule.body.iter().copied().map(Some).chain([None]).map(|next| Item { rule: id, next }),
        );
        rules_by_head[rule.head.index()].push(id);
        for (position, symbol) in rule.body.iter().enumerate() {
            if let origin @ Origin::MidRule { .. } = &mut symbols[symbol.index()].origin {
                *origin = Origin::MidRule { parent: id, position };
            }
        }
    }
}

/// Terminals, then nonterminals, each by where it is declared or defined. Returns the new number of each.
fn renumber(entries: Vec<Entry>) -> (Vec<Symbol>, Vec<SymbolId>) {
    let mut entries: Vec<(usize, Entry)> = entries.into_iter().enumerate().listed();
    entries.order_by(|(index, entry)| {
        let rank = match entry.symbol.origin {
            _ if *index <= Table::ACCEPT.index() => 0,
            Origin::Instance { .. } | Origin::Group | Origin::Implied => usize::MAX,
            _ => entry.symbol.place.start + 1,
        };
        (entry.class != Class::Terminal, rank)
    });
    let mut numbers = vec![SymbolId::UNDEFINED; entries.len()];
    for (new, (old, _)) in entries.iter().enumerate() {
        numbers[*old] = SymbolId::new(new);
    }
    (entries.into_iter().map(|(_, entry)| entry.symbol).listed(), numbers)
}

/// The symbols that the head of the first rule leads to through productive rules.
pub fn reachable(rules: &[Rule], productive: &[bool]) -> Vec<bool> {
    let mut bodies = vec![Vec::new(); productive.len()];
    for rule in
        rules.iter().filter(|rule| rule.body.iter().all(|symbol| productive[symbol.index()]))
    {
        bodies[rule.head.index()].extend_from_slice(&rule.body);
    }
    let (mut reached, mut pending) = (vec![false; productive.len()], vec![rules[0].head]);
    while let Some(symbol) = pending.pop() {
        reached[symbol.index()] = true;
        pending.append(&mut bodies[symbol.index()]);
    }
    reached
}
