//! The command: arguments, files and exit statuses around the library. No part of its interface.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, Parser};
use ryacc_support::cli::{self, About, Failure, LimitFlags};
use ryacc_support::{Error, output};

use crate::limits::Limits;
use crate::{Compiled, Environment, Input, Optimization, Options, Program, Stage, Target};

const EXAMPLES: &str = "\
Examples:
  minic prog.c --run                       compile and run, with nothing else installed
  minic prog.c -o prog.s                   then: spim -file prog.s
  minic prog.c --target linux -o prog.s    then: mipsel-linux-gnu-gcc -static prog.s
  minic prog.c --emit optimized            show one stage

Exit status: 0 done, 1 the source is wrong, 2 the call is wrong. With --run, the program's own.";

/// Compiles C to MIPS assembly, and can run it.
#[derive(Parser)]
#[command(name = "minic", version, after_help = EXAMPLES, args_override_self = true)]
struct Arguments {
    /// The C files of the program; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["man", "completions"])]
    files: Vec<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// 0 turns the optimisations off; any other level turns them all on
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2", value_parser = ["0", "1", "2", "3", "s"])]
    level: String,
    /// Where the assembly is to run
    #[arg(long, default_value = "spim", value_parser = one_of(Target::CHOICES))]
    target: Target,
    /// Print the result of a stage, and stop there
    #[arg(long, value_name = "STAGE", value_parser = one_of(Stage::CHOICES), conflicts_with = "run")]
    emit: Option<Stage>,
    /// Run the program in the built-in simulator
    #[arg(long)]
    run: bool,
    /// After the run, print the number of instructions and of load-use stalls to standard error
    #[arg(long, requires = "run")]
    stats: bool,
    /// Leave out these optimisations
    #[arg(long, value_name = "PASS", value_delimiter = ',', value_parser = one_of(Optimization::CHOICES))]
    disable: Vec<Optimization>,
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=TOKENS]")]
    definitions: Vec<String>,
    /// Look for headers in this folder too
    #[arg(short = 'I', value_name = "FOLDER")]
    include_folders: Vec<PathBuf>,
    /// Print no warnings unless there is an error too
    #[arg(short = 'w')]
    quiet: bool,
    /// When to colour messages
    #[arg(long, value_name = "WHEN", default_value_t)]
    color: ColorChoice,
    /// The arguments of the program, for --run
    #[arg(last = true, value_name = "ARGUMENT", requires = "run")]
    arguments: Vec<String>,
    #[command(flatten)]
    limits: LimitFlags<Limits>,
    #[command(flatten)]
    about: About,
}

/// A value of a flag, its name followed by its aliases, and its help.
pub(crate) type Choice<T> = (T, &'static [&'static str], &'static str);

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [Choice<T>],
) -> impl TypedValueParser<Value = T> {
    let values = choices.iter().map(|(_, names, help)| {
        PossibleValue::new(names[0]).aliases(&names[1..]).help(help.trim())
    });
    PossibleValuesParser::new(values).try_map(|name| {
        let chosen = choices.iter().find(|(_, names, _)| names.contains(&name.as_str()));
        chosen.map(|(value, ..)| *value).ok_or("no such value")
    })
}

/// Runs the command.
pub fn main() -> ExitCode {
    let arguments = match cli::parse::<Arguments>(std::env::args_os()) {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    let mut program_status = None;
    let own_status = cli::run(|out| {
        if !arguments.about.print::<Arguments>(out)? {
            program_status = arguments.carry_out(out)?;
        }
        Ok(())
    });
    program_status.filter(|_| own_status == ExitCode::SUCCESS).map_or(own_status, ExitCode::from)
}

impl Arguments {
    /// Returns the program's exit status if it was run.
    fn carry_out(&self, out: &mut dyn Write) -> Result<Option<u8>, Failure> {
        if self.run && self.target != Target::Spim {
            return Err(Failure::Usage(
                "--run cannot run code for --target linux; link it and use qemu-mipsel".to_owned(),
            ));
        }
        let options = self.options();
        let inputs =
            self.files.iter().map(|path| Input::read(path, &options).map_err(Error::plain));
        let inputs = inputs.collect::<Result<Vec<Input>, Error>>()?;
        if let Some(stage) = self.emit {
            let (text, headers) = self.report(crate::emit(&inputs, &options, stage))?;
            return self.write(&text, &headers, out).map(|()| None);
        }
        let (program, headers) = self.report(crate::compile(&inputs, &options))?;
        if !self.run || self.output.is_some() {
            self.write(&program.assembly(), &headers, out)?;
            let flags = program.spim_flags().join(" ");
            if self.target == Target::Spim && !flags.is_empty() && !self.quiet {
                cli::say(&format!(
                    "warning: the program exceeds SPIM's default sizes; run it with `spim {flags} -file FILE`\n"
                ));
            }
        }
        self.run.then(|| self.simulate(&program, out)).transpose()
    }

    fn options(&self) -> Options {
        Options {
            target: self.target,
            optimize: self.level != "0",
            disabled: self.disable.clone(),
            definitions: self.definitions.clone(),
            include_folders: self.include_folders.clone(),
            limits: self.limits.0.clone(),
        }
    }

    fn report<T>(&self, compiled: Compiled<T>) -> Result<(T, Vec<PathBuf>), Failure> {
        if !self.quiet || compiled.result.is_none() {
            cli::say(&compiled.messages(cli::uses_colour(self.color)));
        }
        Ok((compiled.result.ok_or(Failure::Reported)?, compiled.headers))
    }

    fn write(&self, text: &str, headers: &[PathBuf], out: &mut dyn Write) -> Result<(), Failure> {
        let inputs: Vec<&Path> = self.files.iter().chain(headers).map(PathBuf::as_path).collect();
        match self.output.as_deref().filter(|path| *path != Path::new("-")) {
            Some(path) => Ok(output::write(path, text.as_bytes(), &inputs)?),
            None => Ok(out.write_all(text.as_bytes())?),
        }
    }

    fn simulate(&self, program: &Program, buffered: &mut dyn Write) -> Result<u8, Failure> {
        // On a terminal each line shows as soon as it is complete.
        let (mut input, mut by_line, mut errors) = (io::stdin().lock(), io::stdout(), io::stderr());
        let output: &mut dyn Write = if by_line.is_terminal() { &mut by_line } else { buffered };
        let mut environment = Environment::new(&mut input, output, &mut errors);
        environment.arguments =
            vec![self.files[0].with_extension("").to_string_lossy().into_owned()];
        environment.arguments.extend_from_slice(&self.arguments);
        let outcome = program.run(environment);
        buffered.flush()?;
        if outcome.status.as_ref().is_err_and(|fault| fault.is_closed_pipe()) {
            return Err(Failure::OutputClosed);
        }
        let status = outcome.status.unwrap_or_else(|fault| {
            cli::say(&format!("error: {fault}\n"));
            fault.exit_status()
        });
        if self.stats {
            cli::say(&format!(
                "instructions: {}\nstalls: {}\n",
                outcome.instructions, outcome.stalls
            ));
        }
        Ok(status)
    }
}
