//! Runs the generators and what they write beside their peers, and prints ratios.
//!
//! To add a group, write a function that sets up [`race::Contestant`]s and calls [`Bench::race`],
//! and list it in [`GROUPS`].

mod c_program;
mod compiling;
mod editor;
mod glr;
mod inputs;
mod parser_generation;
mod parsing;
mod race;
mod repair;
mod scanner_generation;
mod scanning;
mod tools;
mod trees;
mod usage;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

type Group = fn(&Bench) -> Result<()>;

const GROUPS: &[(&str, Group)] = &[
    ("scanning", scanning::against_peers),
    ("scanning-scale", scanning::at_scale),
    ("scanner-generation", scanner_generation::against_flex),
    ("parsing", parsing::against_peers),
    ("parsing-scale", parsing::at_scale),
    ("glr", glr::against_peers),
    ("glr-scale", glr::at_scale),
    ("repair", repair::of_damaged_programs),
    ("trees", trees::against_tree_sitter),
    ("parser-generation", parser_generation::against_bison),
    ("conflicts", parser_generation::conflicts),
    ("editor", editor::first_diagnostics),
    ("compiling", compiling::generated_parser),
    ("cold-build", compiling::cold_build),
];

/// The settings of one run.
pub struct Bench {
    /// The folder `benches`.
    pub root: &'static Path,
    /// Where inputs and built peers are kept between runs.
    pub cache: PathBuf,
    pub rounds: usize,
    /// If there are any, only the workloads whose names hold one of these words run.
    only: Vec<String>,
}

impl Bench {
    pub fn wants(&self, workload: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|word| workload.contains(word))
    }
}

fn main() -> ExitCode {
    run(std::env::args().skip(1).collect()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(arguments: Vec<String>) -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut bench = Bench { root, cache: root.join("target/cache"), rounds: 15, only: Vec::new() };
    let names: Vec<&str> = GROUPS.iter().map(|(name, _)| *name).collect();
    let usage = format!(
        "usage: cargo run --release -- [--rounds N] [--only WORKLOAD]... [GROUP]...\ngroups: {}",
        names.join(", ")
    );
    let mut chosen: Vec<(&str, Group)> = Vec::new();
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(usage.as_str());
        match argument.as_str() {
            "--rounds" => bench.rounds = value()?.parse::<usize>()?.max(1),
            "--only" => bench.only.push(value()?),
            scanning::PEAK_MEMORY_FLAG => {
                return scanning::print_peak_memory(&bench, value()?.parse()?);
            }
            trees::PARSE_ONCE_FLAG => return trees::parse_once(&value()?, &value()?, &value()?),
            name => {
                chosen.push(*GROUPS.iter().find(|(known, _)| *known == name).ok_or(usage.as_str())?)
            }
        }
    }
    if cfg!(debug_assertions) {
        return Err(format!("an unoptimised build measures nothing of use\n{usage}").into());
    }
    std::fs::create_dir_all(&bench.cache)?;
    for (name, group) in if chosen.is_empty() { GROUPS } else { &chosen } {
        println!("\n# {name}");
        group(&bench)?;
    }
    Ok(())
}
