//! The command: arguments in; files, listings and messages out. No part of the library's interface.

mod arguments;
mod c_actions;
mod parse;
mod rust_actions;
mod sentences;
mod tree;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ryacc_support::cli::{self, Failure};
use ryacc_support::{Diagnostics, Source, output, stack};

use crate::conflict::Explainer;
use crate::{Analysis, Limit, emit, report};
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
    let Some(path) = &arguments.grammar else {
        return arguments.about.print::<Arguments>(out).map(drop);
    };
    let options = arguments.options()?;
    let limits = &options.limits;
    let read = |path: &Path| {
        Source::read(path, limits[Limit::FileSize]).map(|source| limits.impose(source))
    };
    let source = read(path)?;
    let mut diagnostics = Diagnostics::default();
    let Some(analysis) = crate::analyse(&source, &options, &mut diagnostics) else {
        return cli::report(&source, &options.warnings.filter(diagnostics), arguments.color);
    };
    let explainer = Explainer::new(&source, &analysis, &options);
    explainer.report(&mut diagnostics);
    // A check of a grammar whose code is ignored is not about Rust, so its token names may be anything.
    let generates = !(arguments.only_inspects() || arguments.check && options.ignore_actions);
    let code =
        generates.then(|| emit::emit(&source, &analysis, &options, &mut diagnostics)).flatten();
    let verdict = cli::report(&source, &options.warnings.filter(diagnostics), arguments.color);

    let mut files = reports(arguments, &source, &analysis, &explainer);
    if let Some(code) = code.filter(|_| verdict.is_ok() && !arguments.check) {
        files.push((arguments.output.clone().unwrap_or_else(|| arguments.parser_path()), code));
    }
    let shown = write_all(&files, &arguments.inputs(), out).and_then(|()| {
        match (&arguments.sentences, arguments.parse.as_ref().zip(arguments.lexer.as_ref())) {
            (Some(path), _) => sentences::run(path, &analysis, arguments, out),
            (_, Some((path, lexer))) => {
                parse::run(path, &read(lexer)?, source.text(), &analysis, arguments, out)
            }
            _ if arguments.sets => Ok(write!(out, "{}", report::sets::text(&analysis.grammar))?),
            _ if arguments.list_errors && analysis.grammar.settings.glr.is_some() => {
                Err(Failure::Usage(
                    "--list-errors cannot be combined with `%glr-parser`, as `%message` cannot"
                        .to_owned(),
                ))
            }
            _ if arguments.list_errors => {
                let list = if arguments.json { report::errors::json } else { report::errors::text };
                Ok(out.write_all(list(&source, &analysis).as_bytes())?)
            }
            _ if arguments.json => {
                Ok(writeln!(out, "{}", report::json::summary(&source, &analysis, &explainer))?)
            }
            _ => Ok(()),
        }
    });
    match shown {
        Ok(()) | Err(Failure::OutputClosed) => verdict,
        failure => failure,
    }
}

/// The reports that were asked for, each with its path.
fn reports(
    arguments: &Arguments,
    source: &Source,
    analysis: &Analysis,
    explainer: &Explainer<'_>,
) -> Vec<(PathBuf, String)> {
    let path = |chosen: &Option<PathBuf>, extension: &str| {
        chosen.clone().unwrap_or_else(|| arguments.parser_path().with_extension(extension))
    };
    let asked = arguments.verbose
        || arguments.report_file.is_some()
        || arguments.report.last().is_some_and(|thing| thing != "none");
    let implied =
        analysis.grammar.settings.verbose && !arguments.check && !arguments.only_inspects();
    let lists_closures =
        arguments.report.iter().any(|thing| thing.starts_with("itemset") || thing == "all");
    let text = (asked || implied).then(|| {
        (
            path(&arguments.report_file, "output"),
            report::text::report(source, analysis, lists_closures),
        )
    });
    let graph =
        arguments.graph.as_ref().map(|chosen| (path(chosen, "gv"), report::graph::graph(analysis)));
    let page = arguments
        .html
        .as_ref()
        .map(|chosen| (path(chosen, "html"), report::html::page(source, analysis, explainer)));
    [text, graph, page].into_iter().flatten().collect()
}

/// Writes nothing if any file would replace an input or another of them.
fn write_all(
    files: &[(PathBuf, String)],
    inputs: &[&Path],
    out: &mut dyn Write,
) -> Result<(), Failure> {
    for (index, (path, _)) in
        files.iter().enumerate().filter(|(_, (path, _))| path.as_os_str() != "-")
    {
        output::refuse_input(path, inputs)?;
        if files[..index]
            .iter()
            .any(|(other, _)| other.as_os_str() != "-" && output::collide(other, path))
        {
            return Err(Failure::Usage(format!(
                "two outputs would both be written to {}",
                path.display()
            )));
        }
    }
    // Standard output comes last, since its reader may end the run.
    let (printed, written): (Vec<_>, Vec<_>) =
        files.iter().partition(|(path, _)| path.as_os_str() == "-");
    for (path, text) in written {
        output::write(path, text.as_bytes(), inputs)?;
    }
    for (_, text) in printed {
        out.write_all(text.as_bytes())?;
    }
    Ok(())
}

/// The JSON for a rejected input, with the two readings if `error` is an ambiguity.
fn with_readings(mut entry: serde_json::Value, error: &ryacc_runtime::Error) -> serde_json::Value {
    if let ryacc_runtime::ErrorKind::Ambiguous { symbol, readings, .. } = error.kind() {
        entry["ambiguous"] = serde_json::json!({"symbol": symbol, "readings": readings});
    }
    entry
}

/// Prints the steps of a trace, unless they would get in among JSON.
fn print_steps(
    steps: &[String],
    arguments: &Arguments,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let text: String = steps.iter().flat_map(|step| [step.as_str(), "\n"]).collect();
    match arguments.json {
        true => cli::say(&text),
        false => out.write_all(text.as_bytes())?,
    }
    Ok(())
}
