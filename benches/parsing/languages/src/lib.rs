//! Each workload's language, written once and translated for every generator, so that all of them
//! get the same tokens, rules and actions.
//!
//! A `.grammar` file has a name and a pattern on each line, `%%`, and yacc's rules without actions.
//! A token with a pattern has its text as its value, and a quoted one has none. A rule that only
//! renames a nonterminal passes its value on. Every other calls `nodeN` on its `N` values.
//!
//! `c.grammar` is C99 with no `error` rule. A typedef name starts with `$`, so that no scanner needs
//! feedback, and the dangling else is settled in the rules, as LALRPOP demands.

mod bison;
mod grmtools;
mod lalrpop;
mod ours;

/// What lies between tokens.
const LAYOUT: &str = r"[ \t\n\r]+";

/// The modules of `parsing-values`.
pub const MODES: [&str; 2] = ["count", "tree"];

pub struct Language {
    pub name: &'static str,
    /// The quoted ones come first, so that a keyword beats a name.
    tokens: Vec<Token>,
    /// The first one's head is the start symbol.
    rules: Vec<Rule>,
}

struct Token {
    name: String,
    /// As the rules have it.
    spelling: &'static str,
    pattern: Option<&'static str>,
}

impl Token {
    fn literal(&self) -> &str {
        self.spelling.trim_matches('\'')
    }
}

struct Rule {
    head: &'static str,
    body: Vec<&'static str>,
}

impl Language {
    pub fn json() -> Language {
        Language::read("json", include_str!("json.grammar"))
    }

    pub fn c() -> Language {
        Language::read("c", include_str!("c.grammar"))
    }

    fn read(name: &'static str, text: &'static str) -> Language {
        let (patterns, text) = text.split_once("%%\n").expect("a grammar has two parts");
        let words: Vec<&str> = text.split_whitespace().collect();
        let mut rules: Vec<Rule> = Vec::new();
        for group in words.split(|word| *word == ";").filter(|group| !group.is_empty()) {
            let bodies = group[2..].split(|word| *word == "|");
            rules.extend(bodies.map(|body| Rule { head: group[0], body: body.to_vec() }));
        }
        let mut quoted: Vec<&str> =
            words.into_iter().filter(|word| word.starts_with('\'')).collect();
        quoted.sort_unstable();
        quoted.dedup();
        let quoted = quoted.into_iter().enumerate().map(|(index, spelling)| Token {
            name: format!("T{index}"),
            spelling,
            pattern: None,
        });
        let named =
            patterns.lines().filter_map(|line| line.split_once(' ')).map(|(name, pattern)| Token {
                name: name.to_owned(),
                spelling: name,
                pattern: Some(pattern.trim()),
            });
        Language { name, tokens: quoted.chain(named).collect(), rules }
    }

    fn token(&self, symbol: &str) -> Option<&Token> {
        self.tokens.iter().find(|token| token.spelling == symbol)
    }

    fn name_of<'a>(&'a self, symbol: &'a str) -> &'a str {
        self.token(symbol).map_or(symbol, |token| &token.name)
    }

    fn nonterminals(&self) -> Vec<&str> {
        let mut heads: Vec<&str> = self.rules.iter().map(|rule| rule.head).collect();
        heads.dedup();
        heads
    }

    /// A rule's action, in which values are `sigil` and a position. Rust and C read it alike.
    fn action(&self, number: usize, sigil: &str) -> Option<String> {
        let body = &self.rules[number].body;
        let value = |(index, symbol): (usize, &&str)| match self.token(symbol) {
            Some(token) => token.pattern.map(|_| format!("leaf({sigil}{})", index + 1)),
            None => Some(format!("{sigil}{}", index + 1)),
        };
        let values: Vec<String> = body.iter().enumerate().filter_map(value).collect();
        match (&body[..], &values[..]) {
            ([only], _) if self.token(only).is_none() => None,
            ([_], [leaf]) => Some(leaf.clone()),
            _ => Some(format!(
                "node{}({})",
                values.len(),
                [&[number.to_string()], &values[..]].concat().join(", ")
            )),
        }
    }

    /// The declarations and rules of a `.y` file, given its two types and the form of an action.
    fn yacc(&self, text_type: &str, value_type: &str, action: fn(String) -> String) -> String {
        let mut spec = String::new();
        for token in &self.tokens {
            let tag = token.pattern.map(|_| format!("<{text_type}> ")).unwrap_or_default();
            spec += &format!("%token {tag}{}\n", token.name);
        }
        spec += &format!("%type <{value_type}> {}\n%%\n", self.nonterminals().join(" "));
        for (number, rule) in self.rules.iter().enumerate() {
            let body: Vec<&str> = rule.body.iter().map(|symbol| self.name_of(symbol)).collect();
            let action = self.action(number, "$").map(action).unwrap_or_default();
            spec += &format!("{}: {} {action};\n", rule.head, body.join(" "));
        }
        spec
    }

    /// The rules of a `.l` file.
    fn lex(&self, action: fn(&Token) -> String) -> String {
        let mut spec = format!("%%\n{LAYOUT} ;\n");
        for token in &self.tokens {
            let pattern = token.pattern.map_or(format!("\"{}\"", token.literal()), str::to_owned);
            spec += &format!("{pattern} {}\n", action(token));
        }
        spec
    }
}
