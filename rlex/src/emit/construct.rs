//! The ways to get a `Lexer` and to start it again, and its constants.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use ryacc_support::Listed;
use ryacc_support::code::Binding;
use ryacc_support::emit::Emitter;

use super::lexer::{name_of, type_of};
use super::{Program, action};
use crate::actions::{Needs, Piece, is_keyword};
use crate::pattern::Unit;

/// The names of `Lexer`'s functions, which a condition's constant cannot have.
const METHODS: [&str; 10] = [
    "new",
    "from_reader",
    "next",
    "run",
    "echo_to",
    "begin",
    "condition",
    "yylineno",
    "span",
    "char",
];

fn first_value(emitter: &mut Emitter<'_>, local: &Binding, value: Option<&Piece>) -> TokenStream {
    let head = format!("let {}: {} =", local.name, Emitter::type_text(&local.ty));
    let mut edits = Vec::new();
    emitter.block(match value {
        Some(value) => {
            value.meanings.iter().for_each(|meaning| action::condition(meaning, &mut edits));
            emitter.written(&head, value.place.clone(), &edits, ";")
        }
        None => emitter.implied(
            &format!("{head} __lex::scanner::Default::default();"),
            local.name_range.start,
        ),
    })
}

impl Program<'_> {
    pub(super) fn constructors(&self, emitter: &mut Emitter<'_>) -> Vec<TokenStream> {
        let (lifetimes, text) = (&self.actions.signature.lifetimes, self.text_type());
        let stdout = quote!(__lex::scanner::Stdout);
        let names: Vec<TokenStream> = self.actions.signature.params.iter().map(name_of).listed();
        let types = self.actions.signature.params.iter().map(|param| type_of(emitter, param));
        let params = quote!(#(#names: #types),*);
        let any_input = (!self.actions.signature.borrows_input).then(|| quote!(__I));
        let input = self.first_input();
        let (for_any, for_memory) =
            (self.lexer_type(&quote!(__I), &stdout), self.lexer_type(&self.memory_type(), &stdout));
        let locals: Vec<TokenStream> =
            (self.actions.signature.locals.iter().zip(&self.actions.first_values))
                .map(|(local, value)| first_value(emitter, local, value.as_ref()))
                .listed();
        let fields = self.bindings().map(name_of);
        let output = self.has_output().then(|| quote!(__output: #stdout,));
        let queue =
            self.actions.needs.queue.then(|| quote!(__queue: __lex::scanner::Default::default(),));
        let (constants, stacked) = (self.condition_constants(), self.stacked());
        let source = match self.spec.options.unit {
            Unit::Char => quote!(&'input __lex::Source),
            Unit::Byte => quote!(impl __lex::Into<&'input __lex::Source>),
        };
        let from_source = self.is_free("from_source").then(|| {
            quote! {
                /// A scanner of one of the `Sources`, whose offsets its spans have.
                #[inline]
                pub fn from_source(__source: #source, #params) -> Self {
                    let __source: &'input __lex::Source = __lex::Into::into(__source);
                    Self::__start(__lex::scanner::Slice::of(__source), __lex::Some(__source), #(#names),*)
                }
            }
        });
        let mut constructors = vec![
            quote! {
                impl<#(#lifetimes),*> #for_memory {
                    #(#constants)*
                    /// A scanner of input in memory.
                    #[inline]
                    pub fn new(__input: &'input #text, #params) -> Self {
                        Self::__start(__lex::scanner::Slice::new(__input), __lex::None, #(#names),*)
                    }
                    #from_source
                }
            },
            quote! {
                impl<#(#lifetimes,)* #any_input> #for_any {
                    #[inline]
                    fn __start(__input: #input, __home: __lex::Option<&'input __lex::Source>, #params) -> Self {
                        #(#locals)*
                        #stacked
                        Lexer { __input, __cursor: __lex::scanner::Default::default(), #output #queue __types: __lex::PhantomData, #(#fields),* }
                    }
                }
            },
        ];
        if !self.actions.signature.borrows_input {
            let for_reader = self.lexer_type(&quote!(__lex::scanner::Reader<__R, #text>), &stdout);
            constructors.push(quote! {
                impl<#(#lifetimes,)* __R: __lex::scanner::Read> #for_reader {
                    /// A scanner of what a reader gives. It buffers, and reads no more than a token needs.
                    pub fn from_reader(__reader: __R, #params) -> Self {
                        Self::__start(__lex::scanner::Reader::new(__reader), __lex::None, #(#names),*)
                    }
                }
            });
        }
        constructors
    }

    /// Whether the spec leaves this name to a function of ours.
    fn is_free(&self, name: &str) -> bool {
        let is_condition = self.spec.conditions.iter().any(|condition| condition.name == name);
        !is_condition && !self.actions.items.has_method(name)
    }

    /// Puts the first `__input`, which may be the text of the source `__home`, on a stack if there is one.
    fn stacked(&self) -> Option<TokenStream> {
        let Needs { stack, ends_each, .. } = self.actions.needs;
        stack.then(
            || quote!(let __input = __lex::scanner::Inputs::new(__input, __home, #ends_each);),
        )
    }

    pub(super) fn restart(&self) -> Option<TokenStream> {
        let (input, stacked) = (self.first_input(), self.stacked());
        let queue = self
            .actions
            .needs
            .queue
            .then(|| quote!(self.__queue = __lex::scanner::Default::default();));
        self.is_free("yyrestart").then(|| {
            quote! {
                /// Starts again on another input. The start conditions, parameters and locals stay.
                pub fn yyrestart(&mut self, __next: impl __lex::scanner::Restart<'input, #input>) {
                    let (__input, __home) = __lex::scanner::Restart::open(__next);
                    #stacked
                    self.__input = __input;
                    self.__cursor.restart();
                    #queue
                }
            }
        })
    }

    /// A bound with `for` is only tested where the `impl` is used, so a part need not be `Clone`.
    pub(super) fn clone_impl(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let (generics, this) = (self.generics(), self.lexer_type(&quote!(__I), &quote!(__W)));
        let input = (!self.actions.signature.borrows_input).then(|| self.input_type());
        let ((token, error), needs) = (self.types(emitter), self.actions.needs);
        let (queued, copy) = match self.spec.code.error_type {
            Some(_) => (vec![token, error], quote!(Clone::clone)),
            None => (vec![token], quote!(copy_message)),
        };
        let queue =
            needs.queue.then(|| quote!(__queue: self.__queue.duplicate(__lex::scanner::#copy),));
        let (output, output_type) =
            self.has_output().then(|| (quote!(__output), quote!(__W))).unzip();
        let types = self
            .bindings()
            .map(|binding| type_of(emitter, binding))
            .chain(input)
            .chain(output_type)
            .chain(queued.into_iter().filter(|_| needs.queue));
        let fields: Vec<TokenStream> = [quote!(__input), quote!(__cursor)]
            .into_iter()
            .chain(output)
            .chain(self.bindings().map(name_of))
            .listed();
        quote! {
            impl #generics __lex::scanner::Clone for #this where #(for<'__any> #types: __lex::scanner::Clone,)* {
                fn clone(&self) -> Self {
                    Lexer { __types: __lex::PhantomData, #queue #(#fields: __lex::scanner::Clone::clone(&self.#fields)),* }
                }
            }
        }
    }

    fn condition_constants(&self) -> Vec<TokenStream> {
        let is_free = |name: &str| {
            name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
                && !is_keyword(name)
                && !METHODS.contains(&name)
                && !name.starts_with("__")
        };
        let constant = |(number, condition): (usize, &crate::spec::Condition)| {
            let (name, number) = (
                format_ident!("{}", condition.name),
                proc_macro2::Literal::usize_unsuffixed(number),
            );
            quote! {
                /// The number of this start condition.
                pub const #name: __lex::usize = #number;
            }
        };
        self.spec
            .conditions
            .iter()
            .enumerate()
            .filter(|(_, condition)| is_free(&condition.name))
            .map(constant)
            .listed()
    }
}
