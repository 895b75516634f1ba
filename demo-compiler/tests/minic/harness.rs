//! Compiles and runs a program in each of the ways that there are.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use demo_compiler::{Environment, Input, Options, Program, Target, compile};
use tempfile::TempDir;

/// Enough for every test, and soon reached by a miscompiled loop.
const MOST_INSTRUCTIONS: u64 = 200_000_000;
const SPIM_BANNER_LINES: usize = 5;

/// What a program printed, and its exit status.
#[derive(Debug, PartialEq)]
pub struct Run {
    pub output: String,
    pub status: i32,
}

pub fn options(optimize: bool, target: Target) -> Options {
    let mut options = Options::default();
    (options.optimize, options.target) = (optimize, target);
    options
}

pub fn build(source: &str, options: &Options) -> Program {
    let compiled = compile(&[Input::new("test.c", source)], options);
    let messages = compiled.messages(false);
    compiled.result.unwrap_or_else(|| panic!("the program was refused:\n{messages}"))
}

/// The run, or the simulator's message.
pub fn simulate(program: &Program, input: &str) -> Result<Run, String> {
    let (mut input, mut output, mut errors) = (input.as_bytes(), Vec::new(), Vec::new());
    let mut environment = Environment::new(&mut input, &mut output, &mut errors);
    environment.instruction_limit = Some(MOST_INSTRUCTIONS);
    let status = program.run(environment).status.map_err(|fault| fault.to_string())?;
    Ok(Run { output: String::from_utf8_lossy(&output).into_owned(), status: status.into() })
}

/// A folder in which other tools run.
pub struct Bench(TempDir);

impl Bench {
    pub fn new(input: &str) -> Self {
        let bench = Self(TempDir::new().unwrap());
        bench.write("input", input);
        bench
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path().join(name), contents).unwrap();
    }

    fn run(&self, command: &[&str]) -> Run {
        let input = File::open(self.path().join("input")).unwrap();
        let result = Command::new("timeout")
            .arg("300")
            .args(command)
            .current_dir(self.path())
            .stdin(input)
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&result.stderr);
        // The linker has two lines of advice for any program that calls `gets`, gcc's build included.
        let is_about_gets = errors.lines().count() == 2
            && errors.ends_with("the `gets' function is dangerous and should not be used.\n");
        assert!(errors.is_empty() || is_about_gets, "{command:?} complained: {errors}");
        Run {
            output: String::from_utf8_lossy(&result.stdout).into_owned(),
            status: result.status.code().unwrap_or(-1),
        }
    }

    fn build(&self, command: &[&str]) {
        assert_eq!(self.run(command).status, 0, "{command:?} failed");
    }

    pub fn spim(&self, program: &Program) -> Run {
        self.write("program.s", program.assembly());
        let flags = program.spim_flags();
        let flags: Vec<&str> = flags.iter().map(String::as_str).collect();
        let run = self.run(&[&["spim"], &flags[..], &["-file", "program.s"]].concat());
        Run { output: run.output.split_inclusive('\n').skip(SPIM_BANNER_LINES).collect(), ..run }
    }

    /// Links the program for Linux, with any C files given, and runs it.
    pub fn qemu(&self, program: &Program, others: &[&str]) -> Run {
        self.write("program.s", program.assembly());
        self.build(
            &[&["mipsel-linux-gnu-gcc", "-static", "program.s", "-o", "program"], others].concat(),
        );
        self.run(&["qemu-mipsel", "program"])
    }

    pub fn mips_gcc(&self, source: &str) -> Run {
        self.write("reference.c", source);
        self.build(&[
            "mipsel-linux-gnu-gcc",
            "-w",
            "-static",
            "reference.c",
            "-o",
            "reference",
            "-lm",
        ]);
        self.run(&["qemu-mipsel", "reference"])
    }

    pub fn host_gcc(&self, source: &str, flags: &[&str]) -> Run {
        self.write("reference.c", source);
        self.build(
            &[
                &[
                    "gcc",
                    "-w",
                    "-fsigned-char",
                    "-ffp-contract=off",
                    "reference.c",
                    "-o",
                    "reference",
                ],
                flags,
            ]
            .concat(),
        );
        self.run(&["./reference"])
    }
}
