//! Finds words: tokens that run to the end of a class of bytes, and belong to one rule except for a
//! finite list of keywords. The runtime finds the end first, and then looks the text up.
//!
//! The keywords are the paths through the DFA that have not yet fallen into the word's own state.

use ryacc_runtime::__v1::scanner::{self as runtime, Keyword, UNMATCHED};
use ryacc_support::random::Random;
use ryacc_support::{Listed, Order};

use super::Cells;
use super::runs::Run;
use super::shortcuts::Shapes;
use crate::byteset::ByteSet;
use crate::ids::StateId;

/// The runtime compares texts of up to this many bytes.
const LONGEST: usize = 15;
/// The paths followed from one first byte, beyond which it is left to the DFA.
const MOST_PATHS: usize = 2_000;
const MOST_KEYWORDS: usize = 3_000;
const CASE_BIT: u8 = 0x20;

/// What often follows a name. If such a byte can extend a few words, as a blank does `end` in
/// `end if`, those words are left to the DFA. If another can, so is any word that it follows.
const COMMON_FOLLOWERS: &[u8] = b" \t\r\n()[],.;:=";

/// A run, and then a look-up of its text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub run: Run,
    /// The bytes after the run that might make the token longer.
    pub extenders: ByteSet,
    pub keywords: Option<Keywords>,
    /// The code of all other texts.
    pub code: u32,
}

/// See [`runtime::Keywords`].
#[derive(Clone, Debug)]
pub struct Keywords {
    pub fold: u8,
    pub some_are_longer: bool,
    pub multiplier: u64,
    pub buckets: usize,
    pub displacements: Cells,
    pub slots: Vec<Option<(Vec<u8>, u32)>>,
    encoded: Vec<Keyword>,
}

impl PartialEq for Keywords {
    fn eq(&self, other: &Self) -> bool {
        (self.fold, self.some_are_longer, &self.slots)
            == (other.fold, other.some_are_longer, &other.slots)
    }
}

impl Eq for Keywords {}

/// What the paths from some first bytes have in common.
#[derive(Default)]
struct Paths {
    first_bytes: ByteSet,
    keywords: Vec<(Vec<u8>, u32)>,
    extenders: ByteSet,
    some_are_longer: bool,
}

/// The words of a start state, each with the first bytes that it serves.
pub fn words(shapes: &Shapes<'_>, start: StateId) -> Vec<(ByteSet, Word)> {
    let mut first_bytes: Vec<(StateId, ByteSet)> = Vec::new();
    for byte in 1..0x80 {
        if let Some(sink) = sink(shapes, shapes.dfa.next(start, byte)) {
            entry(&mut first_bytes, sink).insert(byte);
        }
    }
    let word = |(sink, first_bytes): (StateId, ByteSet)| {
        let code = shapes.code(sink)?;
        // Keywords are padded with zeros.
        let class = shapes.dfa.bytes_to(sink, |target| target == sink);
        if class.contains(0) {
            return None;
        }
        let run = Run::within(class);
        let class = run.members();
        let extenders = shapes.live_bytes(sink).without(class);
        let explore =
            |fold: u8| Explorer { shapes, start, sink, class, extenders, fold }.all(first_bytes);
        let (fold, word) = [0, CASE_BIT].map(|fold| (fold, explore(fold))).into_iter().max_by_key(
            |(fold, word)| {
                (word.first_bytes.len(), std::cmp::Reverse((word.keywords.len(), *fold)))
            },
        )?;
        // Numbers and marks can have a word's shape by chance. A fork does better on those, since it
        // never starts over, and on a name whose first bytes all lead straight to the sink.
        let is_keyword = |(text, code): &(Vec<u8>, u32)| text.len() > 1 && *code != UNMATCHED;
        let is_prefix =
            |byte: u8| byte.is_ascii_alphabetic() && shapes.dfa.next(start, byte) != sink;
        if !word.keywords.iter().any(is_keyword) && !word.first_bytes.iter().any(is_prefix) {
            return None;
        }
        let keywords = match word.keywords.len() {
            0 if !word.some_are_longer => None,
            0..=MOST_KEYWORDS => Some(Keywords::new(&word, fold)?),
            _ => return None,
        };
        let extenders = extenders.union(word.extenders);
        Some((word.first_bytes, Word { run, extenders, keywords, code }))
    };
    first_bytes.into_iter().filter_map(word).listed()
}

/// The state that most bytes lead to from an accepting one, if that loops.
fn sink(shapes: &Shapes<'_>, state: StateId) -> Option<StateId> {
    shapes.code(state)?;
    let mut counts: Vec<(StateId, usize)> = Vec::new();
    for byte in shapes.live_bytes(state).iter().filter(u8::is_ascii) {
        *entry(&mut counts, shapes.dfa.next(state, byte)) += 1;
    }
    let (sink, _) = counts.into_iter().max_by_key(|&(state, count)| (count, state))?;
    shapes.dfa.row(sink).contains(&sink).then_some(sink)
}

/// The value for a state in a short list, added if it is new.
pub fn entry<T: Default>(list: &mut Vec<(StateId, T)>, state: StateId) -> &mut T {
    let index = list.iter().position(|(known, _)| *known == state).unwrap_or(list.len());
    if index == list.len() {
        list.push((state, T::default()));
    }
    &mut list[index].1
}

struct Explorer<'a> {
    shapes: &'a Shapes<'a>,
    start: StateId,
    sink: StateId,
    class: ByteSet,
    /// Those of the sink.
    extenders: ByteSet,
    fold: u8,
}

impl Explorer<'_> {
    /// The word made of those first bytes that fit.
    fn all(&self, first_bytes: ByteSet) -> Paths {
        let mut all = Paths::default();
        for byte in first_bytes.iter() {
            let twin = byte ^ self.fold;
            let state = self.shapes.dfa.next(self.start, byte);
            if first_bytes.contains(twin) && self.shapes.dfa.next(self.start, twin) != state {
                continue;
            }
            if let Some(word) = self.paths(byte, state) {
                all.first_bytes.insert(byte);
                all.keywords.extend(word.keywords);
                all.extenders = all.extenders.union(word.extenders);
                all.some_are_longer |= word.some_are_longer;
            }
        }
        all.keywords.order();
        all.keywords.dedup();
        all
    }

    /// Follows every text of the class from one first byte.
    fn paths(&self, first: u8, state: StateId) -> Option<Paths> {
        let dfa = self.shapes.dfa;
        let members: Vec<u8> = self.class.iter().listed();
        let mut word = Paths::default();
        let mut pending = vec![(vec![first | self.fold], state)];
        for _ in 0..MOST_PATHS {
            let Some((text, state)) = pending.pop() else { return Some(word) };
            if text.len() > LONGEST {
                word.some_are_longer = true;
                continue;
            }
            let code = self.code(state, &mut word.extenders);
            for &byte in &members {
                let (next, twin) = (dfa.next(state, byte), byte ^ self.fold);
                if self.class.contains(twin) && dfa.next(state, twin) != next {
                    return None;
                }
                if next != self.sink && (twin <= byte || !self.class.contains(twin)) {
                    pending.push(([&text[..], &[byte | self.fold]].concat(), next));
                }
            }
            if Some(code) != self.shapes.code(self.sink) {
                word.keywords.push((text, code));
            }
        }
        None
    }

    /// The code of a word that ends in `state`, given that none of `extenders` follows it.
    fn code(&self, state: StateId, extenders: &mut ByteSet) -> u32 {
        let own = self.shapes.live_bytes(state).without(self.class.union(self.extenders));
        if COMMON_FOLLOWERS.iter().any(|&byte| own.contains(byte)) {
            return UNMATCHED;
        }
        *extenders = extenders.union(own);
        self.shapes.code(state).unwrap_or(UNMATCHED)
    }
}

impl Keywords {
    fn new(word: &Paths, fold: u8) -> Option<Self> {
        let keywords = &word.keywords;
        let encode = |(text, code): &(Vec<u8>, u32)| Keyword::new(text, *code);
        let size = (keywords.len() + keywords.len() / 4).next_power_of_two();
        let buckets = (size / 2).max(1);
        let mut random = Random::new(1);
        (0..200).find_map(|_| {
            let multiplier =
                (0..4).fold(0, |bits: u64, _| bits << 16 | random.below(1 << 16) as u64) | 1;
            let hashes: Vec<(usize, usize)> =
                keywords.iter().map(|keyword| encode(keyword).hash(multiplier)).listed();
            let (displacements, occupants) = displace(&hashes, buckets, size)?;
            let slots: Vec<Option<(Vec<u8>, u32)>> = occupants
                .iter()
                .map(|occupant| occupant.map(|index| keywords[index].clone()))
                .listed();
            let encoded =
                slots.iter().map(|slot| slot.as_ref().map_or(Keyword::NONE, encode)).listed();
            let displacements = Cells::new(displacements);
            Some(Keywords {
                fold,
                some_are_longer: word.some_are_longer,
                multiplier,
                buckets,
                displacements,
                slots,
                encoded,
            })
        })
    }

    pub fn view(&self) -> runtime::Keywords<'_> {
        runtime::Keywords {
            fold: self.fold,
            some_are_longer: self.some_are_longer,
            multiplier: self.multiplier,
            buckets: self.buckets,
            displacements: self.displacements.view(),
            slots: &self.encoded,
        }
    }
}

/// Finds a displacement for each bucket, the fullest first, that sends its keys to free slots.
/// Returns those, and the key in each slot.
fn displace(
    hashes: &[(usize, usize)],
    buckets: usize,
    size: usize,
) -> Option<(Vec<u32>, Vec<Option<usize>>)> {
    let mut members: Vec<(usize, Vec<usize>)> =
        (0..buckets).map(|bucket| (bucket, Vec::new())).listed();
    for (key, (bucket, _)) in hashes.iter().enumerate() {
        members[bucket % buckets].1.push(key);
    }
    members.order_by(|(_, keys)| std::cmp::Reverse(keys.len()));
    let (mut displacements, mut occupants) = (vec![0; buckets], vec![None; size]);
    for (bucket, keys) in members {
        let slot = |key: usize, displacement: usize| (hashes[key].1 ^ displacement) % size;
        let displacement = (0..size)
            .find(|&tried| keys.iter().all(|&key| occupants[slot(key, tried)].is_none()))?;
        for &key in &keys {
            if occupants[slot(key, displacement)].replace(key).is_some() {
                return None;
            }
        }
        displacements[bucket] = displacement as u32;
    }
    Some((displacements, occupants))
}
