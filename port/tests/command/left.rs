//! C that is not translated stays a comment, whatever it holds, and the crate still builds.

use ryacc_port::Input;
use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::programs::{Compiler, run};
use crate::{folder_with, port};

const GRAMMAR: &str = r#"%{
#include "ast.h"
struct cell { int kind; union { int i; float f; } as; Tree *tree; int more[1]; };
union pun { int i; float f; } pun;
%}
%parse-param {Context *context}
%union { Tree *tree; int type; std::vector<Tree *> *list; }
%token <type> NUM
%token <tree> my.name WORD
%type <tree> item
%type <list> list
%destructor { delete $$; } <list>
%%
list: { $$ = new std::vector<Tree *>(); } | list item { $1->push_back($2); /* */ } ;
item: NUM { $$ = leaf($1, @1.first_line); }
    | my.name | WORD
    | '(' item ')' { $$ = $2; }
    | '!' { printf("*/ \" {} \\ $1 %%}\n"); /* /* */ // \
      compile_error!("in a comment");
    }
    ;
"#;

const SCANNER: &str = r#"%{
#define NAMED yylval.tree = name(yytext) /*! a /* b */
int mode;
static void enter(void) { goto end; end: mode = 1; }
%}
%%
[0-9]+  { yylval.type = convert(yytext, "*/ } compile_error!(); {"); return NUM; }
[a-z]+  { NAMED; return WORD; }
[()!]   return yytext[0];
" "     { count_blank(); if (mode) return NUM; }
"?"     { if (is_wanted()) return NUM; }
"+"     enter();
"#;

#[test]
#[ignore = "needs the runtime of the checkout"]
fn what_is_left_builds_as_a_recogniser() {
    let folder = folder_with(&[("a.y", GRAMMAR), ("a.l", SCANNER)]);
    let said = port(folder.path(), "a.l a.y");
    assert!(
        said.status == 0
            && said.out.starts_with("a.y: 2 of 5 actions ported\na.l: 2 of 6 actions ported\n"),
        "{}{}",
        said.out,
        said.err
    );
    assert!(said.out.contains("  a.l:7: `convert` is not known\n"), "{}", said.out);
    Compiler::new().build(folder.path()).unwrap_or_else(|errors| panic!("{errors}"));
    for (input, status, out, err) in [
        ("1 (2) !", 0, "*/ \" {} \\ $1 %}\n", ""),
        ("1 )", 1, "", "line 1: syntax error: unexpected ')'"),
        ("1 ?", 2, "", "a.l:11: this action is not ported yet"),
        ("1 +", 2, "", "a.l:12: this action is not ported yet"),
    ] {
        std::fs::write(folder.path().join("input.txt"), input).unwrap();
        let output = run(folder.path(), "ported", "");
        assert_eq!(
            (output.status.code(), &output.stdout[..]),
            (Some(status), out.as_bytes()),
            "{input}"
        );
        assert!(output.stderr.starts_with(err.as_bytes()), "{output:?}");
    }
}

fn ported(scanner: &str, grammar: Option<&str>) -> Result<ryacc_port::Ported, String> {
    let (scanner, grammar) =
        (Some(Source::new("a.l", scanner)), grammar.map(|text| Source::new("a.y", text)));
    ryacc_port::port(&Input { scanner, grammar, programs: Vec::new(), header: &|_| None })
}

#[test]
fn what_c_leaves_open_is_not_guessed() {
    for code in [
        "printf(\"%d\", 1.5);",
        "printf(\"%s\");",
        "int n; float *f = (float *) &n;",
        "if (yytext == \"a\") ECHO;",
        "char c; scanf(\"%d\", &c);",
        "void *p = malloc(1);",
        "long double x;",
        "int a[2]; memset(a, 1, sizeof a);",
        "goto out;",
        "yyleng--;",
        "\n#ifdef FAST\nECHO;\n#endif\n",
    ] {
        let result = ported(&format!("%%\na {{ {code} }}\n"), None).unwrap();
        assert!(
            result.summary.starts_with("a.l: 0 of 1") && result.errors.is_empty(),
            "{code}\n{}",
            result.errors
        );
    }
}

#[test]
fn huge_code_is_left_and_takes_no_long() {
    let doubling: String = (1..60).map(|n| format!("#define M{n} M{0} M{0}\n", n - 1)).collect();
    for (prologue, code) in [
        (String::new(), format!("int x = {}1{};", "(-".repeat(5_000), ")".repeat(5_000))),
        (String::new(), format!("int x = 1{};", "+1".repeat(100_000))),
        (String::new(), format!("{}x;{}", "{".repeat(9_000), "}".repeat(9_000))),
        (String::new(), format!("int {}x;", "*".repeat(9_000))),
        (doubling + "#define M0 x;\n", "M59".to_owned()),
        ("#define F(x) F(x) F(F(x))\n".to_owned(), "F(F(1));".to_owned()),
    ] {
        let result = ported(&format!("%{{\n{prologue}%}}\n%%\na {{ {code} }}\n"), None).unwrap();
        assert!(
            result.summary.starts_with("a.l: 0 of 1") && result.errors.is_empty(),
            "{}",
            result.errors
        );
    }
}

#[test]
fn damaged_code_gives_specs_that_the_generators_accept() {
    let (scanner, grammar) = (
        include_str!("../programs/variables/scan.l"),
        include_str!("../programs/variables/parse.y"),
    );
    let pieces = [
        "/*",
        "*/",
        "//",
        "\"",
        "'",
        "\\",
        "(",
        ")",
        ";",
        "*",
        "$$",
        "$9",
        "#",
        "\n#if x\n",
        "é",
        "\u{202e}",
        "fn",
        " int ",
        "=",
    ];
    let (mut random, mut ported_count) = (Random::new(16), 0);
    for _ in 0..std::env::var("PORT_ROUNDS").map_or(60, |rounds| rounds.parse().unwrap()) {
        let mut specs = [scanner.to_owned(), grammar.to_owned()];
        let spec = &mut specs[random.below(2)];
        let at = random.below(spec.len() - 2);
        spec.replace_range(at..at + random.below(3), pieces[random.below(pieces.len())]);
        match ported(&specs[0], Some(&specs[1])) {
            Ok(result) => {
                assert!(result.errors.is_empty(), "{}\n{}\n{}", specs[0], specs[1], result.errors);
                ported_count += 1;
            }
            Err(messages) => assert!(messages.starts_with("error"), "{messages}"),
        }
    }
    assert!(ported_count > 20);
}

#[test]
#[ignore = "needs the runtime of the checkout"]
fn an_action_that_is_finished_by_hand_gets_spans_of_bytes() {
    let folder = folder_with(&[
        ("a.y", "%token WORD\n%%\nall: WORD WORD { show(@2.first_column); } ;\n"),
        ("a.l", "%%\n[a-z]+ return WORD;\n\" \" ;\n"),
        ("input.txt", "one  three"),
    ]);
    assert!(port(folder.path(), "a.l a.y").out.contains("docs/porting.md#"));
    let path = folder.path().join("crate/src/a.y");
    let ported = std::fs::read_to_string(&path).unwrap();
    let finished =
        ported.replace("// show(@2.first_column);", "print!(\"{} {}\", @2.start, @2.end);");
    std::fs::write(path, finished).unwrap();
    Compiler::new().build(folder.path()).unwrap_or_else(|errors| panic!("{errors}"));
    assert_eq!(run(folder.path(), "ported", "").stdout, b"5 10");
}
