//! A grammar in; what there is to say about each of its symbols out.

use ryacc_support::code::Language;
use ryacc_support::{BitSet, Diagnostics, Source, text};

use crate::conflict::{Shortest, derivation};
use crate::grammar::{Grammar, Sets, SymbolId};
use crate::options::{Construction, Options};
use crate::spec::Place;
use crate::values::Values;

/// A longer set of tokens is cut short.
const MOST_LISTED: usize = 40;

/// What is known of a grammar without errors.
pub struct Facts {
    grammar: Grammar,
    /// By symbol.
    types: Vec<Option<String>>,
    sets: Sets,
    follow: Vec<BitSet>,
}

impl Facts {
    /// It builds the automaton, and searches for nothing.
    pub fn new(source: &Source, language: Language) -> Option<Facts> {
        let options =
            Options { construction: Some(Construction::Lalr), ..super::options(language) };
        let found = &mut Diagnostics::default();
        let analysis = crate::analyse(source, &options, found)?;
        let values =
            (language == Language::Rust).then(|| Values::new(source, &analysis, found)).flatten();
        let grammar = analysis.grammar.as_written().clone();
        let type_of = |id: SymbolId| match &values {
            Some(values) => {
                Some(values.types[values.type_of(id)?.index()].text.replace("__yacc::", ""))
            }
            None => Some(source.text()[grammar.symbol(id).tag.clone()?].to_owned()),
        };
        let (types, sets) = (
            grammar.terminals().chain(grammar.nonterminals()).map(type_of).collect(),
            Sets::new(&grammar),
        );
        Some(Facts { follow: sets.follow(&grammar), grammar, types, sets })
    }

    /// The name and the type of the symbol that a rule has at `place`.
    pub fn part(&self, place: &Place) -> Option<String> {
        let mut rules = self
            .grammar
            .rules
            .iter()
            .skip(self.grammar.starts.len())
            .chain(&self.grammar.useless_rules);
        let found = rules.find_map(|rule| {
            let symbols = [&rule.head].into_iter().chain(&rule.body);
            symbols
                .zip(&rule.occurrences)
                .find(|(_, written)| written.place == *place && !written.is_parameter)
        });
        Some(self.heading(*found?.0))
    }

    /// The symbol of this name and its type, and then each fact about it with its title.
    pub fn symbol(&self, name: &str) -> Option<(String, Vec<(&'static str, String)>)> {
        let grammar = &self.grammar;
        let is_named = |id: &SymbolId| {
            grammar.name(*id) == name || grammar.symbol(*id).word.as_deref() == Some(name)
        };
        let id = grammar.terminals().chain(grammar.nonterminals()).find(is_named)?;
        let mut facts = Vec::new();
        if let Some(own) = grammar.token_precedence(id) {
            let levels = grammar.terminals().filter_map(|token| grammar.token_precedence(token));
            let levels = ryacc_support::distinct(levels.map(|other| other.level));
            let rank = levels.partition_point(|&level| level <= own.level);
            facts.push((
                "Precedence",
                format!("{}, level {rank} of {}", own.associativity.directive(), levels.len()),
            ));
        }
        if !grammar.is_terminal(id) {
            let empty = if self.sets.is_nullable(id) { " %empty" } else { "" };
            facts.push(("FIRST", self.spell(self.sets.first(id)) + empty));
        }
        facts.push(("FOLLOW", self.spell(&self.follow[id.index()])));
        if !grammar.is_terminal(id) {
            let sentence = derivation::spell(grammar, &Shortest::new(grammar).tokens(&[Some(id)]));
            facts.push((
                "Shortest",
                if sentence.is_empty() { "%empty".to_owned() } else { sentence },
            ));
        }
        Some((self.heading(id), facts))
    }

    fn heading(&self, id: SymbolId) -> String {
        let symbol = self.grammar.symbol(id);
        let name = match symbol.word.as_ref().filter(|word| **word != symbol.name) {
            Some(word) => format!("{word} {}", symbol.name),
            None => symbol.name.clone(),
        };
        self.types[id.index()]
            .as_ref()
            .map_or(format!("{name}, which has no value"), |ty| format!("{name}: {ty}"))
    }

    fn spell(&self, set: &BitSet) -> String {
        let tokens: Vec<SymbolId> = set.iter().map(SymbolId::new).collect();
        match tokens.split_at_checked(MOST_LISTED).filter(|(_, rest)| !rest.is_empty()) {
            Some((shown, rest)) => {
                format!("{} and {}", self.grammar.spell(shown), text::count(rest.len(), "other"))
            }
            None => self.grammar.spell(&tokens),
        }
    }
}
