//! The LR automaton: a grammar in, states with their transitions and lookaheads out.
//!
//! Every construction starts from the LR(0) states. IELR and canonical LR split those, and then get
//! their lookaheads in the same way as LALR. Conflicts are still in; `resolve` takes them on.

mod flow;
mod ielr;
mod lalr;
mod lr0;
mod split;

use ryacc_support::{BitSet, Bound, Diagnostic, Listed, index_type};

use crate::grammar::{Grammar, ItemId, RuleId, Sets, SymbolId};
use crate::options::Construction;

pub use lr0::Closure;

index_type! {
    /// A state. The parser starts in state 0.
    pub struct StateId;
}

#[derive(Clone, Default)]
pub struct State {
    /// In rising order, like the other lists.
    pub kernel: Vec<ItemId>,
    pub shifts: Vec<(SymbolId, StateId)>,
    pub gotos: Vec<(SymbolId, StateId)>,
    pub reductions: Vec<Reduction>,
}

#[derive(Clone)]
pub struct Reduction {
    pub rule: RuleId,
    pub lookaheads: BitSet,
}

impl State {
    /// Where `symbol` leads.
    pub fn target(&self, symbol: SymbolId) -> Option<StateId> {
        let list = if self.gotos.first().is_some_and(|(first, _)| *first <= symbol) {
            &self.gotos
        } else {
            &self.shifts
        };
        position(list, symbol).map(|index| list[index].1)
    }

    pub fn transitions(&self) -> impl Iterator<Item = (SymbolId, StateId)> {
        self.shifts.iter().chain(&self.gotos).copied()
    }

    /// The symbol that leads here. State 0 has none.
    pub fn symbol(&self, grammar: &Grammar) -> Option<SymbolId> {
        grammar.item(ItemId(self.kernel[0].0.checked_sub(1)?)).next
    }

    /// Whether it follows the end of a whole sentence.
    pub fn accepts(&self, grammar: &Grammar) -> bool {
        self.reductions
            .first()
            .is_some_and(|reduction| reduction.rule.index() < grammar.starts.len())
    }
}

/// A binary search that is quick unoptimised too.
fn position(list: &[(SymbolId, StateId)], symbol: SymbolId) -> Option<usize> {
    let (mut low, mut high) = (0, list.len());
    while low < high {
        let middle = (low + high) / 2;
        match list[middle].0.0 {
            found if found < symbol.0 => low = middle + 1,
            found if found > symbol.0 => high = middle,
            _ => return Some(middle),
        }
    }
    None
}

/// By state: the states that lead to it.
pub fn predecessors<'a>(states: impl ExactSizeIterator<Item = &'a State>) -> Vec<Vec<StateId>> {
    let mut predecessors = vec![Vec::new(); states.len()];
    for (index, state) in states.enumerate() {
        state
            .transitions()
            .for_each(|(_, target)| predecessors[target.index()].push(StateId::new(index)));
    }
    predecessors
}

/// Builds the automaton, or refuses one that passes `max_states`.
pub fn build(
    grammar: &Grammar,
    construction: Construction,
    max_states: Bound,
) -> Result<Vec<State>, Diagnostic> {
    let budget = || Budget::new(grammar, max_states);
    let mut states = lr0::states(grammar, &mut budget())?;
    match construction {
        Construction::Lr0 => {
            let mut used = BitSet::new(grammar.terminal_count);
            states
                .iter()
                .flat_map(|state| &state.shifts)
                .for_each(|(terminal, _)| _ = used.insert(terminal.index()));
            assign_lookaheads(grammar, &mut states, |_| &used);
        }
        Construction::Slr => {
            let follow = Sets::new(grammar).follow(grammar);
            assign_lookaheads(grammar, &mut states, |head| &follow[head.index()]);
        }
        Construction::Lalr => lalr::add_lookaheads(grammar, &mut states),
        Construction::Ielr | Construction::Canonical => {
            let flows = flow::Flows::new(grammar, &states);
            let notes = if construction == Construction::Ielr {
                lalr::add_lookaheads(grammar, &mut states);
                Some(ielr::Annotations::new(grammar, &states, &flows, &mut budget())?)
            } else {
                None
            };
            states = split::split(grammar, &states, &flows, notes.as_ref(), &mut budget())?;
            lalr::add_lookaheads(grammar, &mut states);
        }
    }
    budget().add_clashes(&states)?;
    Ok(states)
}

fn assign_lookaheads<'a>(
    grammar: &Grammar,
    states: &mut [State],
    of_head: impl Fn(SymbolId) -> &'a BitSet,
) {
    for reduction in states
        .iter_mut()
        .flat_map(|state| &mut state.reductions)
        .filter(|reduction| reduction.rule.index() >= grammar.starts.len())
    {
        reduction.lookaheads = of_head(grammar.rule(reduction.rule).head).clone();
    }
}

/// Drops the items that nothing leads to from the first, and numbers the rest in their old order.
pub fn drop_unreachable<T>(items: Vec<T>, state: impl Fn(&mut T) -> &mut State) -> Vec<T> {
    let (mut items, mut pending) = (items, vec![StateId(0)]);
    let mut reached = vec![false; items.len()];
    reached[0] = true;
    while let Some(id) = pending.pop() {
        pending.extend(
            state(&mut items[id.index()])
                .transitions()
                .map(|(_, target)| target)
                .filter(|target| !std::mem::replace(&mut reached[target.index()], true)),
        );
    }
    if reached.iter().all(|&is_reached| is_reached) {
        return items;
    }
    let numbers: Vec<u32> = reached
        .iter()
        .scan(0, |count, &is_reached| {
            Some(std::mem::replace(count, *count + u32::from(is_reached)))
        })
        .listed();
    let mut kept: Vec<T> = items
        .into_iter()
        .zip(reached)
        .filter_map(|(item, is_reached)| is_reached.then_some(item))
        .listed();
    for State { shifts, gotos, .. } in kept.iter_mut().map(state) {
        shifts
            .iter_mut()
            .chain(gotos)
            .for_each(|(_, target)| *target = StateId(numbers[target.index()]));
    }
    kept
}

/// Counts states and the memory that they take, and remembers which rules they come from.
struct Budget<'a> {
    grammar: &'a Grammar,
    max_states: Bound,
    states: usize,
    words: usize,
    /// By rule.
    uses: Vec<usize>,
}

impl<'a> Budget<'a> {
    /// A state may take this many 8-byte words on average.
    const WORDS_PER_STATE: usize = 300;
    const CLASHES_PER_STATE: usize = 20;

    fn new(grammar: &'a Grammar, max_states: Bound) -> Self {
        Budget { grammar, max_states, states: 0, words: 0, uses: vec![0; grammar.rules.len()] }
    }

    /// Counts `state`, with `sets` more sets of terminals than its gotos and reductions need.
    fn add_state(&mut self, state: &State, sets: usize) -> Result<(), Diagnostic> {
        self.states += 1;
        let set_words = self.grammar.terminal_count / 64 + 4;
        self.spend(
            &state.kernel,
            state.kernel.len()
                + state.shifts.len()
                + set_words * (sets + state.gotos.len() + state.reductions.len()),
        )
    }

    /// Counts the actions that have a rival on their token. Each becomes a decision or a conflict.
    fn add_clashes(&mut self, states: &[State]) -> Result<(), Diagnostic> {
        let (mut clashes, mut taken) = (0, BitSet::new(self.grammar.terminal_count));
        for state in
            states.iter().filter(|state| state.reductions.len() + state.shifts.len().min(1) > 1)
        {
            taken.clear();
            state.shifts.iter().for_each(|(token, _)| _ = taken.insert(token.index()));
            for Reduction { rule, lookaheads } in &state.reductions {
                let before = taken.len();
                taken.union_with(lookaheads);
                let lost = lookaheads.len() - (taken.len() - before);
                self.uses[rule.index()] += lost;
                clashes += lost;
            }
        }
        let limit = self.max_states;
        if clashes / Self::CLASHES_PER_STATE <= limit.value {
            return Ok(());
        }
        Err(self.refusal(format!(
            "before precedence applies, the parser has {clashes} conflicts, more than the limit of {limit} states allows"
        )))
    }

    fn spend(&mut self, kernel: &[ItemId], words: usize) -> Result<(), Diagnostic> {
        kernel.iter().for_each(|&item| self.uses[self.grammar.item(item).rule.index()] += 1);
        self.words += words;
        let limit = self.max_states;
        let problem = match () {
            () if self.states > limit.value => format!("the parser needs more than {limit} states"),
            () if self.words / Self::WORDS_PER_STATE > limit.value => format!(
                "the parser's states take more memory than the limit of {limit} states allows"
            ),
            () => return Ok(()),
        };
        Err(self
            .refusal(problem)
            .note("where canonical LR needs too many states, IELR parses alike with far fewer"))
    }

    fn refusal(&self, problem: String) -> Diagnostic {
        let busiest = self.grammar.rule_ids().max_by_key(|rule| self.uses[rule.index()]);
        let busiest = self.grammar.rule(busiest.unwrap_or(RuleId(0)));
        Diagnostic::error(problem, busiest.place.clone())
            .label(format!(
                "this rule of `{}` is in the most of them",
                self.grammar.name(busiest.head)
            ))
            .help(self.max_states.advice())
    }
}
