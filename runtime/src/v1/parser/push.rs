//! The push parser: the same loop, left whenever it needs a token.

use super::input::{Lookahead, Next, Source};
use super::machine::{Halt, Machine};
use super::{Grammar, Terminal};
use crate::{Error, ErrorKind, Span};

#[derive(Clone, Copy)]
enum Progress {
    Running,
    Accepted,
    Failed(Span),
}

/// A parser that is handed its tokens.
pub struct Push<G> {
    grammar: G,
    machine: Machine,
    progress: Progress,
}

/// One token, or the end of input for good.
struct Handed<T> {
    token: Option<(T, Span)>,
    is_last: bool,
}

impl<T: Terminal, E> Source<T, E> for Handed<T> {
    #[inline]
    fn next(&mut self) -> Next<T, E> {
        match self.token.take() {
            Some((token, span)) => Next::Token(Lookahead::new(token, span)),
            None if self.is_last => Next::End,
            None => Next::Pending,
        }
    }
}

impl<G: Grammar<'static>> Push<G> {
    /// A parser in the state `entry`.
    pub fn new(grammar: G, entry: usize) -> Self {
        Push { grammar, machine: Machine::new(entry), progress: Progress::Running }
    }

    /// Takes one token. After `YYACCEPT` it is ignored, and after an error it is refused.
    pub fn push(&mut self, token: G::Token, span: Span) -> Result<(), Error<G::Failure>> {
        self.resume(Handed { token: Some((token, span)), is_last: false })
    }

    /// Ends the input. The result is then the grammar's top value.
    pub fn finish(mut self) -> Result<G, Error<G::Failure>> {
        self.resume(Handed { token: None, is_last: true })?;
        Ok(self.grammar)
    }

    fn resume(&mut self, mut source: Handed<G::Token>) -> Result<(), Error<G::Failure>> {
        match self.progress {
            Progress::Running => {}
            Progress::Accepted => return Ok(()),
            Progress::Failed(span) => return Err(Error::new(span, ErrorKind::Aborted)),
        }
        let halt = self.machine.run(&mut self.grammar, &mut source);
        if matches!(halt, Halt::Accepted) {
            self.progress = Progress::Accepted;
        }
        let result = self.machine.conclude(&mut self.grammar, halt);
        if let Err(error) = &result {
            self.progress = Progress::Failed(error.span());
        }
        result
    }
}
