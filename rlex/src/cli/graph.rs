//! `--graph`: an automaton in, a Graphviz file out.

use std::collections::BTreeMap;

use ryacc_support::Source;
use ryacc_support::text::escape_graphviz;

use super::arguments::Stage;
use crate::byteset::ByteSet;
use crate::compile::Automata;
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::nfa::{Nfa, STARTS_PER_CONDITION, State};
use crate::spec::Spec;

const EMPTY: &str = "ε";

pub fn graph(source: &Source, spec: &Spec, automata: &Automata, stage: Stage) -> String {
    let mut graph = Graph { source, spec, lines: Vec::new() };
    match stage {
        Stage::Nfa => graph.nfa(&automata.nfa),
        Stage::Dfa => graph.dfa(&automata.dfa),
        Stage::Minimal => graph.dfa(&automata.minimal),
    }
    format!(
        "digraph scanner {{\n  rankdir=LR;\n  node [shape=circle];\n{}}}\n",
        graph.lines.concat()
    )
}

struct Graph<'a> {
    source: &'a Source,
    spec: &'a Spec,
    lines: Vec<String>,
}

impl Graph<'_> {
    fn nfa(&mut self, nfa: &Nfa) {
        self.starts(
            &nfa.starts
                .iter()
                .map(|states| states.iter().map(|state| state.0).collect())
                .collect::<Vec<_>>(),
        );
        for (id, state) in (0..).zip(&nfa.states) {
            self.node(id, if let State::Accept(rule) = state { Some(*rule) } else { None });
            match state {
                State::Step(label, next) => {
                    self.edge(id, next.0, &nfa.labels[label.index()].to_string())
                }
                State::Branch(edges) => {
                    edges.iter().for_each(|(label, next)| {
                        self.edge(id, next.0, &nfa.labels[label.index()].to_string())
                    });
                }
                State::Fork(left, right) => {
                    [left, right].iter().for_each(|next| self.edge(id, next.0, EMPTY))
                }
                State::Jump(next) => self.edge(id, next.0, EMPTY),
                State::Accept(_) => {}
            }
        }
    }

    fn dfa(&mut self, dfa: &Dfa) {
        let live = |state: &StateId| Vec::from_iter((*state != StateId::DEAD).then_some(state.0));
        self.starts(&dfa.starts.iter().map(live).collect::<Vec<_>>());
        for state in dfa.states().skip(1) {
            self.node(state.0, dfa.winner(state));
            let mut edges: BTreeMap<StateId, ByteSet> = BTreeMap::new();
            (0..=u8::MAX)
                .for_each(|byte| edges.entry(dfa.next(state, byte)).or_default().insert(byte));
            edges.remove(&StateId::DEAD);
            edges
                .iter()
                .for_each(|(target, bytes)| self.edge(state.0, target.0, &bytes.to_string()));
        }
    }

    /// Names each start that differs from the plainer start of its condition.
    fn starts(&mut self, starts: &[Vec<u32>]) {
        for (index, states) in starts.iter().enumerate() {
            let name = match (
                self.spec.conditions.get(index / STARTS_PER_CONDITION),
                index % STARTS_PER_CONDITION,
            ) {
                (None, 0 | 2) => "head of r/s".to_owned(),
                (None, _) => "its trail, backwards".to_owned(),
                (Some(condition), 0) => condition.name.clone(),
                (Some(condition), 1) if *states != starts[index - 1] => {
                    format!("{} ^", condition.name)
                }
                (Some(condition), 2 | 3) if *states != starts[index - 2] => {
                    format!("{}, after an empty match", condition.name)
                }
                _ => continue,
            };
            self.lines.push(format!(
                "  start{index} [shape=plaintext, label=\"{}\"];\n",
                escape_graphviz(&name)
            ));
            self.lines.extend(states.iter().map(|state| format!("  start{index} -> {state};\n")));
        }
    }

    fn node(&mut self, id: u32, accepts: Option<RuleId>) {
        self.lines.push(
            match accepts.map(|rule| self.source.line(self.spec.rule(rule).place.start)) {
                Some(line) => {
                    format!("  {id} [shape=doublecircle, label=\"{id}\\nline {line}\"];\n")
                }
                None => format!("  {id};\n"),
            },
        );
    }

    fn edge(&mut self, from: u32, to: u32, label: &str) {
        self.lines.push(format!("  {from} -> {to} [label=\"{}\"];\n", escape_graphviz(label)));
    }
}
