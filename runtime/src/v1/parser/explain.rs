//! What is said of a stack: the tokens that can come next, and the error for one that cannot.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::input::Lookahead;
use super::shadow::{Outcome, Shadow};
use super::stack::{Frame, Top};
use super::{Handling, Messages, Phrases, Tables, Terminal, END, UNDEFINED};
use crate::{Error, ErrorKind, Span};

/// A token as errors tell of it.
pub(super) struct Found {
    pub(super) terminal: usize,
    pub(super) name: String,
    pub(super) span: Span,
}

impl Found {
    pub(super) fn new<T: Terminal>(tables: &Tables<'_>, lookahead: &Lookahead<T>) -> Self {
        let Lookahead { terminal, span, .. } = *lookahead;
        let name = match lookahead.token.as_ref().and_then(Terminal::character) {
            Some(character) if terminal == UNDEFINED => format!("{character:?}"),
            _ => tables.names.get(terminal).into(),
        };
        Found { terminal, name, span }
    }

    /// The error for this token where nothing is expected.
    #[cold]
    pub(super) fn unwanted<E>(self) -> Error<E> {
        let (expected, summary, repairs) = (Vec::new(), Vec::new(), Vec::new());
        let kind =
            ErrorKind::Syntax { found: self.name, expected, summary, message: None, repairs };
        Error::new(self.span, kind)
    }
}

/// The states of a stack.
#[derive(Clone, Copy)]
pub(super) struct Prefix<'a> {
    pub(super) tables: &'a Tables<'a>,
    pub(super) frames: &'a [Frame],
    pub(super) top: Top,
}

impl Prefix<'_> {
    /// Each terminal that can come next, with the state that takes it.
    pub(super) fn expected(&self) -> Vec<(usize, usize)> {
        let (mut expected, mut trial) = (Vec::new(), Shadow::default());
        for terminal in (END..=END).chain(UNDEFINED + 1..self.tables.terminals) {
            trial.reset(self.top.depth, self.top.state);
            match trial.advance(self.tables, self.frames, Some(terminal), &mut 0) {
                Outcome::Rejected => continue,
                Outcome::Shifted => trial.pop(1),
                Outcome::Accepted => {}
            }
            expected.push((terminal, trial.top(self.frames)));
        }
        expected
    }

    /// `takers` stands in for [`Prefix::expected`].
    #[cold]
    pub(super) fn syntax_error<E>(
        &self,
        handling: &Handling<'_>,
        found: Found,
        takers: Option<Vec<(usize, usize)>>,
    ) -> Error<E> {
        let (takers, terminal) = (takers.unwrap_or_else(|| self.expected()), found.terminal);
        let name = |&(terminal, _): &(usize, usize)| self.tables.names.get(terminal).into();
        let expected: Vec<String> = takers.iter().map(name).collect();
        let summary = match &handling.phrases {
            Some(phrases) => self.summary(phrases, &takers),
            None => expected.clone(),
        };
        let message = handling.messages.as_ref().and_then(|all| self.message(all, terminal));
        let kind = ErrorKind::Syntax {
            found: found.name,
            expected,
            summary,
            message,
            repairs: Vec::new(),
        };
        Error::new(found.span, kind).incomplete_if(terminal == END && !takers.is_empty())
    }

    /// The names of the phrases that can come next, then of the tokens that start none of them.
    fn summary(&self, phrases: &Phrases<'_>, takers: &[(usize, usize)]) -> Vec<String> {
        let (mut names, mut tokens): (Vec<&str>, Vec<&str>) = (Vec::new(), Vec::new());
        for &(terminal, state) in takers {
            let starts =
                |phrase: &usize| phrases.firsts.get(*phrase).any(|first| first == terminal);
            match phrases.by_state.get(state).find(starts).map(|phrase| phrases.names.get(phrase)) {
                Some(name) if names.contains(&name) => {}
                Some(name) => names.push(name),
                None => tokens.push(self.tables.names.get(terminal)),
            }
        }
        names.into_iter().chain(tokens).map(String::from).collect()
    }

    fn message(&self, messages: &Messages<'_>, terminal: usize) -> Option<String> {
        let mut shadow = Shadow::new(self.top.depth, self.top.state);
        // Only a cyclic grammar can use up these steps.
        let mut steps = 0..(self.top.depth + 1).saturating_mul(self.tables.states);
        let number = loop {
            let state = shadow.top(self.frames);
            if messages.forbidden.get(state).any(|forbidden| forbidden == terminal) {
                break messages.by_forbidding_state.get(state);
            }
            match messages.ending_heads.get(state) {
                0 => break messages.by_state.get(state),
                head => {
                    steps.next()?;
                    let length = messages.ending_lengths.get(state);
                    shadow.reduce(self.tables, self.frames, (length, head));
                }
            }
        };
        (number > 0).then(|| messages.texts.get(number).into())
    }
}
