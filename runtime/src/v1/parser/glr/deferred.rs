//! One stack of the graph in; its shifts and reductions, run on the ordinary stack, out.

use core::mem;

use super::super::input::Lookahead;
use super::super::machine::{too_deep, Halt, Machine};
use super::super::stack::{Frame, Top};
use super::super::Grammar;
use super::graph::{Edge, Id, NONE, ROOT};
use super::readings::{Forest, Task};
use super::split::{Done, Held, Parser, Value};
use super::Splitting;
use crate::Span;

impl<'t, G: Splitting<'t>> Parser<'_, 't, G> {
    /// Makes the stack at `node` the ordinary one. After a failed action, the tokens that no action
    /// has had are left to be read again.
    pub(super) fn join(&mut self, mut node: Id) -> Done<'t, G> {
        let split = &mut *self.split;
        split.is_on = false;
        split.tasks.clear();
        split.merging.clear();
        split.shares.clear();
        while let Some(edge) = split.graph.latest_edge(node) {
            split.tasks.push(Task::Visit(edge));
            node = split.graph.edges[edge as usize].target;
        }
        let last_read = self.machine.stack.lookahead;
        let done = self.run_tasks(0, false);
        self.machine.stack.lookahead = last_read;
        self.grammar.clear_shelves();
        if done.is_err() {
            let tokens = &mut self.split.tokens;
            let is_used = |held: &Held<G::Token>| !matches!(held.value, Value::Token(_));
            let used = tokens.iter().rposition(is_used).map_or(0, |last| last + 1);
            for Held { terminal, span, value } in tokens.drain(used..) {
                let Value::Token(token) = value else { continue };
                self.split.unread.push(Ok(Lookahead { terminal, token, span }));
            }
        }
        self.split.tokens.clear();
        done
    }

    /// Does the tasks above `floor`. `is_shared` says that they lie within a merged phrase.
    fn run_tasks(&mut self, floor: usize, is_shared: bool) -> Done<'t, G> {
        while self.split.tasks.len() > floor {
            match self.split.tasks.pop().expect("the list is not empty") {
                Task::Visit(edge) if is_shared && self.reuse(edge)? => {}
                Task::Visit(edge) => self.visit(edge, is_shared)?,
                Task::Reduce(rule, edge) => self.run_rule(rule as usize, edge)?,
                Task::Hold(edge) => {
                    let held = self.take_off(edge);
                    self.split.merging.push(held);
                }
                Task::Merge(rule) => {
                    let (slot, _) = *self.split.merging.last().expect("a reading is held");
                    self.grammar.merge(rule as usize, slot);
                    self.machine.stack.truncate(1);
                }
                Task::Release(edge) => {
                    let held = self.split.merging.pop().expect("a reading is held");
                    self.put_back(edge, held, false)?;
                }
                Task::Keep(edge) => {
                    self.keep(edge);
                    self.reuse(edge)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn visit(&mut self, edge: Id, is_shared: bool) -> Done<'t, G> {
        let forest = Forest::new(&self.split.graph, self.grammar);
        let Edge { state, start, readings, .. } = forest.graph.edges[edge as usize];
        if readings == NONE {
            // A symbol of the ordinary stack is in its place already.
            let Some(index) = start.checked_sub(forest.graph.base) else { return Ok(()) };
            // As in bison, this token does not count towards the three that end a recovery.
            let held = &mut self.split.tokens[index as usize];
            return shift(self.machine, self.grammar, held, state as usize);
        }
        match forest.expand(edge, &mut self.split.tasks) {
            Ok(true) => Ok(()),
            Ok(false) => self.merge(edge, is_shared),
            Err(trouble) => Err(self.complain(trouble)),
        }
    }

    #[inline(never)]
    fn merge(&mut self, edge: Id, is_shared: bool) -> Done<'t, G> {
        let (forest, floor) =
            (Forest::new(&self.split.graph, self.grammar), self.split.tasks.len());
        let (shares, tasks) = (&mut self.split.shares, &mut self.split.tasks);
        let counted = if is_shared { Ok(()) } else { shares.count(&forest, edge, tasks) };
        if let Err(trouble) = counted.and_then(|()| forest.expand_all(edge, tasks, &mut 0)) {
            return Err(self.complain(trouble));
        } else if is_shared {
            return Ok(());
        }
        // Each reading starts with the same symbols of the ordinary stack, which are now on top of it.
        let mut node = ROOT;
        for _ in self.split.graph.edges[edge as usize].start..self.split.graph.base {
            let ordinary = self.split.graph.nodes[node as usize].edges;
            self.keep(ordinary);
            node = self.split.graph.edges[ordinary as usize].target;
        }
        self.run_tasks(floor, true)
    }

    /// Moves the top symbol, which is that of `edge`, to its share.
    fn keep(&mut self, edge: Id) {
        let kept = self.take_off(edge);
        if let Some(share) =
            self.split.shares.of(&Forest::new(&self.split.graph, self.grammar), edge)
        {
            share.kept = Some(kept);
        }
    }

    /// Puts the value of `edge` on the stack if it has been made, and tells whether it has.
    fn reuse(&mut self, edge: Id) -> Result<bool, Halt<G::Token, G::Failure>> {
        let Some(share) = self.split.shares.of(&Forest::new(&self.split.graph, self.grammar), edge)
        else {
            return Ok(false);
        };
        let Some(kept) = share.kept else {
            self.split.tasks.extend((share.uses > 1).then_some(Task::Keep(edge)));
            return Ok(false);
        };
        share.uses -= 1;
        let is_wanted_again = share.uses > 0;
        self.put_back(edge, kept, is_wanted_again).map(|()| true)
    }

    fn take_off(&mut self, edge: Id) -> (usize, Span) {
        let (symbol, span) =
            (Forest::new(&self.split.graph, self.grammar).symbol(edge), self.machine.stack.span(0));
        self.machine.stack.truncate(1);
        (self.grammar.shelve(symbol), span)
    }

    fn put_back(&mut self, edge: Id, (slot, span): (usize, Span), keep: bool) -> Done<'t, G> {
        let symbol = Forest::new(&self.split.graph, self.grammar).symbol(edge);
        self.grammar.restore(symbol, slot, keep);
        enter(
            self.machine,
            self.grammar,
            self.split.graph.edges[edge as usize].state as usize,
            span,
        )
    }

    #[inline(always)]
    fn run_rule(&mut self, rule: usize, edge: Id) -> Done<'t, G> {
        let (tables, stack) = (self.grammar.tables(), &mut self.machine.stack);
        let Edge { state, end, .. } = self.split.graph.edges[edge as usize];
        if G::predicate(rule).is_some() {
            let span = stack.whole(0);
            return enter(self.machine, self.grammar, state as usize, span);
        }
        if G::SEES_LOOKAHEAD {
            let index = (end - self.split.graph.base) as usize;
            let is_eager = tables.eager_rule(stack.state).is_some();
            stack.lookahead = match (is_eager, self.split.tokens.get(index)) {
                (true, _) => (None, stack.lookahead.1),
                (false, Some(next)) => (Some(next.terminal), next.span),
                (false, None) => self.split.last_read,
            };
        }
        reduce(self.machine, self.grammar, rule, false).or_else(|halt| self.stand_in(halt))?;
        self.machine.stack.state = state as usize;
        Ok(())
    }

    /// Goes on with the `%stand-in` for the result of a failed action, if there is one.
    #[cold]
    fn stand_in(&mut self, halt: Halt<G::Token, G::Failure>) -> Done<'t, G> {
        let (tables, grammar) = (self.grammar.tables(), &mut *self.grammar);
        let Some(on_error) = &mut self.on_error else { return Err(halt) };
        let Halt::ActionFailed { error: Some(error), span, rule, lookahead } = halt else {
            return Err(halt);
        };
        let head = tables.rule_heads.get(rule);
        if !grammar.stand_in(tables.terminals + head) {
            return Err(Halt::ActionFailed { error: Some(error), span, rule, lookahead });
        }
        let earlier = grammar.reports().map(mem::take).unwrap_or_default();
        earlier.into_iter().chain(Some(error)).for_each(on_error);
        self.machine.stack.errors += 1;
        enter(self.machine, grammar, tables.goto(self.machine.stack.state, head), span)
    }
}

/// Puts a token that was read during the split on the stack.
pub(super) fn shift<'t, G: Splitting<'t>>(
    machine: &mut Machine,
    grammar: &mut G,
    held: &mut Held<G::Token>,
    state: usize,
) -> Done<'t, G> {
    let Held { terminal, span, .. } = *held;
    match mem::replace(&mut held.value, Value::Gone) {
        Value::Token(token) => {
            let mut top = machine.stack.top();
            machine.shift(grammar, Lookahead { terminal, token, span }, state, &mut top)?;
            machine.stack.at(top);
            if G::SEES_LOOKAHEAD {
                machine.stack.lookahead.1 = span;
            }
            Ok(())
        }
        Value::Shelved(slot) => {
            grammar.restore(terminal, slot, false);
            enter(machine, grammar, state, span)
        }
        Value::Gone => unreachable!("a token that several readings use is shared"),
    }
}

/// The one copy of the actions outside the ordinary loop. `yyclearin` has nothing to clear here.
#[inline(never)]
pub(super) fn reduce<'t, G: Grammar<'t>>(
    machine: &mut Machine,
    grammar: &mut G,
    rule: usize,
    on_lookahead: bool,
) -> Done<'t, G> {
    let mut top = machine.stack.top();
    let result = machine.reduce(grammar, rule, &mut top, on_lookahead);
    machine.stack.at(top);
    result.or_else(|interruption| interruption.halt.map_or(Ok(()), Err))
}

/// Puts a symbol whose value is in place on the stack.
fn enter<'t, G: Grammar<'t>>(
    machine: &mut Machine,
    grammar: &G,
    state: usize,
    span: Span,
) -> Done<'t, G> {
    let (tables, stack) = (grammar.tables(), &mut machine.stack);
    if !stack.put(stack.depth, Frame { below: stack.state, span }, tables.max_depth) {
        return Err(too_deep(tables, span));
    }
    if G::TIGHT_SPANS {
        stack.tighten(stack.depth, span);
    }
    stack.at(Top { depth: stack.depth + 1, state });
    Ok(())
}
