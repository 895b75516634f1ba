//! A MIPS simulator: runs the instructions that would be written for SPIM, with SPIM's system
//! calls, and stops with a message where the program goes wrong.

mod execute;
mod load;
mod memory;
mod system;

use std::fmt;
use std::io::{self, Read, Write};

use self::execute::Processor;
use self::system::System;
use crate::mips::Program;

/// The arguments and standard streams of a simulated program.
#[non_exhaustive]
pub struct Environment<'a> {
    /// What `main` gets as `argv`, starting with the program's name.
    pub arguments: Vec<String>,
    /// If given, the run fails after this many instructions.
    pub instruction_limit: Option<u64>,
    input: &'a mut dyn Read,
    output: &'a mut dyn Write,
    errors: &'a mut dyn Write,
}

impl<'a> Environment<'a> {
    /// An environment with these as standard input, output and error.
    pub fn new(
        input: &'a mut dyn Read,
        output: &'a mut dyn Write,
        errors: &'a mut dyn Write,
    ) -> Self {
        Self {
            arguments: vec!["program".to_owned()],
            instruction_limit: None,
            input,
            output,
            errors,
        }
    }
}

impl fmt::Debug for Environment<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Environment")
            .field("arguments", &self.arguments)
            .field("instruction_limit", &self.instruction_limit)
            .finish_non_exhaustive()
    }
}

/// How a run ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The exit status, or why the program was stopped.
    pub status: Result<u8, Fault>,
    /// How many machine instructions ran.
    pub instructions: u64,
    /// How many of them read what the one before had loaded. Each such costs the classic pipeline of
    /// five stages a cycle.
    pub stalls: u64,
}

/// Why a program was stopped. It displays as a message that names the function at fault.
#[derive(Debug)]
pub struct Fault {
    cause: Cause,
    /// The function that was running.
    function: String,
}

#[derive(Debug)]
enum Cause {
    Null { storing: bool },
    Wild { storing: bool, address: u32 },
    Misaligned { size: u32, address: u32 },
    ReadOnly(u32),
    StackOverflow,
    BadJump(u32),
    DivisionByZero,
    UnknownSystemCall(u32),
    Limit(u64),
    Output(io::Error),
}

/// Why the processor stops.
enum Stop {
    Exit(u8),
    Fault(Box<Cause>),
}

impl From<Cause> for Stop {
    #[cold]
    fn from(cause: Cause) -> Self {
        Self::Fault(Box::new(cause))
    }
}

pub(crate) fn run(program: &Program, environment: Environment) -> Outcome {
    let image = load::load(program);
    let limit = environment.instruction_limit.unwrap_or(u64::MAX);
    let mut processor = Processor::new(image.memory, image.start, &environment.arguments);
    let mut system = System::new(environment);
    let stop = processor.run(&image.steps, &mut system, limit);
    let stop = system.flush().err().unwrap_or(stop);
    let status = match stop {
        Stop::Exit(status) => Ok(status),
        Stop::Fault(cause) => {
            let running =
                image.routines.iter().rfind(|&&(start, _)| start <= processor.last_step());
            let function = running.map_or("", |&(_, id)| &program.symbols[id].name);
            Err(Fault {
                cause: *cause,
                function: function.split('.').next().unwrap_or_default().to_owned(),
            })
        }
    };
    Outcome { status, instructions: processor.executed, stalls: processor.stalls }
}

impl Fault {
    /// Whether the program only wrote to a pipe that its reader had closed.
    #[cfg(feature = "cli")]
    pub(crate) fn is_closed_pipe(&self) -> bool {
        matches!(&self.cause, Cause::Output(error) if error.kind() == std::io::ErrorKind::BrokenPipe)
    }

    /// The status that a shell reports when the same fault kills a native program.
    pub fn exit_status(&self) -> u8 {
        match self.cause {
            Cause::Output(_) | Cause::Limit(_) | Cause::UnknownSystemCall(_) => 1,
            Cause::DivisionByZero => 136,
            _ => 139,
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = |storing: bool| if storing { "store" } else { "load" };
        let cause = match self.cause {
            Cause::Output(ref error) => {
                return write!(f, "cannot write the program's output: {error}");
            }
            Cause::Null { storing } => format!("{} through a null pointer", verb(storing)),
            Cause::Wild { storing, address } => {
                format!("{} through a wild pointer: nothing is at {address:#010x}", verb(storing))
            }
            Cause::Misaligned { size, address } => {
                format!("misaligned pointer: {address:#010x} is not a multiple of {size}")
            }
            Cause::ReadOnly(address) => {
                format!("store into a string literal or a `const` object, at {address:#010x}")
            }
            Cause::StackOverflow => format!(
                "stack overflow: the calls and local variables need over {} MiB",
                memory::STACK_BYTES >> 20
            ),
            Cause::BadJump(address) => {
                format!("jump through a wild pointer: no code is at {address:#010x}")
            }
            Cause::DivisionByZero => "division by zero".to_owned(),
            Cause::UnknownSystemCall(number) => format!("unknown system call {number}"),
            Cause::Limit(limit) => format!("still running after {limit} instructions"),
        };
        write!(f, "the program was stopped in `{}`: {cause}", self.function)
    }
}

impl std::error::Error for Fault {}
