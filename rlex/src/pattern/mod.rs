//! Patterns: a rule's text in, regular expressions in postfix form out.
//!
//! In postfix form every later stage is a loop over a stack, so no depth of nesting can overflow
//! the call stack.

mod class;
mod escape;
mod foreign;
mod parse;
mod text;

use regex_syntax::hir::ClassUnicode;

pub use parse::{Context, parse};
pub use text::Definition;

/// What one step of a pattern matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A character, encoded in UTF-8.
    Char,
    /// A byte. Patterns hold it as the character with the same number.
    Byte,
}

/// One step of a regular expression in postfix form.
#[derive(Clone, Debug)]
pub enum Op {
    /// Pushes the empty string.
    Empty,
    /// Pushes one unit out of a set.
    Set(ClassUnicode),
    /// Replaces the top two expressions with one after the other.
    Concat,
    /// Replaces the top two expressions with either of them.
    Either,
    /// Replaces the top expression with `min` to `max` of it.
    Repeat { min: usize, max: Option<usize> },
}

/// A regular expression in postfix form. Evaluating it leaves exactly one expression.
#[derive(Clone, Debug, Default)]
pub struct Regex(pub Vec<Op>);

/// The pattern of a rule: `^head/trail`.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Whether it matches only at the start of a line.
    pub anchored: bool,
    pub head: Regex,
    /// The trailing context. `r$` is `r/\n`.
    pub trail: Option<Regex>,
}

/// The least and the greatest number of bytes that an expression matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub min: usize,
    /// `usize::MAX` if there is no bound.
    pub max: usize,
}

impl Lengths {
    pub fn fixed(self) -> Option<usize> {
        (self.min == self.max).then_some(self.min)
    }
}

impl Regex {
    pub fn lengths(&self, unit: Unit) -> Lengths {
        let mut stack: Vec<Lengths> = Vec::new();
        for op in &self.0 {
            let (min, max) = match (op, unit) {
                (Op::Empty, _) => (0, 0),
                (Op::Set(_), Unit::Byte) => (1, 1),
                (Op::Set(set), Unit::Char) => {
                    (set.minimum_len().unwrap_or(1), set.maximum_len().unwrap_or(1))
                }
                (Op::Concat, _) => {
                    let (a, b) = (pop(&mut stack), pop(&mut stack));
                    (a.min.saturating_add(b.min), a.max.saturating_add(b.max))
                }
                (Op::Either, _) => {
                    let (a, b) = (pop(&mut stack), pop(&mut stack));
                    (a.min.min(b.min), a.max.max(b.max))
                }
                (Op::Repeat { min, max }, _) => {
                    let (body, max) = (pop(&mut stack), max.unwrap_or(usize::MAX));
                    (body.min.saturating_mul(*min), body.max.saturating_mul(max))
                }
            };
            stack.push(Lengths { min, max });
        }
        pop(&mut stack)
    }
}

impl Pattern {
    /// Whether a match can succeed and yet consume nothing, as in `x*/y`.
    pub fn can_stall(&self, unit: Unit) -> bool {
        self.trail.is_some() && self.head.lengths(unit).min == 0
    }
}

/// Takes an operand off the stack of an evaluation.
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    stack.pop().expect("the parser writes operands before their operator")
}
