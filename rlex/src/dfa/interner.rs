//! Numbers distinct lists of integers in the order in which they are first seen.
//!
//! The subset construction spends most of its time here, often in an unoptimised build script,
//! where the standard map and its hash are many times slower.

const VACANT: u32 = u32::MAX;

pub struct Interner {
    /// The lists, end to end.
    items: Vec<u32>,
    /// Where each list starts in `items`, and where the last one ends.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// An open-addressed table of list numbers. Its size is a power of two.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        Interner { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![VACANT; 64] }
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    /// The length of all lists together.
    pub fn volume(&self) -> usize {
        self.items.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.items[self.bounds[number]..self.bounds[number + 1]]
    }

    /// The number of a list. A new list gets the number that [`Self::len`] had.
    pub fn intern(&mut self, list: &[u32]) -> usize {
        let hash = hash(list);
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot] != VACANT {
            let number = self.slots[slot] as usize;
            if self.hashes[number] == hash && self.get(number) == list {
                return number;
            }
            slot = (slot + 1) & mask;
        }
        self.slots[slot] = self.len() as u32;
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.hashes.push(hash);
        if self.len() * 2 > mask {
            self.grow();
        }
        self.len() - 1
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 2];
        let mask = self.slots.len() - 1;
        for (number, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash as usize & mask;
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number as u32;
        }
    }
}

fn hash(mut list: &[u32]) -> u32 {
    let mut hash: u64 = 1;
    while let [first, rest @ ..] = list {
        hash = (hash ^ hash >> 29 ^ *first as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        list = rest;
    }
    (hash >> 32) as u32
}
