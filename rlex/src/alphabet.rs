//! The alphabet: the NFA's labels in, classes of bytes that no label tells apart out.

use ryacc_support::Listed;

use crate::byteset::ByteSet;

/// A partition of the bytes into classes, numbered in the order of their least members.
#[derive(Clone, Debug)]
pub struct Alphabet {
    pub class_of: [u8; 256],
    /// The least byte of each class.
    pub representatives: Vec<u8>,
}

impl Alphabet {
    pub fn new(labels: &[ByteSet]) -> Self {
        let whole = Alphabet::by_key(|_| 0);
        labels.iter().fold(whole, |alphabet, label| {
            Alphabet::by_key(|byte| alphabet.class(byte) * 2 + usize::from(label.contains(byte)))
        })
    }

    /// Puts bytes with equal keys into one class. Keys are below 512.
    pub fn by_key(key: impl Fn(u8) -> usize) -> Self {
        let mut numbers: [Option<u8>; 512] = [None; 512];
        let mut representatives: Vec<u8> = Vec::new();
        let class_of = std::array::from_fn(|byte| {
            *numbers[key(byte as u8)].get_or_insert_with(|| {
                representatives.push(byte as u8);
                (representatives.len() - 1) as u8
            })
        });
        Alphabet { class_of, representatives }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.representatives.len()
    }

    #[inline(always)]
    pub fn class(&self, byte: u8) -> usize {
        self.class_of[byte as usize] as usize
    }

    /// The classes that make up a label.
    pub fn classes_in(&self, label: &ByteSet) -> Vec<usize> {
        (0..self.len()).filter(|&class| label.contains(self.representatives[class])).listed()
    }
}
