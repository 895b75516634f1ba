//! Looks for proof that a conflict is an ambiguity.
//!
//! Two parsers start at the conflict, one with each action, and read the same symbols through the
//! tables as precedence left them. The stack below the conflict is made up as they need it. When
//! both have reduced the same stretch to the same nonterminal, that stretch has two derivations.
//! The search is best first: short examples, and stacks that are nearly equal.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::rc::Rc;

use ryacc_support::{BitSet, Listed};

use super::stack_sets::{SetId, Split, StackSets};
use super::{Context, Derivation};
use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::resolve::Conflict;

/// What a symbol of the example costs. A reduction costs 1.
const SYMBOL: usize = 10;
/// A position takes time and memory by the depth of its stacks, so each this many states are a step more.
const STATES_PER_STEP: usize = 32;
/// The same for the items of the states on top, which the estimate goes through.
const ITEMS_PER_STEP: usize = 64;
/// In the estimate, what a rule that is open counts, and a symbol that is missing, against 1 for parsers
/// that differ. Finishing a rule usually takes more symbols than are seen to be missing.
const OPEN_RULE: usize = 2;
const MISSING_SYMBOL: usize = 2;
/// How many symbols more one counts that no rule under way has next, and `error`, which nobody can type.
const UNAWAITED: usize = 1;
const ERROR_TOKEN: usize = 3;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Parser {
    /// The level of the shared stack that `own` lies on.
    base: usize,
    own: Vec<StateId>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    parsers: [Parser; 2],
    /// The shared stack from the top down, as far as it has been needed and is still in use.
    levels: Vec<SetId>,
    /// The tokens that can come next, given the reductions made; absent if any can.
    next: Option<Rc<BitSet>>,
    /// The first parser that may still reduce before the next symbol. Taking turns avoids repeats.
    turn: usize,
    has_read: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Start,
    Reduce(usize, RuleId),
    Read(SymbolId),
}

struct Node {
    position: Rc<Position>,
    cost: usize,
    parent: usize,
    step: Move,
}

struct Search<'a> {
    context: &'a Context<'a>,
    grammar: &'a Grammar,
    conflict: Conflict,
    sets: StackSets<'a>,
    nodes: Vec<Node>,
    seen: HashSet<Rc<Position>>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    steps_taken: usize,
}

/// Two derivations of the same symbols, if they are found within `steps`, and the steps that it took.
pub(super) fn search<'a>(
    context: &'a Context<'a>,
    conflict: Conflict,
    steps: usize,
) -> (Option<[Derivation; 2]>, usize) {
    let mut search = Search::new(context, conflict);
    (search.run(steps), search.steps_taken)
}

impl<'a> Search<'a> {
    fn new(context: &'a Context<'a>, conflict: Conflict) -> Self {
        let grammar = &context.analysis.grammar;
        let mut search = Search {
            context,
            grammar,
            conflict,
            sets: StackSets::new(context),
            nodes: Vec::new(),
            seen: HashSet::new(),
            queue: BinaryHeap::new(),
            steps_taken: 0,
        };
        let mut token = BitSet::new(grammar.terminal_count);
        token.insert(conflict.token.index());
        // The parser that is to shift has no turn until it has.
        let start = Position {
            parsers: Default::default(),
            levels: vec![search.sets.intern(vec![conflict.state])],
            next: Some(token.into()),
            turn: usize::from(conflict.rival.is_none()),
            has_read: false,
        };
        search.add(start, 0, 0, Move::Start);
        search
    }

    fn run(&mut self, steps: usize) -> Option<[Derivation; 2]> {
        while let Some(Reverse((_, index))) = self.queue.pop().filter(|_| self.steps_taken < steps)
        {
            let position = Rc::clone(&self.nodes[index].position);
            let [first, second] = &position.parsers;
            if first == second && first.own.len() == 1 && self.is_nonterminal(first.own[0]) {
                return Some([0, 1].map(|side| self.derivation(index, side)));
            }
            self.expand(index, &position);
        }
        None
    }

    fn top(&self, parser: &Parser) -> StateId {
        parser.own.last().copied().unwrap_or(self.conflict.state)
    }

    /// State 0 on top stands for `$accept`, which has no state of its own.
    fn is_nonterminal(&self, state: StateId) -> bool {
        self.context
            .analysis
            .resolved
            .row(state)
            .state
            .symbol(self.grammar)
            .is_none_or(|symbol| !self.grammar.is_terminal(symbol))
    }

    fn add(&mut self, position: Position, cost: usize, parent: usize, step: Move) {
        let depth = position.parsers.iter().map(|parser| parser.own.len()).sum::<usize>();
        self.steps_taken += (depth + position.levels.len()) / STATES_PER_STEP;
        let position = Rc::new(position);
        if self.seen.insert(Rc::clone(&position)) {
            let tops = position
                .parsers
                .iter()
                .map(|parser| self.context.analysis.resolved.row(self.top(parser)));
            self.steps_taken +=
                1 + tops.map(|row| row.state.kernel.len() / ITEMS_PER_STEP).sum::<usize>();
            self.queue.push(Reverse((cost + self.estimate(&position), self.nodes.len())));
            self.nodes.push(Node { position, cost, parent, step });
        }
    }

    /// A guess at the cost still to come, from the rules that each parser has yet to finish.
    fn estimate(&self, position: &Position) -> usize {
        let [first, second] = &position.parsers;
        let deepest = first.base.max(second.base);
        let [(first_open, first_missing), (second_open, second_missing)] =
            [first, second].map(|parser| self.unfinished(parser, deepest));
        let unlike = usize::from(self.top(first) != self.top(second))
            + usize::from(first.base != second.base);
        SYMBOL
            * (OPEN_RULE * (first_open + second_open)
                + MISSING_SYMBOL * first_missing.max(second_missing)
                + unlike)
    }

    /// How many rules `parser` must finish to have one symbol on level `deepest`, and how many
    /// symbols they lack, if it always takes the item nearest to its end.
    fn unfinished(&self, parser: &Parser, deepest: usize) -> (usize, usize) {
        let (mut open, mut missing, mut height) = (0, 0, parser.own.len());
        let mut finished = 0;
        while height > 0 {
            let kernel = &self.context.analysis.resolved.row(parser.own[height - 1]).state.kernel;
            let lack = |item| self.grammar.rest(item).len().saturating_sub(finished);
            let usable = kernel.iter().copied().filter(|&item| {
                self.grammar.rest(item).len() >= finished && self.grammar.dot(item) + finished > 1
            });
            match usable.min_by_key(|&item| lack(item)) {
                Some(item) => {
                    missing += lack(item);
                    height = height.saturating_sub(self.grammar.dot(item));
                }
                None if finished == 0 => {
                    (height, finished) = (height - 1, 1);
                    continue;
                }
                None => height -= 1,
            }
            (open, finished) = (open + 1, 1);
        }
        (open + (deepest - parser.base).div_ceil(2), missing)
    }

    fn expand(&mut self, index: usize, position: &Position) {
        let conflict = self.conflict;
        for (side, rule) in [conflict.rival, Some(conflict.rule)].into_iter().enumerate() {
            if let Some(rule) = rule.filter(|_| position.parsers[side].own.is_empty()) {
                return self.reduce(index, position.clone(), side, rule, position.turn);
            }
        }
        let resolved = &self.context.analysis.resolved;
        for side in position.turn..2 {
            let row = resolved.row(self.top(&position.parsers[side]));
            for reduction in row
                .state
                .reductions
                .iter()
                .filter(|_| position.parsers[side].own.last() != Some(&StateId(0)))
            {
                let mut next = reduction.lookaheads.clone();
                position.next.iter().for_each(|allowed| next.intersect_with(allowed));
                row.errors.iter().for_each(|token| next.remove(token.index()));
                if !next.is_empty() || row.state.accepts(self.grammar) {
                    self.reduce(
                        index,
                        Position { next: Some(next.into()), ..position.clone() },
                        side,
                        reduction.rule,
                        side,
                    );
                }
            }
        }
        self.read(index, position);
    }

    fn reduce(
        &mut self,
        index: usize,
        mut position: Position,
        side: usize,
        rule: RuleId,
        turn: usize,
    ) {
        let (head, length) = (self.grammar.rule(rule).head, self.grammar.rule(rule).body.len());
        let parser = &mut position.parsers[side];
        parser.base += length.saturating_sub(parser.own.len());
        parser.own.truncate(parser.own.len().saturating_sub(length));
        position.turn = turn;
        let (base, exposed) = (parser.base, parser.own.last().copied());
        let mut cost = self.nodes[index].cost + if length == 0 { SYMBOL / 2 } else { 1 };
        while position.levels.len() <= base {
            position.levels.push(self.sets.below(position.levels[position.levels.len() - 1]));
            cost += SYMBOL;
        }
        let level = position.levels[base];
        let targets: Split = match exposed {
            _ if head == self.grammar.accept() => [(StateId(0), level)].into(),
            Some(state) => self
                .context
                .analysis
                .resolved
                .row(state)
                .state
                .target(head)
                .map(|target| (target, level))
                .into_iter()
                .collect(),
            None => self.sets.split(level, head),
        };
        for &(target, part) in targets.iter() {
            let mut position = position.clone();
            position.parsers[side].own.push(target);
            self.sets.narrow(&mut position.levels, base, part);
            let unused = position.parsers[0].base.min(position.parsers[1].base);
            position.levels.drain(..unused);
            position.parsers.iter_mut().for_each(|parser| parser.base -= unused);
            self.add(position, cost, index, Move::Reduce(side, rule));
        }
    }

    /// Both parsers read one symbol: first the conflict's token, and later nonterminals too.
    fn read(&mut self, index: usize, position: &Position) {
        if position.parsers.iter().any(|parser| parser.own.last() == Some(&StateId(0))) {
            return;
        }
        let (context, grammar) = (self.context, self.grammar);
        let states = position
            .parsers
            .each_ref()
            .map(|parser| &context.analysis.resolved.row(self.top(parser)).state);
        let awaited: Vec<SymbolId> = states
            .iter()
            .flat_map(|state| &state.kernel)
            .filter_map(|&item| grammar.item(item).next)
            .listed();
        // Tokens that lead to states of the same shape are alike, so one of them is enough.
        let mut shapes = HashSet::new();
        for (symbol, first) in states[0].transitions() {
            let fits = match &position.next {
                Some(next) if grammar.is_terminal(symbol) => next.contains(symbol.index()),
                Some(next) => position.has_read && next.intersects(context.sets.first(symbol)),
                None => !context.sets.first(symbol).is_empty(),
            };
            let Some(second) = fits.then(|| states[1].target(symbol)).flatten() else { continue };
            let shape = [first, second].map(|target| self.shape(target));
            let is_awaited = awaited.contains(&symbol) || !position.has_read;
            if shape.iter().all(Option::is_some) && !shapes.insert((shape, is_awaited)) {
                continue;
            }
            let mut position = Position { next: None, turn: 0, has_read: true, ..position.clone() };
            position.parsers[0].own.push(first);
            position.parsers[1].own.push(second);
            let symbols = 1
                + UNAWAITED * usize::from(!is_awaited)
                + ERROR_TOKEN * usize::from(symbol == SymbolId::ERROR);
            self.add(
                position,
                self.nodes[index].cost + symbols * SYMBOL,
                index,
                Move::Read(symbol),
            );
        }
    }

    /// For a state that can only reduce: the rule's head and length.
    fn shape(&self, state: StateId) -> Option<(SymbolId, usize)> {
        let [item] = self.context.analysis.resolved.row(state).state.kernel[..] else {
            return None;
        };
        self.grammar
            .item(item)
            .next
            .is_none()
            .then(|| (self.grammar.rule(self.grammar.item(item).rule).head, self.grammar.dot(item)))
    }

    /// Replays one parser's moves, building its tree.
    fn derivation(&self, mut index: usize, side: usize) -> Derivation {
        let mut moves = Vec::new();
        while index != 0 {
            moves.push(self.nodes[index].step);
            index = self.nodes[index].parent;
        }
        // Each symbol's trees: the mark travels with the first thing that this parser handles.
        let (mut stack, mut mark): (Vec<Vec<Derivation>>, _) = (Vec::new(), Some(Derivation::Mark));
        for step in moves.into_iter().rev() {
            match step {
                Move::Read(symbol) => {
                    stack.push(mark.take().into_iter().chain([Derivation::Leaf(symbol)]).listed())
                }
                Move::Reduce(mover, rule) if mover == side => {
                    let body = &self.grammar.rule(rule).body;
                    let own = stack.split_off(stack.len().saturating_sub(body.len()));
                    let shared = body[..body.len() - own.len()]
                        .iter()
                        .map(|&symbol| Derivation::Leaf(symbol));
                    stack.push(vec![Derivation::Node(
                        rule,
                        shared.chain(own.into_iter().flatten()).chain(mark.take()).listed(),
                    )]);
                }
                _ => {}
            }
        }
        stack.into_iter().flatten().next().unwrap_or(Derivation::Mark)
    }
}

#[cfg(test)]
mod tests {
    use ryacc_support::{Diagnostics, Source};

    use super::*;
    use crate::options::{Construction, Options};

    /// In this grammar a search can push onto its stacks for ever.
    const ENDLESS: &str = "%token V %% list: %empty | list item | list error ';' | list '!' V ;
        item: V V ';' | '(' V { } | list error ';' | list '!' V | V V ';' | '(' V { } item ')'
            | 'a' V* | 'e' V V | 'f' V | 'c' V | 'c' V '$' ;";

    #[test]
    fn the_steps_bound_the_states_that_a_search_keeps() {
        const STEPS: usize = 2000;
        let options = Options { construction: Some(Construction::Canonical), ..Options::default() };
        let source = Source::new("a.y", ENDLESS);
        let analysis = crate::analyse(&source, &options, &mut Diagnostics::default()).unwrap();
        let context = Context::new(&analysis);
        let kept = |&conflict: &Conflict| {
            let mut search = Search::new(&context, conflict);
            search.run(STEPS);
            let parsers = search.nodes.iter().flat_map(|node| &node.position.parsers);
            parsers.map(|parser| parser.own.len()).sum::<usize>()
        };
        let most = analysis.resolved.conflicts.iter().map(kept).max().unwrap();
        assert!((STEPS * 10..STEPS * (STATES_PER_STEP + 1)).contains(&most), "{most}");
    }
}
