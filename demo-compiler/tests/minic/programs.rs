//! Whole programs: each `NAME.c` must print `NAME.out`, given `NAME.in` if there is one.
//! The `.out` files are what gcc's build prints, and a test here checks that.

use std::fs;
use std::path::Path;

use demo_compiler::Target;

use crate::harness::{Bench, Run, build, options, simulate};

pub struct Case {
    pub name: String,
    pub source: String,
    input: String,
    expected: Run,
}

pub fn cases() -> Vec<Case> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = ["samples", "tests/programs"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(root.join(folder)).unwrap());
    let mut paths: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "c"))
        .collect();
    paths.sort();
    assert!(paths.len() >= 40);
    let case = |path: &Path| Case {
        name: path.file_name().unwrap().to_string_lossy().into_owned(),
        source: fs::read_to_string(path).unwrap(),
        input: fs::read_to_string(path.with_extension("in")).unwrap_or_default(),
        expected: Run {
            output: fs::read_to_string(path.with_extension("out")).unwrap(),
            status: 0,
        },
    };
    paths.iter().map(|path| case(path)).collect()
}

fn in_the_simulator(optimize: bool) {
    // The one program that makes a file runs in a folder of its own, in the command's tests.
    for Case { name, source, input, expected } in
        cases().into_iter().filter(|case| case.name != "files.c")
    {
        assert_eq!(
            simulate(&build(&source, &options(optimize, Target::Spim)), &input),
            Ok(expected),
            "{name}"
        );
    }
}

#[test]
fn in_the_simulator_without_optimisation() {
    in_the_simulator(false);
}

#[test]
fn in_the_simulator_with_optimisation() {
    in_the_simulator(true);
}

#[test]
#[ignore = "needs gcc for MIPS and qemu"]
fn expected_outputs_are_those_of_gcc() {
    for Case { name, source, input, expected } in cases() {
        assert_eq!(Bench::new(&input).mips_gcc(&source), expected, "{name}");
    }
}

#[test]
#[ignore = "needs SPIM"]
fn in_spim_with_no_flags() {
    for Case { name, source, input, expected } in cases() {
        for optimize in [false, true] {
            let program = build(&source, &options(optimize, Target::Spim));
            assert_eq!(program.spim_flags(), [""; 0], "{name}");
            assert_eq!(Bench::new(&input).spim(&program), expected, "{name}, optimize={optimize}");
        }
    }
}

#[test]
#[ignore = "needs gcc for MIPS and qemu"]
fn under_qemu() {
    for Case { name, source, input, expected } in cases() {
        for optimize in [false, true] {
            let program = build(&source, &options(optimize, Target::Linux));
            assert_eq!(
                Bench::new(&input).qemu(&program, &[]),
                expected,
                "{name}, optimize={optimize}"
            );
        }
    }
}

/// The same functions are compiled by both, and each side calls the other's.
#[test]
#[ignore = "needs gcc for MIPS and qemu"]
fn calls_to_and_from_gcc_follow_o32() {
    let source = include_str!("../convention.c");
    let bench = Bench::new("");
    bench.write(
        "other.c",
        format!("#define OWN(name) gcc_##name\n#define OTHER(name) minic_##name\n{source}"),
    );
    let own = format!(
        "#define OWN(name) minic_##name\n#define OTHER(name) gcc_##name\n#define MAIN\n{source}"
    );
    for optimize in [false, true] {
        let run = bench.qemu(&build(&own, &options(optimize, Target::Linux)), &["-O2", "other.c"]);
        assert_eq!(run, Run { output: "0 wrong\n".to_owned(), status: 0 });
    }
}

#[test]
#[ignore = "needs SPIM, gcc for MIPS and qemu"]
fn a_program_beyond_the_reach_of_a_branch_runs_everywhere() {
    let body = "x = x * -3 + 1; ".repeat(12_000);
    let source = format!(
        "int table[50000] = {{[49999] = 5}}; char zeros[2000000];
         int main(void) {{ unsigned x = table[49999] + zeros[1999999]; for (int i = 0; i < 2; i++) {{ {body} }} return x >> 25; }}"
    );
    let x = (0..24_000).fold(5u32, |x, _| x.wrapping_mul(3).wrapping_neg().wrapping_add(1));
    let (expected, bench) =
        (Run { output: String::new(), status: (x >> 25) as i32 }, Bench::new(""));
    let program = build(&source, &options(false, Target::Spim));
    assert_eq!(
        program.spim_flags().iter().step_by(2).collect::<Vec<_>>(),
        ["-stext", "-sdata", "-ldata"]
    );
    assert_eq!(bench.spim(&program), expected);
    assert_eq!(bench.qemu(&build(&source, &options(false, Target::Linux)), &[]), expected);
}
