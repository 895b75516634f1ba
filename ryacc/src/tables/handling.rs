//! The tables by which a parser words its errors: `%message` and the display names of nonterminals.

use ryacc_runtime::__v1::parser::{Handling, Lists, Messages, Phrases};
use ryacc_support::{BitSet, Listed, Order};

use super::{Array, Encoder, Strings};
use crate::Analysis;
use crate::automaton::StateId;
use crate::grammar::{Grammar, Sets, SymbolId};
use crate::situation::Simulator;
use crate::spec::Repair;

pub(super) struct OwnedLists {
    items: Array,
    starts: Array,
}

impl OwnedLists {
    pub(super) fn new(lists: impl Iterator<Item = Vec<usize>>) -> Self {
        let (mut items, mut starts) = (Vec::new(), vec![0]);
        for list in lists {
            items.extend(list);
            starts.push(items.len());
        }
        OwnedLists { items: Array::new(items), starts: Array::new(starts) }
    }

    pub(super) fn view(&self) -> Lists<'_> {
        Lists { items: self.items.view(), starts: self.starts.view() }
    }
}

/// The arrays that a [`Handling`] borrows.
pub struct OwnedHandling {
    messages: Option<OwnedMessages>,
    phrases: Option<OwnedPhrases>,
    always_resumes: bool,
    has_error_rules: bool,
    is_glr: bool,
}

impl OwnedHandling {
    pub(super) fn new(analysis: &Analysis, encoder: &Encoder<'_>, must_resume: bool) -> Self {
        OwnedHandling {
            messages: (!analysis.wording.is_empty()).then(|| OwnedMessages::new(analysis, encoder)),
            phrases: OwnedPhrases::new(encoder),
            always_resumes: must_resume || analysis.grammar.settings.repair == Repair::Always,
            is_glr: analysis.grammar.settings.glr.is_some(),
            has_error_rules: analysis.grammar.mentions(SymbolId::ERROR),
        }
    }

    pub fn view(&self) -> Handling<'_> {
        Handling {
            messages: self.messages.as_ref().map(OwnedMessages::view),
            phrases: self.phrases.as_ref().map(OwnedPhrases::view),
            rules_after_repair: self.always_resumes && self.has_error_rules,
            always_resumes: self.always_resumes,
            discards_in_place: self.is_glr && self.has_error_rules,
        }
    }
}

struct OwnedMessages {
    texts: Strings,
    by_state: Array,
    ending_lengths: Array,
    ending_heads: Array,
    forbidden: OwnedLists,
    by_forbidding_state: Array,
}

impl OwnedMessages {
    fn new(Analysis { grammar, resolved, wording, .. }: &Analysis, encoder: &Encoder<'_>) -> Self {
        let simulator = Simulator::new(grammar, resolved);
        let by_state = |number: &dyn Fn(StateId) -> Option<usize>| {
            Array::new(encoder.order.iter().map(|state| state.and_then(number).unwrap_or(0)))
        };
        let message = |state: StateId, is_forbidden: bool| {
            wording.get(&simulator.of_state(state, is_forbidden)).map(|number| number + 1)
        };
        let texts = grammar.messages.iter().map(|message| message.text.clone());
        let forbidden = |state: &Option<StateId>| {
            state
                .iter()
                .flat_map(|&state| &resolved.row(state).errors)
                .map(|token| token.index())
                .listed()
        };
        OwnedMessages {
            texts: Strings::new([String::new()].into_iter().chain(texts)),
            by_state: by_state(&|state| message(state, false)),
            ending_lengths: by_state(&|state| Some(simulator.endings[state.index()]?.0)),
            ending_heads: by_state(&|state| {
                Some(encoder.column(simulator.endings[state.index()]?.1))
            }),
            forbidden: OwnedLists::new(encoder.order.iter().map(forbidden)),
            by_forbidding_state: by_state(&|state| message(state, true)),
        }
    }

    fn view(&self) -> Messages<'_> {
        Messages {
            texts: self.texts.view(),
            by_state: self.by_state.view(),
            ending_lengths: self.ending_lengths.view(),
            ending_heads: self.ending_heads.view(),
            forbidden: self.forbidden.view(),
            by_forbidding_state: self.by_forbidding_state.view(),
        }
    }
}

struct OwnedPhrases {
    names: Strings,
    firsts: OwnedLists,
    by_state: OwnedLists,
}

impl OwnedPhrases {
    fn new(Encoder { grammar, resolved, order, .. }: &Encoder<'_>) -> Option<Self> {
        let name = |symbol: SymbolId| grammar.symbol(symbol).display_name.as_deref();
        let mut named: Vec<SymbolId> =
            grammar.nonterminals().filter(|&id| name(id).is_some()).listed();
        let sets = (!named.is_empty()).then(|| Sets::new(grammar))?;
        // A symbol can start with all that those inside it can, and with them too.
        let mut ranked =
            named.iter().map(|&id| (usize::MAX - corners(grammar, &sets, id), id)).listed();
        ranked.order();
        named = ranked.into_iter().map(|(_, id)| id).listed();
        let starting = |state: &Option<StateId>| {
            let can_start = |number: &usize| {
                state
                    .is_some_and(|state| resolved.row(state).state.target(named[*number]).is_some())
            };
            (0..named.len()).filter(can_start).listed()
        };
        Some(OwnedPhrases {
            names: Strings::new(
                named.iter().filter_map(|&symbol| name(symbol)).map(super::unquoted),
            ),
            firsts: OwnedLists::new(named.iter().map(|&symbol| sets.first(symbol).iter().listed())),
            by_state: OwnedLists::new(order.iter().map(starting)),
        })
    }

    fn view(&self) -> Phrases<'_> {
        Phrases {
            names: self.names.view(),
            firsts: self.firsts.view(),
            by_state: self.by_state.view(),
        }
    }
}

/// How many symbols `symbol` can start with.
fn corners(grammar: &Grammar, sets: &Sets, symbol: SymbolId) -> usize {
    let (mut seen, mut pending) = (BitSet::new(grammar.symbols.len()), vec![symbol]);
    while let Some(symbol) = pending.pop() {
        for body in grammar.rules_of(symbol).iter().map(|&rule| &grammar.rule(rule).body) {
            let empty = body.iter().take_while(|&&symbol| sets.is_nullable(symbol)).count();
            pending
                .extend(body.iter().take(empty + 1).filter(|corner| seen.insert(corner.index())));
        }
    }
    seen.len()
}
