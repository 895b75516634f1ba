//! Hopcroft's minimisation: a DFA in, the smallest DFA that picks the same rules out.
//!
//! Edges to the dead state are left out, as Valmari and Lehtinen do for partial automata, so the
//! time follows the live edges and not the size of the table.

use ryacc_support::{Listed, Order};

use super::{Dfa, Interner};
use crate::alphabet::Alphabet;
use crate::ids::{RuleId, StateId};

/// `rejects` tells whether a rule's action may pass its match on to the next best rule. A state
/// keeps only the rules that can get their turn.
///
/// In the result the states from which no byte leads on come first, and classes that no state
/// tells apart are merged.
pub fn minimize(dfa: &Dfa, rejects: impl Fn(RuleId) -> bool) -> Dfa {
    let accepts: Vec<&[RuleId]> = dfa
        .accepts
        .iter()
        .map(|rules| match rules.iter().position(|&rule| !rejects(rule)) {
            Some(last) => &rules[..=last],
            None => &rules[..],
        })
        .listed();
    let incoming = Incoming::new(dfa);
    let mut partition = Partition::new(&initial_blocks(&accepts, &incoming));
    refine(&mut partition, &incoming, dfa.alphabet.len());
    quotient(dfa, &accepts, &partition)
}

/// The live edges, sorted by their targets.
struct Incoming {
    /// The class and the source of each edge.
    edges: Vec<(u8, StateId)>,
    /// Where the edges into each state start, and where the last ones end.
    bounds: Vec<usize>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let mut bounds = vec![0; dfa.len() + 1];
        for target in dfa.targets.iter().filter(|target| target.0 != 0) {
            bounds[target.index()] += 1;
        }
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut edges = vec![(0, StateId::DEAD); bounds[dfa.len()]];
        for source in dfa.states() {
            for (class, target) in dfa.row(source).iter().enumerate() {
                if target.0 != 0 {
                    let free = &mut bounds[target.index()];
                    *free -= 1;
                    edges[*free] = (class as u8, source);
                }
            }
        }
        Incoming { edges, bounds }
    }

    fn to(&self, state: StateId) -> &[(u8, StateId)] {
        &self.edges[self.bounds[state.index()]..self.bounds[state.index() + 1]]
    }
}

/// Block 0 holds the states from which nothing can match; the others go by what they accept.
fn initial_blocks(accepts: &[&[RuleId]], incoming: &Incoming) -> Vec<usize> {
    let mut live: Vec<bool> = accepts.iter().map(|rules| !rules.is_empty()).listed();
    let mut pending: Vec<StateId> =
        (0..live.len()).filter(|&state| live[state]).map(StateId::new).listed();
    while let Some(state) = pending.pop() {
        for &(_, source) in incoming.to(state) {
            if !std::mem::replace(&mut live[source.index()], true) {
                pending.push(source);
            }
        }
    }
    let mut lists = Interner::new();
    let block = |(rules, live): (&&[RuleId], bool)| match live {
        true => 1 + lists.intern(&rules.iter().map(|rule| rule.0).listed()),
        false => 0,
    };
    accepts.iter().zip(live).map(block).listed()
}

/// Splits blocks until all states of a block lead to the same blocks. A split numbers the smaller
/// half anew, so going through the blocks in order is Hopcroft's work list.
fn refine(partition: &mut Partition, incoming: &Incoming, classes: usize) {
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); classes];
    let mut used: Vec<u8> = Vec::new();
    let mut splitter = 1;
    while splitter < partition.blocks.len() {
        for &state in partition.members(splitter) {
            for &(class, source) in incoming.to(state) {
                let list = &mut sources[class as usize];
                if list.is_empty() {
                    used.push(class);
                }
                list.push(source);
            }
        }
        for class in used.drain(..) {
            partition.split_by(&sources[class as usize]);
            sources[class as usize].clear();
        }
        splitter += 1;
    }
}

/// A range of [`Partition::states`]. Its marked states come first.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked_end: usize,
    end: usize,
}

struct Partition {
    /// The states, block by block.
    states: Vec<StateId>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    fn new(block_of: &[usize]) -> Self {
        let mut states: Vec<StateId> = (0..block_of.len()).map(StateId::new).listed();
        states.order_by(|state| block_of[state.index()]);
        let mut position = vec![0; states.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (at, state) in states.iter().enumerate() {
            position[state.index()] = at;
            match blocks.get_mut(block_of[state.index()]) {
                Some(block) => block.end += 1,
                None => blocks.push(Block { start: at, marked_end: at, end: at + 1 }),
            }
        }
        Partition { states, position, block_of: block_of.to_vec(), blocks }
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates the given states, which are distinct, from the rest of their blocks.
    fn split_by(&mut self, states: &[StateId]) {
        let mut touched = Vec::new();
        for &state in states {
            let number = self.block_of[state.index()];
            let block = &mut self.blocks[number];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked_end == block.start {
                touched.push(number);
            }
            let (from, to) = (self.position[state.index()], block.marked_end);
            block.marked_end += 1;
            self.states.swap(from, to);
            self.position[self.states[from].index()] = from;
            self.position[state.index()] = to;
        }
        touched.into_iter().for_each(|block| self.split(block));
    }

    fn split(&mut self, number: usize) {
        let Block { start, marked_end, end } = self.blocks[number];
        let mut halves = [(start, marked_end), (marked_end, end)].map(|(start, end)| Block {
            start,
            marked_end: start,
            end,
        });
        if marked_end - start > end - marked_end {
            halves.reverse();
        }
        let [smaller, larger] = halves;
        self.blocks[number] = larger;
        if smaller.start < smaller.end {
            for state in &self.states[smaller.start..smaller.end] {
                self.block_of[state.index()] = self.blocks.len();
            }
            self.blocks.push(smaller);
        }
    }
}

/// The DFA whose states are the blocks.
fn quotient(dfa: &Dfa, accepts: &[&[RuleId]], partition: &Partition) -> Dfa {
    let block = |state: &StateId| partition.block_of[state.index()];
    let mut seen = vec![false; partition.blocks.len()];
    let mut leaders: Vec<StateId> =
        dfa.states().filter(|state| !std::mem::replace(&mut seen[block(state)], true)).listed();
    leaders.order_by(|&state| dfa.row(state).iter().any(|target| block(target) != 0));

    let mut number_of_block = vec![StateId::DEAD; leaders.len()];
    for (number, leader) in leaders.iter().enumerate() {
        number_of_block[block(leader)] = StateId::new(number);
    }
    let renamed: Vec<StateId> =
        partition.block_of.iter().map(|&block| number_of_block[block]).listed();
    let target = |state: StateId, byte: u8| renamed[dfa.next(state, byte).index()];

    let mut columns = Interner::new();
    let column_of: Vec<usize> = (dfa.alphabet.representatives.iter())
        .map(|&byte| columns.intern(&leaders.iter().map(|&state| target(state, byte).0).listed()))
        .listed();
    let alphabet = Alphabet::by_key(|byte| column_of[dfa.alphabet.class(byte)]);

    let mut targets = Vec::with_capacity(leaders.len() * alphabet.len());
    for &state in &leaders {
        targets.extend(alphabet.representatives.iter().map(|&byte| target(state, byte)));
    }
    Dfa {
        alphabet,
        targets,
        accepts: leaders.iter().map(|state| accepts[state.index()].to_vec()).listed(),
        starts: dfa.starts.iter().map(|state| renamed[state.index()]).listed(),
        condition_starts: dfa.condition_starts,
    }
}
