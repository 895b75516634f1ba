//! Finds the states that loop on a class of bytes, which the runtime can skip a block at a time.

use std::collections::HashSet;

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use ryacc_runtime::__v1::scanner as runtime;
use ryacc_support::Order;

use crate::byteset::ByteSet;
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::pattern::Unit;

/// The runtime tests this many ranges at once. `A-Z` and `a-z` together count as one.
const MOST_RANGES: usize = 5;

/// A class of bytes, as inclusive ranges that may wrap round from 255 to 0.
#[derive(Clone, Debug)]
pub struct Run(pub Vec<(u8, u8)>, Box<runtime::Run>);

impl PartialEq for Run {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Run {}

impl Run {
    /// The largest ranges of a class that is not empty. Skipping fewer bytes is always right.
    pub fn within(class: ByteSet) -> Self {
        let mut ranges = class.ranges();
        if let [(0, end), .., (_, 255)] = ranges[..] {
            ranges.remove(0);
            ranges.iter_mut().rev().take(1).for_each(|last| last.1 = end);
        }
        ranges.order_by(|&(first, last)| std::cmp::Reverse(last.wrapping_sub(first)));
        let largest = &ranges[..ranges.len().min(MOST_RANGES)];
        let has_letters = largest.contains(&(b'A', b'Z')) && largest.contains(&(b'a', b'z'));
        ranges.truncate(MOST_RANGES + usize::from(has_letters));
        ranges.order();
        let view = Box::new(runtime::Run::new(&ranges));
        Run(ranges, view)
    }

    pub fn members(&self) -> ByteSet {
        let holds = |byte: u8| {
            self.0.iter().any(|&(first, last)| byte.wrapping_sub(first) <= last.wrapping_sub(first))
        };
        (0..=u8::MAX).filter(|&byte| holds(byte)).collect()
    }

    pub fn view(&self) -> &runtime::Run {
        &self.1
    }
}

pub struct Finder<'a> {
    dfa: &'a Dfa,
    /// In a scanner of characters, the encodings of all those beyond ASCII.
    wide: Option<Vec<Vec<Utf8Range>>>,
}

impl<'a> Finder<'a> {
    pub fn new(dfa: &'a Dfa, unit: Unit) -> Self {
        let wide = || {
            Utf8Sequences::new('\u{80}', char::MAX)
                .map(|sequence| sequence.as_slice().to_vec())
                .collect()
        };
        Finder { dfa, wide: (unit == Unit::Char).then(wide) }
    }

    /// The run that a state loops on.
    ///
    /// If every wide character leads back to the state, the run takes all bytes beyond ASCII. The
    /// input is valid UTF-8, so such a run still ends between two characters.
    pub fn run(&self, state: StateId) -> Option<Run> {
        if state == StateId::DEAD || !self.dfa.row(state).contains(&state) {
            return None;
        }
        let mut class = self.dfa.bytes_to(state, |target| target == state);
        if self
            .wide
            .as_ref()
            .is_some_and(|wide| wide.iter().all(|sequence| self.returns(state, sequence)))
        {
            class = class.union(ByteSet::range(0x80, 0xff));
        }
        Some(Run::within(class))
    }

    fn returns(&self, state: StateId, sequence: &[Utf8Range]) -> bool {
        let mut reached = HashSet::from([state]);
        for range in sequence {
            let classes: HashSet<usize> =
                (range.start..=range.end).map(|byte| self.dfa.alphabet.class(byte)).collect();
            reached = reached
                .iter()
                .flat_map(|&from| classes.iter().map(move |&class| self.dfa.row(from)[class]))
                .collect();
        }
        reached.len() == 1 && reached.contains(&state)
    }

    /// For each state, 1 more than the index of its run, or 0; and the runs.
    pub fn loops(&self) -> (Vec<u8>, Vec<Run>) {
        let mut runs: Vec<Run> = Vec::new();
        let loops = self
            .dfa
            .states()
            .map(|state| self.run(state).map_or(0, |run| number(&mut runs, run, 64)))
            .collect();
        (loops, runs)
    }
}

/// The number of an item in a list, from 1. It is added if it is new; 0 means that there is no room.
fn number<T: PartialEq>(list: &mut Vec<T>, item: T, room: u8) -> u8 {
    let index = list.iter().position(|known| *known == item).unwrap_or(list.len());
    if index >= usize::from(room) {
        return 0;
    }
    if index == list.len() {
        list.push(item);
    }
    index as u8 + 1
}
