//! `%define api.tree`: the `Kind` enum, and `parse_tree` for each start symbol.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_support::{Diagnostic, Listed};

use super::token::literal_name;
use super::{Writer, allowances, tables, tokens_of};
use crate::grammar::{Grammar, SymbolId};
use crate::tables::{OwnedOutline, template};
use crate::values::identifier;

/// By kind: its variant. A name that is declared and suits Rust stays as it is, and any other gives way.
fn variants(grammar: &Grammar, kinds: &[SymbolId]) -> Vec<String> {
    let declared = |id: SymbolId| template(grammar, id).or(grammar.symbol(id).word.as_deref());
    let mut taken: HashSet<String> = HashSet::new();
    kinds.iter().filter_map(|&id| declared(id)).for_each(|word| _ = taken.insert(word.to_owned()));
    // A rule with parameters may have the name of another symbol.
    let mut kept: HashSet<String> = HashSet::new();
    let variant = |&id: &SymbolId| {
        let mut name = match (declared(id), id) {
            (Some(word), _) => match identifier(word).filter(|_| kept.insert(word.to_owned())) {
                Some(name) => return name.to_string(),
                None => word.to_owned(),
            },
            (_, SymbolId::END) => "YYEOF".to_owned(),
            (_, SymbolId::ERROR) => "error".to_owned(),
            (_, SymbolId::UNDEFINED) => "YYUNDEF".to_owned(),
            _ if id == grammar.accept() => "YYSKIPPED".to_owned(),
            _ => literal_name(grammar.symbol(id)).unwrap_or_else(|| grammar.name(id).to_owned()),
        };
        name = name.replace(['.', '-'], "_");
        if identifier(&format!("{name}__")).is_none() {
            name = format!("Symbol{}", id.0);
        }
        while identifier(&name).is_none() || !taken.insert(name.clone()) {
            name.push('_');
        }
        identifier(&name).map_or(name, |name| name.to_string())
    };
    kinds.iter().map(variant).listed()
}

impl Writer<'_> {
    /// `names` has each parse function, and the start symbol that it is for.
    pub(super) fn tree(
        &mut self,
        outline: &OwnedOutline,
        names: &[(String, usize)],
    ) -> Result<TokenStream, Diagnostic> {
        let functions = names.iter().map(|(name, _)| format!("{name}_tree"));
        if let Some(name) = functions.chain(["Kind".to_owned()]).find(|name| !self.is_free(name)) {
            let message = format!("`api.tree` adds `{name}`, but the grammar's code has one too");
            let place = self.grammar.settings.tree.clone().unwrap_or_default();
            return Err(Diagnostic::error(message, place)
                .help("rename yours, or import it under another name with `as`"));
        }
        let (mut variants_text, mut arms) = (String::new(), String::new());
        let variants = variants(self.grammar, &outline.kinds);
        for (number, name) in variants.iter().enumerate() {
            variants_text += &format!("{name},");
            arms += &format!("{number} => Kind::{name},");
        }
        arms += &format!("_ => Kind::{}", variants[SymbolId::UNDEFINED.index()]);
        let (variants, arms, allow) = (tokens_of(&variants_text), tokens_of(&arms), allowances());
        let constant = tables::outline(outline, self.has_handling, self.splits, &mut self.emitter);
        let mut code = quote! {
            /// What a node of the tree is: a variant per symbol. It compares with `node.kind()`.
            #allow
            #[allow(missing_docs, non_camel_case_types)]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum Kind { #variants }

            #allow
            impl __yacc::From<__yacc::parser::lossless::NodeKind> for Kind {
                fn from(__kind: __yacc::parser::lossless::NodeKind) -> Self { match __kind.0 { #arms } }
            }

            #allow
            impl __yacc::From<Kind> for __yacc::parser::lossless::NodeKind {
                fn from(__kind: Kind) -> Self { Self(__kind as __yacc::u32) }
            }

            #allow
            impl __yacc::PartialEq<Kind> for __yacc::parser::lossless::NodeKind {
                #[inline]
                fn eq(&self, __kind: &Kind) -> __yacc::bool { self.0 == *__kind as __yacc::u32 }
            }

            #constant
        };
        let (parts, signature) = (self.parts(), self.valueless_signature());
        let super::api::Parts { token, input, error, failure, .. } = &parts;
        let (declared, clause, terminal) =
            (&signature.declared, signature.clause(), self.terminal_type());
        let driver = if self.splits { "__TREE_SPLITS" } else { "__yacc::parser::lossless::Plain" };
        for (name, start) in names {
            let (entry, root) = (outline.tables.entries[*start], outline.roots[*start]);
            let name = tokens_of(&format!("{name}_tree"));
            let arguments = tokens_of(&format!("__outline, {driver}, ({entry}, {root})"));
            code.extend(quote! {
                /// A tree whose leaves spell the text, whatever is wrong with it, and the errors. It runs no action.
                #allow
                #[allow(non_snake_case)]
                pub fn #name #declared(
                    __text: &(impl __yacc::parser::lossless::Text + ?__yacc::Sized),
                    __tokens: impl __yacc::IntoIterator<Item = impl __yacc::parser::Input<#token, #failure>>,
                ) -> (__yacc::parser::Tree, __yacc::Vec<#error>) #clause {
                    __yacc::parser::lossless::Scanned::<#failure>::new::<#terminal>(__text, #input).parse(#arguments)
                }
            });
        }
        Ok(code)
    }
}
