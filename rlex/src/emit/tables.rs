//! The tables as constants, and the type through which the runtime reads them.
//!
//! Arrays are `static`, so that each exists once. What holds them together is `const`, so that the
//! optimiser sees its values wherever the loops are compiled.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use ryacc_runtime::__v1::scanner::Cut;
use ryacc_support::Listed;
use ryacc_support::emit::{Emitter, own_item};

use super::Program;
use crate::tables::{Cells, Keywords, Run, Tables, Transitions};

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(__lex::None), |value| quote!(__lex::Some(#value)))
}

impl Program<'_> {
    pub(super) fn automaton(&self, emitter: &mut Emitter<'_>, tables: &Tables) -> TokenStream {
        let mut printer =
            Printer { emitter, statics: Vec::new(), runs: Vec::new(), arrays: Vec::new() };
        let fields = printer.fields(tables);
        let counts_lines = self.counts_lines();
        let shortcuts = printer.shortcuts(&tables.shortcuts);
        let (statics, own) = (printer.statics, own_item());
        quote! {
            #own
            struct __Automaton;

            #own
            #[allow(clippy::all, unused, unused_comparisons)]
            const _: () = {
                use self::__lex::scanner::{Automaton, Cells, Cut, Keyword, Keywords, Run, Site, Tables, Transitions};
                use self::__lex::{None, Some};

                impl Automaton for __Automaton {
                    #[inline(always)]
                    fn tables(&self) -> &Tables<'_> {
                        __TABLES
                    }

                    #[inline(always)]
                    fn shortcuts(&self, __row: __lex::usize, mut __site: Site<'_>) -> __lex::u32 {
                        #shortcuts
                    }
                }

                const __TABLES: &Tables<'static> = &Tables { #fields counts_lines: #counts_lines };
                #(#statics)*
            };
        }
    }
}

pub(super) struct Printer<'e, 'a> {
    emitter: &'e mut Emitter<'a>,
    statics: Vec<TokenStream>,
    /// Those that have a constant.
    runs: Vec<Run>,
    /// The arrays of bytes so far, each with a reference to it.
    arrays: Vec<(Vec<u8>, TokenStream)>,
}

impl Printer<'_, '_> {
    fn fields(&mut self, tables: &Tables) -> TokenStream {
        let classes = self.bytes(&tables.classes);
        let transitions = self.transitions(&tables.transitions);
        let [accepts, starts, end_rules, codes] =
            [&tables.accepts, &tables.starts, &tables.end_rules, &tables.codes]
                .map(|cells| self.cells(cells));
        let runners_up = optional(tables.runners_up.as_ref().map(|(bounds, rules)| {
            let (bounds, rules) = (self.cells(bounds), self.cells(rules));
            quote!((#bounds, #rules))
        }));
        let loops = self.bytes(&tables.loops);
        let cuts = tables.cuts.iter().map(cut);
        let runs: Vec<TokenStream> = tables.runs.iter().map(|run| self.run(run)).listed();
        let (first_open_state, conditions) =
            (number(tables.first_open_state), number(tables.conditions));
        let Tables { anchors, overshoots, .. } = tables;
        quote! {
            classes: #classes,
            transitions: #transitions,
            first_open_state: #first_open_state,
            accepts: #accepts,
            runners_up: #runners_up,
            starts: #starts,
            end_rules: #end_rules,
            cuts: &[#(#cuts),*],
            codes: #codes,
            loops: #loops,
            runs: &[#(*#runs),*],
            entries: &[],
            sweep: __lex::None,
            conditions: #conditions,
            anchors: #anchors,
            overshoots: #overshoots,
        }
    }

    fn transitions(&mut self, transitions: &Transitions) -> TokenStream {
        match transitions {
            Transitions::Dense { states, targets } => {
                let (states, targets) = (number(*states), self.cells(targets));
                quote!(Transitions::Dense { states: #states, targets: #targets })
            }
            Transitions::Packed { bases, templates, owners, targets } => {
                let [bases, templates, owners, targets] =
                    [bases, templates, owners, targets].map(|cells| self.cells(cells));
                quote!(Transitions::Packed { bases: #bases, templates: #templates, owners: #owners, targets: #targets })
            }
        }
    }

    /// The name of a constant for the run.
    pub(super) fn run(&mut self, run: &Run) -> TokenStream {
        let index = self.runs.iter().position(|known| known == run).unwrap_or(self.runs.len());
        let name = format_ident!("__RUN_{index}");
        if index == self.runs.len() {
            let ranges = run.0.iter().map(|&range| {
                let [first, last] = <[u8; 2]>::from(range).map(Literal::byte_character);
                quote!((#first, #last))
            });
            self.statics.push(quote!(const #name: &Run = &Run::new(&[#(#ranges),*]);));
            self.runs.push(run.clone());
        }
        quote!(#name)
    }

    /// The name of a constant for the table.
    pub(super) fn keywords(&mut self, keywords: &Keywords) -> TokenStream {
        let slot = |slot: &Option<(Vec<u8>, u32)>| match slot {
            Some((text, code)) => {
                format!("        Keyword::new(b\"{}\", {}),\n", text.escape_ascii(), code)
            }
            None => "        Keyword::NONE,\n".to_owned(),
        };
        let slots = self
            .emitter
            .inline(format!("[\n{}    ]", keywords.slots.iter().map(slot).collect::<String>()));
        let slots = self.array(quote!(Keyword), keywords.slots.len(), slots);
        let displacements = self.cells(&keywords.displacements);
        let (buckets, some_are_longer) = (number(keywords.buckets), keywords.some_are_longer);
        let (fold, multiplier) =
            (Literal::u8_unsuffixed(keywords.fold), Literal::u64_unsuffixed(keywords.multiplier));
        let name = format_ident!("__KEYWORDS_{}", self.statics.len());
        self.statics.push(quote! {
            const #name: &Keywords<'static> = &Keywords {
                fold: #fold,
                some_are_longer: #some_are_longer,
                multiplier: #multiplier,
                buckets: #buckets,
                displacements: #displacements,
                slots: #slots,
            };
        });
        quote!(#name)
    }

    fn cells(&mut self, cells: &Cells) -> TokenStream {
        let (width, bytes) = (number(cells.width), self.bytes(&cells.bytes));
        quote!(Cells::new(#width, #bytes))
    }

    /// A few bytes stay in the constant, where the optimiser can read them.
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        if let Some((_, array)) = self.arrays.iter().find(|(known, _)| known == bytes) {
            return array.clone();
        }
        let literal = self.emitter.bytes(bytes);
        if bytes.len() <= 16 {
            return literal;
        }
        let array = self.array(quote!(__lex::u8), bytes.len(), quote!(*#literal));
        self.arrays.push((bytes.to_vec(), array.clone()));
        array
    }

    /// A reference to a new `static` array.
    fn array(&mut self, element: TokenStream, length: usize, value: TokenStream) -> TokenStream {
        let (name, length) = (format_ident!("__ARRAY_{}", self.statics.len()), number(length));
        self.statics.push(quote!(static #name: [#element; #length] = #value;));
        quote!(&#name)
    }
}

fn cut(cut: &Cut) -> TokenStream {
    let (name, value) = match *cut {
        Cut::Whole => return quote!(Cut::Whole),
        Cut::Head(length) => (quote!(Head), number(length)),
        Cut::Trail(length) => (quote!(Trail), number(length)),
        Cut::Search(start) => (quote!(Search), number(start)),
    };
    quote!(Cut::#name(#value))
}
