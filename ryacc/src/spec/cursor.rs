//! The reader's position among the tokens, and the pieces that declarations and rules share.

use std::collections::{HashMap, HashSet};

use ryacc_support::{Diagnostic, Diagnostics, Source};

use super::lexer::{Kind, Token};
use super::{Mention, Name, Place, Spec};

/// The reading of a declaration or a rule stopped, and the reason has been reported.
pub struct Stop;

pub struct Reader<'a> {
    pub source: &'a Source,
    tokens: Vec<Token>,
    at: usize,
    /// Whether code and target-language options are skipped.
    pub ignores_code: bool,
    pub diagnostics: &'a mut Diagnostics,
    pub spec: Spec,
    pub precedence_levels: usize,
    /// What may be given only once, and where it was.
    pub given: HashMap<String, Place>,
    /// The names of the rules that have parameters.
    pub templates: HashSet<&'a str>,
}

impl<'a> Reader<'a> {
    pub fn new(
        source: &'a Source,
        tokens: Vec<Token>,
        ignores_code: bool,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let mut reader = Reader {
            source,
            tokens,
            at: 0,
            ignores_code,
            diagnostics,
            spec: Spec::default(),
            precedence_levels: 0,
            given: HashMap::new(),
            templates: HashSet::from(["separated"]),
        };
        for at in (0..reader.tokens.len()).rev() {
            reader.at = at;
            if reader.kind_after(1) == Kind::Punct('(') && reader.at_rule_head() {
                reader.templates.insert(reader.text(&reader.place()));
            }
        }
        reader
    }

    fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.token(0).kind
    }

    /// The kind of the token that comes after so many others.
    pub fn kind_after(&self, ahead: usize) -> Kind {
        self.token(ahead).kind
    }

    /// Takes the attributes before the next token.
    pub fn take_attributes(&mut self) -> Vec<Place> {
        std::mem::take(&mut self.tokens[self.at].attributes)
    }

    /// Anywhere else than before a token's declaration, `///` is a plain comment and `#[…]` a mistake.
    pub fn refuse_stray_attributes(&mut self) {
        let left = self.tokens.iter().flat_map(|token| &token.attributes);
        if let Some(place) = { left }.find(|place| self.text(place).starts_with('#')) {
            let error = Diagnostic::error("this attribute belongs to no token", place.clone());
            self.diagnostics.push(error.help("put it before `%token`, or before a name there"));
        }
    }

    pub fn place(&self) -> Place {
        self.token(0).place.clone()
    }

    /// Where the last token taken ends.
    pub fn last_end(&self) -> usize {
        self.tokens[self.at.saturating_sub(1)].place.end
    }

    pub fn text(&self, place: &Place) -> &'a str {
        &self.source.text()[place.clone()]
    }

    pub fn advance(&mut self) -> Place {
        let place = self.place();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        place
    }

    pub fn take(&mut self, kind: Kind) -> Option<Place> {
        (self.kind() == kind).then(|| self.advance())
    }

    /// Takes a token of `kind`, and gives its place without its first and last character.
    pub fn take_inside(&mut self, kind: Kind) -> Option<Place> {
        self.take(kind).map(|place| place.start + 1..place.end - 1)
    }

    pub fn take_number(&mut self) -> Option<usize> {
        let Kind::Number(number) = self.kind() else { return None };
        self.advance();
        Some(number)
    }

    pub fn take_label(&mut self) -> Option<String> {
        self.take_inside(Kind::Label).map(|inside| self.text(&inside).trim().to_owned())
    }

    pub fn fail(&mut self, error: Diagnostic) -> Stop {
        self.diagnostics.push(error);
        Stop
    }

    /// Reports that the next token is not `wanted`, unless it is the result of an earlier error.
    pub fn expected(&mut self, wanted: &str, help: &str) -> Stop {
        let found = match self.kind() {
            Kind::Invalid => return Stop,
            Kind::End if self.tokens.iter().any(|token| token.kind == Kind::Invalid) => {
                return Stop;
            }
            Kind::End => "the end of the file".to_owned(),
            Kind::Code | Kind::Prologue => "a block of code".to_owned(),
            _ => format!("`{}`", self.text(&self.place())),
        };
        self.fail(
            Diagnostic::error(format!("expected {wanted}, found {found}"), self.place()).help(help),
        )
    }

    /// Whether `name:`, `name[label]:` or `name(parameters):` comes next.
    pub fn at_rule_head(&self) -> bool {
        let mut ahead = 1;
        if self.token(ahead).kind == Kind::Punct('(') {
            ahead += 1;
            while matches!(self.token(ahead).kind, Kind::Word | Kind::Punct(',')) {
                ahead += 1;
            }
            ahead += usize::from(self.token(ahead).kind == Kind::Punct(')'));
        }
        ahead += usize::from(self.token(ahead).kind == Kind::Label);
        self.kind() == Kind::Word && self.token(ahead).kind == Kind::Punct(':')
    }

    /// Takes a name or a literal, unless it starts the next rule.
    pub fn take_symbol(&mut self) -> Option<Mention> {
        let text = self.text(&self.place());
        let name = match self.kind() {
            Kind::Word if !self.at_rule_head() => Name::Word(text.to_owned()),
            Kind::Character(character) => Name::Character(character),
            Kind::Text => Name::Text(text.to_owned()),
            _ => return None,
        };
        Some(Mention { name, place: self.advance() })
    }
}
