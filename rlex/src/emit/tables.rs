//! The tables as constants, and the type through which the runtime reads them.
//!
//! Arrays are `static`, so that each exists once. What holds them together is `const`, so that the
//! optimiser sees its values wherever the loops are compiled.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use ryacc_runtime::__v1::scanner::Cut;
use ryacc_support::emit::Emitter;

use super::Program;
use crate::tables::{Cells, Keywords, Run, Shortcut, Tables, Transitions};

/// The entries of the shortcuts that are tested for before the jump table, since a processor foresees
/// a branch better than a jump. The gaps keep the optimiser from folding them back into the table.
const FAVOURITE_ENTRIES: [u8; 2] = [250, 200];

/// The indices of at most two shortcuts that most input is likely to take: that of names, or
/// else of strings, and that of blanks.
fn favourites(tables: &Tables) -> Vec<usize> {
    let of = |byte: u8| {
        let index = usize::from(tables.entries[usize::from(byte)].checked_sub(1)?);
        tables.shortcuts[index].run.as_ref().map(|_| index)
    };
    let mut favourites: Vec<usize> = of(b'a').or(of(b'"')).into_iter().chain(of(b' ')).collect();
    favourites.dedup();
    favourites
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(__lex::None), |value| quote!(__lex::Some(#value)))
}

impl Program<'_> {
    pub(super) fn automaton(&self, emitter: &mut Emitter<'_>, tables: &Tables) -> TokenStream {
        let favourites = favourites(tables);
        let mut printer = Printer { emitter, statics: Vec::new() };
        let fields = printer.fields(tables, &favourites);
        let counts_lines = self.counts_lines();
        let names: Vec<_> =
            (1..=tables.shortcuts.len()).map(|entry| format_ident!("__SHORTCUT_{entry}")).collect();
        let tests = favourites.iter().zip(FAVOURITE_ENTRIES).map(|(&index, entry)| {
            let (name, below) = (&names[index], Literal::u8_unsuffixed(entry - 10));
            quote!(if __entry > #below { return #name.take(__site); })
        });
        let arms = names.iter().enumerate().filter(|(index, _)| !favourites.contains(index)).map(
            |(index, name)| {
                let entry = number(index + 1);
                quote!(#entry => #name.take(__site),)
            },
        );
        let shortcuts: Vec<TokenStream> =
            tables.shortcuts.iter().map(|shortcut| printer.shortcut(shortcut)).collect();
        let statics = printer.statics;
        quote! {
            struct __Automaton;

            #[allow(clippy::all, clippy::pedantic, clippy::nursery, unused_imports)]
            const _: () = {
                use self::__lex::scanner::{Automaton, Cells, Cut, Keyword, Keywords, Run, Shortcut, Site, Tables, Transitions};

                impl Automaton for __Automaton {
                    #[inline(always)]
                    fn tables(&self) -> &Tables<'_> {
                        __TABLES
                    }

                    #[inline(always)]
                    fn shortcut(&self, __entry: __lex::u8, __site: Site<'_>) -> __lex::u32 {
                        #(#tests)*
                        match __entry {
                            #(#arms)*
                            _ => 0,
                        }
                    }
                }

                const __TABLES: &Tables<'static> = &Tables { #fields counts_lines: #counts_lines };
                #(const #names: &Shortcut<'static> = &#shortcuts;)*
                #(#statics)*
            };
        }
    }
}

struct Printer<'e, 'a> {
    emitter: &'e mut Emitter<'a>,
    statics: Vec<TokenStream>,
}

impl Printer<'_, '_> {
    fn fields(&mut self, tables: &Tables, favourites: &[usize]) -> TokenStream {
        let classes = self.bytes(&tables.classes);
        let transitions = self.transitions(&tables.transitions);
        let [accepts, starts, end_rules, codes] =
            [&tables.accepts, &tables.starts, &tables.end_rules, &tables.codes]
                .map(|cells| self.cells(cells));
        let runners_up = optional(tables.runners_up.as_ref().map(|(bounds, rules)| {
            let (bounds, rules) = (self.cells(bounds), self.cells(rules));
            quote!((#bounds, #rules))
        }));
        let renumbered = |&entry: &u8| {
            let rank = favourites.iter().position(|index| index + 1 == usize::from(entry));
            rank.map_or(entry, |rank| FAVOURITE_ENTRIES[rank])
        };
        let entries: Vec<u8> = tables.entries.iter().map(renumbered).collect();
        let (loops, entries) = (self.bytes(&tables.loops), self.bytes(&entries));
        let (cuts, runs) = (tables.cuts.iter().map(cut), tables.runs.iter().map(run));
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
            runs: &[#(#runs),*],
            entries: #entries,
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

    fn shortcut(&mut self, shortcut: &Shortcut) -> TokenStream {
        let literal = Literal::byte_string(&shortcut.literal);
        let parts = [
            (!shortcut.literal.is_empty()).then(|| quote!(literal: #literal,)),
            shortcut.run.as_ref().map(run).map(|run| quote!(run: __lex::Some(#run),)),
            shortcut
                .closer
                .map(Literal::byte_character)
                .map(|closer| quote!(closer: __lex::Some(#closer),)),
            shortcut
                .extenders
                .as_ref()
                .map(|table| self.bytes(&table[..]))
                .map(|table| quote!(extenders: __lex::Some(#table),)),
            shortcut
                .keywords
                .as_ref()
                .map(|keywords| self.keywords(keywords))
                .map(|table| quote!(keywords: __lex::Some(#table),)),
        ];
        let code = Literal::u32_unsuffixed(shortcut.code);
        match parts.iter().any(Option::is_some) {
            true => quote!(Shortcut { #(#parts)* ..Shortcut::of(#code) }),
            false => quote!(Shortcut::of(#code)),
        }
    }

    fn keywords(&mut self, keywords: &Keywords) -> TokenStream {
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
        quote! {
            Keywords {
                fold: #fold,
                some_are_longer: #some_are_longer,
                multiplier: #multiplier,
                buckets: #buckets,
                displacements: #displacements,
                slots: #slots,
            }
        }
    }

    fn cells(&mut self, cells: &Cells) -> TokenStream {
        let (width, bytes) = (number(cells.width), self.bytes(&cells.bytes));
        quote!(Cells::new(#width, #bytes))
    }

    /// A few bytes stay in the constant, where the optimiser can read them.
    fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        let literal = self.emitter.bytes(bytes);
        match bytes.len() {
            0..=16 => literal,
            length => self.array(quote!(__lex::u8), length, quote!(*#literal)),
        }
    }

    /// A reference to a new `static` array.
    fn array(&mut self, element: TokenStream, length: usize, value: TokenStream) -> TokenStream {
        let (name, length) = (format_ident!("__ARRAY_{}", self.statics.len()), number(length));
        self.statics.push(quote!(static #name: [#element; #length] = #value;));
        quote!(&#name)
    }
}

fn run(run: &Run) -> TokenStream {
    let (firsts, lasts): (Vec<Literal>, Vec<Literal>) = run
        .0
        .iter()
        .map(|&(first, last)| (Literal::byte_character(first), Literal::byte_character(last)))
        .unzip();
    quote!(Run::new(&[#((#firsts, #lasts)),*]))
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
