//! Splits LR(0) states by their kernels' lookaheads: wherever those differ for canonical LR(1),
//! and only where the annotations say that it matters for IELR(1).

use std::collections::{HashMap, VecDeque};

use ryacc_support::{BitSet, Diagnostic, Listed};

use super::flow::{Flows, Sources};
use super::ielr::Annotations;
use super::{Budget, State, StateId};
use crate::grammar::{Grammar, ItemId};

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a [State],
    flows: &'a Flows<'a>,
    annotations: Option<&'a Annotations<'a>>,
    /// Each new state, its core, and the lookaheads of its kernel.
    states: Vec<(State, StateId, Vec<BitSet>)>,
    /// By core: its new states. IELR searches these.
    copies: Vec<Vec<StateId>>,
    /// Canonical LR looks them up.
    exact: HashMap<(StateId, Vec<BitSet>), StateId>,
    /// States whose transitions must be worked out, or worked out again.
    pending: VecDeque<StateId>,
    is_pending: Vec<bool>,
}

/// The split states, with their reductions' lookaheads still empty.
pub(super) fn split(
    grammar: &Grammar,
    cores: &[State],
    flows: &Flows<'_>,
    annotations: Option<&Annotations<'_>>,
    budget: &mut Budget<'_>,
) -> Result<Vec<State>, Diagnostic> {
    let mut splitter = Splitter {
        grammar,
        cores,
        flows,
        annotations,
        states: Vec::new(),
        copies: vec![Vec::new(); cores.len()],
        exact: HashMap::new(),
        pending: VecDeque::new(),
        is_pending: Vec::new(),
    };
    splitter.place(
        StateId(0),
        vec![BitSet::new(grammar.terminal_count); cores[0].kernel.len()],
        None,
        budget,
    )?;
    while let Some(id) = splitter.pending.pop_front() {
        splitter.is_pending[id.index()] = false;
        splitter.connect(id, budget)?;
    }
    Ok(super::drop_unreachable(
        splitter.states.into_iter().map(|(state, ..)| state).listed(),
        |state| state,
    ))
}

impl Splitter<'_> {
    fn connect(&mut self, id: StateId, budget: &mut Budget<'_>) -> Result<(), Diagnostic> {
        let (state, core, _) = &self.states[id.index()];
        let (core, earlier) = (&self.cores[core.index()], state.transitions().listed());
        let mut transitions = Vec::new();
        for (index, (symbol, target)) in core.transitions().enumerate() {
            let lookaheads = self.lookaheads(id, target);
            transitions.push((
                symbol,
                self.place(
                    target,
                    lookaheads,
                    earlier.get(index).map(|(_, target)| *target),
                    budget,
                )?,
            ));
        }
        let state = &mut self.states[id.index()].0;
        state.gotos = transitions.split_off(core.shifts.len());
        state.shifts = transitions;
        Ok(())
    }

    /// The lookaheads that `from` hands to the kernel of `target`, a core.
    fn lookaheads(&self, from: StateId, target: StateId) -> Vec<BitSet> {
        let mask = self.annotations.map(|annotations| annotations.mask(target));
        if mask.is_some_and(<[BitSet]>::is_empty) {
            return Vec::new();
        }
        let (_, core, own) = &self.states[from.index()];
        let handed = self.cores[target.index()].kernel.iter().enumerate().map(|(index, item)| {
            let mut set = BitSet::new(self.grammar.terminal_count);
            let mut inherit = |items: &[usize]| {
                items
                    .iter()
                    .filter_map(|&item| own.get(item))
                    .for_each(|own| _ = set.union_with(own))
            };
            match self.flows.sources(*core, ItemId(item.0 - 1)) {
                Sources::Kernel(item) => inherit(&[item]),
                Sources::Closure { always, kernel_items } => {
                    inherit(kernel_items);
                    set.union_with(always);
                }
            }
            mask.inspect(|mask| set.intersect_with(&mask[index]));
            set
        });
        handed.listed()
    }

    /// A state of `core` that can take `lookaheads`: `preferred`, another, or a new one.
    fn place(
        &mut self,
        core: StateId,
        lookaheads: Vec<BitSet>,
        preferred: Option<StateId>,
        budget: &mut Budget<'_>,
    ) -> Result<StateId, Diagnostic> {
        let new = StateId::new(self.states.len());
        if let Some(annotations) = self.annotations {
            let copies = &self.copies[core.index()];
            budget.spend(&[], copies.len() / 4)?;
            let fits = |id: &StateId| {
                annotations.compatible(core, &self.states[id.index()].2, &lookaheads)
            };
            if let Some(id) = preferred.into_iter().chain(copies.iter().copied()).find(fits) {
                let own = &mut self.states[id.index()].2;
                let grown = own
                    .iter_mut()
                    .zip(&lookaheads)
                    .map(|(own, more)| usize::from(own.union_with(more)))
                    .sum::<usize>();
                if grown > 0 && !std::mem::replace(&mut self.is_pending[id.index()], true) {
                    self.pending.push_back(id);
                }
                return Ok(id);
            }
            self.copies[core.index()].push(new);
        } else {
            let id = *self.exact.entry((core, lookaheads.clone())).or_insert(new);
            if id != new {
                return Ok(id);
            }
        }
        let original = &self.cores[core.index()];
        budget.add_state(original, 2 * lookaheads.len())?;
        let mut state = State {
            kernel: original.kernel.clone(),
            reductions: original.reductions.clone(),
            ..State::default()
        };
        state.reductions.iter_mut().for_each(|reduction| reduction.lookaheads.clear());
        self.states.push((state, core, lookaheads));
        self.pending.push_back(new);
        self.is_pending.push(true);
        Ok(new)
    }
}
