//! What a user is told of a mistake in a spec's code: by the generator, or by rustc at 80 columns.

use std::sync::LazyLock;

use crate::Shell;

/// A folder with the runtime, compiled once.
static RUNTIME: LazyLock<String> = LazyLock::new(|| {
    let folder = format!("{}/runtime", env!("CARGO_TARGET_TMPDIR"));
    Shell::new().output(&format!(
        "rustc {}/../runtime/src/lib.rs --edition 2021 --crate-type lib --crate-name ryacc_runtime \
         --cfg 'feature=\"std\"' --out-dir '{folder}'",
        env!("CARGO_MANIFEST_DIR")
    ));
    folder
});

pub fn rustc() -> String {
    format!("rustc --edition 2024 -L '{}' --extern ryacc_runtime", *RUNTIME)
}

const GRAMMAR: &str = "\
%{
pub enum Expr { Num(i64), Add(Box<Expr>, Box<Expr>) }
fn add(left: i64, right: i64) -> i64 { left + right }
%}
%param {names: &Vec<String>}
%error-type {String}
%token <i64> NUM
%token <String> NAME
%type <Expr> expr
%type <i64> sum
%%
expr: sum { Expr::Num($1) }
    | expr '*' NUM[factor] { Expr::Add(Box::new($1), Box::new(Expr::Num($factor))) }
    | NAME { Expr::Num(names.len() as i64 + $1.len() as i64) } ;
sum: NUM | sum '+' NUM { add($1, $3) } ;
";

const SCANNER: &str = "\
%{
pub enum Token { Number(i64), Name(String) }
fn close(yy: &mut Lexer) { yy.depth -= 1; BEGIN(INITIAL); }
%}
%token-type {Token}
%param {names: &mut Vec<String>}
%local {depth: usize = 0}
%x INNER
%%
[0-9]+  return Token::Number(yytext.parse()?);
[a-z]+  { yy.names.push(yytext.to_owned()); Token::Name(yytext.to_owned()) }
\"(\"     { yy.depth += 1; BEGIN(INNER); }
<INNER>\")\" close(yy);
";

/// Changes the first `old` in a spec, and returns the place of that and the first message.
fn first_message(name: &str, spec: &str, old: &str, new: &str) -> (String, String) {
    let line = spec[..spec.find(old).unwrap()].matches('\n').count() + 1;
    let command = if name.ends_with('y') { "ryacc" } else { "rlex" };
    let said = Shell::new()
        .with(name, &spec.replacen(old, new, 1))
        .run(&format!("{command} {name} -o out.rs; {} --crate-type lib --emit metadata -A warnings --diagnostic-width 80 out.rs", rustc()))
        .err;
    let end = ["\nerror", "\nwarning", "\nnote:", "\nhelp:"]
        .iter()
        .filter_map(|next| said.find(next))
        .min();
    (format!("{name}:{line}"), said[..end.unwrap_or(said.len())].to_owned())
}

#[track_caller]
fn check(name: &str, spec: &str, mistakes: &[(&str, &str, &str)]) {
    assert_eq!(first_message(name, spec, "%%", "%%").1, "");
    for (old, new, phrase) in mistakes {
        let (place, said) = first_message(name, spec, old, new);
        println!("{said}");
        assert!(said.contains(&place) && said.contains(phrase), "{new}: {said}");
    }
}

#[test]
fn rustc_shows_the_line_of_a_mistake_in_a_grammar() {
    check(
        "calculator.y",
        GRAMMAR,
        &[
            ("Box::new($1)", "$1", "expected `Box<Expr>`, found `Expr`"),
            ("Expr::Num($factor)", "$factor", "__3_factor"),
            ("Box::new(Expr::Num($factor))", "Box::new($1)", "moved value: `__1`"),
            ("{ Expr::Num($1) }", "{ Expr::Num($1); }", "expected `Expr`, found `()`"),
            ("{ Expr::Num($1) }", "{ Expr::Number($1) }", "`Number`"),
            ("{ Expr::Num($1) }", "{ if $1 > 0 { $$ = Expr::Num($1); } }", "`__result`"),
            ("{ Expr::Num($1) }", "{ return $1; }", "must return `Expr`"),
            ("{ Expr::Num($1) }", "", "expected `Expr`, found `i64`"),
            ("$1.len() as i64", "$1.parse::<i64>()?", "`?` couldn't convert the error to `String`"),
            ("names.len()", "name.len()", "cannot find value `name`"),
            ("names.len()", "names.pop().iter().count()", "`*names` as mutable"),
            ("add($1, $3)", "add($1)", "takes 2 arguments"),
            ("<Expr>", "<Exrp>", "`Exrp`"),
            ("<String>", "<Strnig>", "`Strnig`"),
            ("<String>", "<Vec>", "`Vec`"),
            ("&Vec<String>", "&HashMap<String, i64>", "`HashMap`"),
            ("{String}", "{Problem}", "`Problem`"),
            ("left + right", "left + rihgt", "`rihgt`"),
        ],
    );
}

#[test]
fn rustc_shows_the_line_of_a_mistake_in_a_scanner() {
    check(
        "calculator.l",
        SCANNER,
        &[
            ("yytext.parse()?", "yytext", "expected `i64`, found `&str`"),
            ("yytext.parse()?", "yytext.parse()", "expected `i64`, found `Result"),
            ("Token::Number(yytext.parse()?)", "yyleng", "cannot yield `usize`"),
            (
                "Token::Name(yytext.to_owned())",
                "Token::Name(yytext)",
                "expected `String`, found `&str`",
            ),
            ("Token::Name(yytext.to_owned())", "Name(yytext.to_owned())", "`Name`"),
            ("Token::Name(yytext.to_owned())", "yy.char()", "From<char>"),
            ("yy.depth += 1", "depth += 1", "`depth`"),
            ("yy.depth += 1", "yy.dpeth += 1", "`dpeth`"),
            ("yy.depth += 1", "yyless(\"1\")", "expected `usize`"),
            ("BEGIN(INNER)", "BEGIN(INNER == 1)", "expected `usize`"),
            ("{Token}", "{Tokne}", "`Tokne`"),
            ("&mut Vec<String>", "&mut Names", "`Names`"),
            ("usize = 0", "usize = \"\"", "expected `usize`"),
            ("usize = 0}", "usize} {last: Token}", "Default"),
            ("yy.depth -= 1", "yy.depth -= 1.0", "subtract"),
        ],
    );
}

#[test]
fn ryacc_says_what_an_action_cannot_mean() {
    check(
        "a.y",
        GRAMMAR,
        &[
            ("add($1, $3) }", "add($1, $3); }", "throws a value away"),
            ("add($1, $3) }", "$1.max($3); }", "throws a value away"),
            ("add($1, $3) }", "if $1 > 0 { $1 + $3; } }", "throws a value away"),
            ("add($1, $3)", "let $$ = $3;", "declares a new variable"),
            ("add($1, $3)", "(|| YYABORT)()", "`YYABORT` cannot leave the action"),
            ("add($1, $3)", "async { YYERROR }; 0", "`YYERROR` cannot leave the action"),
            ("add($1, $3)", "yylval", "is `$1`"),
            ("add($1, $3)", "YYBACKUP(NUM, 1)", "cannot be taken back"),
            ("add($1, $3)", "Sum { $1 }", "names no field"),
            ("%token <String> NAME", "%token <String> NAME Char", "holds the character literals"),
        ],
    );
}

#[test]
fn rlex_says_what_an_action_cannot_mean() {
    check(
        "a.l",
        SCANNER,
        &[
            ("return Token::Number", "Token::Number", "throws the token away"),
            ("yy.depth += 1", "yy.char()", "throws the token away"),
            ("yy.depth += 1", "[1].map(|_| REJECT)", "from inside a closure"),
            ("yy.depth -= 1", "yyterminate()", "from inside a function"),
            ("yy.depth += 1", "yyless()", "write `yyless(length)`"),
        ],
    );
}

/// ryacc cannot see into these macros. Each would leave the stacks out of step if it compiled.
#[test]
fn a_macro_from_elsewhere_cannot_leave_an_action_half_done() {
    let library = "macro_rules! done { () => { return Ok(()) }; }
        macro_rules! later { ($code:expr) => { (|| -> Result<(), String> { $code; Ok(()) })()? }; }
        macro_rules! fail { () => { return Err(String::new()) }; }
        pub mod parser;";
    for (call, error) in [
        ("done!()", "E0308"),
        ("later!(YYERROR)", "E0767"),
        ("later!(return 1)", "E0767"),
        ("fail!()", ""),
    ] {
        let grammar = GRAMMAR.replace("add($1, $3)", &format!("if $1 > 0 {{ {call}; }} $3"));
        let shell = Shell::new().with("a.y", &grammar).with("lib.rs", library);
        let said = shell
            .run(&format!(
                "ryacc a.y; {} --crate-type lib --emit metadata -A warnings lib.rs",
                rustc()
            ))
            .err;
        assert!(said.contains(error) && said.is_empty() == error.is_empty(), "{call}: {said}");
    }
}

#[test]
fn generated_code_passes_rustfmt_and_every_lint_of_rustc() {
    let help = Shell::new().output("rustc -W help");
    let lints =
        help.lines().filter_map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
            // These are about the crate as a whole.
            ["missing-docs" | "unused-crate-dependencies" | "unstable-features", ..] => None,
            [lint, "allow", ..] => Some(format!("-W {lint}")),
            _ => None,
        });
    let lints = lints.collect::<Vec<_>>().join(" ");
    let grammar = "%{\nuse  std::cmp::max ;   use std::cmp::min;\n  // Odd.\n%}\n%define api.push-pull both\n\
                   %token <i64> N\n%type <i64> s\n%%\ns: N | s N+ { max($1, min(1, $2[0])) } ';' | error { YYABORT };\n%%\n  // End.";
    let grammar = grammar
        .replace("{ max($1, min(1, $2[0])) } ';'", "';' { @$ = @1; max($1, min(1, $2[0])) }");
    let scanner = "%{\nuse crate::parser::Token;\nfn less(yy:&mut Lexer){yyless(1);}\n%}\n%option main\n%token-type {Token}\n\
                   %local {n: i64}\n%x A\n%%\n[0-9]+ Token::N(yytext.parse()?)\nab { less(yy); BEGIN(A); ECHO; }\n<A>. yy.char()\n";
    let main = "mod lexer;\nmod parser;\n\nfn main() {\n    let _sum = parser::parse(lexer::Lexer::new(\"\"));\n}\n";
    let shell = Shell::new().with("a.y", &grammar).with("a.l", scanner).with("main.rs", main);
    shell.output(&format!(
        "rlex a.l; ryacc a.y; {} -A unknown-lints {lints} --emit metadata main.rs",
        rustc()
    ));
    shell.output(
        "rustfmt --edition 2024 --check main.rs; rlex --standalone a.l; rustfmt --check lexer.rs",
    );
}

#[test]
fn a_trace_names_the_line_of_the_rule_and_not_of_its_action() {
    let shell = Shell::new().with("a.l", "%option main debug\n%%\na |\nb ;\n");
    let said = shell.run(&format!("rlex a.l; {} lexer.rs; printf ab | ./lexer", rustc())).err;
    assert_eq!(said, "--accepting rule at line 3 (\"a\")\n--accepting rule at line 4 (\"b\")\n");
}
