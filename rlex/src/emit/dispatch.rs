//! The loop that finds a match and runs its action.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use ryacc_runtime::__v1::scanner::SKIPPED;
use ryacc_support::emit::{Edit, Emitter};

use super::action::{Action, Feature};
use super::{Arm, Program};
use crate::codes::Codes;

/// The text before and after an action's value that turns it into a `Step`.
type Wrapper = (String, &'static str);

impl Program<'_> {
    /// `__scan` returns the user's error type, so that `?` in an action converts into it.
    pub(super) fn scan_function(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> TokenStream {
        let super::Signature { token, error, .. } = &self.signature;
        let macros = self.macros();
        let entry: Vec<TokenStream> =
            self.entry.iter().map(|action| self.entry_code(emitter, action)).collect();
        let dispatch = self.dispatch(emitter, codes);
        quote! {
            #[inline(always)]
            #[allow(unreachable_code, unused_braces, unused_parens, unused_imports, unused_macros, redundant_semicolons)]
            #[allow(clippy::unit_arg, clippy::diverging_sub_expression, clippy::needless_return, clippy::never_loop)]
            #[allow(clippy::manual_range_patterns, clippy::blocks_in_conditions, clippy::double_parens, clippy::let_unit_value)]
            fn __scan(&mut self) -> __lex::Result<__lex::scanner::Step<#token>, #error> {
                use self::__lex::scanner::OtherValue as _;
                let yy = self;
                let __yields: __lex::scanner::Yields<#token> = __lex::scanner::Default::default();
                #(#macros)*
                #(#entry)*
                loop {
                    let __code = yy.__cursor.next_match(&__Automaton, &mut yy.__input);
                    let __step = #dispatch;
                    match __step {
                        __lex::scanner::Step::Skip => continue,
                        _ => return __lex::Ok(__step),
                    }
                }
                __lex::Ok(__lex::scanner::Step::Skip)
            }
        }
    }

    /// A shortcut knows its code, so the optimiser joins it to its action.
    fn dispatch(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> TokenStream {
        let arm = |arm: &Arm| {
            let code = Some(codes.of(arm.rules[0])).filter(|&code| code != SKIPPED)?;
            let code = Literal::u32_unsuffixed(code);
            Some(self.arm(emitter, quote!(#code), arm))
        };
        let arms: Vec<TokenStream> = self.arms.iter().filter_map(arm).collect();
        let unmatched = self.unmatched();
        quote! {
            match __code {
                #(#arms)*
                __lex::scanner::SKIPPED => continue,
                __lex::scanner::UNMATCHED => { #unmatched }
                _ => __lex::scanner::Step::Stop,
            }
        }
    }

    fn unmatched(&self) -> TokenStream {
        if !self.has_default_rule() {
            return quote! {
                yy.__cursor.refuse(&yy.__input);
                __lex::scanner::Step::Stop
            };
        }
        quote! {
            yy.__cursor.extend_unmatched(&__Automaton, &yy.__input);
            match yy.__cursor.echo(yy.__cursor.text(&yy.__input), &mut yy.__output) {
                __lex::Ok(()) => continue,
                __lex::Err(_) => __lex::scanner::Step::Stop,
            }
        }
    }

    /// What flex's names are rewritten to call. They are macros because they leave the action.
    fn macros(&self) -> Vec<TokenStream> {
        let or_stop = quote! {
            macro_rules! __or_stop {
                ($result:expr) => {
                    match $result {
                        __lex::Ok(__value) => __value,
                        __lex::Err(_) => return __lex::Ok(__lex::scanner::Step::Stop),
                    }
                };
            }
        };
        let change = quote! {
            macro_rules! __change {
                ($method:ident, $count:expr, $condition:expr) => {{
                    let __condition = $condition;
                    __or_stop!(yy.__cursor.$method(__condition, $count))
                }};
            }
        };
        let less = quote! {
            macro_rules! __less {
                ($text:ident, $length:ident, $kept:expr) => {{
                    $length = $kept;
                    $text = __or_stop!(yy.__cursor.less($text, $length));
                    let _ = $text;
                }};
            }
        };
        let reject = quote! {
            macro_rules! __reject {
                () => {{
                    yy.__cursor.reject();
                    return __lex::Ok(__lex::scanner::Step::Skip)
                }};
            }
        };
        let terminate = quote! {
            macro_rules! __terminate {
                () => {{
                    yy.__cursor.terminate();
                    return __lex::Ok(__lex::scanner::Step::Stop)
                }};
            }
        };
        let again = quote! {
            macro_rules! __again {
                ($branches:expr, $value:expr) => {{
                    let __value = __yields.value($value);
                    let __can_stop = __value.is_optional() | $branches;
                    let __step = __value.step();
                    if let (true, __lex::scanner::Step::Token(_)) = (__can_stop, &__step) {
                        yy.__cursor.repeat_end();
                    }
                    __step
                }};
            }
        };
        let needed = [
            (self.uses(Feature::Fallible) || self.uses(Feature::Less), or_stop),
            (self.uses(Feature::Fallible), change),
            (self.uses(Feature::Less), less),
            (self.spec.rules.iter().any(|rule| rule.rejects), reject),
            (self.uses(Feature::Terminate), terminate),
            (self.arms.iter().any(may_repeat), again),
        ];
        needed
            .into_iter()
            .filter(|(is_needed, _)| *is_needed)
            .map(|(_, definition)| definition)
            .collect()
    }

    fn entry_code(&self, emitter: &mut Emitter<'_>, action: &Action) -> TokenStream {
        let variables = self.variables(action);
        let code = emitter.user_code(action.place.clone(), &edits(action, &plain_wrapper()));
        quote!(#variables #code)
    }

    fn arm(&self, emitter: &mut Emitter<'_>, pattern: TokenStream, arm: &Arm) -> TokenStream {
        let action = &arm.action;
        let wrapper = match may_repeat(arm) {
            true => (
                format!(
                    "__again!({}, ",
                    action.uses(Feature::Branch) || action.uses(Feature::Terminate)
                ),
                ")",
            ),
            false => plain_wrapper(),
        };
        let trace = self.spec.options.debug.then(|| {
            let line = Literal::usize_unsuffixed(self.source.line(action.place.start));
            quote!(__lex::scanner::trace(#line, yy.__cursor.text(&yy.__input));)
        });
        let variables = self.variables(action);
        let (before, after) = (format!("{}{{ ", wrapper.0), format!(" }}{}", wrapper.1));
        let code =
            emitter.wrapped_code(&before, action.place.clone(), &edits(action, &wrapper), &after);
        quote!(#pattern => { #trace #variables #code })
    }

    /// Binds `yytext`, `yyleng` and `yylineno`, where the action reads them.
    fn variables(&self, action: &Action) -> TokenStream {
        let mutable = action.uses(Feature::Less).then(|| quote!(mut));
        let text = action.uses(Feature::Text).then(|| match () {
            () if self.signature.borrows_input => quote! {
                #[allow(unused_variables)]
                let #mutable yytext = &yy.__input.0[yy.__cursor.range()];
            },
            // `yyinput` may move a reader's buffer.
            () if action.uses(Feature::Input) => quote! {
                let __held = __lex::scanner::Input::hold(&yy.__input, yy.__cursor.range());
                #[allow(unused_variables)]
                let #mutable yytext = yy.__cursor.held(&yy.__input, &__held);
            },
            () => quote! {
                #[allow(unused_variables)]
                let #mutable yytext = yy.__cursor.text(&yy.__input);
            },
        });
        let length = action.uses(Feature::Length).then(|| {
            quote! {
                #[allow(unused_variables, unused_assignments)]
                let #mutable yyleng = yy.span().len();
            }
        });
        let line = action.uses(Feature::Line).then(|| {
            quote! {
                #[allow(unused_variables)]
                let yylineno = yy.__cursor.count_lines(&yy.__input);
            }
        });
        quote!(#length #line #text)
    }
}

fn plain_wrapper() -> Wrapper {
    ("__yields.value(".to_owned(), ").step()")
}

/// In flex an `<<EOF>>` action that returns a token runs again on the next call. An iterator must
/// end, so here it does only if it has the means to act otherwise next time.
fn may_repeat(arm: &Arm) -> bool {
    arm.at_end && (arm.action.uses(Feature::State) || arm.action.uses(Feature::Terminate))
}

/// An action's edits, with those that make each `return` give a `Step`.
fn edits(action: &Action, (before, after): &Wrapper) -> Vec<Edit> {
    let mut edits = action.edits.clone();
    for one in &action.returns {
        match &one.value {
            Some(value) => edits.extend([
                (value.start..value.start, format!(" __lex::Ok({before}")),
                (value.end..value.end, format!("{after})")),
            ]),
            None => edits.push((
                one.keyword.end..one.keyword.end,
                " __lex::Ok(__lex::scanner::Step::Skip)".to_owned(),
            )),
        }
    }
    edits
}
