//! The textbook's constructions, as slow and as plain as can be: sets of LR(1) items, merged by
//! core for LALR, and a parser that decides each conflict when it meets it.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use crate::options::Construction;
use crate::spec::Associativity;

type Items = BTreeSet<(ItemId, SymbolId)>;
/// A state's kernel without lookaheads, and its reductions with theirs.
pub type Summary = (BTreeSet<ItemId>, BTreeSet<(RuleId, SymbolId)>);

pub struct Plain<'a> {
    grammar: &'a Grammar,
    states: Vec<Items>,
    moves: BTreeMap<(usize, SymbolId), usize>,
}

/// FIRST of each symbol, with `None` for the empty string.
fn first_sets(grammar: &Grammar) -> Vec<BTreeSet<Option<SymbolId>>> {
    let mut first = vec![BTreeSet::new(); grammar.symbols.len()];
    grammar.terminals().for_each(|token| first[token.index()] = [Some(token)].into());
    loop {
        let before = first.clone();
        for rule in &grammar.rules {
            first[rule.head.index()].extend(first_of(&before, &rule.body));
        }
        if first == before {
            return first;
        }
    }
}

fn first_of(
    first: &[BTreeSet<Option<SymbolId>>],
    symbols: &[SymbolId],
) -> BTreeSet<Option<SymbolId>> {
    let mut set = BTreeSet::from([None]);
    for symbol in symbols {
        if set.remove(&None) {
            set.extend(&first[symbol.index()]);
        }
    }
    set
}

impl<'a> Plain<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let first = first_sets(grammar);
        let close = |mut items: Items| {
            let mut pending: Vec<_> = items.iter().copied().collect();
            while let Some((item, lookahead)) = pending.pop() {
                let [next, after @ ..] = grammar.rest(item) else { continue };
                for token in first_of(&first, after) {
                    let implied = grammar
                        .rules_of(*next)
                        .iter()
                        .map(|&rule| (grammar.rule(rule).first_item, token.unwrap_or(lookahead)));
                    pending.extend(implied.filter(|&new| items.insert(new)));
                }
            }
            items
        };
        let mut plain = Plain {
            grammar,
            states: vec![close([(ItemId(0), SymbolId::UNDEFINED)].into())],
            moves: BTreeMap::new(),
        };
        let mut current = 0;
        while current < plain.states.len() {
            for symbol in grammar.terminals().chain(grammar.nonterminals()) {
                let moved = plain.states[current]
                    .iter()
                    .filter(|(item, _)| grammar.item(*item).next == Some(symbol));
                let target =
                    close(moved.map(|(item, token)| (ItemId(item.0 + 1), *token)).collect());
                if !target.is_empty() {
                    let number = plain
                        .states
                        .iter()
                        .position(|state| *state == target)
                        .unwrap_or(plain.states.len());
                    plain.states.extend((number == plain.states.len()).then_some(target));
                    plain.moves.insert((current, symbol), number);
                }
            }
            current += 1;
        }
        plain
    }

    fn summary(&self, state: usize) -> Summary {
        let (grammar, items) = (self.grammar, &self.states[state]);
        let kernel = items
            .iter()
            .map(|(item, _)| *item)
            .filter(|&item| item.0 == 0 || grammar.dot(item) > 0);
        let complete = items
            .iter()
            .map(|(item, token)| (grammar.item(*item), *token))
            .filter(|(item, _)| item.next.is_none() && item.rule.0 > 0);
        (kernel.collect(), complete.map(|(item, token)| (item.rule, token)).collect())
    }

    /// The states of `construction`, in order.
    pub fn summaries(&self, construction: Construction) -> Vec<Summary> {
        let grammar = self.grammar;
        let mut canonical: Vec<Summary> =
            (0..self.states.len()).map(|state| self.summary(state)).collect();
        canonical.sort();
        let mut merged: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        canonical.iter().for_each(|(kernel, reductions)| {
            merged.entry(kernel.clone()).or_default().extend(reductions)
        });
        // What follows a symbol is what any of its rules is reduced on, in any state.
        let follows = |rule: RuleId, token: SymbolId| {
            canonical.iter().flat_map(|(_, reductions)| reductions).any(|&(other, on)| {
                on == token && grammar.rule(other).head == grammar.rule(rule).head
            })
        };
        let is_used = |token: SymbolId| grammar.rules.iter().any(|rule| rule.body.contains(&token));
        let widen = |(kernel, reductions): (_, BTreeSet<(RuleId, SymbolId)>)| {
            let pairs = reductions
                .iter()
                .flat_map(|(rule, _)| grammar.terminals().map(|token| (*rule, token)));
            (
                kernel,
                pairs
                    .filter(|&(rule, token)| {
                        if construction == Construction::Slr {
                            follows(rule, token)
                        } else {
                            is_used(token)
                        }
                    })
                    .collect(),
            )
        };
        match construction {
            Construction::Canonical => canonical,
            Construction::Lalr => merged.into_iter().collect(),
            _ => merged.into_iter().map(widen).collect(),
        }
    }

    /// The reductions of canonical LR(1) with yacc's precedence, or the position of the error.
    pub fn parse(&self, input: &[SymbolId]) -> Result<Vec<RuleId>, usize> {
        let (grammar, mut stack, mut at, mut reductions) = (self.grammar, vec![0], 0, Vec::new());
        while at <= input.len() && reductions.len() < 2000 {
            let (state, token) =
                (stack[stack.len() - 1], input.get(at).copied().unwrap_or(SymbolId::END));
            let mut shift = self.moves.get(&(state, token));
            let mut rules = Vec::new();
            for (rule, _) in self.summary(state).1.into_iter().filter(|(_, on)| *on == token) {
                match (shift, grammar.rule_precedence(rule), grammar.token_precedence(token)) {
                    (Some(_), Some(ours), Some(theirs))
                        if ours.level < theirs.level
                            || (ours == theirs && ours.associativity == Associativity::Right) =>
                    {
                        continue;
                    }
                    (Some(_), Some(ours), Some(theirs))
                        if ours.level > theirs.level
                            || ours.associativity == Associativity::Left =>
                    {
                        shift = None
                    }
                    (Some(_), Some(ours), Some(_))
                        if ours.associativity == Associativity::NonAssociative =>
                    {
                        return Err(at);
                    }
                    _ => {}
                }
                rules.push(rule);
            }
            match (shift, rules.first()) {
                (Some(&target), _) => {
                    stack.push(target);
                    at += 1;
                }
                (None, Some(&rule)) => {
                    stack.truncate(stack.len() - grammar.rule(rule).body.len());
                    stack.push(self.moves[&(stack[stack.len() - 1], grammar.rule(rule).head)]);
                    reductions.push(rule);
                }
                (None, None) => return Err(at),
            }
        }
        if at > input.len() { Ok(reductions) } else { Err(at) }
    }
}
