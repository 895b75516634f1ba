//! Runs other programs, and builds the peers that are written in C.

use std::path::{Path, PathBuf};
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

impl Bench {
    /// Runs `generator`, a command with its flags, on a spec below `benches`; returns the C file.
    pub fn generate_c(&self, generator: &[&str], spec: &str) -> Result<PathBuf> {
        let output = self.cache.join(format!("{}{}.c", spec.replace('/', "-"), generator.concat()));
        run(Command::new(generator[0])
            .args(&generator[1..])
            .arg("-o")
            .arg(&output)
            .arg(self.root.join(spec)))?;
        Ok(output)
    }

    /// Compiles C files into a program. They can include `driver.h`.
    pub fn compile_c(&self, files: &[&Path]) -> Result<PathBuf> {
        let program = files[0].with_extension("bin");
        run(Command::new("cc")
            .arg("-O2")
            .arg("-I")
            .arg(self.root.join("scanning/c"))
            .arg("-o")
            .arg(&program)
            .args(files))?;
        Ok(program)
    }
}
