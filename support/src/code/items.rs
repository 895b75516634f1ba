//! The code outside a spec's rules in; the names, macros and functions that it declares out.

use std::collections::HashSet;

use syn::parse::ParseStream;
use syn::{FnArg, GenericArgument, ImplItem, Item, PathArguments, Type};

use super::check::parse;
use super::patterns::{Declared, declared_names};
use super::walk::{Text, Walker};
use super::{Body, Kind, Language, Place, tokens};
use crate::{Diagnostic, Listed, Source};

/// What all the blocks of items in a spec declare.
#[derive(Debug, Default)]
pub struct Items {
    names: HashSet<String>,
    methods: HashSet<String>,
    /// Whether `*` imports the variants of an enum, and whether it or a macro brings anything else.
    /// The enums, structs and aliases.
    types: HashSet<String>,
    imports_variants: bool,
    imports_unknown: bool,
    /// The macros, in order.
    pub macros: Vec<Macro>,
    /// The functions and methods.
    pub functions: Vec<Function>,
    /// The `impl`s of the generated type.
    pub impls: Vec<Impl>,
}

/// One `%{ … %}` or the like.
#[derive(Clone, Debug)]
pub struct Block {
    /// Where it is.
    pub place: Place,
    /// Where each of its items ends, with a comment that follows on the same line.
    pub ends: Vec<usize>,
}

/// A `macro_rules!`.
#[derive(Debug)]
pub struct Macro {
    /// Its name.
    pub name: String,
    /// All its expansions as one body, whose place is that of the whole definition.
    pub body: Body,
}

/// A function or a method.
#[derive(Debug)]
pub struct Function {
    /// Its name.
    pub name: String,
    /// Where it starts, or the `impl` that it is in.
    pub item: usize,
    /// Whether it declares a result.
    pub has_result: bool,
    /// If it borrows a value of the generated type: how, and its block with the braces.
    pub helper: Option<(Receiver, Body)>,
}

/// How a function gets a value of the generated type.
#[derive(Debug)]
pub enum Receiver {
    /// As `self`, in the entry of [`Items::impls`] with this index.
    Own(usize),
    /// As a parameter.
    Parameter {
        /// The index of its binder.
        binder: usize,
        /// As [`Impl::written`].
        written: Option<(Place, Vec<Place>)>,
    },
}

/// An `impl` of the generated type.
#[derive(Debug)]
pub struct Impl {
    /// The trait's name, or nothing.
    pub of_trait: String,
    /// Where another generic parameter can go, with the text to put before and after it.
    pub opening: (usize, &'static str, &'static str),
    /// Where the type's name and arguments are, and its lifetimes; none if it has other arguments.
    pub written: Option<(Place, Vec<Place>)>,
}

impl Items {
    /// Checks `place` as items, and adds them. `generated` names the type that helpers take.
    pub fn read(
        &mut self,
        source: &Source,
        place: Place,
        generated: Option<&str>,
    ) -> Result<Block, Diagnostic> {
        let spec = source.text();
        let text = Text { spec, code: &spec[place.clone()], offset: place.start };
        let items = |input: ParseStream<'_>| {
            let (inner, mut items) = (input.call(syn::Attribute::parse_inner)?, Vec::new());
            while !input.is_empty() {
                items.push((text.place(input.span()).start, input.parse::<Item>()?));
            }
            Ok((inner, items))
        };
        let (inner, items) = parse(source, text.code, place.start, items)?;
        if let Some(attribute) = inner.first() {
            let message = "generated code cannot hold an inner attribute or `//!` comment";
            return Err(Diagnostic::error(message, text.place(attribute.pound_token.span))
                .help("put it on the module that includes the generated file"));
        }
        let mut ends = Vec::new();
        for (index, (start, item)) in items.iter().enumerate() {
            let next = items.get(index + 1).map_or(place.end, |(next, _)| *next);
            ends.push(end_of_item(&spec[..next], *start));
            self.add(Reader { text, generated, start: *start }, item);
        }
        Ok(Block { place, ends })
    }

    /// Whether the spec declares or imports a value of this name, by that name.
    pub fn declares(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// The same, or whether it may do so with a `*`.
    pub fn may_declare(&self, name: &str) -> bool {
        self.declares(name)
            || self.imports_unknown
            || self.imports_variants && !name.starts_with("yy")
    }

    /// Whether it declares or imports a value or a type of this name, by that name.
    pub fn takes_name(&self, name: &str) -> bool {
        self.declares(name) || self.types.contains(name)
    }

    /// Whether it gives the generated type a function of this name.
    pub fn has_method(&self, name: &str) -> bool {
        self.methods.contains(name)
    }

    /// For each macro, whether actions need a copy of it in their own scope. That is so if it `speaks`
    /// of what only they have, if it leaves them, or if it calls such a macro.
    ///
    /// A macro that a closure calls may be meant to leave the closure, so `return` alone does not count.
    pub fn adopted(&self, actions: &[&Body], speaks: &dyn Fn(&Body) -> bool) -> Vec<bool> {
        let mut in_closures = vec![false; self.macros.len()];
        for body in actions.iter().copied().chain(self.macros.iter().map(|one| &one.body)) {
            for call in body.macros.iter().filter(|call| call.is_nested) {
                self.mark(&call.name, &mut in_closures);
            }
        }
        let adopts = |(one, in_closure): (&Macro, bool)| {
            speaks(&one.body) || !in_closure && !one.body.returns.is_empty()
        };
        let mut adopted: Vec<bool> = self.macros.iter().zip(in_closures).map(adopts).listed();
        let mut pending: Vec<usize> = (0..adopted.len()).filter(|&index| adopted[index]).listed();
        while let Some(callee) = pending.pop() {
            for (index, one) in self.macros.iter().enumerate() {
                let calls =
                    one.body.macros.iter().any(|call| call.name == self.macros[callee].name);
                if calls && !std::mem::replace(&mut adopted[index], true) {
                    pending.push(index);
                }
            }
        }
        adopted
    }

    /// Where each of the `adopted` macros starts.
    pub fn starts_of(&self, adopted: &[bool]) -> Vec<usize> {
        let chosen = self.macros.iter().zip(adopted).filter(|(_, is_adopted)| **is_adopted);
        chosen.map(|(one, _)| one.body.place.start).listed()
    }

    /// The `adopted` macros that `body` calls, directly or through others.
    pub fn called_by(&self, body: &Body, adopted: &[bool]) -> Vec<&Macro> {
        if body.macros.is_empty() {
            return Vec::new();
        }
        let mut called = vec![false; self.macros.len()];
        body.macros.iter().for_each(|call| self.mark(&call.name, &mut called));
        let chosen = (0..called.len()).filter(|&index| called[index] && adopted[index]);
        chosen.map(|index| &self.macros[index]).listed()
    }

    /// Marks the macro `name`, and all that it calls.
    fn mark(&self, name: &str, marks: &mut [bool]) {
        let mut pending = vec![name];
        while let Some(name) = pending.pop() {
            if let Some(index) = self.macros.iter().rposition(|one| one.name == name)
                && !std::mem::replace(&mut marks[index], true)
            {
                pending.extend(self.macros[index].body.macros.iter().map(|call| &*call.name));
            }
        }
    }

    fn add(&mut self, reader: Reader<'_>, item: &Item) {
        let text = reader.text;
        declared_names(item, &mut |name| match name {
            Declared::Name(ident) => drop(self.names.insert(text.word(ident).to_owned())),
            Declared::Glob([root, ..]) if matches!(text.word(root), "std" | "core" | "alloc") => {}
            Declared::Glob([.., last]) if text.word(last).starts_with(char::is_uppercase) => {
                self.imports_variants = true;
            }
            Declared::Glob(_) => self.imports_unknown = true,
        });
        match item {
            Item::Macro(definition @ syn::ItemMacro { ident: Some(name), mac, .. }) => {
                let mut walker = Walker::new(text, text.definition(definition));
                walker.macro_rules(mac);
                self.macros.push(Macro { name: text.word(name).to_owned(), body: walker.finish() });
            }
            Item::Enum(syn::ItemEnum { ident, .. })
            | Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Type(syn::ItemType { ident, .. }) => {
                self.types.insert(text.word(ident).to_owned());
            }
            Item::Macro(_) => self.imports_unknown = true,
            Item::Fn(function) => {
                self.functions.push(reader.function(&function.sig, &function.block, None));
            }
            Item::Impl(block) => {
                let own = reader.own_impl(block);
                let index = own.as_ref().map(|_| self.impls.len());
                self.impls.extend(own);
                for item in block.items.iter().filter(|_| index.is_some() || block.trait_.is_none())
                {
                    if let ImplItem::Fn(method) = item {
                        self.methods.extend(index.map(|_| text.word(&method.sig.ident).to_owned()));
                        self.functions.push(reader.function(&method.sig, &method.block, index));
                    }
                }
            }
            _ => {}
        }
    }
}

/// [`Block::ends`] for the item at `start`, which is the last in `text`.
fn end_of_item(text: &str, start: usize) -> usize {
    let (mut end, mut is_same_line) = (start, true);
    for token in tokens(text, start, Language::Rust) {
        is_same_line = token.is_code() || is_same_line && token.kind != Kind::Newline;
        if is_same_line {
            end = token.range.end;
        }
    }
    end
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    text: Text<'a>,
    generated: Option<&'a str>,
    /// Where the item starts.
    start: usize,
}

impl Reader<'_> {
    /// If `ty` is the generated type: [`Impl::written`].
    fn mention(self, ty: &Type) -> Option<Option<(Place, Vec<Place>)>> {
        let Type::Path(path) = ty else { return None };
        let (text, segments) = (self.text, &path.path.segments);
        let last = segments.last().filter(|last| Some(text.word(&last.ident)) == self.generated)?;
        if segments.len() > 1 && text.word(&segments[0].ident) != "self" {
            return None;
        }
        let (mut place, mut lifetimes) = (text.place(last.ident.span()), Vec::new());
        if let PathArguments::AngleBracketed(arguments) = &last.arguments {
            place.end = text.place(arguments.gt_token.span).end;
            for argument in &arguments.args {
                let GenericArgument::Lifetime(lifetime) = argument else { return Some(None) };
                lifetimes.push(
                    text.place(lifetime.apostrophe).start..text.place(lifetime.ident.span()).end,
                );
            }
        }
        Some(Some((place, lifetimes)))
    }

    fn own_impl(self, block: &syn::ItemImpl) -> Option<Impl> {
        let written = self.mention(&block.self_ty)?;
        let opening = match &block.generics.gt_token {
            Some(close) if block.generics.params.empty_or_trailing() => {
                (self.text.place(close.span).start, "", "")
            }
            Some(close) => (self.text.place(close.span).start, ", ", ""),
            None => (self.text.place(block.impl_token.span).end, "<", ">"),
        };
        let of_trait = block.trait_.as_ref().map_or("", |(path, _)| self.text.last_word(path));
        Some(Impl { of_trait: of_trait.to_owned(), opening, written })
    }

    fn function(
        self,
        signature: &syn::Signature,
        block: &syn::Block,
        own: Option<usize>,
    ) -> Function {
        let borrowed = |input: &FnArg| {
            let FnArg::Typed(typed) = input else { return None };
            let (syn::Pat::Ident(name), Type::Reference(reference)) = (&*typed.pat, &*typed.ty)
            else {
                return None;
            };
            Some((self.text.place(name.ident.span()), self.mention(&reference.elem)?))
        };
        let own = own.filter(|_| signature.receiver().is_some());
        let parameter = signature.inputs.iter().find_map(borrowed);
        let helper = (own.is_some() || parameter.is_some()).then(|| {
            let mut walker = Walker::new(self.text, self.text.place(block.brace_token.span.join()));
            walker.parameters(signature);
            let body = walker.run(&block.stmts);
            let receiver = own.map(Receiver::Own).or_else(|| {
                let (place, written) = parameter?;
                let binder = body.binders.iter().position(|binder| binder.place == place)?;
                Some(Receiver::Parameter { binder, written })
            });
            Some((receiver?, body))
        });
        Function {
            item: self.start,
            name: self.text.word(&signature.ident).to_owned(),
            has_result: matches!(signature.output, syn::ReturnType::Type(..)),
            helper: helper.flatten(),
        }
    }
}
