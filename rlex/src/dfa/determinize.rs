//! The subset construction: an NFA in, a DFA out.
//!
//! A DFA state is the set of those NFA states in a closure that consume or accept. The kernel from
//! which a closure was taken is remembered too, so that each closure is computed once.

use std::collections::HashSet;

use ryacc_support::Listed;

use super::{Dfa, Interner};
use crate::alphabet::Alphabet;
use crate::ids::{NfaStateId, RuleId, StateId};
use crate::nfa::{Nfa, State};

/// How many NFA states the sets may hold, on average, for each DFA state that the limit allows.
const VOLUME_PER_STATE: usize = 250;
/// How many NFA states and edges may be visited for each DFA state that the limit allows.
const WORK_PER_STATE: usize = 2_500;
/// How many of the newest states are searched for the rule to blame.
const SAMPLE: usize = 1_000;

/// The construction was given up.
#[derive(Clone, Copy, Debug)]
pub struct Blowup {
    /// The rule that makes most of the difference between states.
    pub rule: RuleId,
    /// Whether the states were too many; if not, they were too large.
    pub too_many: bool,
}

pub fn determinize(nfa: &Nfa, limit: usize) -> Result<Dfa, Blowup> {
    let alphabet = Alphabet::new(&nfa.labels);
    let classes: Vec<Vec<usize>> =
        nfa.labels.iter().map(|label| alphabet.classes_in(label)).listed();
    let mut subsets = Subsets::new(nfa, limit);
    let starts =
        (0..nfa.starts.len()).map(|start| subsets.start(start)).collect::<Result<_, _>>()?;

    let (mut targets, mut accepts) = (Vec::new(), Vec::new());
    let mut kernels: Vec<Vec<u32>> = vec![Vec::new(); alphabet.len()];
    while accepts.len() < subsets.sets.len() {
        let mut rules = Vec::new();
        for &member in subsets.sets.get(accepts.len()) {
            match &nfa.states[member as usize] {
                State::Step(label, next) => spread(&mut kernels, &classes[label.index()], *next),
                State::Branch(edges) => {
                    for (label, next) in edges {
                        spread(&mut kernels, &classes[label.index()], *next);
                    }
                }
                State::Accept(rule) => rules.push(*rule),
                State::Fork(..) | State::Jump(_) => {}
            }
        }
        accepts.push(rules);
        for kernel in &mut kernels {
            targets.push(subsets.successor(kernel)?);
            kernel.clear();
        }
    }
    Ok(Dfa { alphabet, targets, accepts, starts, condition_starts: nfa.condition_starts })
}

fn spread(kernels: &mut [Vec<u32>], mut classes: &[usize], next: NfaStateId) {
    while let [class, rest @ ..] = classes {
        kernels[*class].push(next.0);
        classes = rest;
    }
}

/// The sets of NFA states found so far. A set's number is its DFA state.
struct Subsets<'a> {
    nfa: &'a Nfa,
    limit: usize,
    work: usize,
    sets: Interner,
    kernels: Interner,
    state_of_kernel: Vec<StateId>,
    /// For each NFA state, the number of the last closure that reached it.
    visited: Vec<usize>,
    closures: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa, limit: usize) -> Self {
        let mut sets = Interner::new();
        sets.intern(&[]);
        Subsets {
            nfa,
            limit,
            work: 0,
            sets,
            kernels: Interner::new(),
            state_of_kernel: Vec::new(),
            visited: vec![0; nfa.states.len()],
            closures: 0,
        }
    }

    fn start(&mut self, index: usize) -> Result<StateId, Blowup> {
        let nfa = self.nfa;
        let mut set = self.closure(nfa.starts[index].iter().map(|state| state.0).listed());
        if index < nfa.condition_starts {
            set.retain(|&member| !matches!(nfa.states[member as usize], State::Accept(_)));
        }
        self.state_of(&set)
    }

    fn successor(&mut self, kernel: &[u32]) -> Result<StateId, Blowup> {
        if kernel.is_empty() {
            return Ok(StateId::DEAD);
        }
        self.work += kernel.len();
        let number = self.kernels.intern(kernel);
        if number == self.state_of_kernel.len() {
            let set = self.closure(kernel.to_vec());
            let state = self.state_of(&set)?;
            self.state_of_kernel.push(state);
        }
        Ok(self.state_of_kernel[number])
    }

    /// The states that consume or accept among all that the pending ones reach by empty edges.
    fn closure(&mut self, mut pending: Vec<u32>) -> Vec<u32> {
        self.closures += 1;
        let mut set = Vec::with_capacity(pending.len());
        // Taken in order, a sorted kernel gives a set that is nearly sorted.
        pending.reverse();
        while let Some(member) = pending.pop() {
            self.work += 1;
            let visited = &mut self.visited[member as usize];
            if *visited == self.closures {
                continue;
            }
            *visited = self.closures;
            match self.nfa.states[member as usize] {
                State::Fork(left, right) => {
                    pending.push(right.0);
                    pending.push(left.0);
                }
                State::Jump(next) => pending.push(next.0),
                _ => set.push(member),
            }
        }
        set.sort_unstable();
        set
    }

    fn state_of(&mut self, set: &[u32]) -> Result<StateId, Blowup> {
        let state = StateId::new(self.sets.intern(set));
        let too_many = state.index() > self.limit;
        let volume = self.sets.volume() + self.kernels.volume();
        if too_many
            || volume / VOLUME_PER_STATE > self.limit
            || self.work / WORK_PER_STATE > self.limit
        {
            return Err(Blowup { rule: self.culprit(), too_many });
        }
        Ok(state)
    }

    /// The rule whose own states occur in the most different combinations.
    fn culprit(&self) -> RuleId {
        let (mut parts, mut counts) = (HashSet::new(), Vec::new());
        for number in self.sets.len().saturating_sub(SAMPLE)..self.sets.len() {
            let owner = |member: u32| self.nfa.owner(NfaStateId(member));
            let mut rest = self.sets.get(number);
            while let Some(&first) = rest.first() {
                let rule = owner(first);
                let (part, after) =
                    rest.split_at(rest.partition_point(|&member| owner(member) == rule));
                counts.resize(counts.len().max(rule.index() + 1), 0);
                counts[rule.index()] += usize::from(parts.insert(part));
                rest = after;
            }
        }
        RuleId::new((0..counts.len()).max_by_key(|&rule| counts[rule]).unwrap_or(0))
    }
}
