//! Recovery through `error` rules, step for step as in bison, except that it always ends.

use alloc::vec::Vec;

use super::input::{Lookahead, Queue, Source};
use super::machine::{self, trace, Halt, Machine};
use super::stack::{Frame, Stack};
use super::{Action, Grammar, Step, END, ERROR};
use crate::{Error, Span};

/// Tokens to shift after an error before the next is reported.
const QUIET_TOKENS: u8 = 3;

pub(super) fn parse<'t, G, S>(
    machine: &mut Machine,
    grammar: &mut G,
    queue: &mut Queue<G::Token, G::Failure, S>,
    on_error: &mut dyn FnMut(Error<G::Failure>),
) -> bool
where
    G: Grammar<'t>,
    S: Source<G::Token, G::Failure>,
{
    let tables = grammar.tables();
    let mut rounds = Rounds::default();
    loop {
        let (span, discards) = match machine.run(grammar, queue) {
            Halt::Accepted | Halt::Pending => return true,
            Halt::Aborted(_) => return false,
            Halt::Fatal(error) => {
                on_error(error);
                return false;
            }
            Halt::Rejected(lookahead) => {
                trace(grammar, Step::Reject { terminal: lookahead.terminal });
                let span = lookahead.span;
                queue.put_back(lookahead);
                let discards = machine.stack.quiet == QUIET_TOKENS
                    || rounds.repeats(queue.position(), &machine.stack);
                if let Some(lookahead) =
                    queue.lookahead().filter(|_| machine.stack.quiet == 0 && !discards)
                {
                    on_error(machine::syntax_error(
                        tables,
                        lookahead,
                        machine.expected(tables),
                        Vec::new(),
                    ));
                }
                (span, discards)
            }
            Halt::ScannerFailed(error) => {
                let span = error.span();
                on_error(error);
                queue.put_back(Lookahead::undefined(span));
                (span, false)
            }
            Halt::ActionFailed { error, span, lookahead } => {
                error.into_iter().for_each(&mut *on_error);
                if let Some(lookahead) = lookahead {
                    queue.put_back(lookahead);
                }
                let span = queue.lookahead().map_or(span, |lookahead| span.to(lookahead.span));
                (span, rounds.repeats(queue.position(), &machine.stack))
            }
        };
        if discards {
            match queue.pop() {
                Ok(lookahead) if lookahead.terminal == END => return false,
                Ok(lookahead) => trace(grammar, Step::Discard { terminal: lookahead.terminal }),
                Err(error) => on_error(error),
            }
        }
        if let Err(halt) = shift_error(machine, grammar, span) {
            if let Halt::Fatal(error) = halt {
                on_error(error);
            }
            return false;
        }
    }
}

/// Pops symbols until a state shifts `error`, and shifts it. It spans them and `span`.
fn shift_error<'t, G: Grammar<'t>>(
    machine: &mut Machine,
    grammar: &mut G,
    mut span: Span,
) -> Result<(), Halt<G::Token, G::Failure>> {
    let tables = grammar.tables();
    let state = loop {
        match tables.action(machine.stack.state, ERROR) {
            Action::Shift(state) => break state,
            _ if machine.stack.depth == 0 => return Err(Halt::Aborted(span)),
            _ => span.start = machine.pop(grammar).start,
        }
    };
    let stack = &mut machine.stack;
    if !stack.put(stack.depth, Frame { below: stack.state, span }, tables.max_depth) {
        return Err(machine::too_deep(tables, span));
    }
    (stack.depth, stack.state, stack.quiet) = (stack.depth + 1, state, QUIET_TOKENS);
    grammar.shift_blank(ERROR, span);
    trace(grammar, Step::Shift { terminal: ERROR, state });
    Ok(())
}

/// The stacks at the errors since input was last consumed.
#[derive(Default)]
struct Rounds {
    position: usize,
    /// Each one's depth, and its top states from the top down.
    stacks: Vec<(usize, Vec<usize>)>,
}

impl Rounds {
    const STATES_COMPARED: usize = 16;
    const MOST_ROUNDS: usize = 64;

    /// Whether recovery has come round again: the state is that of an earlier round, and the stack
    /// is that round's, perhaps with more on top.
    fn repeats(&mut self, position: usize, stack: &Stack) -> bool {
        if position != self.position {
            self.position = position;
            self.stacks.clear();
        }
        let top_states = |depth: usize| {
            (0..=depth).rev().take(Self::STATES_COMPARED).map(move |depth| stack.state_at(depth))
        };
        // A round on a lower stack has made progress.
        self.stacks.retain(|(depth, _)| *depth <= stack.depth);
        let is_under = |(depth, states): &(usize, Vec<usize>)| {
            states[0] == stack.state && top_states(*depth).eq(states.iter().copied())
        };
        let repeats = self.stacks.len() >= Self::MOST_ROUNDS || self.stacks.iter().any(is_under);
        self.stacks.push((stack.depth, top_states(stack.depth).collect()));
        repeats
    }
}
