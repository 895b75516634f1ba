//! Runs `ryacc-port` as a user would.

mod calls;
mod left;
mod programs;

use std::path::{Path, PathBuf};
use std::process::Command;

struct Said {
    status: i32,
    out: String,
    err: String,
}

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn call(folder: &Path, arguments: &str) -> Said {
    let output = Command::new(env!("CARGO_BIN_EXE_ryacc-port"))
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Said { status: output.status.code().unwrap(), out, err }
}

/// Ports `specs` to `folder/crate`.
fn port(folder: &Path, specs: &str) -> Said {
    call(folder, &format!("{specs} -o crate --crates file:///crates"))
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}
