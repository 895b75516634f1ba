//! Calls, exit statuses, and files as people save them.

use crate::{DANGLING_ELSE, EXPRESSIONS, Folder};

#[test]
fn a_wrong_grammar_leaves_the_old_output_alone() {
    let folder = Folder::new("%%\na: b;").with("parser.rs", "old");
    assert_eq!((folder.run("a.y").status, folder.read("parser.rs").as_str()), (1, "old"));
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let folder = Folder::new(EXPRESSIONS);
    for (arguments, status) in [
        ("a.y -o a.y", 1),
        ("a.y -o ./a.y -v", 1),
        ("a.y --html=a.y", 1),
        ("a.y -o x.html --html", 2),
    ] {
        assert_eq!(folder.run(arguments).status, status, "{arguments}");
        assert_eq!(
            (folder.read("a.y").as_str(), std::fs::read_dir(folder.path("")).unwrap().count()),
            (EXPRESSIONS, 1)
        );
    }
}

#[test]
fn flags_for_c_are_accepted_or_refused_by_name() {
    let folder = Folder::new(EXPRESSIONS);
    assert_eq!(folder.run("-dly -p x --header=a.h -b out a.y -v").status, 0);
    assert!(folder.path("out.rs").exists() && folder.path("out.output").exists());
    for (flag, name) in [
        ("-Lc", "--language"),
        ("-x", "--xml"),
        ("-Wnonsense", "nonsense"),
        ("--lr glr", "glr"),
        ("--parse a.y", "--lexer"),
    ] {
        let run = folder.run(&format!("a.y {flag}"));
        assert!(run.status == 2 && run.err.contains(name), "{}", run.err);
    }
    assert_eq!([folder.run("").status, folder.run("missing.y").status], [2, 1]);
    for flag in ["--help", "--version", "--man", "--completions bash"] {
        assert!(folder.run(flag).out.contains("ryacc"), "{flag}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_plain_error() {
    let run = Folder::new(EXPRESSIONS).run("a.y -o /dev/full");
    assert!(run.status == 1 && run.err.starts_with("error: cannot write /dev/full"), "{}", run.err);
}

#[test]
fn expect_decides_the_status_and_results_are_printed_anyway() {
    for (directive, flags, status, explains) in [
        ("", "", 0, true),
        ("", "-Werror", 1, true),
        ("%expect 1", "", 0, false),
        ("%expect 1", "-Wcex", 0, true),
        ("%expect 2", "", 1, true),
    ] {
        let folder = Folder::new(format!("{directive} {DANGLING_ELSE}"));
        let run = folder.run(&format!("a.y --json -v {flags}"));
        assert_eq!(
            (run.status, run.err.contains("ambiguous"), &run.json()[0]["shift_reduce"]),
            (status, explains, &1.into()),
            "{directive} {flags}"
        );
        assert_eq!(
            (folder.path("parser.rs").exists(), folder.path("parser.output").exists()),
            (status == 0, true)
        );
    }
}

#[test]
fn every_way_of_saving_gives_the_same_parser() {
    let text = format!("/* größe */\n{EXPRESSIONS}e: '-' {{ let _ = \"a\nb\"; }};\n");
    let saved: [Vec<u8>; 6] = [
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|character| character as u8).collect(),
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.replace("e: e", "\x0ce:\te").trim_end().into(),
    ];
    let expected = Folder::new(&text).run("a.y -o -").out;
    assert!(expected.contains("pub fn parse"));
    saved.iter().for_each(|bytes| {
        assert!(Folder::new(bytes).run("a.y -o -").out == expected, "{}", bytes.escape_ascii())
    });
}

#[test]
fn flags_are_taken_as_bison_takes_them() {
    let calls = [
        ("-Hout.h", &["parser.rs"][..]),
        ("-gfoo.gv -ob.rs", &["b.rs", "foo.gv"]),
        ("-dgout", &["out", "parser.rs"]),
        ("-gv", &["parser.gv", "parser.output", "parser.rs"]),
        ("--output-file=c.rs --verb --color=no -f", &["c.output", "c.rs"]),
        ("-fsyntax-only -f caret", &[]),
    ];
    for (flags, expected) in calls {
        let folder = Folder::new(EXPRESSIONS);
        let run = folder.run(&format!("{flags} a.y"));
        let entries = std::fs::read_dir(folder.path("")).unwrap();
        let mut files: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
        files.sort();
        assert!(run.status == 0 && files[1..] == *expected, "{flags}: {files:?} {}", run.err);
    }
    let folder = Folder::new("%%\ns: ;");
    for (flags, warns) in
        [("-W", true), ("-W all", true), ("-vWall", true), ("--warnings", true), ("-W none", false)]
    {
        let run = folder.run(&format!("{flags} a.y"));
        assert_eq!((run.status, run.err.contains("%empty")), (0, warns), "{flags}");
    }
}
