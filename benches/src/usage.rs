//! The CPU time and memory of a whole command, as GNU time reports them.

use std::cell::Cell;
use std::process::Command;

use crate::race::{Contestant, Sample};
use crate::{Bench, Result, tools};

pub struct Usage {
    pub wall_seconds: f64,
    /// Its own and its children's. Other work on the machine changes this far less than wall time.
    pub cpu_seconds: f64,
    pub peak_megabytes: f64,
}

impl Bench {
    /// Runs a command that must succeed, in the cache. Returns its cost and its standard output.
    pub fn measure(&self, command: &Command) -> Result<(Usage, String)> {
        let report = self.cache.join(format!("usage-{}", std::process::id()));
        let mut timed = Command::new("time");
        timed
            .args(["-f", "%e %U %S %M", "-o"])
            .arg(&report)
            .current_dir(command.get_current_dir().unwrap_or(&self.cache));
        let output = tools::run(timed.arg(command.get_program()).args(command.get_args()))?;
        let text = std::fs::read_to_string(&report)?;
        std::fs::remove_file(report)?;
        let figures: Vec<f64> = text.split_whitespace().flat_map(str::parse).collect();
        let [wall_seconds, user, system, kibibytes] = figures[..] else {
            return Err(format!("GNU time is needed, but `time` reported {text:?}").into());
        };
        let peak_megabytes = kibibytes * 1024.0 / 1e6;
        Ok((Usage { wall_seconds, cpu_seconds: user + system, peak_megabytes }, output))
    }

    /// Races commands by CPU time, and prints their peak memory. `prepare` comes before each run.
    pub fn race_commands(
        &self,
        rounds: usize,
        title: &str,
        commands: &[(&str, Command)],
        prepare: &dyn Fn(&str) -> Result<()>,
    ) -> Result<()> {
        let peaks: Vec<Cell<f64>> = vec![Cell::new(0.0); commands.len()];
        let contestants = commands.iter().zip(&peaks).map(|((name, command), peak)| {
            Contestant::new(name, move || {
                prepare(name)?;
                let (usage, _) = self.measure(command)?;
                peak.set(peak.get().max(usage.peak_megabytes));
                Ok(Sample { seconds: usage.cpu_seconds, checksum: None })
            })
        });
        self.race_for(
            rounds.min(self.rounds),
            &format!("{title}, CPU time"),
            None,
            contestants.collect(),
        )?;
        for ((name, _), peak) in commands.iter().zip(&peaks) {
            println!("  {:40}{:9.0} MB", format!("{name}, peak memory"), peak.get());
        }
        Ok(())
    }
}
