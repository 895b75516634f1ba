//! The `Token` enum, and how the parser tells its variants apart.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use ryacc_support::code::{self, Kind, Language, Token};
use ryacc_support::{Diagnostic, Diagnostics, Order};

use super::{Writer, allowances, number, tokens_of};
use crate::grammar::{Grammar, Origin, SymbolId};

/// Keywords that `syn` takes for identifiers, though some edition does not.
const LATE_KEYWORDS: [&str; 1] = ["gen"];

/// By terminal: the name of its variant.
pub(super) fn variants(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Vec<Option<Ident>> {
    let variant = |id: SymbolId| {
        let symbol = grammar.symbol(id);
        let Some(word) = &symbol.word else {
            if symbol.character.is_some() || !matches!(symbol.origin, Origin::Written) {
                return Ok(None);
            }
            let help = format!("declare `%token {} {}`", suggest_name(&symbol.name), symbol.name);
            return Err(Diagnostic::error(
                format!(
                    "the string {} has no name, which its variant of `Token` needs",
                    symbol.name
                ),
                symbol.place.clone(),
            )
            .help(help));
        };
        let name = format!("{}{word}", grammar.settings.token_prefix);
        if let Some(literal) =
            grammar.symbols.iter().find(|other| name == "Char" && other.character.is_some())
        {
            let message = "`Char` is the variant of `Token` that holds the character literals";
            return Err(Diagnostic::error(message, symbol.place.clone())
                .also(literal.place.clone(), "the grammar has this one")
                .help("rename the token, or give each literal a name"));
        }
        identifier(&name).map(Some).ok_or_else(|| {
            let help = format!(
                "declare it as `%token {}`, and use that name in the rules",
                suggest_name(&name)
            );
            Diagnostic::error(
                format!("`{name}` cannot be a variant of `Token`"),
                symbol.place.clone(),
            )
            .help(help)
        })
    };
    grammar.terminals().map(|id| diagnostics.report(variant(id)).flatten()).collect()
}

/// `name` as an identifier, raw if it is a keyword.
pub(super) fn identifier(name: &str) -> Option<Ident> {
    if !name.chars().all(|character| character.is_alphanumeric() || character == '_') {
        return None;
    }
    let plain = syn::parse_str::<Ident>(name).ok().filter(|_| !LATE_KEYWORDS.contains(&name));
    plain.or_else(|| syn::parse_str(&format!("r#{name}")).ok())
}

fn suggest_name(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    Some(words.join("_").to_uppercase())
        .filter(|name| name.starts_with(char::is_alphabetic))
        .unwrap_or_else(|| "NAME".to_owned())
}

impl Writer<'_> {
    /// The attribute that `api.token.derive` asks for.
    pub(super) fn token_derives(&self) -> Result<TokenStream, Diagnostic> {
        let Some(place) = &self.grammar.code.token_derives else { return Ok(TokenStream::new()) };
        let text = &self.source.text()[place.clone()];
        let is_flat = code::tokens(text, 0, Language::Rust)
            .filter(Token::is_code)
            .all(|token| matches!(token.kind, Kind::Word | Kind::Punct(',' | ':')));
        let paths = syn::punctuated::Punctuated::<syn::Path, syn::Token![,]>::parse_terminated;
        if !is_flat || syn::parse::Parser::parse_str(paths, text).is_err() {
            return Err(Diagnostic::error("this is not a list of traits", place.clone())
                .help("write `%define api.token.derive {Debug, Clone}`"));
        }
        let traits = tokens_of(text);
        Ok(quote!(#[derive(#traits)]))
    }

    /// `<'input>` and any other lifetimes that tokens hold.
    pub(super) fn token_generics(&self) -> TokenStream {
        let types = self
            .grammar
            .terminals()
            .filter_map(|terminal| Some(&self.values?.types[self.type_of(terminal)?.index()]));
        let mut lifetimes: Vec<&str> =
            types.flat_map(|ty| &ty.lifetimes).map(String::as_str).collect();
        lifetimes.order_by(|&name| (name != "'input", name));
        lifetimes.dedup();
        if lifetimes.is_empty() {
            TokenStream::new()
        } else {
            tokens_of(&format!("<{}>", lifetimes.join(", ")))
        }
    }

    pub(super) fn token(&mut self, derives: TokenStream) -> TokenStream {
        let (grammar, generics, allow) = (self.grammar, self.token_generics(), allowances());
        let [mut variants, mut terminals, mut characters, mut stand_ins] =
            [(); 4].map(|()| TokenStream::new());
        for terminal in grammar.terminals() {
            let (symbol, id) = (grammar.symbol(terminal), number(terminal.index()));
            if let Some(character) = symbol.character.map(Literal::character) {
                characters.extend(quote!(#character => #id,));
                stand_ins.extend(quote!(#id => Self::Char(#character),));
            }
            let Some(name) = self.variants[terminal.index()].clone() else { continue };
            if self.type_of(terminal).is_none() {
                variants.extend(quote!(#name,));
                terminals.extend(quote!(Self::#name => #id,));
                stand_ins.extend(quote!(#id => Self::#name,));
                continue;
            }
            let ty = self.written_type(self.type_of(terminal));
            variants.extend(quote!(#name(#ty),));
            terminals.extend(quote!(Self::#name(_) => #id,));
            if let Some(value) = &symbol.stand_in {
                let value = self.emitter.written("let __value =", value.clone(), &[], ";");
                let value = self.emitter.block(value);
                stand_ins.extend(quote!(#id => { #value Self::#name(__value) }));
            }
        }
        // A grammar without literals may have a token of this name.
        let has_characters = self.variants.iter().flatten().all(|name| name != "Char");
        let if_so = |code: TokenStream| has_characters.then_some(code);
        let variant = if_so(quote!(Char(__yacc::char)));
        let terminal = if_so(
            quote!(Self::Char(__character) => match __character { #characters _ => __yacc::parser::UNDEFINED },),
        );
        let character = if_so(quote!(Self::Char(__character) => __yacc::Some(__character),));
        let from = if_so(quote! {
            #allow
            impl #generics __yacc::From<__yacc::char> for Token #generics {
                #[inline]
                fn from(__character: __yacc::char) -> Self { Self::Char(__character) }
            }
        });
        quote! {
            /// What the parser reads: a variant per named token, and `Char` for character literals.
            #derives
            #allow
            #[allow(missing_docs, non_camel_case_types)]
            pub enum Token #generics { #variants #variant }

            #from

            #allow
            #[allow(unreachable_code, unreachable_patterns)]
            impl #generics __yacc::parser::Terminal for Token #generics {
                #[inline(always)]
                fn terminal(&self) -> __yacc::usize {
                    match *self { #terminals #terminal }
                }
                fn character(&self) -> __yacc::Option<__yacc::char> {
                    match *self { #character _ => __yacc::None }
                }
                fn stand_in(__terminal: __yacc::usize) -> __yacc::Option<Self> {
                    __yacc::Some(match __terminal { #stand_ins _ => return __yacc::None })
                }
            }
        }
    }
}
