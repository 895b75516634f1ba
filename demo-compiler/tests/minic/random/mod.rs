//! Random programs without undefined behaviour, compared with gcc.
//!
//! `MINIC_SEEDS=0..5000` chooses the seeds for a longer run.

mod expressions;
mod generator;
mod statements;

use std::ops::Range;

use demo_compiler::Target;

use crate::harness::{Bench, build, options, simulate};

/// One program in this many also runs in SPIM and under qemu, and has gcc's sanitisers check
/// that the generator keeps its promise.
const THOROUGH: u64 = 10;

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

#[test]
fn optimising_changes_no_result() {
    for seed in seeds(10_000..10_008) {
        let source = generator::program(seed);
        let _evidence = Evidence(seed, &source);
        let [plain, optimised] = [false, true].map(|optimize| {
            simulate(&build(&source, &options(optimize, Target::Spim)), "").unwrap()
        });
        assert_eq!(optimised, plain);
    }
}

#[test]
#[ignore = "needs gcc, SPIM, gcc for MIPS and qemu"]
fn results_are_those_of_gcc() {
    let bench = Bench::new("");
    for seed in seeds(0..30) {
        let source = generator::program(seed);
        let _evidence = Evidence(seed, &source);
        let thorough = seed % THOROUGH == 0;
        let expected = bench.host_gcc(
            &source,
            if thorough { &["-fsanitize=undefined,float-cast-overflow"] } else { &[] },
        );
        for optimize in [false, true] {
            let program = build(&source, &options(optimize, Target::Spim));
            assert_eq!(
                simulate(&program, "").as_ref(),
                Ok(&expected),
                "in the simulator, optimize={optimize}"
            );
            if thorough {
                assert_eq!(bench.spim(&program), expected, "in SPIM, optimize={optimize}");
                let program = build(&source, &options(optimize, Target::Linux));
                assert_eq!(bench.qemu(&program, &[]), expected, "under qemu, optimize={optimize}");
            }
        }
    }
}
