//! Finds the states that loop on a class of bytes, which the runtime can skip a block at a time.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};
use ryacc_runtime::__v1::scanner as runtime;
use ryacc_support::{Listed, Order};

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
                .listed()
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
        if self.all_wide_lead(state, state) {
            class = class.union(ByteSet::range(0x80, 0xff));
        }
        Some(Run::within(class))
    }

    /// The state that every wide character leads to, if its run takes them all. The first byte of one
    /// can then count as an edge to that state, since the run takes the others.
    pub fn run_of_wide(&self, from: StateId) -> Option<StateId> {
        let to = self.dfa.after(from, '\u{80}');
        let takes_all = |run: Run| ByteSet::range(0x80, 0xff).without(run.members()).is_empty();
        (self.run(to).is_some_and(takes_all) && self.all_wide_lead(from, to)).then_some(to)
    }

    pub fn scans_characters(&self) -> bool {
        self.wide.is_some()
    }

    fn all_wide_lead(&self, from: StateId, to: StateId) -> bool {
        let leads = |sequence: &Vec<Utf8Range>| self.leads(from, sequence, to);
        self.wide.as_ref().is_some_and(|wide| wide.iter().all(leads))
    }

    fn leads(&self, from: StateId, sequence: &[Utf8Range], to: StateId) -> bool {
        let Some((range, rest)) = sequence.split_first() else { return from == to };
        let mut tried = Vec::new();
        for byte in range.start..=range.end {
            let next = self.dfa.next(from, byte);
            if !tried.contains(&next) {
                if !self.leads(next, rest, to) {
                    return false;
                }
                tried.push(next);
            }
        }
        true
    }

    /// For each state, 1 more than the index of its run, or 0; and the runs.
    pub fn loops(&self) -> (Vec<u8>, Vec<Run>) {
        let mut runs: Vec<Run> = Vec::new();
        let loops = self
            .dfa
            .states()
            .map(|state| self.run(state).map_or(0, |run| number(&mut runs, run, 64)))
            .listed();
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
