//! Full matrices, with short cuts past the unit rules that do nothing.
//!
//! In a grammar with a nonterminal per level of precedence, most reductions are such rules.

use std::collections::HashMap;

use ryacc_runtime::__v1::parser::Action;

use ryacc_support::Listed;

use super::{Array, Encoder};
use crate::automaton::{State, StateId};
use crate::grammar::{RuleId, SymbolId};

struct Builder<'a> {
    encoder: &'a Encoder<'a>,
    idle_rules: &'a [bool],
    /// By state and terminal: the nonterminal that it passes to, if it does.
    passes: Vec<Vec<Option<SymbolId>>>,
}

/// The fields of `Dense`, in order.
pub(super) fn arrays(encoder: &Encoder<'_>, idle_rules: &[bool]) -> [Array; 4] {
    let (terminals, nonterminals) = (encoder.grammar.terminal_count, encoder.nonterminals());
    let mut builder =
        Builder { encoder, idle_rules, passes: vec![Vec::new(); encoder.numbers.len()] };
    let mut actions = vec![0; terminals];
    for &state in encoder.order.iter().flatten() {
        actions.extend(builder.action_row(state));
    }
    let (mut gotos, mut chains) =
        (vec![0; encoder.order.len() * nonterminals], vec![0; encoder.order.len() * nonterminals]);
    let (mut chain_ends, mut chain_numbers) = (Vec::new(), HashMap::new());
    let mut is_passed_to = vec![false; nonterminals];
    builder
        .passes
        .iter()
        .flatten()
        .flatten()
        .for_each(|&head| is_passed_to[encoder.column(head)] = true);
    for (number, id) in encoder.order.iter().flatten().enumerate() {
        let (state, mut ends) = (&encoder.resolved.row(*id).state, HashMap::new());
        for &(symbol, target) in &state.gotos {
            let cell = (number + 1) * nonterminals + encoder.column(symbol);
            gotos[cell] = encoder.numbers[builder.settle(state, target).index()];
            if is_passed_to[encoder.column(symbol)] {
                builder.find_chain_ends(state, symbol, &mut ends);
                chains[cell] = *chain_numbers.entry(ends[&symbol].clone()).or_insert_with_key(
                    |row: &Vec<usize>| {
                        chain_ends.extend_from_slice(row);
                        chain_ends.len() / terminals - 1
                    },
                );
            }
        }
    }
    chains.truncate(if chain_ends.is_empty() { 0 } else { usize::MAX });
    [actions, gotos, chains, chain_ends].map(Array::new)
}

impl Builder<'_> {
    /// The head of `rule`, if that is a unit rule with nothing to do.
    fn passes_to(&self, rule: RuleId) -> Option<SymbolId> {
        let written = self.encoder.grammar.rule(rule);
        (written.body.len() == 1 && self.idle_rules.get(rule.index()) == Some(&true))
            .then_some(written.head)
    }

    /// Where a move from `from` to `target` ends, after the passes that need no token.
    fn settle(&self, from: &State, mut target: StateId) -> StateId {
        loop {
            let row = self.encoder.resolved.row(target);
            match row
                .default
                .filter(|_| row.is_eager)
                .and_then(|rule| from.target(self.passes_to(rule)?))
            {
                Some(next) => target = next,
                None => return target,
            }
        }
    }

    fn action_row(&mut self, id: StateId) -> Vec<usize> {
        let (encoder, state) = (self.encoder, &self.encoder.resolved.row(id).state);
        let mut rules = vec![encoder.default_rule(Some(id)); encoder.grammar.terminal_count];
        encoder.exceptions(id).into_iter().for_each(|(terminal, rule)| rules[terminal] = rule);
        state.shifts.iter().for_each(|(terminal, _)| rules[terminal.index()] = None);
        self.passes[id.index()] = rules.iter().map(|rule| self.passes_to((*rule)?)).listed();
        let action = |(rule, pass): (&Option<RuleId>, &Option<SymbolId>)| match (rule, pass) {
            (_, Some(head)) => Action::Pass(encoder.column(*head)),
            (Some(rule), None) => Action::Reduce(rule.index()),
            (None, None) => Action::Reject,
        };
        let mut codes: Vec<usize> = rules
            .iter()
            .zip(&self.passes[id.index()])
            .map(|cell| encoder.code(action(cell)))
            .listed();
        for &(terminal, target) in &state.shifts {
            codes[terminal.index()] = encoder.shift(terminal, self.settle(state, target));
        }
        codes
    }

    /// Records, by terminal, the nonterminal at which passes end that start with `head` above `from`.
    fn find_chain_ends(
        &self,
        from: &State,
        head: SymbolId,
        ends: &mut HashMap<SymbolId, Vec<usize>>,
    ) {
        if ends.contains_key(&head) {
            return;
        }
        let passes = from
            .target(head)
            .map_or(&[][..], |target| &self.passes[self.settle(from, target).index()]);
        let mut row = vec![self.encoder.column(head); self.encoder.grammar.terminal_count];
        let mut nexts: Vec<SymbolId> = passes.iter().flatten().copied().listed();
        nexts.dedup();
        for next in nexts {
            self.find_chain_ends(from, next, ends);
            let further = &ends[&next];
            (0..row.len())
                .filter(|&terminal| passes[terminal] == Some(next))
                .for_each(|terminal| row[terminal] = further[terminal]);
        }
        ends.insert(head, row);
    }
}
