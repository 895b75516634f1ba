//! Scanning: real text in several languages, under the callers that users write.
//!
//! To add a language, describe it in `scanning/languages` and list it in [`WORKLOADS`].

mod language;
mod pattern;
mod programs;
mod specs;

use std::collections::BTreeMap;
use std::fs::File;
use std::hint::black_box;
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::Command;

use self::language::Language;
use self::programs::{Feed, Generator, Usage};
use self::specs::Tokens;
use crate::inputs::Input;
use crate::race::{Contestant, geometric_mean};
use crate::{Bench, Result, tools};

/// The flag with which the benchmark runs itself, to measure memory in a fresh process.
pub const PEAK_MEMORY_FLAG: &str = "--peak-memory";

type Workload = (&'static str, fn(&Bench) -> Result<Input>);

/// The name of each description, and its text.
const WORKLOADS: [Workload; 11] = [
    ("c", Bench::sqlite),
    ("json", Bench::json),
    ("python", Bench::python),
    ("xml", Bench::xml),
    ("unicode", Bench::unicode_text),
    ("postgresql", Bench::sql),
    ("verilog", Bench::verilog),
    ("lua", Bench::lua),
    ("hyrise", Bench::sql),
    ("go", Bench::go),
    ("css", Bench::css),
];

const BARE: Usage = Usage {
    name: "bare",
    tokens: Tokens::Bare,
    caller: "for",
    feed: Feed::Whole,
    profile: "release",
};
const FOR: Usage = Usage { name: "for", tokens: Tokens::WithText, ..BARE };
const READER: Usage = Usage { name: "reader", feed: Feed::Reader, ..BARE };

const USAGES: [Usage; 9] = [
    BARE,
    FOR,
    Usage { name: "flatten", caller: "flatten", ..FOR },
    Usage { name: "twice", caller: "twice", ..FOR },
    Usage { name: "collect", caller: "collect", ..FOR },
    Usage { name: "peeking", caller: "peeking", ..FOR },
    Usage { name: "ryacc", caller: "ryacc", ..FOR },
    Usage { name: "short", feed: Feed::Pieces, ..FOR },
    Usage { name: "debug", profile: "dev", ..FOR },
];

/// The usages that do the same work with the same scanner.
const ALIKE: [&str; 3] = ["for", "flatten", "twice"];

/// Each cell is named `language/column`, for `--only`.
pub fn against_peers(bench: &Bench) -> Result<()> {
    let mut columns: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
    for (name, input) in WORKLOADS {
        let wants = |column: &str| bench.wants(&format!("{name}/{column}"));
        let usages: Vec<&Usage> = USAGES.iter().filter(|usage| wants(usage.name)).collect();
        if usages.is_empty() {
            continue;
        }
        let Some(language) = Language::read(bench, name)? else { continue };
        let Input { path, text } = input(bench)?;
        let program = |generator: Generator, usage: &Usage| {
            bench.scanning_program(generator, name, &language, usage)
        };

        // The contestants that must agree on a checksum form a group, named for the first one's usage.
        let mut contestants = Vec::new();
        for usage in &usages {
            let mut peers = vec![
                ("rlex", program(Generator::Rlex, usage)?),
                ("logos", program(Generator::Logos, usage)?),
            ];
            if usage.name == BARE.name {
                peers.extend(c_peers(bench, name, &language)?);
                if wants(READER.name) {
                    peers.push(("reader", program(Generator::Rlex, &READER)?));
                }
            }
            contestants.extend(peers.iter().map(|(peer, program)| {
                Contestant::program(&format!("{} {peer}", usage.name), program, &path)
                    .in_group(usage.name)
            }));
        }
        let standings = bench.time(bench.rounds, name, contestants)?;

        println!(
            "\n{name}, {:.1} MB: our best speed, and our speed as a multiple of the peer's",
            text.len() as f64 / 1e6
        );
        let mut show = |column: &'static str, label: &str, ours: &str, theirs: &[&str]| {
            let ratios = theirs.iter().filter_map(|theirs| standings.ratio(ours, theirs));
            if let Some(ratio) = ratios.min_by(|one, other| one.median.total_cmp(&other.median)) {
                let speed = text.len() as f64 / 1e6 / standings.best(ours);
                println!("  {label:24}{speed:6.0} MB/s   {ratio}");
                columns.entry(column).or_default().push(ratio.median);
            }
        };
        for Usage { name, .. } in usages {
            show(
                "logos",
                &format!("{name}, logos"),
                &format!("{name} rlex"),
                &[&format!("{name} logos")],
            );
        }
        show("re2c", "bare, the faster re2c", "bare rlex", &["bare re2c -b", "bare re2c -g"]);
        show("flex", "bare, flex -Cf", "bare rlex", &["bare flex -Cf"]);
        show("reader", "a reader, memory", "bare reader", &["bare rlex"]);
        let alike = ALIKE.map(|usage| format!("{usage} rlex"));
        let pairs = alike
            .iter()
            .flat_map(|one| alike.iter().filter_map(|other| standings.ratio(one, other)));
        let spread = pairs.map(|ratio| ratio.median).fold(1.0, f64::max);
        println!("  {} differ by {:.0}%", ALIKE.join(", "), (spread - 1.0) * 100.0);
    }
    println!();
    for (column, ratios) in columns {
        let lowest = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        println!("{column}: geometric mean {:.2}, lowest {lowest:.2}", geometric_mean(&ratios));
    }
    Ok(())
}

/// flex scans bytes, so it runs only where characters beyond ASCII lie within strings and comments.
fn c_peers(bench: &Bench, name: &str, language: &Language) -> Result<Vec<(&'static str, PathBuf)>> {
    let mut peers = Vec::new();
    for (peer, flag) in [("re2c -b", "-b"), ("re2c -g", "-g")] {
        peers.push((
            peer,
            bench.c_scanning_program(name, &["re2c", "-8", flag], &language.re2c()?)?,
        ));
    }
    if ["c", "json"].contains(&name) {
        peers.push((
            "flex -Cf",
            bench.c_scanning_program(name, &["flex", "-Cf"], &language.flex()?)?,
        ));
    }
    Ok(peers)
}

/// Ten times the input: the time from memory, and the memory from a reader.
pub fn at_scale(bench: &Bench) -> Result<()> {
    let once = bench.sqlite()?.text;
    let tenfold = once.repeat(10);
    let scan = |name: &str, text: &str| {
        let text = text.to_owned();
        Contestant::task(name, move || {
            black_box(c_tokeniser::Lexer::new(&text).count());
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
    black_box(c_tokeniser::Lexer::from_reader(reader).count());
    let status = std::fs::read_to_string("/proc/self/status")?;
    println!(
        "{}",
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no peak is reported")?
    );
    Ok(())
}
