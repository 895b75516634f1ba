//! A language as each generator wants it. A token's kind is the number of its rule.

use super::language::{Language, Rule};
use super::pattern::Dialect;
use crate::Result;

/// Whether names, numbers and strings carry their text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tokens {
    Bare,
    WithText,
}

impl Tokens {
    pub fn name(self) -> &'static str {
        if self == Tokens::Bare { "bare" } else { "text" }
    }

    fn lifetime(self) -> &'static str {
        if self == Tokens::Bare { "" } else { "<'input>" }
    }

    /// The variant of a rule, with `field` if it has one.
    fn variant(self, kind: usize, rule: &Rule, field: &str) -> String {
        match self == Tokens::WithText && rule.has_text() {
            true => format!("T{kind}({field})"),
            false => format!("T{kind}"),
        }
    }
}

impl Language {
    fn numbered(&self) -> impl Iterator<Item = (usize, &Rule)> {
        self.rules.iter().enumerate()
    }

    /// `enum Token`, with an attribute on each variant, and the methods that callers use.
    fn token_type(&self, tokens: Tokens, attribute: impl Fn(usize, &Rule) -> String) -> String {
        let (mut variants, mut weights, mut classes) =
            (String::new(), String::new(), String::new());
        for (kind, rule) in self.numbered() {
            variants += &format!(
                "{} {},\n",
                attribute(kind, rule),
                tokens.variant(kind, rule, "&'input str")
            );
            let pattern = tokens.variant(kind, rule, "text");
            let (length, class) = match () {
                () if pattern.ends_with(')') => ("text.len()", "Word(text)"),
                () if rule.is_one_of(&["(", "[", "{"]) => ("0", "Open"),
                () if rule.is_one_of(&[")", "]", "}"]) => ("0", "Close"),
                () => ("0", "Mark"),
            };
            weights += &format!("Token::{pattern} => {kind} + {length} as u64,\n");
            classes += &format!("Token::{pattern} => harness::Class::{class},\n");
        }
        let lifetime = tokens.lifetime();
        format!(
            "#[derive(Clone, Copy)]\npub enum Token{lifetime} {{\n{variants}}}\nimpl<'input> Token{lifetime} {{\n\
             #[inline] pub fn weight(self) -> u64 {{ match self {{\n{weights}}} }}\n\
             #[inline] pub fn class(self) -> harness::Class<'input> {{ match self {{\n{classes}}} }}\n}}\n"
        )
    }

    /// The conditions and the rules of a `.l` file.
    fn lex(&self, dialect: Dialect, action: impl Fn(usize, &Rule) -> String) -> Result<String> {
        let name =
            |&number: &usize| if number == 0 { "INITIAL".to_owned() } else { format!("C{number}") };
        let mut spec: String =
            (1..self.conditions).map(|number| format!("%x C{number}\n")).collect();
        spec += "%%\n";
        for (kind, rule) in self.numbered() {
            let conditions: Vec<String> = rule.conditions.iter().map(name).collect();
            let begin =
                rule.begins.map(|number| format!("BEGIN({});", name(&number))).unwrap_or_default();
            let action = if rule.skips { String::new() } else { action(kind, rule) };
            spec += &format!(
                "<{}>{} {{ {begin} {action} }}\n",
                conditions.join(","),
                dialect.print(&rule.pattern)?
            );
        }
        Ok(spec)
    }

    pub fn rlex(&self, tokens: Tokens) -> Result<String> {
        let action =
            |kind: usize, rule: &Rule| format!("Token::{}", tokens.variant(kind, rule, "yytext"));
        let (types, lifetime) = (self.token_type(tokens, |_, _| String::new()), tokens.lifetime());
        let rules = self.lex(Dialect::Rlex, action)?;
        Ok(format!("%option nowarn\n%{{\n{types}%}}\n%token-type {{Token{lifetime}}}\n{rules}"))
    }

    pub fn flex(&self) -> Result<String> {
        let rules = self.lex(Dialect::Flex, |kind, _| format!("return {kind} + 1;"))?;
        let head = "%option noyywrap 8bit nowarn\n%{\n#include \"driver.h\"\n%}";
        Ok(format!("{head}\n{rules}%%\n#include \"flex-loop.h\"\n"))
    }

    pub fn re2c(&self) -> Result<String> {
        let mut blocks = String::new();
        for condition in 0..self.conditions {
            blocks += &format!("C{condition}: start = YYCURSOR;\n/*!re2c\n");
            blocks += "re2c:define:YYCTYPE = \"unsigned char\";\nre2c:yyfill:enable = 0;\n* { return sum; }\n";
            for (kind, rule) in
                self.numbered().filter(|(_, rule)| rule.conditions.contains(&condition))
            {
                let token = format!("sum = mix(sum, {kind}, start - base, YYCURSOR - base);");
                let token = if rule.skips { "" } else { &token };
                let (pattern, next) =
                    (Dialect::Re2c.print(&rule.pattern)?, rule.begins.unwrap_or(condition));
                blocks += &format!("{pattern} {{ {token} goto C{next}; }}\n");
            }
            blocks += "*/\n";
        }
        Ok(format!(
            "#include \"driver.h\"\nstatic uint64_t scan(char *text, size_t length) {{\n\
             const unsigned char *base = (unsigned char *)text, *YYCURSOR = base, *YYMARKER, *start;\n\
             uint64_t sum = 0;\n{blocks}}}\n"
        ))
    }

    /// `Token`, and a function `scanner` that gives an iterator like ours.
    pub fn logos(&self, tokens: Tokens) -> String {
        let lifetime = tokens.lifetime();
        let regex = |kind: usize, rule: &Rule, callback: &str| {
            let priority = self.rules.len() - kind;
            format!(
                "#[regex({:?}, {callback} priority = {priority}, allow_greedy = true)]",
                rule.regex
            )
        };
        let signature = format!(
            "#[inline] pub fn scanner<'input>(text: &'input str) -> impl Iterator<Item = Result<(Token{lifetime}, logos::Span), ()>>"
        );
        if self.conditions == 1 {
            let types = self.token_type(tokens, |kind, rule| {
                regex(kind, rule, if rule.skips { "logos::skip," } else { "" })
            });
            let body = "logos::Lexer::<Token>::new(text).spanned().map(|(token, span)| Ok((token?, span)))";
            return format!("#[derive(logos::Logos)]\n{types}{signature} {{ {body} }}\n");
        }
        // Each condition is an enum of its own, and the lexer morphs between them.
        let (mut code, mut arms) = (self.token_type(tokens, |_, _| String::new()), String::new());
        for condition in 0..self.conditions {
            let (mut yielding, mut silent) = (String::new(), String::new());
            for (kind, rule) in
                self.numbered().filter(|(_, rule)| rule.conditions.contains(&condition))
            {
                let begin =
                    rule.begins.map(|next| format!("lex.extras = {next};")).unwrap_or_default();
                let token = tokens.variant(kind, rule, "lex.slice()");
                match (rule.skips, rule.begins) {
                    (false, _) => {
                        yielding +=
                            &regex(kind, rule, &format!("|lex| {{ {begin} Token::{token} }},"))
                    }
                    (true, None) => silent += &regex(kind, rule, "logos::skip,"),
                    (true, Some(_)) => {
                        silent += &regex(kind, rule, &format!("|lex| {{ {begin} }},"))
                    }
                }
            }
            code += &format!(
                "#[derive(Clone, logos::Logos)]\n#[logos(extras = u8)]\nenum C{condition}{lifetime} {{\n\
                 {yielding} Is(Token{lifetime}),\n{silent} Silent,\n}}\n"
            );
            arms += &format!(
                "{condition} => {{ let mut inner = lexer.clone().morph::<C{condition}>(); let item = inner.next(); lexer = inner.morph();\n\
                 match item? {{ Ok(C{condition}::Is(token)) => token, Ok(_) => continue, Err(()) => return Some(Err(())) }} }}\n"
            );
        }
        // The first condition needs no morphing.
        let first = "0 => match lexer.next()? { Ok(C0::Is(token)) => token, Ok(_) => continue, Err(()) => return Some(Err(())) },";
        format!(
            "{code}{signature} {{\nlet mut lexer = logos::Lexer::<C0>::new(text);\nstd::iter::from_fn(move || loop {{\n\
             let token = match lexer.extras {{\n{first}\n{arms}_ => unreachable!() }};\nreturn Some(Ok((token, lexer.span())));\n}})\n}}\n"
        )
    }
}
