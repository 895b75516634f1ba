//! Whole programs, made with `--standalone` and rustc alone.

use std::process::Command;

use crate::{Folder, Run};

/// Generates `a.l` and compiles it without a warning.
fn compile(folder: &Folder, rustc_flags: &[&str]) {
    folder.rlex("--standalone a.l").success();
    folder.run(Command::new("rustc").arg("lexer.rs").args(rustc_flags), "").success();
}

fn run(folder: &Folder, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    folder.run(Command::new(folder.path("lexer")).args(arguments), input)
}

/// Most features at once, so that each edition sees their code.
const FILTER: &str = r#"%option main
%local {words: usize = 0}
%x QUOTE
%%
[a-zäöß]+   { yy.words += 1; REJECT; }
\"          yy_push_state(QUOTE);
<QUOTE>\"   yy_pop_state();
<QUOTE>.    yymore();
"<"/[0-9]+  { yyless(1); let _ = (yytext, yyinput()); }
"!"         std::process::exit(7)
"?"         return;
"@"         Err("no such address")?
<<EOF>>     println!("[{} on {}]", yy.words, yylineno);
"#;

#[test]
fn a_filter_is_a_whole_program_in_every_edition() {
    let folder = Folder::with_spec(FILTER);
    compile(&folder, &["--edition=2021", "--emit=metadata"]);
    compile(&folder, &["--edition=2024", "--emit=metadata"]);
    compile(&folder, &[]);
    assert_eq!(run(&folder, &[], "ab \"x\"<12?\n").success(), "ab 2\n[3 on 2]\n");
    assert_eq!(run(&folder, &[], "!").status, 7);

    folder.write("one", "ö\n@");
    folder.write("two", b"\xff");
    let run = run(&folder, &["one", "none", "two"], "");
    run.says(1, &["one:2: no such address", "none: ", "two:1: invalid UTF-8 at byte 0"]);
    assert_eq!(run.out, "ö\n[1 on 2]\n[0 on 1]\n");
}

#[test]
fn a_main_may_borrow_its_input_and_trace_its_matches() {
    let folder = Folder::with_spec(
        "%option main debug\n%local {seen: Vec<&'input str>}\n%%\n[a-z]+ yy.seen.push(yytext);\n<<EOF>> print!(\"{:?}\", yy.seen);\n",
    );
    compile(&folder, &[]);
    let run = run(&folder, &[], "a bc");
    run.says(0, &["--accepting rule at line 4 (\"bc\")"]);
    assert_eq!(run.out, " [\"a\", \"bc\"]");
}
