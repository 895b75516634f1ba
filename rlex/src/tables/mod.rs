//! The tables: a minimal DFA in, the data that the runtime's loops read out.
//!
//! `ryacc_runtime` defines the format. Here it is owned, so that it can be both printed and run.

mod keywords;
mod letters;
#[cfg(feature = "cli")]
mod loaded;
mod pack;
mod runs;
mod shortcuts;

use ryacc_runtime::__v1::scanner::{self as runtime, Cut, UNMATCHED};

pub use keywords::{Keywords, Word};
pub use letters::Letters;
#[cfg(feature = "cli")]
pub use loaded::Loaded;
pub use runs::Run;
pub use shortcuts::{Fork, Shortcut, Tree};

use ryacc_support::Listed;

use crate::codes::Codes;
use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::spec::Spec;

/// A dense table of more bytes than this is packed.
const LARGEST_DENSE: usize = 256 << 10;

/// Numbers, each in as few bytes as the greatest needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cells {
    pub width: usize,
    pub bytes: Vec<u8>,
}

impl Cells {
    pub fn new(numbers: impl IntoIterator<Item = u32>) -> Self {
        let numbers: Vec<u32> = numbers.into_iter().listed();
        let width = Cells::width_for(numbers.iter().max().map_or(0, |&max| max as usize));
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Cells { width, bytes }
    }

    fn width_for(max: usize) -> usize {
        match max {
            0..=0xff => 1,
            0x100..=0xffff => 2,
            _ => 4,
        }
    }

    pub fn view(&self) -> runtime::Cells<'_> {
        runtime::Cells::new(self.width, &self.bytes)
    }
}

/// See [`runtime::Transitions`].
#[derive(Debug)]
pub enum Transitions {
    Dense { states: usize, targets: Cells },
    Packed { bases: Cells, templates: Cells, owners: Cells, targets: Cells },
}

/// How the tables are laid out. Every layout gives the same matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// With shortcuts and runs; dense unless that is too large.
    #[default]
    Tuned,
    /// The same, but packed whatever the size.
    Packed,
    /// Without shortcuts and runs.
    Plain,
}

/// See [`runtime::Tables`].
#[derive(Debug)]
pub struct Tables {
    pub classes: [u8; 256],
    pub transitions: Transitions,
    pub first_open_state: usize,
    pub accepts: Cells,
    pub runners_up: Option<(Cells, Cells)>,
    pub starts: Cells,
    pub end_rules: Cells,
    pub cuts: Vec<Cut>,
    pub codes: Cells,
    pub loops: Vec<u8>,
    pub runs: Vec<Run>,
    pub shortcuts: Vec<Tree>,
    pub conditions: usize,
    pub anchors: bool,
    pub overshoots: bool,
}

impl Tables {
    /// `cuts` has an entry for each rule.
    pub fn new(spec: &Spec, dfa: &Dfa, cuts: &[Cut], codes: &Codes, layout: Layout) -> Self {
        let patterns = || spec.rules.iter().filter_map(|rule| rule.pattern.as_ref());
        let anchors = patterns().any(|pattern| pattern.anchored);
        let endless_trail = patterns()
            .filter_map(|pattern| pattern.trail.as_ref())
            .any(|trail| trail.lengths(spec.options.unit).max == usize::MAX);
        let rejects = spec.rules.iter().any(|rule| rule.rejects);

        let starts = dfa.starts[..dfa.condition_starts].chunks(crate::nfa::STARTS_PER_CONDITION);
        let starts: Vec<StateId> =
            starts.flat_map(|starts| &starts[..=usize::from(anchors)]).copied().listed();
        let (mut loops, mut runs) = (vec![0; dfa.len()], Vec::new());
        let mut shortcuts = Vec::new();
        if layout != Layout::Plain && !rejects {
            let finder = runs::Finder::new(dfa, spec.options.unit);
            (loops, runs) = finder.loops();
            let shapes = shortcuts::Shapes { dfa, runs: &finder, cuts, codes };
            shortcuts = shortcuts::find(&shapes, &starts, 1 + usize::from(anchors));
        }
        let number = |rule: Option<RuleId>| rule.map_or(0, RuleId::number);
        Tables {
            classes: dfa.alphabet.class_of,
            transitions: transitions(dfa, layout),
            first_open_state: dfa.states().take_while(|&state| dfa.is_final(state)).count(),
            accepts: Cells::new(dfa.states().map(|state| number(dfa.winner(state)))),
            runners_up: rejects.then(|| runners_up(dfa)),
            starts: Cells::new(dfa.starts.iter().map(|state| state.0)),
            end_rules: Cells::new(
                spec.conditions.iter().map(|condition| number(condition.end_rule)),
            ),
            cuts: match cuts.iter().rposition(|&cut| cut != Cut::Whole) {
                Some(last) => [&[Cut::Whole], &cuts[..=last]].concat(),
                None => Vec::new(),
            },
            codes: Cells::new([UNMATCHED].iter().chain(codes.all()).copied()),
            loops,
            runs,
            shortcuts,
            conditions: spec.conditions.len(),
            anchors,
            overshoots: endless_trail || has_idle_cycle(dfa),
        }
    }

    /// The tables as the runtime reads them, for a scanner that runs no actions.
    pub fn view<'a>(&'a self, runs: &'a [runtime::Run]) -> runtime::Tables<'a> {
        runtime::Tables {
            classes: &self.classes,
            transitions: match &self.transitions {
                Transitions::Dense { states, targets } => {
                    runtime::Transitions::Dense { states: *states, targets: targets.view() }
                }
                Transitions::Packed { bases, templates, owners, targets } => {
                    runtime::Transitions::Packed {
                        bases: bases.view(),
                        templates: templates.view(),
                        owners: owners.view(),
                        targets: targets.view(),
                    }
                }
            },
            first_open_state: self.first_open_state,
            accepts: self.accepts.view(),
            runners_up: self
                .runners_up
                .as_ref()
                .map(|(bounds, rules)| (bounds.view(), rules.view())),
            starts: self.starts.view(),
            end_rules: self.end_rules.view(),
            cuts: &self.cuts,
            codes: self.codes.view(),
            loops: &self.loops,
            runs,
            entries: &[],
            sweep: None,
            conditions: self.conditions,
            anchors: self.anchors,
            overshoots: self.overshoots,
            counts_lines: false,
        }
    }
}

fn transitions(dfa: &Dfa, layout: Layout) -> Transitions {
    if layout == Layout::Packed
        || dfa.targets.len() * Cells::width_for(dfa.len() - 1) > LARGEST_DENSE
    {
        return pack::pack(dfa);
    }
    let classes = dfa.alphabet.len();
    let column = |class: usize| dfa.targets[class..].iter().step_by(classes).map(|target| target.0);
    Transitions::Dense { states: dfa.len(), targets: Cells::new((0..classes).flat_map(column)) }
}

fn runners_up(dfa: &Dfa) -> (Cells, Cells) {
    let ends = dfa.accepts.iter().scan(0, |end, rules| {
        *end += rules.len() as u32;
        Some(*end)
    });
    (
        Cells::new([0].into_iter().chain(ends)),
        Cells::new(dfa.accepts.iter().flatten().map(|rule| rule.number())),
    )
}

/// Whether some cycle passes through no accepting state. Without one, a search ends within a
/// bounded distance of its last match, and scanning is linear by itself.
fn has_idle_cycle(dfa: &Dfa) -> bool {
    let idle: Vec<bool> =
        dfa.states().map(|state| state != StateId::DEAD && dfa.winner(state).is_none()).listed();
    let idle_states = || dfa.states().filter(|state| idle[state.index()]);
    let idle_targets = |state: StateId| dfa.row(state).iter().filter(|target| idle[target.index()]);
    let mut edges_in = vec![0_usize; dfa.len()];
    idle_states().flat_map(idle_targets).for_each(|target| edges_in[target.index()] += 1);
    // Kahn's topological sort leaves edges behind exactly when there is a cycle.
    let mut ready: Vec<StateId> =
        idle_states().filter(|state| edges_in[state.index()] == 0).listed();
    while let Some(state) = ready.pop() {
        for &target in idle_targets(state) {
            edges_in[target.index()] -= 1;
            if edges_in[target.index()] == 0 {
                ready.push(target);
            }
        }
    }
    edges_in.iter().any(|&count| count > 0)
}
