//! A call of `yyerror` or `unput` in; the rule of a macro that stands for it out.
//!
//! The runtime's `calls` module is the other half.

use crate::code::Items;

/// A call of a function that the spec may also import with `*`.
pub struct Call<'a> {
    /// What generated code calls the runtime.
    pub runtime: &'a str,
    /// The function's name.
    pub name: &'a str,
    /// One or two.
    pub arguments: usize,
}

impl Call<'_> {
    /// The rule that begins with `head`. Unless the spec's own function is meant, it runs `code`
    /// with the request in `__given`.
    pub fn rule(&self, head: &str, code: &str, items: &Items) -> String {
        let Call { runtime, name, arguments } = *self;
        let (ours, pattern, values) = match (name, arguments) {
            (_, 2) => ("report_at", "$at:expr, $given:expr", "$at, $given"),
            ("yyerror", _) => ("report", "$given:expr", "$given"),
            _ => ("ask", "$given:expr", "$given"),
        };
        // The inner import wins if it has the name.
        let function = match items.may_declare(name) {
            true => format!(
                "({{ #[allow(unused_imports)] use self::{runtime}::calls::{ours} as {name}; \
                 {{ #[allow(unused_imports, clippy::wildcard_imports)] use self::*; {name} }} }})"
            ),
            false => format!("{runtime}::calls::{ours}"),
        };
        format!(
            "({head}({pattern} $(,)?)) => {{{{ #[allow(unused_imports)] use self::{runtime}::calls::OwnCall as _; \
             let (__value, __asked) = {runtime}::calls::Called({function}({values})).settle(); \
             if let {runtime}::Some(__given) = __asked {{ {code}; }} __value }}}};"
        )
    }
}
