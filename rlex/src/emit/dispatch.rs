//! The loop that finds a match and runs its action.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use ryacc_runtime::__v1::scanner::SKIPPED;
use ryacc_support::Listed;
use ryacc_support::emit::Emitter;

use super::Program;
use super::action::{Printer, REPEAT_END, Repeat};
use crate::actions::{Action, Word};
use crate::codes::Codes;
use crate::spec::Rule;

impl Program<'_> {
    /// `__scan` returns the user's error type, so that `?` in an action converts into it.
    ///
    /// A bare `break` or `continue` in an action goes on to the next match, as in flex. The innermost
    /// loop is there for them.
    pub(super) fn scan_function(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> TokenStream {
        let (token, error) = self.types(emitter);
        let entry: Vec<TokenStream> = self
            .actions
            .entry
            .iter()
            .map(|action| self.statements(emitter, action, "'__entry"))
            .listed();
        let dispatch = self.dispatch(emitter, codes);
        let needs = self.actions.needs;
        let defers = needs.stack
            || self.actions.all().any(|action| action.words().any(|(.., is_deferred)| is_deferred));
        let queued = needs.queue.then(|| {
            quote!(if !yy.__queue.is_empty() {
                break '__entry __lex::Ok(__lex::scanner::Step::Skip);
            })
        });
        let forget = needs.own_spans.then(|| quote!(yy.__cursor.forget_own();));
        let next_match = match needs.stack {
            true => quote!(yy.__input.next_match(&__Automaton, &mut yy.__cursor)),
            false => quote!(yy.__cursor.next_match(&__Automaton, &mut yy.__input)),
        };
        let before_each = self.before_each(emitter, codes);
        let misuse = defers.then(|| {
            quote!(if yy.__cursor.has_fault() {
                break '__action __lex::Ok(__lex::scanner::Step::Stop);
            })
        });
        quote! {
            #[inline(always)]
            #[allow(unreachable_code, unused_braces, unused_parens, unused_imports, unused_labels, unused_macros, redundant_semicolons)]
            #[allow(clippy::unit_arg, clippy::diverging_sub_expression, clippy::never_loop, clippy::match_single_binding)]
            #[allow(clippy::blocks_in_conditions, clippy::double_parens, clippy::let_unit_value)]
            fn __scan(&mut self) -> __lex::Result<__lex::scanner::Step<#token>, #error> {
                use self::__lex::scanner::NotAToken as _;
                let yy = self;
                let __gives: __lex::scanner::Gives<#token, #error> = __lex::scanner::Default::default();
                '__entry: {
                    #(#entry)*
                    loop {
                        let __step = '__action: loop {
                            loop {
                                #misuse #queued #forget
                                let __code = #next_match;
                                #before_each
                                break '__action #dispatch;
                            }
                        };
                        match __step {
                            __lex::Ok(__lex::scanner::Step::Skip) => {}
                            _ => break __step,
                        }
                    }
                }
            }
        }
    }

    /// `%user-action` runs for all that is matched or not, but not at the end of the input.
    fn before_each(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> Option<TokenStream> {
        let at_end = self.spec.numbered_rules().filter(|(_, rule)| rule.pattern.is_none());
        let mut ends: Vec<u32> = at_end.map(|(id, _)| codes.of(id)).listed();
        ends.dedup();
        let ends = ends.into_iter().map(Literal::u32_unsuffixed);
        let blocks: Vec<TokenStream> = (self.actions.before_each.iter())
            .map(|action| self.statements(emitter, action, "'__action"))
            .listed();
        (!blocks.is_empty()).then(|| {
            quote!(match __code {
                __lex::scanner::STOP #(| #ends)* => {}
                _ => { #({ #blocks };)* }
            })
        })
    }

    /// A shortcut knows its code, so the optimiser joins it to its action.
    fn dispatch(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> TokenStream {
        let mut sharing: Vec<Vec<&Rule>> = vec![Vec::new(); codes.bound()];
        for (id, rule) in self.spec.numbered_rules().filter(|(id, _)| codes.of(*id) != SKIPPED) {
            sharing[codes.of(id) as usize].push(rule);
        }
        let used = (0..).zip(&sharing).filter(|(_, rules)| !rules.is_empty());
        let arms = used.map(|(code, rules)| self.arm(emitter, code, rules));
        let (arms, unmatched) = (arms.collect::<TokenStream>(), self.unmatched());
        quote! {
            match __code {
                #arms
                __lex::scanner::SKIPPED => continue,
                __lex::scanner::UNMATCHED => { #unmatched }
                _ => __lex::Ok(__lex::scanner::Step::Stop),
            }
        }
    }

    fn unmatched(&self) -> TokenStream {
        if !self.has_default_rule() {
            return quote! {
                yy.__cursor.refuse(&yy.__input);
                __lex::Ok(__lex::scanner::Step::Stop)
            };
        }
        let extend = (self.actions.before_each.is_empty())
            .then(|| quote!(yy.__cursor.extend_unmatched(&__Automaton, &yy.__input);));
        quote! {
            #extend
            match yy.__cursor.echo(yy.__cursor.text(&yy.__input), &mut yy.__output) {
                __lex::Ok(()) => continue,
                __lex::Err(_) => __lex::Ok(__lex::scanner::Step::Stop),
            }
        }
    }

    fn statements(&self, emitter: &mut Emitter<'_>, action: &Action, label: &str) -> TokenStream {
        let printer = Printer { program: self, action, yy: "yy", label: Some(label), repeat: None };
        let code = emitter.written("", action.code.place.clone(), &printer.edits(&action.code), "");
        emitter.block(printer.preamble(emitter) + &code)
    }

    /// `rules` share one action.
    fn arm(&self, emitter: &mut Emitter<'_>, code: u32, rules: &[&Rule]) -> TokenStream {
        let action = self.actions.of(rules[0]).expect("a spec with errors is not printed");
        let repeat = self.repeat(action, rules);
        let printer = Printer { program: self, action, yy: "yy", label: Some("'__action"), repeat };
        let trace = self.spec.options.debug.then(|| {
            let line = Literal::usize_unsuffixed(self.source.line(rules[0].place.start));
            quote!(__lex::scanner::trace(#line, yy.__cursor.text(&yy.__input));)
        });
        let ((before, after), edits) = (printer.wrapper(), printer.edits(&action.code));
        let value = emitter.written(
            &format!("{before}{{"),
            action.code.place.clone(),
            &edits,
            &format!("}}{after}"),
        );
        let (code, lines) =
            (Literal::u32_unsuffixed(code), emitter.block(printer.preamble(emitter) + &value));
        quote!(#code => { #trace #lines })
    }

    /// In flex a rule that yields a token and consumes nothing runs again on the next call. An iterator
    /// must end, so here it does only if it has the means to act otherwise next time.
    fn repeat(&self, action: &Action, rules: &[&Rule]) -> Option<Repeat> {
        let can_stall = |rule: &&Rule| {
            rule.pattern.as_ref().is_some_and(|pattern| pattern.can_stall(self.spec.options.unit))
        };
        if rules[0].pattern.is_none() {
            let terminates = action.uses(&[Word::Terminate]);
            let repeat = Repeat { call: REPEAT_END, is_always: action.branches || terminates };
            return (action.uses_state || terminates).then_some(repeat);
        }
        let can_move_on = action.ends_in_statement
            || action.lends
            || action.uses(&[Word::Less, Word::Begin, Word::Push, Word::Pop]);
        let repeat =
            Repeat { call: "repeat_empty(&yy.__input)", is_always: action.branches && can_move_on };
        (action.changes_state && rules.iter().any(can_stall)).then_some(repeat)
    }
}
