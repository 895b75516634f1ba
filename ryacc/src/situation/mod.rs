//! The situations in which a syntax error can be found, and the `%message` for each (after Jeffery,
//! TOPLAS 2003).
//!
//! From the stack before the wrong token, each rule that can end is ended. The items of the state in
//! which that stops are the situation. So `a = 1 b` and `a = 1 + 2 b` are in one and `(1 b` in another,
//! whichever construction made the states and whatever they reduce by default.

#[cfg(any(feature = "cli", test))]
pub mod examples;

use std::collections::HashMap;

use ryacc_support::{Diagnostic, Diagnostics, Listed};

use crate::automaton::StateId;
use crate::grammar::{Grammar, ItemId, Message, SymbolId};
use crate::resolve::{Choice, Resolved};

/// More reductions than this for each state and each symbol on the stack are a cycle.
const STEPS_PER_STATE: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Situation {
    pub kernel: Vec<ItemId>,
    /// Whether the token is one that `%nonassoc` forbids there.
    pub is_forbidden: bool,
}

/// The number of each situation's message in the grammar.
pub type Wording = HashMap<Situation, usize>;

/// A parser of terminals that keeps only states.
pub struct Simulator<'a> {
    grammar: &'a Grammar,
    resolved: &'a Resolved,
    /// By state: how many symbols the rule that can end there has on the stack, and its head.
    pub endings: Vec<Option<(usize, SymbolId)>>,
}

impl<'a> Simulator<'a> {
    pub fn new(grammar: &'a Grammar, resolved: &'a Resolved) -> Self {
        let nullable = grammar.nullable();
        let ending = |state: StateId| {
            let row = resolved.row(state);
            let shape =
                |item: &ItemId| (grammar.dot(*item), grammar.rule(grammar.item(*item).rule).head);
            if let Some(rule) = row.default.filter(|_| row.is_eager && !row.state.accepts(grammar))
            {
                return Some(shape(&grammar.last_item(rule)));
            }
            let can_end = |item: &&ItemId| {
                let (length, head) = shape(item);
                grammar.rest(**item).iter().all(|symbol| nullable[symbol.index()])
                    && head != grammar.accept()
                    && (length, Some(head)) != (1, row.state.symbol(grammar))
            };
            let mut items: Vec<&ItemId> = row.state.kernel.iter().filter(can_end).listed();
            if items.iter().any(|item| grammar.rest(**item).is_empty()) {
                items.retain(|item| grammar.rest(**item).is_empty());
            }
            // Where the token would have chosen between rules, the choice is the situation.
            let first = shape(items.first()?);
            items.iter().all(|item| shape(item) == first).then_some(first)
        };
        Simulator { grammar, resolved, endings: resolved.state_ids().map(ending).listed() }
    }

    fn steps(&self, stack: &[StateId]) -> std::ops::Range<usize> {
        0..STEPS_PER_STATE * (self.resolved.rows.len() + stack.len())
    }

    fn reduce(&self, stack: &mut Vec<StateId>, (length, head): (usize, SymbolId)) -> Option<()> {
        stack.truncate(stack.len() - length);
        stack.push(self.resolved.row(*stack.last()?).state.target(head)?);
        Some(())
    }

    /// The stack after `token`, unless that is a syntax error.
    pub fn after(&self, stack: &[StateId], token: SymbolId) -> Option<Vec<StateId>> {
        let mut after = stack.to_vec();
        for _ in self.steps(stack) {
            let row = self.resolved.row(*after.last()?);
            let default = row.default.map(Choice::Reduce);
            match if row.is_eager { default } else { row.choice(token).or(default) }? {
                Choice::Shift => {
                    after.push(row.state.target(token)?);
                    return Some(after);
                }
                Choice::Reduce(rule) => {
                    let rule = self.grammar.rule(rule);
                    self.reduce(&mut after, (rule.body.len(), rule.head))?;
                }
                Choice::Error => return None,
            }
        }
        None
    }

    /// The situation of an error at `token`. There is none in a cycle of the grammar.
    pub fn situation(&self, stack: &[StateId], token: SymbolId) -> Option<Situation> {
        let mut ended = stack.to_vec();
        for _ in self.steps(stack) {
            let state = *ended.last()?;
            let is_forbidden = self.resolved.row(state).errors.contains(&token);
            match self.endings[state.index()].filter(|_| !is_forbidden) {
                Some(ending) => self.reduce(&mut ended, ending)?,
                None => return Some(self.of_state(state, is_forbidden)),
            }
        }
        None
    }

    pub fn of_state(&self, state: StateId, is_forbidden: bool) -> Situation {
        Situation { kernel: self.resolved.row(state).state.kernel.clone(), is_forbidden }
    }

    /// The stack at the start of the input, for the start symbol with this number.
    fn start(&self, number: usize) -> Vec<StateId> {
        let selector = self.grammar.starts[number].1;
        let selected = selector.and_then(|token| self.resolved.row(StateId(0)).state.target(token));
        [StateId(0)].into_iter().chain(selected).listed()
    }

    fn of_example(&self, message: &Message) -> Result<Situation, Diagnostic> {
        let mut stack = self.start(message.start);
        for (index, (token, place)) in message.tokens.iter().enumerate() {
            match self.after(&stack, *token) {
                Some(after) => stack = after,
                None if index + 1 < message.tokens.len() => {
                    return Err(Diagnostic::error(
                        "this example fails before its last token",
                        place.clone(),
                    )
                    .label("this is the syntax error")
                    .help("end the example here, or mend it"));
                }
                None => {
                    return self.situation(&stack, *token).ok_or_else(|| {
                        Diagnostic::error(
                            "this example ends in a cycle of the grammar",
                            place.clone(),
                        )
                    });
                }
            }
        }
        let last = message.tokens.last().map_or(&message.place, |(_, place)| place);
        Err(Diagnostic::error("this example has no syntax error", last.clone())
            .label("the grammar allows this token here")
            .help("end it with a token that cannot come next; `YYEOF` is the end of input"))
    }
}

/// Finds the situation of each message, and reports the examples that are wrong.
pub fn wording(grammar: &Grammar, resolved: &Resolved, diagnostics: &mut Diagnostics) -> Wording {
    let mut wording = Wording::new();
    if grammar.messages.is_empty() {
        return wording;
    }
    let simulator = Simulator::new(grammar, resolved);
    for (number, message) in grammar.messages.iter().enumerate() {
        let Some(situation) = diagnostics.report(simulator.of_example(message)) else { continue };
        let item = grammar.item_text(situation.kernel[0]);
        let first = &grammar.messages[*wording.entry(situation).or_insert(number)];
        if first.text != message.text {
            diagnostics.push(
                Diagnostic::error("two messages are for one situation", message.place.clone())
                    .also(first.place.clone(), "the other")
                    .note(format!(
                        "both examples fail at `{item}`, and the wrong token does not count"
                    ))
                    .help("keep one; --list-errors shows the situations"),
            );
        }
    }
    wording
}
