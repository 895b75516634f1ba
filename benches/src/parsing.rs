//! Scanning and parsing a real file, with actions that count or that build a tree, by CPU time.

use std::fs;
use std::hint::black_box;
use std::path::PathBuf;
use std::process::Command;

use harness::cpu_seconds;
use parsing_languages::{Language, MODES};
use parsing_values::Parsers;

use crate::inputs::Input;
use crate::race::{Contestant, Sample};
use crate::{Bench, Result, tools};

pub fn against_peers(bench: &Bench) -> Result<()> {
    let workloads = [
        (
            "JSON",
            Language::json(),
            bench.json()?,
            [
                &parsing_ours::JSON,
                &parsing_ours::JSON_BY_HAND,
                &parsing_lalrpop::JSON,
                &parsing_lalrpop::JSON_ASCENT,
                &parsing_grmtools::JSON,
            ],
        ),
        (
            "C",
            Language::c(),
            bench.c_program()?,
            [
                &parsing_ours::C,
                &parsing_ours::C_BY_HAND,
                &parsing_lalrpop::C,
                &parsing_lalrpop::C_ASCENT,
                &parsing_grmtools::C,
            ],
        ),
    ];
    for (name, language, Input { path, text }, [ours, by_hand, lalrpop, ascent, grmtools]) in
        &workloads
    {
        for mode in MODES {
            let title = format!("{name}, {mode}");
            if bench.wants(&title) {
                let contestants = vec![
                    contestant("rlex + ryacc", ours, mode, text),
                    contestant("rlex + recursive descent", by_hand, mode, text),
                    contestant("logos + LALRPOP's tables", lalrpop, mode, text),
                    contestant("logos + LALRPOP's ascent", ascent, mode, text),
                    Contestant::program(
                        "flex -Cf + bison",
                        &build_in_c(bench, language, mode)?,
                        path,
                    ),
                ];
                bench.race(&title, Some(text.len()), contestants)?;
                // These take seconds for a round.
                let contestants = vec![
                    contestant("rlex + ryacc", ours, mode, text),
                    contestant("lrlex + lrpar", grmtools, mode, text),
                ];
                bench.race_for(bench.rounds.min(3), &title, Some(text.len()), contestants)?;
            }
        }
    }
    Ok(())
}

/// Ten times the input.
pub fn at_scale(bench: &Bench) -> Result<()> {
    let once = bench.c_program()?.text;
    let tenfold = once.repeat(10);
    let parse = |name: &str, text| {
        Contestant::new(name, move || {
            Ok(Sample { checksum: None, ..sample(parsing_ours::C.count, text, |sum| sum)? })
        })
    };
    bench.race("C, count", None, vec![parse("once", &once), parse("ten times", &tenfold)]).map(drop)
}

fn contestant<'a>(
    name: &str,
    parsers: &'a Parsers,
    mode: &'a str,
    text: &'a str,
) -> Contestant<'a> {
    Contestant::new(name, move || match mode {
        "count" => sample(parsers.count, text, |sum| sum),
        _ => sample(parsers.tree, text, |tree| tree.checksum()),
    })
}

/// Parses once to warm up and once against the clock. Walking and freeing the result is not timed.
fn sample<'a, T>(
    parse: impl Fn(&'a str) -> Option<T>,
    text: &'a str,
    checksum: fn(T) -> u64,
) -> Result<Sample> {
    black_box(parse(text));
    // glibc merges freed nodes at the next large request, which must not fall within the parse.
    black_box(Vec::<u8>::with_capacity(1 << 16));
    let start = cpu_seconds();
    let value = parse(black_box(text)).ok_or("a parser rejected its input")?;
    Ok(Sample { seconds: cpu_seconds() - start, checksum: Some(checksum(value)) })
}

fn build_in_c(bench: &Bench, language: &Language, mode: &str) -> Result<PathBuf> {
    let folder = bench.cache.join(format!("{}-{mode}", language.name));
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("scanner.l"), language.flex())?;
    fs::write(folder.join("parser.y"), language.bison(mode, "scanner.c"))?;
    let headers = format!("-I{}", bench.root.join("parsing/c").display());
    let steps: [&[&str]; 3] = [
        &["flex", "-Cf", "-o", "scanner.c", "scanner.l"],
        &["bison", "-Werror=conflicts-sr,error=conflicts-rr", "-o", "parser.c", "parser.y"],
        &["cc", "-O2", &headers, "-o", "parser", "parser.c"],
    ];
    for step in steps {
        tools::run(Command::new(step[0]).args(&step[1..]).current_dir(&folder))?;
    }
    Ok(folder.join("parser"))
}
