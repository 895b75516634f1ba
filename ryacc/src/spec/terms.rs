//! Reads what can stand for one symbol in a rule: a name, a use of a rule with parameters or a group,
//! each perhaps with `?`, `*` and `+` after it.

use super::cursor::{Reader, Stop};
use super::lexer::Kind;
use super::{Mention, Name, Place, Term};

/// A term, and how deep the terms inside it nest.
type Nested = (Term, usize);

impl Reader<'_> {
    /// Takes a term, if one comes next.
    pub fn take_term(&mut self) -> Result<Option<Term>, Stop> {
        Ok(self.nested_term(0)?.map(|(term, _)| term))
    }

    fn nested_term(&mut self, depth: usize) -> Result<Option<Nested>, Stop> {
        self.check_depth(depth, self.place())?;
        let (mut term, mut height) = match self.take_symbol() {
            Some(symbol) => self.application(symbol, depth)?,
            None if self.kind() == Kind::Punct('(') => self.group(depth)?,
            None => return Ok(None),
        };
        while let Kind::Punct(operator @ ('?' | '*' | '+')) = self.kind() {
            let symbol = Mention { name: Name::Word(operator.to_string()), place: self.advance() };
            let place = term.place.start..self.last_end();
            term = Term { symbol, arguments: vec![term], alternatives: Vec::new(), place };
            height += 1;
            self.check_depth(depth + height, term.symbol.place.clone())?;
        }
        Ok(Some((term, height)))
    }

    /// Whether a `(` that comes next holds the arguments of `symbol`, and is no group. `lits(x)` counts
    /// as a use, so that a misspelt name is reported as one.
    fn has_arguments(&self, symbol: &Mention) -> bool {
        let Name::Word(name) = &symbol.name else { return false };
        let looks_like_use = self.place().start == symbol.place.end
            && matches!(self.kind_after(2), Kind::Punct(',' | ')'));
        self.kind() == Kind::Punct('(')
            && (self.templates.contains(name.as_str()) || looks_like_use)
    }

    /// Reads the arguments that follow `symbol`, if it has any.
    fn application(&mut self, symbol: Mention, depth: usize) -> Result<Nested, Stop> {
        let (mut arguments, mut height) = (Vec::new(), 0);
        let mut separator = self.has_arguments(&symbol).then(|| self.advance());
        while separator.is_some() {
            let (argument, below) = self.nested_term(depth + 1)?.ok_or_else(|| {
                self.expected("a symbol", "arguments are symbols, as in `separated(expr, ',')`")
            })?;
            arguments.push(argument);
            height = height.max(below + 1);
            separator = self.take(Kind::Punct(','));
        }
        if !arguments.is_empty() && self.take(Kind::Punct(')')).is_none() {
            let help = "a sequence goes in parentheses of its own, as in `name((a b))`";
            return Err(self.expected("`,` or `)`", help));
        }
        let place = symbol.place.start..self.last_end();
        Ok((Term { symbol, arguments, alternatives: Vec::new(), place }, height))
    }

    /// Reads `(a b | c)`.
    fn group(&mut self, depth: usize) -> Result<Nested, Stop> {
        let symbol = Mention { name: Name::Word("(".to_owned()), place: self.advance() };
        let (mut alternatives, mut height) = (Vec::new(), 0);
        loop {
            let mut terms = Vec::new();
            while let Some((term, below)) = self.nested_term(depth + 1)? {
                terms.push(term);
                height = height.max(below + 1);
            }
            if terms.is_empty() && self.directive_name() == "%empty" {
                self.advance();
            } else if terms.is_empty() && alternatives.is_empty() && self.kind() == Kind::Punct(')')
            {
                return Err(
                    self.expected("a symbol", "as tokens, parentheses are written '(' and ')'")
                );
            }
            alternatives.push(terms);
            if self.take(Kind::Punct('|')).is_none() {
                break;
            }
        }
        if self.take(Kind::Punct(')')).is_none() {
            let help = match self.kind() {
                Kind::Code | Kind::Label | Kind::Directive | Kind::Tag => {
                    "a group holds only symbols; for more, write a rule and declare it `%inline`"
                }
                _ => "close the group; as a token, a parenthesis is written '('",
            };
            return Err(self.expected("a symbol, `|` or `)`", help));
        }
        let place = symbol.place.start..self.last_end();
        Ok((Term { symbol, arguments: Vec::new(), alternatives, place }, height))
    }

    fn check_depth(&mut self, depth: usize, place: Place) -> Result<(), Stop> {
        self.source
            .check_depth(depth, "this", place)
            .map_err(|error| self.fail(error.help("or give the inner part a rule of its own")))
    }
}
