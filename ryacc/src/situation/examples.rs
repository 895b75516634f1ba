//! A shortest example for each situation.
//!
//! The candidates are all short inputs, and for each state a shortest way to it. Each is run on the
//! tables, since precedence may lead the parser elsewhere.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashSet, VecDeque};

use super::{Simulator, Situation};
use crate::automaton::{self, StateId};
use crate::conflict::Shortest;
use crate::grammar::{Grammar, Origin, SymbolId};

/// How many tokens are tried in the search through all inputs.
const TRIALS: usize = 100_000;
/// How many sentences of a symbol are tried, each with another last token.
const SENTENCES: usize = 6;
/// A shortest sentence can be exponential. No example is longer than this.
const LONGEST: usize = 1000;

type Tokens = Vec<SymbolId>;

struct Search<'a> {
    simulator: &'a Simulator<'a>,
    /// Those that can be in the input, the likeliest to be typed first.
    tokens: Tokens,
    found: BTreeMap<Situation, Tokens>,
}

/// Each example ends in its wrong token. With several start symbols, it begins with one's selector.
pub fn examples(simulator: &Simulator<'_>) -> BTreeMap<Situation, Tokens> {
    let grammar = simulator.grammar;
    let is_written = |token: &SymbolId| {
        *token > SymbolId::UNDEFINED && !matches!(grammar.symbol(*token).origin, Origin::Implied)
    };
    let mut is_used = vec![false; grammar.symbols.len()];
    grammar.items.iter().filter_map(|item| item.next).for_each(|next| is_used[next.index()] = true);
    let written = grammar.terminals().filter(is_written).filter(|token| is_used[token.index()]);
    let tokens = written.chain([SymbolId::END, SymbolId::UNDEFINED]).collect();
    let mut search = Search { simulator, tokens, found: BTreeMap::new() };
    search.all_short_inputs();
    search.ways_to_states();
    search.found
}

impl Search<'_> {
    fn is_improved_by(&self, situation: &Situation, prefix_length: usize) -> bool {
        self.found.get(situation).is_none_or(|known| prefix_length + 1 < known.len())
    }

    /// Notes the errors that can come after `prefix`, which leads to `stack`.
    fn note(&mut self, prefix: &[SymbolId], stack: &[StateId]) {
        let simulator = self.simulator;
        let usual = simulator.situation(stack, SymbolId::UNDEFINED);
        let mut wants_usual =
            usual.as_ref().is_some_and(|usual| self.is_improved_by(usual, prefix.len()));
        for &token in &self.tokens {
            if !wants_usual && simulator.grammar.token_precedence(token).is_none() {
                continue;
            }
            let Some(situation) = simulator.situation(stack, token) else { continue };
            if self.is_improved_by(&situation, prefix.len())
                && simulator.after(stack, token).is_none()
            {
                wants_usual &= situation.is_forbidden;
                self.found.insert(situation, [prefix, &[token]].concat());
            }
        }
    }

    fn all_short_inputs(&mut self) {
        let (simulator, grammar) = (self.simulator, self.simulator.grammar);
        let start = |(number, (_, selector)): (usize, &(SymbolId, Option<SymbolId>))| {
            (Vec::from_iter(*selector), simulator.start(number))
        };
        let mut queue: VecDeque<(Tokens, Vec<StateId>)> =
            grammar.starts.iter().enumerate().map(start).collect();
        let (mut seen, mut trials) = (HashSet::new(), 0);
        while let Some((prefix, stack)) = queue.pop_front().filter(|_| trials < TRIALS) {
            self.note(&prefix, &stack);
            trials += self.tokens.len() + stack.len();
            for &token in self.tokens.iter().filter(|token| **token > SymbolId::UNDEFINED) {
                let after =
                    simulator.after(&stack, token).filter(|after| seen.insert(after.clone()));
                queue.extend(after.map(|after| ([&prefix[..], &[token]].concat(), after)));
            }
        }
    }

    fn ways_to_states(&mut self) {
        let Simulator { grammar, resolved, endings } = self.simulator;
        let sentences = sentences(grammar);
        let prefixes = self.prefixes(&sentences);
        let predecessors = automaton::predecessors(resolved.rows.iter().map(|row| &row.state));
        for state in resolved.state_ids() {
            let row = resolved.row(state);
            let kinds = [(endings[state.index()].is_none(), false), (!row.errors.is_empty(), true)];
            let wanted: Vec<Situation> = (kinds.iter().filter(|(occurs, _)| *occurs))
                .map(|(_, is_forbidden)| self.simulator.of_state(state, *is_forbidden))
                .collect();
            let Some(symbol) = row.state.symbol(grammar) else { continue };
            let before = predecessors[state.index()]
                .iter()
                .filter_map(|from| prefixes[from.index()].as_ref());
            let mut ways: Vec<(&Tokens, &Tokens)> = before
                .flat_map(|prefix| sentences[symbol.index()].iter().map(move |last| (prefix, last)))
                .collect();
            ways.sort_by_key(|(prefix, last)| prefix.len() + last.len());
            for (prefix, last) in ways {
                if !wanted.iter().any(|one| self.is_improved_by(one, prefix.len() + last.len())) {
                    break;
                }
                let way = [&prefix[..], last].concat();
                let mut tokens = way.iter();
                let stack = tokens.try_fold(vec![StateId(0)], |stack, &token| {
                    self.simulator.after(&stack, token)
                });
                stack.into_iter().for_each(|stack| self.note(&way, &stack));
            }
        }
    }

    /// By state: the fewest tokens that spell a way to it (Dijkstra).
    fn prefixes(&self, sentences: &[Vec<Tokens>]) -> Vec<Option<Tokens>> {
        let resolved = self.simulator.resolved;
        let mut prefixes: Vec<Option<Tokens>> = vec![None; resolved.rows.len()];
        let mut queue = BinaryHeap::from([Reverse((0, Tokens::new(), StateId(0)))]);
        while let Some(Reverse((length, prefix, state))) = queue.pop() {
            if prefixes[state.index()].is_some() || length > LONGEST {
                continue;
            }
            for (symbol, target) in resolved.row(state).state.transitions() {
                let last = sentences[symbol.index()]
                    .first()
                    .filter(|_| prefixes[target.index()].is_none());
                let way = last.map(|last| [&prefix[..], last].concat());
                queue.extend(way.map(|way| Reverse((way.len(), way, target))));
            }
            prefixes[state.index()] = Some(prefix);
        }
        prefixes
    }
}

/// By symbol: its shortest sentences with different last tokens, the shortest first.
fn sentences(grammar: &Grammar) -> Vec<Vec<Tokens>> {
    let (shortest, nullable) = (Shortest::new(grammar), grammar.nullable());
    let can_be_typed =
        |token: &SymbolId| grammar.is_terminal(*token) && *token > SymbolId::UNDEFINED;
    let symbols = || grammar.terminals().chain(grammar.nonterminals());
    let mut sentences: Vec<Vec<Tokens>> =
        symbols().map(|symbol| Vec::from_iter(nullable[symbol.index()].then(Vec::new))).collect();
    let tokens = grammar.terminals().filter(can_be_typed);
    let mut queue: BinaryHeap<_> = tokens.map(|token| Reverse((1, vec![token], token))).collect();
    while let Some(Reverse((length, sentence, symbol))) = queue.pop() {
        let known = &mut sentences[symbol.index()];
        if known.len() >= SENTENCES
            || length > LONGEST
            || known.iter().any(|one| one.last() == sentence.last())
        {
            continue;
        }
        for &item in shortest.uses(symbol) {
            let rule = grammar.rule(grammar.item(item).rule);
            if grammar.rest(item)[1..].iter().all(|after| nullable[after.index()]) {
                let before: Vec<_> =
                    rule.body[..grammar.dot(item)].iter().copied().map(Some).collect();
                let whole: Tokens = shortest
                    .tokens(&before)
                    .into_iter()
                    .flatten()
                    .chain(sentence.clone())
                    .collect();
                queue.extend(whole.iter().all(can_be_typed).then_some(Reverse((
                    whole.len(),
                    whole,
                    rule.head,
                ))));
            }
        }
        known.push(sentence);
    }
    sentences
}
