//! Tells keywords from other names, once the end of the name is known.

use super::run::BLOCK;
use super::tables::Cells;

/// A text shorter than a block, and its code: `UNMATCHED` if only the DFA can tell.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    text: [u64; 2],
    code: u32,
}

impl Keyword {
    /// A slot that no text matches.
    pub const NONE: Keyword = Keyword { text: [0; 2], code: 0 };

    /// The keyword `text`, already folded.
    pub const fn new(text: &[u8], code: u32) -> Self {
        let mut keyword = Keyword { text: [0; 2], code };
        let mut index = 0;
        while index < text.len() {
            keyword.text[index / 8] |= (text[index] as u64) << (index % 8 * 8);
            index += 1;
        }
        keyword
    }

    /// The bucket of this text and its slot before displacement, neither reduced to its range.
    #[inline(always)]
    pub fn hash(&self, multiplier: u64) -> (usize, usize) {
        let [low, high] = self.text;
        let hash = low.wrapping_add(high.rotate_left(3)).wrapping_mul(multiplier);
        ((hash >> 52) as usize, (hash >> 36) as usize)
    }
}

/// For each length below a block, the bits of a text that long.
const TEXT_MASKS: [[u64; 2]; BLOCK] = {
    let mut masks = [[0; 2]; BLOCK];
    let mut len = 0;
    while len < BLOCK {
        let mask = (1_u128 << (8 * len)) - 1;
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

/// A perfect hash table, by hash and displace (Pagh, 1999).
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'a> {
    /// The bits set in each byte before it is compared: 0x20 ignores case.
    pub fold: u8,
    /// Whether a text of a block or more may belong to another rule.
    pub some_are_longer: bool,
    /// The seed of [`Keyword::hash`].
    pub multiplier: u64,
    /// The number of buckets, a power of two.
    pub buckets: usize,
    /// For each bucket, the bits to flip in a slot's number.
    pub displacements: Cells<'a>,
    /// A power of two of slots.
    pub slots: &'a [Keyword],
}

impl Keywords<'_> {
    #[inline(always)]
    pub(super) fn code(&self, window: &[u8; BLOCK], len: usize, otherwise: u32) -> u32 {
        let fold = u64::from_le_bytes([self.fold; 8]);
        let (halves, [low, high]) = (window.as_chunks().0, TEXT_MASKS[len]);
        let text = [
            (u64::from_le_bytes(halves[0]) | fold) & low,
            (u64::from_le_bytes(halves[1]) | fold) & high,
        ];
        let wanted = Keyword { text, code: 0 };
        let (bucket, slot) = wanted.hash(self.multiplier);
        let slot = slot ^ self.displacements.get(bucket & (self.buckets - 1));
        let found = &self.slots[slot & (self.slots.len() - 1)];
        let difference = (found.text[0] ^ wanted.text[0]) | (found.text[1] ^ wanted.text[1]);
        if difference == 0 {
            found.code
        } else {
            otherwise
        }
    }
}
