//! cargo's JSON messages in; those about generated code out, at their places in the specs.

mod generated;
mod message;

use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use ryacc_support::Source;
use ryacc_support::cli::Failure;
use serde_json::Value;

use crate::diagnostics::Finding;
use crate::document::Document;
use message::Translator;

/// What rustc says of one spec.
pub struct Spec {
    /// Canonical.
    pub path: PathBuf,
    pub document: Document,
    pub findings: Vec<Finding>,
}

pub fn manifest_of(spec: &Path) -> Option<PathBuf> {
    spec.ancestors()
        .skip(1)
        .map(|folder| folder.join("Cargo.toml"))
        .find(|manifest| manifest.is_file())
}

/// Runs `cargo check`, and with it the package's build script and macros.
pub fn check(manifest: &Path) -> Result<Vec<Spec>, String> {
    let mut cargo = Command::new("cargo");
    cargo
        .args(["check", "--quiet", "--all-targets", "--message-format", "json"])
        .stdin(Stdio::null());
    let output = cargo.current_dir(manifest.parent().unwrap_or(manifest)).output();
    let output = output.map_err(|error| format!("cannot run cargo: {error}"))?;
    if output.stdout.is_empty() && !output.status.success() {
        return Err(format!("cargo check: {}", String::from_utf8_lossy(&output.stderr).trim()));
    }
    let mut translator = Translator::default();
    for line in output.stdout.split(|&byte| byte == b'\n') {
        translator.add(&serde_json::from_slice(line).unwrap_or_default());
    }
    Ok(translator.into_specs())
}

/// Prints what cargo would have, and fails if that has an error. A line that is no message is passed on.
pub fn filter(input: impl BufRead, out: &mut dyn Write, colour: bool) -> Result<(), Failure> {
    let (mut translator, mut has_failed) = (Translator::default(), false);
    let here = std::env::current_dir().and_then(|folder| folder.canonicalize()).unwrap_or_default();
    for line in input.split(b'\n') {
        let line = line?;
        let value: Value = serde_json::from_slice(&line).unwrap_or_default();
        has_failed |= value["message"]["level"] == "error" || value["success"] == false;
        match translator.add(&value) {
            Some((_, None)) => {}
            Some((spec, Some(Finding { diagnostic, from_rustc }))) => {
                let name = spec.path.strip_prefix(&here).unwrap_or(&spec.path).to_string_lossy();
                let text = diagnostic.render(&Source::new(name, spec.document.text()), colour);
                let code = from_rustc.as_ref().filter(|code| code.starts_with('E'));
                let heading = code.map_or("error".to_owned(), |code| format!("error[{code}]"));
                writeln!(out, "{}", text.replacen("error", &heading, usize::from(code.is_some())))?;
            }
            None if value["reason"].is_string() => {
                write!(out, "{}", value["message"]["rendered"].as_str().unwrap_or_default())?;
            }
            None => out.write_all(&[&line[..], b"\n"].concat())?,
        }
        out.flush()?;
    }
    if has_failed { Err(Failure::Reported) } else { Ok(()) }
}
