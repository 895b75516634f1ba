//! The library's interface: generating a parser from a build script or a program.

use std::path::{Path, PathBuf};

use ryacc_support::standalone::Runtime;
use ryacc_support::{Source, cargo, stack};

use crate::options::{Construction, Options};
use crate::{Error, Generated, Limit};

/// In a build script: generates the parser for `ryacc_runtime::generated!(path)` to include.
///
/// On an error, or a conflict that `%expect` does not cover, it prints the report and exits.
///
/// ```no_run
/// ryacc::build("src/calc.y");
/// ```
pub fn build(path: impl AsRef<Path>) {
    cargo::or_exit(Builder::new(path).build());
}

/// Generates a parser with options.
///
/// ```
/// use ryacc::{Builder, Construction};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("sum.y");
/// std::fs::write(&path, "%% sum: 'n' | sum '+' sum ;")?;
///
/// let builder = Builder::new(&path).construction(Construction::Ielr);
/// assert!(builder.generate().unwrap_err().to_string().contains("%left '+'"));
/// assert!(builder.allow_conflicts(true).generate().is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    path: PathBuf,
    output: Option<PathBuf>,
    options: Options,
    warnings: Vec<String>,
    standalone: bool,
    runtime: Option<String>,
}

impl Builder {
    /// A builder for the grammar at `path`.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Builder {
            path: path.as_ref().to_owned(),
            output: None,
            options: Options::default(),
            warnings: Vec::new(),
            standalone: false,
            runtime: None,
        }
    }

    /// Makes [`build`](Self::build) write to `path`, rather than where `generated!` looks.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// `--lr`: overrides the grammar's `%define lr.type`.
    pub fn construction(mut self, construction: Construction) -> Self {
        self.options.construction = Some(construction);
        self
    }

    /// Makes conflicts warnings, as on the command line. A wrong `%expect` is still an error.
    pub fn allow_conflicts(mut self, allow: bool) -> Self {
        self.options.allow_conflicts = allow;
        self
    }

    /// `--ignore-actions`: skips all code and types, and builds a `ryacc_runtime::Tree`.
    pub fn ignore_actions(mut self, ignore: bool) -> Self {
        self.options.ignore_actions = ignore;
        self
    }

    /// `-t`: the parser writes each step to standard error.
    pub fn trace(mut self, trace: bool) -> Self {
        self.options.trace = trace;
        self
    }

    /// `-W`: takes what follows that flag, such as `"all"`, `"no-other"` or `"error"`.
    pub fn warnings(mut self, setting: impl Into<String>) -> Self {
        self.warnings.push(setting.into());
        self
    }

    /// `--standalone`: puts the runtime into the output.
    pub fn standalone(mut self, standalone: bool) -> Self {
        self.standalone = standalone;
        self
    }

    /// `--runtime`: uses the runtime at this Rust path.
    pub fn runtime(mut self, path: impl Into<String>) -> Self {
        self.runtime = Some(path.into());
        self
    }

    /// Raises or lowers a limit.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let spec = folder.path().join("a.y");
    /// std::fs::write(&spec, "%% pair: 'a' 'b' ;")?;
    /// let builder = ryacc::Builder::new(&spec).limit(ryacc::Limit::States, 3);
    /// assert!(builder.generate().unwrap_err().to_string().contains("more than 3 states"));
    /// assert!(builder.limit(ryacc::Limit::States, 5).generate().is_ok());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn limit(mut self, limit: Limit, value: usize) -> Self {
        self.options.limits[limit].set(value);
        self
    }

    /// Returns the parser's code and the warnings. It writes and prints nothing.
    ///
    /// # Errors
    ///
    /// If an option is wrong, or the grammar cannot be read, is wrong or has a conflict that is not allowed.
    pub fn generate(&self) -> Result<Generated, Error> {
        let mut options = Options {
            runtime: Runtime::choose(self.standalone, self.runtime.as_deref())?,
            ..self.options.clone()
        };
        self.warnings
            .iter()
            .try_for_each(|setting| options.warnings.apply(setting))
            .map_err(Error::plain)?;
        let limits = &options.limits;
        let source = limits.impose(Source::read(&self.path, limits[Limit::FileSize])?);
        stack::for_spec(limits[Limit::Nesting].value, || crate::generate(&source, &options))
    }

    /// In a build script: writes the parser, tells cargo when to rerun, and passes warnings to it.
    ///
    /// # Errors
    ///
    /// As [`generate`](Self::generate), and if the output cannot be written.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let (spec, output) = (folder.path().join("a.y"), folder.path().join("parser.rs"));
    /// std::fs::write(&spec, "%% list: 'x'* ;")?;
    /// let generated = ryacc::Builder::new(&spec).output(&output).standalone(true).build()?;
    /// assert_eq!(std::fs::read_to_string(&output)?, generated.code());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn build(&self) -> Result<Generated, Error> {
        cargo::build(&self.path, self.output.as_deref(), || self.generate())
    }
}
