//! GLR parsers on the tokens of a real C program, which are scanned beforehand, by CPU time.

use std::hint::black_box;
use std::process::Command;
use std::{fs, thread};

use glr_parsers::{TOKENS, generated_tokens};
use parsing_ours::CLexer;

use crate::race::{Contestant, Sample};
use crate::{Bench, Result, tools};
use harness::cpu_seconds;

pub fn against_peers(bench: &Bench) -> Result<()> {
    let marked = &tokens(bench, "TYPE_NAME")?;
    let typed: &Vec<_> =
        &marked.iter().map(|&byte| generated_tokens::ALL[usize::from(byte)]).collect();
    let contestants = vec![
        contestant("LALR(1)", || glr_parsers::lalr(marked)),
        contestant("LALR(1), with a generated Token", || {
            generated_tokens::parse(typed.iter().copied()).ok()
        }),
        contestant("GLR, no conflict", || glr_parsers::no_conflict(marked)),
        contestant("GLR, a conflict that is not met", || glr_parsers::unmet_conflict(marked)),
    ];
    bench.race("C, with typedef names marked", None, contestants)?;

    let (plain, path) = (&tokens(bench, "NAME")?, bench.cache.join("glr-tokens"));
    fs::write(&path, plain)?;
    let headers = format!("-I{}", bench.root.join("glr").display());
    let steps: [&[&str]; 2] = [
        &["bison", "-Wnone", "-o", "glr.c", glr_parsers::BISON_FILE],
        &["cc", "-O2", &headers, "-o", "glr", "glr.c"],
    ];
    for step in steps {
        tools::run(Command::new(step[0]).args(&step[1..]).current_dir(&bench.cache))?;
    }
    let ours = || contestant("ryacc", || glr_parsers::ambiguous(plain));
    let bison = Contestant::program("bison", &bench.cache.join("glr"), &path);
    bench.race("C, ambiguous", None, vec![ours(), bison])?;
    let rustemo = Contestant::new("rustemo, its forest alone", || rustemo(plain));
    bench.race_for(bench.rounds.min(3), "C, ambiguous", None, vec![ours(), rustemo]).map(drop)
}

pub fn at_scale(bench: &Bench) -> Result<()> {
    let once = &tokens(bench, "NAME")?;
    let tenfold = &once.repeat(10);
    let contestants = vec![
        contestant("once", || glr_parsers::ambiguous(once).map(|_| 0)),
        contestant("ten times", || glr_parsers::ambiguous(tenfold).map(|_| 0)),
    ];
    bench.race("C, ambiguous", None, contestants)?;
    let sum = |terms: usize| {
        contestant(&format!("{terms} terms"), move || glr_parsers::sum(terms).map(|_| 0))
    };
    bench
        .race_for(bench.rounds.min(5), "sum '+' sum", None, [50, 100, 200, 400].map(sum).into())
        .map(drop)
}

/// A byte for each token of the program. A typedef name becomes `type_name`.
fn tokens(bench: &Bench, type_name: &str) -> Result<Vec<u8>> {
    let text = bench.c_program()?.text;
    let byte = |word: &str| {
        let kind = match word.as_bytes() {
            _ if TOKENS.contains(&word) && !word.starts_with(char::is_uppercase) => word,
            [b'$', ..] => type_name,
            [b'\'', ..] => "CHARACTER",
            [b'"', ..] => "STRING",
            [b'.' | b'0'..=b'9', ..] => "NUMBER",
            _ => "NAME",
        };
        TOKENS.iter().position(|token| *token == kind).map(|at| at as u8)
    };
    let bytes = CLexer::new(&text).map(|item| byte(&text[item.ok()?.1.range()]));
    Ok(bytes.collect::<Option<_>>().ok_or("the program has a token that the grammar lacks")?)
}

/// Parses once to warm up and once against the clock.
fn contestant<'a>(name: &str, parse: impl Fn() -> Option<u64> + 'a) -> Contestant<'a> {
    Contestant::new(name, move || {
        black_box(parse());
        let start = cpu_seconds();
        let value = black_box(parse()).ok_or("a parser rejected its input")?;
        Ok(Sample { seconds: cpu_seconds() - start, checksum: Some(value) })
    })
}

/// Freeing the forest is not timed. It recurses, so the thread has a large stack.
fn rustemo(tokens: &[u8]) -> Result<Sample> {
    let parse = || {
        let start = cpu_seconds();
        let _forest = glr_parsers::rustemo(tokens)?;
        Some(Sample { seconds: cpu_seconds() - start, checksum: None })
    };
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(1 << 30).spawn_scoped(scope, parse)?;
        Ok(worker.join().ok().flatten().ok_or("rustemo rejected its input")?)
    })
}
