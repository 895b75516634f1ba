//! The sizes past which a grammar is refused.

use ryacc_support::Source;
use ryacc_support::limits::{FILE_SIZE, NESTING, TOKENS};

ryacc_support::limits! {
    /// A size that the generator bounds, so that a runaway grammar is refused and never exhausts memory.
    /// [`Builder::limit`](crate::Builder::limit) changes one.
    pub enum Limit {
        /// The most bytes in a spec.
        FileSize("max-file-size") = FILE_SIZE,
        /// The most tokens in a grammar, with its code.
        Tokens("max-tokens") = TOKENS,
        /// The deepest nesting of Rust code, and of a rule's arguments.
        Nesting("max-nesting") = NESTING,
        /// The most expansions of `?`, `*`, `+`, groups, rules with parameters and `%inline`.
        Expansions("max-expansions") = 10_000,
        /// The most rules after expansion. A declared symbol counts as one, and an action as four.
        Rules("max-rules") = 200_000,
        /// The most states in the parser.
        States("max-states") = 200_000,
    }
}

impl Limits {
    /// Gives `source` the limits that its readers enforce.
    pub(crate) fn impose(&self, source: Source) -> Source {
        source.with_limits(self[Limit::Nesting], self[Limit::Tokens])
    }
}
