//! Writes and builds a program for each scanner and caller, as a user's crate with cargo's default
//! profiles. Each stands alone, since the optimiser treats a scanner by the calls that it sees.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::language::Language;
use super::specs::Tokens;
use crate::{Bench, Result, tools};

/// One way to use a scanner.
#[derive(Clone, Copy)]
pub struct Usage {
    pub name: &'static str,
    pub tokens: Tokens,
    /// The file in `scanning/callers`.
    pub caller: &'static str,
    pub feed: Feed,
    /// Cargo's.
    pub profile: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Feed {
    Whole,
    Pieces,
    Reader,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generator {
    Rlex,
    Logos,
}

impl Bench {
    /// Builds the program for the language that `file` describes.
    pub fn scanning_program(
        &self,
        generator: Generator,
        file: &str,
        language: &Language,
        usage: &Usage,
    ) -> Result<PathBuf> {
        let runtime = self.path_dependency("ryacc-runtime", "../runtime");
        let (package, dependencies) = match (generator, usage.caller) {
            (Generator::Rlex, _) => ("ours", runtime),
            (Generator::Logos, "ryacc") => ("logos-ryacc", format!("logos = \"0.16\"\n{runtime}")),
            (Generator::Logos, _) => ("logos-alone", "logos = \"0.16\"\n".to_owned()),
        };
        let harness = self.path_dependency("harness", "scanning/harness");
        let (folder, module) =
            (self.cache.join(package), format!("{file}_{}.rs", usage.tokens.name()));
        let manifest = format!(
            "[package]\nname = \"{package}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{harness}{dependencies}"
        );
        update(&folder.join("Cargo.toml"), &manifest)?;

        let (scanner, constructor) = match (generator, usage.feed) {
            (Generator::Logos, _) => (language.logos(usage.tokens), "scanner($text)"),
            (Generator::Rlex, feed) => {
                let spec = folder.join("src").join(&module).with_extension("l");
                update(&spec, &language.rlex(usage.tokens)?)?;
                let reader = "Lexer::from_reader($text.as_bytes())";
                (
                    self.generate("rlex", &spec)?,
                    if feed == Feed::Reader { reader } else { "Lexer::new($text)" },
                )
            }
        };
        update(&folder.join("src").join(&module), &scanner)?;
        let callers = self.root.join("scanning/callers");
        if usage.caller == "ryacc" {
            update(
                &folder.join("src/phrases.rs"),
                &self.generate("ryacc", &callers.join("phrases.y"))?,
            )?;
        }
        let caller = fs::read_to_string(callers.join(format!("{}.rs", usage.caller)))?;
        let timer = if usage.feed == Feed::Pieces { "time_in_pieces" } else { "time" };
        let main = format!(
            "#![allow(warnings)]\n#![recursion_limit = \"512\"]\n#[path = \"../{module}\"]\nmod lexer;\nuse lexer::Token;\n\
             macro_rules! tokens {{ ($text:expr) => {{ lexer::{constructor} }} }}\n\
             {caller}fn main() {{ harness::{timer}(scan) }}\n"
        );
        let name = format!("{package}-{file}-{}", usage.name);
        update(&folder.join(format!("src/bin/{name}.rs")), &main)?;

        let target = self.cache.join("programs");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--profile", usage.profile, "--bin", &name, "--target-dir"]);
        tools::run(cargo.arg(&target).current_dir(&folder))?;
        Ok(target.join(tools::profile_folder(usage.profile)).join(name))
    }

    /// Builds a scanner in C, with a generator's command and the text of a spec.
    pub fn c_scanning_program(
        &self,
        name: &str,
        generator: &[&str],
        spec: &str,
    ) -> Result<PathBuf> {
        let path = self.cache.join("c").join(format!("{name}-{}.spec", generator.concat()));
        let (source, program) = (path.with_extension("c"), path.with_extension("bin"));
        if update(&path, spec)? || !program.exists() {
            tools::run(
                Command::new(generator[0]).args(&generator[1..]).arg("-o").args([&source, &path]),
            )?;
            let headers = self.root.join("scanning/c");
            tools::run(
                Command::new("cc")
                    .args(["-O2", "-I"])
                    .args([&headers, &source])
                    .arg("-o")
                    .arg(&program),
            )?;
        }
        Ok(program)
    }

    fn generate(&self, command: &str, spec: &Path) -> Result<String> {
        let output = self.cache.join("generated.rs");
        tools::run(
            Command::new(self.build_command(command, "dev")?).arg("-o").arg(&output).arg(spec),
        )?;
        Ok(fs::read_to_string(output)?)
    }
}

/// Writes a file only if that changes it, so that nothing is built twice. Tells whether it did.
fn update(path: &Path, text: &str) -> Result<bool> {
    let changes = !fs::read_to_string(path).is_ok_and(|old| old == text);
    if changes {
        fs::create_dir_all(path.parent().ok_or("a file has a folder")?)?;
        fs::write(path, text)?;
    }
    Ok(changes)
}
