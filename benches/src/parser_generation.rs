//! The `ryacc` command beside bison, on public grammars: making tables and explaining conflicts.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Bench, Result, tools};

pub fn against_bison(bench: &Bench) -> Result<()> {
    let Some(grammar) = corpus_file(bench, "postgresql.y") else { return Ok(()) };
    let flags = ["--ignore-actions", "-o", "postgresql.rs"];
    let commands = [
        ("bison", command("bison", &["-o", "postgresql.c"], &grammar)),
        ("ryacc", command(build_ryacc(bench, "release")?, &flags, &grammar)),
        ("ryacc, unoptimised", command(build_ryacc(bench, "dev")?, &flags, &grammar)),
    ];
    bench.race_commands(5, "postgresql.y", &commands, &|_| Ok(()))?;
    let read = |name: &str| std::fs::read_to_string(bench.cache.join(name));
    println!("  {:40}{:9} KB", "bison, tables", bison_table_bytes(&read("postgresql.c")?) / 1000);
    println!("  {:40}{:9} KB", "ryacc, tables", ryacc_table_bytes(&read("postgresql.rs")?) / 1000);
    Ok(())
}

/// Bison gives up on each conflict by the clock, so this compares wall time, in a single run.
pub fn conflicts(bench: &Bench) -> Result<()> {
    let Some(grammar) = corpus_file(bench, "awk.y") else { return Ok(()) };
    let flags = ["--check", "--ignore-actions", "-Wcounterexamples", "--json"];
    let (ours, report) =
        bench.measure(&command(build_ryacc(bench, "release")?, &flags, &grammar))?;
    let report: String = report.split_whitespace().collect();
    let [proved, open] = ["true", "false"]
        .map(|verdict| report.matches(&format!("\"ambiguous\":{verdict}")).count());
    println!("\nawk.y: ryacc proves {proved} of {} conflicts ambiguous", proved + open);
    println!("  ryacc{:9.2} s{:7.0} MB", ours.wall_seconds, ours.peak_megabytes);
    let (bison, _) =
        bench.measure(&command("bison", &["-Wcounterexamples", "-o", "awk.c"], &grammar))?;
    let ratio = bison.wall_seconds / ours.wall_seconds;
    println!(
        "  bison{:9.2} s{:7.0} MB   {ratio:.0} times as long",
        bison.wall_seconds, bison.peak_megabytes
    );
    Ok(())
}

/// A grammar from outside the project. If it is not there, this says so.
fn corpus_file(bench: &Bench, name: &str) -> Option<PathBuf> {
    let folder =
        std::env::var_os("CORPUS").map_or(bench.root.join("../../shared/corpus"), PathBuf::from);
    let file = folder.join(name).canonicalize().ok();
    if file.is_none() {
        println!("\nnot measured: {} has no {name}; name its folder in CORPUS", folder.display());
    }
    file
}

fn command(program: impl AsRef<Path>, flags: &[&str], grammar: &Path) -> Command {
    let mut command = Command::new(program.as_ref());
    command.args(flags).arg(grammar);
    command
}

fn build_ryacc(bench: &Bench, profile: &str) -> Result<PathBuf> {
    let project = bench.root.join("..");
    let arguments = ["build", "-p", "ryacc", "--target-dir", "target", "--profile", profile];
    tools::run(Command::new(env!("CARGO")).args(arguments).current_dir(&project))?;
    Ok(project.join("target").join(if profile == "dev" { "debug" } else { profile }).join("ryacc"))
}

/// Sums the arrays `static NAME: [u8; LENGTH]`.
fn ryacc_table_bytes(code: &str) -> usize {
    let length = |rest: &str| rest.split_once(']')?.0.parse::<usize>().ok();
    code.split("u8; ").filter_map(length).sum()
}

/// Sums the arrays `static const yytype_intBITS NAME[] = { … };`.
fn bison_table_bytes(code: &str) -> usize {
    let size = |rest: &str| {
        let bits: usize = rest.split_once("int")?.1.split_once(' ')?.0.parse().ok()?;
        let cells = rest.split_once("[] =")?.1.split_once("};")?.0;
        Some(cells.split(',').count() * bits / 8)
    };
    code.split("static const yytype_").skip(1).filter_map(size).sum()
}
