//! `__Actions`: the parameters and a stack of values per type, as the runtime's `Grammar`.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use ryacc_support::Listed;

use super::action::{Passing, passing};
use super::signature::Signature;
use super::{Writer, allowances, number, stack_of, tokens_of};
use crate::grammar::{Action, RuleId, SymbolId};
use crate::values::{ActionCode, Param, Type, TypeId, Values, Word, words};

/// With no more rules to run than this, they are compiled into the parser's loop. For a grammar
/// as large as C's, that would gain about 4% for a fifth more time to compile.
const MOST_INLINED_RULES: usize = 40;

/// The method that runs a rule.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Method {
    name: Ident,
    needs_stack: bool,
}

impl Method {
    pub(super) fn call(&self, stack: &str) -> String {
        format!("self.{}({})", self.name, if self.needs_stack { stack } else { "" })
    }
}

impl Writer<'_> {
    pub(super) fn actions(&mut self, values: &Values) -> TokenStream {
        let (allow, clause, token) = (allowances(), self.signature.clause(), self.terminal_type());
        let Signature { declared, applied, .. } = self.signature.clone();
        let (aliases, failure) = (self.aliases(values), tokens_of(&self.failure()));
        let place =
            if values.error_type.is_some() { quote!(typed_failure) } else { quote!(boxed_failure) };
        let storage = self.storage(values);
        let (shift, discards, stand_in) =
            (self.shift(values), self.discards(values), self.stand_in(values));
        let handling = self.has_handling.then(|| {
            quote! {
                fn handling(&self) -> &'static __yacc::parser::Handling<'static> { __HANDLING }
            }
        });
        let tight = (self.grammar.settings.tight_spans).then(|| {
            quote!(
                const TIGHT_SPANS: __yacc::bool = true;
            )
        });
        let hooks = super::words::hooks(values);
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
        let allow_in_actions = quote!(#[allow(non_snake_case, unused_mut, unused_assignments, unused_variables, unused_braces, unused_parens, unused_labels, unused_macros, unreachable_code, unreachable_patterns)]);
        quote! {
            #aliases
            #allow type __Stack = __yacc::parser::Stack;
            #storage

            #allow
            #allow_in_actions
            impl #declared __yacc::parser::Grammar<'static> for __Actions #applied #clause {
                type Token = #token;
                type Failure = #failure;
                #tight #hooks

                #[inline(always)]
                fn tables(&self) -> &'static __yacc::parser::Tables<'static> { __TABLES }

                #handling

                #[inline(always)]
                #[allow(deprecated, irrefutable_let_patterns)]
                fn shift(&mut self, __token: Self::Token, _: __yacc::Span) { #shift }

                #stand_in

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
            impl #declared __Actions #applied #clause { #methods }
        }
    }

    /// An alias for each type, so that rustc reports a wrong one once, with its line in the spec.
    fn aliases(&mut self, values: &Values) -> TokenStream {
        let of_values = (0..values.types.len()).map(|index| self.alias(Some(TypeId::new(index))));
        let names: Vec<String> = of_values.chain([self.failure()]).listed();
        let alias = |(name, ty): (String, &Type)| {
            let lines =
                self.emitter.implied(&format!("type {name} = {};", ty.text), ty.place.start);
            let (allow, alias) = (allowances(), self.emitter.block(lines));
            quote!(#allow #alias)
        };
        let named = names.into_iter().zip(values.types.iter().chain(&values.error_type));
        named.filter(|(name, ty)| *name != ty.text).map(alias).collect()
    }

    fn storage(&mut self, values: &Values) -> TokenStream {
        let (allow, clause) = (allowances(), self.signature.clause());
        let Signature { declared, applied, bounds, phantom } = self.signature.clone();
        let [mut fields, mut params, mut initial] = [(); 3].map(|()| TokenStream::new());
        let [mut cloneable, mut clones] = [(); 2].map(|()| TokenStream::new());
        let mut add = |index: usize, name: TokenStream, ty: TokenStream, value: TokenStream| {
            let index = number(index);
            fields.extend(quote!(#name: #ty,));
            initial.extend(value);
            // With `for`, a bound that does not hold is an error only where the parser is cloned.
            cloneable.extend(quote!(for<'__any> #ty: __yacc::parser::Cloned<#index>,));
            clones.extend(quote!(#name: __yacc::parser::Cloned::<#index>::cloned(&self.#name),));
        };
        for (index, param) in values.params.iter().enumerate() {
            let (name, ty) = (tokens_of(&param.name), self.param_type(param));
            params.extend(quote!(#name: #ty,));
            match passing(param) {
                Passing::Owned => add(
                    index,
                    name.clone(),
                    quote!(__yacc::Option<#ty>),
                    quote!(#name: __yacc::Some(#name),),
                ),
                _ => add(index, name.clone(), ty, quote!(#name,)),
            }
        }
        for id in (0..values.types.len()).map(TypeId::new) {
            let (stack, ty) = (stack_of(id), &values.types[id.index()]);
            let alias = match self.alias(Some(id)) {
                alias if alias == ty.text => self.written_type(Some(id)),
                alias => tokens_of(&alias),
            };
            if self.splits {
                let shelf = format_ident!("__shelf_{}", id.0);
                add(
                    0,
                    quote!(#shelf),
                    quote!(__yacc::parser::glr::Shelf<#alias>),
                    quote!(#shelf: __yacc::parser::glr::Shelf::EMPTY,),
                );
            }
            add(
                values.params.len() + id.index(),
                quote!(#stack),
                quote!(__yacc::Vec<#alias>),
                quote!(#stack: __yacc::Vec::new(),),
            );
        }
        if values.uses(&[Word::Report]) {
            let failure = tokens_of(&self.failure());
            fields.extend(quote!(__reports: __yacc::Vec<__yacc::Error<#failure>>,));
            // It is empty whenever a push parser can be cloned.
            [&mut initial, &mut clones]
                .into_iter()
                .for_each(|list| list.extend(quote!(__reports: __yacc::Vec::new(),)));
        }
        let clone = self.grammar.settings.push.then(|| {
            quote! {
                #allow
                impl #declared __yacc::Clone for __Actions #applied where #bounds #cloneable {
                    fn clone(&self) -> Self { Self { #clones __generics: __yacc::PhantomData } }
                }
            }
        });
        quote! {
            #allow
            struct __Actions #declared #clause { #fields __generics: #phantom }

            #allow
            impl #declared __Actions #applied #clause {
                fn new(#params) -> Self { Self { #initial __generics: __yacc::PhantomData } }
            }

            #clone
        }
    }

    /// The method that keeps a symbol's `%stand-in`, if any symbol has one.
    fn stand_in(&mut self, values: &Values) -> Option<TokenStream> {
        let mut arms = TokenStream::new();
        for id in self.grammar.terminals().chain(self.grammar.nonterminals()) {
            let Some(value) = self.grammar.symbol(id).stand_in.clone() else { continue };
            let is_used = |param: &&Param| {
                words(&self.source.text()[value.clone()]).any(|(word, _)| word == param.name)
            };
            let borrow = |param @ Param { name, .. }: &Param| match passing(param) {
                Passing::Shared => format!("let {name} = self.{name};"),
                Passing::Exclusive => format!("let {name} = &mut *self.{name};"),
                Passing::Owned => {
                    format!("let {name} = self.{name}.as_mut().expect(\"an action panicked\");")
                }
            };
            let params = self.emitter.statements(values.params.iter().filter(is_used).map(borrow));
            let before = format!("let __value: {} =", self.alias(self.type_of(id)));
            let value = self.emitter.block(self.emitter.written(&before, value, &[], ";"));
            let (symbol, stack) = (number(id.index()), self.type_of(id).map(stack_of).into_iter());
            arms.extend(quote!(#symbol => { #params #value #(self.#stack.push(__value);)* }));
        }
        (!arms.is_empty()).then(|| {
            quote! {
                #[cold]
                fn stand_in(&mut self, __symbol: __yacc::usize) -> __yacc::bool {
                    match __symbol { #arms _ => return false }
                    true
                }
            }
        })
    }

    /// Each type that some of `symbols` have, with those symbols.
    pub(super) fn by_type(
        &self,
        values: &Values,
        symbols: impl Iterator<Item = SymbolId>,
    ) -> Vec<(TypeId, Vec<SymbolId>)> {
        let mut groups =
            (0..values.types.len()).map(|index| (TypeId::new(index), Vec::new())).listed();
        symbols.for_each(|symbol| {
            values.type_of(symbol).into_iter().for_each(|ty| groups[ty.index()].1.push(symbol))
        });
        groups.retain(|(_, symbols)| !symbols.is_empty());
        groups
    }

    fn shift(&mut self, values: &Values) -> TokenStream {
        if let Some(own) = &values.own_tokens {
            return self.own_shift(own);
        }
        let arm = |(ty, terminals): (TypeId, Vec<SymbolId>)| {
            let (stack, variants) =
                (stack_of(ty), terminals.iter().map(|terminal| &self.variants[terminal.index()]));
            quote!(#(Token::#variants(__value))|* => self.#stack.push(__value),)
        };
        let arms = self.by_type(values, self.grammar.terminals()).into_iter().map(arm);
        quote!(match __token { #(#arms)* _ => {} })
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

    /// By rule as written: its method, unless it is idle. `bodies` gets each method once.
    fn methods(
        &mut self,
        values: &Values,
        bodies: &mut Vec<(Method, TokenStream)>,
    ) -> Vec<Option<Method>> {
        let grammar = self.grammar;
        // Rules without code that move the same values share one method.
        let mut shared: HashMap<Vec<Option<TypeId>>, Method> = HashMap::new();
        let mut method = |id: RuleId| {
            let (rule, action) = (grammar.rule(id), values.actions[id.index()].as_ref());
            let own = Method {
                name: format_ident!("__rule_{}", id.0),
                needs_stack: rule.is_predicate || action.is_some_and(ActionCode::needs_stack),
            };
            let types =
                [&rule.head].into_iter().chain(&rule.body).map(|&symbol| values.type_of(symbol));
            let method =
                match rule.action == Action::Default || action.is_some_and(ActionCode::is_empty) {
                    true => shared.entry(types.listed()).or_insert_with(|| own.clone()).clone(),
                    false => own.clone(),
                };
            bodies.extend((method == own).then(|| (own, self.rule_body(values, id))));
            method
        };
        let is_run =
            |id: RuleId| id.index() >= grammar.starts.len() && !values.is_idle(grammar, id);
        grammar.rule_ids().map(|id| is_run(id).then(|| method(id))).listed()
    }

    /// The arms of `reduce`, the methods that they call, and how many those are.
    fn reductions(&mut self, values: &Values) -> (TokenStream, TokenStream, usize) {
        let mut bodies = Vec::new();
        let methods = self.methods(values, &mut bodies);
        // Each arm's expression with its rules, and the number of each expression.
        let (mut arms, mut numbers): (Vec<(String, Vec<_>)>, _) = (Vec::new(), HashMap::new());
        for (index, rule) in self.inlined.rules.iter().enumerate() {
            let method = if values.is_like_source(self.grammar, rule) {
                let Some(method) = &methods[rule.source.index()] else { continue };
                method.clone()
            } else {
                let method = Method { name: format_ident!("__inlined_{index}"), needs_stack: true };
                bodies.push((method.clone(), self.replay(rule, &methods)));
                method
            };
            let (length, head) = (rule.body.len(), rule.head.index() - self.grammar.terminal_count);
            let call = format!(
                "({}, ({length}, {head}), {})",
                method.call("__stack.at(__top)"),
                method.needs_stack
            );
            let arm = *numbers.entry(call).or_insert_with_key(|call: &String| {
                arms.push((call.clone(), Vec::new()));
                arms.len() - 1
            });
            arms[arm].1.push(number(index));
        }
        let (count, failure) = (bodies.len(), self.emitter.inline(self.failure()));
        let inline = (count <= MOST_INLINED_RULES).then(|| quote!(#[inline]));
        let define = |(Method { name, needs_stack }, body): (Method, TokenStream)| {
            let parameter = needs_stack.then(|| quote!(, __stack: &mut __Stack));
            quote!(#inline fn #name(&mut self #parameter) -> __yacc::Result<(), #failure> { #body })
        };
        let arm = |(call, rules): (String, Vec<_>)| {
            let call = self.emitter.inline(call);
            quote!(#(#rules)|* => #call,)
        };
        (arms.into_iter().map(arm).collect(), bodies.into_iter().map(define).collect(), count)
    }
}
