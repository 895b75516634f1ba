//! The parser's generic parameters: those of `%generics`, and one for each `impl Trait` in a `%param`.

use proc_macro2::TokenStream;
use ryacc_support::code::{self, Kind, Language, Token};
use ryacc_support::{Diagnostic, Diagnostics, Source};

use super::types::one_line;
use crate::spec::Place;

#[derive(Default)]
pub struct Generics {
    pub parameters: Vec<Parameter>,
    /// With those written after a parameter.
    pub bounds: Vec<Bound>,
}

pub struct Parameter {
    /// With its `'`, for a lifetime.
    pub name: String,
    /// The type of a constant.
    pub constant: Option<String>,
}

/// `subject: traits`.
pub struct Bound {
    pub subject: String,
    pub traits: String,
    /// Where the spec has it.
    pub offset: usize,
}

/// The words and lifetimes of some code, each with the text after it.
pub fn words(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let tokens = code::tokens(text, 0, Language::Rust);
    let names = tokens.filter(|token| matches!(token.kind, Kind::Word | Kind::Lifetime));
    names.map(|Token { range, .. }| (&text[range.clone()], text[range.end..].trim_start()))
}

/// The first of the `marks` outside all brackets, or else the first bracket that closes none.
fn find_outside(text: &str, marks: &[char]) -> Option<usize> {
    let mut depth = 0_usize;
    code::tokens(text, 0, Language::Rust).find_map(|token| {
        let (before, after) = (&text[..token.range.start], &text[token.range.end..]);
        match token.kind {
            Kind::Punct('>') if before.ends_with('-') => {}
            Kind::Punct(':') if before.ends_with(':') || after.starts_with(':') => {}
            Kind::Punct('<' | '(' | '[' | '{') => depth += 1,
            Kind::Punct('>' | ')' | ']' | '}') if depth > 0 => depth -= 1,
            Kind::Punct('>' | ')' | ']' | '}') => return Some(token.range.start),
            Kind::Punct(mark) if depth == 0 && marks.contains(&mark) => {
                return Some(token.range.start);
            }
            _ => {}
        }
        None
    })
}

impl Generics {
    pub fn read(source: &Source, places: &[Place], diagnostics: &mut Diagnostics) -> Generics {
        let mut generics = Generics::default();
        for place in places {
            let [parameters, predicates] =
                diagnostics.report(code::check_generics(source, place.clone())).unwrap_or_default();
            for place in parameters {
                diagnostics.report(generics.add_parameter(&one_line(source, place.clone()), place));
            }
            for place in predicates {
                generics.add_bound(&one_line(source, place.clone()), place.start);
            }
        }
        generics
    }

    fn add_parameter(&mut self, text: &str, place: Place) -> Result<(), Diagnostic> {
        let (name, rest) = text.split_at(find_outside(text, &[':']).unwrap_or(text.len()));
        let constant = name.strip_prefix("const ").map(|name| (name, rest[1..].trim().to_owned()));
        let name = constant.as_ref().map_or(name, |(name, _)| name).trim();
        if find_outside(text, &['=', '#']).is_some() {
            let message = "a parser's generic parameter takes no default and no attribute";
            return Err(Diagnostic::error(message, place).help("remove it"));
        } else if self.has(name) || matches!(name, "'static" | "'_" | "Token" | "Parser") {
            let message = format!("the name `{name}` is taken");
            return Err(Diagnostic::error(message, place).help("rename this parameter"));
        } else if constant.is_none() {
            self.add_bound(text, place.start);
        }
        self.parameters
            .push(Parameter { name: name.to_owned(), constant: constant.map(|(_, ty)| ty) });
        Ok(())
    }

    fn add_bound(&mut self, text: &str, offset: usize) {
        let Some(colon) = find_outside(text, &[':']) else { return };
        let (subject, traits) =
            (text[..colon].trim().to_owned(), text[colon + 1..].trim().to_owned());
        self.bounds.extend((!traits.is_empty()).then_some(Bound { subject, traits, offset }));
    }

    pub fn has(&self, name: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter.name == name)
    }

    /// Whether a type's text has one of the parameters.
    pub fn occur_in(&self, text: &str) -> bool {
        !self.parameters.is_empty() && words(text).any(|(word, _)| self.has(word))
    }

    /// `ty`, from `offset` in the spec, with a new parameter in place of each `impl Trait`.
    pub fn name_impls(&mut self, ty: TokenStream, offset: usize) -> TokenStream {
        let mut text = ty.to_string();
        while let Some((_, after)) = words(&text).filter(|(word, _)| *word == "impl").last() {
            let start = text[..text.len() - after.len()].trim_end().len() - "impl".len();
            let (traits, rest) =
                after.split_at(find_outside(after, &[',', ';']).unwrap_or(after.len()));
            let name = format!("__Impl{}", self.parameters.len());
            self.bounds.push(Bound { subject: name.clone(), traits: traits.to_owned(), offset });
            // In `&mut (impl A + B)`, the parentheses are of no more use.
            let bare = text[..start].trim_end().strip_suffix('(').zip(rest.strip_prefix(')'));
            let (before, rest) =
                bare.filter(|_| traits.contains('+')).unwrap_or((&text[..start], rest));
            text = [before, " ", &name, rest].concat();
            self.parameters.push(Parameter { name, constant: None });
        }
        text.parse().unwrap_or(ty)
    }
}
