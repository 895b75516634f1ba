//! The command line, and what it does to the disk.

use crate::{call, folder_with, port};

const SCANNER: &str = "%%\n[a-z]+ printf(\"word\\n\");\n";

#[test]
fn a_folder_that_is_not_empty_is_left_alone() {
    let folder = folder_with(&[("a.l", SCANNER)]);
    std::fs::create_dir(folder.path().join("crate")).unwrap();
    assert_eq!(
        port(folder.path(), "a.l").out,
        "a.l: 1 of 1 action ported\nNothing is left to do.\n"
    );
    let manifest = folder.path().join("crate/Cargo.toml");
    assert!(
        std::fs::read_to_string(&manifest)
            .unwrap()
            .contains("rlex = { git = \"file:///crates\", default-features = false }")
    );

    std::fs::write(&manifest, "mine").unwrap();
    let again = port(folder.path(), "a.l");
    assert!(
        again.status == 1 && again.err.contains("crate is not an empty folder"),
        "{}",
        again.err
    );
    assert_eq!(std::fs::read_to_string(manifest).unwrap(), "mine");
}

#[test]
fn a_wrong_call_or_spec_gets_a_message_and_no_crate() {
    let folder =
        folder_with(&[("a.l", SCANNER), ("b.l", SCANNER), ("bad.y", "%%\na: b { ;"), ("a.c", "")]);
    for (arguments, status, message) in [
        ("a.l b.l --crates file:///x", 2, "a.l and b.l are of one kind"),
        ("a.txt --crates file:///x", 2, "a.txt is no .l, .y or .c file"),
        ("a.c --crates file:///x", 2, "name a .l file"),
        ("a.l --crates nowhere", 2, "nowhere is neither a checkout"),
        ("none.l --crates file:///x", 1, "none.l"),
        ("bad.y --crates file:///x", 1, "bad.y:2:6"),
    ] {
        let said = call(folder.path(), &format!("{arguments} -o crate"));
        assert!(said.status == status && said.err.contains(message), "{arguments}: {}", said.err);
        assert!(!folder.path().join("crate").exists());
    }
    assert!(call(folder.path(), "--man").out.contains("ryacc\\-port"));
}

/// The first block in `language` after `marker`.
fn block<'a>(page: &'a str, marker: &str, language: &str) -> &'a str {
    let rest =
        page.split_once(marker).unwrap().1.split_once(&format!("```{language}\n")).unwrap().1;
    rest.split_once("```").unwrap().0
}

#[test]
#[ignore = "needs the docs of the checkout"]
fn the_docs_show_what_the_command_does() {
    let read = |path: &str| std::fs::read_to_string(crate::checkout().join(path)).unwrap();
    let guide = read("docs/porting.md");
    let folder = folder_with(&[
        ("scan.l", block(&guide, "`scan.l`", "c")),
        ("parse.y", block(&guide, "`parse.y`", "c")),
    ]);
    assert_eq!(
        port(folder.path(), "scan.l parse.y").out,
        block(&guide, "ryacc-port scan.l", "text")
    );
    let written = |folder: &tempfile::TempDir, name: &str| {
        std::fs::read_to_string(folder.path().join("crate/src").join(name)).unwrap()
    };
    assert!(written(&folder, "parse.y").contains(block(
        &guide,
        "The rules of `calc/src/parse.y`",
        "text"
    )));

    let readme = read("README.md");
    let folder = folder_with(&[("a.l", block(&readme, "## Porting", "c"))]);
    port(folder.path(), "a.l");
    assert!(
        written(&folder, "a.l").ends_with(block(&readme, "## Porting", "flex")),
        "{}",
        written(&folder, "a.l")
    );
}
