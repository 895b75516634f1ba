//! The types of a scanner: its tokens, errors, parameters and locals, and the lifetimes in them.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_support::code::{self, Binding, Kind, Language, Lifetimes};
use ryacc_support::{Diagnostic, Diagnostics, Listed, Source};

use crate::spec::{Place, Spec};

const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield";

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

pub struct Signature {
    pub token: TokenStream,
    pub error: TokenStream,
    pub params: Vec<Binding>,
    pub locals: Vec<Binding>,
    /// All that the types mention, with `'input` first.
    pub lifetimes: Vec<TokenStream>,
    /// Whether a type mentions `'input`, so that the input must be in memory.
    pub borrows_input: bool,
}

impl Signature {
    pub fn check(source: &Source, spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let mut lifetimes = Lifetimes::default();
        let mut check_type =
            |place: &Option<Place>| diagnostics.report(code::check_type(source, place.clone()?));
        let token = check_type(&spec.code.token_type)
            .map(|token| lifetimes.name_all(elided_as_input(token)));
        let error = check_type(&spec.code.error_type).map(|error| lifetimes.name_all(error));
        let mut bindings = |places: &[Place]| -> Vec<Binding> {
            let checked = places
                .iter()
                .filter_map(|place| diagnostics.report(code::check_binding(source, place.clone())));
            checked
                .map(|binding| Binding { ty: lifetimes.name_all(binding.ty), ..binding })
                .listed()
        };
        let (params, locals) = (bindings(&spec.code.params), bindings(&spec.code.locals));
        check_bindings(spec, &params, &locals)
            .into_iter()
            .for_each(|error| diagnostics.push(error));
        let others =
            lifetimes.list().into_iter().filter(|lifetime| lifetime.to_string() != "'input");
        Signature {
            token: token.unwrap_or(quote!(__lex::scanner::NoToken)),
            error: error.unwrap_or(quote!(__lex::BoxError)),
            params,
            locals,
            lifetimes: [quote!('input)].into_iter().chain(others).listed(),
            borrows_input: lifetimes.contains("'input"),
        }
    }
}

/// A token can borrow nothing but the input without saying so.
fn elided_as_input(token: TokenStream) -> TokenStream {
    let named = Lifetimes::default().name_all(token.clone()).to_string();
    let pieces = code::tokens(&named, 0, Language::Rust).map(|piece| match &named[piece.range] {
        fresh if piece.kind == Kind::Lifetime && fresh.starts_with("'__") => "'input",
        other => other,
    });
    pieces.collect::<String>().parse().unwrap_or(token)
}

fn check_bindings(spec: &Spec, params: &[Binding], locals: &[Binding]) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut seen = std::collections::HashMap::new();
    for binding in params.iter().chain(locals) {
        let place = binding.name_range.clone();
        if let Some(first) = seen.insert(&binding.name, place.clone()) {
            errors.push(
                Diagnostic::error(format!("`{}` is declared twice", binding.name), place)
                    .also(first, "also here")
                    .help("rename one"),
            );
        } else if binding.name.starts_with("__") {
            errors.push(
                Diagnostic::error("names that begin with `__` are the scanner's own", place)
                    .help("rename it"),
            );
        }
    }
    for value in params.iter().filter_map(|param| param.value.clone()) {
        errors.push(
            Diagnostic::error("a `%param` gets its value from the caller", value)
                .help("remove the value, or write `%local`"),
        );
    }
    if let Some(param) = params.first().filter(|_| spec.options.main) {
        let error = Diagnostic::error(
            "`%option main` has no value to pass for this parameter",
            param.name_range.clone(),
        );
        let error = spec
            .options
            .main_place
            .iter()
            .fold(error, |error, place| error.also(place.clone(), ""));
        errors.push(error.help("make it a `%local`, or write `main` yourself"));
    }
    errors
}
