//! Automatic repair: how often a C program with one wrong token parses to its end, with one message.

use std::collections::HashSet;
use std::mem::discriminant;

use harness::cpu_seconds;
use parsing_ours::{CLexer, CToken, repair_c};
use ryacc_runtime::{Error, ErrorKind, Repair};

use crate::{Bench, Result};

/// A program is a run of whole definitions with at least this many tokens.
const PROGRAM_TOKENS: usize = 1000;
/// How many syntax errors are made by each kind of damage.
const TRIALS: usize = 3000;
/// A name, how many tokens are taken out, and how many are put in.
const DAMAGES: [(&str, usize, usize); 3] = [("delete", 1, 0), ("insert", 0, 1), ("replace", 1, 1)];

/// Marsaglia's xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % limit as u64) as usize
    }
}

#[derive(Default)]
struct Tally {
    errors: usize,
    /// Parsed to the end by insertions and deletions alone, with no input skipped.
    repaired: usize,
    /// Repaired, with exactly one message.
    quiet: usize,
    seconds: f64,
}

impl Tally {
    fn add(&mut self, finished: bool, messages: &[Error], seconds: f64) {
        let repaired = finished && !messages.iter().any(skips);
        self.errors += 1;
        self.repaired += usize::from(repaired);
        self.quiet += usize::from(repaired && messages.len() == 1);
        self.seconds += seconds;
    }

    fn print(&self, name: &str) {
        let [repaired, quiet] =
            [self.repaired, self.quiet].map(|count| 100.0 * count as f64 / self.errors as f64);
        let milliseconds = 1e3 * self.seconds / self.errors as f64;
        println!("  {name:10}{:8}{repaired:11.1}%{quiet:13.1}%{milliseconds:11.2} ms", self.errors);
    }
}

fn skips(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Syntax { repairs, .. } if matches!(repairs[..], [Repair::Skip(_)]))
}

pub fn of_damaged_programs(bench: &Bench) -> Result<()> {
    let text = bench.c_program()?.text;
    let programs = programs(&text)?;
    let mut seen = HashSet::new();
    let kinds: Vec<CToken<'_>> = programs
        .iter()
        .flatten()
        .copied()
        .filter(|token| seen.insert(discriminant(token)))
        .collect();
    println!("\n{} programs, {} kinds of token", programs.len(), kinds.len());
    println!("  damage      errors    repaired   one message     mean time");
    let (mut random, mut total) = (Random(0x9e37_79b9_7f4a_7c15), Tally::default());
    for (name, removed, added) in DAMAGES {
        let mut tally = Tally::default();
        while tally.errors < TRIALS {
            let mut tokens = programs[random.below(programs.len())].clone();
            let (place, stranger) = (random.below(tokens.len()), kinds[random.below(kinds.len())]);
            tokens.splice(place..place + removed, std::iter::repeat_n(stranger, added));
            let start = cpu_seconds();
            let (finished, messages) = repair_c(&tokens);
            let seconds = cpu_seconds() - start;
            if !messages.is_empty() {
                tally.add(finished, &messages, seconds);
                total.add(finished, &messages, seconds);
            }
        }
        tally.print(name);
    }
    total.print("all");
    Ok(())
}

/// Cuts `text` into programs, each of which ends with a function and is checked to be right.
fn programs(text: &str) -> Result<Vec<Vec<CToken<'_>>>> {
    let (mut programs, mut tokens) = (Vec::new(), Vec::new());
    let (mut depth, mut in_function, mut previous) = (0, false, "");
    for (token, span) in CLexer::new(text).flatten() {
        tokens.push(token);
        let word = &text[span.range()];
        if depth == 0 {
            in_function = (previous, word) == (")", "{");
        }
        depth += i32::from(word == "{") - i32::from(word == "}");
        previous = word;
        if depth == 0 && in_function && tokens.len() >= PROGRAM_TOKENS {
            if let Some(error) = repair_c(&tokens).1.first() {
                return Err(format!("the program up to byte {} is wrong: {error}", span.end).into());
            }
            programs.push(std::mem::take(&mut tokens));
        }
    }
    Ok(programs)
}
