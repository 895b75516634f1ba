//! Sets of small integers, one bit each.

/// A set of integers below a bound that is fixed when it is made. Sets that meet in one operation
/// have the same bound.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet {
    words: Box<[u64]>,
}

// The loops index by hand because build scripts run unoptimised, where iterator adapters are slow.
impl BitSet {
    /// An empty set of integers below `bound`.
    pub fn new(bound: usize) -> Self {
        BitSet { words: vec![0; bound.div_ceil(64)].into() }
    }

    /// Adds `member`, and tells whether it was new.
    #[inline(always)]
    pub fn insert(&mut self, member: usize) -> bool {
        let (word, bit) = (&mut self.words[member / 64], 1 << (member % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    /// Takes `member` out.
    #[inline(always)]
    pub fn remove(&mut self, member: usize) {
        self.words[member / 64] &= !(1 << (member % 64));
    }

    /// Whether `member` is in the set.
    #[inline(always)]
    pub fn contains(&self, member: usize) -> bool {
        member / 64 < self.words.len() && self.words[member / 64] >> (member % 64) & 1 == 1
    }

    /// Adds all of `other`, and tells whether any of it was new.
    pub fn union_with(&mut self, other: &BitSet) -> bool {
        let (mut added, mut at) = (0, 0);
        while at < other.words.len() {
            added |= other.words[at] & !self.words[at];
            self.words[at] |= other.words[at];
            at += 1;
        }
        added != 0
    }

    /// Keeps only what is in `other` too.
    pub fn intersect_with(&mut self, other: &BitSet) {
        let mut at = 0;
        while at < other.words.len() {
            self.words[at] &= other.words[at];
            at += 1;
        }
    }

    /// Takes all of `other` out.
    pub fn subtract(&mut self, other: &BitSet) {
        let mut at = 0;
        while at < other.words.len() {
            self.words[at] &= !other.words[at];
            at += 1;
        }
    }

    /// Whether the two share a member.
    pub fn intersects(&self, other: &BitSet) -> bool {
        self.words.iter().zip(&other.words).any(|(ours, theirs)| ours & theirs != 0)
    }

    /// Empties the set.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members in rising order.
    pub fn iter(&self) -> Members<'_> {
        Members { words: &self.words, next_word: 0, bits: 0 }
    }
}

/// The iterator of [`BitSet::iter`].
pub struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.bits = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

impl std::fmt::Debug for BitSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
