//! What files from `rlex` 0.1.0 name, and nothing reads.

use super::tables::Cells;

/// A second automaton, for finding many tokens at once. The first one gives the same matches.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Sweep<'a> {
    pub columns: Cells<'a>,
    pub targets: Cells<'a>,
    pub first_opener: i16,
    pub outcomes: Cells<'a>,
}
