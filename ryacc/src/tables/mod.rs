//! Resolved states in, the runtime's tables out. `ryacc_runtime::__v1::parser::Tables` defines them.

mod dense;
mod glr;
mod handling;
mod packed;
mod tree;

use ryacc_runtime::__v1::parser::{Action, Dense, Layout, Names, Numbers, Packed, Tables, Trace};

use ryacc_support::Listed;

use crate::Analysis;
use crate::automaton::StateId;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::resolve::Resolved;
use crate::spec::{self, Repair};
pub use glr::OwnedSplits;
use handling::OwnedHandling;
pub use tree::{OwnedOutline, template};

const DEFAULT_MAX_DEPTH: usize = 1_000_000;
/// Up to this many states times symbols, the tables are full matrices.
const MOST_DENSE_CELLS: usize = 120_000;

/// What the tables depend on, beyond the automaton.
#[derive(Default)]
pub struct Needs {
    /// By rule: whether reducing by it leaves the values as they are. Empty if no rule does.
    pub idle_rules: Vec<bool>,
    /// By terminal: whether it has a value. Empty if none does.
    pub valued_terminals: Vec<bool>,
    /// Whether steps are traced, and then whether they are printed when `YYDEBUG` is not set.
    pub trace: Option<bool>,
    /// Whether to pack the tables however small they are.
    pub always_pack: bool,
    /// Whether symbols are named as in reports, rather than as in a parser's messages.
    pub report_names: bool,
    /// Whether they are for `parse_tree`, which needs no values and never gives up.
    pub is_for_tree: bool,
}

/// Numbers in the fewest bytes that hold them all.
struct Array {
    width: usize,
    bytes: Vec<u8>,
}

impl Array {
    fn new(numbers: impl IntoIterator<Item = usize>) -> Array {
        let numbers: Vec<usize> = numbers.into_iter().listed();
        let width = match numbers.iter().max() {
            None | Some(0..=0xff) => 1,
            Some(0x100..=0xffff) => 2,
            _ => 4,
        };
        let mut bytes = Vec::with_capacity(numbers.len() * width);
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
        Array { width, bytes }
    }

    fn view(&self) -> Numbers<'_> {
        Numbers { width: self.width, bytes: &self.bytes }
    }
}

struct Strings {
    text: String,
    starts: Array,
}

impl Strings {
    fn new(strings: impl Iterator<Item = String>) -> Strings {
        let (mut text, mut starts) = (String::new(), vec![0]);
        for string in strings {
            text.push_str(&string);
            starts.push(text.len());
        }
        Strings { text, starts: Array::new(starts) }
    }

    fn view(&self) -> Names<'_> {
        Names { text: &self.text, starts: self.starts.view() }
    }
}

enum Storage {
    /// In the order of the fields of `Dense`.
    Dense([Array; 4]),
    /// In the order of the fields of `Packed`.
    Packed([Array; 6]),
}

impl Storage {
    fn view(&self) -> Layout<'_> {
        match self {
            Storage::Dense(arrays) => {
                let [actions, gotos, chains, chain_ends] = arrays.each_ref().map(Array::view);
                Layout::Dense(Dense { actions, gotos, chains, chain_ends })
            }
            Storage::Packed(arrays) => {
                let [action_bases, shared_bases, goto_bases, default_gotos, cells, checks] =
                    arrays.each_ref().map(Array::view);
                Layout::Packed(Packed {
                    action_bases,
                    shared_bases,
                    goto_bases,
                    default_gotos,
                    cells,
                    checks,
                })
            }
        }
    }
}

/// The arrays that a [`Tables`] borrows.
pub struct OwnedTables {
    /// The state in which each start symbol's parse begins.
    pub entries: Vec<usize>,
    pub handling: OwnedHandling,
    /// Present if the parser can split.
    pub splits: Option<OwnedSplits>,
    /// The counts and the settings, with empty arrays.
    outline: Tables<'static>,
    storage: Storage,
    default_actions: Array,
    state_symbols: Array,
    rule_lengths: Array,
    rule_heads: Array,
    names: Strings,
    insertable: Array,
    trace: Option<(bool, Strings, Array)>,
}

/// The automaton in the tables' own numbers.
struct Encoder<'a> {
    grammar: &'a Grammar,
    resolved: &'a Resolved,
    /// The state of each number. Number 0 means `Reject`, and has none.
    order: Vec<Option<StateId>>,
    /// By state.
    numbers: Vec<usize>,
}

impl<'a> Encoder<'a> {
    fn new(grammar: &'a Grammar, resolved: &'a Resolved) -> (Self, usize) {
        let (eager, reading): (Vec<StateId>, Vec<StateId>) = resolved
            .state_ids()
            .partition(|&id| resolved.row(id).is_eager && !resolved.row(id).state.accepts(grammar));
        let first_eager = reading.len() + 1;
        let order: Vec<Option<StateId>> =
            [None].into_iter().chain(reading.into_iter().chain(eager).map(Some)).listed();
        let mut numbers = vec![0; resolved.rows.len()];
        for (number, state) in order.iter().enumerate().skip(1) {
            numbers[state.map_or(0, StateId::index)] = number;
        }
        (Encoder { grammar, resolved, order, numbers }, first_eager)
    }

    fn nonterminals(&self) -> usize {
        self.grammar.symbols.len() - self.grammar.terminal_count
    }

    fn column(&self, nonterminal: SymbolId) -> usize {
        nonterminal.index() - self.grammar.terminal_count
    }

    fn code(&self, action: Action) -> usize {
        action.code(self.order.len(), self.grammar.rules.len(), self.nonterminals())
    }

    fn shift(&self, terminal: SymbolId, target: StateId) -> usize {
        if terminal == SymbolId::END && self.resolved.row(target).state.accepts(self.grammar) {
            self.code(Action::Accept)
        } else {
            self.numbers[target.index()]
        }
    }

    fn default_rule(&self, state: Option<StateId>) -> Option<RuleId> {
        let row = self.resolved.row(state?);
        row.default.filter(|_| !row.state.accepts(self.grammar))
    }

    fn default_code(&self, state: Option<StateId>) -> usize {
        self.reduce(self.default_rule(state))
    }

    fn reduce(&self, rule: Option<RuleId>) -> usize {
        self.code(rule.map_or(Action::Reject, |rule| Action::Reduce(rule.index())))
    }

    /// The terminals on which `state` neither shifts nor takes its default: a rule, or an error.
    fn exceptions(&self, state: StateId) -> Vec<(usize, Option<RuleId>)> {
        let row = self.resolved.row(state);
        let mut exceptions = row
            .errors
            .iter()
            .filter(|_| row.default.is_some())
            .map(|token| (token.index(), None))
            .listed();
        if row.state.reductions.len() > usize::from(row.default.is_some()) {
            for (rule, tokens) in row
                .winning_lookaheads(self.grammar)
                .into_iter()
                .filter(|(rule, _)| Some(*rule) != row.default)
            {
                exceptions.extend(tokens.iter().map(|token| (token, Some(rule))));
            }
        }
        exceptions
    }
}

impl OwnedTables {
    pub fn new(analysis: &Analysis, needs: &Needs) -> OwnedTables {
        let Analysis { grammar, resolved, may_loop, .. } = analysis;
        let plain = analysis.splits().then(|| glr::without_forks(resolved));
        let (encoder, first_eager_state) =
            Encoder::new(grammar, plain.as_ref().unwrap_or(resolved));
        let mut has_short_cuts = false;
        let states = || encoder.order.iter().copied();
        let storage = if needs.always_pack
            || encoder.order.len() * grammar.symbols.len() > MOST_DENSE_CELLS
        {
            Storage::Packed(packed::arrays(&encoder))
        } else {
            // A trace shows every reduction, and a loop must be seen to be stopped.
            let idle_rules =
                if needs.trace.is_some() || *may_loop { &[][..] } else { &needs.idle_rules };
            has_short_cuts = idle_rules.contains(&true);
            Storage::Dense(dense::arrays(&encoder, idle_rules))
        };
        let (nothing, settings) = (Numbers { width: 1, bytes: &[] }, &grammar.settings);
        let entry = |selector: Option<SymbolId>| {
            selector
                .and_then(|token| resolved.row(StateId(0)).state.target(token))
                .unwrap_or(StateId(0))
        };
        OwnedTables {
            entries: grammar
                .starts
                .iter()
                .map(|(_, selector)| encoder.numbers[entry(*selector).index()])
                .listed(),
            handling: OwnedHandling::new(analysis, &encoder, needs.is_for_tree),
            splits: plain.is_some().then(|| OwnedSplits::new(analysis, &encoder, has_short_cuts)),
            outline: Tables {
                states: encoder.order.len(),
                first_eager_state,
                terminals: grammar.terminal_count,
                nonterminals: encoder.nonterminals(),
                rules: grammar.rules.len(),
                max_depth: settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
                repairs: match settings.repair {
                    Repair::WithoutRules => !grammar.mentions(SymbolId::ERROR),
                    repair => repair == Repair::Always,
                },
                checks_ahead: settings.lac,
                may_loop: *may_loop,
                shifts_end: grammar.mentions(SymbolId::END),
                layout: Layout::Dense(Dense {
                    actions: nothing,
                    gotos: nothing,
                    chains: nothing,
                    chain_ends: nothing,
                }),
                default_actions: nothing,
                state_symbols: nothing,
                rule_lengths: nothing,
                rule_heads: nothing,
                names: Names { text: "", starts: nothing },
                insertable: nothing,
                trace: None,
            },
            storage,
            default_actions: Array::new(states().map(|state| encoder.default_code(state))),
            state_symbols: Array::new(states().map(|state| {
                state
                    .and_then(|state| resolved.row(state).state.symbol(grammar))
                    .map_or(0, SymbolId::index)
            })),
            rule_lengths: Array::new(grammar.rules.iter().map(|rule| rule.body.len())),
            rule_heads: Array::new(grammar.rules.iter().map(|rule| encoder.column(rule.head))),
            names: Strings::new(
                grammar
                    .terminals()
                    .chain(grammar.nonterminals())
                    .map(|symbol| message_name(grammar, symbol, needs.report_names)),
            ),
            insertable: Array::new(
                grammar.terminals().map(|terminal| insertability(grammar, terminal, needs)),
            ),
            trace: needs.trace.map(|by_default| {
                (
                    by_default,
                    Strings::new(grammar.rule_ids().map(|rule| grammar.rule_text(rule))),
                    Array::new(states().map(|state| state.map_or(0, StateId::index))),
                )
            }),
        }
    }

    pub fn view(&self) -> Tables<'_> {
        Tables {
            layout: self.storage.view(),
            default_actions: self.default_actions.view(),
            state_symbols: self.state_symbols.view(),
            rule_lengths: self.rule_lengths.view(),
            rule_heads: self.rule_heads.view(),
            names: self.names.view(),
            insertable: self.insertable.view(),
            trace: self.trace.as_ref().map(|(by_default, rules, numbers)| Trace {
                by_default: *by_default,
                rules: rules.view(),
                state_numbers: numbers.view(),
            }),
            ..self.outline
        }
    }
}

/// What a parser's own messages call `symbol`: an alias loses its quotes, as in bison.
fn message_name(grammar: &Grammar, symbol: SymbolId, as_in_reports: bool) -> String {
    match grammar.name(symbol) {
        _ if grammar.is_mid_rule(symbol) => String::new(),
        name if as_in_reports => name.to_owned(),
        "$end" => "end of file".to_owned(),
        "$undefined" => "invalid token".to_owned(),
        name if name.starts_with('"') && name.ends_with('"') && grammar.is_terminal(symbol) => {
            unquoted(name)
        }
        name => name.to_owned(),
    }
}

/// What a string stands for, on one line. The empty one keeps its quotes.
fn unquoted(string: &str) -> String {
    match &string[1..string.len() - 1] {
        "" => string.to_owned(),
        inside => ryacc_support::text::printable(
            &spec::unescape(inside).unwrap_or_else(|_| inside.to_owned()),
        ),
    }
}

/// See `Tables::insertable`.
fn insertability(grammar: &Grammar, terminal: SymbolId, needs: &Needs) -> usize {
    let symbol = grammar.symbol(terminal);
    if terminal <= SymbolId::UNDEFINED || matches!(symbol.origin, crate::grammar::Origin::Implied) {
        0
    } else if needs.valued_terminals.get(terminal.index()) == Some(&true) {
        2 * usize::from(symbol.stand_in.is_some() || needs.is_for_tree)
    } else {
        1
    }
}
