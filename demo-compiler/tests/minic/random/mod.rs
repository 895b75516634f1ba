//! Random programs without undefined behaviour, compared with gcc.
//!
//! `MINIC_SEEDS=0..5000` chooses the seeds for a longer run.

mod expressions;
mod generator;
mod statements;

use std::ops::Range;

use demo_compiler::Target;

use crate::harness::{Bench, Run, build, options, simulate};

/// How many programs share a file.
const BATCH: u64 = 25;
/// One file in this many also runs in SPIM and under qemu.
const THOROUGH: usize = 10;

fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(chosen) = std::env::var("MINIC_SEEDS") else { return default };
    let (start, end) = chosen.split_once("..").expect("MINIC_SEEDS is START..END");
    start.parse().unwrap()..end.parse().unwrap()
}

/// Leaves the program in a file if the test fails.
struct Evidence<'a>(u64, &'a str);

impl Drop for Evidence<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let path = format!("{}/random-{}.c", env!("CARGO_TARGET_TMPDIR"), self.0);
            eprintln!("the program is in {path}: {:?}", std::fs::write(&path, self.1));
        }
    }
}

/// Names the first program whose lines differ.
#[track_caller]
fn assert_same(actual: &Run, expected: &Run, place: &str) {
    for (actual, expected) in actual.output.split("seed ").zip(expected.output.split("seed ")) {
        assert_eq!(actual, expected, "{place}");
    }
    assert_eq!(actual, expected, "{place}");
}

#[test]
fn optimising_changes_no_result() {
    let source = generator::programs(10_000..10_005);
    let _evidence = Evidence(10_000, &source);
    let [plain, optimised] = [false, true]
        .map(|optimize| simulate(&build(&source, &options(optimize, Target::Spim)), "").unwrap());
    assert_same(&optimised, &plain, "in the simulator");
}

#[test]
#[ignore = "needs gcc, SPIM, gcc for MIPS and qemu"]
fn results_are_those_of_gcc() {
    let (bench, seeds) = (Bench::new(""), seeds(0..15));
    for (number, first) in seeds.clone().step_by(BATCH as usize).enumerate() {
        let source = generator::programs(first..seeds.end.min(first + BATCH));
        let _evidence = Evidence(first, &source);
        let expected = bench.host_gcc(&source, &[]);
        for (optimize, level) in [(false, "-O0"), (true, "-O2")] {
            let program = build(&source, &options(optimize, Target::Spim));
            assert_same(
                &simulate(&program, "").unwrap(),
                &expected,
                &format!("in the simulator at {level}"),
            );
            if number % THOROUGH == 0 {
                assert_same(&bench.spim(&program), &expected, &format!("in SPIM at {level}"));
                let program = build(&source, &options(optimize, Target::Linux));
                assert_same(
                    &bench.qemu(&program, &[]),
                    &expected,
                    &format!("under qemu at {level}"),
                );
            }
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn the_programs_have_no_undefined_behaviour() {
    let (bench, source) = (Bench::new(""), generator::programs(seeds(0..5)));
    // The sanitisers report on standard error, which must stay empty.
    let checked = bench.host_gcc(&source, &["-fsanitize=undefined,float-cast-overflow"]);
    assert_same(&checked, &bench.host_gcc(&source, &[]), "with the sanitisers");
}
