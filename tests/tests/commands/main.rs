//! What holds for all three commands, and all that the docs show of them, run in a shell.
#![cfg(unix)]

mod docs;
mod edges;
mod guides;
mod mistakes;
mod page;
mod peers;

use std::fs;
use std::process::Command;

/// A scratch folder whose shell finds `rlex`, `ryacc` and `minic`.
struct Shell(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Shell {
    fn new() -> Self {
        let shell = Shell(tempfile::tempdir().unwrap());
        let tools = shell.0.path().join("bin");
        fs::create_dir(&tools).unwrap();
        for name in ["rlex", "ryacc", "minic"] {
            std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_any-command"), tools.join(name))
                .unwrap();
        }
        shell
    }

    fn with(self, name: &str, contents: &str) -> Self {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// A script that stops at its first failure.
    fn command(&self, script: &str) -> Command {
        let path = format!("{}/bin:{}", self.0.path().display(), std::env::var("PATH").unwrap());
        let mut command = Command::new("sh");
        command.args(["-ec", script]).env("PATH", path).current_dir(self.0.path());
        command
    }

    fn run(&self, script: &str) -> Run {
        Run::of(&mut self.command(script))
    }

    /// The output of a script that must succeed without a message.
    #[track_caller]
    fn output(&self, script: &str) -> String {
        let run = self.run(script);
        assert_eq!((run.status, run.err.as_str()), (0, ""), "{script}");
        run.out
    }
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code().expect("no signal ends it"), out, err }
    }
}
