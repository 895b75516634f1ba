//! Resolved code in; the parts that only some scanners have out.

use super::{Action, Actions, Word};
use crate::spec::Spec;

#[derive(Clone, Copy, Default)]
pub struct Needs {
    /// A stack of inputs, each with text that was pushed back.
    pub stack: bool,
    /// Room in it for readers that actions open.
    pub readers: bool,
    /// Whether `<<EOF>>` rules run at the end of each input, since one of them pops it as in flex.
    pub ends_each: bool,
    /// A span for the token, other than that of the match.
    pub own_spans: bool,
    /// A queue of tokens and errors.
    pub queue: bool,
}

impl Needs {
    pub(super) fn of(actions: &Actions, spec: &Spec) -> Self {
        let switches = actions.uses(&Word::SWITCHES);
        let pops = |action: &Action| actions.may_use(action, &[Word::PopInput]);
        let at_end = spec.rules.iter().filter(|rule| rule.pattern.is_none());
        Needs {
            stack: switches || actions.uses(&[Word::Unput, Word::HasInput]),
            readers: actions.uses(&[Word::Open]),
            ends_each: at_end.filter_map(|rule| actions.of(rule)).any(pops),
            own_spans: switches || actions.uses(&[Word::SetSpan]),
            queue: actions.uses(&[Word::Emit, Word::Report]),
        }
    }
}
