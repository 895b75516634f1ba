//! The push parser: the same loop, left whenever it needs a token.

use alloc::vec::Vec;

use super::explain::Prefix;
use super::input::{Lookahead, Next, Source};
use super::machine::{Halt, Machine};
use super::queue::Queue;
use super::recover::{Memory, Recovery, Stop};
use super::{prefix, Grammar, Terminal};
use crate::{Error, ErrorKind, Span};

#[derive(Clone, Copy)]
enum Progress {
    Running,
    Accepted,
    Failed(Span),
}

/// A parser that is handed its tokens.
#[derive(Clone)]
pub struct Push<G> {
    grammar: G,
    machine: Machine,
    progress: Progress,
}

/// One token, or the end of input for good.
#[derive(Clone)]
struct Handed<T> {
    token: Option<(T, Span)>,
    is_last: bool,
}

impl<T: Terminal, E> Source<T, E> for Handed<T> {
    #[inline]
    fn next(&mut self) -> Next<T, E> {
        match self.token.take().filter(|(token, _)| !token.is_trivia()) {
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

    /// The names of the tokens that can come next. After the parse has ended there are none.
    pub fn expected(&self) -> Vec<&'static str> {
        let (tables, stack) = (self.grammar.tables(), &self.machine.stack);
        match self.progress {
            Progress::Running => {
                prefix::names(tables, &Prefix { tables, frames: &stack.frames, top: stack.top() })
            }
            Progress::Accepted | Progress::Failed(_) => Vec::new(),
        }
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

/// With more tokens than this waiting for a repair, the search is not tried again for each new one.
const EAGER_RETRIES: usize = 8;

/// A parser that is handed its tokens, and goes on after errors.
pub struct RecoveringPush<G: Grammar<'static>> {
    grammar: G,
    machine: Machine,
    queue: Queue<G::Token, G::Failure, Handed<G::Token>>,
    memory: Memory,
    stop: Stop,
    /// How many tokens must wait before it is worth going on.
    wanted: usize,
}

impl<G: Grammar<'static>> RecoveringPush<G> {
    /// A parser in the state `entry`.
    pub fn new(grammar: G, entry: usize) -> Self {
        RecoveringPush {
            grammar,
            machine: Machine::new(entry),
            queue: Queue::new(Handed { token: None, is_last: false }),
            memory: Memory::default(),
            stop: Stop::Pending,
            wanted: 0,
        }
    }

    /// Takes one token. After the parse has ended it is ignored.
    pub fn push(
        &mut self,
        token: G::Token,
        span: Span,
        on_error: &mut dyn FnMut(Error<G::Failure>),
    ) {
        if self.stop == Stop::Pending {
            self.queue.source.token = Some((token, span));
            self.queue.peek(self.queue.items.len());
            if self.queue.items.len() >= self.wanted {
                self.resume(on_error);
            }
        }
    }

    /// Ends the input. If it was accepted, the result is the grammar's top value.
    pub fn finish(mut self, on_error: &mut dyn FnMut(Error<G::Failure>)) -> Option<G> {
        self.queue.source.is_last = true;
        if self.stop == Stop::Pending {
            self.resume(on_error);
        }
        (self.stop == Stop::Accepted).then_some(self.grammar)
    }

    fn resume(&mut self, on_error: &mut dyn FnMut(Error<G::Failure>)) {
        let RecoveringPush { grammar, machine, queue, memory, .. } = self;
        self.stop = Recovery { machine, grammar, queue, memory, on_error }.run();
        let waiting = self.queue.items.len();
        self.wanted = if waiting > EAGER_RETRIES { waiting + waiting / 2 } else { 0 };
    }
}

impl<G: Grammar<'static> + Clone> Clone for RecoveringPush<G>
where
    G::Token: Clone,
{
    fn clone(&self) -> Self {
        RecoveringPush {
            grammar: self.grammar.clone(),
            machine: self.machine.clone(),
            queue: self.queue.copy(),
            memory: self.memory.clone(),
            ..*self
        }
    }
}
