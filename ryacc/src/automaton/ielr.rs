//! The annotations of IELR(1) (Denny and Malloy, 2010): for each LALR state, which of its kernel's
//! lookaheads can change how a later conflict comes out. States are split only where those differ.

use std::collections::HashSet;

use ryacc_support::{BitSet, Diagnostic, Listed};

use super::flow::{Flows, Sources};
use super::{Budget, State, StateId};
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use crate::resolve::{self, Choice};

/// When a reduction takes part in a conflict.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Contribution {
    Always,
    /// When the token is a lookahead of one of these kernel items.
    Through(Vec<usize>),
}

/// A conflict on `token`, as seen from a state on the way to it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Annotation {
    token: SymbolId,
    shifts: bool,
    reductions: Vec<(RuleId, Contribution)>,
}

impl Annotation {
    /// What the parser does when `takes_part` says which of the uncertain reductions are there.
    fn outcome(
        &self,
        grammar: &Grammar,
        mut takes_part: impl FnMut(&[usize]) -> bool,
    ) -> Option<Choice> {
        let present = self.reductions.iter().filter(|(_, contribution)| match contribution {
            Contribution::Always => true,
            Contribution::Through(items) => takes_part(items),
        });
        resolve::choose(grammar, self.token, self.shifts, present.map(|(rule, _)| *rule))
    }

    /// Whether the outcome is the same whatever the lookaheads, so that no split can change it.
    fn is_stable(&self, grammar: &Grammar) -> bool {
        const MOST_TRIED: usize = 10;
        let uncertain = self
            .reductions
            .iter()
            .filter(|(_, contribution)| *contribution != Contribution::Always)
            .count();
        let outcome_of =
            |mut subset: usize| self.outcome(grammar, |_| (subset & 1 == 1, subset >>= 1).0);
        uncertain <= MOST_TRIED
            && (1..1 << uncertain).all(|subset| outcome_of(subset) == outcome_of(0))
    }
}

/// Traces the lookaheads of `items` back to the kernel of `state`. `None` if `token` is never one.
fn contribution(
    flows: &Flows<'_>,
    state: StateId,
    token: SymbolId,
    items: impl Iterator<Item = ItemId>,
) -> Option<Contribution> {
    let mut through = Vec::new();
    for item in items {
        match flows.sources(state, item) {
            Sources::Kernel(index) => through.push(index),
            Sources::Closure { always, .. } if always.contains(token.index()) => {
                return Some(Contribution::Always);
            }
            Sources::Closure { kernel_items, .. } => through.extend_from_slice(kernel_items),
        }
    }
    through.sort_unstable();
    through.dedup();
    (!through.is_empty()).then_some(Contribution::Through(through))
}

pub struct Annotations<'a> {
    grammar: &'a Grammar,
    by_state: Vec<HashSet<Annotation>>,
    /// By state and kernel item: the lookaheads that matter.
    masks: Vec<Vec<BitSet>>,
}

impl<'a> Annotations<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        states: &[State],
        flows: &Flows<'_>,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Diagnostic> {
        let predecessors = super::predecessors(states.iter());
        let mut pending: Vec<(StateId, Annotation)> = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let id = StateId::new(index);
            for token in resolve::contested(grammar, state).iter().map(SymbolId::new) {
                let rules = state
                    .reductions
                    .iter()
                    .filter(|reduction| reduction.lookaheads.contains(token.index()))
                    .map(|reduction| reduction.rule);
                let reductions = rules.filter_map(|rule| {
                    Some((
                        rule,
                        contribution(flows, id, token, [grammar.last_item(rule)].into_iter())?,
                    ))
                });
                pending.push((
                    id,
                    Annotation {
                        token,
                        shifts: state.target(token).is_some(),
                        reductions: reductions.listed(),
                    },
                ));
            }
        }
        let mut by_state = vec![HashSet::new(); states.len()];
        while let Some((id, annotation)) = pending.pop() {
            if by_state[id.index()].contains(&annotation) || annotation.is_stable(grammar) {
                continue;
            }
            let kernel = &states[id.index()].kernel;
            budget.spend(
                kernel,
                (predecessors[id.index()].len() + 4) * annotation.reductions.len() * 2,
            )?;
            for &before in &predecessors[id.index()] {
                let reductions = annotation.reductions.iter().filter_map(|(rule, how)| match how {
                    Contribution::Always => Some((*rule, Contribution::Always)),
                    Contribution::Through(items) => Some((
                        *rule,
                        contribution(
                            flows,
                            before,
                            annotation.token,
                            items.iter().map(|&index| ItemId(kernel[index].0 - 1)),
                        )?,
                    )),
                });
                pending
                    .push((before, Annotation { reductions: reductions.listed(), ..annotation }));
            }
            by_state[id.index()].insert(annotation);
        }
        let masks = states
            .iter()
            .zip(&by_state)
            .map(|(state, annotations)| mask(grammar, state, annotations))
            .listed();
        Ok(Annotations { grammar, by_state, masks })
    }

    /// By kernel item: the lookaheads that matter. Empty if none does.
    pub fn mask(&self, core: StateId) -> &[BitSet] {
        &self.masks[core.index()]
    }

    /// Whether states of `core` with these two lookaheads can be one without changing any parse.
    pub fn compatible(&self, core: StateId, ours: &[BitSet], theirs: &[BitSet]) -> bool {
        self.by_state[core.index()].iter().all(|annotation| {
            let outcome = |sides: &[&[BitSet]]| {
                annotation.outcome(self.grammar, |items| {
                    items.iter().any(|&item| {
                        sides.iter().any(|side| side[item].contains(annotation.token.index()))
                    })
                })
            };
            let merged = outcome(&[ours, theirs]);
            [ours, theirs]
                .iter()
                .all(|side| outcome(&[side]).is_none_or(|alone| Some(alone) == merged))
        })
    }
}

fn mask(grammar: &Grammar, state: &State, annotations: &HashSet<Annotation>) -> Vec<BitSet> {
    let mut mask = vec![
        BitSet::new(grammar.terminal_count);
        if annotations.is_empty() { 0 } else { state.kernel.len() }
    ];
    for annotation in annotations {
        for (_, contribution) in &annotation.reductions {
            if let Contribution::Through(items) = contribution {
                items.iter().for_each(|&item| _ = mask[item].insert(annotation.token.index()));
            }
        }
    }
    mask
}
