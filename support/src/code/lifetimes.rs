//! Gives elided lifetimes names, so that a parameter's type can be a struct's field.

use crate::Listed;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;

/// The lifetimes that a generated type must declare, in the order met.
#[derive(Clone, Debug, Default)]
pub struct Lifetimes {
    names: Vec<String>,
}

impl Lifetimes {
    /// Returns `ty` with each elided lifetime named, and records all that it mentions.
    pub fn name_all(&mut self, ty: TokenStream) -> TokenStream {
        let trees: Vec<TokenTree> = ty.into_iter().listed();
        let is_punct = |at: usize, wanted: char| matches!(trees.get(at), Some(TokenTree::Punct(p)) if p.as_char() == wanted);
        let (mut named, mut at) = (TokenStream::new(), 0);
        while let Some(tree) = trees.get(at) {
            let mut taken = 1;
            match (tree, trees.get(at + 1)) {
                (TokenTree::Ident(word), _)
                    if matches!(
                        word.to_string().as_str(),
                        "fn" | "Fn" | "FnMut" | "FnOnce" | "for"
                    ) =>
                {
                    taken = self.signature_length(&trees[at..]);
                    named.extend(trees[at..at + taken].iter().cloned());
                }
                (TokenTree::Punct(_), Some(TokenTree::Ident(name))) if is_punct(at, '\'') => {
                    taken = 2;
                    named.extend(if name == "_" {
                        self.fresh()
                    } else {
                        self.add(&format!("'{name}"))
                    });
                }
                (TokenTree::Punct(_), _) if is_punct(at, '&') && !is_punct(at + 1, '\'') => {
                    let lifetime = self.fresh();
                    named.extend(quote!(&#lifetime));
                }
                (TokenTree::Group(group), _) if group.delimiter() != Delimiter::Brace => {
                    named.extend([TokenTree::Group(Group::new(
                        group.delimiter(),
                        self.name_all(group.stream()),
                    ))]);
                }
                _ => named.extend([tree.clone()]),
            }
            at += taken;
        }
        named
    }

    /// The extent of a function type, whose elided lifetimes are its own. It may still mention `'input`.
    fn signature_length(&mut self, trees: &[TokenTree]) -> usize {
        let (mut depth, mut previous) = (0_usize, ' ');
        let ends = |tree: &TokenTree| {
            let character = if let TokenTree::Punct(punct) = tree { punct.as_char() } else { ' ' };
            let is_arrow = std::mem::replace(&mut previous, character) == '-';
            match character {
                '<' => depth += 1,
                '>' if is_arrow => {}
                '>' | ',' | '+' | ';' if depth == 0 => return true,
                '>' => depth -= 1,
                _ => {}
            }
            false
        };
        let length = trees.iter().position(ends).unwrap_or(trees.len());
        let text = trees[..length].iter().cloned().collect::<TokenStream>().to_string();
        if super::tokens(&text, 0, super::Language::Rust)
            .any(|token| &text[token.range] == "'input")
        {
            self.add("'input");
        }
        length
    }

    /// Records the lifetime `name`, given with its `'`, and returns it as tokens.
    pub fn add(&mut self, name: &str) -> TokenStream {
        if name != "'static" && !self.contains(name) {
            self.names.push(name.to_owned());
        }
        lifetime(name)
    }

    fn fresh(&mut self) -> TokenStream {
        self.add(&format!("'__{}", self.names.len()))
    }

    /// Whether the lifetime `name`, given with its `'`, was met.
    pub fn contains(&self, name: &str) -> bool {
        self.names.iter().any(|known| known == name)
    }

    /// Each lifetime as tokens.
    pub fn list(&self) -> Vec<TokenStream> {
        self.names.iter().map(|name| lifetime(name)).listed()
    }
}

fn lifetime(name: &str) -> TokenStream {
    let name = proc_macro2::Ident::new(name[1..].trim_start_matches("r#"), Span::call_site());
    let tick = proc_macro2::Punct::new('\'', proc_macro2::Spacing::Joint);
    quote!(#tick #name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn elided_lifetimes_are_named_except_in_function_types() {
        let mut lifetimes = Lifetimes::default();
        let named = lifetimes.name_all(quote!(
            &mut Map<(&'input str, X<'_>), Box<dyn Fn(&str) -> &str>, &'static u8>
        ));
        let expected = "&'__0mutMap<(&'inputstr,X<'__2>),Box<dynFn(&str)->&str>,&'staticu8>";
        assert_eq!(named.to_string().replace(' ', ""), expected);
        assert_eq!(lifetimes.names, ["'__0", "'input", "'__2"]);
    }
}
