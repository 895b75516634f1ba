//! The sizes past which a spec is refused.

use ryacc_support::Source;
use ryacc_support::limits::{FILE_SIZE, NESTING, TOKENS};

ryacc_support::limits! {
    /// A size that the generator bounds, so that a runaway spec is refused and never exhausts memory.
    /// [`Builder::limit`](crate::Builder::limit) changes one.
    pub enum Limit {
        /// The most bytes in a spec.
        FileSize("max-file-size") = FILE_SIZE,
        /// The most tokens in one block of Rust code.
        Tokens("max-tokens") = TOKENS,
        /// The deepest nesting of Rust code.
        Nesting("max-nesting") = NESTING,
        /// The greatest count in a pattern's repeat, such as `x{2,5}`.
        Repeat("max-repeat") = 32_767,
        /// The most bytes that expanding definitions may add to the patterns.
        ExpansionSize("max-expansion-size") = 4 << 20,
        /// The most states in the scanner's NFA.
        NfaStates("max-nfa-states") = 2_000_000,
        /// The most states in the scanner's DFA, before it is minimised.
        DfaStates("max-dfa-states") = 200_000,
    }
}

impl Limits {
    /// Gives `source` the limits that its readers enforce.
    pub(crate) fn impose(&self, source: Source) -> Source {
        source.with_limits(self[Limit::Nesting], self[Limit::Tokens])
    }
}
