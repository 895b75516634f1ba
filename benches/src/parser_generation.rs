//! The `ryacc` command beside bison, on public grammars: making tables and explaining conflicts.

use std::path::Path;
use std::process::Command;

use crate::{Bench, Result};

pub fn against_bison(bench: &Bench) -> Result<()> {
    let Some(grammar) = bench.corpus_file("postgresql.y") else { return Ok(()) };
    let with_actions = bench.cache.join("postgresql-actions.y");
    std::fs::write(&with_actions, fill_in_actions(&std::fs::read_to_string(&grammar)?)?)?;
    let (ryacc, unoptimised) =
        (bench.build_command("ryacc", "release")?, bench.build_command("ryacc", "dev")?);
    let cases: [(&str, &Path, &[&str]); 2] = [
        ("postgresql.y with actions", &with_actions, &["-o", "postgresql.rs"]),
        ("postgresql.y", &grammar, &["--ignore-actions", "-o", "postgresql.rs"]),
    ];
    for (title, grammar, flags) in cases {
        let commands = [
            ("bison", command("bison", &["-o", "postgresql.c"], grammar)),
            ("ryacc", command(&ryacc, flags, grammar)),
            ("ryacc, unoptimised", command(&unoptimised, flags, grammar)),
        ];
        bench.race_commands(5, title, &commands, &|_| Ok(()))?;
    }
    let read = |name: &str| std::fs::read_to_string(bench.cache.join(name));
    println!("  {:40}{:9} KB", "bison, tables", bison_table_bytes(&read("postgresql.c")?) / 1000);
    println!("  {:40}{:9} KB", "ryacc, tables", ryacc_table_bytes(&read("postgresql.rs")?) / 1000);
    Ok(())
}

/// Gives a grammar whose actions are blank a statement in each that is both C and Rust, and one type.
fn fill_in_actions(grammar: &str) -> Result<String> {
    let (declarations, rules) = grammar.split_once("\n%%").ok_or("the grammar has no rules")?;
    let is_for_c = |line: &&str| {
        ["%union", "%lex-param", "%parse-param", "{ }"].iter().any(|start| line.starts_with(start))
    };
    let retag = |line: &str| match line.split_once('<').zip(line.split_once('>')) {
        Some(((before, _), (_, after))) if line.starts_with("%t") => {
            format!("{before}<u32>{after}\n")
        }
        _ => format!("{line}\n"),
    };
    let declarations: String =
        declarations.lines().filter(|line| !is_for_c(line)).map(retag).collect();
    let rules = rules.replace("{ }", "{ $$ = make_node(@$, lookup(\"name\"), 1 + 2); }");
    Ok(format!("{declarations}%define api.value.type {{u32}}\n%%{rules}"))
}

/// Bison gives up on each conflict by the clock, so this compares wall time, in a single run.
pub fn conflicts(bench: &Bench) -> Result<()> {
    let Some(grammar) = bench.corpus_file("awk.y") else { return Ok(()) };
    let flags = ["--check", "--ignore-actions", "-Wcounterexamples", "--json"];
    let (ours, report) =
        bench.measure(&command(bench.build_command("ryacc", "release")?, &flags, &grammar))?;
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

fn command(program: impl AsRef<Path>, flags: &[&str], grammar: &Path) -> Command {
    let mut command = Command::new(program.as_ref());
    command.args(flags).arg(grammar);
    command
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
