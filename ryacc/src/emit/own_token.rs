//! `%token-type`: the user's tokens in a wrapper, which tells their terminals by their patterns.
//!
//! The type itself gets no trait, so it may come from another crate and serve several grammars.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_support::Listed;
use ryacc_support::emit::Edit;

use super::signature::Signature;
use super::{Writer, allowances, stack_of};
use crate::values::{OwnTokens, Pattern, Values};

impl Writer<'_> {
    pub(super) fn own_token(&mut self, values: &Values, own: &OwnTokens) -> TokenStream {
        let (allow, clause) = (allowances(), self.token_signature.clause());
        let Signature { declared, applied, .. } = self.token_signature.clone();
        let ty = self.emitter.user_type(&own.ty.tokens, own.ty.place.start);
        let is_reference = own.ty.text.starts_with('&') && !own.ty.text.ends_with(" str");
        let head = if is_reference { "match **__token {" } else { "match *__token {" };
        let mut lines = self.emitter.implied(head, own.ty.place.start);
        for (terminal, pattern) in &own.patterns {
            let (after, offset) =
                (format!(" => {},", terminal.0), self.grammar.symbol(*terminal).place.start);
            lines += &match pattern {
                Pattern::Variant(path) => {
                    self.emitter.implied(&format!("{path} {{ .. }}{after}"), offset)
                }
                Pattern::Literal(literal) => {
                    self.emitter.implied(&format!("{literal}{after}"), offset)
                }
                Pattern::Written { place, guard, values } => {
                    let edit = |value: &crate::spec::Place| {
                        let is_in_guard = guard.is_some_and(|guard| guard < value.start);
                        (
                            value.clone(),
                            if is_in_guard { "(*__value)" } else { "ref __value" }.to_owned(),
                        )
                    };
                    let edits: Vec<Edit> = values.iter().map(edit).listed();
                    self.emitter.written("", place.clone(), &edits, &after)
                }
            };
        }
        let rest = "#[allow(unreachable_patterns)] _ => __yacc::parser::UNDEFINED }";
        let classify = self.emitter.block(lines + &self.emitter.implied(rest, own.ty.place.start));
        let display_name = (!values.items.declares("display_name")).then(|| {
            quote! {
                /// What messages call a token: its alias if it has one, and otherwise its name.
                #allow
                pub fn display_name #declared(__token: &#ty) -> &'static __yacc::str #clause {
                    __TABLES.names.get(__terminal(__token))
                }
            }
        });
        let (bounds, trivia) = (&self.token_signature.bounds, self.trivia());
        let clone = self.grammar.settings.push.then(|| quote! {
            #allow
            impl #declared __yacc::Clone for __Token #applied where #bounds for<'__any> #ty: __yacc::Clone {
                fn clone(&self) -> Self { Self(__yacc::Clone::clone(&self.0)) }
            }
        });
        quote! {
            #allow
            struct __Token #declared(#ty) #clause;

            #allow
            #[allow(unused_variables, unused_parens)]
            #[inline(always)]
            fn __terminal #declared(__token: &#ty) -> __yacc::usize #clause { #classify }

            #allow
            impl #declared __yacc::parser::Terminal for __Token #applied #clause {
                #[inline(always)]
                fn terminal(&self) -> __yacc::usize { __terminal(&self.0) }
                #trivia
            }

            #display_name
            #clone
        }
    }

    /// The body of `shift`. No guard is run again, since the terminal has chosen the pattern.
    pub(super) fn own_shift(&mut self, own: &OwnTokens) -> TokenStream {
        let mut lines = self.emitter.implied("match __terminal(&__token.0) {", own.ty.place.start);
        for (terminal, pattern) in &own.patterns {
            let Some(stack) = self.type_of(*terminal).map(stack_of) else { continue };
            let before = format!("{} => if let", terminal.0);
            let after = format!(" = __token.0 {{ self.{stack}.push(__value) }},");
            lines += &match pattern {
                Pattern::Variant(path) | Pattern::Literal(path) => {
                    let offset = self.grammar.symbol(*terminal).place.start;
                    self.emitter.implied(&format!("{before} {path}(__value){after}"), offset)
                }
                Pattern::Written { place, guard, values } => {
                    let place = place.start..guard.unwrap_or(place.end);
                    let bound = values.iter().filter(|value| place.contains(&value.start));
                    let edits: Vec<Edit> =
                        bound.map(|value| (value.clone(), "__value".to_owned())).listed();
                    self.emitter.written(&before, place, &edits, &after)
                }
            };
        }
        self.emitter.block(lines + &self.emitter.implied("_ => {} }", own.ty.place.start))
    }
}
