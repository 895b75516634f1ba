//! A language for rlex and ryacc.

use crate::Language;

impl Language {
    /// It yields the `Token` of the module above.
    pub fn rlex(&self) -> String {
        let rules = self.lex(|token| {
            format!("Token::{}{}", token.name, token.pattern.map_or("", |_| "(yytext)"))
        });
        format!("%{{\nuse super::Token;\n%}}\n%token-type {{Token<'input>}}\n{rules}")
    }

    pub fn ryacc(&self, mode: &str) -> String {
        let named: Vec<&str> =
            self.tokens.iter().filter_map(|token| token.pattern.map(|_| token.spelling)).collect();
        format!(
            "%{{\nuse parsing_values::{mode}::*;\n%}}\n%define api.token.derive {{Clone, Copy}}\n%stand-in {{\"\"}} {}\n{}",
            named.join(" "),
            self.yacc("&'input str", "Value<'input>", |call| format!("{{ {call} }}"))
        )
    }
}
