//! Files as people save them, and output that is never lost or half written.

use std::process::{Command, Stdio};

use crate::Folder;

const SPEC: &str = "/* größe */\n%token-type {usize}\n%x Q\nD [0-9]\n%%\n{D}+ {\n    yyleng // größe\n}\n' |\n\\\" BEGIN(Q);\n<Q>{\n.$ ;\n}\n";

#[test]
fn every_way_of_saving_a_spec_gives_the_same_scanner() {
    let expected = Folder::with_spec(SPEC).rlex("-t a.l").success();
    let saved: [Vec<u8>; 9] = [
        format!("\u{feff}{SPEC}").into(),
        SPEC.replace('\n', "\r\n").into(),
        SPEC.replace('\n', "\r").into(),
        format!("\u{feff}{SPEC}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        SPEC.chars().map(|character| character as u8).collect(),
        SPEC.trim_end().into(),
        SPEC.replace('\n', " \t\n").into(),
        SPEC.replace("D [", "D\t[").replace("+ {", "+\t{").into(),
        SPEC.replace("%%", "\x0c%%").replace("<Q>{", "\x0c<Q>{").into(),
    ];
    for spec in saved {
        assert_eq!(
            Folder::with_spec(&spec).rlex("-t a.l").success(),
            expected,
            "{}",
            spec.escape_ascii()
        );
    }
}

#[test]
fn a_doubtful_character_is_named() {
    Folder::with_spec(b"%%\ngr\xf6\xdfe ;\n").rlex("a.l").says(1, &["a.l:2:3", "0xF6", "Latin-1"]);
    Folder::with_spec("%%\n“if” ;\n").rlex("a.l").says(0, &["a.l:2:1", "curly quote"]);
    Folder::with_spec("%%\nif\u{a0}ECHO;\n").rlex("a.l").says(1, &["a.l:2:3", "no-break space"]);
    Folder::with_spec("%%\n\"if\"\u{a0}ECHO;\n").rlex("a.l").says(1, &["no-break space"]);
    Folder::with_spec("D\u{a0}a\n%%\n").rlex("a.l").says(1, &["no-break space"]);
    Folder::with_spec("%x\u{a0}A\n%%\n").rlex("a.l").says(1, &["no-break space"]);
    Folder::with_spec("%%\na println!(“a”);\n").rlex("a.l").says(1, &["curly quote"]);
}

#[test]
fn scanned_input_is_never_changed() {
    let folder = Folder::with_spec("%%\n[^a]+ ;\n");
    assert_eq!(
        folder.rlex_on("a.l --scan -", "\u{feff}\r\n").success(),
        "<stdin>:1:1\trule at line 2\t\"\\u{feff}\\r\\n\"\n"
    );
    folder
        .rlex_on("a.l --scan -", b"a\nb\xe9")
        .says(1, &["<stdin>:2:2: invalid UTF-8 at byte 3", "--bytes"]);
}

#[cfg(unix)]
#[test]
fn a_path_stays_text() {
    let (folder, name) = (Folder::new(), "größe a\nfn b() {}.l");
    folder.write(name, "%%\na ECHO;\n");
    let code =
        folder.run(Command::new(env!("CARGO_BIN_EXE_rlex")).args(["-t", name]), "").success();
    assert!(code.contains("// größe a\\nfn b() {}.l:2") && !code.contains("\nfn b()"));
}

#[test]
fn a_failed_run_leaves_the_output_and_no_run_replaces_the_spec() {
    let folder = Folder::with_spec("%%\n( ;\n");
    folder.write("lexer.rs", "old");
    folder.rlex("a.l").says(1, &["never closed"]);
    assert_eq!(folder.read("lexer.rs"), "old");
    folder.write("a.l", "%%\n");
    folder.rlex("a.l -o ./a.l").says(1, &["would replace the input"]);
    assert_eq!(folder.read("a.l"), "%%\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_a_closed_pipe_is_none() {
    let folder = Folder::with_spec(SPEC);
    folder.rlex("a.l -o /dev/full").says(1, &["cannot write /dev/full"]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = Command::new(env!("CARGO_BIN_EXE_rlex"));
    command.args(["a.l", "--scan", "-"]).stdout(Stdio::from(writer));
    folder.run(&mut command, "a\n".repeat(10_000)).success();
}
