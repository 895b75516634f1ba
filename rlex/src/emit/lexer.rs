//! The `Lexer` type: its fields, constructors, methods and `Iterator`, and `main`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use ryacc_support::code::Binding;
use ryacc_support::emit::{Emitter, own_item};

use super::{Program, action};
use crate::actions::{Piece, Signature, is_keyword};
use crate::codes::Codes;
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

fn name_of(binding: &Binding) -> TokenStream {
    binding.name.parse().expect("syn read it as an identifier")
}

fn type_of(emitter: &mut Emitter<'_>, binding: &Binding) -> TokenStream {
    emitter.user_type(&binding.ty, binding.name_range.start)
}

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
    pub(super) fn lexer(&self, emitter: &mut Emitter<'_>, codes: &Codes) -> TokenStream {
        let own = own_item();
        let allow = quote! {
            #own
            #[allow(non_snake_case, non_upper_case_globals, clippy::type_complexity, clippy::too_many_arguments, clippy::needless_lifetimes)]
        };
        let (generics, this) = (self.generics(), self.lexer_type(&quote!(__I), &quote!(__W)));
        let definition = self.definition(emitter);
        let clone = (!self.actions.has_own_clone).then(|| self.clone_impl(emitter)).into_iter();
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

    fn memory_type(&self) -> TokenStream {
        let text = self.text_type();
        quote!(__lex::scanner::Memory<'input, #text>)
    }

    /// The parameters of an `impl` for every input and output.
    fn generics(&self) -> TokenStream {
        let (lifetimes, text) = (&self.actions.signature.lifetimes, self.text_type());
        let input = (!self.actions.signature.borrows_input)
            .then(|| quote!(__I: __lex::scanner::Input<Text = #text>,));
        let output = self.has_output().then(|| quote!(__W: __lex::scanner::Write,));
        quote!(<#(#lifetimes,)* #input #output>)
    }

    /// `Lexer` with this input and output, where it has a choice of them.
    fn lexer_type(&self, input: &TokenStream, output: &TokenStream) -> TokenStream {
        let lifetimes = &self.actions.signature.lifetimes;
        let input = (!self.actions.signature.borrows_input).then(|| quote!(#input,));
        let output = self.has_output().then(|| quote!(#output,));
        quote!(Lexer<#(#lifetimes,)* #input #output>)
    }

    fn bindings(&self) -> impl Iterator<Item = &Binding> {
        self.actions.signature.params.iter().chain(&self.actions.signature.locals)
    }

    /// The last type parameter is always the token and error types. It makes the `impl`s as private
    /// as those are, without which Rust would refuse a private token type.
    fn definition(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let Signature { lifetimes, borrows_input, .. } = &self.actions.signature;
        let (token, error) = self.types(emitter);
        let memory = self.memory_type();
        let (input_parameter, input) = match borrows_input {
            true => (None, memory),
            false => (Some(quote!(__I = #memory,)), quote!(__I)),
        };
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
                #output
                __types: __lex::PhantomData<(#(&#lifetimes (),)* fn() -> __T)>,
                #(#fields)*
            }
        }
    }

    fn constructors(&self, emitter: &mut Emitter<'_>) -> Vec<TokenStream> {
        let (lifetimes, text) = (&self.actions.signature.lifetimes, self.text_type());
        let stdout = quote!(__lex::scanner::Stdout);
        let names: Vec<TokenStream> = self.actions.signature.params.iter().map(name_of).collect();
        let types = self.actions.signature.params.iter().map(|param| type_of(emitter, param));
        let params = quote!(#(#names: #types),*);
        let any_input = (!self.actions.signature.borrows_input).then(|| quote!(__I));
        let input = any_input.clone().unwrap_or(self.memory_type());
        let (for_any, for_memory) =
            (self.lexer_type(&quote!(__I), &stdout), self.lexer_type(&self.memory_type(), &stdout));
        let locals: Vec<TokenStream> =
            (self.actions.signature.locals.iter().zip(&self.actions.first_values))
                .map(|(local, value)| first_value(emitter, local, value.as_ref()))
                .collect();
        let fields = self.bindings().map(name_of);
        let output = self.has_output().then(|| quote!(__output: #stdout,));
        let constants = self.condition_constants();
        let mut constructors = vec![
            quote! {
                impl<#(#lifetimes),*> #for_memory {
                    #(#constants)*
                    /// A scanner of input in memory.
                    #[inline]
                    pub fn new(__input: &'input #text, #params) -> Self {
                        Self::__start(__lex::scanner::Memory(__input), #(#names),*)
                    }
                }
            },
            quote! {
                impl<#(#lifetimes,)* #any_input> #for_any {
                    #[inline]
                    fn __start(__input: #input, #params) -> Self {
                        #(#locals)*
                        Lexer { __input, __cursor: __lex::scanner::Default::default(), #output __types: __lex::PhantomData, #(#fields),* }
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
                        Self::__start(__lex::scanner::Reader::new(__reader), #(#names),*)
                    }
                }
            });
        }
        constructors
    }

    /// A bound with `for` is only tested where the `impl` is used, so a part need not be `Clone`.
    fn clone_impl(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let (generics, this) = (self.generics(), self.lexer_type(&quote!(__I), &quote!(__W)));
        let input = (!self.actions.signature.borrows_input).then(|| quote!(__I));
        let (output, output_type) =
            self.has_output().then(|| (quote!(__output), quote!(__W))).unzip();
        let types = self
            .bindings()
            .map(|binding| type_of(emitter, binding))
            .chain(input)
            .chain(output_type);
        let fields: Vec<TokenStream> = [quote!(__input), quote!(__cursor)]
            .into_iter()
            .chain(output)
            .chain(self.bindings().map(name_of))
            .collect();
        quote! {
            impl #generics __lex::scanner::Clone for #this where #(for<'__any> #types: __lex::scanner::Clone,)* {
                fn clone(&self) -> Self {
                    Lexer { __types: __lex::PhantomData, #(#fields: __lex::scanner::Clone::clone(&self.#fields)),* }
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
            .collect()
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
        let echo_to = self.has_output().then(|| {
            let (result, fields) = (self.lexer_type(&quote!(__I), &quote!(__V)), self.bindings().map(name_of));
            quote! {
                /// Sends what is echoed to a writer, in place of standard output.
                pub fn echo_to<__V: __lex::scanner::Write>(self, __output: __V) -> #result {
                    Lexer { __input: self.__input, __cursor: self.__cursor, __output, __types: self.__types, #(#fields: self.#fields),* }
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
                self.__cursor.span(&self.__input)
            }
            /// The first character of the last match.
            pub fn char(&self) -> __lex::char {
                self.__cursor.first_char(&self.__input)
            }
            #line #run #echo_to
        }
    }

    fn iterator(&self, emitter: &mut Emitter<'_>) -> TokenStream {
        let (token, error) = self.types(emitter);
        let failure = if self.spec.code.error_type.is_some() {
            quote!(typed_failure)
        } else {
            quote!(boxed_failure)
        };
        quote! {
            type Item = __lex::Result<(#token, __lex::Span), __lex::Error<#error>>;

            // A call costs about as much as a short token does, and left to itself the optimiser
            // inlines a scanner only if it is small and called from one place.
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(unreachable_code, unreachable_patterns)]
            fn next(&mut self) -> __lex::Option<Self::Item> {
                loop {
                    return match self.__scan() {
                        __lex::Ok(__lex::scanner::Step::Token(__token)) => __lex::Some(__lex::Ok((__token, self.span()))),
                        __lex::Ok(__lex::scanner::Step::Skip) => continue,
                        __lex::Ok(__lex::scanner::Step::Stop) => self.__cursor.take_error(&self.__input).map(__lex::Err),
                        __lex::Err(__error) => __lex::Some(__lex::Err(__lex::#failure(self.span(), __error))),
                    };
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
