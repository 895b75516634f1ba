//! Earley's recogniser, which knows nothing of LR, and the values of the phrases in its chart.

use std::collections::{BTreeSet, HashMap};

use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};

/// Items, each with the position at which its rule starts.
type Set = BTreeSet<(ItemId, usize)>;

/// A set for each position, up to the first token that cannot come there.
fn chart(grammar: &Grammar, input: &[SymbolId]) -> Vec<Set> {
    let mut chart: Vec<Set> = vec![[(ItemId(0), 0)].into()];
    let advanced = |set: &Set, symbol: SymbolId| -> Set {
        set.iter()
            .filter(|(item, _)| grammar.item(*item).next == Some(symbol))
            .map(|(item, from)| (ItemId(item.0 + 1), *from))
            .collect()
    };
    for (at, &token) in input.iter().enumerate() {
        let mut size = 0;
        while std::mem::replace(&mut size, chart[at].len()) != chart[at].len() {
            for (item, from) in chart[at].clone() {
                let more = match grammar.item(item).next {
                    Some(next) => grammar
                        .rules_of(next)
                        .iter()
                        .map(|&rule| (grammar.rule(rule).first_item, at))
                        .collect(),
                    None => advanced(&chart[from], grammar.rule(grammar.item(item).rule).head),
                };
                chart[at].extend(more);
            }
        }
        match advanced(&chart[at], token) {
            next if next.is_empty() => break,
            next => chart.push(next),
        }
    }
    chart
}

/// Nothing if `input` is a sentence; otherwise where it stops being the start of one, and each token
/// that could come there.
pub fn first_error(grammar: &Grammar, input: &[SymbolId]) -> Option<(usize, BTreeSet<SymbolId>)> {
    let chart = chart(grammar, &[input, &[SymbolId::END]].concat());
    let at = Some(chart.len() - 1).filter(|&at| at <= input.len())?;
    let next = chart[at].iter().filter_map(|(item, _)| grammar.item(*item).next);
    Some((at, next.filter(|&next| grammar.is_terminal(next)).collect()))
}

/// A rule's value, from its number and the values of its symbols. A token's is 1.
pub type Evaluate = fn(usize, &[u64]) -> u64;

/// The value of `input`, if it is a sentence of a grammar with no cycle. That of a phrase is the sum
/// over its readings with the highest `%dprec`.
pub fn value(grammar: &Grammar, input: &[SymbolId], evaluate: Evaluate) -> Option<u64> {
    let chart = chart(grammar, &[input, &[SymbolId::END]].concat());
    let is_sentence = chart.len() == input.len() + 2;
    let mut phrases = Phrases { grammar, chart, evaluate, known: HashMap::new() };
    is_sentence.then(|| phrases.value(grammar.starts[0].0, 0, input.len()))
}

/// With this, a value is a number of parse trees.
pub fn product(_: usize, values: &[u64]) -> u64 {
    values.iter().fold(1, |product, value| product.wrapping_mul(*value))
}

/// With this, a value depends on the whole forest, but not on the order of a phrase's readings.
pub fn hash(rule: usize, values: &[u64]) -> u64 {
    values.iter().fold(rule as u64 + 1, |hash, value| {
        (hash.wrapping_mul(31) ^ value).wrapping_mul(1_000_003)
    })
}

struct Phrases<'a> {
    grammar: &'a Grammar,
    chart: Vec<Set>,
    evaluate: Evaluate,
    known: HashMap<(SymbolId, usize, usize), u64>,
}

impl Phrases<'_> {
    fn rules(&self, symbol: SymbolId, from: usize, to: usize) -> Vec<RuleId> {
        let is_complete =
            |rule: &RuleId| self.chart[to].contains(&(self.grammar.last_item(*rule), from));
        self.grammar.rules_of(symbol).iter().copied().filter(is_complete).collect()
    }

    fn value(&mut self, symbol: SymbolId, from: usize, to: usize) -> u64 {
        if self.grammar.is_terminal(symbol) {
            return 1;
        } else if let Some(&value) = self.known.get(&(symbol, from, to)) {
            return value;
        }
        let (grammar, rules, mut sum) = (self.grammar, self.rules(symbol, from, to), 0_u64);
        let dprec =
            |rule: &RuleId| grammar.rule(*rule).settlement.dprec.as_ref().map(|dprec| dprec.0);
        for rule in rules.iter().filter(|rule| Some(dprec(rule)) == rules.iter().map(dprec).max()) {
            for values in self.divisions(grammar.last_item(*rule), from, to) {
                sum = sum.wrapping_add((self.evaluate)(rule.index(), &values));
            }
        }
        self.known.insert((symbol, from, to), sum);
        sum
    }

    /// The values of the symbols before the dot, for each way in which they derive that input.
    fn divisions(&mut self, item: ItemId, from: usize, to: usize) -> Vec<Vec<u64>> {
        if self.grammar.dot(item) == 0 {
            return vec![Vec::new()];
        }
        let (before, mut all) = (ItemId(item.0 - 1), Vec::new());
        let symbol = self.grammar.item(before).next.unwrap();
        for middle in from..=to {
            let fits = match self.grammar.is_terminal(symbol) {
                true => middle + 1 == to,
                false => !self.rules(symbol, middle, to).is_empty(),
            };
            if fits && self.chart[middle].contains(&(before, from)) {
                let last = self.value(symbol, middle, to);
                all.extend(
                    self.divisions(before, from, middle)
                        .into_iter()
                        .map(|values| [values, vec![last]].concat()),
                );
            }
        }
        all
    }
}
