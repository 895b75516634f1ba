//! The command line.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ColorChoice, Parser, ValueEnum};
use ryacc_support::cli::{self, About, LimitFlags};

use crate::Settings;
use crate::limits::Limits;
use crate::pattern::Unit;
use crate::spec::Options;

const EXAMPLES: &str = "\
Examples:
  rlex calc.l                              write lexer.rs
  rlex --standalone wc.l && rustc lexer.rs  make a whole program of a spec with `%option main`
  rlex calc.l --scan input.txt             list the matches, without compiling anything
  rlex calc.l --graph | dot -Tsvg          draw the minimal DFA

Exit status: 0 done, 1 the spec or the input is wrong, 2 the call is wrong.";

/// Lex for Rust: compiles a flex specification into a scanner
#[derive(Debug, Parser)]
#[command(name = "rlex", version, after_help = EXAMPLES, args_override_self = true)]
#[command(infer_long_args = true)]
pub struct Arguments {
    /// The specification, or - or none for standard input. Several are read as one, as in lex
    #[arg(value_name = "SPEC")]
    pub specs: Vec<PathBuf>,

    /// Write to FILE [default: lexer.rs]
    #[arg(short, long, visible_alias = "outfile", alias = "output-file", value_name = "FILE")]
    #[arg(help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// Write to standard output
    #[arg(short = 't', long, conflicts_with = "output", help_heading = "Output")]
    pub stdout: bool,
    /// Put the runtime into the output, so that it needs no crate
    #[arg(long, help_heading = "Output")]
    pub standalone: bool,
    /// Use the runtime at this Rust path, such as crate::parser::ryacc_runtime
    #[arg(long, value_name = "PATH", conflicts_with = "standalone", help_heading = "Output")]
    pub runtime: Option<String>,

    #[command(flatten)]
    scanner: ScannerFlags,

    /// Report problems and write nothing
    #[arg(long, conflicts_with_all = ["graph", "scan"], help_heading = "Inspection")]
    pub check: bool,
    /// Print the automaton for Graphviz, and write no scanner
    #[arg(long, value_name = "STAGE", num_args = 0..=1, require_equals = true, default_missing_value = "minimal")]
    #[arg(conflicts_with = "scan", help_heading = "Inspection")]
    pub graph: Option<Stage>,
    /// List the matches in FILE, running no action; the actions may be C. May be repeated
    #[arg(long, value_name = "FILE", conflicts_with = "output", help_heading = "Inspection")]
    pub scan: Vec<PathBuf>,
    /// Scan in this start condition [default: INITIAL]
    #[arg(long, value_name = "COND", requires = "scan", help_heading = "Inspection")]
    pub start: Option<String>,
    /// List the matches as JSON, an object on each line
    #[arg(long, requires = "scan", help_heading = "Inspection")]
    pub json: bool,
    /// Print the sizes of the NFA, the DFA, the minimal DFA and the tables
    #[arg(short, long, help_heading = "Inspection")]
    verbose: bool,
    /// Print no sizes, whatever -v and the spec say
    #[arg(short = 'n', help_heading = "Inspection")]
    pub no_statistics: bool,
    /// Print no warnings
    #[arg(short = 'w', long, help_heading = "Inspection")]
    pub nowarn: bool,
    /// When to colour messages
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Inspection")]
    pub color: ColorChoice,

    #[command(flatten)]
    pub limits: LimitFlags<Limits>,
    #[command(flatten)]
    pub flex: FlexFlags,
    #[command(flatten)]
    pub about: About,
}

/// Which automaton to draw.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Scanner")]
struct ScannerFlags {
    /// Ignore case in patterns
    #[arg(short = 'i', long)]
    case_insensitive: bool,
    /// Scan bytes as flex does, not UTF-8 characters
    #[arg(long)]
    bytes: bool,
    /// Make unmatched input an error even in a filter, and warn if there can be any
    #[arg(short = 's', long)]
    nodefault: bool,
    /// Also generate a main function
    #[arg(long)]
    main: bool,
    /// Count lines, even if no action reads yylineno
    #[arg(long)]
    yylineno: bool,
    /// Make the scanner print each match to standard error
    #[arg(short, long)]
    debug: bool,
    /// Read patterns as AT&T lex does: as -X, and definitions get no parentheses
    #[arg(short, long)]
    lex_compat: bool,
    /// Read patterns as POSIX does: ab{2} is abab
    #[arg(short = 'X', long, alias = "posix")]
    posix_compat: bool,
}

/// flex's flags that change nothing here: its table formats, buffering and C declarations.
const HARMLESS: [(Option<char>, &str); 34] = [
    (Some('7'), "7bit"),
    (Some('8'), "8bit"),
    (Some('B'), "batch"),
    (Some('I'), "interactive"),
    (Some('f'), "full"),
    (Some('F'), "fast"),
    (Some('L'), "noline"),
    (Some('R'), "reentrant"),
    (Some('c'), "c-actions"),
    (None, "align"),
    (None, "always-interactive"),
    (None, "array"),
    (None, "bison-bridge"),
    (None, "bison-locations"),
    (None, "ecs"),
    (None, "hex"),
    (None, "meta-ecs"),
    (None, "never-interactive"),
    (None, "noalign"),
    (None, "noecs"),
    (None, "noinput"),
    (None, "nometa-ecs"),
    (None, "noreentrant"),
    (None, "noreject"),
    (None, "nostdinit"),
    (None, "nounistd"),
    (None, "nounput"),
    (None, "yywrap"),
    (None, "pointer"),
    (None, "read"),
    (None, "reject"),
    (None, "stack"),
    (None, "stdinit"),
    (None, "yymore"),
];

/// flex's flags that ask for what rlex does not do, with the reason.
const REFUSED: [(Option<char>, &str, &str); 11] = [
    (Some('+'), "c++", "the output is Rust"),
    (Some('D'), "define", "Rust has no preprocessor"),
    (Some('P'), "prefix", "put each scanner in a module of its own"),
    (Some('S'), "skel", "there is no skeleton to replace"),
    (Some('T'), "trace", "--graph shows each automaton"),
    (Some('b'), "backup", "-v shows the size of the automaton"),
    (Some('p'), "perf-report", "-v shows the size of the automaton"),
    (None, "backup-file", "-v shows the size of the automaton"),
    (None, "header-file", "Rust has no header files"),
    (None, "tables-file", "the tables are always part of the generated file"),
    (None, "yyclass", "the scanner is always called Lexer"),
];

/// The flags of flex that have no meaning here. `--help` leaves them out.
#[derive(Debug)]
pub struct FlexFlags {
    /// Why the call is refused, if it is.
    pub refusal: Option<String>,
}

impl Args for FlexFlags {
    fn augment_args(command: clap::Command) -> clap::Command {
        let flag = |short: Option<char>, long: &'static str| {
            clap::Arg::new(long).short(short).long(long).hide(true)
        };
        let optional_value = |flag: clap::Arg| flag.num_args(0..=1).default_missing_value("");
        let table_format = |letters: &str| match letters.chars().all(|one| "aefFmr".contains(one)) {
            true => Ok(()),
            false => Err("flex's table formats are a, e, f, F, m and r"),
        };
        let tables = optional_value(flag(Some('C'), "table-format")).require_equals(true);
        command
            .arg(tables.value_parser(table_format))
            .args(HARMLESS.map(|(short, long)| flag(short, long).action(clap::ArgAction::SetTrue)))
            .args(REFUSED.map(|(short, long, _)| match short {
                Some('D' | 'P' | 'S') => flag(short, long),
                _ => optional_value(flag(short, long)).require_equals(true),
            }))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for FlexFlags {
    fn from_arg_matches(matches: &clap::ArgMatches) -> Result<Self, clap::Error> {
        let refused = REFUSED.iter().find(|(_, long, _)| matches.contains_id(long));
        let refusal = refused.map(|(short, long, reason)| {
            let short = short.map(|short| format!("-{short} or ")).unwrap_or_default();
            format!("flex's {short}--{long} is not supported: {reason}")
        });
        Ok(FlexFlags { refusal })
    }

    fn update_from_arg_matches(&mut self, matches: &clap::ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl Arguments {
    /// Reads the command line, or prints the help or the error and gives the exit status.
    pub fn from_environment() -> Result<Self, ExitCode> {
        // `--noyyget_text` and its many kin leave out C functions.
        let omits_function = |word: &str| word.starts_with("--noyy") && word != "--noyylineno";
        let words = std::env::args_os().filter(|word| !word.to_str().is_some_and(omits_function));
        cli::parse(words.map(|word| if word == "-?" { "-h".into() } else { word }))
    }

    /// The files of the spec.
    pub fn spec_paths(&self) -> Vec<&Path> {
        let named = self.specs.iter().map(PathBuf::as_path);
        named.chain(self.specs.is_empty().then_some(Path::new("-"))).collect()
    }

    pub(crate) fn settings(&self) -> Settings {
        let flags = &self.scanner;
        let mut options = Options {
            unit: if flags.bytes { Unit::Byte } else { Unit::Char },
            caseless: flags.case_insensitive,
            default_rule: flags.nodefault.then_some(false),
            main: flags.main,
            yylineno: flags.yylineno,
            debug: flags.debug,
            verbose: self.verbose,
            ..Options::default()
        };
        options.set_lex_compat(flags.lex_compat);
        options.posix_repeats |= flags.posix_compat;
        Settings { options, limits: self.limits.0.clone(), ..Settings::default() }
    }
}
