//! The tokens that a scanner's actions return, with their values.

use ryacc::c::tree::Expression as E;

use super::value::Level;
use super::{Body, Lines, Site, has_effects};
use crate::facts::Fact;
use crate::left::{Cause, Result};
use crate::rust;
use crate::types::{INT, Type};

/// Stands in [`Body::set`] once a macro that is left may have set `yylval`.
pub const MACRO_VALUE: &str = "!";
/// Stands in [`Body::set`] once code that is left may have set `yylval`.
pub const UNKNOWN_VALUE: &str = "?";
/// What the scanner yields for the token 0, after which it can go on.
const END: &str = "Token::Char('\\0')";

impl Body<'_> {
    /// The symbol that `expression` names for certain, and the value that a constructor gives it.
    pub(super) fn symbol_of<'e>(&self, expression: &'e E) -> Option<(usize, Option<&'e E>)> {
        let symbols = &self.program.project.grammar.as_ref()?.outline.symbols;
        let named = |name: &E| {
            name.name()
                .filter(|name| !self.is_declared(name))
                .and_then(|name| self.program.symbols.token(name))
        };
        match expression {
            E::Call(callee, arguments) => Some((named(callee)?, arguments.first())),
            E::Character(byte) => Some((
                symbols.iter().position(|it| {
                    it.character.as_ref().is_some_and(|it| it.0 == char::from(*byte))
                })?,
                None,
            )),
            E::Cast(_, inner) => self.symbol_of(inner),
            _ => named(expression)
                .or(self.program.constant(expression).filter(|number| *number <= 0).map(|_| 0))
                .map(|it| (it, None)),
        }
    }

    /// `return expression;` in an action of the scanner. `value` is what was to go into `yylval`.
    pub(super) fn yield_token(&mut self, expression: &E, value: Option<String>) -> Result<Lines> {
        let is_end = matches!(self.site, Site::Scanner { is_end: true });
        let has_grammar = self.program.project.grammar.is_some();
        let token = match (expression, self.symbol_of(expression)) {
            (E::Conditional(test, yes, no), _) if has_grammar => {
                let head = format!("if {}", self.condition(test)?.at(Level::Or));
                return self.nested(|body| {
                    Ok([
                        rust::braced(&head, body.yield_token(yes, None)?),
                        body.yield_token(no, None)?,
                    ]
                    .concat())
                });
            }
            (E::Assign(_, target, last), _)
                if has_grammar && !has_effects(last) && self.yylval_key(target).is_some() =>
            {
                return Ok([
                    self.effect(expression)?,
                    self.nested(|body| body.yield_token(last, None))?,
                ]
                .concat());
            }
            (_, Some((0, _))) | (E::Integer(0, _), _) if is_end => {
                return Ok(vec!["yyterminate();".to_owned()]);
            }
            (_, Some((symbol, given))) => self.token(symbol, given, value)?,
            (E::Name(name), _)
                if !has_grammar
                    && !self.is_declared(name)
                    && !name.contains(char::is_lowercase)
                    && self.value(expression).is_err() =>
            {
                self.facts.learn(Fact::Token(name.clone()));
                rust::name(name)
            }
            _ if !has_grammar => self.value_as(expression, &INT)?.at(Level::Or),
            (E::Character(byte), _) => format!("Token::Char({:?})", char::from(*byte)),
            _ => self.computed_token(expression)?,
        };
        Ok(vec![format!("return {token};")])
    }

    fn computed_token(&mut self, expression: &E) -> Result<String> {
        let number = match expression {
            E::Cast(ty, inner) if self.program.type_of(ty) == Ok(INT) => self.value(inner)?,
            _ => self.value(expression)?,
        };
        let symbols = self
            .program
            .project
            .grammar
            .iter()
            .flat_map(|it| it.outline.symbols.iter().enumerate());
        let has_valued = { symbols }.any(|(index, it)| {
            it.character.is_some()
                && super::action::variant(self.program, self.facts, index).1.is_some()
        });
        if number.ty == Type::Char {
            self.facts.learn(Fact::Characters);
        }
        if number.code == "c::at(yytext, 0)"
            && !has_valued
            && !matches!(self.site, Site::Scanner { is_end: true })
        {
            return Ok("Token::Char(yy.char())".to_owned());
        }
        if number.ty.is_byte() && !has_valued {
            return Ok(format!("Token::Char({}.into())", number.suffixed().receiver()));
        }
        self.facts.learn(Fact::Numbers);
        Ok(format!("token({}, {})", self.convert(number, &INT)?.code, self.globals()))
    }

    /// `given` is the first argument of a constructor.
    fn token(&mut self, symbol: usize, given: Option<&E>, value: Option<String>) -> Result<String> {
        let (variant, ty) = super::action::variant(self.program, self.facts, symbol);
        let (facts, own) = (self.facts, &self.program.symbols.list[symbol]);
        let key = self.program.symbols.yylval(own.tag.as_deref().unwrap_or_default());
        let is_set = |other: &String| other.starts_with("yylval");
        let value = match (ty, given, value) {
            (None, ..) if symbol == 0 => return Ok(END.to_owned()),
            (None, ..) => return Ok(variant),
            (Some(_), _, Some(value)) => value,
            (Some(ty), Some(given), _) => match ty.and_then(|ty| self.code_as(given, &ty)) {
                Err(problem) if self.program.steering.call(&self.code.tokens).is_none() => {
                    let place = self.code.tokens.last().map_or(0, |last| last.place.start);
                    self.lefts.push(super::action::left(self.program, self.file, place, problem));
                    format!(
                        "/* TODO(port): the value, in {} */ Default::default()",
                        rust::string(self.original(0..self.code.tokens.len()).as_bytes())
                            .replace('/', "\\u{2f}")
                    )
                }
                code => code?,
            },
            (Some(Err(_)), ..) if self.set.contains(MACRO_VALUE) => {
                let name = format!("yylval_{}", rust::name(own.tag.as_deref().unwrap_or_default()));
                facts.learn(Fact::Placeholder(name.clone()));
                format!("yy.{name}.clone()")
            }
            (Some(Ok(_)), ..) if self.set.contains(&key) => self.yylval(&key, false)?.copied(),
            (Some(Ok(_)), ..) if own.is_read && !self.set.contains(UNKNOWN_VALUE) => {
                match self.set.iter().any(is_set) && !facts.hold(Fact::Numbers) {
                    true => {
                        return Err(Cause::Memory.because(
                            "the token's value is set through another member of the union",
                        ));
                    }
                    false => self.yylval(&key, false)?.copied(),
                }
            }
            (Some(ty), ..) => ty.map_or("Unported".to_owned(), |ty| ty.zero()),
        };
        Ok(format!("{variant}({value})"))
    }

    /// `yylval.member = value; return TOKEN;` in one, if the member is the token's and nothing reads it later.
    pub(super) fn valued_token(&mut self, assignment: &E, token: &E) -> Result<Option<Lines>> {
        let (E::Assign("", target, value), Some((symbol, None))) =
            (assignment, self.symbol_of(token))
        else {
            return Ok(None);
        };
        let Some(Ok(key)) = self.yylval_key(target).filter(|_| self.in_scanner()) else {
            return Ok(None);
        };
        let symbols = &self.program.symbols;
        let is_kept =
            self.program.global(&key).is_none_or(|index| self.facts.hold(Fact::Outlives(index)));
        match super::action::variant(self.program, self.facts, symbol).1 {
            Some(Ok(ty))
                if !is_kept
                    && symbols.list[symbol]
                        .tag
                        .as_ref()
                        .is_some_and(|tag| symbols.yylval(tag) == key) =>
            {
                let Ok(value) = self.code_as(value, &ty) else { return Ok(None) };
                self.yield_token(token, Some(value)).map(Some)
            }
            _ => Ok(None),
        }
    }
}
