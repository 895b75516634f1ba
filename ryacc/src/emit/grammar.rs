//! `__Actions`: the parameters and a stack of values per type, as the runtime's `Grammar`.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::action::{Passing, needs_stack, passing};
use super::{Writer, allowances, number, stack_of, tokens_of};
use crate::grammar::{Action, RuleId, SymbolId};
use crate::values::{Type, TypeId, Values};

/// With no more rules to run than this, they are compiled into the parser's loop.
const MOST_INLINED_RULES: usize = 40;

impl Writer<'_> {
    pub(super) fn actions(&mut self, values: &Values) -> TokenStream {
        let (allow, lifetimes, token_generics) =
            (allowances(), values.lifetimes.list(), self.token_generics());
        let generics = quote!(<#(#lifetimes),*>);
        let (aliases, failure) = (self.aliases(values), tokens_of(&self.failure()));
        let place =
            if values.error_type.is_some() { quote!(typed_failure) } else { quote!(boxed_failure) };
        let storage = self.storage(values);
        let (shifts, discards) = (self.shifts(values), self.discards(values));
        let (arms, methods, count) = self.reductions(values);
        let inline = if count <= MOST_INLINED_RULES {
            quote!(#[inline(always)])
        } else {
            quote!(#[inline(never)])
        };
        let begin = values.initial_action.as_ref().map(|action| {
            let body = self.action_body(values, action, None);
            quote!(fn begin(&mut self, __stack: &mut __yacc::parser::Stack) -> __yacc::Result<(), #failure> { #body })
        });
        let allow_in_actions = quote!(#[allow(unused_mut, unused_assignments, unused_variables, unused_braces, unused_parens, unused_labels, unused_macros, unreachable_code, unreachable_patterns)]);
        quote! {
            #aliases
            #allow type __Stack = __yacc::parser::Stack;
            #storage

            #allow
            #allow_in_actions
            impl #generics __yacc::parser::Grammar<'static> for __Actions #generics {
                type Token = Token #token_generics;
                type Failure = #failure;

                #[inline(always)]
                fn tables(&self) -> &'static __yacc::parser::Tables<'static> { __TABLES }

                #[inline(always)]
                fn shift(&mut self, __token: Self::Token, _: __yacc::Span) { match __token { #shifts _ => {} } }

                fn discard(&mut self, __symbol: __yacc::usize) { match __symbol { #discards _ => {} } }

                fn failure(__span: __yacc::Span, __failure: #failure) -> __yacc::Error<#failure> { __yacc::#place(__span, __failure) }

                #begin

                #inline
                fn reduce(&mut self, __rule: __yacc::usize, __stack: &mut __yacc::parser::Stack, __top: __yacc::parser::Top) -> __yacc::parser::Reduction<#failure> {
                    match __rule { #arms _ => (__yacc::Ok(()), __TABLES.shape(__rule), false) }
                }
            }

            #allow
            #allow_in_actions
            impl #generics __Actions #generics { #methods }
        }
    }

    /// An alias for each type, so that rustc reports a wrong one once, with its line in the spec.
    fn aliases(&mut self, values: &Values) -> TokenStream {
        let of_values = (0..values.types.len()).map(|index| self.alias(Some(TypeId::new(index))));
        let names: Vec<String> = of_values.chain([self.failure()]).collect();
        let alias = |(name, ty): (String, &Type)| {
            let lines =
                self.emitter.implied(&format!("type {name} = {};", ty.text), ty.place.start);
            let (allow, alias) = (allowances(), self.emitter.block(lines));
            quote!(#allow #alias)
        };
        names.into_iter().zip(values.types.iter().chain(&values.error_type)).map(alias).collect()
    }

    fn storage(&mut self, values: &Values) -> TokenStream {
        let (allow, lifetimes) = (allowances(), values.lifetimes.list());
        let ids = || (0..values.types.len()).map(TypeId::new);
        let (stacks, aliases): (Vec<_>, Vec<_>) =
            ids().map(|ty| (stack_of(ty), tokens_of(&self.alias(Some(ty))))).unzip();
        let [mut fields, mut params, mut initial] = [(); 3].map(|()| TokenStream::new());
        for param in &values.params {
            let (name, ty) = (tokens_of(&param.name), self.param_type(param));
            let is_owned = passing(param) == Passing::Owned;
            params.extend(quote!(#name: #ty,));
            fields.extend(if is_owned {
                quote!(#name: __yacc::Option<#ty>,)
            } else {
                quote!(#name: #ty,)
            });
            initial.extend(if is_owned {
                quote!(#name: __yacc::Some(#name),)
            } else {
                quote!(#name,)
            });
        }
        quote! {
            #allow
            struct __Actions<#(#lifetimes),*> {
                #fields
                #(#stacks: __yacc::Vec<#aliases>,)*
                __lifetimes: __yacc::PhantomData<(#(&#lifetimes (),)*)>,
            }

            #allow
            impl<#(#lifetimes),*> __Actions<#(#lifetimes),*> {
                fn new(#params) -> Self { Self { #initial #(#stacks: __yacc::Vec::new(),)* __lifetimes: __yacc::PhantomData } }
            }
        }
    }

    /// Each type that some of `symbols` have, with those symbols.
    fn by_type(
        &self,
        values: &Values,
        symbols: impl Iterator<Item = SymbolId>,
    ) -> Vec<(TypeId, Vec<SymbolId>)> {
        let mut groups: Vec<_> =
            (0..values.types.len()).map(|index| (TypeId::new(index), Vec::new())).collect();
        symbols.for_each(|symbol| {
            values.type_of(symbol).into_iter().for_each(|ty| groups[ty.index()].1.push(symbol))
        });
        groups.retain(|(_, symbols)| !symbols.is_empty());
        groups
    }

    fn shifts(&self, values: &Values) -> TokenStream {
        let arm = |(ty, terminals): (TypeId, Vec<SymbolId>)| {
            let (stack, variants) =
                (stack_of(ty), terminals.iter().map(|terminal| &self.variants[terminal.index()]));
            quote!(#(Token::#variants(__value))|* => self.#stack.push(__value),)
        };
        self.by_type(values, self.grammar.terminals()).into_iter().map(arm).collect()
    }

    fn discards(&self, values: &Values) -> TokenStream {
        let arm = |(ty, symbols): (TypeId, Vec<SymbolId>)| {
            let (stack, symbols) =
                (stack_of(ty), symbols.iter().map(|symbol| number(symbol.index())));
            quote!(#(#symbols)|* => { self.#stack.pop(); })
        };
        self.by_type(values, self.grammar.terminals().chain(self.grammar.nonterminals()))
            .into_iter()
            .map(arm)
            .collect()
    }

    /// The runtime's `Shape` of a rule.
    fn shape(&self, id: RuleId) -> [usize; 2] {
        let rule = self.grammar.rule(id);
        [rule.body.len(), rule.head.index() - self.grammar.terminal_count]
    }

    /// The arms of `reduce`, the methods that they call, and how many those are.
    fn reductions(&mut self, values: &Values) -> (TokenStream, TokenStream, usize) {
        let grammar = self.grammar;
        let mut groups: Vec<Vec<RuleId>> = Vec::new();
        // Rules without code that move the same values share one method.
        let mut shared = HashMap::new();
        for id in grammar
            .rule_ids()
            .skip(grammar.starts.len())
            .filter(|&rule| !values.is_idle(grammar, rule))
        {
            let rule = grammar.rule(id);
            let types: Vec<_> = [&rule.head]
                .into_iter()
                .chain(&rule.body)
                .map(|&symbol| values.type_of(symbol))
                .collect();
            let has_no_code = rule.action == Action::Default
                || values.actions[id.index()].as_ref().is_some_and(|action| action.is_empty());
            let index = if has_no_code {
                *shared.entry(types).or_insert(groups.len())
            } else {
                groups.len()
            };
            groups.resize(groups.len().max(index + 1), Vec::new());
            groups[index].push(id);
        }
        let (mut arms, mut methods) = (TokenStream::new(), TokenStream::new());
        let failure = self.emitter.inline(self.failure());
        for rules in &groups {
            let (name, body) =
                (format_ident!("__rule_{}", rules[0].0), self.rule_body(values, rules[0]));
            let needs_stack = values.actions[rules[0].index()].as_ref().is_some_and(needs_stack);
            let argument = if needs_stack { "__stack.at(__top)" } else { "" };
            let runs: Vec<&[RuleId]> =
                rules.chunk_by(|&a, &b| self.shape(a) == self.shape(b)).collect();
            for run in runs {
                let numbers = run.iter().map(|rule| number(rule.index()));
                let [length, head] = self.shape(run[0]);
                let call = format!("(self.{name}({argument}), ({length}, {head}), {needs_stack})");
                let call = self.emitter.inline(call);
                arms.extend(quote!(#(#numbers)|* => #call,));
            }
            let parameter = needs_stack.then(|| quote!(, __stack: &mut __Stack));
            let inline = (groups.len() <= MOST_INLINED_RULES).then(|| quote!(#[inline]));
            methods.extend(quote!(#inline fn #name(&mut self #parameter) -> __yacc::Result<(), #failure> { #body }));
        }
        (arms, methods, groups.len())
    }
}
