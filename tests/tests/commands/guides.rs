//! The pages that teach by whole examples: a grammar, a program, and what that prints.

use crate::Shell;
use crate::page::{blocks, read};

fn check<const N: usize>(page: &str) {
    let [grammars, programs, outputs] =
        ["yacc", "rust", "text"].map(|language| blocks::<N>(page, language));
    for ((grammar, program), output) in grammars.into_iter().zip(programs).zip(outputs) {
        let program = program.replace("use ryacc_runtime", "use parser::ryacc_runtime");
        let shell = Shell::new().with("parser.y", grammar).with("main.rs", &program);
        let run = "ryacc -Werror --standalone parser.y; rustc --edition 2024 -D warnings -A dead_code main.rs; ./main";
        assert_eq!(shell.output(run), output);
    }
}

#[test]
fn own_tokens_and_types() {
    check::<3>(&read("docs/own-types.md"));
}

#[test]
fn syntax_errors() {
    let page = read("docs/syntax-errors.md");
    check::<2>(&page);
    let ([grammar, _], [listing]) = (blocks(&page, "yacc"), blocks(&page, "console"));
    let (command, shown) = listing[2..].split_once('\n').unwrap();
    assert_eq!(Shell::new().with("parser.y", grammar).output(command), shown);
}
