//! What the commands have in common: exit statuses, colour, standard output and self-description.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::process::ExitCode;

use crate::{Diagnostics, Error, Source};

/// Why a command stops early.
#[derive(Debug)]
pub enum Failure {
    /// The spec or the input is wrong, and that has been said: status 1.
    Reported,
    /// A file could not be read or written: status 1.
    Error(Error),
    /// The call is wrong: status 2.
    Usage(String),
}

impl Failure {
    /// A wrong call, from the library's error about the option.
    pub fn usage(error: Error) -> Self {
        Failure::Usage(error.to_string().trim_start_matches("error: ").to_owned())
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
        Failure::Error(Error::plain(format!("cannot write to standard output: {error}")))
    }
}

/// Runs a command's body with buffered standard output, and turns its result into the exit status.
pub fn run(body: impl FnOnce(&mut dyn Write) -> Result<(), Failure> + Send) -> ExitCode {
    let result = crate::with_large_stack(|| {
        let mut out = BufWriter::new(io::stdout().lock());
        let result = body(&mut out);
        out.flush()?;
        result
    });
    let (status, message) = match result {
        Ok(()) => (0, String::new()),
        Err(Failure::Reported) => (1, String::new()),
        Err(Failure::Error(error)) => (1, format!("{error}\n")),
        Err(Failure::Usage(message)) => (2, format!("error: {message}\n")),
    };
    say(&message);
    ExitCode::from(status)
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Prints `diagnostics`, and fails if one of them is an error.
pub fn report(
    source: &Source,
    diagnostics: &Diagnostics,
    colour: clap::ColorChoice,
) -> Result<(), Failure> {
    let colour = match colour {
        clap::ColorChoice::Always => true,
        clap::ColorChoice::Never => false,
        clap::ColorChoice::Auto => {
            io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                && std::env::var_os("TERM").is_none_or(|value| value != "dumb")
        }
    };
    say(&diagnostics.render(source, colour));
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
