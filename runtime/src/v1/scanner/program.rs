//! Scanners as programs: `ECHO`, `%option debug` and `%option main`.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;
use std::fs::File;
pub use std::io::Write;
use std::io::{self, Read};
pub use std::process::ExitCode;

use super::cursor::{Cursor, Stopped};
use super::input::{Input, Text};
use super::reader::Reader;
use crate::{Error, ErrorKind};

/// Standard output, shared with `println!` so that the two stay in order.
#[derive(Clone, Copy, Debug)]
pub struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        io::stdout().write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        io::stdout().write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

impl Cursor {
    /// `ECHO`. A scanner that cannot write ends, since every later echo would fail too.
    #[inline]
    pub fn echo(&mut self, text: impl AsRef<[u8]>, output: &mut impl Write) -> Result<(), Stopped> {
        output.write_all(text.as_ref()).map_err(|error| {
            self.with_state(|state| {
                state.terminate();
                state.fail(ErrorKind::Io(error))
            })
        })
    }
}

/// Under `%option debug`, says which rule matched, as flex does.
pub fn trace(line: usize, text: impl AsRef<[u8]>) {
    let text = String::from_utf8_lossy(text.as_ref());
    say(format!("--accepting rule at line {line} ({text:?})"));
}

/// If standard error is closed, there is nobody left to tell.
fn say(line: String) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Whether the reader of the output has seen enough, as `head` does.
fn is_closed(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// The `main` of `%option main`. It calls `scan` on each file that the command line names, or on
/// standard input; `scan` passes on each error with its line.
pub fn scan_arguments<E: Display>(
    mut scan: impl FnMut(Box<dyn Read>, &mut dyn FnMut(usize, Error<E>)),
) -> ExitCode {
    let mut paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        paths.push("-".into());
    }
    let mut status = ExitCode::SUCCESS;
    let mut fail = |message: String| {
        say(message);
        status = ExitCode::FAILURE;
    };
    for path in paths {
        let (name, opened) = if path == "-" {
            ("<stdin>".into(), Ok(Box::new(io::stdin()) as Box<dyn Read>))
        } else {
            (path.to_string_lossy(), File::open(&path).map(|file| Box::new(file) as Box<dyn Read>))
        };
        match opened {
            Ok(reader) => scan(reader, &mut |line, error| match error.kind() {
                ErrorKind::Io(cause) if is_closed(cause) => {}
                _ => fail(format!("{name}:{line}: {error}")),
            }),
            Err(error) => fail(format!("{name}: {error}")),
        }
    }
    if let Some(error) = io::stdout().flush().err().filter(|error| !is_closed(error)) {
        fail(format!("cannot write to standard output: {error}"));
    }
    status
}

/// All of a reader's input, for a `main` whose scanner borrows it; or an error and its line.
pub fn read_all<T: Text + ?Sized, E>(reader: impl Read) -> Result<T::Owned, (usize, Error<E>)> {
    let mut input = Reader::<_, T>::new(reader);
    while input.fill() {}
    let text = input.text().to_owned();
    let line = input.bytes().split(|&byte| byte == b'\n').count();
    input.take_fault().map_or(Ok(text), |fault| Err((line, fault.map(|never| match never {}))))
}
