//! Explains conflicts: for each an example with two derivations and a verdict, and for each group
//! with one cause a fix that has been tried.
//!
//! Every search has a budget of steps, not of time, so the output is the same on every run.

mod ambiguity;
mod causes;
pub mod derivation;
mod draw;
mod fix;
mod glr;
mod message;
mod separate;
mod shortest;
mod stack_sets;
mod stronger;

use std::cell::{Cell, OnceCell};

use ryacc_support::Source;
use ryacc_support::{Listed, Order};

use crate::Analysis;
use crate::automaton::{self, Closure, StateId};
use crate::grammar::{ItemId, Sets, SymbolId};
use crate::options::{Construction, DefaultReductions, Options};
use crate::resolve::{self, Conflict};

use causes::Cause;
pub use derivation::Derivation;
pub use fix::Fix;
pub use shortest::Shortest;
use stronger::Stronger;

/// The steps that the search for an ambiguity may take for one conflict, and for all together.
const STEPS_EACH: usize = 60_000;
const STEPS_IN_ALL: usize = 8_000_000;

/// Why a conflict is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// Its two derivations are of the same symbols.
    Ambiguous,
    /// This stronger construction does not have it.
    RemovedBy(Construction),
    /// No ambiguity was found. The flag tells whether the examples are the same up to the token.
    Undecided(bool),
}

pub struct Example {
    pub verdict: Verdict,
    /// For the shift or the earlier rule, then for the other rule.
    pub derivations: [Derivation; 2],
}

/// Works out explanations as they are asked for, and keeps them.
pub struct Explainer<'a> {
    source: &'a Source,
    analysis: &'a Analysis,
    options: &'a Options,
    context: OnceCell<Context<'a>>,
    /// By conflict.
    examples: Vec<OnceCell<Example>>,
    causes: OnceCell<Vec<Cause>>,
    /// The parsers of LALR, and of IELR, if those can be built.
    stronger: [OnceCell<Option<Stronger>>; 2],
    /// How many more fixes may be tried.
    trials: Cell<usize>,
    /// By all searches for an ambiguity so far.
    steps_taken: Cell<usize>,
    /// Whether nobody waits for the result any more, so that every search may give up.
    pub is_stale: &'a dyn Fn() -> bool,
}

/// What the searches look things up in.
struct Context<'a> {
    analysis: &'a Analysis,
    sets: Sets,
    shortest: Shortest<'a>,
    predecessors: Vec<Vec<StateId>>,
    /// By state: its items that have a symbol after the dot, sorted by that symbol.
    waiting: Vec<OnceCell<Vec<(SymbolId, ItemId)>>>,
    closure: std::cell::RefCell<Closure>,
    /// By state: the fewest symbols that lead to it.
    depths: Vec<usize>,
}

impl<'a> Context<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let Analysis { grammar, resolved, .. } = analysis;
        let (mut depths, mut queue) = (
            vec![resolved.rows.len(); resolved.rows.len()],
            std::collections::VecDeque::from([(StateId(0), 0)]),
        );
        while let Some((state, depth)) = queue.pop_front() {
            if depth < depths[state.index()] {
                depths[state.index()] = depth;
                queue.extend(
                    resolved.row(state).state.transitions().map(|(_, target)| (target, depth + 1)),
                );
            }
        }
        Context {
            analysis,
            sets: Sets::new(grammar),
            shortest: Shortest::new(grammar),
            predecessors: automaton::predecessors(resolved.rows.iter().map(|row| &row.state)),
            waiting: vec![OnceCell::new(); resolved.rows.len()],
            closure: Closure::new(grammar).into(),
            depths,
        }
    }

    /// The items of `state` that have `symbol` after the dot, kernel items first.
    fn items_before(&self, state: StateId, symbol: SymbolId) -> impl Iterator<Item = ItemId> {
        let waiting = self.waiting[state.index()].get_or_init(|| {
            let mut closure = self.closure.borrow_mut();
            let items = closure
                .items(&self.analysis.grammar, &self.analysis.resolved.row(state).state.kernel);
            let mut waiting = items
                .iter()
                .filter_map(|&item| Some((self.analysis.grammar.item(item).next?, item)))
                .listed();
            waiting.order_by(|(next, _)| *next);
            waiting
        });
        waiting[waiting.partition_point(|(next, _)| *next < symbol)..]
            .iter()
            .take_while(move |(next, _)| *next == symbol)
            .map(|(_, item)| *item)
    }
}

impl<'a> Explainer<'a> {
    pub fn new(source: &'a Source, analysis: &'a Analysis, options: &'a Options) -> Self {
        // A trial builds the automaton again, so a large grammar gets fewer.
        let size: usize = analysis
            .resolved
            .rows
            .iter()
            .map(|row| 20 + row.state.shifts.len() + 10 * row.state.gotos.len())
            .sum();
        Explainer {
            source,
            analysis,
            options,
            context: OnceCell::new(),
            examples: analysis.resolved.conflicts.iter().map(|_| OnceCell::new()).listed(),
            causes: OnceCell::new(),
            stronger: Default::default(),
            trials: Cell::new((6_000_000 / size).clamp(4, 200)),
            steps_taken: Cell::new(0),
            is_stale: &|| false,
        }
    }

    fn context(&self) -> &Context<'a> {
        self.context.get_or_init(|| Context::new(self.analysis))
    }

    fn conflict(&self, index: usize) -> Conflict {
        self.analysis.resolved.conflicts[index]
    }

    /// The example for the conflict at `index`, with its share of the steps.
    pub fn example(&self, index: usize) -> &Example {
        // A search may take more than its share, and with very many conflicts most do.
        let left = (2 * STEPS_IN_ALL).saturating_sub(self.steps_taken.get());
        self.example_within(index, (STEPS_IN_ALL / self.examples.len()).min(STEPS_EACH).min(left))
    }

    pub fn example_within(&self, index: usize, steps: usize) -> &Example {
        self.examples[index].get_or_init(|| {
            let (conflict, remover) = (self.conflict(index), self.remover(index));
            let search = || ambiguity::search(self.context(), conflict, steps);
            let (found, taken) = (remover.is_none() && steps > 0 && !(self.is_stale)())
                .then(search)
                .unwrap_or_default();
            self.steps_taken.set(self.steps_taken.get() + taken);
            match found {
                Some(derivations) => Example { verdict: Verdict::Ambiguous, derivations },
                None => {
                    let (derivations, share_prefix) = separate::examples(self.context(), conflict);
                    Example {
                        verdict: remover
                            .map_or(Verdict::Undecided(share_prefix), Verdict::RemovedBy),
                        derivations,
                    }
                }
            }
        })
    }

    /// The weakest construction that was built and seen not to have this conflict.
    fn remover(&self, index: usize) -> Option<Construction> {
        let (conflict, grammar) = (self.conflict(index), &self.analysis.grammar);
        let first = match self.analysis.construction {
            Construction::Lr0 | Construction::Slr => 0,
            // Merging states never makes a shift/reduce conflict.
            Construction::Lalr if conflict.rival.is_some() => 1,
            _ => return None,
        };
        let mut stronger =
            [Construction::Lalr, Construction::Ielr].into_iter().zip(&self.stronger).skip(first);
        let found = stronger.find(|(construction, known)| {
            let build = || {
                automaton::build(grammar, *construction, self.options.limits[crate::Limit::States])
                    .ok()
            };
            let known = known.get_or_init(|| {
                let resolved = resolve::resolve(grammar, build()?, DefaultReductions::Most);
                Some(Stronger::new(&self.analysis.resolved, resolved))
            });
            known.as_ref().is_some_and(|known| !known.has(conflict))
        });
        found.map(|(construction, _)| construction)
    }
}
