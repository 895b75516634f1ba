//! A language for logos and LALRPOP.

use crate::{LAYOUT, Language, Token};

impl Language {
    /// `enum Token`, with the attributes that make it a scanner.
    pub fn logos(&self) -> String {
        let variants = self.variants(|token| match token.pattern {
            Some(pattern) => format!("#[regex({pattern:?})]"),
            None => format!("#[token({:?})]", token.literal()),
        });
        format!("#[derive(logos::Logos)]\n#[logos(skip {LAYOUT:?})]\n{variants}")
    }

    /// `enum Token` alone.
    pub fn token_enum(&self) -> String {
        self.variants(|_| String::new())
    }

    fn variants(&self, attribute: fn(&Token) -> String) -> String {
        let variant = |token: &Token| {
            format!(
                "{} {}{},\n",
                attribute(token),
                token.name,
                token.pattern.map_or("", |_| "(&'input str)")
            )
        };
        let variants: String = self.tokens.iter().map(variant).collect();
        format!(
            "#[derive(Clone, Debug)]\n#[allow(non_camel_case_types, clippy::upper_case_acronyms)]\npub enum Token<'input> {{\n{variants}}}\n"
        )
    }

    /// It takes the `Token` of the module above, and defines `AllParser`. The `attribute` picks the
    /// kind of parser.
    pub fn lalrpop(&self, mode: &str, attribute: &str) -> String {
        let mut spec = format!(
            "use parsing_values::{mode}::*;\nuse super::Token;\n{attribute}\ngrammar<'input>;\n\
             extern {{\ntype Location = usize;\ntype Error = ();\nenum Token<'input> {{\n"
        );
        for Token { name, pattern, .. } in &self.tokens {
            spec +=
                &format!("{name} => Token::{name}{},\n", pattern.map_or("", |_| "(<&'input str>)"));
        }
        spec += &format!("}}\n}}\npub All = {};\n", self.rules[0].head);
        // Recursive ascent refuses a lifetime that an alias drops.
        let value = if mode == "count" { "u64" } else { "Value<'input>" };
        for head in self.nonterminals() {
            let numbers = (0..self.rules.len()).filter(|&number| self.rules[number].head == head);
            let alternatives: String = numbers.map(|number| self.alternative(number)).collect();
            spec += &format!("{head}: {value} = {{\n{alternatives}}};\n");
        }
        spec
    }

    fn alternative(&self, number: usize) -> String {
        let body = &self.rules[number].body;
        let Some(action) = self.action(number, "v") else { return format!("{},\n", body[0]) };
        let bind = |(index, symbol): (usize, &&str)| match self.token(symbol) {
            Some(Token { name, pattern: None, .. }) => format!("{name} "),
            _ => format!("<v{}:{symbol}> ", index + 1),
        };
        format!("{}=> {action},\n", body.iter().enumerate().map(bind).collect::<String>())
    }
}
