//! Where an item's LR(1) lookaheads come from within its LR(0) state: some terminals always, and
//! the rest from the lookaheads of kernel items.

use ryacc_support::{BitSet, Listed};

use super::{Closure, State, StateId, position};
use crate::digraph;
use crate::grammar::{Grammar, ItemId, Sets};

/// The sources of the lookaheads that all rules of one nonterminal share in one state.
struct Flow {
    always: BitSet,
    /// Positions in the kernel.
    kernel_items: Vec<usize>,
}

pub struct Flows<'a> {
    grammar: &'a Grammar,
    /// By state: its kernel, and a flow for each of its gotos.
    states: Vec<(State, Vec<Flow>)>,
}

/// The sources of one item's lookaheads.
pub enum Sources<'a> {
    /// It is the kernel item at this position.
    Kernel(usize),
    Closure {
        always: &'a BitSet,
        kernel_items: &'a [usize],
    },
}

impl<'a> Flows<'a> {
    pub fn new(grammar: &'a Grammar, states: &[State]) -> Self {
        let (sets, mut closure) = (Sets::new(grammar), Closure::new(grammar));
        let outline = |state: &State| State {
            kernel: state.kernel.clone(),
            gotos: state.gotos.clone(),
            ..State::default()
        };
        Flows {
            grammar,
            states: states
                .iter()
                .map(|state| {
                    (
                        outline(state),
                        flows_of(grammar, &sets, state, closure.items(grammar, &state.kernel)),
                    )
                })
                .listed(),
        }
    }

    pub fn sources(&self, state: StateId, item: ItemId) -> Sources<'_> {
        let (state, flows) = &self.states[state.index()];
        if let Ok(index) = state.kernel.binary_search(&item) {
            return Sources::Kernel(index);
        }
        let head = self.grammar.rule(self.grammar.item(item).rule).head;
        let flow = &flows[position(&state.gotos, head).expect("the state has the item")];
        Sources::Closure { always: &flow.always, kernel_items: &flow.kernel_items }
    }
}

fn flows_of(grammar: &Grammar, sets: &Sets, state: &State, items: &[ItemId]) -> Vec<Flow> {
    let count = state.gotos.len();
    let mut always = vec![BitSet::new(grammar.terminal_count); count];
    let mut from_kernel = vec![BitSet::new(state.kernel.len()); count];
    let mut edges = vec![Vec::new(); count];
    for (index, &item) in items.iter().enumerate() {
        let Some(node) = grammar.item(item).next.and_then(|next| position(&state.gotos, next))
        else {
            continue;
        };
        if !sets.add_first(&grammar.rest(item)[1..], &mut always[node]) {
            continue;
        }
        if index < state.kernel.len() {
            from_kernel[node].insert(index);
        } else {
            edges[node].extend(
                position(&state.gotos, grammar.rule(grammar.item(item).rule).head)
                    .map(|head| head as u32),
            );
        }
    }
    digraph::close(&edges, &mut always);
    digraph::close(&edges, &mut from_kernel);
    always
        .into_iter()
        .zip(from_kernel)
        .map(|(always, from_kernel)| Flow { always, kernel_items: from_kernel.iter().listed() })
        .listed()
}
