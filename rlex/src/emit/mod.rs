//! Code generation: a spec, its resolved code and its tables in, the Rust source of its `Lexer` out.

mod action;
mod construct;
mod dispatch;
mod items;
mod lexer;
mod shortcuts;
mod tables;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use ryacc_support::Source;
use ryacc_support::emit::Emitter;
use ryacc_support::standalone::Runtime;

use crate::actions::{Actions, Word};
use crate::codes::Codes;
use crate::spec::{Place, Spec};
use crate::tables::Tables;

/// What the parts of the output are made from.
pub struct Program<'a> {
    pub source: &'a Source,
    pub spec: &'a Spec,
    pub actions: &'a Actions,
}

impl Program<'_> {
    pub fn emit(&self, codes: &Codes, tables: &Tables, runtime: &Runtime) -> String {
        let mut emitter = Emitter::new(self.source);
        let import = runtime.import(&format_ident!("__lex"));
        let [top, prologue, epilogue] = self.items(&mut emitter);
        let lexer = self.lexer(&mut emitter, codes);
        let automaton = self.automaton(&mut emitter, tables);
        emitter.finish("rlex", quote!(#top #import #prologue #lexer #epilogue #automaton), runtime)
    }

    /// The types of tokens and of errors.
    fn types(&self, emitter: &mut Emitter<'_>) -> (TokenStream, TokenStream) {
        let mut placed = |ty: &TokenStream, place: &Option<Place>| match place {
            Some(place) => emitter.user_type(ty, place.start),
            None => ty.clone(),
        };
        let (signature, code) = (&self.actions.signature, &self.spec.code);
        (placed(&signature.token, &code.token_type), placed(&signature.error, &code.error_type))
    }

    /// The runtime's function that makes an `Error` of what an action fails with.
    fn failure(&self) -> Ident {
        format_ident!(
            "{}_failure",
            if self.spec.code.error_type.is_some() { "typed" } else { "boxed" }
        )
    }

    /// The cursor's methods for the token's span and for its first character.
    fn token_calls(&self) -> [Ident; 2] {
        let names = if self.actions.needs.own_spans {
            ["own_span", "own_char"]
        } else {
            ["span", "first_char"]
        };
        names.map(|name| format_ident!("{name}"))
    }

    /// Whether input that no rule matches is echoed.
    fn has_default_rule(&self) -> bool {
        self.spec.options.default_rule.unwrap_or(self.spec.code.token_type.is_none())
    }

    fn has_output(&self) -> bool {
        self.has_default_rule() || self.actions.uses(&[Word::Echo, Word::Output])
    }

    fn counts_lines(&self) -> bool {
        let options = &self.spec.options;
        options.yylineno || options.main || self.actions.uses(&[Word::Line, Word::SetLine])
    }
}
