//! The command, run as a user would.

mod browser;
mod declarations;
mod files;
mod glr;
mod limits;
mod messages;
mod reader;
mod reports;
mod trying;

use std::path::PathBuf;
use std::process::Command;

/// The textbook's expression grammar.
const EXPRESSIONS: &str = "%token ID\n%%\ne: e '+' t | t;\nt: t '*' f | f;\nf: '(' e ')' | ID;\n";
const DANGLING_ELSE: &str =
    "%token IF ELSE OTHER\n%%\nstmt: IF stmt\n | IF stmt ELSE stmt\n | OTHER;\n";

/// A scratch folder to run the command in.
struct Folder(tempfile::TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    /// With `grammar` in `a.y`.
    fn new(grammar: impl AsRef<[u8]>) -> Folder {
        Folder(tempfile::tempdir().unwrap()).with("a.y", grammar)
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        std::fs::write(self.path(name), contents).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    fn run(&self, arguments: &str) -> Run {
        let output = Command::new(env!("CARGO_BIN_EXE_ryacc"))
            .args(arguments.split_whitespace())
            .current_dir(self.path(""))
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().unwrap(), out, err }
    }
}

impl Run {
    fn json(&self) -> Vec<serde_json::Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
