//! Ports each program in `tests/programs`, and compares what it prints with its build in C.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::{checkout, port};

fn succeed(command: &mut Command) -> Result<(), String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if output.status.success() {
        Ok(())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into_owned())
    }
}

/// Builds crates as cargo would, but with the generators that this test has already.
pub struct Compiler(tempfile::TempDir);

impl Compiler {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let flags =
            "--edition 2024 --crate-type rlib --crate-name ryacc_runtime --cfg feature=\"std\"";
        let runtime = checkout().join("runtime/src/lib.rs");
        succeed(Command::new("rustc").args(flags.split(' ')).arg(runtime).current_dir(&folder))
            .unwrap();
        Compiler(folder)
    }

    /// Makes `folder/ported` of `folder/crate`. A warning is a failure.
    pub fn build(&self, folder: &Path) -> Result<(), String> {
        let (sources, generated) = (folder.join("crate/src"), folder.join("ryacc/_/_/_/src"));
        std::fs::create_dir_all(&generated).unwrap();
        for path in sources.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let code = match path.extension().and_then(|it| it.to_str()) {
                Some("l") => rlex::Builder::new(&path).generate(),
                Some("y") => ryacc::Builder::new(&path).allow_conflicts(true).generate(),
                _ => continue,
            };
            let name = format!("{}.rs", path.file_name().unwrap().display());
            std::fs::write(generated.join(name), code.map_err(|error| error.to_string())?.code())
                .unwrap();
        }
        let flags = "--edition 2024 -Dwarnings -Funsafe_code -Coverflow-checks=off --extern ryacc_runtime -o ported crate/src/main.rs -L";
        succeed(
            Command::new("rustc")
                .args(flags.split(' '))
                .arg(self.0.path())
                .env("OUT_DIR", folder)
                .current_dir(folder),
        )
    }
}

pub fn run(folder: &Path, program: &str, arguments: &str) -> Output {
    let input = std::fs::File::open(folder.join("input.txt")).unwrap();
    let mut command = Command::new("timeout");
    command.arg("20").arg(folder.join(program)).args(arguments.split_whitespace());
    command.stdin(input).current_dir(folder).output().unwrap()
}

fn compare(compiler: &Compiler, program: &Path) -> Result<(), String> {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, mut specs, mut sources) = (scratch.path(), Vec::new(), Vec::new());
    for entry in program.read_dir().unwrap().map(Result::unwrap) {
        std::fs::copy(entry.path(), folder.join(entry.file_name())).unwrap();
    }
    let shell = |line: &str| succeed(Command::new("sh").args(["-c", line]).current_dir(folder));
    for (spec, generator, source) in [
        ("parse.y", "bison -Wnone -d -o y.tab.c parse.y", "y.tab.c"),
        ("scan.l", "flex scan.l", "lex.yy.c"),
        ("more.c", "true", "more.c"),
    ] {
        if folder.join(spec).exists() {
            shell(generator)?;
            specs.push(spec);
            sources.push(source);
        }
    }
    if std::fs::read_to_string(folder.join("parse.y"))
        .is_ok_and(|grammar| grammar.contains("lex.yy.c"))
    {
        sources.retain(|source| *source != "lex.yy.c");
    }
    shell(&format!("cc -std=gnu11 -w {} -lm -o native", sources.join(" ")))?;
    let said = port(folder, &specs.join(" "));
    if !said.out.ends_with("Nothing is left to do.\n") {
        return Err(said.out + &said.err);
    }
    compiler.build(folder)?;
    let arguments = std::fs::read_to_string(folder.join("arguments.txt")).unwrap_or_default();
    let [native, ported] = ["native", "ported"].map(|program| run(folder, program, &arguments));
    assert!(!native.stdout.is_empty(), "{}", program.display());
    if native == ported { Ok(()) } else { Err(format!("in C: {native:?}\nported: {ported:?}")) }
}

#[test]
#[ignore = "needs flex, bison and cc"]
fn ported_programs_print_what_they_printed_in_c() {
    let usual = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let folder = std::env::var_os("PORT_PROGRAMS").map_or(usual, PathBuf::from);
    let programs: Vec<PathBuf> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    let compiler = Compiler::new();
    let failures = |half: &[PathBuf]| -> String {
        half.iter()
            .filter_map(|program| {
                Some(format!("=== {}\n{}\n", program.display(), compare(&compiler, program).err()?))
            })
            .collect()
    };
    let (first, second) = programs.split_at(programs.len() / 2);
    let failures = std::thread::scope(|scope| {
        let other = scope.spawn(|| failures(first));
        failures(second) + &other.join().unwrap()
    });
    assert!(!programs.is_empty() && failures.is_empty(), "{failures}");
}
