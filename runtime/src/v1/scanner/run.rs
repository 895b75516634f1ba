//! Skips a run of bytes from one class, many at a time.
//!
//! The test of a block is written without branches, in a form that LLVM turns into vector code.

/// How many bytes are tested at once.
pub(super) const BLOCK: usize = 16;

/// A class of bytes made of up to four ranges, which may wrap round from 255 to 0.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The first byte of each range, and how many follow it, repeated for each byte of a block.
    ranges: [([u8; BLOCK], [u8; BLOCK]); 4],
    members: [bool; 256],
    size: usize,
}

impl Run {
    /// The class of one to four inclusive ranges that do not overlap.
    pub const fn new(ranges: &[(u8, u8)]) -> Self {
        let mut run = Run { ranges: [([0; BLOCK], [0; BLOCK]); 4], members: [false; 256], size: 0 };
        let mut index = 0;
        while index < 4 {
            let (first, last) = ranges[index % ranges.len()];
            let more = last.wrapping_sub(first);
            run.ranges[index] = ([first; BLOCK], [more; BLOCK]);
            let mut step = 0;
            while index < ranges.len() && step <= more as usize {
                run.members[(first as usize + step) % 256] = true;
                run.size += 1;
                step += 1;
            }
            index += 1;
        }
        run
    }

    /// How many bytes to test one by one before a block.
    ///
    /// The answer for a block takes some twenty cycles to arrive, while a branch that the processor
    /// foresees takes none. Runs of blanks and digits are mostly over at once, and strings are often
    /// short; the lengths of names cannot be foreseen.
    #[inline(always)]
    fn lead_in(&self) -> usize {
        match self.size {
            0..=19 => 1,
            20..=127 => 0,
            _ => 8,
        }
    }

    /// How many bytes at the start of a block are in the class.
    #[inline(always)]
    fn prefix(&self, block: &[u8; BLOCK]) -> usize {
        let mut outside = [0_u8; BLOCK];
        for (lane, flag) in outside.iter_mut().enumerate() {
            let within = |range: usize| {
                let (first, more) = &self.ranges[range];
                block[lane].wrapping_sub(first[lane]) <= more[lane]
            };
            *flag = if within(0) | within(1) | within(2) | within(3) { 0 } else { 0xff };
        }
        u128::from_le_bytes(outside).trailing_zeros() as usize / 8
    }

    /// Calls `finish` with the end of the run that starts at `at`, unless that is near the end of `bytes`.
    #[inline(always)]
    pub(super) fn end_of_first<R>(
        &self,
        bytes: &[u8],
        at: usize,
        finish: impl Fn(usize) -> Option<R>,
    ) -> Option<R> {
        for at in at..at + self.lead_in() {
            if !self.members[*bytes.get(at)? as usize] {
                return finish(at);
            }
        }
        let at = at + self.lead_in();
        read_ahead(bytes, at);
        match self.prefix(block_at(bytes, at)?) {
            BLOCK => finish(self.end(bytes, at + BLOCK)),
            length => finish(at + length),
        }
    }

    /// Where the run that starts at `at` ends.
    #[inline(always)]
    pub(super) fn end(&self, bytes: &[u8], mut at: usize) -> usize {
        while let Some(block) = block_at(bytes, at) {
            let length = self.prefix(block);
            if length < BLOCK {
                return at + length;
            }
            at += BLOCK;
            read_ahead(bytes, at);
        }
        while bytes.get(at).is_some_and(|&byte| self.members[byte as usize]) {
            at += 1;
        }
        at
    }
}

#[inline(always)]
pub(super) fn block_at(bytes: &[u8], at: usize) -> Option<&[u8; BLOCK]> {
    bytes.get(at..at + BLOCK)?.first_chunk()
}

/// Brings later input into the cache, which safe Rust has no instruction for. Without it, input that
/// is not in the cache stalls the load of a block.
#[inline(always)]
fn read_ahead(bytes: &[u8], at: usize) {
    const DISTANCE: usize = 1024;
    if let Some(&byte) = bytes.get(at + DISTANCE) {
        core::hint::black_box(byte);
    }
}
