//! The sizes past which a spec is refused, and how each is raised.

/// A size that the generator bounds, so that a runaway spec is refused and never exhausts memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The bytes in a spec's file.
    FileSize,
    /// The greatest count in a repeat such as `x{2,5}`.
    Repeat,
    /// The bytes that the patterns gain, all together, by expanding definitions.
    Expansion,
    /// The states of the NFA.
    NfaStates,
    /// The states of the DFA, before it is minimised.
    DfaStates,
}

impl Limit {
    /// The flag that sets this limit, without its dashes.
    fn flag(self) -> &'static str {
        match self {
            Limit::FileSize => "max-file-size",
            Limit::Repeat => "max-repeat",
            Limit::Expansion => "max-expansion",
            Limit::NfaStates => "max-nfa-states",
            Limit::DfaStates => "max-dfa-states",
        }
    }

    /// Tells the user how to raise this limit.
    pub(crate) fn advice(self) -> String {
        format!(
            "raise the limit with `--{} N`, or in build.rs with `.limit(rlex::Limit::{self:?}, N)`",
            self.flag()
        )
    }
}

/// A value for each [`Limit`].
#[derive(Clone, Debug)]
pub struct Limits([usize; 5]);

impl Default for Limits {
    fn default() -> Self {
        Limits([ryacc_support::source::MAX_FILE_SIZE, 32_767, 4 << 20, 2_000_000, 200_000])
    }
}

impl Limits {
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// Values are capped so that states can be numbered in 32 bits.
    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value.min(i32::MAX as usize);
    }
}
