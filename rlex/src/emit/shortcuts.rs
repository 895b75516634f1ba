//! The shortcuts as code: the body of `Automaton::shortcuts`. `tables::Loaded` takes the same steps.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use ryacc_runtime::__v1::scanner::SKIPPED;

use super::tables::{Printer, number};
use crate::byteset::ByteSet;
use crate::ids::StateId;
use crate::tables::{Fork, Letters, Shortcut, Tree, Word};

/// Bytes in more ranges than this are looked up in a table.
const MOST_RANGES_COMPARED: usize = 2;

impl Printer<'_, '_> {
    pub(super) fn shortcuts(&mut self, trees: &[Tree]) -> TokenStream {
        let arms = trees.iter().map(|tree| {
            let (rows, body) = (tree.rows.iter().copied().map(number), self.tree(tree));
            quote!(#(#rows)|* => '__token: loop { #body },)
        });
        quote!(match __row { #(#arms)* _ => 0 })
    }

    /// A processor foresees a branch better than a jump through a table, so the likeliest first
    /// bytes are tested for before the `match`. That lists single bytes, which become one such table.
    fn tree(&mut self, tree: &Tree) -> TokenStream {
        let first = if tree.skips_space() { quote!(skip_space) } else { quote!(peek) };
        let favourite = tree.names().or(tree.after(b'"'));
        let (mut test, mut arms) = (TokenStream::new(), TokenStream::new());
        for edge @ (bytes, shortcut) in &tree.edges {
            let code = self.shortcut(shortcut, tree);
            if favourite == Some(edge) {
                let is_member = self.is_member(*bytes);
                test.extend(quote!(if #is_member { __site.step(); #code } else));
            } else {
                let bytes = bytes.iter().map(Literal::byte_character);
                arms.extend(quote!(#(#bytes)|* => { __site.step(); #code }));
            }
        }
        quote! {
            let Some(__byte) = __site.#first() else { return 0 };
            return #test { match __byte { #arms _ => 0 } };
        }
    }

    /// Statements whose value is the code.
    fn shortcut(&mut self, shortcut: &Shortcut, tree: &Tree) -> TokenStream {
        match shortcut {
            Shortcut::Token(code) => token(*code, tree),
            Shortcut::Skip(run) => {
                let (run, skip) =
                    (run.as_ref().map(|run| self.run(run)).into_iter(), token(SKIPPED, tree));
                quote!(#(__site.pass(#run);)* #skip)
            }
            Shortcut::Word(word) => self.word(word),
            Shortcut::Letters(letters) => self.letters(letters),
            Shortcut::Fork(fork) => self.fork(fork, tree),
            Shortcut::Again(state) => {
                let label = label(*state);
                quote!(continue #label)
            }
        }
    }

    fn word(&mut self, word: &Word) -> TokenStream {
        let (run, name) = (self.run(&word.run), number(word.code as usize));
        let extended = (!word.extenders.is_empty()).then(|| {
            let is_member = self.is_member(word.extenders);
            quote!(if #is_member { return 0; })
        });
        let code = match word.keywords.as_ref().map(|keywords| self.keywords(keywords)) {
            Some(keywords) => quote!(__site.word(#keywords, #name)),
            None => quote!(__site.accept(#name)),
        };
        quote!(__site.pass(#run); let Some(__byte) = __site.peek() else { return 0 }; #extended #code)
    }

    fn letters(&mut self, letters: &Letters) -> TokenStream {
        let (first, later) = (self.bytes(&letters.first), self.bytes(&letters.later));
        let (state, code) = (number(letters.state.index()), number(letters.code as usize));
        let ends = self.bytes(&letters.end.to_table());
        quote! {
            let __letters = &__lex::scanner::Letters { first: #first, later: #later };
            if !__site.first_letter(__letters) { return 0; }
            if __site.pass_letters(__letters) { return __site.accept(#code); }
            match __site.peek() {
                Some(__byte) if (#ends)[__byte as __lex::usize] != 0 => __site.accept(#code),
                _ => __site.leave(#state),
            }
        }
    }

    fn fork(&mut self, fork: &Fork, tree: &Tree) -> TokenStream {
        let state = number(fork.state.index());
        let leave = quote!(__site.leave(#state));
        let mut arms: Vec<(ByteSet, TokenStream)> = Vec::new();
        for (bytes, shortcut) in &fork.edges {
            let code = self.shortcut(shortcut, tree);
            arms.push((*bytes, quote!(__site.step(); #code)));
        }
        arms.extend(fork.end.map(|(bytes, code)| (bytes, token(code, tree))));
        let passed = fork.run.as_ref().map(|run| run.members()).unwrap_or_default();
        let rest = arms
            .iter()
            .fold(ByteSet::range(0, u8::MAX).without(passed), |rest, arm| rest.without(arm.0));
        arms.extend((!rest.is_empty()).then(|| (rest, leave.clone())));

        // The arm with the most bytes needs no test.
        let largest = (0..arms.len()).max_by_key(|&index| arms[index].0.len());
        let otherwise = largest.map_or(leave.clone(), |index| arms.remove(index).1);
        let run = fork.run.as_ref().map(|run| self.run(run)).into_iter();
        let mut code = quote! {
            #(__site.pass(#run);)*
            let Some(__byte) = __site.peek() else { return #leave };
        };
        for (bytes, arm) in arms {
            let is_member = self.is_member(bytes);
            code.extend(quote!(if #is_member { #arm } else));
        }
        code.extend(quote!({ #otherwise }));
        let label = label(fork.state);
        if fork.is_loop { quote!(#label: loop { return { #code }; }) } else { code }
    }

    /// A test of `__byte`.
    fn is_member(&mut self, bytes: ByteSet) -> TokenStream {
        let ranges = bytes.ranges();
        if ranges.len() > MOST_RANGES_COMPARED {
            let table = self.bytes(&bytes.to_table());
            return quote!((#table)[__byte as __lex::usize] != 0);
        }
        let tests = ranges.into_iter().map(|(first, last)| {
            let [low, high] = [first, last].map(Literal::byte_character);
            if first == last {
                quote!(__byte == #low)
            } else {
                quote!(#low <= __byte && __byte <= #high)
            }
        });
        quote!(#(#tests)||*)
    }
}

fn token(code: u32, tree: &Tree) -> TokenStream {
    let literal = number(code as usize);
    if code == SKIPPED && tree.repeats {
        quote!(__site.skip(); continue '__token)
    } else {
        quote!(__site.accept(#literal))
    }
}

fn label(state: StateId) -> TokenStream {
    format!("'__state_{}", state.0).parse().expect("this is a lifetime")
}
