//! Finds `$1`, `@$` and their kin in an action. They are no Rust, so this goes by its tokens.

use ryacc_support::code::{self, Language, Token};
use ryacc_support::{Diagnostic, Listed, Source, text};

use super::Scope;
use crate::grammar::Grammar;
use crate::spec::{Place, tag_end};

/// How far before its rule an action may reach.
const DEEPEST_REACH: isize = 1000;

pub struct Reference {
    pub kind: Kind,
    pub target: Target,
    pub place: Place,
    /// From `$<tag>1`.
    pub tag: Option<Place>,
    /// From `$left`.
    pub label: Option<String>,
    /// Its index among the names of the action's body, once that is analysed.
    pub name: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Value,
    Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// `$$`.
    Result,
    /// From 1 in the rule; 0 and below come before it.
    Symbol(isize),
}

/// A reference before its name is looked up.
pub struct Written {
    pub kind: Kind,
    pub place: Place,
    pub tag: Option<Place>,
    /// `$`, a number or a label. It is empty for a `$` that refers to nothing.
    pub name: Place,
}

/// Each reference in the action at `place`, with its extent. `scope` is absent for `%initial-action`.
pub fn find(
    source: &Source,
    grammar: &Grammar,
    place: &Place,
    scope: Option<Scope>,
) -> Vec<(Place, Result<Reference, Diagnostic>)> {
    let lookup = Lookup { text: source.text(), grammar, scope };
    let resolve = |one: Written| (one.place.clone(), lookup.reference(one));
    written(source, place, Language::Rust).into_iter().map(resolve).listed()
}

/// The same as they are written.
pub fn written(source: &Source, place: &Place, language: Language) -> Vec<Written> {
    let text = &source.text()[..place.end];
    let tokens: Vec<Token> =
        code::tokens(text, place.start, language).filter(Token::is_code).listed();
    let finder = Finder { text, tokens: &tokens };
    let (mut found, mut at, mut macro_end) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        let mut end = tokens[at].range.end;
        if finder.spelling(at) == "macro_rules" && at >= macro_end {
            macro_end = finder.closer(at + 3).unwrap_or(at);
        }
        // In a macro's definition, a `$` before a name or a bracket is Rust's.
        let is_rusts = at < macro_end
            && finder.spelling(at) == "$"
            && !text[end..].starts_with(|next: char| next == '$' || next.is_ascii_digit());
        if let Some(reference) = finder.reference(at).filter(|_| !is_rusts) {
            end = reference.place.end;
            found.push(reference);
        }
        at += tokens[at..].iter().take_while(|token| token.range.start < end).count();
    }
    found
}

struct Finder<'a> {
    text: &'a str,
    tokens: &'a [Token],
}

impl Finder<'_> {
    fn spelling(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("", |token| &self.text[token.range.clone()])
    }

    /// The token that closes the bracket at `open`.
    fn closer(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        (open..self.tokens.len()).find(|&at| {
            depth += match self.tokens[at].kind {
                code::Kind::Punct('(' | '[' | '{') => 1,
                code::Kind::Punct(')' | ']' | '}') => -1,
                _ => 0,
            };
            depth <= 0
        })
    }

    /// The reference that starts at this token, if one does.
    fn reference(&self, at: usize) -> Option<Written> {
        let start = self.tokens[at].range.start;
        let kind = match self.tokens[at].kind {
            code::Kind::Punct('$') => Kind::Value,
            code::Kind::Punct('@') if !self.follows_a_name(at) => Kind::Span,
            _ => return None,
        };
        let tag_end =
            self.text[start + 1..].starts_with('<').then(|| tag_end(self.text, start + 1));
        let tag = tag_end.flatten().map(|end| start + 2..end - 1);
        let from = tag.as_ref().map_or(start + 1, |tag| tag.end + 1);
        let rest = &self.text[from..];
        let word_length = |text: &str| {
            text.find(|character: char| !character.is_alphanumeric() && character != '_')
                .unwrap_or(text.len())
        };
        let (name, length) = match rest.as_bytes() {
            [b'$', ..] => ("$", 1),
            [b'[', ..] => {
                rest.find(']').map_or(("", 0), |close| (rest[1..close].trim(), close + 1))
            }
            [b'-', b'0'..=b'9', ..] => {
                (&rest[..=word_length(&rest[1..])], 1 + word_length(&rest[1..]))
            }
            _ => (&rest[..word_length(rest)], word_length(rest)),
        };
        if name.is_empty() {
            let (place, name) = (start..start + 1, start..start);
            return (kind == Kind::Value).then_some(Written { kind, place, tag: None, name });
        }
        let first = from + rest.find(name)?;
        Some(Written { kind, place: start..from + length, tag, name: first..first + name.len() })
    }

    /// In `n @ 1..=9`, the `@` is Rust's.
    fn follows_a_name(&self, at: usize) -> bool {
        const BEFORE_A_VALUE: [&str; 9] =
            ["return", "break", "in", "if", "while", "match", "mut", "const", "else"];
        at > 0
            && self.tokens[at - 1].kind == code::Kind::Word
            && !BEFORE_A_VALUE.contains(&self.spelling(at - 1))
    }
}

struct Lookup<'a> {
    text: &'a str,
    grammar: &'a Grammar,
    scope: Option<Scope>,
}

impl Lookup<'_> {
    fn reference(
        &self,
        Written { kind, place, tag, name }: Written,
    ) -> Result<Reference, Diagnostic> {
        let name = &self.text[name];
        if name.is_empty() {
            let error = Diagnostic::error("this `$` refers to nothing", place);
            return Err(error.help("write `$$`, `$1` or `$name`"));
        }
        let label = name
            .starts_with(|first: char| first.is_alphabetic() || first == '_')
            .then(|| name.to_owned());
        Ok(Reference { kind, target: self.target(name, &place)?, place, tag, label, name: None })
    }

    fn target(&self, name: &str, place: &Place) -> Result<Target, Diagnostic> {
        let written = &self.text[place.clone()];
        let error = |message: String| Diagnostic::error(message, place.clone());
        let scope = match self.scope {
            Some(scope) => scope,
            None if written == "@$" => return Ok(Target::Result),
            None => {
                return Err(error(format!("`%initial-action` has no `{written}`"))
                    .help("it can use the parameters and `@$`"));
            }
        };
        if name == "$" {
            return Ok(Target::Result);
        }
        if name.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
            return match name.parse::<isize>() {
                Ok(position) if (-DEEPEST_REACH..=scope.position as isize).contains(&position) => {
                    Ok(Target::Symbol(position))
                }
                _ => Err(error(format!("`{written}` is out of range")).help(format!(
                    "{} before this action",
                    match scope.position {
                        1 => "1 symbol comes".to_owned(),
                        count => format!("{count} symbols come"),
                    }
                ))),
            };
        }
        let occurrences = &self.grammar.rule(scope.rule).occurrences;
        // A mid-rule action sees neither the rule's result nor what follows, and its own label means `$$`.
        let visible = if scope.is_mid_rule { 1..scope.position + 2 } else { 0..occurrences.len() };
        let matches: Vec<usize> = visible
            .clone()
            .filter(|&index| occurrences[index].name.as_deref() == Some(name))
            .listed();
        match matches[..] {
            [index] if index == 0 || index > scope.position => Ok(Target::Result),
            [index] => Ok(Target::Symbol(index as isize)),
            [] => {
                let known = occurrences[visible].iter().filter_map(|one| one.name.as_deref());
                let nearest =
                    text::nearest(name, known).map(|near| written.replacen(name, near, 1));
                let advice = format!("name one by writing `[{name}]` after it");
                let error = error(format!("no symbol before this action is named `{name}`"));
                Err(error.suggest(written, nearest, &advice))
            }
            _ => {
                let error = matches
                    .iter()
                    .fold(error(format!("`{written}` is ambiguous")), |error, &index| {
                        error.also(occurrences[index].place.clone(), "")
                    });
                Err(error.help(format!(
                    "give each its own name, as in `{name}[left]`, and write `$left`"
                )))
            }
        }
    }
}
