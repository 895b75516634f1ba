//! `--sentences` and `--parse`.

use serde_json::json;

use crate::{EXPRESSIONS, Folder};

#[test]
fn each_sentence_gets_a_result() {
    let folder = Folder::new(EXPRESSIONS).with("s", "\u{feff}ID + ID\r\nID '*' ')'\r\n\r\nIDD");
    let run = folder.run("a.y --sentences s --json");
    let rejected =
        |at: usize| json!({"accepted": false, "error_at": at, "expected": ["ID", "'('"]});
    assert_eq!(
        run.json(),
        [
            json!({"accepted": true, "reductions": ["f", "t", "e", "f", "t", "e"]}),
            rejected(2),
            rejected(0),
            rejected(0)
        ]
    );
    assert!(
        run.status == 1 && run.err.contains("s:4:1") && run.err.contains("did you mean `ID`?"),
        "{}",
        run.err
    );
}

const IN_C: &str = "%x C\n%%\n[a-z]+ { yylval.s = strdup(yytext); return ID; }\n[+*()] return yytext[0];\n\"/*\" BEGIN C;\n<C>\"*/\" { BEGIN(INITIAL); }\n<C>.|\\n ;\n[ \\n]\n\"?\" { if (x) return ID; }\n";
const IN_RUST: &str = "%x C\n%%\n[a-z]+ Token::ID(yytext)\n[+*()] yy.char()\n\"/*\" yy_push_state(C);\n<C>\"*/\" yy_pop_state();\n<C>.|\\n ;\n[ \\n] {}\n\"?\" lookup(yytext)\n";

#[test]
fn a_file_is_parsed_with_a_scanner_in_either_language() {
    for scanner in [IN_C, IN_RUST] {
        let folder = Folder::new(EXPRESSIONS)
            .with("a.l", scanner)
            .with("good", "a /* + */ * bc\n")
            .with("bad", "a +\n * b")
            .with("odd", "a + ?");
        assert_eq!(
            folder.run("a.y --lexer a.l --parse good").out,
            "e\n  t\n    t\n      f\n        ID \"a\"\n    '*'\n    f\n      ID \"bc\"\n"
        );
        assert_eq!(
            folder.run("a.y --lexer a.l --parse good --json").json()[0]["tree"]["children"][0]["children"]
                [1],
            json!({"symbol": "'*'", "start": 10, "end": 11})
        );
        assert!(
            folder
                .run("a.y --lexer a.l --parse good -t")
                .out
                .starts_with("shift ID, go to state 1\nreduce f: ID, go to state 5\n")
        );

        let run = folder.run("a.y --lexer a.l --parse bad");
        assert_eq!(
            (run.status, run.err.as_str()),
            (1, "bad:2:2: syntax error: unexpected '*', expected ID or '('\n * b\n ^\n")
        );
        let run = folder.run("a.y --lexer a.l --parse odd");
        assert!(
            run.status == 1
                && run.err.contains("cannot follow this action")
                && run.err.contains("a.l:9:"),
            "{}",
            run.err
        );
    }
}

const WITH_HELPERS: &str = r#"%{
#define STEP() (column += yyleng)
#define YIELD(token) do { STEP(); return token; } while (0)
static int depth;
%}
%x C
%%
[a-z]+  { if (check(yytext)) return YYerror; return yy::parser::make_ID(yytext, loc); }
"+"     YIELD('+');
[()]    return bracket(*yytext);
"/*"    { depth = 1; BEGIN C; }
<C>"/*" depth++;
<C>"*/" if (--depth == 0) BEGIN(0);
<C>.    STEP();
" "     STEP();
"!"     FROM_A_HEADER(1);
<<EOF>> { FILE *fp; return TOK_YYEOF; }
%%
int bracket(int c) { switch (c) { case '(': return c; default: return ')'; } }
"#;

#[test]
fn macros_functions_and_counters_in_c_are_followed() {
    let folder = Folder::new(format!("%define api.token.prefix {{TOK_}}\n{EXPRESSIONS}"))
        .with("a.l", WITH_HELPERS)
        .with("good", "(a /* /* * */ ) */ + b)")
        .with("odd", "!");
    let run = folder.run("a.y --lexer a.l --parse good");
    let leaves: Vec<&str> = run.out.lines().map(str::trim).filter(|line| line.len() > 1).collect();
    assert_eq!(leaves, ["'('", "ID \"a\"", "'+'", "ID \"b\"", "')'"], "{}", run.err);
    assert_eq!((run.status, run.err.matches("takes it to be false").count()), (0, 1));
    let run = folder.run("a.y --lexer a.l --parse odd");
    assert!(run.status == 1 && run.err.contains("`FROM_A_HEADER` may be a macro"), "{}", run.err);
}
