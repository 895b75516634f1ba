//! The set-up for editors, tried in the real ones.

use std::path::Path;
use std::process::Command;

#[track_caller]
fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(output.status.success(), "{said}");
    said
}

#[test]
#[ignore = "needs Neovim 0.11 or later"]
fn neovim_applies_a_quick_fix_and_sees_the_conflict_go() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = folder.path().join("sum.y");
    std::fs::write(&grammar, "%token N\n%%\ne: e '+' e | N ;\n").unwrap();
    let (root, server) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_BIN_EXE_ryacc-lsp")));
    let path = format!("{}:{}", server.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "--clean", "-u"]).arg(root.join("../editors/neovim/ryacc.lua"));
    neovim.arg("-l").arg(root.join("tests/server/neovim.lua")).arg(&grammar);
    run(neovim.env("PATH", path).env("XDG_STATE_HOME", folder.path()));
    assert_eq!(
        std::fs::read_to_string(grammar).unwrap(),
        "%token N\n%left '+'\n%%\ne: e '+' e | N ;\n"
    );
}
