//! Tokens of the user's own type: the pattern that tells each terminal, and binds its value.

use ryacc_support::code::{self, Kind, Language};
use ryacc_support::{Diagnostic, Diagnostics, Order, Source};

use super::types::one_line;
use super::{Type, TypeId};
use crate::grammar::{Grammar, Origin, SymbolId};
use crate::spec::Place;

/// `%token-type`.
pub struct OwnTokens {
    pub ty: Type,
    /// In the order in which they are tried.
    pub patterns: Vec<(SymbolId, Pattern)>,
}

pub enum Pattern {
    Written {
        /// With its guard.
        place: Place,
        /// Where the guard's `if` is.
        guard: Option<usize>,
        /// Each `$$`.
        values: Vec<Place>,
    },
    /// The variant of the token's name, by its path.
    Variant(String),
    /// A character or a string, for tokens that are of just that type.
    Literal(String),
}

struct Reader<'a> {
    source: &'a Source,
    grammar: &'a Grammar,
    ty: &'a Type,
}

/// `types` has the type of each symbol.
pub fn read(
    source: &Source,
    grammar: &Grammar,
    types: &[Option<TypeId>],
    diagnostics: &mut Diagnostics,
) -> Option<OwnTokens> {
    let Some(place) = &grammar.code.token_type else {
        let stray = grammar.symbols.iter().find_map(|symbol| symbol.pattern.clone())?;
        diagnostics.push(
            Diagnostic::error("a pattern needs tokens of your own type", stray)
                .help("declare `%token-type {Type}`"),
        );
        return None;
    };
    if let Some(derives) = grammar.code.token_derives.clone() {
        diagnostics.push(not_generated(derives));
    }
    let ty = diagnostics.report(Type::read(source, place))?;
    let reader = Reader { source, grammar, ty: &ty };
    let (mut is_used, mut only_ranks) = (vec![false; types.len()], vec![false; types.len()]);
    for rule in &grammar.rules {
        rule.body.iter().for_each(|symbol| is_used[symbol.index()] = true);
        rule.precedence_token.iter().for_each(|token| only_ranks[token.index()] = true);
    }
    let mut patterns = Vec::new();
    for id in grammar.terminals() {
        let (symbol, has_value) = (grammar.symbol(id), types[id.index()].is_some());
        let mut attributes = symbol.attributes.iter().cloned();
        if let Some(attribute) =
            attributes.find(|place| source.text()[place.clone()].starts_with('#'))
        {
            diagnostics.push(not_generated(attribute));
        }
        // A name that is only there for `%prec` is no variant.
        let is_unreal = !is_used[id.index()]
            && (only_ranks[id.index()] || symbol.precedence.is_some() || symbol.word.is_none());
        let pattern = match &symbol.pattern {
            Some(place) => reader.written(id, place, has_value),
            None if is_unreal || matches!(symbol.origin, Origin::Implied) => continue,
            None => reader.implied(id, has_value),
        };
        patterns.extend(diagnostics.report(pattern).map(|pattern| (id, pattern)));
    }
    // A written pattern may pick some tokens out of a variant, unless it takes any token at all.
    patterns.order_by(|(_, pattern)| match pattern {
        Pattern::Written { place, .. }
            if matches!(&*one_line(source, place.clone()), "_" | "$$") =>
        {
            (2, place.start)
        }
        Pattern::Written { place, .. } => (0, place.start),
        Pattern::Variant(_) | Pattern::Literal(_) => (1, 0),
    });
    Some(OwnTokens { ty, patterns })
}

fn not_generated(place: Place) -> Diagnostic {
    Diagnostic::error(
        "under `%token-type`, no `Token` is generated that this could apply to",
        place,
    )
    .help("put it on your own type")
}

impl Reader<'_> {
    fn written(&self, id: SymbolId, place: &Place, has_value: bool) -> Result<Pattern, Diagnostic> {
        let (text, name) = (&self.source.text()[..place.end], self.grammar.name(id));
        let mut values: Vec<Place> = Vec::new();
        for token in code::tokens(text, place.start, Language::Rust) {
            let (start, is_dollar) = (token.range.start, token.kind == Kind::Punct('$'));
            if is_dollar && values.last().is_none_or(|last| last.end <= start) {
                if !text[start..].starts_with("$$") {
                    let error = Diagnostic::error("a pattern has only one value", token.range);
                    return Err(error.help(
                        "write `$$` where it is; for several, `$$ @ …` takes the whole token",
                    ));
                }
                values.push(start..start + 2);
            }
        }
        let guard = code::check_pattern(self.source, place.clone(), &values)?;
        match values.first().filter(|value| guard.is_none_or(|guard| value.start < guard)) {
            None if has_value => {
                let message = format!("`{name}` has a type, but its pattern binds no value");
                Err(Diagnostic::error(message, place.clone()).help("write `$$` where the value is"))
            }
            Some(value)
                if !has_value && guard.is_none() && self.grammar.code.value_type.is_none() =>
            {
                Err(Diagnostic::error(
                    format!("`{name}` has no type for this value"),
                    value.clone(),
                )
                .help(format!("declare `%token <Type> {name}`, or write `_`")))
            }
            _ => Ok(Pattern::Written { place: place.clone(), guard, values }),
        }
    }

    fn implied(&self, id: SymbolId, has_value: bool) -> Result<Pattern, Diagnostic> {
        let symbol = self.grammar.symbol(id);
        let referent = match self.ty.text.strip_prefix('&') {
            Some(rest) => {
                rest.trim_start().split_once(' ').map_or("", |(_, referent)| referent.trim())
            }
            None => &self.ty.text,
        };
        let path = referent.split('<').next().unwrap_or_default().trim_end_matches([':', ' ']);
        let is_path = path.chars().all(|one| one.is_alphanumeric() || "_: ".contains(one))
            && !matches!(path, "" | "char" | "str" | "u8");
        let name = symbol
            .word
            .as_ref()
            .map(|word| format!("{}{word}", self.grammar.settings.token_prefix));
        let string = symbol
            .name
            .strip_prefix('"')
            .and_then(|rest| crate::spec::unescape(&rest[..rest.len() - 1]).ok());
        match (name.as_deref().and_then(super::identifier), symbol.character, string, path) {
            (Some(name), ..) if is_path => Ok(Pattern::Variant(format!("{path}::{name}"))),
            (_, Some(one), _, "char") if !has_value => Ok(Pattern::Literal(format!("{one:?}"))),
            (_, Some(one @ '\0'..='\u{ff}'), _, "u8") if !has_value => {
                Ok(Pattern::Literal(u32::from(one).to_string()))
            }
            (.., Some(string), "str") if !has_value => Ok(Pattern::Literal(format!("{string:?}"))),
            _ => {
                let name = symbol.word.as_ref().unwrap_or(&symbol.name);
                let message = format!("nothing says which `{}` is the token {name}", self.ty.text);
                Err(Diagnostic::error(message, symbol.place.clone())
                    .help(format!("give it a pattern: `%token {name} {{pattern}}`")))
            }
        }
    }
}
