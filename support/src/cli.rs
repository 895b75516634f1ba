//! What the commands have in common: exit statuses, colour, standard output and self-description.

use std::ffi::OsString;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use crate::{Bound, Diagnostics, Error, Source};

/// Why a command stops early.
#[derive(Debug)]
pub enum Failure {
    /// The spec or the input is wrong, and that has been said: status 1.
    Reported,
    /// A file could not be read or written: status 1.
    Error(Error),
    /// The call is wrong: status 2.
    Usage(String),
    /// Whoever read standard output has seen enough, as `head` does: status 0, and nothing is said.
    OutputClosed,
}

impl Failure {
    /// A wrong call, from the library's error about the option.
    pub fn usage(error: Error) -> Self {
        Failure::Usage(error.message().to_owned())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Error(error)
    }
}

/// Files are read and written through functions that name them, so a bare I/O error is the output's.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::OutputClosed,
            _ => Failure::Error(Error::plain(format!("cannot write to standard output: {error}"))),
        }
    }
}

/// Reads a command line. After printing the help, the version or what is wrong, it gives the exit status.
pub fn parse<P: clap::Parser>(words: impl Iterator<Item = OsString>) -> Result<P, ExitCode> {
    let words = attach_values(&P::command(), words.collect());
    // clap may stop before it has read this flag, and then colours its message by itself.
    let is_plain = words.iter().any(|word| word == "--color=never")
        || words.windows(2).any(|pair| pair[0] == "--color" && pair[1] == "never");
    let colour = if is_plain { clap::ColorChoice::Never } else { clap::ColorChoice::Auto };
    let matches = P::command().color(colour).try_get_matches_from(words);
    matches.and_then(|matches| P::from_arg_matches(&matches)).map_err(|stop| {
        let printed = stop.print();
        if stop.use_stderr() { ExitCode::from(2) } else { run(|_| Ok(printed?)) }
    })
}

/// Spells an optional value as clap wants it, `-g=FILE`, where it is written as getopt wants it,
/// `-gFILE`. Letters that are all switches, as in `-gv`, are no value.
fn attach_values(command: &clap::Command, mut words: Vec<OsString>) -> Vec<OsString> {
    let flag = |letter: char| {
        command.get_arguments().find(|flag| {
            flag.get_short() == Some(letter)
                || flag.get_all_short_aliases().is_some_and(|aliases| aliases.contains(&letter))
        })
    };
    let is_switch =
        |letter: char| flag(letter).is_some_and(|flag| !flag.get_action().takes_values());
    for word in words.iter_mut().skip(1).take_while(|word| *word != "--") {
        let Some(letters) = word.to_str().and_then(|word| word.strip_prefix('-')) else { continue };
        let mut rest = letters.trim_start_matches(is_switch).chars();
        let is_optional = rest.next().and_then(flag).is_some_and(clap::Arg::is_require_equals_set);
        let value = rest.as_str();
        if is_optional && !value.starts_with('=') && !value.chars().all(is_switch) {
            *word = format!("-{}={value}", &letters[..letters.len() - value.len()]).into();
        }
    }
    words
}

/// Runs a command's body with buffered standard output, and turns its result into the exit status.
pub fn run(body: impl FnOnce(&mut dyn Write) -> Result<(), Failure>) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let result = body(&mut out);
    let result = match out.flush().map_err(Failure::from) {
        Err(Failure::OutputClosed) => result,
        flushed => flushed.and(result),
    };
    let (status, message) = match result {
        Ok(()) | Err(Failure::OutputClosed) => (0, String::new()),
        Err(Failure::Reported) => (1, String::new()),
        Err(Failure::Error(error)) => (1, format!("{error}\n")),
        Err(Failure::Usage(message)) => (2, format!("{}\n", Error::plain(message))),
    };
    say(&message);
    ExitCode::from(status)
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Whether messages are to be coloured.
pub fn uses_colour(choice: clap::ColorChoice) -> bool {
    match choice {
        clap::ColorChoice::Always => true,
        clap::ColorChoice::Never => false,
        clap::ColorChoice::Auto => {
            io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|value| value != "dumb")
        }
    }
}

/// Prints `diagnostics`, and fails if one of them is an error.
pub fn report(
    source: &Source,
    diagnostics: &Diagnostics,
    colour: clap::ColorChoice,
) -> Result<(), Failure> {
    say(&diagnostics.render(source, uses_colour(colour)));
    if diagnostics.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}

/// The flags with which a command describes itself. They stand alone on the command line.
#[derive(clap::Args, Debug)]
#[command(about = None, long_about = None)]
pub struct About {
    /// Print the manual page, in roff
    #[arg(long, exclusive = true, help_heading = "About")]
    man: bool,
    /// Print completions for a shell
    #[arg(long, value_name = "SHELL", exclusive = true, help_heading = "About")]
    completions: Option<clap_complete::Shell>,
}

impl About {
    /// Prints what the flags ask for about the command `C`, and tells whether they asked.
    pub fn print<C: clap::CommandFactory>(&self, out: &mut dyn Write) -> Result<bool, Failure> {
        let (mut command, mut text) = (C::command(), Vec::new());
        if let Some(shell) = self.completions {
            let name = command.get_name().to_owned();
            clap_complete::generate(shell, &mut command, name, &mut text);
        } else if self.man {
            clap_mangen::Man::new(command).render(&mut text)?;
        }
        out.write_all(&text)?;
        Ok(!text.is_empty())
    }
}

/// A flag for each of a crate's `Limits`. Two such tables on one command share the flags that both have.
#[derive(Debug)]
pub struct LimitFlags<L>(pub L);

impl<L: Default + AsMut<[Bound]>> clap::Args for LimitFlags<L> {
    fn augment_args(mut command: clap::Command) -> clap::Command {
        for bound in L::default().as_mut() {
            if command.get_arguments().all(|other| other.get_id() != bound.flag) {
                let help = bound.help.trim().trim_end_matches('.').replace('`', "");
                command = command.arg(
                    clap::Arg::new(bound.flag)
                        .long(bound.flag)
                        .value_name("N")
                        .value_parser(clap::value_parser!(usize))
                        .help(format!("{help} [default: {bound}]"))
                        .help_heading("Limits"),
                );
            }
        }
        command
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl<L: Default + AsMut<[Bound]>> clap::FromArgMatches for LimitFlags<L> {
    fn from_arg_matches(matches: &clap::ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = LimitFlags(L::default());
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &clap::ArgMatches) -> Result<(), clap::Error> {
        for bound in self.0.as_mut() {
            if let Some(&value) = matches.get_one(bound.flag) {
                bound.set(value);
            }
        }
        Ok(())
    }
}
