//! Flags, reports and exit statuses.

use crate::Folder;

const WORDS: &str = "%token-type {()}\n%x Q\n%%\n[a-z]+ ;\n' BEGIN(Q);\n<Q>. ;\n";

#[test]
fn the_scanner_goes_to_lexer_rs_or_where_it_is_sent() {
    let folder = Folder::with_spec(WORDS);
    let code = folder.rlex("-t a.l").success();
    assert!(code.contains("pub struct Lexer") && !folder.path("lexer.rs").exists());
    folder.rlex("--check a.l").success();
    assert!(!folder.path("lexer.rs").exists());
    for (arguments, file) in
        [("a.l", "lexer.rs"), ("a.l -o b.rs", "b.rs"), ("--outfile=c.rs -Cfe -8 -B a.l", "c.rs")]
    {
        assert_eq!(folder.rlex(arguments).success(), "");
        assert_eq!(folder.read(file), code);
    }
    assert_eq!(folder.rlex_on("-t -", WORDS).success(), code.replace("a.l", "<stdin>"));
    folder.rlex_on("-", "%option outfile=\"d.rs\"\n%%\n").success();
    assert!(folder.path("d.rs").exists());
}

#[test]
fn several_files_are_one_spec() {
    let folder = Folder::with_spec("D [0-9]\n%%");
    folder.write("b.l", "{D}+ ;\n");
    assert_eq!(
        folder.rlex_on("a.l b.l --scan -", "12").success(),
        "<stdin>:1:1\trule at line 3\t\"12\"\n"
    );
}

#[test]
fn matches_are_listed() {
    let folder = Folder::with_spec(WORDS);
    folder.write("q\"", "ab\né");
    let expected =
        "q\":1:1\trule at line 4\t\"ab\"\nq\":1:3\tno rule\t\"\\n\"\nq\":2:1\tno rule\t\"é\"\n";
    assert_eq!(folder.rlex("a.l --scan q\"").success(), expected);
    let expected = r#"{"file": "-", "line": 6, "start": 0, "end": 1}
{"file": "-", "line": 6, "start": 1, "end": 2}
{"file": "-", "line": null, "start": 2, "end": 3}
"#;
    assert_eq!(folder.rlex_on("a.l --json --bytes --start Q --scan -", "é\n").success(), expected);
    assert!(folder.rlex("a.l --json --scan q\"").success().starts_with(r#"{"file": "q\"", "#));
    assert_eq!(folder.rlex_on("-i a.l --scan -", "aB").success().lines().count(), 1);
}

#[test]
fn a_listing_ends_after_an_empty_match() {
    let run = Folder::with_spec("%%\nx*/y ;\n").rlex_on("-w a.l --scan -", "yx");
    assert_eq!(run.success(), "<stdin>:1:1\trule at line 2\t\"\"\n");
}

#[test]
fn the_textbook_dfa_has_four_states() {
    let folder = Folder::with_spec("%%\n(a|b)*abb ;\n");
    assert!(folder.rlex("-v a.l").success().contains("minimal DFA: 4 live states"));
    insta::assert_snapshot!(folder.rlex("a.l --graph").success());
}

#[test]
fn each_stage_can_be_drawn() {
    let folder = Folder::with_spec("%%\na\\\"|b\\\" ;\n");
    let nodes = |stage: &str| {
        let graph = folder.rlex(&format!("a.l --graph={stage}")).success();
        assert!(graph.contains(r#"[label="\""]"#), "{graph}");
        graph
            .lines()
            .filter(|line| {
                line.trim().starts_with(|first: char| first.is_ascii_digit())
                    && !line.contains("->")
            })
            .count()
    };
    assert_eq!([nodes("nfa"), nodes("dfa"), nodes("minimal")], [7, 4, 3]);
}

#[test]
fn a_wrong_call_is_status_2_and_a_wrong_file_status_1() {
    let folder = Folder::with_spec(WORDS);
    folder.rlex("").says(2, &["<SPEC>"]);
    folder.rlex("a.l --start Q").says(2, &["--scan"]);
    folder.rlex("a.l --scan a.l --start R").says(2, &["`R`", "INITIAL and Q"]);
    folder.rlex("- --scan -").says(2, &["only once"]);
    folder.rlex("a.l --runtime a;b").says(2, &["not a Rust path"]);
    folder.rlex("-+ a.l").says(2, &["--c++"]);
    folder.rlex("-Pfoo a.l").says(2, &["--prefix", "module"]);
    folder.rlex("--header-file=a.h a.l").says(2, &["--header-file"]);
    folder.rlex("none.l").says(1, &["cannot read none.l"]);
    folder.rlex("a.l -o none/a.rs").says(1, &["cannot write none/a.rs"]);
}

#[test]
fn the_command_describes_itself() {
    let folder = Folder::new();
    for (flag, phrase) in [
        ("--help", "--scan"),
        ("--version", "rlex 0."),
        ("--man", ".TH rlex"),
        ("--completions bash", "--standalone"),
    ] {
        assert!(folder.rlex(flag).success().contains(phrase), "{flag}");
    }
}

#[test]
fn colour_is_off_unless_asked_for() {
    let folder = Folder::with_spec("%%\n( ;\n");
    assert!(!folder.rlex("a.l").err.contains('\x1b'));
    assert!(folder.rlex("a.l --color always").err.contains('\x1b'));
}

#[test]
fn flags_are_taken_as_flex_takes_them() {
    let folder = Folder::with_spec(WORDS);
    let code = folder.rlex_on("-t", WORDS).success();
    assert!(code.contains("pub struct Lexer"));
    for (flags, file) in [
        ("-8Cem -ob.rs", "b.rs"),
        ("--output-file=c.rs -C", "c.rs"),
        ("--outf=d.rs --noyy_scan_bytes", "d.rs"),
    ] {
        folder.rlex(&format!("{flags} a.l")).success();
        assert!(folder.read(file).contains("pub struct Lexer"), "{flags}");
    }
    folder.rlex("-Cq a.l").says(2, &["table formats"]);
    folder.rlex("-DX=1 a.l").says(2, &["preprocessor"]);
}
