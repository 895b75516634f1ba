//! The part of the walk that brings names into scope: patterns, and items inside a body.

use proc_macro2::Ident;
use syn::{Expr, FnArg, ImplItem, Item, Pat, UseTree};

use super::body::{Access, Role, Test};
use super::walk::Walker;
use crate::Listed;

impl Walker<'_> {
    /// Walks an expression that is matched against `patterns`.
    pub(super) fn subject(&mut self, subject: &Expr, patterns: &[&Pat]) -> Test {
        let first = self.body.names.len();
        let is_changed = patterns.iter().any(|pattern| borrows_mutably(pattern));
        self.expr(subject, Role::Operand, if is_changed { Access::Changed } else { Access::Read });
        Test { subject: first..self.body.names.len(), catches_all: true, is_optional: false }
    }

    /// Binds the names in a pattern. There is a `test` if it may fail.
    pub(super) fn pattern(&mut self, pattern: &Pat, test: Option<Test>) {
        let inner = |catches_all: bool, is_optional: bool| {
            test.clone().map(|test| Test { catches_all, is_optional, ..test })
        };
        let of_parts = match pattern {
            Pat::Ident(name) => {
                let is_plain = name.by_ref.is_none() && name.mutability.is_none();
                self.bind(&name.ident, test.clone().filter(|_| is_plain && name.subpat.is_none()));
                inner(true, false)
            }
            Pat::Guard(guarded) => {
                self.pattern(&guarded.pat, inner(false, false));
                return self.read(&guarded.guard, Role::Operand);
            }
            Pat::Range(range) => {
                let ends = range.start.iter().chain(&range.end);
                return ends.for_each(|end| self.read(end, Role::Operand));
            }
            Pat::Struct(fields) => {
                for field in &fields.fields {
                    self.pattern(&field.pat, field.colon_token.as_ref().and(inner(false, false)));
                }
                return;
            }
            Pat::Or(_) => inner(true, test.as_ref().is_some_and(|test| test.is_optional)),
            Pat::Paren(_) | Pat::Reference(_) => test.clone(),
            Pat::TupleStruct(variant) => inner(false, self.text.last_word(&variant.path) == "Some"),
            _ => inner(false, false),
        };
        parts(pattern).into_iter().for_each(|part| self.pattern(part, of_parts.clone()));
    }

    /// Binds the names of an item, which the whole block can see.
    pub(super) fn declare(&mut self, item: &Item) {
        declared_names(item, &mut |name| match name {
            Declared::Name(ident) => self.bind(ident, None),
            Declared::Glob(_) => self.body.has_glob = true,
        });
    }

    pub(super) fn item(&mut self, item: &Item) {
        match item {
            Item::Fn(function) => self.inner_function(&function.sig, &function.block),
            Item::Const(syn::ItemConst { expr, .. })
            | Item::Static(syn::ItemStatic { expr, .. }) => {
                self.nested(&mut |walker| walker.read(expr, Role::Operand));
            }
            Item::Impl(block) => {
                for item in &block.items {
                    if let ImplItem::Fn(method) = item {
                        self.inner_function(&method.sig, &method.block);
                    }
                }
            }
            Item::Macro(definition) => self.macro_definition(definition),
            _ => {}
        }
    }

    fn inner_function(&mut self, signature: &syn::Signature, block: &syn::Block) {
        self.nested(&mut |walker| {
            walker.parameters(signature);
            walker.block(block, &Role::Tail { is_result: false });
        });
    }

    pub(super) fn parameters(&mut self, signature: &syn::Signature) {
        for input in &signature.inputs {
            if let FnArg::Typed(typed) = input {
                self.pattern(&typed.pat, None);
            }
        }
    }
}

/// The patterns directly inside one.
fn parts(pattern: &Pat) -> Vec<&Pat> {
    match pattern {
        Pat::Ident(name) => name.subpat.as_ref().map_or(Vec::new(), |(_, inner)| vec![&**inner]),
        Pat::Guard(syn::PatGuard { pat, .. })
        | Pat::Paren(syn::PatParen { pat, .. })
        | Pat::Reference(syn::PatReference { pat, .. })
        | Pat::Type(syn::PatType { pat, .. }) => vec![&**pat],
        Pat::Or(choice) => choice.cases.iter().listed(),
        Pat::Slice(syn::PatSlice { elems, .. })
        | Pat::Tuple(syn::PatTuple { elems, .. })
        | Pat::TupleStruct(syn::PatTupleStruct { elems, .. }) => elems.iter().listed(),
        Pat::Struct(fields) => fields.fields.iter().map(|field| &*field.pat).listed(),
        _ => Vec::new(),
    }
}

fn borrows_mutably(pattern: &Pat) -> bool {
    matches!(pattern, Pat::Ident(name) if name.by_ref.is_some() && name.mutability.is_some())
        || parts(pattern).into_iter().any(borrows_mutably)
}

/// What an item adds to the values in scope.
pub(super) enum Declared<'a> {
    Name(&'a Ident),
    /// All that is in the module or the enum with this path.
    Glob(&'a [&'a Ident]),
}

pub(super) fn declared_names(item: &Item, add: &mut dyn FnMut(Declared<'_>)) {
    match item {
        Item::Fn(function) => add(Declared::Name(&function.sig.ident)),
        Item::Const(syn::ItemConst { ident, .. })
        | Item::Static(syn::ItemStatic { ident, .. })
        | Item::Struct(syn::ItemStruct { ident, .. }) => add(Declared::Name(ident)),
        Item::Use(import) => imported_names(&import.tree, &mut Vec::new(), add),
        // These may declare anything.
        Item::ForeignMod(_) | Item::Macro(syn::ItemMacro { ident: None, .. }) => {
            add(Declared::Glob(&[]));
        }
        _ => {}
    }
}

fn imported_names<'a>(
    tree: &'a UseTree,
    path: &mut Vec<&'a Ident>,
    add: &mut dyn FnMut(Declared<'_>),
) {
    match tree {
        UseTree::Path(step) => {
            path.push(&step.ident);
            imported_names(&step.tree, path, add);
            path.pop();
        }
        UseTree::Name(name) if name.ident == "self" => {}
        UseTree::Name(name) => add(Declared::Name(&name.ident)),
        UseTree::Rename(name) => add(Declared::Name(&name.rename)),
        UseTree::Glob(_) => add(Declared::Glob(path)),
        UseTree::Group(group) => group.items.iter().for_each(|one| imported_names(one, path, add)),
    }
}
