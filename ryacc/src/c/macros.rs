//! The preprocessor: text in, tokens out, with conditions decided and macros expanded.

use std::collections::HashMap;

use super::tree::Expression;
use super::{Kind, Token, TypeNames, scan, words};
use crate::spec::Place;

/// How many tokens the macros of one piece of code may make, and how deep they may nest.
const MOST_TOKENS: usize = 100_000;
const MOST_DEPTH: usize = 100;

/// A piece of C after preprocessing.
#[derive(Clone, Debug, Default)]
pub struct Code {
    pub tokens: Vec<Token>,
    /// What lies between the tokens, in order.
    pub notes: Vec<(Place, Note)>,
}

#[derive(Clone, Debug)]
pub enum Note {
    Comment,
    /// A `#define` of one literal. Its name is not expanded.
    Constant(String, Expression),
    /// Any other `#define`.
    Macro(String),
    /// Any other directive.
    Directive,
    /// Lines that a condition has switched off, and the unknown name on which that depends, if any.
    Disabled(Option<String>),
}

#[derive(Clone)]
struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<Token>,
    keeps_name: bool,
}

/// An `#if` that has not ended.
struct Condition {
    is_on: bool,
    /// Whether no later branch can be on.
    is_decided: bool,
    unknown: Option<String>,
}

/// The macros so far. Headers that it has not been given define nothing.
#[derive(Clone, Default)]
pub struct Preprocessor {
    macros: HashMap<String, Macro>,
}

impl Preprocessor {
    pub fn defines(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    /// Reads `place` of `text`.
    pub fn read(&mut self, text: &str, place: Place) -> Code {
        let (mut code, mut pending, mut budget) = (Code::default(), Vec::new(), MOST_TOKENS);
        let mut conditions: Vec<Condition> = Vec::new();
        for line in scan(text, place).split(|token| token.kind == Kind::Newline) {
            let (comments, words): (Vec<Token>, Vec<Token>) =
                line.iter().cloned().partition(|token| token.kind == Kind::Comment);
            let (Some(first), Some(last)) = (line.first(), line.last()) else { continue };
            let (whole, off) =
                (first.place.start..last.place.end, conditions.last().filter(|it| !it.is_on));
            let is_directive = words.first().is_some_and(|first| first.text == "#");
            let name = words.get(1).filter(|_| is_directive).map_or("", |name| &name.text);
            if words::is_one_of(name, "if ifdef ifndef elif else endif") {
                self.decide(name, &words[2..], &mut conditions);
                code.notes.push((whole, Note::Directive));
            } else if let Some(off) = off {
                let unknown = off.unknown.clone().filter(|_| !is_directive && !words.is_empty());
                match code.notes.last_mut() {
                    Some((lines, Note::Disabled(why))) => {
                        lines.end = whole.end;
                        *why = why.take().or(unknown);
                    }
                    _ => code.notes.push((whole, Note::Disabled(unknown))),
                }
            } else if is_directive {
                code.tokens.extend(self.expand_all(std::mem::take(&mut pending), &mut budget));
                let end = words.last().map_or(whole.end, |last| last.place.end);
                code.notes.push((
                    whole.start..end,
                    self.obey(text, name, words.get(2..).unwrap_or_default()),
                ));
                let after = comments.into_iter().filter(|comment| comment.place.start >= end);
                code.notes.extend(after.map(|comment| (comment.place, Note::Comment)));
            } else {
                code.notes
                    .extend(comments.into_iter().map(|comment| (comment.place, Note::Comment)));
                pending.extend(words);
            }
        }
        code.tokens.extend(self.expand_all(pending, &mut budget));
        code
    }

    fn decide(&self, directive: &str, rest: &[Token], conditions: &mut Vec<Condition>) {
        if directive.starts_with("if") {
            let outer = conditions.last().filter(|outer| !outer.is_on);
            let unknown = outer.and_then(|outer| outer.unknown.clone());
            conditions.push(Condition { is_on: false, is_decided: outer.is_some(), unknown });
        } else if directive == "endif" {
            return drop(conditions.pop());
        }
        let Some(condition) = conditions.last_mut() else { return };
        if condition.is_decided {
            return condition.is_on = false;
        }
        let is_defined = rest.first().is_some_and(|name| self.defines(&name.text));
        let is_unknown =
            |it: &&Token| it.kind == Kind::Name && it.text != "defined" && !self.defines(&it.text);
        condition.unknown =
            rest.iter().find(is_unknown).map(|name| name.text.clone()).or(condition.unknown.take());
        condition.is_on = match directive {
            "ifdef" => is_defined,
            "ifndef" => !is_defined,
            "else" => true,
            _ => self.value(rest).is_some_and(|value| value != 0),
        };
        condition.is_decided = condition.is_on;
    }

    fn value(&self, tokens: &[Token]) -> Option<i64> {
        let (mut plain, mut is_asked) = (Vec::new(), false);
        for token in tokens {
            if token.text == "defined" {
                is_asked = true;
            } else if token.kind == Kind::Name && std::mem::take(&mut is_asked) {
                let text = u8::from(self.defines(&token.text)).to_string();
                plain.push(Token { kind: Kind::Literal, text, ..token.clone() });
            } else {
                plain.push(token.clone());
            }
        }
        let mut tokens = self.expand_all(plain, &mut { MOST_TOKENS });
        let body =
            |token: Token| self.macros.get(&token.text).map_or(vec![token], |it| it.body.clone());
        tokens = tokens.into_iter().flat_map(body).collect();
        words::constant(&TypeNames::default().expression(&tokens)?, &mut |other| {
            other.name().map(|_| 0)
        })
    }

    fn obey(&mut self, text: &str, directive: &str, rest: &[Token]) -> Note {
        let [name, rest @ ..] = rest else { return Note::Directive };
        if directive == "undef" {
            // It stays known, so that a new value does not take the place of the old constant.
            let body = vec![name.clone()];
            self.macros
                .entry(name.text.clone())
                .and_modify(|it| *it = Macro { parameters: None, body, keeps_name: true });
        }
        if directive != "define" || name.kind != Kind::Name {
            return Note::Directive;
        }
        let close = rest.iter().position(|token| token.text == ")");
        let close = close.filter(|_| text[name.place.end..].starts_with('('));
        let names = |close: usize| {
            rest[1..close].iter().filter(|it| it.text != ",").map(|it| it.text.clone()).collect()
        };
        let (parameters, body) =
            (close.map(names), rest[close.map_or(0, |close| close + 1)..].to_vec());
        let literal = TypeNames::default().expression(&body).filter(|value| {
            let value = if let Expression::Unary("-", operand) = value { operand } else { value };
            close.is_none()
                && matches!(
                    value,
                    Expression::Integer(..) | Expression::Real(..) | Expression::Character(_)
                )
        });
        let spelling =
            |body: &[Token]| body.iter().map(|token| token.text.clone()).collect::<Vec<_>>();
        let earlier = self.macros.get(&name.text);
        if earlier
            .is_some_and(|earlier| earlier.keeps_name && spelling(&earlier.body) == spelling(&body))
        {
            return Note::Directive;
        }
        let literal = literal
            .filter(|_| earlier.is_none() && !name.text.to_ascii_lowercase().starts_with("yy"));
        self.macros
            .insert(name.text.clone(), Macro { parameters, body, keeps_name: literal.is_some() });
        match literal {
            Some(value) => Note::Constant(name.text.clone(), value),
            None => Note::Macro(name.text.clone()),
        }
    }

    /// Past the limits, all is left as it is, but unreadable.
    fn expand_all(&self, tokens: Vec<Token>, budget: &mut usize) -> Vec<Token> {
        *budget += tokens.len();
        self.expand(&tokens, &mut Vec::new(), 0, budget).unwrap_or_else(|| {
            let spoil = |token: Token| Token {
                kind: if self.defines(&token.text) { Kind::Other } else { token.kind },
                ..token
            };
            tokens.into_iter().map(spoil).collect()
        })
    }

    /// `open` are the macros whose expansion this is.
    fn expand<'a>(
        &'a self,
        mut rest: &[Token],
        open: &mut Vec<&'a str>,
        depth: usize,
        budget: &mut usize,
    ) -> Option<Vec<Token>> {
        *budget = budget.checked_sub(rest.len()).filter(|_| depth < MOST_DEPTH)?;
        let mut done = Vec::new();
        while let [token, after @ ..] = rest {
            rest = after;
            let found = self.macros.get_key_value(&token.text).filter(|(name, it)| {
                !it.keeps_name
                    && !open.contains(&name.as_str())
                    && (it.parameters.is_none()
                        || after.first().is_some_and(|next| next.text == "("))
            });
            let Some((name, definition)) = found else {
                done.push(token.clone());
                continue;
            };
            let (arguments, length) = if definition.parameters.is_some() {
                arguments(after, definition)?
            } else {
                (Vec::new(), 0)
            };
            let place = token.place.start
                ..after[..length].last().unwrap_or(token).place.end.max(token.place.end);
            rest = &after[length..];
            let body = self.substitute(definition, &arguments, open, depth + 1, budget)?;
            open.push(name);
            let body = self.expand(&body, open, depth + 1, budget)?;
            open.pop();
            done.extend(body.into_iter().map(|token| Token {
                place: place.clone(),
                is_expanded: true,
                ..token
            }));
        }
        Some(done)
    }

    fn substitute<'a>(
        &'a self,
        definition: &Macro,
        arguments: &[&[Token]],
        open: &mut Vec<&'a str>,
        depth: usize,
        budget: &mut usize,
    ) -> Option<Vec<Token>> {
        let (body, mut done) = (&definition.body, Vec::<Token>::new());
        let text_at = |at: usize| body.get(at).map_or("", |token| token.text.as_str());
        for (at, token) in body.iter().enumerate().filter(|(_, it)| !it.text.starts_with('#')) {
            let name = if token.text == "__VA_ARGS__" { "..." } else { &token.text };
            let index = definition.parameters.iter().flatten().position(|known| known == name);
            let before = text_at(at.wrapping_sub(1));
            let mut piece = match index
                .map(|index| arguments.get(index).copied().unwrap_or_default())
            {
                None => vec![token.clone()],
                Some(argument) if before == "#" => {
                    vec![Token { kind: Kind::Literal, text: quoted(argument), ..token.clone() }]
                }
                Some(argument) if before == "##" || text_at(at + 1) == "##" => argument.to_vec(),
                Some(argument) => self.expand(argument, open, depth, budget)?,
            };
            *budget =
                budget.checked_sub(piece.iter().map(|token| 1 + token.text.len() / 16).sum())?;
            match done.last_mut().filter(|_| before == "##") {
                Some(comma) if comma.text == "," && piece.is_empty() => drop(done.pop()),
                Some(left) if left.text != "," && !piece.is_empty() => {
                    left.text += &piece.remove(0).text;
                    left.kind = if let [one] = &scan(&left.text, 0..left.text.len())[..] {
                        one.kind
                    } else {
                        Kind::Other
                    };
                }
                _ => {}
            }
            done.extend(piece);
        }
        Some(done)
    }
}

/// The arguments in the parentheses that `tokens` start with, and how many tokens those are.
fn arguments<'a>(tokens: &'a [Token], definition: &Macro) -> Option<(Vec<&'a [Token]>, usize)> {
    let wanted = definition.parameters.as_ref().map_or(0, Vec::len);
    let (mut found, mut start, mut depth) = (Vec::new(), 1, 0);
    for (at, token) in tokens.iter().enumerate() {
        depth += i32::from(token.text == "(") - i32::from(token.text == ")");
        if depth == 0 || depth == 1 && token.text == "," && found.len() + 1 < wanted {
            found.push(&tokens[start..at]);
            start = at + 1;
        }
        if depth == 0 {
            return Some((found, at + 1));
        }
    }
    None
}

fn quoted(tokens: &[Token]) -> String {
    let (mut text, mut end) = (String::new(), None);
    for token in tokens {
        text += if end.replace(token.place.end).is_some_and(|end| end < token.place.start) {
            " "
        } else {
            ""
        };
        text += &token.text.replace('\\', "\\\\").replace('"', "\\\"");
    }
    format!("\"{text}\"")
}
