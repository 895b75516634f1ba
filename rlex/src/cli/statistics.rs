//! `-v`: the size of each stage.

use ryacc_support::text::count;

use crate::compile::Automata;
use crate::dfa::Dfa;
use crate::spec::Spec;
use crate::tables::{Shortcut, Transitions};

/// The counts of DFA states leave out the dead state, as textbooks do.
pub fn statistics(spec: &Spec, Automata { nfa, dfa, minimal, tables }: &Automata) -> String {
    let size = |dfa: &Dfa| {
        format!("{}, {} classes of bytes", count(dfa.len() - 1, "live state"), dfa.alphabet.len())
    };
    let (layout, bytes) = match &tables.transitions {
        Transitions::Dense { targets, .. } => ("dense", targets.bytes.len()),
        Transitions::Packed { bases, templates, owners, targets } => (
            "packed",
            [bases, templates, owners, targets].iter().map(|cells| cells.bytes.len()).sum(),
        ),
    };
    let branches = || tables.shortcuts.iter().flat_map(|tree| &tree.edges);
    let keywords = branches()
        .filter_map(|(_, shortcut)| match shortcut {
            Shortcut::Word(word) => word.keywords.as_ref(),
            _ => None,
        })
        .flat_map(|table| table.slots.iter().flatten());
    let lines = [
        (
            "spec",
            format!(
                "{}, {}",
                count(spec.rules.len(), "rule"),
                count(spec.conditions.len(), "start condition")
            ),
        ),
        ("NFA", count(nfa.states.len(), "state")),
        ("DFA", size(dfa)),
        ("minimal DFA", size(minimal)),
        ("transitions", format!("{}, {layout}", count(bytes, "byte"))),
        (
            "shortcuts",
            format!("{}, with {}", branches().count(), count(keywords.count(), "keyword")),
        ),
        (
            "linear time",
            if tables.overshoots { "kept by a guard" } else { "needs no guard" }.to_owned(),
        ),
    ];
    lines.map(|(name, value)| format!("{:13}{value}\n", format!("{name}:"))).concat()
}
