//! The sweep: a block of input in, a list of its likely tokens out, with no branch on the input.
//!
//! A scanner that takes one token at a time spends most of its time on branches that the processor
//! fails to foresee. The sweep runs a DFA that starts over wherever it gets stuck, in several lanes of
//! the block at once, and then lists the places where it did.
//!
//! A lane may begin within a token, which wastes work but is never wrong: each [`Found`] says what
//! matches *if* a match begins at a certain place.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::convert::TryInto;
use core::hint::black_box;

use super::cursor::SKIPPED;
use super::tables::Cells;

const LANES: usize = 4;
const LANE: usize = 1024;
/// How many bytes are swept at once. All that a sweep writes stays in the nearest cache.
pub(super) const BLOCK: usize = LANES * LANE;
/// How many states are tested at once for whether they begin a match.
const STRETCH: usize = 64;

/// A DFA for the first start condition that never gets stuck: a byte that cannot continue a match
/// begins the next. State 0 is where a lane begins, and accepts nothing.
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'a> {
    /// For each byte, where its column starts.
    pub columns: Cells<'a>,
    /// The columns of next states, end to end.
    pub targets: Cells<'a>,
    /// The states from this one on are entered by the first byte of a match, and by no other.
    pub first_opener: i16,
    /// For each state, the code of the token that ends there, or `UNMATCHED`.
    pub outcomes: Cells<'a>,
}

/// A match within the block. Only skipped matches lie between it and the one listed before it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Found {
    pub(super) start: u16,
    pub(super) end: u16,
    /// `UNMATCHED` if the sweep cannot tell what matches at `start`.
    pub(super) code: u32,
}

/// Room for the stages of a sweep.
#[derive(Debug)]
pub(super) struct Scratch {
    /// The state after each byte. The last of each lane stays 0, since its match is cut short.
    trail: Box<[i16; BLOCK]>,
    /// Where matches begin.
    openers: Box<[u16; BLOCK + 8]>,
}

impl Default for Scratch {
    fn default() -> Self {
        Scratch { trail: zeros(), openers: zeros() }
    }
}

/// An array made on the heap, since a small device has no room for it on its stack.
fn zeros<T: Clone + Default, const N: usize>() -> Box<[T; N]> {
    vec![T::default(); N].into_boxed_slice().try_into().unwrap_or_else(|_| unreachable!())
}

impl Sweep<'_> {
    /// Replaces what is in `found`.
    #[inline(always)]
    pub(super) fn over(&self, block: &[u8; BLOCK], scratch: &mut Scratch, found: &mut Vec<Found>) {
        self.run(block, &mut scratch.trail);
        let count = find_openers(self.first_opener, &scratch.trail, &mut scratch.openers);
        found.resize(count, Found::default());
        let count = self.list(&scratch.trail, &scratch.openers[..count], found);
        found.truncate(count);
    }

    /// The lanes take turns, so that each load has time to arrive before the next needs it.
    #[inline(always)]
    fn run(&self, block: &[u8; BLOCK], trail: &mut [i16; BLOCK]) {
        let mut states = [0; LANES];
        for step in 0..LANE - 1 {
            for (lane, state) in states.iter_mut().enumerate() {
                let at = lane * LANE + step;
                *state = self.targets.get(self.columns.get(block[at] as usize) + *state);
                trail[at] = *state as i16;
            }
        }
    }

    /// Every match is written, and one that is skipped is overwritten by the next.
    #[inline(always)]
    fn list(&self, trail: &[i16; BLOCK], openers: &[u16], found: &mut [Found]) -> usize {
        let mut count = 0;
        for pair in openers.windows(2) {
            let (start, end) = (pair[0], pair[1]);
            let state = trail[usize::from(end).wrapping_sub(1) % BLOCK];
            let code = self.outcomes.get(state as u16 as usize) as u32;
            found[count] = Found { start, end, code };
            count += usize::from(code != SKIPPED);
        }
        count
    }
}

/// Lists the places in the trail where matches begin, and returns their number.
#[inline(never)]
fn find_openers(first_opener: i16, trail: &[i16; BLOCK], openers: &mut [u16; BLOCK + 8]) -> usize {
    /// A multiplication by this gathers the lowest bits of eight bytes in the highest.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let (mut count, mut base, mut flags) = (0, [0_u16; 8], [0_u8; STRETCH]);
    for states in trail.as_chunks::<STRETCH>().0 {
        for (flag, &state) in flags.iter_mut().zip(states) {
            *flag = u8::from(state >= first_opener);
        }
        // LLVM makes vector code of the loop above only if it cannot merge it with this one.
        for &flags in black_box(&flags).as_chunks::<8>().0 {
            let bits = (u64::from_le_bytes(flags).wrapping_mul(GATHER) >> 56) as usize;
            let (places, room) = (PLACES[bits], &mut openers[count % BLOCK..][..8]);
            for index in 0..8 {
                room[index] = base[index] + places[index];
                base[index] += 8;
            }
            count += usize::from(COUNTS[bits]);
        }
    }
    count
}

/// For each byte, the numbers of its set bits in order.
static PLACES: [[u16; 8]; 256] = {
    let mut places = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut bits, mut index) = (byte, 0);
        while bits != 0 {
            places[byte][index] = bits.trailing_zeros() as u16;
            (bits, index) = (bits & (bits - 1), index + 1);
        }
        byte += 1;
    }
    places
};

/// For each byte, how many bits are set. The first x86-64 has no instruction for that.
static COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        counts[byte] = byte.count_ones() as u8;
        byte += 1;
    }
    counts
};
