//! The command `ryacc-lsp`: a language server for `.l` and `.y` files, and a filter for cargo's messages.
//!
//! One thread reads messages, one answers them, and others check the specs. All that they know of a
//! spec comes from the generators' own readers and analyses.

mod checker;
mod diagnostics;
mod dialect;
mod document;
mod requests;
mod rustc;
mod server;
mod transport;
mod uri;
mod workspace;

use std::io;
use std::process::ExitCode;

use ryacc_support::cli;

/// A language server for lex and yacc specs, on standard input and output
#[derive(clap::Parser)]
#[command(name = "ryacc-lsp", version)]
struct Arguments {
    /// Read `cargo check --message-format json`, and print its messages at their places in the specs
    #[arg(long)]
    cargo: bool,
    /// Serve on standard input and output, as is the default; some editors pass this
    #[arg(long, conflicts_with = "cargo")]
    stdio: bool,
    /// When to colour messages
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: clap::ColorChoice,
    #[command(flatten)]
    about: cli::About,
}

fn main() -> ExitCode {
    let arguments: Arguments = match cli::parse(std::env::args_os()) {
        Ok(arguments) => arguments,
        Err(status) => return status,
    };
    cli::run(|out| match arguments.about.print::<Arguments>(out)? {
        true => Ok(()),
        false if arguments.cargo => {
            rustc::filter(io::stdin().lock(), out, cli::uses_colour(arguments.color))
        }
        false => server::serve(out),
    })
}

/// Runs an analysis on a thread of its own. That has room for the deepest spec, and frees the copy
/// that `proc-macro2` keeps of all that a thread has read. A panic gives `None`.
fn apart<T: Send>(work: impl FnOnce() -> T + Send) -> Option<T> {
    let guarded = || std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).ok();
    ryacc_support::stack::for_spec(0, guarded)
}
