//! A grammar in; its symbols, labels and references out.
//!
//! The reader leaves out a rule with an error in it, so symbols are found among the tokens. The rules
//! that were read then say what is a label or a parameter.

use std::collections::HashMap;

use ryacc_support::code::Language;
use ryacc_support::editor::{self, Index, Kind, Mention};
use ryacc_support::{Diagnostics, Source};

use crate::spec::lexer::{self, Token};
use crate::spec::{self, Alternative, Definition, Part, Place, Role, Spec};
use crate::values::references;

/// What these are followed by is no symbol.
const WITHOUT_SYMBOLS: [&str; 5] = ["%define", "%code", "%union", "%skeleton", "%require"];

struct Indexer<'a> {
    source: &'a Source,
    language: Language,
    tokens: Vec<Token>,
    /// By each spelling of a symbol: its kind and its name.
    symbols: HashMap<&'a str, (Kind, &'a str)>,
    index: Index,
}

/// A symbol or an action in a rule, as references find it.
struct Position {
    place: Place,
    label: Option<Place>,
}

/// Whatever the reader can make of `source`.
pub fn index(source: &Source, language: Language) -> Index {
    let found = &mut Diagnostics::default();
    let spec = spec::read(source, language == Language::C, &[], found);
    let tokens = lexer::tokens(source, language, &mut Diagnostics::default());
    let index = Index { token_prefix: spec.settings.token_prefix.clone(), ..Index::default() };
    let mut indexer = Indexer { source, language, tokens, symbols: HashMap::new(), index };
    indexer.declare(&spec);
    spec.definitions.iter().for_each(|definition| indexer.definition(definition));
    indexer.remaining_tokens();
    indexer.index.finish(found)
}

impl<'a> Indexer<'a> {
    fn text(&self, place: &Place) -> &'a str {
        &self.source.text()[place.clone()]
    }

    fn mention(&self, place: &Place) -> Mention {
        let text = self.text(place);
        let usual = if text.starts_with(['\'', '"']) { Kind::Token } else { Kind::Nonterminal };
        let (kind, name) = self.symbols.get(text).copied().unwrap_or((usual, text));
        Mention { name: name.to_owned(), ..Mention::new(self.source.text(), place.clone(), kind) }
    }

    /// A token is defined by its `%token`, or else by its precedence or `%trivia`.
    fn declare(&mut self, spec: &Spec) {
        let tokens = spec.declarations.iter().filter(|one| matches!(one.role, Role::Token));
        let ranked = spec
            .declarations
            .iter()
            .filter(|one| matches!(one.role, Role::Precedence(_) | Role::Trivia));
        for declaration in tokens.chain(ranked) {
            let (place, name) = (&declaration.symbol.place, self.text(&declaration.symbol.place));
            if !self.symbols.contains_key(name) {
                let alias = declaration.alias.as_ref().map(|alias| self.text(&alias.place));
                self.symbols.extend(
                    alias.into_iter().chain([name]).map(|spelling| (spelling, (Kind::Token, name))),
                );
                self.index.mentions.push(Mention { defines: true, ..self.mention(place) });
                self.index.outline.push((place.clone(), Kind::Token, place.clone()));
            }
        }
        self.symbols.insert("error", (Kind::Token, "error"));
    }

    fn tokens_in(&self, place: &Place) -> &[Token] {
        let rest =
            &self.tokens[self.tokens.partition_point(|token| token.place.start < place.start)..];
        &rest[..rest.partition_point(|token| token.place.start < place.end)]
    }

    /// The part of a rule at `place`. Its label is added.
    fn position(&mut self, place: &Place) -> Position {
        let next = self
            .tokens_in(&(place.end..usize::MAX))
            .first()
            .filter(|next| next.kind == lexer::Kind::Label);
        let label = next.map(|next| {
            let inside = self.text(&next.place)[1..].trim_start();
            let start = next.place.end - inside.len();
            start..start + inside.trim_end_matches(']').trim_end().len()
        });
        let position = Position { place: place.clone(), label };
        if let Some(label) = &position.label {
            self.index.mentions.push(Mention { defines: true, ..self.reference(label, &position) });
        }
        position
    }

    /// A name at `place` that stands for `position`.
    fn reference(&self, place: &Place, position: &Position) -> Mention {
        let (text, part) = (self.source.text(), Some(position.place.clone()));
        match &position.label {
            Some(label) => Mention {
                scope: label.start,
                part,
                ..Mention::new(text, place.clone(), Kind::Label)
            },
            None => self.mention(place),
        }
    }

    fn definition(&mut self, definition: &Definition) {
        let (head, first) = (&definition.head.place, self.index.mentions.len());
        let end = definition.alternatives.last().map_or(head.end, |last| last.extent.end);
        self.index.mentions.push(Mention { defines: true, ..self.mention(head) });
        self.index.outline.push((head.clone(), Kind::Nonterminal, head.start..end));
        let last_parameter = definition.parameters.last().map(|last| last.place.end..usize::MAX);
        let closer =
            last_parameter.and_then(|rest| Some(self.tokens_in(&rest).first()?.place.clone()));
        let result =
            Position { place: head.clone(), ..self.position(closer.as_ref().unwrap_or(head)) };
        definition
            .alternatives
            .iter()
            .for_each(|alternative| self.alternative(alternative, &result));
        for parameter in &definition.parameters {
            let name = self.text(&parameter.place);
            let words = self
                .tokens_in(&(head.end..end))
                .iter()
                .filter(|token| self.text(&token.place) == name);
            let words: Vec<Mention> = words.map(|token| self.mention(&token.place)).collect();
            self.index.mentions.extend(words);
            for mention in self.index.mentions[first + 1..]
                .iter_mut()
                .filter(|one| one.scope == 0 && one.name == name)
            {
                (mention.kind, mention.scope) = (Kind::Parameter, parameter.place.start);
                mention.defines = mention.place == parameter.place;
            }
        }
    }

    fn alternative(&mut self, alternative: &Alternative, result: &Position) {
        let mut positions: Vec<Position> = Vec::new();
        for (index, (part, _)) in alternative.parts.iter().enumerate() {
            let (Part::Term(spec::Term { place, .. }) | Part::Action { code: place, .. }) = part;
            positions.push(self.position(place));
            if matches!(part, Part::Action { .. }) {
                let is_last = index + 1 == alternative.parts.len();
                self.action(
                    place,
                    if is_last { result } else { &positions[index] },
                    &positions[..index],
                );
            }
        }
    }

    fn action(&mut self, code: &Place, result: &Position, before: &[Position]) {
        for written in references::written(self.source, code, self.language) {
            let name = self.text(&written.name);
            // `item*` goes by the name `item`.
            let is_named = |one: &&Position| {
                self.text(one.label.as_ref().unwrap_or(&one.place))
                    .split(['*', '+', '?', '('])
                    .next()
                    == Some(name)
            };
            let numbered = match name.parse::<usize>() {
                Ok(number) => before.get(number.wrapping_sub(1)),
                Err(_) => (name == "$").then_some(result),
            };
            let mention = match (numbered, before.iter().chain([result]).find(is_named)) {
                (Some(Position { place, .. }), _) => Mention {
                    scope: place.start,
                    part: Some(place.clone()),
                    ..Mention::new(self.source.text(), written.place, Kind::Position)
                },
                (None, Some(position)) => self.reference(&written.name, position),
                (None, None) => continue,
            };
            self.index.mentions.push(mention);
        }
    }

    /// Adds every token. Where one has a mention already, that comes first and stays.
    fn remaining_tokens(&mut self) {
        let (mut directive, mut takes_symbols) = ("", true);
        for Token { kind, place, .. } in std::mem::take(&mut self.tokens) {
            match kind {
                lexer::Kind::Directive | lexer::Kind::Separator => {
                    directive = self.text(&place);
                    takes_symbols = !WITHOUT_SYMBOLS.contains(&directive);
                    self.index.styled.push((place, Kind::Directive));
                }
                lexer::Kind::Punct(';' | ':') => takes_symbols = true,
                lexer::Kind::Tag => self.index.styled.push((place, Kind::Tag)),
                lexer::Kind::Text if !self.symbols.contains_key(self.text(&place)) => {}
                lexer::Kind::Word | lexer::Kind::Character(_) | lexer::Kind::Text
                    if takes_symbols =>
                {
                    self.index.mentions.push(self.mention(&place));
                }
                lexer::Kind::Code | lexer::Kind::Prologue | lexer::Kind::Epilogue => {
                    self.code(place, std::mem::take(&mut directive) == "%message");
                }
                _ => {}
            }
        }
    }

    /// Adds the tokens that code names. In an example, and in C, a bare name will do.
    fn code(&mut self, place: Place, is_example: bool) {
        let prefix = if is_example { "" } else { &self.index.token_prefix };
        let mut found = Vec::new();
        for word in editor::words(self.source.text(), &place, self.language) {
            let Some(name) = self.text(&word.place).strip_prefix(prefix) else { continue };
            let is_path = word.qualifier() == Some("Token") || self.language == Language::C;
            if is_example || is_path && self.symbols.contains_key(name) && name != "error" {
                found.push(self.mention(&(word.place.end - name.len()..word.place.end)));
            }
        }
        self.index.mentions.extend(found);
        self.index.folds.push(place.clone());
        self.index.code.extend((!is_example).then_some(place));
    }
}
