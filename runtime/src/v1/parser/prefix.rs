//! The tokens that can follow a prefix of the input, found without running any action.

use alloc::vec::Vec;

use super::explain::{Found, Prefix};
use super::input::{Direct, Next, Source};
use super::shadow::{Outcome, Shadow};
use super::stack::Stack;
use super::{Handling, Input, Tables, Terminal};
use crate::{Error, ErrorKind};

/// The names of the tokens that can come after `tokens`, from the state `entry`.
pub fn expected_after<T: Terminal, E, I>(
    tables: &Tables<'static>,
    handling: &Handling<'_>,
    entry: usize,
    tokens: I,
) -> Result<Vec<&'static str>, Error<E>>
where
    I: Iterator,
    I::Item: Input<T, E>,
{
    let (mut stack, mut source) = (Stack::new(entry), Direct::new(tokens));
    let mut shadow = Shadow::default();
    loop {
        shadow.reset(stack.depth, stack.state);
        if shadow.advance(tables, &stack.frames, None, &mut 0) == Outcome::Shifted {
            shadow.commit(&mut stack);
        }
        let prefix = Prefix { tables, frames: &stack.frames, top: stack.top() };
        let lookahead = match source.next() {
            Next::Token(lookahead) => lookahead,
            Next::Failed(error) => return Err(error),
            Next::End | Next::Pending => return Ok(names(tables, &prefix)),
        };
        shadow.reset(stack.depth, stack.state);
        match shadow.advance(tables, &stack.frames, Some(lookahead.terminal), &mut 0) {
            Outcome::Shifted if shadow.depth() - 1 > tables.max_depth => {
                let kind = ErrorKind::TooDeep { limit: tables.max_depth };
                return Err(Error::new(lookahead.span, kind));
            }
            Outcome::Shifted => shadow.commit(&mut stack),
            Outcome::Accepted => return Ok(Vec::new()),
            Outcome::Rejected => {
                return Err(prefix.syntax_error(handling, Found::new(tables, &lookahead), None))
            }
        }
    }
}

pub(super) fn names<'t>(tables: &Tables<'t>, prefix: &Prefix<'_>) -> Vec<&'t str> {
    prefix.expected().into_iter().map(|(terminal, _)| tables.names.get(terminal)).collect()
}
