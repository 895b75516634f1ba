//! The characters of a pattern, with definitions spliced in as they are met.
//!
//! Like flex, this expands a definition as text. Every character keeps its place in the spec, so
//! a fault inside a definition is shown there.

use std::ops::Range;

/// A line such as `digit [0-9]`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Range<usize>,
    pub pattern: Range<usize>,
    pub used: bool,
}

/// A definition that is being read.
struct Frame {
    /// Where its name stands in the spec, which tells definitions apart.
    name: usize,
    /// What is left of the text that refers to it.
    resume: Range<usize>,
}

pub struct PatternText<'a> {
    spec: &'a str,
    /// What is left of the innermost text.
    unread: Range<usize>,
    frames: Vec<Frame>,
}

impl<'a> PatternText<'a> {
    pub fn new(spec: &'a str, unread: Range<usize>) -> Self {
        PatternText { spec, unread, frames: Vec::new() }
    }

    pub fn offset(&self) -> usize {
        self.unread.start
    }

    /// The unread part of the innermost text. No token reaches beyond it.
    pub fn rest(&self) -> &'a str {
        &self.spec[self.unread.clone()]
    }

    pub fn since(&self, start: usize) -> &'a str {
        &self.spec[start..self.offset()]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn skip(&mut self, bytes: usize) {
        self.unread.start += bytes;
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.skip(next.len_utf8()))
    }

    /// Takes the next character, unless it ends the line.
    pub fn bump_in_line(&mut self) -> Option<char> {
        self.peek().filter(|next| !matches!(next, '\n' | '\r'))?;
        self.bump()
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.skip(prefix.len());
        }
        found
    }

    /// Takes at most `most` characters that pass the test.
    pub fn take(&mut self, most: usize, test: impl Fn(char) -> bool) -> &'a str {
        let start = self.offset();
        let taken = self.rest().chars().take(most).take_while(|&next| test(next));
        self.skip(taken.map(char::len_utf8).sum());
        self.since(start)
    }

    /// How many definitions are being read.
    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// Goes on with the text of a definition.
    pub fn enter(&mut self, definition: &Definition) {
        let resume = std::mem::replace(&mut self.unread, definition.pattern.clone());
        self.frames.push(Frame { name: definition.name.start, resume });
    }

    /// Whether a definition is being read already, as far as a short look back can tell. A longer
    /// cycle runs into the limit on expansion.
    pub fn is_inside(&self, definition: &Definition) -> bool {
        self.frames.iter().rev().take(100).any(|frame| frame.name == definition.name.start)
    }

    /// Goes back to the text that referred to the innermost definition, if there is one.
    pub fn leave(&mut self) -> bool {
        self.frames.pop().map(|frame| self.unread = frame.resume).is_some()
    }

    /// The next character, looking past the ends of definitions.
    pub fn peek_through(&self) -> Option<char> {
        let mut outer = self.frames.iter().rev().map(|frame| &self.spec[frame.resume.clone()]);
        self.peek().or_else(|| outer.find_map(|text| text.chars().next()))
    }
}
