//! Works out what a simple scanner action in Rust does, without running it.

use std::collections::HashMap;

use ryacc_support::code::{self, Language, Token};

use crate::grammar::{Grammar, SymbolId};
use crate::spec;

/// Words that change what the scanner does next.
const CONTROLS: [&str; 10] = [
    "return",
    "BEGIN",
    "yy_push_state",
    "yy_pop_state",
    "yyterminate",
    "REJECT",
    "yyless",
    "yymore",
    "unput",
    "yyinput",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Begin(usize),
    Push(usize),
    Pop,
    /// The next match joins this one.
    More,
    Token(SymbolId),
    Character(char),
    /// Yields the first character of the match.
    FirstCharacter,
}

/// What an action may call each token and each start condition.
pub struct TokenNames<'a> {
    conditions: &'a [String],
    tokens: HashMap<String, SymbolId>,
}

impl<'a> TokenNames<'a> {
    pub fn new(grammar: &Grammar, conditions: &'a [String]) -> Self {
        let implied = [
            ("YYEOF", SymbolId::END),
            ("YYUNDEF", SymbolId::UNDEFINED),
            ("YYerror", SymbolId::UNDEFINED),
        ];
        let written =
            grammar.terminals().filter_map(|id| Some((grammar.symbol(id).word.as_deref()?, id)));
        let prefixes = ["", "make_", "r#", &grammar.settings.token_prefix];
        let spellings =
            |(word, id): (&str, SymbolId)| prefixes.map(|prefix| (format!("{prefix}{word}"), id));
        TokenNames {
            conditions,
            tokens: implied.into_iter().chain(written).flat_map(spellings).collect(),
        }
    }

    /// `name` may have a path of C++'s before it.
    pub fn token(&self, name: &str) -> Option<SymbolId> {
        self.tokens.get(name.rsplit("::").next()?).copied()
    }

    pub fn condition(&self, name: &str) -> Option<usize> {
        self.conditions.iter().position(|condition| condition == name)
    }

    /// What an action in Rust does, in order, or why that cannot be told.
    pub fn effects(&self, action: &str) -> Result<Vec<Effect>, String> {
        let words: Vec<&str> = code::tokens(action, 0, Language::Rust)
            .filter(Token::is_code)
            .map(|token| &action[token.range])
            .collect();
        let mut words = match &words[..] {
            ["%", "{", inside @ .., "%", "}"] => inside,
            all => all,
        };
        let mut effects = Vec::new();
        while !words.is_empty() {
            words = unwrapped(words, "{");
            let (statement, rest, is_value) = first_statement(words);
            match self.statement(statement, is_value)? {
                Some(effect @ (Effect::Begin(_) | Effect::Push(_) | Effect::Pop)) => {
                    effects.push(effect)
                }
                Some(last) => return Ok([effects, vec![last]].concat()),
                None if statement.first() == Some(&"return") => break,
                None => {}
            }
            words = rest;
        }
        Ok(effects)
    }

    fn statement(&self, words: &[&str], is_value: bool) -> Result<Option<Effect>, String> {
        let condition = |words: &[&str]| {
            let name = unwrapped(words, "(")
                .first()
                .map_or("", |&name| if name == "0" { "INITIAL" } else { name });
            self.condition(name).ok_or("its start condition is worked out as it runs")
        };
        match words {
            [] | ["return"] | ["return", "None"] | ["None"] | ["(", ")"] => Ok(None),
            ["BEGIN", rest @ ..] => Ok(Some(Effect::Begin(condition(rest)?))),
            ["yy_push_state", rest @ ..] => Ok(Some(Effect::Push(condition(rest)?))),
            ["yy_pop_state", ..] => Ok(Some(Effect::Pop)),
            ["yyterminate", ..] => Ok(Some(Effect::Token(SymbolId::END))),
            ["return", value @ ..] => self.value(value).map(Some).ok_or_else(|| {
                "what it returns is not a token of the grammar or a character".to_owned()
            }),
            _ if is_value && self.value(words).is_some() => Ok(self.value(words)),
            _ => self.side_effect(words, is_value).map(|()| None),
        }
    }

    /// Checks that a statement has no bearing on the tokens.
    fn side_effect(&self, words: &[&str], is_value: bool) -> Result<(), String> {
        let is_control = |at: &usize| CONTROLS.contains(&words[*at]);
        if let Some(at) = (0..words.len()).find(is_control) {
            return Err(format!(
                "it uses `{}`{}",
                words[at],
                if at > 0 { " inside another statement" } else { "" }
            ));
        }
        let assigns =
            words.iter().take_while(|word| !matches!(**word, "(" | "{")).any(|word| *word == "=")
                && !matches!(words[0], "if" | "match");
        let is_plain = matches!(
            words,
            ["ECHO"]
                | ["println" | "print" | "eprintln" | "eprint", "!", ..]
                | ["yy", ".", _, ".", ..]
                | ["for" | "while", ..]
        );
        match words.iter().any(|word| self.tokens.contains_key(*word)) {
            _ if assigns || is_plain => Ok(()),
            true => Err("which token it yields is worked out as it runs".to_owned()),
            false if words[0] == "Err" => Err("it reports an error".to_owned()),
            false if is_value && words[words.len() - 1] != "}" => {
                Err("its value is not a token of the grammar or a character".to_owned())
            }
            false => Ok(()),
        }
    }

    fn value(&self, words: &[&str]) -> Option<Effect> {
        let mut words = unwrapped(words, "(");
        while let [_, ":", ":", rest @ ..] | [rest @ .., ".", "into", "(", ")"] = words {
            words = rest;
        }
        match words {
            ["yytext", "[", "0", "]"] | ["yy", ".", "char", "(", ")"] => {
                Some(Effect::FirstCharacter)
            }

            [literal] if literal.starts_with('\'') => {
                spec::unescape(literal.get(1..literal.len() - 1)?)
                    .ok()?
                    .parse()
                    .ok()
                    .map(Effect::Character)
            }
            [name, arguments @ ..]
                if arguments.is_empty() || unwrapped(arguments, "(").len() < arguments.len() =>
            {
                match self.tokens.get(*name) {
                    Some(&token) => Some(Effect::Token(token)),
                    None if matches!(*name, "Some" | "Char" | "from") => self.value(arguments),
                    None => None,
                }
            }
            _ => None,
        }
    }
}

fn depth_change(word: &str) -> isize {
    isize::from(matches!(word, "(" | "[" | "{")) - isize::from(matches!(word, ")" | "]" | "}"))
}

/// `words` without the brackets that enclose all of them.
fn unwrapped<'a, 'b>(mut words: &'a [&'b str], opener: &str) -> &'a [&'b str] {
    loop {
        let mut depths = words.iter().scan(0, |depth, word| {
            *depth += depth_change(word);
            Some(*depth)
        });
        if words.first() != Some(&opener)
            || depths.position(|depth| depth == 0) != Some(words.len() - 1)
        {
            return words;
        }
        words = &words[1..words.len() - 1];
    }
}

/// The first statement, what follows it, and whether it is the last and has no `;`.
fn first_statement<'a, 'b>(words: &'a [&'b str]) -> (&'a [&'b str], &'a [&'b str], bool) {
    let mut depth = 0;
    for (at, &word) in words.iter().enumerate() {
        depth += depth_change(word);
        let next = words.get(at + 1).copied();
        if depth == 0
            && next != Some("else")
            && (word == ";" || (word == "}" && next.is_some_and(|next| next != ";")))
        {
            return (&words[..at + usize::from(word == "}")], &words[at + 1..], false);
        }
    }
    (words, &[], true)
}
