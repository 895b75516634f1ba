//! What users call: `parse`, `parse_recovering`, their like for each start symbol, and `Parser`.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use ryacc_support::{Diagnostic, Diagnostics};

use super::{Writer, allowances, number, stack_of, tokens_of};
use crate::grammar::{Grammar, SymbolId};

/// The name of each parse function, and which start symbol it is for.
pub(super) fn entry_names(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Vec<(String, usize)> {
    let mut names = vec![("parse".to_owned(), 0)];
    let mut taken = HashSet::from(["parse".to_owned(), "parse_recovering".to_owned()]);
    for (index, (start, _)) in
        grammar.starts.iter().enumerate().filter(|_| grammar.starts.len() > 1)
    {
        let name = format!("parse_{}", grammar.name(*start).replace(['.', '-'], "_"));
        let is_new = taken.insert(name.clone()) & taken.insert(format!("{name}_recovering"));
        if super::token::identifier(&name).is_none() || !is_new {
            diagnostics.push(
                Diagnostic::error(
                    format!("this start symbol's function cannot be named `{name}`"),
                    grammar.symbol(*start).place.clone(),
                )
                .help("rename the symbol"),
            );
        }
        names.push((name, index));
    }
    names
}

/// The pieces that all entry points share.
struct Parts {
    lifetimes: TokenStream,
    token: TokenStream,
    error: TokenStream,
    failure: TokenStream,
    params: TokenStream,
    /// The type that implements `Grammar`, and an expression that makes one.
    actions: TokenStream,
    new_actions: TokenStream,
}

impl Writer<'_> {
    pub(super) fn api(&mut self, names: &[(String, usize)], entries: &[usize]) -> TokenStream {
        let parts = self.parts();
        let settings = &self.grammar.settings;
        let mut api: TokenStream = names
            .iter()
            .filter(|_| !settings.no_pull)
            .map(|(name, start)| self.functions(&parts, name, *start, entries[*start]))
            .collect();
        if settings.push {
            api.extend(self.push_parser(&parts, entries[0]));
        }
        api
    }

    fn parts(&mut self) -> Parts {
        let generics = self.token_generics();
        let token = quote!(Token #generics);
        let failure = tokens_of(&self.failure());
        let error = quote!(__yacc::Error<#failure>);
        let Some(values) = self.values else {
            let (actions, new_actions) = (
                quote!(__yacc::parser::TreeBuilder<'static, Token>),
                quote!(__yacc::parser::TreeBuilder::<Token>::new(__TABLES)),
            );
            return Parts {
                lifetimes: TokenStream::new(),
                token,
                error,
                failure,
                params: TokenStream::new(),
                actions,
                new_actions,
            };
        };
        let (lifetimes, types) =
            (values.lifetimes.list(), values.params.iter().map(|param| self.param_type(param)));
        let names: Vec<TokenStream> =
            values.params.iter().map(|param| tokens_of(&param.name)).collect();
        let lifetimes = quote!(#(#lifetimes,)*);
        Parts {
            token,
            error,
            failure,
            params: quote!(#(#names: #types,)*),
            actions: quote!(__Actions<#lifetimes>),
            new_actions: quote!(__Actions::new(#(#names),*)),
            lifetimes,
        }
    }

    /// The type of a parse's result, and an expression that takes it from `__actions`.
    fn result(&mut self, start: SymbolId) -> (TokenStream, TokenStream) {
        match (self.values, self.type_of(start).map(stack_of)) {
            (None, _) => (quote!(__yacc::parser::Tree), quote!(__actions.finish())),
            (_, Some(stack)) => (
                self.written_type(self.type_of(start)),
                quote!(__yacc::parser::pop(&mut __actions.#stack)),
            ),
            (_, None) => (quote!(()), quote!(())),
        }
    }

    fn functions(&mut self, parts: &Parts, name: &str, start: usize, entry: usize) -> TokenStream {
        let Parts { lifetimes, token, error, failure, params, new_actions, .. } = parts;
        let (parse, recovering, entry) =
            (format_ident!("{name}"), format_ident!("{name}_recovering"), number(entry));
        let (allow, (result, take)) = (allowances(), self.result(self.grammar.starts[start].0));
        let tokens =
            quote!(impl __yacc::IntoIterator<Item = impl __yacc::parser::Input<#token, #failure>>);
        quote! {
            /// Parses the tokens, and stops at the first error.
            #allow
            #[allow(non_snake_case)]
            pub fn #parse<#lifetimes>(__tokens: #tokens, #params) -> __yacc::Result<#result, #error> {
                let mut __actions = #new_actions;
                __yacc::parser::parse(&mut __actions, #entry, __yacc::IntoIterator::into_iter(__tokens))?;
                __yacc::Ok(#take)
            }

            /// Parses the tokens, passes each error to the last argument, and goes on where it can.
            #allow
            #[allow(non_snake_case)]
            pub fn #recovering<#lifetimes>(__tokens: #tokens, #params mut __on_error: impl __yacc::FnMut(#error)) -> __yacc::Option<#result> {
                let mut __actions = #new_actions;
                let __tokens = __yacc::IntoIterator::into_iter(__tokens);
                if __yacc::parser::parse_recovering(&mut __actions, #entry, __tokens, &mut __on_error) { __yacc::Some(#take) } else { __yacc::None }
            }
        }
    }

    fn push_parser(&mut self, parts: &Parts, entry: usize) -> TokenStream {
        let Parts { lifetimes, token, error, params, actions, new_actions, .. } = parts;
        let (allow, entry, (result, take)) =
            (allowances(), number(entry), self.result(self.grammar.starts[0].0));
        quote! {
            /// A parser that is handed its tokens one by one. It stops at the first error.
            #allow
            pub struct Parser<#lifetimes>(__yacc::parser::Push<#actions>);

            #allow
            #[allow(unused_mut)]
            impl<#lifetimes> Parser<#lifetimes> {
                /// A parser at the start of its input.
                pub fn new(#params) -> Self { Self(__yacc::parser::Push::new(#new_actions, #entry)) }

                /// Takes the next token, and runs every action that is then certain.
                pub fn push(&mut self, __token: #token, __span: __yacc::Span) -> __yacc::Result<(), #error> { self.0.push(__token, __span) }

                /// Ends the input, and returns the result.
                pub fn finish(self) -> __yacc::Result<#result, #error> {
                    let mut __actions = self.0.finish()?;
                    __yacc::Ok(#take)
                }
            }
        }
    }
}
