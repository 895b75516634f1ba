//! Nullable, FIRST and FOLLOW.

use ryacc_support::{BitSet, Listed};

use super::{Grammar, Rule, SymbolId};
use crate::digraph;

/// Extends `known` to each symbol that has a rule of known symbols only.
pub fn derivable(rules: &[Rule], mut known: Vec<bool>) -> Vec<bool> {
    let mut waiting_rules = vec![Vec::new(); known.len()];
    let mut missing = vec![0_usize; rules.len()];
    for (index, rule) in rules.iter().enumerate() {
        for symbol in rule.body.iter().filter(|symbol| !known[symbol.index()]) {
            waiting_rules[symbol.index()].push(index);
            missing[index] += 1;
        }
    }
    let mut ready: Vec<usize> = (0..rules.len()).filter(|&index| missing[index] == 0).listed();
    while let Some(index) = ready.pop() {
        let head = rules[index].head.index();
        known[head] = true;
        for waiting in std::mem::take(&mut waiting_rules[head]) {
            missing[waiting] -= 1;
            ready.extend((missing[waiting] == 0).then_some(waiting));
        }
    }
    known
}

impl Grammar {
    /// By symbol: whether it can be empty.
    pub fn nullable(&self) -> Vec<bool> {
        derivable(&self.rules, vec![false; self.symbols.len()])
    }
}

/// What each symbol can start with.
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<BitSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Sets {
        let nullable = grammar.nullable();
        let mut first = vec![BitSet::new(grammar.terminal_count); grammar.symbols.len()];
        grammar
            .terminals()
            .for_each(|terminal| _ = first[terminal.index()].insert(terminal.index()));
        let mut edges = vec![Vec::new(); first.len()];
        for rule in &grammar.rules {
            let leading = rule.body.iter().take_while(|symbol| nullable[symbol.index()]).count();
            edges[rule.head.index()]
                .extend(rule.body.iter().take(leading + 1).map(|symbol| symbol.0));
        }
        digraph::close(&edges, &mut first);
        Sets { nullable, first }
    }

    pub fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.nullable[symbol.index()]
    }

    pub fn first(&self, symbol: SymbolId) -> &BitSet {
        &self.first[symbol.index()]
    }

    /// Adds FIRST of `symbols` to `set`, and tells whether they can all be empty.
    pub fn add_first(&self, symbols: &[SymbolId], set: &mut BitSet) -> bool {
        symbols.iter().all(|&symbol| {
            set.union_with(self.first(symbol));
            self.is_nullable(symbol)
        })
    }

    /// By symbol: the terminals that can come after it.
    pub fn follow(&self, grammar: &Grammar) -> Vec<BitSet> {
        let mut follow = vec![BitSet::new(grammar.terminal_count); grammar.symbols.len()];
        let mut edges = vec![Vec::new(); follow.len()];
        for rule in &grammar.rules {
            let (mut after, mut is_last) = (BitSet::new(grammar.terminal_count), true);
            for &symbol in rule.body.iter().rev() {
                follow[symbol.index()].union_with(&after);
                edges[symbol.index()].extend(is_last.then_some(rule.head.0));
                if !self.is_nullable(symbol) {
                    after.clear();
                    is_last = false;
                }
                after.union_with(self.first(symbol));
            }
        }
        digraph::close(&edges, &mut follow);
        follow
    }
}
