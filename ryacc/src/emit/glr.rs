//! `__Actions` as the runtime's `Splitting`: a shelf for each type, the `%merge` functions, and what
//! each predicate needs to see.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Writer, allowances, tokens_of};
use crate::grammar::Grammar;
use crate::values::{Scope, Target, Values};

impl Writer<'_> {
    pub(super) fn splitting(&mut self, values: &Values) -> TokenStream {
        let is_shared = shared_types(self.inlined, values);
        let [mut shelve, mut restore, mut clear] = [(); 3].map(|()| Vec::new());
        for (ty, symbols) in
            self.by_type(values, self.grammar.terminals().chain(self.grammar.nonterminals()))
        {
            let (mut pattern, id) = (String::new(), ty.0);
            symbols.iter().for_each(|symbol| pattern += &format!("| {} ", symbol.0));
            let (pattern, stack, shelf) =
                (&pattern[2..], format!("self.__values_{id}"), format!("self.__shelf_{id}"));
            shelve.push(format!("{pattern}=> {shelf}.put(__yacc::parser::pop(&mut {stack})),"));
            if let Some(offset) = is_shared[ty.index()] {
                let arm = format!(
                    "{pattern}if __keep => {stack}.push(__yacc::parser::glr::Shared::share({shelf}.get(__slot))),"
                );
                restore.push(self.emitter.implied(&arm, offset));
            }
            restore.push(format!("{pattern}=> {stack}.push({shelf}.take(__slot)),\n"));
            clear.push(format!("{shelf}.clear();"));
        }
        let (mut merge, mut predicates) = (String::new(), String::new());
        for (index, rule) in self.inlined.rules.iter().enumerate() {
            if let Some((_, place)) = &rule.settlement.merge {
                let (before, after) = match self.type_of(rule.head).map(|ty| ty.0) {
                    Some(id) => (
                        format!("{index} => {{ let __merged = ("),
                        format!(
                            ")(self.__shelf_{id}.take(__slot), __yacc::parser::pop(&mut self.__values_{id})); self.__shelf_{id}.set(__slot, __merged) }}"
                        ),
                    ),
                    None => (format!("{index} => ("), ")((), ()),".to_owned()),
                };
                merge += &self.emitter.written(&before, place.clone(), &[], &after);
            }
            if let Some(action) =
                values.actions[rule.source.index()].as_ref().filter(|_| rule.is_predicate)
            {
                let scope = Scope::of(self.grammar, rule.source);
                let before = &self.grammar.rule(scope.rule).body[..scope.position];
                let tokens = before
                    .iter()
                    .rev()
                    .take_while(|&&symbol| self.grammar.is_terminal(symbol))
                    .count();
                let mut reach = 0;
                for reference in &action.references {
                    if let Target::Symbol(position) = reference.target {
                        reach = reach.max(scope.position as isize + 1 - position);
                    }
                }
                predicates += &format!(
                    "{index} => __yacc::Some(__yacc::parser::glr::Predicate {{ tokens: {tokens}, reach: {reach} }}),\n"
                );
            }
        }
        let [shelve, restore, merge, predicates] = [
            ("__symbol", shelve.join("\n") + "\n", "0"),
            ("__symbol", restore.concat(), "{}"),
            ("__rule", merge, "{}"),
            ("__rule", predicates, "__yacc::None"),
        ]
        .map(|(subject, arms, other)| {
            self.emitter.block(format!("match {subject} {{\n{arms}_ => {other}\n}}\n"))
        });
        let (allow, clause, clear) =
            (allowances(), self.signature.clause(), tokens_of(&clear.concat()));
        let (declared, applied) = (&self.signature.declared, &self.signature.applied);
        quote! {
            #allow
            #[allow(unused_parens)]
            impl #declared __yacc::parser::glr::Splitting<'static> for __Actions #applied #clause {
                #[inline(always)]
                fn splits(&self) -> &'static __yacc::parser::glr::Splits<'static> { __SPLITS }

                #[inline(always)]
                fn predicate(__rule: __yacc::usize) -> __yacc::Option<__yacc::parser::glr::Predicate> { #predicates }

                fn shelve(&mut self, __symbol: __yacc::usize) -> __yacc::usize { #shelve }

                fn restore(&mut self, __symbol: __yacc::usize, __slot: __yacc::usize, __keep: __yacc::bool) { #restore }

                fn merge(&mut self, __rule: __yacc::usize, __slot: __yacc::usize) { #merge }

                #[inline]
                fn clear_shelves(&mut self) { #clear }
            }
        }
    }
}

/// By type: where a `%merge` is whose readings can share a value of it.
fn shared_types(grammar: &Grammar, values: &Values) -> Vec<Option<usize>> {
    let (mut is_shared, mut is_seen) =
        (vec![None; values.types.len()], vec![false; grammar.symbols.len()]);
    for rule in &grammar.rules {
        let Some((_, place)) = &rule.settlement.merge else { continue };
        let mut pending = rule.body.clone();
        while let Some(symbol) = pending.pop() {
            if !std::mem::replace(&mut is_seen[symbol.index()], true) {
                if let Some(ty) = values.type_of(symbol) {
                    is_shared[ty.index()].get_or_insert(place.start);
                }
                grammar
                    .rules_of(symbol)
                    .iter()
                    .for_each(|&rule| pending.extend_from_slice(&grammar.rule(rule).body));
            }
        }
    }
    is_shared
}
