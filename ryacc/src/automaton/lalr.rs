//! LALR(1) lookaheads (DeRemer and Pennello, 1982). On split states it gives their LR(1) lookaheads.

use ryacc_support::BitSet;

use super::{State, StateId, position};
use crate::digraph;
use crate::grammar::{Grammar, RuleId, SymbolId};

/// Numbers the transitions on nonterminals, which are the nodes of both relations.
struct Gotos {
    /// By state: the number of its first.
    firsts: Vec<usize>,
    count: usize,
}

impl Gotos {
    fn new(states: &[State]) -> Self {
        let (mut firsts, mut count) = (Vec::new(), 0);
        for state in states {
            firsts.push(count);
            count += state.gotos.len();
        }
        Gotos { firsts, count }
    }

    fn number(&self, states: &[State], from: StateId, symbol: SymbolId) -> usize {
        self.firsts[from.index()]
            + position(&states[from.index()].gotos, symbol)
                .expect("a rule can be followed from its start")
    }
}

pub fn add_lookaheads(grammar: &Grammar, states: &mut [State]) {
    let (gotos, nullable) = (Gotos::new(states), grammar.nullable());
    let mut follow = read_sets(grammar, states, &gotos, &nullable);

    // (p, A) includes (q, B) when B → β A γ, γ can be empty, and β leads from q to p.
    let mut includes = vec![Vec::new(); gotos.count];
    // The state in which a rule is reduced looks back to the transition on its head.
    let mut lookbacks: Vec<(StateId, RuleId, u32)> = Vec::new();
    let mut first_steps = vec![StateId(0); grammar.symbols.len()];
    let mut path = Vec::new();
    for (from, state) in states.iter().enumerate().filter(|(_, state)| !state.gotos.is_empty()) {
        state.transitions().for_each(|(symbol, target)| first_steps[symbol.index()] = target);
        for (offset, &(head, _)) in state.gotos.iter().enumerate() {
            let number = (gotos.firsts[from] + offset) as u32;
            for &rule in grammar.rules_of(head) {
                let body = &grammar.rule(rule).body;
                let mut at = StateId::new(from);
                path.clear();
                for &symbol in body {
                    path.push(at);
                    at = if path.len() == 1 {
                        first_steps[symbol.index()]
                    } else {
                        states[at.index()]
                            .target(symbol)
                            .expect("a rule can be followed from its start")
                    };
                }
                lookbacks.push((at, rule, number));
                let mut index = body.len();
                while index > 0 && !grammar.is_terminal(body[index - 1]) {
                    index -= 1;
                    includes[gotos.number(states, path[index], body[index])].push(number);
                    if !nullable[body[index].index()] {
                        break;
                    }
                }
            }
        }
    }
    digraph::close(&includes, &mut follow);
    for (state, rule, number) in lookbacks {
        let reductions = &mut states[state.index()].reductions;
        let index = if reductions.len() == 1 {
            0
        } else {
            reductions.partition_point(|reduction| reduction.rule < rule)
        };
        reductions[index].lookaheads.union_with(&follow[number as usize]);
    }
}

/// By transition: the terminals that can be shifted after it, if need be past empty nonterminals.
fn read_sets(grammar: &Grammar, states: &[State], gotos: &Gotos, nullable: &[bool]) -> Vec<BitSet> {
    // They depend only on the target, so the relation is solved over states.
    let mut by_state = vec![BitSet::default(); states.len()];
    let mut reads = vec![Vec::new(); states.len()];
    for (index, state) in states.iter().enumerate().filter(|(_, state)| {
        state.symbol(grammar).is_some_and(|symbol| !grammar.is_terminal(symbol))
    }) {
        by_state[index] = BitSet::new(grammar.terminal_count);
        state.shifts.iter().for_each(|(terminal, _)| _ = by_state[index].insert(terminal.index()));
        reads[index].extend(
            state
                .gotos
                .iter()
                .filter(|(symbol, _)| nullable[symbol.index()])
                .map(|(_, target)| target.0),
        );
    }
    digraph::close(&reads, &mut by_state);
    let mut sets = Vec::with_capacity(gotos.count);
    sets.extend(
        states
            .iter()
            .flat_map(|state| &state.gotos)
            .map(|(_, target)| by_state[target.index()].clone()),
    );
    sets
}
