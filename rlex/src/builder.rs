//! Generating a scanner from a build script or any other program.

use std::path::{Path, PathBuf};

use ryacc_support::standalone::Runtime;
use ryacc_support::{Source, cargo, outcome, stack};

use crate::pattern::Unit;
use crate::{Error, Generated, Limit, Settings};

/// Generates the scanner of the spec at `path`, for `ryacc_runtime::generated!(path)` to include.
///
/// Call it in `build.rs`. It tells cargo when to run again and passes warnings on. On an error it
/// prints the message and ends the build script.
///
/// ```no_run
/// rlex::build("src/calc.l");
/// ```
pub fn build(path: impl AsRef<Path>) {
    cargo::or_exit(Builder::new(path).build());
}

/// Generates a scanner with options, and returns errors to the caller.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("words.l");
/// std::fs::write(&path, "%token-type {usize}\n%%\n[a-z]+  yyleng\n.|\\n  ;\n")?;
///
/// let scanner = rlex::Builder::new(&path).case_insensitive(true).generate()?;
/// assert!(scanner.code().contains("pub struct Lexer"));
/// assert!(scanner.warnings().is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    path: PathBuf,
    output: Option<PathBuf>,
    standalone: bool,
    runtime: Option<String>,
    settings: Settings,
}

impl Builder {
    /// A builder for the spec at `path`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Builder {
            path: path.as_ref().to_owned(),
            output: None,
            standalone: false,
            runtime: None,
            settings: Settings::default(),
        }
    }

    /// Makes [`Builder::build`] write to this file, and not below `OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Puts the runtime into the output, as the public module `ryacc_runtime`.
    pub fn standalone(mut self, standalone: bool) -> Self {
        self.standalone = standalone;
        self
    }

    /// Uses the runtime at this Rust path, such as `crate::parser::ryacc_runtime`.
    pub fn runtime(mut self, path: impl Into<String>) -> Self {
        self.runtime = Some(path.into());
        self
    }

    /// Ignores case in patterns, as `%option case-insensitive` does.
    pub fn case_insensitive(mut self, ignore_case: bool) -> Self {
        self.settings.options.caseless = ignore_case;
        self
    }

    /// Scans bytes in place of characters, as `%option bytes` does.
    pub fn bytes(mut self, bytes: bool) -> Self {
        self.settings.options.unit = if bytes { Unit::Byte } else { Unit::Char };
        self
    }

    /// Raises or lowers a limit.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let spec = folder.path().join("a.l");
    /// std::fs::write(&spec, "%%\na{1,500} ;\n")?;
    /// let builder = rlex::Builder::new(&spec).limit(rlex::Limit::Repeat, 100);
    /// assert!(builder.generate().unwrap_err().to_string().contains("above the limit of 100"));
    /// assert!(builder.limit(rlex::Limit::Repeat, 500).generate().is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.settings.limits[limit].set(value);
        self
    }

    /// Returns the scanner and its warnings. Nothing is written or printed.
    ///
    /// # Errors
    ///
    /// If the spec cannot be read or is wrong.
    pub fn generate(&self) -> Result<Generated, Error> {
        let runtime = Runtime::choose(self.standalone, self.runtime.as_deref())?;
        let limits = &self.settings.limits;
        let source = limits.impose(Source::read(&self.path, limits[Limit::FileSize])?);
        stack::for_spec(limits[Limit::Nesting].value, || {
            let translated = crate::translate(&source, &self.settings, Some(&runtime));
            outcome::conclude(&source, &translated.diagnostics, translated.code)
        })
    }

    /// Does what [`build`] does, but returns an error to the caller.
    ///
    /// # Errors
    ///
    /// If the spec cannot be read or is wrong, or the output cannot be written.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let (spec, output) = (folder.path().join("a.l"), folder.path().join("lexer.rs"));
    /// std::fs::write(&spec, "%%\n[0-9]+ ECHO;\n")?;
    /// let generated = rlex::Builder::new(&spec).output(&output).standalone(true).build()?;
    /// assert_eq!(std::fs::read_to_string(&output)?, generated.code());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn build(&self) -> Result<Generated, Error> {
        cargo::build(&self.path, self.output.as_deref(), || self.generate())
    }
}
