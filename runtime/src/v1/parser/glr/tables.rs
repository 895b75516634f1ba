//! The tables that a GLR parser has beside the ordinary ones, for their writer and their reader.

use super::super::{Action, Layout, Lists, Numbers, Tables};

/// A grammar's conflicts, and what settles its ambiguities.
#[derive(Clone, Copy, Debug)]
pub struct Splits<'t> {
    /// The ordinary tables without their short cuts past unit rules, since those may have a `%dprec`.
    pub exact: Tables<'t>,
    /// By state: a terminal and then a code for each action of each conflict, in the order of the
    /// terminals. The action that yacc would take comes first. Both tables have `Reject` there.
    pub forks: Lists<'t>,
    /// By rule: the rank of its `%dprec` from 1, or 0.
    pub preferences: Numbers<'t>,
    /// By rule: the number of its `%merge` function from 1, or 0.
    pub mergers: Numbers<'t>,
    /// Whether a phrase has the same readings wherever it stands. Precedence can make it otherwise.
    pub is_context_free: bool,
    /// The most entries that the forest may have.
    pub max_forest: usize,
}

impl<'t> Splits<'t> {
    /// `tables` with another layout.
    pub const fn laid_out(tables: &Tables<'t>, layout: Layout<'t>) -> Tables<'t> {
        Tables { layout, ..*tables }
    }

    /// The actions of the conflict that `state` has on `terminal`.
    #[inline(always)]
    pub(super) fn fork(&self, state: usize, terminal: usize) -> impl Iterator<Item = Action> + '_ {
        let Lists { items, starts } = self.forks;
        let (mut low, end) = (starts.get(state) / 2, starts.get(state + 1) / 2);
        let mut high = end;
        while low < high {
            let middle = (low + high) / 2;
            if items.get(2 * middle) < terminal {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let pairs = (low..end).take_while(move |pair| items.get(2 * pair) == terminal);
        pairs.map(move |pair| self.exact.decode(items.get(2 * pair + 1)))
    }

    /// What yacc would do in `state` on `terminal`.
    #[inline]
    pub(super) fn first_action(&self, state: usize, terminal: usize) -> Action {
        self.fork(state, terminal).next().unwrap_or_else(|| self.exact.action(state, terminal))
    }
}
