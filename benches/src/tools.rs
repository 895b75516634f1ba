//! Runs other programs, and finds what they need.

use std::path::PathBuf;
use std::process::Command;

use crate::{Bench, Result};

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output().map_err(|error| {
        format!("cannot run {program}: {error}\nthe peers come from `apt-get install gcc flex bison re2c npm`")
    })?;
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into_owned()),
        false => {
            Err(format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into())
        }
    }
}

/// Where below its target folder cargo puts what it builds with a profile.
pub fn profile_folder(profile: &str) -> &str {
    if profile == "dev" { "debug" } else { profile }
}

impl Bench {
    /// Builds `rlex` or `ryacc`.
    pub fn build_command(&self, name: &str, profile: &str) -> Result<PathBuf> {
        let project = self.root.join("..");
        let arguments = ["build", "-p", name, "--target-dir", "target", "--profile", profile];
        run(Command::new(env!("CARGO")).args(arguments).current_dir(&project))?;
        Ok(project.join("target").join(profile_folder(profile)).join(name))
    }

    /// A line of a manifest, for the package at a path from `benches`.
    pub fn path_dependency(&self, name: &str, path: &str) -> String {
        let (path, is_runtime) = (self.root.join(path), name == "ryacc-runtime");
        format!("{name} = {{ path = {path:?}, default-features = {is_runtime} }}\n")
    }

    /// A real spec that is not part of the project. If it is missing, this says so.
    pub fn corpus_file(&self, name: &str) -> Option<PathBuf> {
        let folder =
            std::env::var_os("CORPUS").map_or(self.root.join("../../shared/corpus"), PathBuf::from);
        let file = folder.join(name).canonicalize().ok();
        if file.is_none() {
            println!(
                "\nnot measured: {} has no {name}; name its folder in CORPUS",
                folder.display()
            );
        }
        file
    }
}
