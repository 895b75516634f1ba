//! What translating one piece of code tells about the others.
//!
//! Facts are only ever added. All is translated again until a pass adds none.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use crate::left::Problem;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fact {
    /// This function takes `g`, unless it takes `yy`.
    Shares(usize),
    /// This function uses flex's names, and takes the `Lexer` from an action.
    Helps(usize),
    /// This function runs the scanner or the parser.
    Drives(usize),
    /// This global is used.
    Used(usize),
    /// This global is in `Globals`, and no `%local`.
    Shared(usize),
    /// There is a `Globals`.
    Globals,
    /// This member of `yylval` is read by other code than that which has just set it.
    Outlives(usize),
    /// Tokens are worked out as numbers.
    Numbers,
    /// A `char` is returned as a token.
    Characters,
    /// A scanner without a grammar returns this name, which nothing defines.
    Token(String),
    /// ryacc has given this character no value, since nothing reads it.
    Valueless(usize),
    /// This macro is left, for this reason, and actions call its stub.
    Macro(String, Problem),
    /// Such a macro is to set this `%local`, which stands for a member of `yylval` of an unknown type.
    Placeholder(String),
    /// Records are assigned in place.
    Copies,
    /// `yyout` is used.
    Redirects,
}

/// What is translated as a whole or not at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Whole {
    Function(usize),
    Global(usize),
    /// By its file and its offset.
    Action(usize, usize),
}

#[derive(Default)]
pub struct Facts {
    known: RefCell<BTreeSet<Fact>>,
    left: RefCell<BTreeMap<Whole, Problem>>,
}

impl Facts {
    pub fn learn(&self, fact: Fact) {
        self.known.borrow_mut().insert(fact);
    }

    pub fn hold(&self, fact: Fact) -> bool {
        self.known.borrow().contains(&fact)
    }

    pub fn all(&self) -> Vec<Fact> {
        self.known.borrow().iter().cloned().collect()
    }

    /// The first problem stays.
    pub fn leave(&self, whole: Whole, problem: Problem) {
        self.left.borrow_mut().entry(whole).or_insert(problem);
    }

    pub fn problem(&self, whole: Whole) -> Option<Problem> {
        self.left.borrow().get(&whole).cloned()
    }

    pub fn count(&self) -> usize {
        self.known.borrow().len() + self.left.borrow().len()
    }
}
