//! The generic parameters of generated items, and their bounds.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_support::{Listed, Order};

use super::{Writer, tokens_of};
use crate::values::{Type, Values, words};

#[derive(Clone, Default)]
pub(super) struct Signature {
    /// `<'a, T, const N: usize>`
    pub declared: TokenStream,
    /// `<'a, T, N>`
    pub applied: TokenStream,
    /// What follows `where`, with a comma after each.
    pub bounds: TokenStream,
    /// A type that uses each lifetime and each type parameter.
    pub phantom: TokenStream,
}

impl Signature {
    /// The `where` clause, if it needs one.
    pub fn clause(&self) -> Option<TokenStream> {
        let bounds = &self.bounds;
        (!bounds.is_empty()).then(|| quote!(where #bounds))
    }
}

impl Writer<'_> {
    /// For an item that has all the values and parameters.
    pub(super) fn whole_signature(&mut self, values: &Values) -> Signature {
        let lifetimes =
            values.lifetimes.list().into_iter().map(|one| one.to_string().replace(' ', ""));
        let others = values.generics.parameters.iter().map(|one| one.name.clone());
        let names: Vec<String> =
            lifetimes.chain(others.filter(|name| !name.starts_with('\''))).listed();
        self.signature(values, &names.iter().map(String::as_str).listed())
    }

    /// For an item that has only tokens and errors.
    pub(super) fn valueless_signature(&mut self) -> Signature {
        self.values.map_or_else(Signature::default, |values| {
            let types = self.token_types().into_iter().chain(&values.error_type).listed();
            self.signature_for(values, &types)
        })
    }

    /// For an item that has just these types.
    pub(super) fn signature_for(&mut self, values: &Values, types: &[&Type]) -> Signature {
        let generics = &values.generics;
        let mut names: Vec<&str> =
            types.iter().flat_map(|ty| &ty.lifetimes).map(String::as_str).listed();
        for (word, after) in
            types.iter().flat_map(|ty| words(&ty.text)).filter(|(word, _)| generics.has(word))
        {
            names.push(word);
            // `B::Node` means `<B as Builder<'input>>::Node`.
            let bounds =
                generics.bounds.iter().filter(|one| one.subject == word && after.starts_with("::"));
            let implied = bounds.flat_map(|bound| words(&bound.traits)).map(|(word, _)| word);
            names.extend(implied.filter(|word| *word == "'input" || generics.has(word)));
        }
        let rank = |name: &str| generics.parameters.iter().position(|one| one.name == name);
        names.order_by(|&name| (!name.starts_with('\''), name != "'input", rank(name), name));
        names.dedup();
        self.signature(values, &names)
    }

    fn signature(&mut self, values: &Values, names: &[&str]) -> Signature {
        let generics = &values.generics;
        let [mut declared, mut applied, mut bounds, mut used] =
            [(); 4].map(|()| TokenStream::new());
        for &name in names {
            let parameter = generics.parameters.iter().find(|one| one.name == name);
            let word = tokens_of(name);
            applied.extend(quote!(#word,));
            if let Some(ty) = parameter.and_then(|one| one.constant.as_deref()).map(tokens_of) {
                declared.extend(quote!(const #word: #ty,));
                continue;
            }
            declared.extend(quote!(#word,));
            used.extend(if name.starts_with('\'') {
                quote!(&#word (),)
            } else {
                quote!(fn() -> *const #word,)
            });
        }
        let is_known =
            |(word, _): (&str, _)| names.contains(&word) || word != "'input" && !generics.has(word);
        for bound in &generics.bounds {
            if words(&bound.subject).chain(words(&bound.traits)).all(is_known) {
                let subject = self.emitter.inline(bound.subject.clone());
                let traits = self.emitter.placed(bound.traits.clone(), bound.offset);
                bounds.extend(quote!(#subject: #traits,));
            }
        }
        let [declared, applied] =
            [declared, applied].map(|list| if list.is_empty() { list } else { quote!(<#list>) });
        Signature { declared, applied, bounds, phantom: quote!(__yacc::PhantomData<(#used)>) }
    }
}
