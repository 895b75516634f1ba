//! The `Token` enum, and how the parser tells its variants apart.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use ryacc_support::code::{self, Kind, Language, Token};
use ryacc_support::{Diagnostic, Diagnostics, Listed};

use super::signature::Signature;
use super::{Writer, allowances, number, tokens_of};
use crate::grammar::{Grammar, Origin, Symbol, SymbolId};
use crate::spec::{Place, unescape};
use crate::values::{Values, identifier};

/// What the variant for a literal calls each sign.
const SIGNS: [(char, &str); 35] = [
    ('!', "Bang"),
    ('"', "Quote"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('%', "Percent"),
    ('&', "And"),
    ('\'', "Apostrophe"),
    ('(', "OpenParen"),
    (')', "CloseParen"),
    ('*', "Star"),
    ('+', "Plus"),
    (',', "Comma"),
    ('-', "Minus"),
    ('.', "Dot"),
    ('/', "Slash"),
    (':', "Colon"),
    (';', "Semicolon"),
    ('<', "Less"),
    ('=', "Equals"),
    ('>', "Greater"),
    ('?', "Question"),
    ('@', "At"),
    ('[', "OpenBracket"),
    ('\\', "Backslash"),
    (']', "CloseBracket"),
    ('^', "Caret"),
    ('_', "Underscore"),
    ('`', "Backtick"),
    ('{', "OpenBrace"),
    ('|', "Or"),
    ('}', "CloseBrace"),
    ('~', "Tilde"),
    ('\n', "Newline"),
    ('\t', "Tab"),
    (' ', "Space"),
];

/// `Let` for `"let"`, `LessEquals` for `"<="`, `EndOfLine` for `"end of line"`.
pub fn spell_out(text: &str) -> String {
    let (mut name, mut starts_word) = (String::new(), true);
    let has_words = text.chars().any(char::is_alphanumeric);
    for character in text.chars() {
        match SIGNS.iter().find(|(sign, _)| *sign == character) {
            Some((' ' | '_' | '-', _)) if has_words && !starts_word => {}
            Some((_, word)) => name += word,
            None if !character.is_alphanumeric() => name += &format!("U{:X}", u32::from(character)),
            None if starts_word => name.extend(character.to_uppercase()),
            None => name.push(character),
        }
        starts_word = !character.is_alphanumeric();
    }
    if name.starts_with(char::is_numeric) { format!("N{name}") } else { name }
}

/// What a variant for `symbol` is called, if that is a character or a string.
pub(super) fn literal_name(symbol: &Symbol) -> Option<String> {
    Some(spell_out(&match symbol.character {
        Some(character) => character.to_string(),
        None => unescape(symbol.name.strip_prefix('"')?.strip_suffix('"')?).unwrap_or_default(),
    }))
}

/// By terminal: the name of its variant. A character has one only if it has a value.
pub(super) fn variants(
    grammar: &Grammar,
    values: Option<&Values>,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<Ident>> {
    if values.is_some_and(|values| values.own_tokens.is_some()) {
        return Vec::new();
    }
    let mut taken: HashMap<String, &Symbol> = HashMap::new();
    let mut variant = |id: SymbolId| {
        let symbol = grammar.symbol(id);
        let word = match (&symbol.word, symbol.character) {
            (Some(word), _) => word.clone(),
            _ if !matches!(symbol.origin, Origin::Written) => return Ok(None),
            (_, Some(_)) if values.is_none_or(|values| values.type_of(id).is_none()) => {
                return Ok(None);
            }
            _ => literal_name(symbol).unwrap_or_default(),
        };
        let name = format!("{}{word}", grammar.settings.token_prefix);
        if let Some(other) = taken.insert(name.clone(), symbol) {
            let message = format!("two tokens would be the variant `{name}` of `Token`");
            return Err(Diagnostic::error(message, symbol.place.clone())
                .also(other.place.clone(), "the other")
                .help("give the literal a name, as in `%token NAME \"text\"`"));
        }
        if let Some(literal) =
            grammar.symbols.iter().find(|other| name == "Char" && other.character.is_some())
        {
            let message = "`Char` is the variant of `Token` that holds the character literals";
            return Err(Diagnostic::error(message, symbol.place.clone())
                .also(literal.place.clone(), "the grammar has this one")
                .help("rename the token, or give each literal a name"));
        }
        identifier(&name).map(Some).ok_or_else(|| {
            let help = match &symbol.word {
                Some(_) => format!(
                    "declare it as `%token {}`, and use that name in the rules",
                    suggest_name(&name)
                ),
                None => format!("declare `%token {} {}`", suggest_name(&name), symbol.name),
            };
            Diagnostic::error(
                format!("`{name}` cannot be a variant of `Token`"),
                symbol.place.clone(),
            )
            .help(help)
        })
    };
    grammar.terminals().map(|id| diagnostics.report(variant(id)).flatten()).listed()
}

fn suggest_name(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|character: char| !character.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .listed();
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

    /// By terminal: its doc comments and attributes.
    pub(super) fn token_attributes(&self, diagnostics: &mut Diagnostics) -> Vec<TokenStream> {
        let mut read = |place: &Place| {
            let checked = code::check_attributes(self.source, place.clone());
            // What is wrong with a doc comment leaves it a comment.
            match self.source.text()[place.clone()].starts_with('#') {
                true => diagnostics.report(checked),
                false => checked.ok(),
            }
        };
        let symbols = self.grammar.terminals().map(|id| self.grammar.symbol(id));
        symbols.map(|symbol| symbol.attributes.iter().filter_map(&mut read).collect()).collect()
    }

    pub(super) fn token(
        &mut self,
        derives: TokenStream,
        attributes: Vec<TokenStream>,
    ) -> TokenStream {
        let (grammar, clause, allow) = (self.grammar, self.token_signature.clause(), allowances());
        let Signature { declared, applied, .. } = self.token_signature.clone();
        let [mut variants, mut terminals, mut characters] = [(); 3].map(|()| TokenStream::new());
        for (terminal, attributes) in grammar.terminals().zip(attributes) {
            let id = number(terminal.index());
            match (self.variants[terminal.index()].clone(), self.type_of(terminal)) {
                (None, _) => {
                    let character = grammar.symbol(terminal).character.map(Literal::character);
                    characters.extend(character.map(|character| quote!(#character => #id,)));
                }
                (Some(name), None) => {
                    variants.extend(quote!(#attributes #name,));
                    terminals.extend(quote!(Self::#name => #id,));
                }
                (Some(name), ty) => {
                    let ty = self.written_type(ty);
                    variants.extend(quote!(#attributes #name(#ty),));
                    terminals.extend(quote!(Self::#name(_) => #id,));
                }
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
            impl #declared __yacc::From<__yacc::char> for Token #applied #clause {
                #[inline]
                fn from(__character: __yacc::char) -> Self { Self::Char(__character) }
            }
        });
        let trivia = self.trivia();
        quote! {
            /// What the parser reads: a variant per named token, and `Char` for character literals.
            #derives
            #allow
            #[allow(missing_docs, non_camel_case_types)]
            pub enum Token #declared #clause { #variants #variant }

            #from

            #allow
            #[allow(deprecated, unreachable_code, unreachable_patterns)]
            impl #declared __yacc::parser::Terminal for Token #applied #clause {
                #[inline(always)]
                fn terminal(&self) -> __yacc::usize {
                    match *self { #terminals #terminal }
                }
                fn character(&self) -> __yacc::Option<__yacc::char> {
                    match *self { #character _ => __yacc::None }
                }
                #trivia
            }

            #allow
            impl #declared __yacc::DisplayName for Token #applied #clause {
                fn display_name(&self) -> &'static __yacc::str { __TABLES.names.get(__yacc::parser::Terminal::terminal(self)) }
            }
        }
    }
}
