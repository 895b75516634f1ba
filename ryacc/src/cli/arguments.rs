//! The command line: POSIX's flags, bison's where they mean something for Rust, and our own.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{ArgAction, Parser};
use ryacc_support::cli::{self, About, Failure, LimitFlags};
use ryacc_support::standalone::Runtime;

use crate::limits::Limits;
use crate::options::{Construction, Options};
use crate::warnings::Warnings;

const EXAMPLES: &str = "\
Examples:
  ryacc calc.y                                   write parser.rs
  ryacc calc.y --html                            and parser.html, to browse its conflicts and states
  ryacc awk.y --check --ignore-actions           explain the conflicts of a grammar that is still C
  ryacc calc.y --parse input.txt --lexer calc.l  print a file's parse tree without compiling

Exit status: 0 done, 1 the grammar or the input is wrong, 2 the call is wrong.";

/// Yacc for Rust: compiles a grammar into an LR parser, and explains its conflicts
#[derive(Parser, Debug)]
#[command(name = "ryacc", version, after_help = EXAMPLES, args_override_self = true)]
#[command(infer_long_args = true)]
pub struct Arguments {
    /// The .y file, or - for standard input
    #[arg(required = true, value_hint = clap::ValueHint::FilePath)]
    pub grammar: Option<PathBuf>,

    /// Write the parser to FILE, or - for standard output [default: parser.rs]
    #[arg(short, long, alias = "output-file", value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Name the output PREFIX.rs, and the reports likewise
    #[arg(short = 'b', long, value_name = "PREFIX")]
    file_prefix: Option<PathBuf>,
    /// Report problems and write no parser
    #[arg(long)]
    pub check: bool,
    /// How to build the states [default: lalr]
    #[arg(long, value_name = "KIND", value_parser = ["lalr", "ielr", "canonical", "slr", "lr0"])]
    lr: Option<String>,
    /// Skip all code and types, C or Rust; the parser builds a generic tree
    #[arg(long)]
    ignore_actions: bool,
    /// Trace each shift and reduction, in the parser or under --parse and --sentences
    #[arg(short = 't', long = "debug")]
    pub trace: bool,
    /// Override a %define, as in -Dparse.lac=full
    #[arg(
        short = 'D',
        long,
        visible_short_alias = 'F',
        alias = "force-define",
        value_name = "NAME[=VALUE]"
    )]
    define: Vec<String>,
    /// Switch warnings: all, none, error, counterexamples, precedence, no-other, ... [alone: all]
    #[arg(short = 'W', long, value_name = "CATEGORY", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "all")]
    warnings: Vec<String>,
    /// Put the runtime into the output, as the public module `ryacc_runtime`
    #[arg(long, conflicts_with = "runtime")]
    standalone: bool,
    /// Use the runtime at this Rust path, such as crate::lexer::ryacc_runtime
    #[arg(long, value_name = "PATH")]
    runtime: Option<String>,
    /// When to colour messages
    #[arg(long, value_name = "WHEN", default_value = "auto", default_missing_value = "always", num_args = 0..=1, require_equals = true)]
    pub color: clap::ColorChoice,

    /// Write the states, items and lookaheads to a .output file
    #[arg(short, long, help_heading = "Reports")]
    pub verbose: bool,
    /// As -v; with `itemset` or `all`, each state lists its implied items too
    #[arg(short, long, value_name = "THINGS", value_delimiter = ',', help_heading = "Reports", hide_possible_values = true,
          value_parser = ["state", "states", "itemset", "itemsets", "lookahead", "lookaheads", "solved", "counterexamples", "cex", "all", "none"])]
    pub report: Vec<String>,
    /// As -v, written to FILE
    #[arg(long, value_name = "FILE", help_heading = "Reports")]
    pub report_file: Option<PathBuf>,
    /// Write the automaton for Graphviz to a .gv file
    #[arg(short, long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    pub graph: Option<Option<PathBuf>>,
    /// Write a page with the conflicts, rules and states to a .html file
    #[arg(long, value_name = "FILE", require_equals = true, help_heading = "Reports")]
    pub html: Option<Option<PathBuf>>,
    /// Print nullable, FIRST and FOLLOW, the LL(1) table, and why the grammar is not LL(1)
    #[arg(long, conflicts_with_all = ["json", "sentences", "parse"], help_heading = "Reports")]
    pub sets: bool,
    /// Print an example for each situation in which a syntax error can be found, as a %message
    #[arg(long, conflicts_with_all = ["sets", "sentences", "parse"], help_heading = "Reports")]
    pub list_errors: bool,
    /// Print results as JSON
    #[arg(long, help_heading = "Reports")]
    pub json: bool,

    /// Parse each line of token names in FILE, running no action
    #[arg(long, value_name = "FILE", conflicts_with = "parse", help_heading = "Trying a grammar")]
    pub sentences: Option<PathBuf>,
    /// Print the parse tree of FILE, compiling nothing
    #[arg(long, value_name = "FILE", requires = "lexer", help_heading = "Trying a grammar")]
    pub parse: Option<PathBuf>,
    /// The .l file that --parse scans with
    #[arg(long, value_name = "SPEC", requires = "parse", help_heading = "Trying a grammar")]
    pub lexer: Option<PathBuf>,

    #[command(flatten)]
    pub limits: LimitFlags<Limits>,
    // For the spec that --lexer names.
    #[command(flatten)]
    pub scanner_limits: LimitFlags<rlex::inspect::Limits>,

    #[command(flatten)]
    for_c: ForC,
    #[command(flatten)]
    pub about: About,
}

/// Flags for other languages. Those that change nothing here are accepted, the rest refused by name.
#[derive(clap::Args, Debug)]
#[command(about = None, long_about = None)]
struct ForC {
    #[arg(short = 'd', short_aliases = ['l', 'k', 'y'], long = "no-lines", aliases = ["token-table", "yacc", "locations", "fixed-output-files"], action = ArgAction::Count, hide = true)]
    ignored: u8,
    #[arg(short = 'H', long, alias = "defines", require_equals = true, hide = true)]
    header: Option<Option<String>>,
    #[arg(short = 'p', short_alias = 'M', long = "name-prefix", aliases = ["file-prefix-map", "style"], hide = true)]
    ignored_with_value: Vec<String>,
    #[arg(short = 'f', long, num_args = 0..=1, require_equals = true, value_delimiter = ',', hide = true)]
    feature: Vec<String>,
    #[arg(short = 'L', long, hide = true)]
    language: Option<String>,
    #[arg(short = 'S', long, hide = true)]
    skeleton: Option<String>,
    #[arg(short = 'x', long, require_equals = true, hide = true)]
    xml: Option<Option<String>>,
    #[arg(short = 'u', long, hide = true)]
    update: bool,
}

/// What may follow `-f`.
const FEATURES: [&str; 7] = [
    "caret",
    "diagnostics-show-caret",
    "fixit",
    "diagnostics-parseable-fixits",
    "syntax-only",
    "all",
    "none",
];

/// Whether `word` is the value of `flag`, which may also stand alone before the grammar's name.
fn is_value_of(flag: &str, word: &str) -> bool {
    let is = |short: char, long: &str| {
        let switches = flag.strip_prefix('-').and_then(|letters| letters.strip_suffix(short));
        flag == long || switches.is_some_and(|all| all.chars().all(|one| "dklvty".contains(one)))
    };
    let is_feature = |name: &str| FEATURES.contains(&name.trim_start_matches("no-"));
    is('W', "--warnings") && Warnings::default().apply(word).is_ok()
        || is('f', "--feature") && word.split(',').all(is_feature)
}

impl Arguments {
    /// Reads the command line, or prints the help or the error and gives the exit status.
    pub fn from_environment() -> Result<Self, ExitCode> {
        let mut words: Vec<OsString> = Vec::new();
        for word in std::env::args_os() {
            let text = word.to_string_lossy();
            match (words.last_mut(), &*text) {
                (Some(flag), _) if is_value_of(&flag.to_string_lossy(), &text) => {
                    flag.push(format!("={text}"))
                }
                (_, "--color=yes") => words.push("--color=always".into()),
                (_, "--color=no") => words.push("--color=never".into()),
                (_, "--color=tty") => words.push("--color=auto".into()),
                _ => words.push(word),
            }
        }
        let mut arguments: Self = cli::parse(words.into_iter())?;
        arguments.check |= arguments.for_c.feature.iter().any(|name| name == "syntax-only");
        Ok(arguments)
    }

    /// Whether the grammar is only tried out or looked at, so that its code does not matter.
    pub fn only_inspects(&self) -> bool {
        self.sentences.is_some() || self.parse.is_some() || self.sets || self.list_errors
    }

    pub fn inputs(&self) -> Vec<&Path> {
        [&self.grammar, &self.sentences, &self.parse, &self.lexer]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path)
            .collect()
    }

    /// Where the parser goes, unless that is standard output. Reports go beside it.
    pub fn parser_path(&self) -> PathBuf {
        let from_prefix = || {
            let mut path = self.file_prefix.clone().unwrap_or_else(|| "parser".into());
            path.as_mut_os_string().push(".rs");
            path
        };
        self.output.clone().filter(|path| path.as_os_str() != "-").unwrap_or_else(from_prefix)
    }

    pub fn options(&self) -> Result<Options, Failure> {
        let for_c = &self.for_c;
        let refusals = [
            (
                for_c
                    .language
                    .as_ref()
                    .is_some_and(|language| !language.eq_ignore_ascii_case("rust")),
                "--language is not supported: ryacc writes Rust",
            ),
            (for_c.skeleton.is_some(), "--skeleton is not supported: ryacc has one kind of parser"),
            (for_c.xml.is_some(), "--xml is not supported; use --json or --html"),
            (for_c.update, "--update is not supported: ryacc never changes a grammar"),
            (
                self.inputs().iter().filter(|path| path.as_os_str() == "-").count() > 1,
                "standard input can be read only once",
            ),
        ];
        if let Some((_, refusal)) = refusals.iter().find(|(applies, _)| *applies) {
            return Err(Failure::Usage((*refusal).to_owned()));
        }
        let mut options = Options {
            construction: self.lr.as_deref().and_then(Construction::named),
            ignore_actions: self.ignore_actions || self.only_inspects(),
            trace: self.trace,
            allow_conflicts: true,
            defines: self.define.clone(),
            limits: self.limits.0.clone(),
            runtime: Runtime::choose(self.standalone, self.runtime.as_deref())
                .map_err(Failure::usage)?,
            ..Options::default()
        };
        self.warnings
            .iter()
            .try_for_each(|setting| options.warnings.apply(setting))
            .map_err(Failure::Usage)?;
        if self.report.iter().any(|thing| matches!(thing.as_str(), "counterexamples" | "cex")) {
            options.warnings.apply("counterexamples").map_err(Failure::Usage)?;
        }
        Ok(options)
    }
}
