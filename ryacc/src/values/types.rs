//! Tags in, Rust types out. Each distinct type gets one number, and later one stack of values.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use ryacc_support::code::{self, Kind, Language, Lifetimes};
use ryacc_support::{Bound, Diagnostic, Diagnostics, Listed, Source, index_type};

use crate::grammar::longest_expansion;
use crate::spec::Place;
use crate::{Analysis, Limit};

index_type! {
    /// A type of value.
    pub struct TypeId;
}

#[derive(Clone)]
pub struct Type {
    /// On one line.
    pub text: String,
    pub tokens: TokenStream,
    /// Each with its `'`.
    pub lifetimes: Vec<String>,
    /// Where it is first written.
    pub place: Place,
}

impl Type {
    /// The type that is written at `place`.
    pub fn read(source: &Source, place: &Place) -> Result<Type, Diagnostic> {
        let tokens = code::check_type(source, place.clone())?;
        Ok(with_input_lifetime(one_line(source, place.clone()), tokens, place))
    }
}

pub struct Table<'a> {
    source: &'a Source,
    expansions: Bound,
    /// The fields of `%union`.
    fields: HashMap<String, String>,
    pub list: Vec<Type>,
    numbers: HashMap<String, TypeId>,
    /// The text of the type that each tag means, or `None` if it is invalid.
    tags: HashMap<Place, Option<String>>,
    pub has_failed: bool,
}

impl<'a> Table<'a> {
    pub fn new(source: &'a Source, analysis: &Analysis, diagnostics: &mut Diagnostics) -> Self {
        let mut table = Table {
            source,
            expansions: analysis.limits[Limit::Expansions],
            fields: HashMap::new(),
            list: Vec::new(),
            numbers: HashMap::new(),
            tags: HashMap::new(),
            has_failed: false,
        };
        for field in
            analysis.grammar.code.unions.iter().flat_map(|union| split_fields(source, union))
        {
            let binding = code::check_binding(source, field.clone()).and_then(|binding| {
                match binding.value {
                    Some(value) => {
                        Err(Diagnostic::error("a field of `%union` takes no value", value))
                    }
                    None => Ok(binding),
                }
            });
            let Some(binding) = diagnostics.report(binding) else {
                table.has_failed = true;
                continue;
            };
            let text = one_line(source, binding.name_range.end..field.end);
            if table
                .fields
                .insert(binding.name.clone(), text.trim_start_matches([':', ' ']).to_owned())
                .is_some()
            {
                diagnostics.push(Diagnostic::error(
                    format!("`%union` has two fields named `{}`", binding.name),
                    binding.name_range,
                ));
            }
        }
        table
    }

    /// The type that `tag` names. Each of `arguments` gives the type that a word in it stands for.
    pub fn of_tag(
        &mut self,
        tag: &Place,
        arguments: &[(&str, Option<TypeId>)],
        diagnostics: &mut Diagnostics,
    ) -> Option<TypeId> {
        let (source, fields) = (self.source, &self.fields);
        let text = self.tags.entry(tag.clone()).or_insert_with(|| {
            let text = one_line(source, tag.clone());
            fields
                .get(&text)
                .cloned()
                .or_else(|| diagnostics.report(code::check_type(source, tag.clone())).map(|_| text))
        });
        let Some(text) = text.clone() else {
            self.has_failed = true;
            return None;
        };
        self.applied(&text, tag, arguments, diagnostics)
    }

    /// The type `text`, which is valid, with `arguments` put in.
    pub fn applied(
        &mut self,
        text: &str,
        place: &Place,
        arguments: &[(&str, Option<TypeId>)],
        diagnostics: &mut Diagnostics,
    ) -> Option<TypeId> {
        let put_in = |token: code::Token| match arguments.iter().find(|(name, _)| {
            *name == &text[token.range.clone()]
                && !text[..token.range.start].ends_with("::")
                && !text[token.range.end..].starts_with("::")
        }) {
            Some((_, argument)) => argument.map_or("()", |ty| &self.list[ty.index()].text),
            None => &text[token.range],
        };
        let text: String = code::tokens(text, 0, Language::Rust).map(put_in).collect();
        if let Some(&known) = self.numbers.get(&text) {
            return Some(known);
        }
        let Some(tokens) = diagnostics.report(self.tokens(&text, place, !arguments.is_empty()))
        else {
            self.has_failed = true;
            return None;
        };
        let ty = with_input_lifetime(text.clone(), tokens, place);
        let new = TypeId::new(self.list.len());
        let id = *self.numbers.entry(ty.tokens.to_string()).or_insert(new);
        self.list.extend((id == new).then_some(ty));
        self.numbers.insert(text, id);
        Some(id)
    }

    /// The tokens of a type. One that `has_arguments` put in is nowhere in the source, and is checked here.
    fn tokens(
        &self,
        text: &str,
        place: &Place,
        has_arguments: bool,
    ) -> Result<TokenStream, Diagnostic> {
        let refusal = |problem: &str| {
            Diagnostic::error(format!("with its arguments put in, {problem}"), place.clone())
        };
        let limit = self.expansions;
        if has_arguments && text.len() > longest_expansion(limit) {
            let problem =
                format!("this type is longer than the limit of {limit} expansions allows");
            return Err(refusal(&problem).help(limit.advice()));
        }
        if has_arguments {
            code::check_type(&self.source.with_text(text), 0..text.len()).map_err(|error| {
                Diagnostic { footers: error.footers, ..refusal(&error.message) }
            })?;
        }
        text.parse().map_err(|_| refusal("this type is invalid"))
    }
}

/// An elided lifetime in a value's type means `'input`.
fn with_input_lifetime(mut text: String, tokens: TokenStream, place: &Place) -> Type {
    let mut found = Lifetimes::default();
    let named = found.name_all(tokens.clone()).to_string();
    let mut lifetimes: Vec<String> =
        found.list().iter().map(|lifetime| lifetime.to_string().replace(' ', "")).listed();
    let is_fresh = |name: &str| name.starts_with("'__");
    if lifetimes.iter().any(|name| is_fresh(name)) {
        let words = code::tokens(&named, 0, Language::Rust).map(|token| &named[token.range]);
        text = words.map(|word| if is_fresh(word) { "'input" } else { word }).collect();
        lifetimes.retain(|name| !is_fresh(name) && name != "'input");
        lifetimes.push("'input".to_owned());
    }
    Type { tokens: text.parse().unwrap_or(tokens), text, lifetimes, place: place.clone() }
}

/// The code in `place` without comments and line ends.
pub fn one_line(source: &Source, place: Place) -> String {
    let text = &source.text()[..place.end];
    let pieces = code::tokens(text, place.start, Language::Rust)
        .map(|token| if token.is_code() { &text[token.range] } else { " " });
    pieces.collect::<String>().split_whitespace().listed().join(" ")
}

/// The fields in a `%union`, which end in `,` or `;`.
fn split_fields(source: &Source, union: &Place) -> Vec<Place> {
    let text = &source.text()[..union.end];
    let (mut fields, mut start, mut depth) = (Vec::new(), union.start, 0);
    for token in code::tokens(text, union.start, Language::Rust) {
        match token.kind {
            Kind::Punct('>') if text[..token.range.start].ends_with('-') => {}
            Kind::Punct('<' | '(' | '[' | '{') => depth += 1,
            Kind::Punct('>' | ')' | ']' | '}') => depth -= 1,
            Kind::Punct(',' | ';') if depth == 0 => {
                fields.push(std::mem::replace(&mut start, token.range.end)..token.range.start)
            }
            _ => {}
        }
    }
    fields.push(start..union.end);
    fields.retain(|field| !one_line(source, field.clone()).is_empty());
    fields
}
