//! Sets of bytes: the labels of edges, and the classes that a state loops on.

use std::fmt;

/// A set of byte values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub fn range(first: u8, last: u8) -> Self {
        (first..=last).collect()
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 6)] |= 1 << (byte & 63);
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[(byte >> 6) as usize] >> (byte & 63) & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        ByteSet(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn without(self, other: Self) -> Self {
        ByteSet([0, 1, 2, 3].map(|word| self.0[word] & !other.0[word]))
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(move |&byte| self.contains(byte))
    }

    /// The members as inclusive ranges, in order.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// A table that holds 1 for each member and 0 for each other byte.
    pub fn to_table(self) -> [u8; 256] {
        std::array::from_fn(|byte| u8::from(self.contains(byte as u8)))
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = ByteSet::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

/// Writes the set as a pattern would: `a`, `[a-z_]` or `[^\n]`.
impl fmt::Display for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |byte: u8| match byte {
            b'"' | b'\'' => char::from(byte).to_string(),
            b' ' => "\\x20".to_owned(),
            b'-' | b']' | b'^' if self.len() > 1 => format!("\\{}", char::from(byte)),
            _ => byte.escape_ascii().to_string(),
        };
        let (open, set, close) = match self.len() {
            1 => ("", *self, ""),
            129..=255 => ("[^", ByteSet(self.0.map(|word| !word)), "]"),
            _ => ("[", *self, "]"),
        };
        f.write_str(open)?;
        for (first, last) in set.ranges() {
            match last - first {
                0 => write!(f, "{}", show(first))?,
                1 => write!(f, "{}{}", show(first), show(last))?,
                _ => write!(f, "{}-{}", show(first), show(last))?,
            }
        }
        f.write_str(close)
    }
}
