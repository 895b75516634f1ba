//! The unknown part of a stack: for each depth below a conflict, the states that could be there.
//!
//! A search that chose one predecessor at a time would repeat itself for each of the hundreds of
//! contexts of an expression. With sets it branches only where the contexts behave differently.

use std::collections::HashMap;
use std::rc::Rc;

use ryacc_support::{Listed, index_type};

use super::Context;
use crate::automaton::StateId;
use crate::grammar::SymbolId;

index_type! {
    /// A set of states.
    pub struct SetId;
}

/// States, each with the part of a set that leads to it.
pub type Split = Rc<[(StateId, SetId)]>;

pub struct StackSets<'a> {
    context: &'a Context<'a>,
    sets: Vec<Rc<[StateId]>>,
    numbers: HashMap<Rc<[StateId]>, SetId>,
    below: HashMap<SetId, SetId>,
    splits: HashMap<(SetId, SymbolId), Split>,
    /// Pairs of an upper and a lower set, cut down to the states that are linked.
    linked: HashMap<(SetId, SetId), (SetId, SetId)>,
}

impl<'a> StackSets<'a> {
    pub(super) fn new(context: &'a Context<'a>) -> Self {
        StackSets {
            context,
            sets: Vec::new(),
            numbers: HashMap::new(),
            below: HashMap::new(),
            splits: HashMap::new(),
            linked: HashMap::new(),
        }
    }

    pub fn intern(&mut self, mut states: Vec<StateId>) -> SetId {
        states.sort_unstable();
        states.dedup();
        *self.numbers.entry(states.into()).or_insert_with_key(|states| {
            self.sets.push(Rc::clone(states));
            SetId::new(self.sets.len() - 1)
        })
    }

    /// All that can lie directly below a state of `set`.
    pub fn below(&mut self, set: SetId) -> SetId {
        if let Some(&known) = self.below.get(&set) {
            return known;
        }
        let states = self.sets[set.index()]
            .iter()
            .flat_map(|state| &self.context.predecessors[state.index()])
            .copied()
            .listed();
        let below = self.intern(states);
        self.below.insert(set, below);
        below
    }

    /// Each state that `symbol` leads to from `set`, with the part of `set` from which it does.
    pub fn split(&mut self, set: SetId, symbol: SymbolId) -> Split {
        if let Some(known) = self.splits.get(&(set, symbol)) {
            return Rc::clone(known);
        }
        let mut parts: Vec<(StateId, Vec<StateId>)> = Vec::new();
        for &state in self.sets[set.index()].iter() {
            if let Some(target) = self.context.analysis.resolved.row(state).state.target(symbol) {
                let index = parts.partition_point(|part| part.0 < target);
                if parts.get(index).is_none_or(|part| part.0 != target) {
                    parts.insert(index, (target, Vec::new()));
                }
                parts[index].1.push(state);
            }
        }
        let split: Rc<[_]> =
            parts.into_iter().map(|(target, states)| (target, self.intern(states))).collect();
        self.splits.insert((set, symbol), Rc::clone(&split));
        split
    }

    /// Narrows `levels[depth]` to `part`, and the other levels to what then fits.
    pub fn narrow(&mut self, levels: &mut [SetId], depth: usize, part: SetId) {
        if std::mem::replace(&mut levels[depth], part) != part {
            for upper in (0..depth).rev().chain(depth..levels.len() - 1) {
                (levels[upper], levels[upper + 1]) = self.link(levels[upper], levels[upper + 1]);
            }
        }
    }

    fn link(&mut self, upper: SetId, lower: SetId) -> (SetId, SetId) {
        if let Some(&known) = self.linked.get(&(upper, lower)) {
            return known;
        }
        let (mut uppers, mut lowers) = (Vec::new(), Vec::new());
        for &state in self.sets[upper.index()].iter() {
            let before = lowers.len();
            lowers.extend(
                self.context.predecessors[state.index()]
                    .iter()
                    .filter(|below| self.sets[lower.index()].binary_search(below).is_ok()),
            );
            uppers.extend((lowers.len() > before).then_some(state));
        }
        let linked = (self.intern(uppers), self.intern(lowers));
        self.linked.insert((upper, lower), linked);
        linked
    }
}
