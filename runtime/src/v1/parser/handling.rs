//! The tables for a grammar's own wording of errors, and its settings for going on after them.

use super::{Names, Numbers};

/// How a grammar's errors are worded and handled. Generated code fills in what differs from
/// [`Handling::PLAIN`], so a later field needs only a value there.
#[derive(Clone, Copy, Debug)]
pub struct Handling<'t> {
    /// Present if the grammar has a `%message`.
    pub messages: Option<Messages<'t>>,
    /// Present if a nonterminal has a display name.
    pub phrases: Option<Phrases<'t>>,
    /// Whether `error` rules take over what a small repair cannot mend.
    pub rules_after_repair: bool,
    /// Whether input is skipped where nothing else lets the parser go on after an action's error.
    pub always_resumes: bool,
    /// Whether the stack stays as it is while tokens are discarded after `error`, as in bison's GLR.
    pub discards_in_place: bool,
}

impl Handling<'_> {
    /// For a grammar that asks for nothing.
    pub const PLAIN: Handling<'static> = Handling {
        messages: None,
        phrases: None,
        rules_after_repair: false,
        always_resumes: false,
        discards_in_place: false,
    };
}

/// The wording for each situation. From the stack before the wrong token, rules that can end are
/// ended; the state in which that stops is the situation.
#[derive(Clone, Copy, Debug)]
pub struct Messages<'t> {
    /// Each message. The first is empty, and stands for none.
    pub texts: Names<'t>,
    /// By state: its message.
    pub by_state: Numbers<'t>,
    /// By state: how many symbols the rule that can end there has on the stack.
    pub ending_lengths: Numbers<'t>,
    /// By state: the nonterminal of that rule, or 0 if there is none.
    pub ending_heads: Numbers<'t>,
    /// By state: the terminals that `%nonassoc` forbids there. These stop the ending of rules.
    pub forbidden: Lists<'t>,
    /// By state: the message for those.
    pub by_forbidding_state: Numbers<'t>,
}

/// The nonterminals that have display names, numbered among themselves.
#[derive(Clone, Copy, Debug)]
pub struct Phrases<'t> {
    /// Their display names.
    pub names: Names<'t>,
    /// The terminals that each can start with.
    pub firsts: Lists<'t>,
    /// By state: those that can start there, the outermost first.
    pub by_state: Lists<'t>,
}

/// An array of lists of numbers.
#[derive(Clone, Copy, Debug)]
pub struct Lists<'t> {
    /// All of them, joined.
    pub items: Numbers<'t>,
    /// Where each starts, and where the last ends.
    pub starts: Numbers<'t>,
}

impl<'t> Lists<'t> {
    /// The list at `index`.
    pub fn get(&self, index: usize) -> impl Iterator<Item = usize> + 't {
        let items = self.items;
        (self.starts.get(index)..self.starts.get(index + 1)).map(move |at| items.get(at))
    }
}
