//! The tables as Rust. Each array is a byte string, which rustc reads far faster than a list.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use ryacc_runtime::__v1::parser::{Layout, Names, Numbers, Tables};
use ryacc_support::emit::Emitter;

use super::number;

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
}

/// The constant `__TABLES`.
pub(super) fn constant(tables: &Tables<'_>, emitter: &mut Emitter<'_>) -> TokenStream {
    let mut arrays = Arrays { emitter, statics: TokenStream::new() };
    let layout = match tables.layout {
        Layout::Dense(dense) => {
            let fields = arrays.fields(&[
                ("actions", dense.actions),
                ("gotos", dense.gotos),
                ("chains", dense.chains),
                ("chain_ends", dense.chain_ends),
            ]);
            quote!(Dense(__yacc::parser::Dense { #fields }))
        }
        Layout::Packed(packed) => {
            let fields = arrays.fields(&[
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
                layout: __yacc::parser::Layout::#layout,
                #fields
                names: #names, max_depth: #max_depth, repairs: #repairs, checks_ahead: #checks_ahead, may_loop: #may_loop,
                shifts_end: #shifts_end, trace: #trace,
            }
        };
    }
}
