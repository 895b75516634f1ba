//! Finds a token, such as a name, that some of the characters beyond ASCII begin and go on with.

use ryacc_runtime::__v1::scanner as runtime;

use super::shortcuts::Shapes;
use crate::byteset::ByteSet;
use crate::dfa::Dfa;
use crate::ids::StateId;

/// See [`runtime::Letters`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letters {
    pub first: Vec<u8>,
    pub later: Vec<u8>,
    /// Where they all lead, and its code.
    pub state: StateId,
    pub code: u32,
    /// The bytes before which the token ends.
    pub end: ByteSet,
}

impl Letters {
    /// The bytes that begin a character of two or three.
    pub fn leads() -> ByteSet {
        ByteSet::range(0xc2, 0xef)
    }

    /// The token of the first character that leads from `start` to a state, and from there back.
    /// The DFA must be one of characters.
    pub fn find(shapes: &Shapes<'_>, start: StateId) -> Option<Self> {
        let dfa = shapes.dfa;
        // A sample is enough: a scanner whose letters it misses is only slower.
        let state = ('\u{80}'..'\u{d7ff}').step_by(23).find_map(|sample| {
            let state = dfa.after(start, sample);
            (state != StateId::DEAD && dfa.after(state, sample) == state).then_some(state)
        })?;
        let code = shapes.code(state)?;
        let (later, others_are_stuck) = leading_to(dfa, state, state);
        let end = dfa.bytes_to(state, |target| target == StateId::DEAD);
        let first = leading_to(dfa, start, state).0;
        others_are_stuck.then_some(Letters { first, later, state, code, end })
    }

    pub fn view(&self) -> runtime::Letters<'_> {
        runtime::Letters { first: &self.first, later: &self.later }
    }
}

/// The characters that lead from one state to another, and whether all others lead nowhere.
fn leading_to(dfa: &Dfa, from: StateId, to: StateId) -> (Vec<u8>, bool) {
    let (mut set, mut others_are_stuck) = (vec![0; 1 << 13], true);
    // The characters of a row differ only in their last byte.
    for row in 2..1 << 10 {
        let last_byte = |bits: usize| 0x80 | (bits & 0x3f) as u8;
        let before = match row {
            0..32 => dfa.next(from, 0xc0 | row as u8),
            _ => dfa.next(dfa.next(from, 0xe0 | (row >> 6) as u8), last_byte(row)),
        };
        for number in row * 64..(row + 1) * 64 {
            let target = dfa.next(before, last_byte(number));
            set[number / 8] |= u8::from(target == to) << (number % 8);
            others_are_stuck &= target == to || target == StateId::DEAD;
        }
    }
    while set.pop_if(|bits| *bits == 0).is_some() {}
    (set, others_are_stuck)
}
