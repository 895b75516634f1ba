//! Names beyond ASCII, a character at a time. The DFA takes a step for each byte, and each step waits
//! for the one before.

/// The characters of two or three bytes in a token. Any other such character ends it.
///
/// A set has a bit for each character up to its last member.
#[derive(Clone, Copy, Debug)]
pub struct Letters<'a> {
    /// Those that begin it.
    pub first: &'a [u8],
    /// Those that go on with it.
    pub later: &'a [u8],
}

/// The length of the character at `at` and whether it is in the set, if it has two or three bytes.
#[inline(always)]
pub(super) fn look_up(set: &[u8], bytes: &[u8], at: usize) -> Option<(usize, bool)> {
    if bytes.len() < 3 || at > bytes.len() - 3 || bytes[at] < 0xc0 {
        return None;
    }
    let (lead, second) = (bytes[at] as usize, bytes[at + 1] as usize & 0x3f);
    if lead < 0xe0 {
        Some((2, holds(set, lead & 0x1f, second)))
    } else if lead < 0xf0 {
        Some((3, holds(set, (lead & 0xf) << 6 | second, bytes[at + 2] as usize & 0x3f)))
    } else {
        None
    }
}

/// For the character whose last six bits are `low`.
#[inline(always)]
fn holds(set: &[u8], high: usize, low: usize) -> bool {
    let index = high * 8 + low / 8;
    index < set.len() && set[index] >> (low % 8) & 1 != 0
}
