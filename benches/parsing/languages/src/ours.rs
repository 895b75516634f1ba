//! A language for rlex and ryacc.

use crate::{Language, Rule, Token};

impl Language {
    /// It yields the `Token` of the module above.
    pub fn rlex(&self) -> String {
        let rules = self.lex(|token| {
            format!("Token::{}{}", token.name, token.pattern.map_or("", |_| "(yytext)"))
        });
        format!("%{{\nuse super::Token;\n%}}\n%token-type {{Token<'input>}}\n{rules}")
    }

    /// For a parser written by hand: `t!("text")` is a token, and `rule!("head: body")` a rule's number.
    pub fn macros(&self) -> String {
        let token =
            |token: &Token| format!("({:?}) => {{ Token::{} }};\n", token.literal(), token.name);
        let rule = |(number, rule): (usize, &Rule)| {
            format!(
                "({:?}) => {{ {number} }};\n",
                format!("{}: {}", rule.head, rule.body.join(" ").replace('\'', ""))
            )
        };
        format!(
            "macro_rules! t {{\n{}}}\nmacro_rules! rule {{\n{}}}\n",
            self.tokens.iter().map(token).collect::<String>(),
            self.rules.iter().enumerate().map(rule).collect::<String>()
        )
    }

    /// With no node for a list, whose name is a plural, or for a rule that only renames a nonterminal.
    pub fn ryacc_with_tree(&self) -> String {
        let mut lists = self.nonterminals();
        lists.retain(|name| name.ends_with('s'));
        let settings = "%define api.tree true\n%define api.tree.chains false";
        format!("{settings}\n%flat {}\n{}", lists.join(" "), self.ryacc("count"))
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
