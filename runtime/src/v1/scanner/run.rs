//! Passes over a run of bytes from one class, many at a time.

/// How many bytes are tested at once.
pub(super) const BLOCK: usize = 16;
/// How many ranges they are tested for. `A-Z` and `a-z` together count as one.
const RANGES: usize = 5;
/// A class of this many bytes or more is that of a string or a comment.
const WIDE: usize = 200;
/// The bit in which the two cases of a letter differ.
const CASE_BIT: u8 = 0x20;

/// A class of bytes made of a few ranges, which may wrap round from 255 to 0.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The first byte of each range, and how many follow it, repeated for each byte of a block.
    /// Spare places repeat a range, and the optimiser drops their tests.
    ranges: [([u8; BLOCK], [u8; BLOCK]); RANGES],
    /// The bits to set in a byte before it is tested for the first range.
    fold: [u8; BLOCK],
    members: [bool; 256],
    /// How many members there are.
    size: usize,
}

impl Run {
    /// The class of some inclusive ranges that do not overlap: up to five, or six with all letters.
    pub const fn new(ranges: &[(u8, u8)]) -> Self {
        let (mut members, mut size, mut letters, mut index) = ([false; 256], 0, 0, 0);
        while index < ranges.len() {
            let (mut byte, last) = ranges[index];
            letters += is_letters(ranges[index]) as usize;
            while !members[last as usize] {
                (members[byte as usize], byte, size) = (true, byte.wrapping_add(1), size + 1);
            }
            index += 1;
        }
        let folds = letters == 2;
        let mut run = Run {
            ranges: [([b'a'; BLOCK], [b'z' - b'a'; BLOCK]); RANGES],
            fold: [if folds { CASE_BIT } else { 0 }; BLOCK],
            members,
            size,
        };
        let (mut place, mut index) = (folds as usize, 0);
        while place < RANGES {
            let (first, last) = ranges[index % ranges.len()];
            if !folds || !is_letters((first, last)) || ranges.len() == 2 {
                run.ranges[place] = ([first; BLOCK], [last.wrapping_sub(first); BLOCK]);
                place += 1;
            }
            index += 1;
        }
        run
    }

    /// How many bytes at the start of a block are in the class. It has no branch, and a form that
    /// LLVM turns into vector code.
    #[inline(always)]
    fn prefix(&self, block: &[u8; BLOCK]) -> usize {
        let mut outside = [0_u8; BLOCK];
        for (lane, flag) in outside.iter_mut().enumerate() {
            let within = |range: usize, byte: u8| {
                let (first, more) = &self.ranges[range];
                byte.wrapping_sub(first[lane]) <= more[lane]
            };
            let byte = block[lane];
            let early = within(0, byte | self.fold[lane]) | within(1, byte);
            *flag =
                if early | within(2, byte) | within(3, byte) | within(4, byte) { 0 } else { 0xff };
        }
        u128::from_le_bytes(outside).trailing_zeros() as usize / 8
    }

    /// Where the run that starts at `at` ends.
    #[inline(always)]
    pub(super) fn end(&self, bytes: &[u8], mut at: usize) -> usize {
        // Unoptimised, a block costs far more than its bytes do one by one.
        if cfg!(debug_assertions) {
            return self.end_by_bytes(bytes, at);
        }
        for _ in 0..lead_in(self.size) {
            if at >= bytes.len() || !self.members[bytes[at] as usize] {
                return at;
            }
            at += 1;
        }
        self.end_by_blocks(bytes, at)
    }

    /// The same, a block at a time. Only the runs that are often long, such as comments, get a loop
    /// of their own; more code would keep the scanner from being inlined into its caller.
    #[inline(always)]
    pub fn end_by_blocks(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(block) = block_at(bytes, at) {
            let length = self.prefix(block);
            if length < BLOCK {
                return at + length;
            }
            at += BLOCK;
            if self.size < WIDE {
                break;
            }
        }
        self.end_of_rest(bytes, at)
    }

    #[cold]
    #[inline(never)]
    fn end_of_rest(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(block) = block_at(bytes, at) {
            match self.prefix(block) {
                BLOCK => at += BLOCK,
                length => return at + length,
            }
        }
        match last_block(bytes, at) {
            Some(block) => bytes.len().min(at + self.prefix(&block)),
            None => self.end_by_bytes(bytes, at),
        }
    }

    fn end_by_bytes(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && self.members[bytes[at] as usize] {
            at += 1;
        }
        at
    }
}

const fn is_letters(range: (u8, u8)) -> bool {
    matches!(range, (b'A', b'Z') | (b'a', b'z'))
}

/// How many bytes to test one by one, for a class of this size.
///
/// The answer for a block takes some twenty cycles to arrive, while a branch that the processor
/// foresees takes none. Runs of blanks and digits are mostly over at once, and strings are often
/// short; the lengths of names cannot be foreseen.
#[inline(always)]
fn lead_in(size: usize) -> usize {
    match size {
        0..20 => 1,
        20..WIDE => 0,
        _ => 8,
    }
}

#[inline(always)]
pub(super) fn block_at(bytes: &[u8], at: usize) -> Option<&[u8; BLOCK]> {
    bytes.get(at..)?.first_chunk()
}

/// Where [`block_at`] finds too few bytes: those, and then zeros. The text must be a block long.
#[inline(always)]
pub(super) fn last_block(bytes: &[u8], at: usize) -> Option<[u8; BLOCK]> {
    let (last, before) = (u128::from_le_bytes(*bytes.last_chunk()?), at + BLOCK - bytes.len());
    Some(last.checked_shr(8 * before as u32)?.to_le_bytes())
}
