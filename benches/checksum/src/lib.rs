//! What every contestant computes, to show that it did the same work. `driver.h` has it in C.

/// The kind of a character that no rule matches.
pub const UNMATCHED: u64 = 999;

/// Adds a token's kind and place to a checksum.
#[inline(always)]
pub fn mix(sum: u64, kind: u64, start: usize, end: usize) -> u64 {
    sum.rotate_left(7).wrapping_add(kind + ((start as u64) << 10) + ((end as u64) << 32))
}
