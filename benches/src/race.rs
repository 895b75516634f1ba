//! Times contestants in interleaved rounds, so that a busy machine slows them all alike.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::{Bench, Result, tools};

/// One timed run.
pub struct Sample {
    pub seconds: f64,
    /// Equal for all contestants of a group that have one.
    pub checksum: Option<u64>,
}

pub struct Contestant<'a> {
    name: String,
    group: &'static str,
    run: Box<dyn FnMut() -> Result<Sample> + 'a>,
}

impl<'a> Contestant<'a> {
    /// A contestant that takes its own time.
    pub fn new(name: &str, run: impl FnMut() -> Result<Sample> + 'a) -> Self {
        Contestant { name: name.to_owned(), group: "", run: Box::new(run) }
    }

    /// Its checksum need only equal those of the same group.
    pub fn in_group(self, group: &'static str) -> Self {
        Contestant { group, ..self }
    }

    /// A program that takes a file and prints its nanoseconds and its checksum, as `driver.h` does.
    pub fn program(name: &str, program: &Path, input: &Path) -> Self {
        let mut command = Command::new(program);
        command.arg(input);
        Contestant::new(name, move || {
            let output = tools::run(&mut command)?;
            let (nanoseconds, checksum) =
                output.trim().split_once(' ').ok_or("the peer printed no checksum")?;
            Ok(Sample {
                seconds: nanoseconds.parse::<f64>()? / 1e9,
                checksum: Some(checksum.parse()?),
            })
        })
    }

    /// Work that has no checksum, such as running a generator, timed from start to end.
    pub fn task(name: &str, mut work: impl FnMut() -> Result<()> + 'a) -> Self {
        Contestant::new(name, move || {
            let start = Instant::now();
            work()?;
            Ok(Sample { seconds: start.elapsed().as_secs_f64(), checksum: None })
        })
    }
}

/// The median of a ratio over the rounds, and its quartiles.
#[derive(Clone, Copy)]
pub struct Ratio {
    pub median: f64,
    quartiles: (f64, f64),
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2} ({:.2} to {:.2})", self.median, self.quartiles.0, self.quartiles.1)
    }
}

/// Each contestant's name, and its seconds in each round.
pub struct Standings(Vec<(String, Vec<f64>)>);

impl Standings {
    fn seconds(&self, name: &str) -> Option<&[f64]> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, seconds)| &seconds[..])
    }

    pub fn best(&self, name: &str) -> f64 {
        self.seconds(name).into_iter().flatten().copied().fold(f64::INFINITY, f64::min)
    }

    /// How many times as fast `one` is as `other`.
    pub fn ratio(&self, one: &str, other: &str) -> Option<Ratio> {
        let rounds = self.seconds(one)?.iter().zip(self.seconds(other)?);
        let mut ratios: Vec<f64> = rounds.map(|(one, other)| other / one).collect();
        ratios.sort_by(f64::total_cmp);
        let quartile = |number: usize| ratios[((ratios.len() - 1) * number + 2) / 4];
        Some(Ratio { median: quartile(2), quartiles: (quartile(1), quartile(3)) })
    }

    fn print(&self, title: &str, bytes: Option<usize>) {
        let size = bytes.map(|bytes| format!(", {:.1} MB", bytes as f64 / 1e6)).unwrap_or_default();
        println!(
            "\n{:42}{:>12}   time as a multiple of the first's",
            format!("{title}{size}"),
            "best"
        );
        for (index, (name, _)) in self.0.iter().enumerate() {
            let best = self.best(name);
            let best = bytes.map_or(format!("{best:.3} s"), |bytes| {
                format!("{:.0} MB/s", bytes as f64 / best / 1e6)
            });
            let ratio = self
                .ratio(&self.0[0].0, name)
                .filter(|_| index > 0)
                .map(|ratio| format!("   {ratio}"));
            println!("  {name:40}{best:>12}{}", ratio.unwrap_or_default());
        }
    }
}

impl Bench {
    /// Runs the contestants, ours first, and prints their speed over `bytes` or else their time.
    /// It fails if two checksums differ.
    pub fn race(
        &self,
        title: &str,
        bytes: Option<usize>,
        contestants: Vec<Contestant<'_>>,
    ) -> Result<Standings> {
        self.race_for(self.rounds, title, bytes, contestants)
    }

    /// The same with a given number of rounds, for slow work.
    pub fn race_for(
        &self,
        rounds: usize,
        title: &str,
        bytes: Option<usize>,
        contestants: Vec<Contestant<'_>>,
    ) -> Result<Standings> {
        let standings = self.time(rounds, title, contestants)?;
        standings.print(title, bytes);
        Ok(standings)
    }

    /// The same without printing.
    pub fn time(
        &self,
        rounds: usize,
        title: &str,
        mut contestants: Vec<Contestant<'_>>,
    ) -> Result<Standings> {
        let mut standings =
            Standings(contestants.iter().map(|one| (one.name.clone(), Vec::new())).collect());
        let mut expected: HashMap<&str, u64> = HashMap::new();
        for round in 0..rounds {
            for turn in 0..contestants.len() {
                let index = (round + turn) % contestants.len();
                let Contestant { name, group, run } = &mut contestants[index];
                let Sample { seconds, checksum } = run()?;
                if let Some(checksum) = checksum
                    && *expected.entry(group).or_insert(checksum) != checksum
                {
                    return Err(format!(
                        "on {title}, the checksum of {name} differs from those before it"
                    )
                    .into());
                }
                standings.0[index].1.push(seconds);
            }
        }
        Ok(standings)
    }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
