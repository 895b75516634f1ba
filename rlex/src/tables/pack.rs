//! Packs a large DFA by row displacement with default rows, as in Aho, Sethi and Ullman, 3.9.
//!
//! A row keeps only what differs from its template: the state that most of its edges lead to,
//! which for the prefix of a keyword is the state of an identifier.

use ryacc_support::Listed;

use super::{Cells, Transitions};
use crate::dfa::Dfa;
use crate::ids::StateId;

/// How far before the end of the table a row may still be fitted into gaps. It bounds the time.
const REACH: usize = 1024;

pub fn pack(dfa: &Dfa) -> Transitions {
    let templates = templates(dfa);
    let classes = dfa.alphabet.len();
    // A vacant cell belongs to the dead state and leads to it, which is true of that state's row.
    let (mut owners, mut targets) = (vec![0_u32; classes], vec![0_u32; classes]);
    let mut bases = Vec::with_capacity(dfa.len());
    let (mut first_gap, mut used) = (0, 0_usize);
    for state in dfa.states() {
        let row = dfa.row(state);
        let own = differences(row, dfa.row(templates[state.index()]));
        let Some((&first, &last)) = own.first().zip(own.last()) else {
            bases.push(0);
            continue;
        };
        first_gap = first_gap.max(used.saturating_sub(REACH / own.len() + classes));
        while owners.get(first_gap).is_some_and(|&owner| owner != 0) {
            first_gap += 1;
        }
        owners.resize(owners.len().max(used + 2 * classes), 0);
        targets.resize(owners.len(), 0);
        let mut base = first_gap.saturating_sub(first);
        while own.iter().any(|&class| owners[base + class] != 0) {
            base += 1;
        }
        for &class in &own {
            (owners[base + class], targets[base + class]) = (state.0, row[class].0);
        }
        used = used.max(base + last + 1);
        bases.push(base as u32);
    }
    Transitions::Packed {
        bases: Cells::new(bases),
        templates: Cells::new(templates.iter().map(|template| template.0)),
        owners: Cells::new(owners),
        targets: Cells::new(targets),
    }
}

/// Gives each state a template, or the dead state. A template has none itself, so a look-up
/// takes at most two steps.
fn templates(dfa: &Dfa) -> Vec<StateId> {
    let mut templates = vec![StateId::DEAD; dfa.len()];
    let mut is_template = vec![false; dfa.len()];
    let mut counts = vec![0_usize; dfa.len()];
    for state in dfa.states() {
        let row = dfa.row(state);
        let (mut common, mut live) = (StateId::DEAD, 0);
        for &target in row.iter().filter(|target| target.0 != 0) {
            live += 1;
            counts[target.index()] += 1;
            if counts[target.index()] > counts[common.index()] {
                common = target;
            }
        }
        row.iter().for_each(|target| counts[target.index()] = 0);
        if templates[common.index()] != StateId::DEAD {
            common = templates[common.index()];
        }
        if common != state
            && !is_template[state.index()]
            && differences(row, dfa.row(common)).len() < live
        {
            templates[state.index()] = common;
            is_template[common.index()] = true;
        }
    }
    templates
}

/// The classes on which two rows differ.
fn differences(row: &[StateId], template: &[StateId]) -> Vec<usize> {
    (0..row.len()).filter(|&class| row[class].0 != template[class].0).listed()
}
