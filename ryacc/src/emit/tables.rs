//! The tables as Rust. Each array is a byte string, which rustc reads far faster than a list.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use ryacc_runtime::__v1::parser::{Handling, Layout, Lists, Names, Numbers, Tables};
use ryacc_support::emit::Emitter;

use super::{number, tokens_of};
use crate::tables::{OwnedOutline, OwnedSplits};

struct Arrays<'a, 'b> {
    emitter: &'a mut Emitter<'b>,
    /// The arrays are statics so that each is in the program once, while the constant that points to
    /// them is known wherever the parser's loop is compiled.
    statics: TokenStream,
}

impl Arrays<'_, '_> {
    fn numbers(&mut self, name: &str, numbers: Numbers<'_>) -> TokenStream {
        let name = format_ident!("__{}", name.to_uppercase());
        let (width, length, bytes) =
            (number(numbers.width), number(numbers.bytes.len()), self.emitter.bytes(numbers.bytes));
        self.statics.extend(quote!(static #name: [__yacc::u8; #length] = *#bytes;));
        quote!(__yacc::parser::Numbers { width: #width, bytes: &#name })
    }

    fn fields(&mut self, arrays: &[(&str, Numbers<'_>)]) -> TokenStream {
        let field = |&(name, numbers): &(&str, Numbers<'_>)| {
            let (field, value) = (format_ident!("{name}"), self.numbers(name, numbers));
            quote!(#field: #value,)
        };
        arrays.iter().map(field).collect()
    }

    fn names(&mut self, name: &str, names: Names<'_>) -> TokenStream {
        let text = self.emitter.inline(format!("\"{}\"", names.text.escape_default()));
        let starts = self.numbers(name, names.starts);
        quote!(__yacc::parser::Names { text: #text, starts: #starts })
    }

    fn layout(&mut self, layout: Layout<'_>) -> TokenStream {
        let layout = match layout {
            Layout::Dense(dense) => {
                let fields = self.fields(&[
                    ("actions", dense.actions),
                    ("gotos", dense.gotos),
                    ("chains", dense.chains),
                    ("chain_ends", dense.chain_ends),
                ]);
                quote!(Dense(__yacc::parser::Dense { #fields }))
            }
            Layout::Packed(packed) => {
                let fields = self.fields(&[
                    ("action_bases", packed.action_bases),
                    ("shared_bases", packed.shared_bases),
                    ("goto_bases", packed.goto_bases),
                    ("default_gotos", packed.default_gotos),
                    ("cells", packed.cells),
                    ("checks", packed.checks),
                ]);
                quote!(Packed(__yacc::parser::Packed { #fields }))
            }
        };
        quote!(__yacc::parser::Layout::#layout)
    }

    fn lists(&mut self, name: &str, lists: Lists<'_>) -> TokenStream {
        let items = self.numbers(name, lists.items);
        let starts = self.numbers(&format!("{name}_starts"), lists.starts);
        quote!(__yacc::parser::Lists { items: #items, starts: #starts })
    }
}

/// The constant `__HANDLING`, unless errors are handled in the plain way.
pub(super) fn handling(handling: &Handling<'_>, emitter: &mut Emitter<'_>) -> Option<TokenStream> {
    let (mut arrays, mut fields) =
        (Arrays { emitter, statics: TokenStream::new() }, TokenStream::new());
    if let Some(messages) = handling.messages {
        let numbers = arrays.fields(&[
            ("by_state", messages.by_state),
            ("ending_lengths", messages.ending_lengths),
            ("ending_heads", messages.ending_heads),
            ("by_forbidding_state", messages.by_forbidding_state),
        ]);
        let texts = arrays.names("text_starts", messages.texts);
        let forbidden = arrays.lists("forbidden", messages.forbidden);
        let messages =
            quote!(__yacc::parser::Messages { texts: #texts, #numbers forbidden: #forbidden });
        fields.extend(quote!(messages: __yacc::Some(#messages),));
    }
    if let Some(phrases) = handling.phrases {
        let names = arrays.names("name_starts", phrases.names);
        let firsts = arrays.lists("firsts", phrases.firsts);
        let by_state = arrays.lists("phrases", phrases.by_state);
        let phrases =
            quote!(__yacc::parser::Phrases { names: #names, firsts: #firsts, by_state: #by_state });
        fields.extend(quote!(phrases: __yacc::Some(#phrases),));
    }
    fields.extend(handling.rules_after_repair.then(|| quote!(rules_after_repair: true,)));
    fields.extend(handling.always_resumes.then(|| quote!(always_resumes: true,)));
    fields.extend(handling.discards_in_place.then(|| quote!(discards_in_place: true,)));
    let (allow, statics) = (super::allowances(), arrays.statics);
    (!fields.is_empty()).then(|| {
        quote! {
            #allow
            const __HANDLING: &__yacc::parser::Handling<'static> = {
                #statics
                &__yacc::parser::Handling { #fields ..__yacc::parser::Handling::PLAIN }
            };
        }
    })
}

/// The constant `__SPLITS`.
pub(super) fn splits(
    owned: &OwnedSplits,
    tables: &Tables<'_>,
    emitter: &mut Emitter<'_>,
) -> TokenStream {
    let (mut arrays, splits) =
        (Arrays { emitter, statics: TokenStream::new() }, owned.view(tables));
    let layout = if owned.has_own_layout() {
        arrays.layout(splits.exact.layout)
    } else {
        quote!(__TABLES.layout)
    };
    let forks = arrays.lists("forks", splits.forks);
    let fields = arrays.fields(&[("preferences", splits.preferences), ("mergers", splits.mergers)]);
    let (is_context_free, max_forest) = (splits.is_context_free, number(splits.max_forest));
    let (allow, statics) = (super::allowances(), arrays.statics);
    quote! {
        #allow
        const __SPLITS: &__yacc::parser::glr::Splits<'static> = {
            #statics
            &__yacc::parser::glr::Splits {
                exact: __yacc::parser::glr::Splits::laid_out(__TABLES, #layout),
                forks: #forks, #fields is_context_free: #is_context_free, max_forest: #max_forest,
            }
        };
    }
}

/// The function `__outline`, and with `splits` the constant `__TREE_SPLITS`. They share what they can
/// with the other constants.
pub(super) fn outline(
    owned: &OwnedOutline,
    has_handling: bool,
    splits: bool,
    emitter: &mut Emitter<'_>,
) -> TokenStream {
    let mut arrays = Arrays { emitter, statics: TokenStream::new() };
    let (tables, handling) = (owned.tables.view(), owned.tables.handling.view());
    let outline = owned.view(&tables, &handling);
    let layout = match tables.layout {
        Layout::Dense(_) => arrays.layout(tables.layout),
        Layout::Packed(_) => quote!(__TABLES.layout),
    };
    let insertable = arrays.numbers("insertable", tables.insertable);
    let kind_names = arrays.names("kind_starts", outline.kind_names);
    let rule_kinds = arrays.numbers("rule_kinds", outline.rule_kinds);
    let label_names = arrays.names("label_starts", outline.label_names);
    let rule_labels = arrays.lists("rule_labels", outline.rule_labels);
    let rest =
        tokens_of(if has_handling { "*__HANDLING" } else { "__yacc::parser::Handling::PLAIN" });
    let (allow, statics, has_rules) =
        (super::allowances(), arrays.statics, handling.rules_after_repair);
    let splits = splits.then(|| quote! {
        #allow
        const __TREE_SPLITS: &__yacc::parser::glr::Splits<'static> = &__yacc::parser::glr::Splits {
            exact: __yacc::parser::glr::Splits::laid_out(__OUTLINE.tables, __SPLITS.exact.layout),
            ..*__SPLITS
        };
    });
    quote! {
        #allow
        const __OUTLINE: &__yacc::parser::lossless::Outline<'static> = {
            #statics
            &__yacc::parser::lossless::Outline {
                tables: &__yacc::parser::Tables { layout: #layout, insertable: #insertable, trace: __yacc::None, ..*__TABLES },
                handling: &__yacc::parser::Handling { rules_after_repair: #has_rules, always_resumes: true, ..#rest },
                kind_names: #kind_names, rule_kinds: #rule_kinds, label_names: #label_names, rule_labels: #rule_labels,
            }
        };

        #splits

        #allow
        #[inline(always)]
        fn __outline() -> &'static __yacc::parser::lossless::Outline<'static> { __OUTLINE }
    }
}

/// The constant `__TABLES`.
pub(super) fn constant(tables: &Tables<'_>, emitter: &mut Emitter<'_>) -> TokenStream {
    let mut arrays = Arrays { emitter, statics: TokenStream::new() };
    let layout = arrays.layout(tables.layout);
    let fields = arrays.fields(&[
        ("default_actions", tables.default_actions),
        ("state_symbols", tables.state_symbols),
        ("rule_lengths", tables.rule_lengths),
        ("rule_heads", tables.rule_heads),
        ("insertable", tables.insertable),
    ]);
    let names = arrays.names("name_starts", tables.names);
    let trace = tables.trace.map_or(quote!(__yacc::None), |trace| {
        let (by_default, rules, states) = (trace.by_default, arrays.names("rule_starts", trace.rules), arrays.numbers("state_numbers", trace.state_numbers));
        quote!(__yacc::Some(__yacc::parser::Trace { by_default: #by_default, rules: #rules, state_numbers: #states }))
    });
    let Tables { repairs, checks_ahead, may_loop, shifts_end, .. } = tables;
    let [states, first_eager_state, terminals, nonterminals, rules, max_depth] = [
        tables.states,
        tables.first_eager_state,
        tables.terminals,
        tables.nonterminals,
        tables.rules,
        tables.max_depth,
    ]
    .map(number);
    let (allow, statics) = (super::allowances(), arrays.statics);
    quote! {
        #allow
        const __TABLES: &__yacc::parser::Tables<'static> = {
            #statics
            &__yacc::parser::Tables {
                states: #states, first_eager_state: #first_eager_state, terminals: #terminals, nonterminals: #nonterminals, rules: #rules,
                layout: #layout,
                #fields
                names: #names, max_depth: #max_depth, repairs: #repairs, checks_ahead: #checks_ahead, may_loop: #may_loop,
                shifts_end: #shifts_end, trace: #trace,
            }
        };
    }
}
