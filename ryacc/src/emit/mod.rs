//! Writes the parser: tables, the `Token` type, the actions and the functions that users call.
//!
//! The generated code shares a module with the user's, so all of its own names start with `__`, and
//! it reaches even `Ok` and `usize` through the alias `__yacc`.

mod action;
mod api;
mod glr;
mod grammar;
mod own_token;
mod replay;
mod signature;
mod tables;
mod token;
mod tree;
mod words;

#[cfg(feature = "cli")]
pub use token::spell_out;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use ryacc_support::emit::{Edit, Emitter, own_item};
use ryacc_support::{Diagnostics, Listed, Source};

use crate::Analysis;
use crate::grammar::{Grammar, Rule, SymbolId};
use crate::options::Options;
use crate::tables::{Needs, OwnedOutline, OwnedTables};
use crate::values::{OwnTokens, Param, Type, TypeId, Values};
use signature::Signature;

/// What the parts of the output are made from.
struct Writer<'a> {
    source: &'a Source,
    /// As written, and after inlining.
    grammar: &'a Grammar,
    inlined: &'a Grammar,
    /// Absent under `--ignore-actions`.
    values: Option<&'a Values>,
    /// By terminal: its variant of `Token`, unless it is a character or implied.
    variants: Vec<Option<Ident>>,
    /// The generics of the parser as a whole, and of its tokens.
    signature: Signature,
    token_signature: Signature,
    /// Whether there is a `__HANDLING`.
    has_handling: bool,
    /// Whether there is a `__SPLITS`.
    splits: bool,
    emitter: Emitter<'a>,
}

/// Returns the generated file, or `None` after reporting why there is none.
pub fn emit(
    source: &Source,
    analysis: &Analysis,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let (grammar, inlined) = (analysis.grammar.as_written(), &analysis.grammar);
    let values = if options.ignore_actions {
        None
    } else {
        Some(Values::new(source, analysis, diagnostics)?)
    };
    let mut writer = Writer {
        source,
        grammar,
        inlined,
        values: values.as_ref(),
        variants: token::variants(grammar, values.as_ref(), diagnostics),
        signature: Signature::default(),
        token_signature: Signature::default(),
        has_handling: false,
        splits: analysis.splits(),
        emitter: Emitter::new(source),
    };
    let derives = diagnostics.report(writer.token_derives())?;
    let attributes = writer.token_attributes(diagnostics);
    let entry_names = api::entry_names(grammar, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    let is_idle = |values: &Values, rule: &Rule| {
        values.is_like_source(grammar, rule) && values.is_idle(grammar, rule.source)
    };
    let needs = Needs {
        idle_rules: values
            .iter()
            .flat_map(|values| inlined.rules.iter().map(|rule| is_idle(values, rule)))
            .listed(),
        valued_terminals: grammar
            .terminals()
            .map(|terminal| writer.type_of(terminal).is_some())
            .listed(),
        trace: (options.trace || grammar.settings.trace).then_some(options.trace),
        ..Needs::default()
    };
    let tables = OwnedTables::new(analysis, &needs);

    let import = options.runtime.import(&format_ident!("__yacc"));
    let [prologues, epilogue] = writer.user_items();
    let handling = tables::handling(&tables.handling.view(), &mut writer.emitter);
    writer.has_handling = handling.is_some();
    if let Some(values) = &values {
        writer.signature = writer.whole_signature(values);
        writer.token_signature = writer.signature_for(values, &writer.token_types());
    }
    let token = match values.as_ref().zip(writer.own_tokens()) {
        Some((values, own)) => writer.own_token(values, own),
        None => writer.token(derives, attributes),
    };
    let api = writer.api(&entry_names, &tables.entries);
    let mut tree = TokenStream::new();
    if grammar.settings.tree.is_some() {
        let outline = OwnedOutline::new(analysis, needs);
        tree = diagnostics.report(writer.tree(&outline, &entry_names))?;
    }
    let actions = values.as_ref().map(|values| writer.actions(values));
    let splitting =
        values.as_ref().filter(|_| writer.splits).map(|values| writer.splitting(values));
    let splits = tables
        .splits
        .as_ref()
        .map(|splits| tables::splits(splits, &tables.view(), &mut writer.emitter));
    if grammar.settings.glr.is_none() {
        writer.emitter.unused_module = Some("glr");
    }
    let tables = tables::constant(&tables.view(), &mut writer.emitter);
    Some(writer.emitter.finish(
        "ryacc",
        quote!(#prologues #import #token #api #tree #actions #splitting #epilogue #handling #tables #splits),
        &options.runtime,
    ))
}

impl<'a> Writer<'a> {
    fn own_tokens(&self) -> Option<&'a OwnTokens> {
        self.values?.own_tokens.as_ref()
    }

    /// The types that the type of tokens is made of.
    fn token_types(&self) -> Vec<&'a Type> {
        let of_value = |terminal| Some(&self.values?.types[self.type_of(terminal)?.index()]);
        match self.own_tokens() {
            Some(own) => vec![&own.ty],
            None => self.grammar.terminals().filter_map(of_value).listed(),
        }
    }

    /// The type that the runtime takes for a token.
    fn terminal_type(&self) -> TokenStream {
        let applied = &self.token_signature.applied;
        if self.own_tokens().is_some() { quote!(__Token #applied) } else { quote!(Token #applied) }
    }

    /// The method of `Terminal` that tells the `%trivia` tokens, if there are any.
    fn trivia(&self) -> Option<TokenStream> {
        let mut pattern = String::new();
        for id in self.grammar.terminals().filter(|&id| self.grammar.symbol(id).trivia.is_some()) {
            pattern += &format!("| {} ", id.0);
        }
        let pattern = tokens_of(pattern.get(1..)?);
        Some(quote! {
            #[inline(always)]
            fn is_trivia(&self) -> __yacc::bool {
                match __yacc::parser::Terminal::terminal(self) { #pattern => true, _ => false }
            }
        })
    }

    fn user_items(&mut self) -> [TokenStream; 2] {
        let Some(values) = self.values else { return Default::default() };
        let unused = |&start: &usize| (start..start, "#[allow(unused_macros)] ".to_owned());
        let edits: Vec<Edit> = values.adopted.iter().map(unused).listed();
        values.blocks.each_ref().map(|blocks| {
            blocks.iter().map(|block| self.emitter.user_items(block, &edits, &[])).collect()
        })
    }

    fn type_of(&self, symbol: SymbolId) -> Option<TypeId> {
        self.values?.type_of(symbol)
    }

    /// The type as the user wrote it, or `()`.
    fn written_type(&mut self, ty: Option<TypeId>) -> TokenStream {
        let Some((values, ty)) = self.values.zip(ty) else { return quote!(()) };
        let ty = &values.types[ty.index()];
        self.emitter.user_type(&ty.tokens, ty.place.start)
    }

    fn param_type(&mut self, param: &Param) -> TokenStream {
        self.emitter.user_type(&param.ty, param.place.start)
    }

    /// The generated alias of the type, or `()`.
    fn alias(&self, ty: Option<TypeId>) -> String {
        let Some((values, ty)) = self.values.zip(ty) else { return "()".to_owned() };
        aliased(values, &format!("__Value{}", ty.0), &values.types[ty.index()])
    }

    /// The type that actions fail with.
    fn failure(&self) -> String {
        match self.values.and_then(|values| Some((values, values.error_type.as_ref()?))) {
            Some((values, ty)) => aliased(values, "__Failure", ty),
            None => "__yacc::BoxError".to_owned(),
        }
    }
}

/// `alias` with the lifetimes of `ty`. A generic type has no alias, which could not have its bounds.
fn aliased(values: &Values, alias: &str, ty: &Type) -> String {
    match &ty.lifetimes[..] {
        _ if values.generics.occur_in(&ty.text) => ty.text.clone(),
        [] => alias.to_owned(),
        lifetimes => format!("{alias}<{}>", lifetimes.join(", ")),
    }
}

/// The field that holds the values of one type.
fn stack_of(ty: TypeId) -> Ident {
    format_ident!("__values_{}", ty.0)
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// Tokens for text that is known to be Rust.
fn tokens_of(text: &str) -> TokenStream {
    text.parse().expect("the text was checked, or written here")
}

/// What generated items may do that is no fault of the user's.
fn allowances() -> TokenStream {
    let own = own_item();
    quote!(#own #[allow(clippy::all)])
}
