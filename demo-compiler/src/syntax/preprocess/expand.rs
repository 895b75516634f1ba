//! Macro expansion, as section 6.10.3 of the C standard describes it.
//!
//! A macro's replacement goes back onto the input, followed by a marker. Until the marker is
//! passed the macro is active, and its name is frozen wherever it turns up.

use std::collections::HashSet;

use super::macros::{Body, Macro};
use super::{Preprocessor, spelling};
use crate::problem::Problem;
use crate::syntax::ast::Name;
use crate::syntax::lexeme::{Lexeme, Piece};

/// Attributes that do not change what a program means.
const HINTS: &[&str] = &[
    "always_inline",
    "cdecl",
    "cold",
    "const",
    "deprecated",
    "fallthrough",
    "format",
    "hot",
    "malloc",
    "may_alias",
    "noclone",
    "noinline",
    "noipa",
    "nonnull",
    "noreturn",
    "nothrow",
    "pure",
    "stdcall",
    "unused",
    "used",
    "warn_unused_result",
];

enum Item {
    Piece(Piece),
    EndOf(Name),
}

struct Input<'a> {
    /// In reverse, so that the next item is the last.
    items: Vec<Item>,
    active: &'a mut HashSet<Name>,
}

impl Input<'_> {
    fn next(&mut self) -> Option<Piece> {
        self.next_if(|_| true)
    }

    fn next_if(&mut self, wanted: impl Fn(&Piece) -> bool) -> Option<Piece> {
        loop {
            match self.items.pop_if(|item| !matches!(item, Item::Piece(piece) if !wanted(piece)))? {
                Item::EndOf(name) => drop(self.active.remove(&name)),
                Item::Piece(piece) => {
                    return Some(Piece {
                        frozen: piece.frozen || self.active.contains(&piece.text),
                        ..piece
                    });
                }
            }
        }
    }

    /// The arguments of a call whose `(` has been read.
    fn arguments(
        &mut self,
        name: &Piece,
        expected: usize,
        variadic: bool,
    ) -> Result<Vec<Vec<Piece>>, Problem> {
        let (mut arguments, mut argument, mut depth) = (Vec::new(), Vec::new(), 0);
        loop {
            let piece = self.next().ok_or_else(|| {
                Problem::error(
                    name.span,
                    format!("this call of the macro `{}` is not closed", name.text),
                )
            })?;
            match &*piece.text {
                ")" if depth == 0 => break,
                "," if depth == 0 && !(variadic && arguments.len() + 1 == expected) => {
                    arguments.push(std::mem::take(&mut argument))
                }
                text => {
                    depth += i32::from(text == "(") - i32::from(text == ")");
                    argument.push(piece);
                }
            }
        }
        if expected > 0 || !argument.is_empty() || !arguments.is_empty() {
            arguments.push(argument);
        }
        if variadic && arguments.len() + 1 == expected {
            arguments.push(Vec::new());
        }
        if arguments.len() != expected {
            let message = format!(
                "the macro `{}` takes {expected} argument(s), but is given {}",
                name.text,
                arguments.len()
            );
            return Err(Problem::error(name.span, message));
        }
        Ok(arguments)
    }
}

/// One use of a macro.
struct Use<'a> {
    name: &'a Piece,
    definition: &'a Macro,
    arguments: Vec<Vec<Piece>>,
    /// Each argument with its own macros expanded, once that has been needed.
    expanded: Vec<Option<Vec<Piece>>>,
}

impl Preprocessor<'_> {
    /// In a condition, `defined` is an operator.
    pub(super) fn expand(
        &mut self,
        pieces: Vec<Piece>,
        in_condition: bool,
    ) -> Result<Vec<Piece>, Problem> {
        self.expand_within(pieces, &mut HashSet::new(), in_condition)
    }

    fn expand_within(
        &mut self,
        pieces: Vec<Piece>,
        active: &mut HashSet<Name>,
        in_condition: bool,
    ) -> Result<Vec<Piece>, Problem> {
        let mut output = Vec::new();
        let mut input =
            Input { items: pieces.into_iter().rev().map(Item::Piece).collect(), active };
        while let Some(name) = input.next() {
            if in_condition && name.is("defined") {
                output.extend(name.respelled(if self.is_defined(&name, &mut input)? {
                    "1"
                } else {
                    "0"
                }));
                continue;
            }
            let definition = if name.is_name() && !name.frozen {
                self.macros.get(&name.text).cloned()
            } else {
                None
            };
            let Some(definition) = definition.filter(|found| {
                found.parameters.is_none() || input.next_if(|next| next.is("(")).is_some()
            }) else {
                output.push(name);
                continue;
            };
            let arguments = match &definition.parameters {
                Some(parameters) => {
                    input.arguments(&name, parameters.len(), definition.variadic)?
                }
                None => Vec::new(),
            };
            self.spend(1 + arguments.iter().map(Vec::len).sum::<usize>(), name.span)?;
            let expanded = vec![None; arguments.len()];
            let mut replacement = self.replacement(
                Use { name: &name, definition: &definition, arguments, expanded },
                input.active,
            )?;
            match (replacement.first_mut(), input.items.last_mut()) {
                (Some(first), _) => first.spaced = name.spaced,
                (None, Some(Item::Piece(next))) => next.spaced |= name.spaced,
                (None, _) => {}
            }
            input.active.insert(name.text.clone());
            input.items.push(Item::EndOf(name.text));
            input.items.extend(replacement.into_iter().rev().map(Item::Piece));
        }
        Ok(output)
    }

    fn is_defined(&self, operator: &Piece, input: &mut Input) -> Result<bool, Problem> {
        let parenthesised = input.next_if(|next| next.is("(")).is_some();
        match input.next_if(Piece::is_name) {
            Some(name) if !parenthesised || input.next_if(|next| next.is(")")).is_some() => {
                Ok(self.macros.contains_key(&name.text))
            }
            _ => Err(Problem::error(operator.span, "`defined` needs the name of a macro")),
        }
    }

    fn replacement(
        &mut self,
        mut call: Use,
        active: &mut HashSet<Name>,
    ) -> Result<Vec<Piece>, Problem> {
        let start = call.name.span.start;
        let text = match &call.definition.body {
            Body::Tokens(body) => return self.substitute(body, &mut call, active),
            Body::Attribute => return refuse_meaningful(&call.arguments[0]).map(|()| Vec::new()),
            Body::Line => (self.files.line(start) as i64 + self.line_shift).to_string(),
            Body::File => quoted(self.files.at(start).source.name()),
            Body::Counter => {
                self.counter += 1;
                (self.counter - 1).to_string()
            }
        };
        Ok(call.name.respelled(&text).into_iter().collect())
    }

    fn substitute(
        &mut self,
        body: &[Piece],
        call: &mut Use,
        active: &mut HashSet<Name>,
    ) -> Result<Vec<Piece>, Problem> {
        let is_paste = |piece: &&Piece| matches!(piece.lexeme, Lexeme::Paste);
        let mut result: Vec<Piece> = Vec::new();
        // Whether `##` comes before the next operand, and whether it has a token on its left.
        let (mut pasting, mut left_is_empty) = (false, true);
        let mut pieces = body.iter().peekable();
        while let Some(piece) = pieces.next() {
            let parameter = call.definition.parameter(piece);
            let mut operand = match parameter {
                Some(index) if pasting || pieces.peek().is_some_and(is_paste) => {
                    call.arguments[index].clone()
                }
                Some(index) => self.expanded_argument(call, index, active)?,
                None if matches!(piece.lexeme, Lexeme::Hash)
                    && call.definition.parameters.is_some() =>
                {
                    vec![stringified(call, piece, pieces.next())?]
                }
                None => vec![Piece { span: call.name.span, ..piece.clone() }],
            };
            operand.iter_mut().take(1).for_each(|first| first.spaced = piece.spaced);
            self.spend(operand.len(), call.name.span)?;
            let is_rest = call.definition.variadic && parameter == Some(call.arguments.len() - 1);
            let is_empty = operand.is_empty();
            match result.last_mut().filter(|_| pasting && !left_is_empty) {
                // GNU's `, ## __VA_ARGS__` drops the comma if nothing follows it.
                Some(left) if is_rest && left.is(",") => drop(result.pop_if(|_| is_empty)),
                Some(left) if !is_empty => {
                    *left = pasted(left, &operand.remove(0))?;
                    self.spend(left.text.len() / 16, call.name.span)?;
                }
                _ => {}
            }
            result.extend(operand);
            left_is_empty = is_empty && (left_is_empty || !pasting);
            pasting = pieces.next_if(is_paste).is_some();
        }
        self.spend(result.iter().map(|piece| piece.text.len() / 16).sum(), call.name.span)?;
        Ok(result)
    }

    fn expanded_argument(
        &mut self,
        call: &mut Use,
        index: usize,
        active: &mut HashSet<Name>,
    ) -> Result<Vec<Piece>, Problem> {
        if call.expanded[index].is_none() {
            let argument = call.arguments[index].clone();
            call.expanded[index] = Some(
                self.nested(call.name.span, |this| this.expand_within(argument, active, false))?,
            );
        }
        Ok(call.expanded[index].clone().unwrap_or_default())
    }
}

fn pasted(left: &Piece, right: &Piece) -> Result<Piece, Problem> {
    let text = format!("{}{}", left.text, right.text);
    left.respelled(&text).ok_or_else(|| {
        Problem::error(left.span, format!("`##` makes `{text}`, which is not one token"))
    })
}

/// The string for `#parameter`.
fn stringified(call: &Use, hash: &Piece, parameter: Option<&Piece>) -> Result<Piece, Problem> {
    let index = parameter.and_then(|parameter| call.definition.parameter(parameter));
    let mut argument = call.arguments
        [index.ok_or_else(|| Problem::error(hash.span, "`#` must come before a parameter"))?]
    .clone();
    for piece in
        argument.iter_mut().filter(|piece| matches!(piece.lexeme, Lexeme::Text | Lexeme::Character))
    {
        piece.text = escaped(&piece.text).into();
    }
    let string = call.name.respelled(&format!("\"{}\"", spelling(&argument)));
    string
        .ok_or_else(|| Problem::error(call.name.span, "`#` makes no valid string of this argument"))
}

fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n")
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

fn refuse_meaningful(attributes: &[Piece]) -> Result<(), Problem> {
    let mut depth = 0;
    for piece in attributes {
        depth += i32::from(piece.is("(")) - i32::from(piece.is(")"));
        if depth == 1 && piece.is_name() && !HINTS.contains(&piece.text.trim_matches('_')) {
            return Err(Problem::unsupported(
                piece.span,
                &format!("the attribute `{}`", piece.text),
            ));
        }
    }
    Ok(())
}
