//! The DFA for the runtime's sweep: that of the first condition, made to start over where it is stuck.

use ryacc_runtime::__v1::scanner::{self as runtime, UNMATCHED};
use ryacc_support::Order;

use super::Cells;
use super::shortcuts::Shapes;
use crate::dfa::Dfa;
use crate::ids::{ConditionId, StateId};

/// A larger table would spend its time waiting for the cache.
const MOST_CELLS: usize = 256 << 10;
/// The runtime compares states as signed numbers of 16 bits.
const MOST_STATES: usize = 1 << 15;

/// See [`runtime::Sweep`].
#[derive(Debug)]
pub struct Sweep {
    pub columns: Cells,
    pub targets: Cells,
    pub first_opener: i16,
    pub outcomes: Cells,
}

impl Sweep {
    /// There is none if its table would be too large.
    pub fn new(shapes: &Shapes<'_>) -> Option<Self> {
        let dfa = shapes.dfa;
        let firsts = first_states(dfa);
        let (mut states, numbers) = later_states(dfa, &firsts);
        let first_opener = states.len();
        let mut openers = firsts.clone();
        openers.order();
        openers.dedup();
        states.extend(&openers);
        if states.len() > MOST_STATES || states.len() * firsts.len() > MOST_CELLS {
            return None;
        }
        let mut targets: Vec<u32> = Vec::with_capacity(states.len() * firsts.len());
        for (class, first) in firsts.iter().enumerate() {
            let opener = (first_opener + openers.partition_point(|state| state < first)) as u32;
            targets.extend(states.iter().map(|&state| match dfa.row(state)[class] {
                StateId::DEAD => opener,
                target => numbers[target.index()],
            }));
        }
        let column = |byte: u8| (dfa.alphabet.class(byte) * states.len()) as u32;
        Some(Sweep {
            columns: Cells::new((0..=u8::MAX).map(column)),
            targets: Cells::new(targets),
            first_opener: first_opener as i16,
            outcomes: Cells::new(
                states.iter().map(|&state| shapes.code(state).unwrap_or(UNMATCHED)),
            ),
        })
    }

    pub fn view(&self) -> runtime::Sweep<'_> {
        runtime::Sweep {
            columns: self.columns.view(),
            targets: self.targets.view(),
            first_opener: self.first_opener,
            outcomes: self.outcomes.view(),
        }
    }
}

/// Whether there are names, long runs of some letter, and their action only gives a constant.
///
/// No branch foresees the length of a name, which is what a sweep gains on. But if names have an
/// action of their own to jump to, that jump goes wrong instead, and the shortcuts are faster.
pub fn pays(shapes: &Shapes<'_>, first_computed: u32) -> bool {
    let start = shapes.dfa.start(ConditionId::new(0), false);
    let after_run = |letter: u8| (0..64).fold(start, |state, _| shapes.dfa.next(state, letter));
    let letters = (b'a'..=b'z').chain(b'A'..=b'Z');
    letters
        .filter_map(|letter| shapes.code(after_run(letter)))
        .max()
        .is_some_and(|code| code < first_computed)
}

/// For each class, the state that a match begins with. The sweep does not know where lines start, so
/// it fails on a byte for which that matters.
fn first_states(dfa: &Dfa) -> Vec<StateId> {
    let [within, at_start] = [false, true].map(|at| dfa.row(dfa.start(ConditionId::new(0), at)));
    let agreed = |(&one, &other)| if one == other { one } else { StateId::DEAD };
    within.iter().zip(at_start).map(agreed).collect()
}

/// The dead state and those that a second or later byte can lead to; and each one's place among them.
fn later_states(dfa: &Dfa, firsts: &[StateId]) -> (Vec<StateId>, Vec<u32>) {
    let (mut states, mut numbers) = (vec![StateId::DEAD], vec![0; dfa.len()]);
    let mut pending = firsts.to_vec();
    while let Some(state) = pending.pop() {
        for &target in dfa.row(state) {
            if target != StateId::DEAD && numbers[target.index()] == 0 {
                numbers[target.index()] = states.len() as u32;
                states.push(target);
                pending.push(target);
            }
        }
    }
    (states, numbers)
}
