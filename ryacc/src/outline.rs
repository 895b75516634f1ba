//! What `ryacc-port` asks about a grammar in C: where its parts are. It is no part of the interface.
#![allow(missing_docs)]

use ryacc_support::code::Language;
use ryacc_support::{Diagnostics, Source};

use crate::grammar::{Action, Grammar, Origin, SymbolId};
use crate::options::Options;
use crate::spec::lexer::{self, Kind};
use crate::spec::{self, Place};
use crate::values::Values;

pub struct Outline {
    /// The first is the end of input.
    pub symbols: Vec<Symbol>,
    pub rules: Vec<Rule>,
    pub start: usize,
    /// Each with what follows it, up to the next.
    pub directives: Vec<Directive>,
    /// The insides of `%{ %}` and `%code`.
    pub prologues: Vec<Place>,
    pub epilogue: Option<Place>,
    /// Where the first `%%` is.
    pub rules_start: usize,
    /// The inside of each `<tag>` outside code.
    pub tags: Vec<Place>,
    /// Each name outside code.
    pub words: Vec<Place>,
    pub token_prefix: String,
}

pub struct Symbol {
    /// As a declaration would write it.
    pub spelling: String,
    pub word: Option<String>,
    /// For a character: itself, and its variant of `Token` if it has a value.
    pub character: Option<(char, String)>,
    pub tag: Option<Place>,
    pub is_token: bool,
    /// The number that a token is declared with.
    pub number: Option<usize>,
    pub is_mid_rule: bool,
}

pub struct Rule {
    /// The head, and then each symbol whose value the action sees, with what `$name` calls it.
    pub symbols: Vec<(usize, Option<String>)>,
    /// The head, or for a mid-rule action that of the rule in which it stands.
    pub owner: usize,
    /// With its braces.
    pub action: Option<Place>,
    /// Where an action would go.
    pub end: usize,
}

pub struct Directive {
    pub name: String,
    pub place: Place,
    /// With their braces or quotes.
    pub arguments: Vec<Place>,
}

/// Returns `None` after reporting why there is none.
pub fn outline(source: &Source, diagnostics: &mut Diagnostics) -> Option<Outline> {
    let options = Options { ignore_actions: true, ..Options::default() };
    let spec = spec::read_as(source, Language::C, true, &[], diagnostics);
    let numbered =
        spec.declarations.iter().filter_map(|it| Some((it.symbol.name.to_string(), it.number?)));
    let numbers: std::collections::HashMap<String, usize> = numbered.collect();
    let grammar =
        Grammar::new(spec, &options, diagnostics).filter(|_| !diagnostics.has_errors())?;
    let grammar = grammar.as_written();
    let symbol = |(index, symbol): (usize, &crate::grammar::Symbol)| Symbol {
        spelling: symbol
            .word
            .clone()
            .or(symbol.character.map(spec::spell_character))
            .unwrap_or(symbol.name.clone()),
        word: symbol
            .word
            .clone()
            .filter(|_| index == 0 || matches!(symbol.origin, Origin::Written)),
        character: symbol.character.map(|it| (it, crate::emit::spell_out(&it.to_string()))),
        tag: symbol.tag.clone(),
        is_token: grammar.is_terminal(SymbolId::new(index)),
        number: symbol.word.as_ref().and_then(|word| numbers.get(word).copied()),
        is_mid_rule: matches!(symbol.origin, Origin::MidRule { .. }),
    };
    let all = || grammar.rules.iter().chain(&grammar.useless_rules);
    let rule = |rule: &crate::grammar::Rule| {
        let (mut owner, mut seen) = (rule, rule.body.len());
        if let Origin::MidRule { position, .. } = grammar.symbol(rule.head).origin {
            (owner, seen) = (all().find(|it| it.body.get(position) == Some(&rule.head))?, position);
        }
        let name = |rule: &crate::grammar::Rule, at: usize| {
            rule.occurrences.get(at).and_then(|it| it.name.clone())
        };
        let body = (0..seen).map(|at| (owner.body[at].index(), name(owner, at + 1)));
        Some(Rule {
            symbols: [(rule.head.index(), name(rule, 0))].into_iter().chain(body).collect(),
            action: if let Action::Code(place) = &rule.action { Some(place.clone()) } else { None },
            owner: owner.head.index(),
            end: rule.extent.as_ref().unwrap_or(&rule.place).end,
        })
    };
    let mut outline = Outline {
        symbols: grammar.symbols.iter().enumerate().map(symbol).collect(),
        rules: all().filter(|it| it.head != grammar.accept()).filter_map(rule).collect(),
        start: grammar.starts.first()?.0.index(),
        directives: Vec::new(),
        prologues: grammar.code.top.iter().chain(&grammar.code.prologues).cloned().collect(),
        epilogue: grammar.code.epilogue.clone(),
        rules_start: grammar.settings.rules_start,
        tags: Vec::new(),
        words: Vec::new(),
        token_prefix: grammar.settings.token_prefix.clone(),
    };
    outline.prologues.sort_by_key(|place| place.start);
    outline.note_tokens(source);
    Some(outline)
}

impl Outline {
    fn note_tokens(&mut self, source: &Source) {
        let mut room = 0;
        for lexer::Token { kind, place, .. } in
            lexer::tokens(source, Language::C, &mut Diagnostics::default())
        {
            match kind {
                Kind::Tag => self.tags.push(place.start + 1..place.end - 1),
                Kind::Word => self.words.push(place.clone()),
                _ => {}
            }
            match (kind, self.directives.last_mut()) {
                (Kind::Directive, _) => {
                    let name = source.text()[place.clone()].replace('_', "-");
                    // These stand in a rule, where no `;` ends them.
                    room = if matches!(&*name, "%merge" | "%?") { 1 } else { usize::MAX };
                    self.directives.push(Directive { name, place, arguments: Vec::new() });
                }
                (Kind::Separator | Kind::Prologue | Kind::Punct(';') | Kind::End, _) => room = 0,
                (_, Some(directive)) if room > 0 => {
                    (directive.place.end, room) = (place.end, room - 1);
                    directive.arguments.push(place);
                }
                _ => {}
            }
        }
    }
}

/// Checks a grammar in Rust, and gives the characters that have a value in its `Token`.
pub fn valued_characters(source: &Source) -> (Option<Vec<char>>, Diagnostics) {
    let (options, mut found) = (Options::default(), Diagnostics::default());
    let source = &options.limits.impose(source.clone());
    let valued = crate::analyse(source, &options, &mut found).and_then(|analysis| {
        crate::emit::emit(source, &analysis, &options, &mut found)?;
        let values = Values::new(source, &analysis, &mut Diagnostics::default())?;
        let grammar = analysis.grammar.as_written();
        let valued = grammar.terminals().filter(|&id| values.type_of(id).is_some());
        Some(valued.filter_map(|id| grammar.symbol(id).character).collect())
    });
    (valued, found)
}
