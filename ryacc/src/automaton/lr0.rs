//! The LR(0) states, found breadth first with symbols in order, which is how bison numbers them.

use std::collections::HashMap;

use ryacc_support::{BitSet, Diagnostic, Listed, Order};

use super::{Budget, Reduction, State, StateId};
use crate::grammar::{Grammar, ItemId, SymbolId};

/// Works out the items of a state from its kernel.
pub struct Closure {
    /// By symbol: the nonterminals that its rules start with.
    corners: Vec<Vec<SymbolId>>,
    is_included: Vec<bool>,
    nonterminals: Vec<SymbolId>,
    items: Vec<ItemId>,
}

impl Closure {
    pub fn new(grammar: &Grammar) -> Self {
        let mut corners = vec![Vec::new(); grammar.symbols.len()];
        for rule in &grammar.rules {
            corners[rule.head.index()]
                .extend(rule.body.first().filter(|first| !grammar.is_terminal(**first)));
        }
        for list in &mut corners {
            list.order();
            list.dedup();
        }
        Closure {
            corners,
            is_included: vec![false; grammar.symbols.len()],
            nonterminals: Vec::new(),
            items: Vec::new(),
        }
    }

    /// The kernel's items, then those that it implies.
    pub fn items(&mut self, grammar: &Grammar, kernel: &[ItemId]) -> &[ItemId] {
        self.items.clear();
        self.items.extend_from_slice(kernel);
        let mut pending: Vec<SymbolId> = kernel
            .iter()
            .filter_map(|&item| grammar.item(item).next)
            .filter(|&next| !grammar.is_terminal(next))
            .listed();
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut self.is_included[symbol.index()], true) {
                self.nonterminals.push(symbol);
                pending.extend_from_slice(&self.corners[symbol.index()]);
                for &rule in grammar.rules_of(symbol) {
                    self.items.push(grammar.rule(rule).first_item);
                }
            }
        }
        self.nonterminals.drain(..).for_each(|symbol| self.is_included[symbol.index()] = false);
        &self.items
    }
}

pub(super) fn states(grammar: &Grammar, budget: &mut Budget<'_>) -> Result<Vec<State>, Diagnostic> {
    let kernel = grammar
        .rules_of(grammar.accept())
        .iter()
        .map(|&rule| grammar.rule(rule).first_item)
        .listed();
    let mut known = Known {
        states: vec![State { kernel, ..State::default() }],
        by_item: vec![None; grammar.items.len()],
        by_kernel: HashMap::new(),
    };
    let mut closure = Closure::new(grammar);
    let mut kernels: Vec<Vec<ItemId>> = vec![Vec::new(); grammar.symbols.len()];
    let mut symbols = BitSet::new(grammar.symbols.len());
    let mut current = 0;
    while current < known.states.len() {
        let mut state =
            State { kernel: std::mem::take(&mut known.states[current].kernel), ..State::default() };
        let items = closure.items(grammar, &state.kernel);
        for &item in items {
            match grammar.item(item).next {
                Some(symbol) => {
                    symbols.insert(symbol.index());
                    kernels[symbol.index()].push(ItemId(item.0 + 1));
                }
                None => state.reductions.push(Reduction {
                    rule: grammar.item(item).rule,
                    lookaheads: BitSet::new(grammar.terminal_count),
                }),
            }
        }
        if state.reductions.len() > 1 {
            state.reductions.order_by(|reduction| reduction.rule);
        }
        for symbol in symbols.iter() {
            let list =
                if symbol < grammar.terminal_count { &mut state.shifts } else { &mut state.gotos };
            list.push((SymbolId::new(symbol), known.intern(&mut kernels[symbol])));
            kernels[symbol].clear();
        }
        symbols.clear();
        state.shifts.shrink_to_fit();
        budget.add_state(&state, 0)?;
        budget.spend(&[], items.len())?;
        known.states[current] = state;
        current += 1;
    }
    Ok(known.states)
}

struct Known {
    states: Vec<State>,
    /// Most kernels are a single item, and need no hashing.
    by_item: Vec<Option<StateId>>,
    by_kernel: HashMap<Vec<ItemId>, StateId>,
}

impl Known {
    fn intern(&mut self, kernel: &mut [ItemId]) -> StateId {
        let new = StateId::new(self.states.len());
        if kernel.len() == 1 {
            match self.by_item[kernel[0].index()] {
                Some(known) => return known,
                None => self.by_item[kernel[0].index()] = Some(new),
            }
        } else {
            kernel.sort_unstable();
            match self.by_kernel.get(kernel) {
                Some(&known) => return known,
                None => self.by_kernel.insert(kernel.to_vec(), new),
            };
        }
        self.states.push(State { kernel: kernel.to_vec(), ..State::default() });
        new
    }
}
