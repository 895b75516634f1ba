//! The grammar proper: a spec in, numbered symbols, rules and items out.
//!
//! Terminals come before nonterminals, and both are in bison's order, so that states get bison's
//! numbers. Mid-rule actions, `?`, `*`, `+`, groups and rules with parameters have become plain
//! rules, and then inlined symbols have been replaced by theirs.

mod arrange;
mod expand;
mod inline;
pub mod lint;
mod messages;
mod sets;
mod symbols;

use std::collections::HashSet;
use std::ops::Range;

use ryacc_support::{Bound, Diagnostics, Listed, index_type};

use crate::options::Options;
use crate::spec::{Code, Expected, Place, Precedence, Settings, Settlement, Spec};

pub use inline::Step;
pub use messages::Message;
pub use sets::Sets;

index_type! {
    /// A terminal or a nonterminal.
    pub struct SymbolId;
}
index_type! {
    /// A rule.
    pub struct RuleId;
}
index_type! {
    /// A rule with a dot in it. The item after the dot has moved is the next number.
    pub struct ItemId;
}

/// Where the parser is, in an item or an example.
pub const MARK: &str = "•";

impl SymbolId {
    pub const END: SymbolId = SymbolId(0);
    pub const ERROR: SymbolId = SymbolId(1);
    pub const UNDEFINED: SymbolId = SymbolId(2);
}

#[derive(Clone, Default)]
pub struct Symbol {
    /// As in reports: the alias with its quotes, if there is one.
    pub name: String,
    /// The identifier, if it has one.
    pub word: Option<String>,
    pub character: Option<char>,
    /// Where it is declared or defined.
    pub place: Place,
    pub precedence: Option<(Precedence, Place)>,
    pub tag: Option<Place>,
    pub stand_in: Option<Place>,
    /// For a token of the user's own type, without its braces.
    pub pattern: Option<Place>,
    /// Each `///` line and `#[…]` of a token.
    pub attributes: Vec<Place>,
    /// What errors call a nonterminal, with its quotes.
    pub display_name: Option<String>,
    /// Where it is declared `%inline`.
    pub inline: Option<Place>,
    /// Where it is declared `%flat`, and where `%trivia`.
    pub flat: Option<Place>,
    pub trivia: Option<Place>,
    pub origin: Origin,
}

#[derive(Clone, Default)]
pub enum Origin {
    #[default]
    Written,
    /// `$end`, `error`, `$accept` and the like, unless the grammar declares them.
    Implied,
    /// Stands for the action at `position` in the right side of `parent`.
    MidRule { parent: RuleId, position: usize },
    /// A rule with parameters, applied. A parameter's name in the tag means its argument's type.
    Instance { template: String, arguments: Vec<(String, SymbolId)>, is_built_in: bool },
    /// `(a b | c)`.
    Group,
}

#[derive(Clone)]
pub struct Rule {
    pub head: SymbolId,
    pub body: Vec<SymbolId>,
    /// The head as written, then each symbol of the body.
    pub occurrences: Vec<Occurrence>,
    pub action: Action,
    /// The token whose precedence it has.
    pub precedence_token: Option<SymbolId>,
    pub has_prec: bool,
    pub place: Place,
    /// From its `:` or `|` to the end of its action, if it is written out as it is.
    pub extent: Option<Place>,
    pub expected: Expected,
    pub settlement: Settlement,
    /// Whether its action is a `%?{ }`.
    pub is_predicate: bool,
    pub first_item: ItemId,
    /// The rule that it is, or is a copy of, in [`Grammar::as_written`].
    pub source: RuleId,
    /// For a copy with other rules put in: how they are reduced, and last its source.
    pub steps: Vec<Step>,
}

#[derive(Clone, Default)]
pub struct Occurrence {
    /// What `$name` calls it: its label, or else the name written.
    pub name: Option<String>,
    pub is_labelled: bool,
    pub place: Place,
    /// Whether it is a parameter, which stands for `()` when its argument has no value.
    pub is_parameter: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Action {
    /// The result is `$1`.
    Default,
    /// With its braces.
    Code(Place),
    /// The result is the one value among the symbols, or a tuple of several.
    Gather,
    /// The rest belong to `?`, `*`, `+` and `separated`, and concern the rule's last symbol.
    None,
    Some,
    NewList,
    Append,
}

#[derive(Clone, Copy)]
pub struct Item {
    pub rule: RuleId,
    /// The symbol after the dot.
    pub next: Option<SymbolId>,
}

#[derive(Clone)]
pub struct Grammar {
    pub symbols: Vec<Symbol>,
    pub terminal_count: usize,
    /// The rules of `$accept` first, one per start symbol.
    pub rules: Vec<Rule>,
    /// Rules that no sentence can use. They are numbered after the others, and otherwise left out.
    pub useless_rules: Vec<Rule>,
    pub items: Vec<Item>,
    /// By symbol.
    rules_by_head: Vec<Vec<RuleId>>,
    /// Each start symbol. Where there are several, a hidden token selects it.
    pub starts: Vec<(SymbolId, Option<SymbolId>)>,
    pub settings: Settings,
    pub code: Code,
    pub messages: Vec<Message>,
    /// The same symbols with their rules before inlining, if anything is inlined.
    written: Option<Box<Grammar>>,
}

impl Grammar {
    /// Returns `None` after reporting why there is no grammar.
    pub fn new(spec: Spec, options: &Options, diagnostics: &mut Diagnostics) -> Option<Grammar> {
        let mut table = symbols::Table::declare(&spec, diagnostics);
        let (rules, starts) = expand::rules(&spec, &mut table, options, diagnostics);
        let messages = messages::look_up(&spec, &table, &starts, diagnostics);
        if diagnostics.has_errors() {
            return None;
        }
        let written = arrange::arrange(table, rules, starts, messages, spec, diagnostics)?;
        diagnostics.report(inline::inline(written, &options.limits))
    }

    /// The grammar before inlining, whose rules have the actions.
    pub fn as_written(&self) -> &Grammar {
        self.written.as_deref().unwrap_or(self)
    }

    /// For a copy with other rules put in: the text of the rule that it is a copy of.
    pub fn source_text(&self, rule: &Rule) -> Option<String> {
        (!rule.steps.is_empty()).then(|| self.as_written().rule_text(rule.source))
    }

    #[inline(always)]
    pub fn is_terminal(&self, symbol: SymbolId) -> bool {
        symbol.index() < self.terminal_count
    }

    #[inline(always)]
    pub fn symbol(&self, symbol: SymbolId) -> &Symbol {
        &self.symbols[symbol.index()]
    }

    pub fn name(&self, symbol: SymbolId) -> &str {
        &self.symbol(symbol).name
    }

    #[inline(always)]
    pub fn rule(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.index()]
    }

    #[inline(always)]
    pub fn item(&self, item: ItemId) -> Item {
        self.items[item.index()]
    }

    #[inline(always)]
    pub fn rules_of(&self, head: SymbolId) -> &[RuleId] {
        &self.rules_by_head[head.index()]
    }

    pub fn terminals(&self) -> impl DoubleEndedIterator<Item = SymbolId> + use<> {
        ids(0..self.terminal_count, SymbolId::new)
    }

    pub fn nonterminals(&self) -> impl DoubleEndedIterator<Item = SymbolId> + use<> {
        ids(self.terminal_count..self.symbols.len(), SymbolId::new)
    }

    pub fn rule_ids(&self) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        ids(0..self.rules.len(), RuleId::new)
    }

    /// `$accept`.
    pub fn accept(&self) -> SymbolId {
        SymbolId::new(self.terminal_count)
    }

    pub fn is_mid_rule(&self, symbol: SymbolId) -> bool {
        matches!(self.symbol(symbol).origin, Origin::MidRule { .. })
    }

    /// How many symbols come before the dot.
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.rule(self.item(item).rule).first_item.index()
    }

    /// The item with the dot at the end of `rule`.
    pub fn last_item(&self, rule: RuleId) -> ItemId {
        ItemId::new(self.rule(rule).first_item.index() + self.rule(rule).body.len())
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: ItemId) -> &[SymbolId] {
        &self.rule(self.item(item).rule).body[self.dot(item)..]
    }

    pub fn token_precedence(&self, token: SymbolId) -> Option<Precedence> {
        self.symbol(token).precedence.as_ref().map(|(precedence, _)| *precedence)
    }

    pub fn rule_precedence(&self, rule: RuleId) -> Option<Precedence> {
        self.token_precedence(self.rule(rule).precedence_token?)
    }

    /// Whether some rule has `terminal` on its right side, those of `$accept` aside.
    pub fn mentions(&self, terminal: SymbolId) -> bool {
        self.rules[self.starts.len()..].iter().any(|rule| rule.body.contains(&terminal))
    }

    /// The first occurrence of each `[label]` on the right side of a rule.
    pub fn labels(&self) -> Vec<&Occurrence> {
        let (mut firsts, mut seen) = (Vec::new(), HashSet::new());
        for rule in &self.as_written().rules {
            for one in rule.occurrences[1..].iter().filter(|one| one.is_labelled) {
                firsts.extend(seen.insert(one.name.clone().unwrap_or_default()).then_some(one));
            }
        }
        firsts
    }

    /// The symbols' names with spaces between.
    pub fn spell(&self, symbols: &[SymbolId]) -> String {
        symbols.iter().map(|&symbol| self.name(symbol)).listed().join(" ")
    }

    /// `a b`, or `%empty`.
    pub fn body_text(&self, rule: &Rule) -> String {
        if rule.body.is_empty() { "%empty".to_owned() } else { self.spell(&rule.body) }
    }

    /// `a • b`.
    pub fn item_body(&self, item: ItemId) -> String {
        let body = &self.rule(self.item(item).rule).body;
        let mut names: Vec<&str> = body.iter().map(|&symbol| self.name(symbol)).listed();
        names.insert(self.dot(item), MARK);
        if body.is_empty() { format!("%empty {MARK}") } else { names.join(" ") }
    }

    /// `head: a • b`.
    pub fn item_text(&self, item: ItemId) -> String {
        format!("{}: {}", self.name(self.rule(self.item(item).rule).head), self.item_body(item))
    }

    /// `head: a b`.
    pub fn rule_text(&self, rule: RuleId) -> String {
        format!("{}: {}", self.name(self.rule(rule).head), self.body_text(self.rule(rule)))
    }
}

/// The most bytes in an instance's name or type. Both can double with each level of arguments.
pub fn longest_expansion(expansions: Bound) -> usize {
    (expansions.value / 2).max(1000)
}

/// How many symbols, or as much code, an expansion may have on average.
const SYMBOLS_PER_EXPANSION: usize = 100;

fn ids<T>(range: Range<usize>, new: fn(usize) -> T) -> impl DoubleEndedIterator<Item = T> {
    range.map(new)
}
