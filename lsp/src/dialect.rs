//! A file in; whether it is a scanner or a grammar, and whether its code is Rust or C, out.

use ryacc_support::code::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Lex,
    Yacc,
}

impl Tool {
    /// By a file's name, or by what an editor calls the language.
    pub fn of(name: &str) -> Option<Tool> {
        match name.trim_end_matches(".in").rsplit('.').next()? {
            "l" | "ll" | "lpp" | "lxx" | "l++" | "lex" | "flex" | "rlex" => Some(Tool::Lex),
            "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" | "bison" | "ryacc" => Some(Tool::Yacc),
            _ => None,
        }
    }
}

/// How lines begin that only C has, that only Rust has, and that are seldom kept once a spec is Rust.
const ONLY_C: [&str; 8] = [
    "#include",
    "#define",
    "#if",
    "%skeleton",
    "%language",
    "int main",
    "void yyerror",
    "int yywrap",
];
const ONLY_RUST: [&str; 8] =
    ["use ", "fn ", "pub ", "let ", "%token-type", "%error-type", "%local", "%generics"];
const MOSTLY_C: [&str; 6] =
    ["%pure-parser", "%name-prefix", "%lex-param", "%destructor", "%define api.pure", "extern "];
/// The same, anywhere in a line.
const C_WORDS: [&str; 7] =
    ["yylval", "printf(", "yytext[0]", "noyywrap", "bison-bridge", "reentrant", "NULL"];

pub fn language(text: &str) -> Language {
    let begins = |starts: &[&str]| {
        let is_marked = |line: &str| starts.iter().any(|start| line.starts_with(start));
        text.lines().map(str::trim_start).any(is_marked)
    };
    // Rust's fields have a colon.
    let union = text.split_once("\n%union").or(text.strip_prefix("%union").map(|rest| ("", rest)));
    let has_c_union =
        union.and_then(|(_, rest)| rest.split_once('}')).is_some_and(|(fields, _)| {
            fields.contains(';') && !fields.contains(": ") || !fields.contains(':')
        });
    let looks_like_c =
        has_c_union || begins(&MOSTLY_C) || C_WORDS.iter().any(|word| text.contains(word));
    if begins(&ONLY_C) || looks_like_c && !begins(&ONLY_RUST) {
        Language::C
    } else {
        Language::Rust
    }
}
