//! The reader's position among the tokens, and the pieces that declarations and rules share.

use std::collections::HashMap;

use ryacc_support::{Diagnostic, Diagnostics, Source};

use super::lexer::{Kind, Token};
use super::{Mention, Name, Place, Spec, Term};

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
}

impl<'a> Reader<'a> {
    pub fn new(
        source: &'a Source,
        tokens: Vec<Token>,
        ignores_code: bool,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Reader {
            source,
            tokens,
            at: 0,
            ignores_code,
            diagnostics,
            spec: Spec::default(),
            precedence_levels: 0,
            given: HashMap::new(),
        }
    }

    fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> Kind {
        self.token(0).kind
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

    /// Reads the arguments and operators that follow `symbol`.
    pub fn term(&mut self, symbol: Mention, depth: usize) -> Result<(Term, usize), Stop> {
        let start = symbol.place.start;
        let (mut arguments, mut height) = (Vec::new(), 0);
        self.check_depth(depth, symbol.place.clone())?;
        if matches!(symbol.name, Name::Word(_)) && self.take(Kind::Punct('(')).is_some() {
            loop {
                let Some(symbol) = self.take_symbol() else {
                    return Err(self.expected(
                        "a symbol",
                        "arguments are symbols, as in `separated(expr, ',')`",
                    ));
                };
                let (argument, below) = self.term(symbol, depth + 1)?;
                arguments.push(argument);
                height = height.max(below + 1);
                if self.take(Kind::Punct(')')).is_some() {
                    break;
                }
                if self.take(Kind::Punct(',')).is_none() {
                    return Err(self.expected(
                        "`,` or `)`",
                        "the character itself is `'('`; for a sequence, write a rule of its own",
                    ));
                }
            }
        }
        let mut term = Term { symbol, arguments, place: start..self.last_end() };
        while let Kind::Punct(operator @ ('?' | '*' | '+')) = self.kind() {
            let symbol = Mention { name: Name::Word(operator.to_string()), place: self.advance() };
            term = Term { symbol, arguments: vec![term], place: start..self.last_end() };
            height += 1;
            self.check_depth(depth + height, term.symbol.place.clone())?;
        }
        Ok((term, height))
    }

    fn check_depth(&mut self, depth: usize, place: Place) -> Result<(), Stop> {
        self.source
            .check_depth(depth, "this", place)
            .map_err(|error| self.fail(error.help("or give the inner part a rule of its own")))
    }
}
