//! The method for a rule with other rules put in. It takes its values off their stacks, and puts them
//! back one by one, calling the method of each rule as written where that would have been reduced.

use proc_macro2::TokenStream;
use quote::quote;

use ryacc_support::Listed;

use super::grammar::Method;
use super::{Writer, stack_of};
use crate::grammar::{Rule, Step, SymbolId};

impl Writer<'_> {
    /// `methods` has the method of each rule as written, unless that is idle.
    pub(super) fn replay(&mut self, rule: &Rule, methods: &[Option<Method>]) -> TokenStream {
        let has_method =
            |step: &&Step| matches!(step, Step::Reduce(rule) if methods[rule.index()].is_some());
        let in_place = rule
            .steps
            .iter()
            .take_while(|step| !has_method(step))
            .filter(|step| **step == Step::Shift)
            .count();
        let stack = |index: usize| {
            self.type_of(rule.body[index]).map(stack_of).filter(|_| index >= in_place)
        };
        let pop = |index: usize| {
            Some(format!("let __{index} = __yacc::parser::pop(&mut self.{});", stack(index)?))
        };
        let mut before: Vec<String> = (0..rule.body.len()).rev().filter_map(pop).listed();
        before.push(format!(
            "let mut __replay = __yacc::parser::Replay::<{}>::new(__stack);",
            rule.body.len()
        ));

        // Each symbol that is ever on the stack, with the number of the one below. Those count from 1.
        let (mut symbols, mut top): (Vec<(usize, usize)>, usize) = (Vec::new(), 0);
        let (mut steps, mut shifted) = (Vec::new(), 0);
        for step in &rule.steps {
            let symbol: SymbolId = match *step {
                Step::Shift => {
                    steps.extend(
                        stack(shifted).map(|stack| format!("self.{stack}.push(__{shifted});")),
                    );
                    steps.push("__replay.shift();".to_owned());
                    shifted += 1;
                    rule.body[shifted - 1]
                }
                Step::Reduce(id) => {
                    let (written, length) =
                        (self.grammar.rule(id), self.grammar.rule(id).body.len());
                    (0..length).for_each(|_| top = symbols[top - 1].1);
                    match &methods[id.index()] {
                        Some(method) => steps.extend([
                            format!("let __outcome = {};", method.call("__replay.stack")),
                            format!("if !__replay.reduce({length}, __outcome.is_ok()) {{ break '__steps (__outcome, {top}); }}"),
                        ]),
                        None => steps.push(format!("__replay.reduce({length}, true);")),
                    }
                    written.head
                }
            };
            symbols.push((symbol.index(), top));
            top = symbols.len();
        }
        let symbols = self.emitter.inline(format!("{symbols:?}"));
        let [before, steps] =
            [before, steps].map(|lines| self.emitter.statements(lines.into_iter()));
        quote! {
            #before
            let (__outcome, __top) = '__steps: { #steps return __yacc::Ok(()); };
            __replay.abandon(self, &#symbols, __top);
            __outcome
        }
    }
}
