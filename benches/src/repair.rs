//! Automatic repair: how often a C program with one wrong token parses to its end, with one message.

use std::collections::HashSet;
use std::mem::discriminant;
use std::ops::Range;

use harness::cpu_seconds;
use parsing_ours::{CLexer, CToken, repair_c};
use ryacc_runtime::{Error, ErrorKind, Repair, Span};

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
    fn add(&mut self, Damage { finished, messages, seconds, .. }: &Damage<'_>) {
        let repaired = *finished && !messages.iter().any(skips);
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

/// One wrong token that is a syntax error, and what repair made of it.
pub struct Damage<'a> {
    name: &'static str,
    /// The text before the damage, what is taken out of it, and what is put there.
    pub program: &'a str,
    pub place: Range<usize>,
    pub added: &'a str,
    finished: bool,
    messages: Vec<Error>,
    seconds: f64,
}

pub fn of_damaged_programs(bench: &Bench) -> Result<()> {
    let (mut tally, mut total) = (Tally::default(), Tally::default());
    println!("\n  damage      errors    repaired   one message     mean time");
    let (programs, kinds) = each_damage(&bench.c_program()?.text, |damage| {
        tally.add(damage);
        total.add(damage);
        if tally.errors == TRIALS {
            std::mem::take(&mut tally).print(damage.name);
        }
        Ok(())
    })?;
    total.print("all");
    println!("{programs} programs, {kinds} kinds of token");
    Ok(())
}

/// Damages the programs in `text`, and returns how many there are, and how many kinds of token.
pub fn each_damage(
    text: &str,
    mut visit: impl FnMut(&Damage<'_>) -> Result<()>,
) -> Result<(usize, usize)> {
    let (programs, mut seen) = (programs(text)?, HashSet::new());
    let kinds: Vec<&(CToken<'_>, Span)> =
        programs.iter().flatten().filter(|(token, _)| seen.insert(discriminant(token))).collect();
    let mut random = Random(0x9e37_79b9_7f4a_7c15);
    for (name, removed, added) in DAMAGES {
        let mut errors = 0;
        while errors < TRIALS {
            let program = &programs[random.below(programs.len())];
            let (place, stranger) = (random.below(program.len()), kinds[random.below(kinds.len())]);
            let mut tokens = without_spans(program);
            tokens.splice(place..place + removed, std::iter::repeat_n(stranger.0, added));
            let start = cpu_seconds();
            let (finished, messages) = repair_c(&tokens);
            let seconds = cpu_seconds() - start;
            if messages.is_empty() {
                continue;
            }
            errors += 1;
            let (whole, span) = (program[0].1.to(program[program.len() - 1].1), program[place].1);
            let start = span.start - whole.start;
            let (program, place) = (&text[whole.range()], start..start + removed * span.len());
            let added = if added > 0 { &text[stranger.1.range()] } else { "" };
            visit(&Damage { name, program, place, added, finished, messages, seconds })?;
        }
    }
    Ok((programs.len(), kinds.len()))
}

fn without_spans<'a>(tokens: &[(CToken<'a>, Span)]) -> Vec<CToken<'a>> {
    tokens.iter().map(|(token, _)| *token).collect()
}

/// Cuts `text` into programs, each of which ends with a function and is checked to be right.
fn programs(text: &str) -> Result<Vec<Vec<(CToken<'_>, Span)>>> {
    let (mut programs, mut tokens) = (Vec::new(), Vec::new());
    let (mut depth, mut in_function, mut previous) = (0, false, "");
    for (token, span) in CLexer::new(text).flatten() {
        tokens.push((token, span));
        let word = &text[span.range()];
        if depth == 0 {
            in_function = (previous, word) == (")", "{");
        }
        depth += i32::from(word == "{") - i32::from(word == "}");
        previous = word;
        if depth == 0 && in_function && tokens.len() >= PROGRAM_TOKENS {
            if let Some(error) = repair_c(&without_spans(&tokens)).1.first() {
                return Err(format!("the program up to byte {} is wrong: {error}", span.end).into());
            }
            programs.push(std::mem::take(&mut tokens));
        }
    }
    Ok(programs)
}
