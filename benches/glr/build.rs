//! Writes the C grammar of the parsing workloads for each GLR generator. Token `Tn` is the byte `n`.
//!
//! In the ambiguous version a typedef name is any name, by the rules of `names.grammar`. A value adds up
//! the numbers of a tree's rules, and of two readings the greater is kept.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rustemo_compiler::{BuilderType, LexerType, ParserAlgo, Settings};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Rule = (&'static str, Vec<&'static str>);

const C: &str = include_str!("../parsing/languages/src/c.grammar");

fn main() -> Result<()> {
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let plain = read(C.split_once("%%\n").ok_or("a grammar has two parts")?.1);
    let mut tokens: Vec<&str> = plain.iter().flat_map(|(_, body)| body).copied().collect();
    tokens.retain(|symbol| !symbol.starts_with(char::is_lowercase));
    tokens.sort_unstable();
    tokens.dedup();
    fs::write(folder.join("tokens.rs"), format!("{tokens:?}").replace('\'', ""))?;

    let (names, mut ambiguous) = (read(include_str!("names.grammar")), plain.clone());
    let gone = ["specifiers", "specifier", "type_parts", "type_part"];
    ambiguous.retain(|(head, body)| !gone.contains(head) && body[..] != ["TYPE_NAME"]);
    ambiguous.extend(names);
    // No program starts a definition with `else`.
    let unmet = read("definition : one ';' | other ';' ; one : 'else' ; other : 'else' ;");
    let versions = [
        ("lalr", "", plain.clone(), ""),
        ("no_conflict", "%glr-parser", plain.clone(), ""),
        ("unmet_conflict", "%glr-parser", [plain, unmet].concat(), ""),
        ("ambiguous", "%glr-parser", ambiguous.clone(), "%merge <u64::max>"),
    ];
    let numbers = || 0..tokens.len();
    for (name, directive, rules, merge) in &versions {
        let declared: String = numbers().map(|at| format!("%token T{at} {{{at}}}\n")).collect();
        let spec = format!(
            "{directive}\n%token-type {{u8}}\n{declared}{}",
            yacc(rules, &tokens, "u64", merge, "")
        );
        generate(&folder.join(format!("{name}.y")), &spec)?;
    }
    let names: String = numbers().map(|at| format!(" T{at}")).collect();
    let rules = yacc(&versions[0].2, &tokens, "u64", "", "");
    let all = names.replace(" T", ", Token::T").split_off(2);
    let spec = format!(
        "%define api.token.derive {{Clone, Copy}}\n%token{names}\n{rules}%%\npub const ALL: &[Token] = &[{all}];\n"
    );
    generate(&folder.join("generated_tokens.y"), &spec)?;
    generate(&folder.join("sum.y"), include_str!("src/sum.y"))?;

    let bison = format!(
        "%code {{\n#include <stdio.h>\n#define YYMAXDEPTH 10000000\nstatic unsigned long long result;\n\
         static int yylex(void);\nstatic void yyerror(const char *);\n\
         static unsigned long long most(YYSTYPE a, YYSTYPE b) {{ return a.value > b.value ? a.value : b.value; }}\n}}\n\
         %glr-parser\n%define api.token.raw\n%union {{ unsigned long long value; }}\n%token{names}\n%start all\n\
         {}all: unit {{ result = $1; }};\n%%\n#include \"main.h\"\n",
        yacc(&ambiguous, &tokens, "value", "%merge <most>", "$$ = ").replace(" };", "; };")
    );
    fs::write(folder.join("bison.y"), bison)?;
    rustemo(&folder, &ambiguous, &tokens)
}

fn read(text: &'static str) -> Vec<Rule> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let groups = words.split(|word| *word == ";").filter(|group| !group.is_empty());
    let rules = |group: &[&'static str]| -> Vec<Rule> {
        group[2..].split(|word| *word == "|").map(|body| (group[0], body.to_vec())).collect()
    };
    groups.flat_map(rules).collect()
}

fn spell(body: &[&str], tokens: &[&str], prefix: &str) -> String {
    let name = |symbol: &&str| match tokens.iter().position(|token| token == symbol) {
        Some(number) => format!("T{number}"),
        None => format!("{prefix}{symbol}"),
    };
    body.iter().map(name).collect::<Vec<_>>().join(" ")
}

fn heads(rules: &[Rule]) -> Vec<&'static str> {
    let mut heads: Vec<&str> = rules.iter().map(|(head, _)| *head).collect();
    heads.dedup();
    heads
}

/// A rule that only renames a nonterminal has no action.
fn yacc(rules: &[Rule], tokens: &[&str], ty: &str, merge: &str, assign: &str) -> String {
    let mut heads = heads(rules);
    heads.sort_unstable();
    heads.dedup();
    let mut spec = format!("%type <{ty}> {}\n%%\n", heads.join(" "));
    for (number, (head, body)) in rules.iter().enumerate() {
        let valued = (1..).zip(body).filter(|(_, symbol)| !tokens.contains(symbol));
        let sum: String = valued.map(|(at, _)| format!(" + ${at}")).collect();
        let is_renaming = body.len() == 1 && !sum.is_empty();
        let action =
            if is_renaming { String::new() } else { format!("{{ {assign}{number}{sum} }}") };
        spec += &format!("{head}: {} {merge} {action};\n", spell(body, tokens, ""));
    }
    spec
}

fn generate(path: &Path, spec: &str) -> Result<()> {
    fs::write(path, spec)?;
    let generated = ryacc::Builder::new(path).allow_conflicts(true).warnings("none").generate()?;
    Ok(fs::write(path.with_extension("rs"), generated.code())?)
}

fn rustemo(folder: &Path, rules: &[Rule], tokens: &[&str]) -> Result<()> {
    let mut spec = String::new();
    for head in heads(rules) {
        let own = rules.iter().filter(|rule| rule.0 == head);
        let bodies: Vec<String> = own.map(|(_, body)| spell(body, tokens, "N")).collect();
        spec += &format!("N{head}: {};\n", bodies.join(" | "));
    }
    spec += "terminals\n";
    let mut kinds = String::new();
    for at in 0..tokens.len() {
        spec += &format!("T{at}:;\n");
        kinds += &format!("TokenKind::T{at}, ");
    }
    fs::write(folder.join("kinds.rs"), format!("[{kinds}]"))?;
    fs::write(folder.join("theirs.rustemo"), spec)?;
    let settings = Settings::new().root_dir(folder.into()).out_dir_root(folder.into());
    let settings = settings.parser_algo(ParserAlgo::GLR).builder_type(BuilderType::Generic);
    let settings = settings.lexer_type(LexerType::Custom).input_type("[u8]".into());
    Ok(settings.process_grammar(&folder.join("theirs.rustemo"))?)
}
