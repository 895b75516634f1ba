//! The `Lexer` type: its fields, methods and `Iterator`, and `main`.

use proc_macro2::TokenStream;
use quote::quote;
use ryacc_support::code::Binding;
use ryacc_support::emit::{Emitter, own_item};

use super::Program;
use crate::actions::Signature;
use crate::codes::Codes;
use crate::pattern::Unit;

pub(super) fn name_of(binding: &Binding) -> TokenStream {
    binding.name.parse().expect("syn read it as an identifier")
}

pub(super) fn type_of(emitter: &mut Emitter<'_>, binding: &Binding) -> TokenStream {
    emitter.user_type(&binding.ty, binding.name_range.start)
}

impl Program<'_> {
    pub(super) fn lexer(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> TokenStream {
        let own = own_item();
        let allow = quote! {
            #own
            #[allow(non_snake_case, non_upper_case_globals, clippy::type_complexity, clippy::too_many_arguments, clippy::needless_lifetimes, clippy::useless_conversion)]
        };
        let (generics, this) = (self.generics(), self.lexer_type(&quote!(__I), &quote!(__W)));
        let definition = self.definition(emitter);
        let has_own_clone = self.actions.items.impls.iter().any(|block| block.of_trait == "Clone");
        let clone = (!has_own_clone).then(|| self.clone_impl(emitter)).into_iter();
        let constructors = self.constructors(emitter);
        let methods = self.methods(emitter);
        let scan = self.scan_function(emitter, codes);
        let iterator = self.iterator(emitter);
        let main = self.spec.options.main.then(|| self.main());
        quote! {
            #allow #definition
            #(#allow #constructors)*
            #allow impl #generics #this { #methods #scan }
            #allow impl #generics __lex::Iterator for #this { #iterator }
            #(#allow #clone)*
            #main
        }
    }

    pub(super) fn text_type(&self) -> TokenStream {
        match self.spec.options.unit {
            Unit::Char => quote!(__lex::str),
            Unit::Byte => quote!([__lex::u8]),
        }
    }

    pub(super) fn memory_type(&self) -> TokenStream {
        let text = self.text_type();
        quote!(__lex::scanner::Slice<'input, #text>)
    }

    /// The type of the input that a scanner is made with.
    pub(super) fn first_input(&self) -> TokenStream {
        if self.actions.signature.borrows_input { self.memory_type() } else { quote!(__I) }
    }

    /// The type of all its inputs.
    pub(super) fn input_type(&self) -> TokenStream {
        let (first, text, needs) = (self.first_input(), self.text_type(), self.actions.needs);
        let readers = needs.readers.then(|| quote!(__lex::scanner::Included<'input, #text>));
        if needs.stack {
            quote!(__lex::scanner::Inputs<'input, #text, #first, #readers>)
        } else {
            first
        }
    }

    /// The parameters of an `impl` for every input and output.
    pub(super) fn generics(&self) -> TokenStream {
        let (lifetimes, text) = (&self.actions.signature.lifetimes, self.text_type());
        let input = (!self.actions.signature.borrows_input)
            .then(|| quote!(__I: __lex::scanner::Input<Text = #text>,));
        let output = self.has_output().then(|| quote!(__W: __lex::scanner::Write,));
        quote!(<#(#lifetimes,)* #input #output>)
    }

    /// `Lexer` with this input and output, where it has a choice of them.
    pub(super) fn lexer_type(&self, input: &TokenStream, output: &TokenStream) -> TokenStream {
        let lifetimes = &self.actions.signature.lifetimes;
        let input = (!self.actions.signature.borrows_input).then(|| quote!(#input,));
        let output = self.has_output().then(|| quote!(#output,));
        quote!(Lexer<#(#lifetimes,)* #input #output>)
    }

    pub(super) fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.actions.signature.params.iter().chain(&self.actions.signature.locals)
    }

    /// The last type parameter is always the token and error types. It makes the `impl`s as private
    /// as those are, without which Rust would refuse a private token type.
    fn definition(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let Signature { lifetimes, borrows_input, .. } = &self.actions.signature;
        let (token, error) = self.types(emitter);
        let (memory, input, needs) = (self.memory_type(), self.input_type(), self.actions.needs);
        let input_parameter = (!borrows_input).then(|| quote!(__I = #memory,));
        let queue = needs.queue.then(|| quote!(__queue: __lex::scanner::Queue<#token, #error>,));
        // An action may switch to whatever a parameter lends it.
        let outlived = needs.stack.then(|| quote!(&'input));
        let marks = lifetimes.iter().map(|lifetime| quote!(#outlived &#lifetime ()));
        let output_parameter = self.has_output().then(|| quote!(__W = __lex::scanner::Stdout,));
        let output = self.has_output().then(|| quote!(__output: __W,));
        let fields = self.bindings().map(|binding| {
            let (name, ty) = (name_of(binding), type_of(emitter, binding));
            let doc = format!(" What actions reach as `yy.{}`.", binding.name);
            quote!(#[doc = #doc] pub #name: #ty,)
        });
        quote! {
            /// The scanner: an iterator of tokens with their spans, and of errors.
            pub struct Lexer<#(#lifetimes,)* #input_parameter #output_parameter __T = (#token, #error)> {
                __input: #input,
                __cursor: __lex::scanner::Cursor,
                #output #queue
                __types: __lex::PhantomData<(#(#marks,)* fn() -> __T)>,
                #(#fields)*
            }
        }
    }

    fn methods(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let (_, error) = self.types(emitter);
        let conditions = proc_macro2::Literal::usize_unsuffixed(self.spec.conditions.len());
        let line = self.counts_lines().then(|| {
            quote! {
                /// The line on which the last token ends, from 1.
                pub fn yylineno(&mut self) -> __lex::usize {
                    self.__cursor.count_lines(&self.__input)
                }
            }
        });
        let run = self.spec.code.token_type.is_none().then(|| {
            quote! {
                /// Runs the filter to the end of its input, or to the next error.
                pub fn run(&mut self) -> __lex::Result<(), __lex::Error<#error>> {
                    match __lex::Iterator::next(self) {
                        __lex::Some(__lex::Err(__error)) => __lex::Err(__error),
                        _ => __lex::Ok(()),
                    }
                }
            }
        });
        let (restart, [span, first]) = (self.restart(), self.token_calls());
        let queue = self.actions.needs.queue.then(|| quote!(__queue: self.__queue,));
        let echo_to = self.has_output().then(|| {
            let (result, fields) = (self.lexer_type(&quote!(__I), &quote!(__V)), self.bindings().map(name_of));
            quote! {
                /// Sends what is echoed to a writer, in place of standard output.
                pub fn echo_to<__V: __lex::scanner::Write>(self, __output: __V) -> #result {
                    Lexer { __input: self.__input, __cursor: self.__cursor, __output, #queue __types: self.__types, #(#fields: self.#fields),* }
                }
            }
        });
        quote! {
            /// The current start condition, as `YY_START` gives it.
            pub fn condition(&self) -> __lex::usize {
                self.__cursor.condition()
            }
            /// Changes the start condition, as `BEGIN` does. For one that does not exist, it changes nothing and returns `false`.
            pub fn begin(&mut self, __condition: __lex::usize) -> __lex::bool {
                if __condition < #conditions {
                    self.__cursor.enter(__condition);
                }
                __condition < #conditions
            }
            /// The span of the last match.
            pub fn span(&self) -> __lex::Span {
                self.__cursor.#span(&self.__input)
            }
            /// The first character of the last match.
            pub fn char(&self) -> __lex::char {
                self.__cursor.#first(&self.__input)
            }
            #line #run #echo_to #restart
        }
    }

    fn iterator(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let (token, error) = self.types(emitter);
        let failure = self.failure();
        let (waiting, item) = match self.actions.needs.queue {
            true => (
                quote!(if !self.__queue.is_empty() {
                    return self.__queue.pop();
                }),
                quote!(self.__queue.before(__item)),
            ),
            false => (quote!(), quote!(__item)),
        };
        quote! {
            type Item = __lex::Result<(#token, __lex::Span), __lex::Error<#error>>;

            // A call costs about as much as a short token does, and left to itself the optimiser
            // inlines a scanner only if it is small and called from one place.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unreachable_code, unreachable_patterns)]
            fn next(&mut self) -> __lex::Option<Self::Item> {
                loop {
                    #waiting
                    let __item = match self.__scan() {
                        __lex::Ok(__lex::scanner::Step::Token(__token)) => __lex::Some(__lex::Ok((__token, self.span()))),
                        __lex::Ok(__lex::scanner::Step::Skip) => continue,
                        __lex::Ok(__lex::scanner::Step::Stop) => self.__cursor.take_error(&self.__input).map(__lex::Err),
                        __lex::Err(__error) => __lex::Some(__lex::Err(self.__cursor.failed(__lex::#failure(self.span(), __error)))),
                    };
                    return #item;
                }
            }
        }
    }

    fn main(&self) -> TokenStream {
        let text = self.text_type();
        let lexer = match self.actions.signature.borrows_input {
            true => quote! {
                let __text = match __lex::scanner::read_all::<#text, _>(__reader) {
                    __lex::Ok(__text) => __text,
                    __lex::Err((__line, __error)) => return __report(__line, __error),
                };
                let mut __lexer = Lexer::new(&__text);
            },
            false => quote!(let mut __lexer = Lexer::from_reader(__reader);),
        };
        let own = own_item();
        quote! {
            /// Scans each file that the command line names, or standard input.
            #own
            pub fn main() -> __lex::scanner::ExitCode {
                __lex::scanner::scan_arguments(|__reader, __report| {
                    #lexer
                    while let __lex::Some(__item) = __lex::Iterator::next(&mut __lexer) {
                        if let __lex::Some(__error) = __item.err() {
                            __report(__lexer.__cursor.first_line(&__lexer.__input), __error);
                        }
                    }
                })
            }
        }
    }
}
