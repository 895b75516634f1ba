//! The command `rlex`, run as a user runs it.

mod calls;
mod files;
mod limits;
mod messages;
mod mutations;
mod programs;

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A scratch folder to run commands in.
struct Folder(tempfile::TempDir);

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    /// A folder with the spec `a.l` in it.
    fn with_spec(spec: impl AsRef<[u8]>) -> Self {
        let folder = Folder::new();
        folder.write("a.l", spec);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs rlex with arguments that blanks separate.
    fn rlex(&self, arguments: &str) -> Run {
        self.rlex_on(arguments, "")
    }

    fn rlex_on(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        self.run(Command::new(env!("CARGO_BIN_EXE_rlex")).args(arguments.split_whitespace()), input)
    }

    fn run(&self, command: &mut Command, input: impl AsRef<[u8]>) -> Run {
        self.write("stdin", input);
        let stdin = Stdio::from(fs::File::open(self.path("stdin")).unwrap());
        let output = command.current_dir(self.0.path()).stdin(stdin).output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().expect("no signal ends it"),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}

impl Run {
    /// The output of a run that must succeed in silence.
    #[track_caller]
    fn success(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    /// Asserts the status, and that the messages hold each of the phrases.
    #[track_caller]
    fn says(&self, status: i32, phrases: &[&str]) {
        assert_eq!(self.status, status, "{}", self.err);
        for phrase in phrases {
            assert!(self.err.contains(phrase), "{phrase:?} is not in:\n{}", self.err);
        }
    }
}
