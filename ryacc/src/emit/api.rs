//! What users call: `parse`, `parse_recovering` and `expected_after`, their like for each start
//! symbol, and the push parsers.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use ryacc_support::{Diagnostic, Diagnostics, Listed};

use super::signature::Signature;
use super::{Writer, allowances, number, stack_of, tokens_of};
use crate::grammar::{Grammar, SymbolId};
use crate::values::identifier;

/// The name of each parse function, and which start symbol it is for.
pub(super) fn entry_names(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Vec<(String, usize)> {
    let mut names = vec![("parse".to_owned(), 0)];
    let mut taken = HashSet::from(["parse".to_owned(), "parse_recovering".to_owned()]);
    let has_tree = grammar.settings.tree.is_some();
    taken.extend(has_tree.then(|| "parse_tree".to_owned()));
    for (index, (start, _)) in
        grammar.starts.iter().enumerate().filter(|_| grammar.starts.len() > 1)
    {
        let name = format!("parse_{}", grammar.name(*start).replace(['.', '-'], "_"));
        let is_new = taken.insert(name.clone())
            & taken.insert(format!("{name}_recovering"))
            & (!has_tree || taken.insert(format!("{name}_tree")));
        if identifier(&name).is_none() || !is_new {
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
pub(super) struct Parts {
    /// The type of tokens as users know it.
    pub token: TokenStream,
    /// An expression for what the runtime reads, from `__tokens`.
    pub input: TokenStream,
    pub error: TokenStream,
    pub failure: TokenStream,
    params: TokenStream,
    /// The type that implements `Grammar`, and an expression that makes one.
    actions: TokenStream,
    new_actions: TokenStream,
}

impl Writer<'_> {
    pub(super) fn api(&mut self, names: &[(String, usize)], entries: &[usize]) -> TokenStream {
        let parts = self.parts();
        let settings = &self.grammar.settings;
        let mut api = TokenStream::new();
        for (name, start) in names {
            api.extend(
                (!settings.no_pull).then(|| self.functions(&parts, name, *start, entries[*start])),
            );
            api.extend(self.expected_after(&parts, &name["parse".len()..], entries[*start]));
        }
        if settings.push {
            api.extend(self.push_parsers(&parts, entries[0]));
        }
        api
    }

    pub(super) fn parts(&mut self) -> Parts {
        let (token, input) = match self.own_tokens() {
            Some(own) => (
                self.emitter.user_type(&own.ty.tokens, own.ty.place.start),
                quote!(__yacc::parser::wrapped(__tokens, __Token)),
            ),
            None => (self.terminal_type(), quote!(__yacc::IntoIterator::into_iter(__tokens))),
        };
        let failure = tokens_of(&self.failure());
        let error = quote!(__yacc::Error<#failure>);
        let Some(values) = self.values else {
            let handled = self.has_handling.then(|| quote!(.handled(__HANDLING)));
            let actions = quote!(__yacc::parser::TreeBuilder<'static, Token>);
            let mut new_actions =
                quote!(__yacc::parser::TreeBuilder::<Token>::new(__TABLES) #handled);
            if self.splits {
                new_actions = quote!(__yacc::parser::glr::Trees(#new_actions, __SPLITS));
            }
            return Parts {
                token,
                input,
                error,
                failure,
                params: TokenStream::new(),
                actions,
                new_actions,
            };
        };
        let applied = self.signature.applied.clone();
        let types = values.params.iter().map(|param| self.param_type(param));
        let names: Vec<TokenStream> =
            values.params.iter().map(|param| tokens_of(&param.name)).listed();
        Parts {
            token,
            input,
            error,
            failure,
            params: quote!(#(#names: #types,)*),
            actions: quote!(__Actions #applied),
            new_actions: quote!(<__Actions #applied>::new(#(#names),*)),
        }
    }

    /// The runtime's module that runs the parser, and the tables that it takes.
    fn driver(&self) -> (TokenStream, TokenStream) {
        let (module, tables) = if self.splits { ("::glr", "__SPLITS") } else { ("", "__TABLES") };
        (tokens_of(&format!("__yacc::parser{module}")), tokens_of(tables))
    }

    /// Whether the grammar's own code leaves `name` to a generated item.
    pub(super) fn is_free(&self, name: &str) -> bool {
        self.values.is_none_or(|values| !values.items.takes_name(name))
    }

    /// The type of a parse's result, and an expression that takes it from `__actions`.
    fn result(&mut self, start: SymbolId) -> (TokenStream, TokenStream) {
        match (self.values, self.type_of(start).map(stack_of)) {
            (None, _) if self.splits => {
                (quote!(__yacc::parser::Tree), quote!(__actions.0.finish()))
            }
            (None, _) => (quote!(__yacc::parser::Tree), quote!(__actions.finish())),
            (_, Some(stack)) => (
                self.written_type(self.type_of(start)),
                quote!(__yacc::parser::pop(&mut __actions.#stack)),
            ),
            (_, None) => (quote!(()), quote!(())),
        }
    }

    fn functions(&mut self, parts: &Parts, name: &str, start: usize, entry: usize) -> TokenStream {
        let Parts { token, input, error, failure, params, new_actions, .. } = parts;
        let (declared, clause) = (self.signature.declared.clone(), self.signature.clause());
        let (parse, recovering, entry) =
            (format_ident!("{name}"), format_ident!("{name}_recovering"), number(entry));
        let (allow, (result, take)) = (allowances(), self.result(self.grammar.starts[start].0));
        let (driver, _) = self.driver();
        let tokens =
            quote!(impl __yacc::IntoIterator<Item = impl __yacc::parser::Input<#token, #failure>>);
        quote! {
            /// Parses the tokens, and stops at the first error.
            #allow
            #[allow(non_snake_case)]
            pub fn #parse #declared(__tokens: #tokens, #params) -> __yacc::Result<#result, #error> #clause {
                let mut __actions = #new_actions;
                #driver::parse(&mut __actions, #entry, #input)?;
                __yacc::Ok(#take)
            }

            /// Parses the tokens, passes each error to the last argument, and goes on where it can.
            #allow
            #[allow(non_snake_case)]
            pub fn #recovering #declared(__tokens: #tokens, #params mut __on_error: impl __yacc::FnMut(#error)) -> __yacc::Option<#result> #clause {
                let mut __actions = #new_actions;
                let __tokens = #input;
                if #driver::parse_recovering(&mut __actions, #entry, __tokens, &mut __on_error) { __yacc::Some(#take) } else { __yacc::None }
            }
        }
    }

    /// `suffix` names the start symbol, if there are several.
    fn expected_after(&mut self, parts: &Parts, suffix: &str, entry: usize) -> Option<TokenStream> {
        let Parts { token, input, error, failure, .. } = parts;
        let name = Some(format!("expected_after{suffix}")).filter(|name| self.is_free(name))?;
        let (name, allow, entry) = (format_ident!("{name}"), allowances(), number(entry));
        let signature = self.valueless_signature();
        let (declared, clause, terminal) =
            (&signature.declared, signature.clause(), self.terminal_type());
        let handling = if self.has_handling {
            quote!(__HANDLING)
        } else {
            quote!(&__yacc::parser::Handling::PLAIN)
        };
        let (driver, tables) = self.driver();
        Some(quote! {
            /// The names of the tokens that can come after these. It runs no action.
            #allow
            #[allow(non_snake_case)]
            pub fn #name #declared(
                __tokens: impl __yacc::IntoIterator<Item = impl __yacc::parser::Input<#token, #failure>>,
            ) -> __yacc::Result<__yacc::Vec<&'static __yacc::str>, #error> #clause {
                #driver::expected_after::<#terminal, #failure, _>(#tables, #handling, #entry, #input)
            }
        })
    }

    fn push_parsers(&mut self, parts: &Parts, entry: usize) -> TokenStream {
        let Parts { token, error, params, actions, new_actions, .. } = parts;
        let (allow, entry, (result, take)) =
            (allowances(), number(entry), self.result(self.grammar.starts[0].0));
        let (Signature { declared, applied, bounds, .. }, clause) =
            (&self.signature, self.signature.clause());
        let (span, handed) = match self.own_tokens() {
            Some(_) => (
                quote!(impl __yacc::Into<__yacc::Span>),
                quote!(__Token(__token), __yacc::Into::into(__span)),
            ),
            None => (quote!(__yacc::Span), quote!(__token, __span)),
        };
        let parser = |name: TokenStream, inner: TokenStream, methods: TokenStream| {
            quote! {
                #allow
                pub struct #name #declared(__yacc::parser::#inner<#actions>) #clause;

                #allow
                impl #declared __yacc::Clone for #name #applied where #bounds for<'__any> __yacc::parser::#inner<#actions>: __yacc::Clone {
                    fn clone(&self) -> Self { Self(__yacc::Clone::clone(&self.0)) }
                }

                #allow
                #[allow(unused_mut)]
                impl #declared #name #applied #clause {
                    /// A parser at the start of its input.
                    pub fn new(#params) -> Self { Self(__yacc::parser::#inner::new(#new_actions, #entry)) }

                    #methods
                }
            }
        };
        let plain = parser(
            quote!(Parser),
            quote!(Push),
            quote! {
                /// Takes the next token, and runs every action that is then certain.
                pub fn push(&mut self, __token: #token, __span: #span) -> __yacc::Result<(), #error> { self.0.push(#handed) }

                /// The names of the tokens that can come next.
                pub fn expected(&self) -> __yacc::Vec<&'static __yacc::str> { self.0.expected() }

                /// Ends the input, and returns the result.
                pub fn finish(self) -> __yacc::Result<#result, #error> {
                    let mut __actions = self.0.finish()?;
                    __yacc::Ok(#take)
                }
            },
        );
        let recovering = parser(
            quote!(RecoveringParser),
            quote!(RecoveringPush),
            quote! {
                /// Takes the next token, and passes each error that is then settled to the last argument.
                pub fn push(&mut self, __token: #token, __span: #span, mut __on_error: impl __yacc::FnMut(#error)) {
                    self.0.push(#handed, &mut __on_error)
                }

                /// Ends the input, passes on the remaining errors, and returns the result if there is one.
                pub fn finish(self, mut __on_error: impl __yacc::FnMut(#error)) -> __yacc::Option<#result> {
                    let mut __actions = self.0.finish(&mut __on_error)?;
                    __yacc::Some(#take)
                }
            },
        );
        let recovering = self.is_free("RecoveringParser").then(|| {
            quote! {
                /// A parser that is handed its tokens one by one, and goes on after errors.
                #recovering
            }
        });
        quote! {
            /// A parser that is handed its tokens one by one. It stops at the first error.
            #plain
            #recovering
        }
    }
}
