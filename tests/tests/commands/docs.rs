//! The specs and commands that the docs show. `.ci/install` runs those that need cargo.

use std::collections::BTreeSet;

use crate::Shell;
use crate::page::{blocks, code, read, table};

const CHECK_LIBRARY: &str = "rustc --edition 2024 --crate-type lib --emit metadata -D warnings";

#[test]
fn the_readme() {
    let page = read("README.md");
    let ([scanner], [grammar], [call]) =
        (blocks(&page, "lex"), blocks(&page, "yacc"), blocks(&page, "rust"));
    let main = format!(
        "mod lexer; mod parser; fn main() -> Result<(), lexer::ryacc_runtime::Error> {{ {call} Ok(()) }}"
    );
    let shell = Shell::new().with("calc.l", scanner).with("calc.y", grammar).with("main.rs", &main);
    shell.output("rlex calc.l --standalone; ryacc calc.y --runtime crate::lexer::ryacc_runtime");
    shell.output("rustc --edition 2024 -D warnings main.rs; ./main");

    let ([report], [sample, _]) = (blocks(&page, "text"), blocks(&page, "sh"));
    let path = "demo-compiler/samples/queens.c";
    let ambiguous = grammar.replace("%left '+'\n%left '*'\n", "");
    let shell = Shell::new().with("src/calc.y", &ambiguous).with(path, &read(path));
    let said = shell.run("ryacc src/calc.y").err;
    assert!(said.starts_with(report), "{said}");
    let printed = shell.output(&sample.replace("cargo run -p demo-compiler --", "minic"));
    assert_eq!(printed, read("demo-compiler/samples/queens.out"));
}

#[test]
fn the_scanners_compile_and_their_commands_print_what_is_shown() {
    let (page, mut shell) = (read("docs/rlex.md"), Shell::new());
    for spec in blocks::<3>(&page, "lex") {
        let name = spec.split_whitespace().nth(1).unwrap();
        shell = shell.with(name, spec);
        shell.output(&format!("rlex --standalone {name}; {CHECK_LIBRARY} lexer.rs"));
    }
    for step in blocks::<2>(&page, "console").iter().flat_map(|block| block[2..].split("\n$ ")) {
        let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
        assert_eq!(shell.output(command).trim_end(), expected.trim_end(), "{command}");
    }
}

#[test]
fn the_grammars_compile() {
    for grammar in blocks::<2>(&read("docs/ryacc.md"), "yacc") {
        Shell::new()
            .with("a.y", grammar)
            .output(&format!("ryacc --standalone a.y; {CHECK_LIBRARY} parser.rs"));
    }
}

#[test]
fn each_example_of_a_conflict_gets_the_fix_beside_it() {
    let page = read("docs/conflicts.md");
    let [command] = blocks(&page, "sh");
    // For each row: the rules that the example leaves out, and what the fix says.
    let rows: [(&str, &[&str]); 7] = [
        (" | ID", &["%left '+'\n      %left '*'"]),
        (" | ID", &["`%prec NO_ELSE`", "%precedence NO_ELSE\n      %precedence ELSE"]),
        ("", &["%inline a b"]),
        ("", &["%inline ID?"]),
        ("; e: ID; %left '+'; %left '*'", &["%inline op"]),
        ("", &["remove `i: %empty`"]),
        ("", &["s: LET ID { … } '='"]),
    ];
    let examples = table(&page, "Fixes");
    assert_eq!(examples.len(), rows.len());
    for (row, (rest, phrases)) in examples.iter().zip(rows) {
        let grammar =
            format!("%token A ELSE ID IF LET X Y\n%%\n{}{rest};", code(&row[1]).next().unwrap());
        let said = Shell::new().with("grammar.y", &grammar).run(command).err;
        let fix = said.split_once("Fix:").map_or("", |(_, fix)| fix);
        assert!(phrases.iter().all(|phrase| fix.contains(phrase)), "{said}");
    }
}

#[test]
fn the_porting_guide_leads_from_c_to_a_program() {
    let page = read("docs/porting.md");
    let ([commands], [call]) = (blocks(&page, "sh"), blocks(&page, "rust"));
    let spec = |path: &str| read(&format!("tests/specs/porting/{path}"));
    let shell = Shell::new().with("parse.y", &spec("c/parse.y")).with("scan.l", &spec("c/scan.l"));
    let printed = shell.with("input.txt", "1+ab;").output(commands);
    assert!(
        printed.contains("input.txt:1:3\trule at line 8\t\"ab\"\n")
            && printed.contains(" NAME \"ab\"\n"),
        "{printed}"
    );

    let (grammar, scanner) = (spec("rust/parse.y"), spec("rust/scan.l"));
    for (spec, idiom) in [
        (&grammar, "%union { n: i32 }"),
        (&grammar, "%token <&'input str> NAME"),
        (&grammar, "$1 + $3"),
        (&grammar, "return Err(\"…\".into());"),
        (&scanner, "use crate::parser::Token::{self, *};"),
        (&scanner, "NUM(yytext.parse()?)"),
        (&scanner, "NAME(yytext)"),
        (&scanner, "yy.char()"),
        (&scanner, "BEGIN(STRING);"),
    ] {
        assert!(
            spec.contains(idiom) && code(&page.replace("```", "")).any(|shown| shown == idiom),
            "{idiom}"
        );
    }
    let main = format!(
        "mod lexer; mod parser;
        fn main() {{ for text in std::env::args().skip(1) {{ let name = \"in\"; print!(\"{{:?}} \", {call}); }} }}"
    );
    let shell =
        Shell::new().with("parse.y", &grammar).with("scan.l", &scanner).with("main.rs", &main);
    shell.output("rlex scan.l --standalone; ryacc parse.y --runtime crate::lexer::ryacc_runtime; rustc --edition 2024 -D warnings main.rs");
    let run = shell.run("./main '1 + \"note\" ab;' '4 + 5' '!;'");
    assert_eq!(run.out, "Some(3) Some(9) None ");
    assert_eq!(run.err, "in:1:6: syntax error: missing ';'\n4 + 5\n     ^\nin:1:1: …\n!;\n^\n");
}

/// A listing starts with its command. `...` stands for lines left out.
#[test]
fn the_compilers_stages_print_what_is_shown() {
    let (page, source) = (read("docs/demo-compiler.md"), read("demo-compiler/samples/sum.c"));
    assert!(source.contains(blocks::<1>(&page, "c")[0]));
    let shell = Shell::new().with("sum.c", &source);
    for listing in blocks::<8>(&page, "text") {
        let (command, shown) = listing[2..].split_once('\n').unwrap();
        let printed = shell.output(command).replace('\t', "    ");
        shown.split("...\n").fold(printed.as_str(), |rest, part| {
            rest.split_once(part).unwrap_or_else(|| panic!("{command} prints\n{printed}")).1
        });
    }
}

#[test]
#[ignore = "needs SPIM, gcc for MIPS and qemu"]
fn each_way_to_run_a_program_works() {
    let shell = Shell::new().with("prog.c", &read("demo-compiler/samples/sum.c"));
    let ways = table(&read("docs/demo-compiler.md"), "Running a program");
    assert_eq!(ways.len(), 3);
    for way in ways {
        let printed = shell.output(&code(&way[1]).collect::<Vec<_>>().join("\n"));
        assert!(printed.ends_with(&read("demo-compiler/samples/sum.out")), "{printed}");
    }
}

#[test]
fn the_limits_are_those_of_the_commands() {
    let limits = |page: &str| {
        table(&read(page), "Limits").into_iter().map(|row| {
            let (number, shift) =
                row[1].strip_suffix(" MiB").map_or((&*row[1], 0), |number| (number, 20));
            (row[2].replace('`', ""), number.replace(',', "").parse::<usize>().unwrap() << shift)
        })
    };
    for (command, pages) in
        [("rlex", &["rlex"][..]), ("ryacc", &["ryacc", "rlex"]), ("minic", &["demo-compiler"])]
    {
        let help = Shell::new().output(&format!("{command} -h"));
        let flags = help.split("--max-").skip(1).map(|rest| {
            let default = rest.split_once("[default: ").unwrap().1.split_once(']').unwrap().0;
            (
                format!("--max-{}", rest.split_once(' ').unwrap().0),
                default.parse::<usize>().unwrap(),
            )
        });
        let stated = pages.iter().flat_map(|page| limits(&format!("docs/{page}.md")));
        assert_eq!(stated.collect::<BTreeSet<_>>(), flags.collect(), "{command}");
    }
}
