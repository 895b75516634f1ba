//! Scanning: each contestant sums the kind and the span of every token in a real file.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, Read};
use std::process::Command;

use scanning_ours::Scanner;

use crate::inputs::Input;
use crate::race::{Contestant, geometric_mean};
use crate::{Bench, Result, tools};

/// The flag with which the benchmark runs itself, to measure memory in a fresh process.
pub const PEAK_MEMORY_FLAG: &str = "--peak-memory";

/// The C peers: a name, the generator with its fastest flags, and the extension of its specs.
const C_PEERS: [(&str, &[&str], &str); 3] = [
    ("re2c -b", &["re2c", "-b"], "re"),
    ("re2c -g", &["re2c", "-g"], "re"),
    ("flex -Cf", &["flex", "-Cf"], "l"),
];

struct Workload {
    name: &'static str,
    input: fn(&Bench) -> Result<Input>,
    ours: &'static Scanner,
    logos: fn(&str) -> u64,
    /// The name of its specs in `scanning/c`, if it has any.
    c_specs: Option<&'static str>,
}

static WORKLOADS: [Workload; 5] = [
    Workload {
        name: "C",
        input: Bench::sqlite,
        ours: &scanning_ours::C,
        logos: scanning_logos::c,
        c_specs: Some("c"),
    },
    Workload {
        name: "JSON",
        input: Bench::json,
        ours: &scanning_ours::JSON,
        logos: scanning_logos::json,
        c_specs: Some("json"),
    },
    Workload {
        name: "SQL",
        input: Bench::sql,
        ours: &scanning_ours::SQL,
        logos: scanning_logos::sql,
        c_specs: None,
    },
    Workload {
        name: "Unicode",
        input: Bench::unicode_text,
        ours: &scanning_ours::UNICODE,
        logos: scanning_logos::unicode,
        c_specs: None,
    },
    Workload {
        name: "squeezed C",
        input: squeezed_sqlite,
        ours: &scanning_ours::C,
        logos: scanning_logos::c,
        c_specs: Some("c"),
    },
];

fn squeezed_sqlite(bench: &Bench) -> Result<Input> {
    bench.input("squeezed.c", |_| Ok(scanning_ours::squeeze_c(&bench.sqlite()?.text)))
}

pub fn against_peers(bench: &Bench) -> Result<()> {
    let mut leads: Vec<f64> = Vec::new();
    for workload in WORKLOADS.iter().filter(|workload| bench.wants(workload.name)) {
        let Input { path, text } = (workload.input)(bench)?;
        let mut contestants = vec![
            Contestant::function("rlex", || (workload.ours.from_memory)(black_box(&text))),
            Contestant::function("rlex, from a reader", || {
                (workload.ours.from_reader)(&mut black_box(text.as_bytes()))
            }),
            Contestant::function("logos", || (workload.logos)(black_box(&text))),
        ];
        for (specs, (name, generator, extension)) in
            workload.c_specs.iter().flat_map(|specs| C_PEERS.map(|peer| (specs, peer)))
        {
            let source = bench.generate_c(generator, &format!("scanning/c/{specs}.{extension}"))?;
            contestants.push(Contestant::program(name, &bench.compile_c(&[&source])?, &path));
        }
        let standings = bench.race(workload.name, Some(text.len()), contestants)?;
        leads.extend(standings.lead_over("logos").map(|ratio| ratio.median));
    }
    println!("\nspeed against logos, geometric mean: {:.2}", geometric_mean(&leads));
    Ok(())
}

/// Ten times the input: the time from memory, and the memory from a reader.
pub fn at_scale(bench: &Bench) -> Result<()> {
    let once = bench.sqlite()?.text;
    let tenfold = once.repeat(10);
    let scan = |name: &str, text: &str| {
        let text = text.to_owned();
        Contestant::task(name, move || {
            black_box((scanning_ours::C.from_memory)(&text));
            Ok(())
        })
    };
    bench.race("C from memory", None, vec![scan("once", &once), scan("ten times", &tenfold)])?;
    println!("\nC from a reader, the peak memory of the process");
    for copies in ["1", "10"] {
        let peak =
            tools::run(Command::new(std::env::current_exe()?).args([PEAK_MEMORY_FLAG, copies]))?;
        println!("  {:40}{:>12}", format!("{copies} times"), peak.trim());
    }
    Ok(())
}

/// Scans so many copies of `sqlite3.c` through one reader, and prints what Linux says of the peak.
pub fn print_peak_memory(bench: &Bench, copies: usize) -> Result<()> {
    let mut reader: Box<dyn Read> = Box::new(io::empty());
    for _ in 0..copies {
        reader = Box::new(reader.chain(File::open(bench.cache.join("sqlite3.c"))?));
    }
    black_box((scanning_ours::C.from_reader)(&mut reader));
    let status = std::fs::read_to_string("/proc/self/status")?;
    println!(
        "{}",
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no peak is reported")?
    );
    Ok(())
}
