//! The numbers that the loops pass around, each a type of its own.

use core::num::NonZeroU32;
use core::ops::{Add, Sub};

use super::input::Input;

/// A rule, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rule(NonZeroU32);

impl Rule {
    /// The rule in a cell of the tables, where 0 is none.
    #[inline(always)]
    pub(super) fn new(cell: usize) -> Option<Rule> {
        NonZeroU32::new(cell as u32).map(Rule)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0.get() as usize
    }
}

/// What the generated `match` finds an action by. Rules that share an action share a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Code(pub(super) u32);

/// The code of one unit that no rule matches.
pub const UNMATCHED: u32 = 0;
/// The code of the rules whose actions are empty.
pub const SKIPPED: u32 = 1;
/// The code for no match: the input has ended, or the cursor has an error to take.
pub const STOP: u32 = u32::MAX;

/// A place in the whole input. A plain `usize` is a place in the text at hand, which moves as a
/// reader drops what is spent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Offset(pub(super) usize);

impl Offset {
    /// The offset of the place `at` in the text at hand.
    #[inline(always)]
    pub(super) fn of<I: Input>(input: &I, at: usize) -> Offset {
        Offset(input.base() + at)
    }
}

impl Add<usize> for Offset {
    type Output = Offset;

    #[inline(always)]
    fn add(self, len: usize) -> Offset {
        Offset(self.0 + len)
    }
}

impl Sub for Offset {
    type Output = usize;

    #[inline(always)]
    fn sub(self, earlier: Offset) -> usize {
        self.0 - earlier.0
    }
}
