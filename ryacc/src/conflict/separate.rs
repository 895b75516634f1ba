//! An example for each side of a conflict, for when no ambiguity is found (after Isradisaikul and
//! Myers, 2015). Each is a shortest path from the conflict's item back to the start, along which the
//! token can follow. The second keeps to the first one's stack if it can.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use ryacc_support::Listed;

use super::{Context, Derivation};
use crate::automaton::StateId;
use crate::grammar::{ItemId, RuleId, SymbolId};
use crate::resolve::Conflict;

/// Where in the automaton a path is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Where {
    /// At this depth of a given stack.
    Along(usize),
    State(StateId),
    /// Anywhere in the grammar: SLR and LR(0) reduce on tokens that cannot follow in their state.
    Anywhere,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Step {
    at: Where,
    item: ItemId,
    /// Whether the token has yet to be found after the mark.
    needs_token: bool,
}

struct Finder<'a> {
    context: &'a Context<'a>,
    conflict: Conflict,
}

/// The two derivations, and whether they have the same stack at the conflict.
pub(super) fn examples(context: &Context<'_>, conflict: Conflict) -> ([Derivation; 2], bool) {
    let finder = Finder { context, conflict };
    let own = [0, 1].map(|side| finder.path(side, Where::State(conflict.state), &[], true));
    for (leader, path) in own.iter().enumerate().rev() {
        let Some(path) = path else { continue };
        if let Some(other) = finder.path(1 - leader, Where::Along(0), &finder.stack(path), true) {
            let paths = if leader == 0 { [path, &other] } else { [&other, path] };
            return (finder.trim(paths.map(|path| finder.derivation(path))), true);
        }
    }
    let derivations = [0, 1].map(|side| {
        let path = own[side].clone().or_else(|| {
            [true, false]
                .into_iter()
                .find_map(|needs_token| finder.path(side, Where::Anywhere, &[], needs_token))
        });
        path.map_or(Derivation::Mark, |path| finder.derivation(&path))
    });
    (finder.trim(derivations), false)
}

impl Finder<'_> {
    /// The steps from one side's item out to the start.
    fn path(
        &self,
        side: usize,
        at: Where,
        stack: &[StateId],
        needs_token: bool,
    ) -> Option<Vec<Step>> {
        let (context, conflict, grammar) =
            (self.context, self.conflict, &self.context.analysis.grammar);
        let mut nodes: Vec<(Step, usize, Option<usize>)> = match if side == 0 {
            conflict.rival
        } else {
            Some(conflict.rule)
        } {
            Some(rule) => vec![(Step { at, item: grammar.last_item(rule), needs_token }, 0, None)],
            None => context
                .items_before(conflict.state, conflict.token)
                .map(|item| (Step { at, item, needs_token: false }, grammar.rest(item).len(), None))
                .listed(),
        };
        // Of equally good steps the newest goes first, which heads straight for the start.
        let mut queue: BinaryHeap<(Reverse<usize>, usize)> =
            nodes.iter().enumerate().map(|(index, node)| (Reverse(node.1), index)).collect();
        let (mut seen, mut opened) = (HashSet::new(), HashSet::new());
        while let Some((_, index)) = queue.pop() {
            let (step, cost, _) = nodes[index];
            let head = grammar.rule(grammar.item(step.item).rule).head;
            let is_new = if grammar.dot(step.item) == 0 {
                opened.insert((step.at, head, step.needs_token))
            } else {
                seen.insert(step)
            };
            if head == grammar.accept() && grammar.dot(step.item) == 0 && !step.needs_token {
                let mut path: Vec<Step> =
                    std::iter::successors(Some(index), |&index| nodes[index].2)
                        .map(|index| nodes[index].0)
                        .listed();
                path.reverse();
                return Some(path);
            }
            for (next, more) in if is_new { self.moves(step, head, stack) } else { Vec::new() } {
                let to_go = if let Where::State(state) = next.at {
                    4 * context.depths[state.index()]
                } else {
                    0
                };
                queue.push((Reverse(cost + more + to_go), nodes.len()));
                nodes.push((next, cost + more, Some(index)));
            }
        }
        None
    }

    /// Back over a symbol, or from the start of a rule out to an item that calls for it.
    fn moves(&self, step: Step, head: SymbolId, stack: &[StateId]) -> Vec<(Step, usize)> {
        let (context, grammar) = (self.context, &self.context.analysis.grammar);
        if grammar.dot(step.item) > 0 {
            let places = match step.at {
                Where::Along(depth) => {
                    Vec::from_iter((depth + 1 < stack.len()).then_some(Where::Along(depth + 1)))
                }
                Where::State(state) => {
                    context.predecessors[state.index()].iter().copied().map(Where::State).listed()
                }
                Where::Anywhere => vec![Where::Anywhere],
            };
            return places
                .into_iter()
                .map(|at| (Step { at, item: ItemId(step.item.0 - 1), ..step }, 4))
                .listed();
        }
        let callers: Vec<ItemId> = match step.at {
            Where::Along(depth) => context.items_before(stack[depth], head).listed(),
            Where::State(state) => context.items_before(state, head).listed(),
            Where::Anywhere => context.shortest.uses(head).to_vec(),
        };
        let step_to = |item: ItemId| {
            let after = &grammar.rest(item)[1..];
            let leading =
                after.iter().take_while(|&&symbol| context.sets.is_nullable(symbol)).count();
            let has_token = after
                .iter()
                .take(leading + 1)
                .any(|&symbol| context.sets.first(symbol).contains(self.conflict.token.index()));
            let needs_token = step.needs_token && !has_token;
            (!needs_token || leading == after.len())
                .then_some((Step { item, needs_token, ..step }, 2 * after.len()))
        };
        callers.into_iter().filter_map(step_to).listed()
    }

    /// The states that `path` goes through, from the top down.
    fn stack(&self, path: &[Step]) -> Vec<StateId> {
        let grammar = &self.context.analysis.grammar;
        let steps = path.iter().take(1).chain(
            path.windows(2).filter(|pair| grammar.dot(pair[0].item) > 0).map(|pair| &pair[1]),
        );
        steps
            .filter_map(|step| if let Where::State(state) = step.at { Some(state) } else { None })
            .listed()
    }

    fn derivation(&self, path: &[Step]) -> Derivation {
        let (context, grammar) = (self.context, &self.context.analysis.grammar);
        let leaves = |symbols: &[SymbolId]| symbols.iter().copied().map(Derivation::Leaf).listed();
        let node = |item: ItemId, inner: Derivation, after: Vec<Derivation>| {
            let rule = grammar.item(item).rule;
            Derivation::Node(
                rule,
                leaves(&grammar.rule(rule).body[..grammar.dot(item)])
                    .into_iter()
                    .chain([inner])
                    .chain(after)
                    .listed(),
            )
        };
        let mut tree = node(path[0].item, Derivation::Mark, leaves(grammar.rest(path[0].item)));
        for pair in path.windows(2).filter(|pair| grammar.dot(pair[0].item) == 0) {
            let symbols = &grammar.rest(pair[1].item)[1..];
            let after = match (pair[0].needs_token, pair[1].needs_token) {
                (true, true) => {
                    symbols.iter().map(|&symbol| context.shortest.sentence(symbol)).listed()
                }
                (true, false) => {
                    context.shortest.starting_with(symbols, self.conflict.token, |symbol| {
                        context.sets.is_nullable(symbol)
                    })
                }
                _ => leaves(symbols),
            };
            tree = node(pair[1].item, tree, after);
        }
        tree
    }

    /// Takes off the outer rules that the two have in common, as long as the token stays in.
    fn trim(&self, trees: [Derivation; 2]) -> [Derivation; 2] {
        let [first, second] = trees.each_ref().map(|tree| {
            let mut levels = Vec::new();
            self.levels_to_mark(tree, &mut levels, &mut (self.conflict.token == SymbolId::END));
            levels
        });
        let shared: Vec<usize> = first
            .iter()
            .rev()
            .zip(second.iter().rev())
            .take_while(|(ours, theirs)| ours == theirs)
            .map(|((_, position), _)| *position)
            .listed();
        let inner = |tree: Derivation, position: &usize| match tree {
            Derivation::Node(_, mut children) => children.swap_remove(*position),
            leaf => leaf,
        };
        trees.map(|tree| shared.iter().fold(tree, inner))
    }

    /// Tells whether `tree` has the mark. If so, it adds each rule around the mark and the token,
    /// from the inside out, with the position of the child that holds both.
    fn levels_to_mark(
        &self,
        tree: &Derivation,
        levels: &mut Vec<(RuleId, usize)>,
        has_token: &mut bool,
    ) -> bool {
        let Derivation::Node(rule, children) = tree else { return *tree == Derivation::Mark };
        let Some(position) =
            children.iter().position(|child| self.levels_to_mark(child, levels, has_token))
        else {
            return false;
        };
        if *has_token && children[position] != Derivation::Mark {
            levels.push((*rule, position));
        }
        let grammar = &self.context.analysis.grammar;
        *has_token |=
            children[position + 1..].iter().any(|child| !child.leaves(grammar).is_empty());
        true
    }
}
