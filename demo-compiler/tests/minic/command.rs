//! The command `minic`, as a user runs it.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::harness::Bench;

const HELLO: &str = "#include <stdio.h>\n#define TEXT \\\n\t\"hi\" /* größe */\nint main(void) {\n\tputs(TEXT); // é\n\treturn 7;\n}\n";

fn command(bench: &Bench, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minic"));
    command
        .args(arguments)
        .current_dir(bench.path())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn minic(bench: &Bench, arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = command(bench, arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let result = child.wait_with_output().unwrap();
    (
        result.status.code().unwrap(),
        String::from_utf8(result.stdout).unwrap(),
        String::from_utf8(result.stderr).unwrap(),
    )
}

fn with_file(name: &str, contents: impl AsRef<[u8]>) -> Bench {
    let bench = Bench::new("");
    bench.write(name, contents);
    bench
}

#[test]
fn run_passes_on_arguments_streams_and_status() {
    let source = r#"#include <stdio.h>
        int main(int argc, char **argv) { putchar(getchar()); fputs(argv[2], stderr); return argc + !argv[argc]; }"#;
    let bench = with_file("a.c", source);
    assert_eq!(
        minic(&bench, &["a.c", "--run", "--", "x", "-y"], "z"),
        (4, "z".into(), "-y".into())
    );
}

#[test]
fn stats_count_each_instruction_and_stall() {
    let bench = with_file("a.c", "int main(void) { for (volatile int i = ROUNDS; i; i--) {} }");
    let count = |rounds: &str| -> Vec<u64> {
        let errors = minic(&bench, &["a.c", "--run", "--stats", "-D", rounds], "").2;
        errors.lines().map(|line| line.split_once(": ").unwrap().1.parse().unwrap()).collect()
    };
    // A load, an addition, a store, a load and a branch. Each load is used at once.
    let (more, fewer) = (count("ROUNDS=1100"), count("ROUNDS=100"));
    assert_eq!([more[0] - fewer[0], more[1] - fewer[1]], [5 * 1000, 2 * 1000]);
}

#[test]
fn a_fault_comes_after_the_output_so_far() {
    let bench = with_file(
        "a.c",
        "#include <stdio.h>\nint main(void) { puts(\"before\"); return *(int *)0; }",
    );
    let message = "error: the program was stopped in `main`: load through a null pointer\n";
    assert_eq!(minic(&bench, &["a.c", "--run"], ""), (139, "before\n".into(), message.into()));
}

#[test]
fn a_program_can_use_files() {
    let bench = with_file("a.c", include_str!("../programs/files.c"));
    for level in ["-O0", "-O2"] {
        assert_eq!(
            minic(&bench, &["a.c", level, "--run"], "").1,
            include_str!("../programs/files.out")
        );
    }
}

#[test]
fn several_files_and_headers_make_one_program() {
    let bench = with_file(
        "main.c",
        "#include <b.h>\n#include \"inner/b.h\"\nstatic int own = 1;\nint main(void) { return other().n + own + shared; }",
    );
    fs::create_dir(bench.path().join("inner")).unwrap();
    bench
        .write("inner/b.h", "#pragma once\nstruct r { int n; } other(void);\nextern int shared;\n");
    bench.write("inner/b.c", "#include \"b.h\"\nstatic int own = 20;\nint shared = 100;\nstruct r other(void) { return (struct r){own}; }");
    assert_eq!(
        minic(&bench, &["main.c", "inner/b.c", "-Iinner", "--run"], ""),
        (121, "".into(), "".into())
    );
    bench.write("itself.c", "#include \"itself.c\"\n#include \"itself.c\"\n");
    assert!(minic(&bench, &["itself.c"], "").2.contains("`#ifndef` guard"));
}

#[test]
fn a_source_gives_the_same_assembly_however_it_was_saved() {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{HELLO}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{feff}{HELLO}").into_bytes(),
        HELLO.replace('\n', "\r\n").into_bytes(),
        HELLO.replace('\n', "\r").into_bytes(),
        HELLO.replace('\n', " \t\n").into_bytes(),
        HELLO.replace("int main", "\x0c\nint main").into_bytes(),
        HELLO.trim_end().into(),
        HELLO.chars().map(|character| character as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    let expected = minic(&Bench::new(""), &["-", "--target", "linux"], HELLO);
    assert!(expected.1.contains("jal     puts"));
    for variant in variants {
        assert_eq!(
            minic(&with_file("my größe.c", variant), &["my größe.c", "--target", "linux"], ""),
            expected
        );
    }
}

#[test]
fn a_latin_1_byte_in_a_string_is_named() {
    let (status, _, errors) = minic(&with_file("a.c", b"char *s = \"gr\xf6\xdfe\";"), &["a.c"], "");
    assert!(status == 1 && errors.contains("0xF6 is not UTF-8"), "{errors}");
}

#[test]
fn nothing_is_written_after_an_error_or_over_an_input() {
    let bench = with_file("bad.c", "int main(void) { return x; }");
    let read = |name: &str| fs::read_to_string(bench.path().join(name)).ok();
    bench.write("old.s", "old");
    bench.write("good.c", "#include \"good.h\"");
    bench.write("good.h", "int main(void) {}");
    for [source, output] in [
        ["bad.c", "old.s"],
        ["bad.c", "new.s"],
        ["good.c", "./good.c"],
        ["good.c", "good.h"],
        ["good.c", "no/folder.s"],
    ] {
        let before = read(output);
        let (status, printed, errors) = minic(&bench, &[source, "-o", output], "");
        assert_eq!((status, printed.as_str(), read(output)), (1, "", before), "{errors}");
    }
    assert_eq!(minic(&bench, &["good.c", "-o", "old.s"], "").0, 0);
    assert_eq!(read("old.s"), Some(minic(&bench, &["good.c"], "").1));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let bench = with_file("a.c", "#include <stdio.h>\nint main(void) { for (;;) puts(\"y\"); }");
    for arguments in [&["a.c", "--run"][..], &["a.c"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let result = command(&bench, arguments).stdout(writer).output().unwrap();
        let errors = String::from_utf8_lossy(&result.stderr);
        assert_eq!((result.status.code(), &*errors), (Some(0), ""));
    }
}

#[test]
fn a_wrong_call_has_status_2_and_a_missing_file_status_1() {
    let bench = with_file("a.c", HELLO);
    for arguments in [
        &[][..],
        &["a.c", "-O7"],
        &["a.c", "--stats"],
        &["a.c", "--run", "--target", "linux"],
        &["a.c", "--emit", "x"],
    ] {
        assert_eq!(minic(&bench, arguments, "").0, 2, "{arguments:?}");
    }
    let (status, _, errors) = minic(&bench, &["absent.c"], "");
    assert!(status == 1 && errors.contains("absent.c"), "{errors}");
}

#[test]
fn each_limit_has_its_flag() {
    let bench = with_file(
        "a.c",
        "#define F(a) a\nint ****p;\nint main(void) { for (;;) for (;;) return F(F(F(-!!!0))); }",
    );
    for (flag, value, place) in [
        ("--max-file-size", "20", "a.c"),
        ("--max-tokens", "30", "a.c:3:"),
        ("--max-nesting", "5", "a.c:3:"),
        ("--max-loop-nesting", "1", "a.c:3:"),
        ("--max-preprocessor-nesting", "2", "a.c:3:"),
        ("--max-type-parts", "3", "a.c:2:"),
    ] {
        let (status, _, errors) = minic(&bench, &["a.c", flag, value], "");
        assert!(status == 1 && errors.contains(flag) && errors.contains(place), "{errors}");
        assert_eq!(
            minic(&bench, &["a.c", flag, &format!("{value}0"), "--run"], "").0,
            255,
            "{flag}"
        );
    }
}

#[test]
fn it_describes_itself_and_colours_only_when_asked() {
    let bench = with_file("bad.c", "x");
    assert_eq!(
        minic(&bench, &["--version"], "").1,
        format!("minic {}\n", env!("CARGO_PKG_VERSION"))
    );
    assert!(minic(&bench, &["--help"], "").1.contains("--emit <STAGE>"));
    assert!(minic(&bench, &["--man"], "").1.contains(".TH minic"));
    assert!(minic(&bench, &["--completions", "bash"], "").1.contains("--stats"));
    assert!(!minic(&bench, &["bad.c"], "").2.contains('\x1b'));
    assert!(minic(&bench, &["bad.c", "--color", "always"], "").2.contains('\x1b'));
}
