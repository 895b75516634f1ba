//! The command: arguments in; files, listings and messages out. No part of the library's interface.

mod arguments;
mod graph;
mod scan;
mod statistics;

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ryacc_support::cli::{self, Failure};
use ryacc_support::standalone::Runtime;
use ryacc_support::{Bound, Error, Severity, Source, output, stack};

use crate::inspect::Scanner;
use crate::{Limit, Outcome};
use arguments::Arguments;

/// Runs the command.
pub fn main() -> ExitCode {
    let arguments = match Arguments::from_environment() {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    stack::for_spec(arguments.limits.0[Limit::Nesting].value, || {
        cli::run(|out| run(&arguments, out))
    })
}

fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    if arguments.about.print::<Arguments>(out)? {
        return Ok(());
    }
    let runtime = check_call(arguments)?;
    let settings = arguments.settings();
    let no_spec =
        || Failure::Usage("name a <SPEC>, or send one to standard input; see --help".into());
    if arguments.specs.is_empty() && std::io::stdin().is_terminal() {
        return Err(no_spec());
    }
    let paths = arguments.spec_paths();
    let source = settings.limits.impose(read_specs(&paths, settings.limits[Limit::FileSize])?);
    if arguments.specs.is_empty() && source.text().is_empty() {
        return Err(no_spec());
    }
    let generates = arguments.scan.is_empty() && arguments.graph.is_none();
    let Outcome { spec, automata, code, mut diagnostics } =
        crate::translate(&source, &settings, generates.then_some(&runtime));
    diagnostics.list.retain(|one| !arguments.nowarn || one.severity == Severity::Error);
    cli::report(&source, &diagnostics, arguments.color)?;
    let automata = automata.ok_or(Failure::Reported)?;

    let destination: Option<&Path> = match &arguments.output {
        Some(path) => Some(path.as_path()).filter(|path| path.as_os_str() != "-"),
        None if arguments.stdout || spec.options.stdout || !generates => None,
        None => Some(Path::new(spec.options.outfile.as_deref().unwrap_or("lexer.rs"))),
    };
    if spec.options.verbose && !arguments.no_statistics {
        let statistics = statistics::statistics(&spec, &automata);
        match destination.is_some() || arguments.check {
            true => out.write_all(statistics.as_bytes())?,
            false => cli::say(&statistics),
        }
    }
    if !arguments.scan.is_empty() {
        return scan::scan(&Scanner::new(&source, &spec, automata.tables), arguments, out);
    }
    let graph = arguments.graph.map(|stage| graph::graph(&source, &spec, &automata, stage));
    let Some(text) = graph.or(code).filter(|_| !arguments.check) else {
        return Ok(());
    };
    match destination {
        Some(path) => output::write(path, text.as_bytes(), &paths)?,
        None => out.write_all(text.as_bytes())?,
    }
    Ok(())
}

fn check_call(arguments: &Arguments) -> Result<Runtime, Failure> {
    if let Some(refusal) = &arguments.flex.refusal {
        return Err(Failure::Usage(refusal.clone()));
    }
    let inputs =
        arguments.spec_paths().into_iter().chain(arguments.scan.iter().map(PathBuf::as_path));
    if inputs.filter(|path| path.as_os_str() == "-").count() > 1 {
        return Err(Failure::Usage("standard input can be read only once".to_owned()));
    }
    Runtime::choose(arguments.standalone, arguments.runtime.as_deref()).map_err(Failure::usage)
}

/// POSIX reads several files as one spec. Lines are then counted through all of them.
fn read_specs(paths: &[&Path], max_size: Bound) -> Result<Source, Error> {
    if let [path] = paths {
        return Source::read(path, max_size);
    }
    let sources =
        paths.iter().map(|path| Source::read(path, max_size)).collect::<Result<Vec<_>, _>>()?;
    let mut joined = Vec::new();
    for source in &sources {
        for (offset, character) in source.text().char_indices() {
            match source.is_stray_byte(offset) {
                true => joined.push(character as u8),
                false => joined.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        joined.extend(joined.last().is_some_and(|&last| last != b'\n').then_some(b'\n'));
    }
    Ok(Source::new(sources.iter().map(Source::name).collect::<Vec<_>>().join(" + "), joined))
}
