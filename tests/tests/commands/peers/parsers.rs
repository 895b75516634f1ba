//! Parsers whose actions mix bison's controls, values and locations.

use ryacc_support::random::Random;

use super::{Code, code, compare, same};

/// Each rule, and the positions of its symbols that have a value.
const RULES: [(&str, &[usize]); 14] = [
    ("list: %empty", &[]),
    ("list: list line", &[1, 2]),
    ("line: sum ';'", &[1]),
    ("line: error ';'", &[]),
    ("line: '{' list '}'", &[2]),
    ("line: '{' list error '}'", &[2]),
    ("sum: term", &[1]),
    ("sum: sum '+' term", &[1, 3]),
    ("term: sign N", &[1, 2]),
    ("term: term '!'", &[1]),
    ("term: '(' sum ')'", &[2]),
    ("term: '(' error ')'", &[]),
    ("sign: %empty", &[]),
    ("sign: '-'", &[]),
];

const HEAD: &str = "%token <value> N\n%type <value> list line sum term sign\n";

const C_HEAD: &str = r#"%locations
%union { int value; }
%{
#include <stdio.h>
static char line[999];
static int at, n, reports;
static int yylex(void);
/* A report comes before the next token is read, and before the next error. */
static void flush(void) { for (; reports; reports--) printf("E "); }
static void yyerror(const char *message) { flush(); printf("E "); }
%}
%initial-action { @$.first_column = @$.last_column = 0; yynerrs = 0; }
"#;
const C_MAIN: &str = r#"%%
static int yylex(void) {
    int next = line[at];
    flush();
    yylloc.first_column = at, yylloc.last_column = at += !!next, yylval.value = at;
    return next == 'n' ? N : next;
}
int main(void) {
    while (scanf("%s", line) == 1) {
        at = n = 0;
        int failed = yyparse();
        flush();
        printf("%d\n", failed);
    }
}
"#;
const RUST_HEAD: &str = "%union { value: usize }\n%param {n: &mut usize}\n";
const RUST_MAIN: &str = r#"%%
pub fn run(line: &str) {
    let token = |(next, at)| if next == 'n' { Token::N(at) } else { Token::Char(next) };
    let failed = parse_recovering(line.chars().zip(1..).map(token), &mut 0, |_| print!("E ")).is_none();
    println!("{}", failed as u8);
}
"#;

fn statement(random: &mut Random, rule: usize, is_empty: bool) -> Code {
    match random.below(12) {
        0 => same("yyerrok; "),
        1 => same("yyclearin; "),
        // bison would run the same action again, for ever.
        2 if !is_empty => same("YYERROR; "),
        3 => code("if (n > 12) YYABORT; ", "if *n > 12 { YYABORT; } "),
        4 => code("if (n > 12) YYACCEPT; ", "if *n > 12 { YYACCEPT(0); } "),
        5 => code(format!("goto done{rule}; "), "return; "),
        6 => code("@$.first_column /= 2; ", "@$.start /= 2; "),
        7 => code("reports++; ", "yyerror(\"\"); "),
        8 => code("printf(\"%d \", yynerrs); ", "print!(\"{yynerrs} \"); "),
        9 => code(
            "printf(\"%d %d \", yychar == ';', yylloc.last_column); ",
            "print!(\"{} {} \", (yychar == Some(\"';'\")) as u8, yylloc.end); ",
        ),
        10 => code("printf(\"%d \", YYRECOVERING()); ", "print!(\"{} \", YYRECOVERING() as u8); "),
        _ => same(format!("$$ += {rule}; ")),
    }
}

fn grammar(seed: u64) -> Code {
    let mut random = Random::new(seed);
    let mut spec = code(C_HEAD, RUST_HEAD) + same(HEAD) + same("%%\n");
    for (rule, (text, values)) in RULES.into_iter().enumerate() {
        let sum: String = values.iter().map(|position| format!(" + ${position}")).collect();
        spec = spec
            + same(format!("{text} {{ $$ = {rule}{sum}; "))
            + code(
                format!(
                    "printf(\"r{rule}=%d@%d-%d \", $$, @$.first_column, @$.last_column); n++; "
                ),
                format!("print!(\"r{rule}={{}}@{{}}-{{}} \", $$, @$.start, @$.end); *n += 1; "),
            )
            + code("if (n > 200) { printf(\"LOOPS \"); YYABORT; } ", "");
        for _ in 0..random.below(3) {
            let test = format!("n % {} == 0", 2 + random.below(3));
            spec = spec
                + code(format!("if ({test}) {{ "), format!("if *{test} {{ "))
                + statement(&mut random, rule, text.ends_with("%empty"))
                + same("} ");
        }
        spec = spec + code(format!("$$ += 1; done{rule}:; }} ;\n"), "$$ += 1; } ;\n");
    }
    spec + code(C_MAIN, RUST_MAIN)
}

#[test]
#[ignore = "needs bison and cc"]
fn random_actions_do_what_bisons_do() {
    let mut random = Random::new(1);
    let pieces =
        ["n;", "n;", "-n+n!;", "(n+n)!;", "{n;}", "{{(n);}n;}", "n", "+", ")", "}", ";", "x"];
    let line = |_| (0..=random.below(6)).map(|_| *random.pick(&pieces)).collect::<String>() + "\n";
    let input: String = (0..200).map(line).collect();
    let specs: Vec<Code> = (0..30).map(grammar).collect();
    let printed = compare(&specs, &input, ["bison -Wnone", "ryacc -Wnone"], "y").concat();
    assert!(["E ", " 0\n", " 1\n"].iter().all(|mark| printed.matches(mark).count() > 500));
}
