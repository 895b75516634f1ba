//! Seeded random numbers for tests and benchmarks (SplitMix64), the same on every machine.

/// A stream of random numbers that its seed fixes.
#[derive(Clone, Debug)]
pub struct Random(u64);

/// Fragments that mean something to one of the readers, for [`Random::mutate`] to insert.
const FRAGMENTS: &[&str] = &[
    "%%",
    "%",
    "{",
    "}",
    "%{",
    "%}",
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    "\"",
    "'",
    "\\",
    "/*",
    "*/",
    "//",
    "\n",
    " ",
    "|",
    ";",
    ":",
    ",",
    "$",
    "$$",
    "$9",
    "$-1",
    "@",
    "*",
    "+",
    "?",
    "#",
    "é",
    "\0",
    "99999999999999999999",
    "r#\"",
];

impl Random {
    /// The stream for `seed`.
    pub fn new(seed: u64) -> Self {
        Random(seed)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// One of `choices`.
    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }

    /// `original` with a few pieces cut, copied or inserted.
    pub fn mutate(&mut self, original: &[u8]) -> Vec<u8> {
        let mut bytes = original.to_vec();
        for _ in 0..=self.below(3) {
            let at = self.below(bytes.len() + 1);
            let end = bytes.len().min(at + self.below(12));
            match self.below(8) {
                0..=2 => drop(bytes.splice(at..at, self.pick(FRAGMENTS).bytes())),
                3..=4 => drop(bytes.drain(at..end)),
                5..=6 => {
                    let (piece, to) = (bytes[at..end].to_vec(), self.below(bytes.len() + 1));
                    bytes.splice(to..to, piece);
                }
                _ => bytes.insert(at, self.below(256) as u8),
            }
        }
        bytes
    }
}
