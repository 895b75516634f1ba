//! Shortcuts: tokens whose shape the generator has read off the DFA, matched without walking it.
//!
//! Each shortcut either gives the match that the DFA would give, or gives up.

use super::numbers::{Code, UNMATCHED};
use super::quick::Extent;
use super::run::{block_at, Run, BLOCK};
use super::tables::Cells;

/// Where a shortcut is tried.
#[derive(Debug)]
pub struct Site<'a> {
    pub(super) bytes: &'a [u8],
    /// The token before, which a match replaces.
    pub(super) token: &'a mut Extent,
}

/// A token that consists of its first byte, `literal`, a `run` and a `closer`, in that order.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut<'a> {
    /// The code of the rule that matches, unless the token is one of `keywords`.
    pub code: u32,
    /// Fewer bytes than a block, which must come next.
    pub literal: &'a [u8],
    /// Any number of bytes from this class.
    pub run: Option<Run>,
    /// One byte that must follow the run.
    pub closer: Option<u8>,
    /// Not 0 for each byte that could make the token longer, were it to follow.
    pub extenders: Option<&'a [u8; 256]>,
    /// The texts of this shape that belong to other rules.
    pub keywords: Option<Keywords<'a>>,
}

impl Shortcut<'_> {
    /// The token of one byte, to fill in the other fields from.
    pub const fn of(code: u32) -> Self {
        Shortcut { code, literal: &[], run: None, closer: None, extenders: None, keywords: None }
    }

    /// Moves over the match and returns its code, or returns 0. With a constant shortcut the code is
    /// a constant too, so the optimiser jumps from here straight to the action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&self, site: Site<'_>) -> u32 {
        let start = site.token.end;
        let Some((Code(code), end)) = self.find(site.bytes, start) else { return give_up() };
        *site.token = Extent { start, end };
        code
    }

    #[inline(always)]
    fn find(&self, bytes: &[u8], start: usize) -> Option<(Code, usize)> {
        let at = start + 1 + self.literal.len();
        if !self.literal.is_empty() && bytes.get(start + 1..at)? != self.literal {
            return None;
        }
        match &self.run {
            Some(run) => run.end_of_first(
                bytes,
                at,
                #[inline(always)]
                |end| self.finish(bytes, start, end),
            ),
            None => self.finish(bytes, start, at),
        }
    }

    /// The match whose run ends at `end`. Each way that a run can end has its own copy of this,
    /// in which most of the tests are known.
    #[inline(always)]
    fn finish(&self, bytes: &[u8], start: usize, mut end: usize) -> Option<(Code, usize)> {
        if let Some(closer) = self.closer {
            if *bytes.get(end)? != closer {
                return None;
            }
            end += 1;
        }
        match self.extenders {
            Some(extenders) if extenders[*bytes.get(end)? as usize] != 0 => return None,
            // A reader may bring more of the run.
            None if self.run.is_some() && self.closer.is_none() && end >= bytes.len() => {
                return None
            }
            _ => {}
        }
        let code = match &self.keywords {
            Some(keywords) if end - start < BLOCK => {
                keywords.code(block_at(bytes, start)?, end - start, self.code)
            }
            Some(keywords) if keywords.some_are_longer => return None,
            _ => self.code,
        };
        Some((Code(code), end))
    }
}

/// Tells the optimiser that a shortcut is expected to succeed.
#[cold]
#[inline]
fn give_up() -> u32 {
    UNMATCHED
}

/// A text shorter than a block, and its code.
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
    fn code(&self, window: &[u8; BLOCK], len: usize, otherwise: u32) -> u32 {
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
