//! What `#define` makes.

use std::rc::Rc;

use crate::problem::Problem;
use crate::syntax::ast::Name;
use crate::syntax::lexeme::{Lexeme, Piece};

pub struct Macro {
    /// `None` if it takes no arguments, not even `()`.
    pub parameters: Option<Vec<Name>>,
    /// Whether the last parameter takes all remaining arguments.
    pub variadic: bool,
    pub body: Body,
}

pub enum Body {
    Tokens(Vec<Piece>),
    Line,
    File,
    Counter,
    /// GNU's `__attribute__`, which vanishes if it is only a hint.
    Attribute,
}

impl Macro {
    /// The macros that no `#define` could make.
    pub fn special() -> impl Iterator<Item = (Name, Rc<Macro>)> {
        let all = [
            ("__LINE__", Body::Line),
            ("__FILE__", Body::File),
            ("__COUNTER__", Body::Counter),
            ("__attribute__", Body::Attribute),
        ];
        all.into_iter().map(|(name, body)| {
            let parameters = matches!(body, Body::Attribute).then(|| vec!["list".into()]);
            (name.into(), Rc::new(Self { parameters, variadic: false, body }))
        })
    }

    /// The macro for `#define name rest`.
    pub fn define(name: &Piece, rest: &[Piece]) -> Result<Self, Problem> {
        let mut result = Self { parameters: None, variadic: false, body: Body::Line };
        let mut body = rest;
        if rest.first().is_some_and(|first| first.is("(") && !first.spaced) {
            let close = rest.iter().position(|piece| piece.is(")"));
            let close = close.ok_or_else(|| {
                Problem::error(rest[0].span, "this list of parameters is not closed")
            })?;
            result.take_parameters(name, &rest[1..close])?;
            body = &rest[close + 1..];
        }
        if let Some(end) = [body.first(), body.last()]
            .into_iter()
            .flatten()
            .find(|end| matches!(end.lexeme, Lexeme::Paste))
        {
            return Err(Problem::error(end.span, "`##` needs a token on each side"));
        }
        result.body = Body::Tokens(body.to_vec());
        Ok(result)
    }

    fn take_parameters(&mut self, name: &Piece, list: &[Piece]) -> Result<(), Problem> {
        let mut names = Vec::new();
        for parameter in list.split(|piece| piece.is(",")).filter(|_| !list.is_empty()) {
            names.push(match parameter {
                _ if self.variadic => {
                    return Err(Problem::error(
                        name.span,
                        "`...` must be this macro's last parameter",
                    ));
                }
                [only] if only.is("...") => "__VA_ARGS__".into(),
                [only] if only.is_name() => only.text.clone(),
                [first, dots] if first.is_name() && dots.is("...") => first.text.clone(),
                _ => {
                    return Err(Problem::error(
                        parameter.first().unwrap_or(name).span,
                        "a macro's parameter must be one name",
                    ));
                }
            });
            self.variadic = parameter.last().is_some_and(|last| last.is("..."));
        }
        self.parameters = Some(names);
        Ok(())
    }

    /// The position of the parameter that `piece` names.
    pub fn parameter(&self, piece: &Piece) -> Option<usize> {
        self.parameters.as_ref()?.iter().position(|name| *name == piece.text)
    }
}
