//! The errors for a phrase with two readings, and for a forest past its limit.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::super::machine::Halt;
use super::graph::{Edge, Id, NONE};
use super::readings::{Forest, Trouble};
use super::split::Parser;
use super::Splitting;
use crate::{Error, ErrorKind, Span};

/// A long phrase shows this many symbols at each end.
const SHOWN_AT_EACH_END: u32 = 4;

impl<'t, G: Splitting<'t>> Parser<'_, 't, G> {
    #[cold]
    pub(super) fn complain(&self, trouble: Trouble) -> Halt<G::Token, G::Failure> {
        let graph = &self.split.graph;
        let (start, end, kind) = match trouble {
            Trouble::Ambiguous(edge, [first, second]) => {
                let Edge { start, end, .. } = graph.edges[edge as usize];
                let symbol = self.name_of(edge).into();
                let readings = [self.spell(&first), self.spell(&second)];
                (start, end, ErrorKind::Ambiguous { symbol, readings })
            }
            Trouble::TooLarge => {
                let limit = self.grammar.splits().max_forest;
                let end = graph.base + self.split.tokens.len() as u32;
                (graph.base, end, ErrorKind::ForestTooLarge { limit })
            }
        };
        let offset = end.checked_sub(1).map_or(0, |last| self.span_at(last).end);
        let span = Span::new(if start < end { self.span_at(start).start } else { offset }, offset);
        Halt::Fatal(Error::new(span, kind))
    }

    /// `sum(X '+' X) '+' X`.
    fn spell(&self, edges: &[Id]) -> String {
        let words: Vec<String> = edges.iter().filter_map(|&edge| self.phrase(edge)).collect();
        if words.is_empty() {
            return "%empty".into();
        }
        words.join(" ")
    }

    /// There is none for a mid-rule action.
    fn phrase(&self, edge: Id) -> Option<String> {
        let Edge { start, end, readings, .. } = self.split.graph.edges[edge as usize];
        let name = Some(self.name_of(edge)).filter(|name| !name.is_empty())?;
        if readings == NONE {
            return Some(name.into());
        }
        let words = |from: u32, to: u32| {
            let names = (from..to).map(|position| self.name_at(position));
            names.filter(|name| !name.is_empty()).collect::<Vec<_>>().join(" ")
        };
        let (head, tail) = (start + SHOWN_AT_EACH_END, end.saturating_sub(SHOWN_AT_EACH_END));
        Some(match tail.saturating_sub(head) {
            0..=2 => format!("{name}({})", words(start, end)),
            more => format!("{name}({} …{more} more… {})", words(start, head), words(tail, end)),
        })
    }

    fn name_of(&self, edge: Id) -> &'t str {
        self.grammar.tables().names.get(Forest::new(&self.split.graph, self.grammar).symbol(edge))
    }

    // No action has run yet within the phrase, so its symbols on the ordinary stack are still there.
    fn name_at(&self, position: u32) -> &'t str {
        let (tables, stack) = (self.grammar.tables(), &self.machine.stack);
        tables.names.get(match position.checked_sub(self.split.graph.base) {
            Some(index) => self.split.tokens[index as usize].terminal,
            None => tables.state_symbols.get(stack.state_at(position as usize + 1)),
        })
    }

    fn span_at(&self, position: u32) -> Span {
        match position.checked_sub(self.split.graph.base) {
            Some(index) => self.split.tokens[index as usize].span,
            None => self.machine.stack.frames[position as usize + 1].span,
        }
    }
}
