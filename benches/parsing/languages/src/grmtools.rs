//! A language for lrlex and lrpar.

use crate::{LAYOUT, Language};

impl Language {
    pub fn lrlex(&self) -> String {
        let escape = |byte: u8| match byte.is_ascii_alphanumeric() {
            true => char::from(byte).to_string(),
            false => format!("\\x{byte:02x}"),
        };
        let mut spec = format!("%%\n{LAYOUT} ;\n");
        for token in &self.tokens {
            let literal = || token.literal().bytes().map(escape).collect();
            spec += &format!(
                "{} \"{}\"\n",
                token.pattern.map_or_else(literal, str::to_owned),
                token.name
            );
        }
        spec
    }

    /// Recovery is off, as it is for the others.
    pub fn lrpar(&self, mode: &str) -> String {
        let mut spec = format!(
            "%grmtools {{yacckind: Grmtools, recoverer: RecoveryKind::None}}\n%start {}\n%%\n",
            self.rules[0].head
        );
        for head in self.nonterminals() {
            let numbers = (0..self.rules.len()).filter(|&number| self.rules[number].head == head);
            let alternatives: Vec<String> = numbers.map(|number| self.lrpar_rule(number)).collect();
            spec += &format!("{head} -> Value<'input>:\n{}\n;\n", alternatives.join("\n| "));
        }
        spec + &format!("%%\nuse parsing_values::{mode}::*;\n")
    }

    fn lrpar_rule(&self, number: usize) -> String {
        let (mut body, mut action) =
            (String::new(), self.action(number, "$").unwrap_or("$1".to_owned()));
        for (position, symbol) in (1..).zip(&self.rules[number].body) {
            body += &self
                .token(symbol)
                .map_or(format!("{symbol} "), |token| format!("'{}' ", token.name));
            let text = format!("leaf($lexer.span_str(${position}.unwrap().span()))");
            action = action.replace(&format!("leaf(${position})"), &text);
        }
        format!("{body}{{ {action} }}")
    }
}
