//! Input long enough to be swept gives the matches that it would give one at a time.

use rlex::inspect::{Layout, Scanner};
use ryacc_runtime::{Error, Span};
use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::properties::{cases, sample_text, spec_of};
use crate::{Chunks, oracle, scanner};

scanner!(swept, "specs/scanners/swept.l");

type Step = Result<(Option<usize>, Span), Span>;

/// Each rule that is not skipped may change the condition, in the same way for every layout.
fn steps(scanner: &Scanner, input: &[u8], read_size: Option<usize>, seed: u64) -> Vec<Step> {
    let mut matches = match read_size {
        Some(size) => scanner.scan_reader(Chunks(input, size)),
        None => scanner.scan(input),
    };
    let (mut random, mut steps) = (Random::new(seed), Vec::new());
    while let Some(item) = matches.next() {
        let step = item.map(|found| (found.rule, found.span)).map_err(|error| error.span());
        if !matches!(step, Ok((Some(rule), _)) if scanner.rules[rule].action.trim() == ";") {
            steps.push(step);
            if matches.condition() == 1 || random.below(200) == 0 {
                matches.begin(random.below(2));
            }
        }
    }
    steps
}

#[test]
fn random_rules_match_as_in_the_plain_layout() {
    for seed in 0..cases(120) {
        let (mut random, bytes) = (Random::new(seed), seed % 2 == 0);
        let letters = oracle::letters(bytes);
        let rules = oracle::random_rules(&mut random, &letters);
        let spec = spec_of(&rules, bytes, |index| if index % 3 == 1 { ";" } else { "x()" });
        let spec = format!("%s OTHER\n{}", spec.replacen("%%\n", "%%\n<OTHER>.. x()\n", 1));
        let load = |layout, skips| {
            Scanner::load_with_layout(&Source::new("random.l", &spec), bytes, layout, skips)
                .0
                .unwrap()
        };
        let (plain, swept) = (load(Layout::Plain, false), load(Layout::Swept, true));
        assert!(swept.sweeps() && !plain.sweeps());

        let text = sample_text(&mut random, &rules, &letters, 10_000);
        let mut input = oracle::encode(&text, bytes);
        if seed % 8 == 1 {
            input[5000] = 0xff;
        }
        let expected = steps(&plain, &input, None, seed);
        for read_size in [None, Some(4096 + random.below(3000))] {
            assert!(
                steps(&swept, &input, read_size, seed) == expected,
                "seed {seed}, {read_size:?}\n{spec}"
            );
        }
    }
}

fn listing(
    lexer: impl Iterator<Item = Result<(usize, Span), Error>>,
) -> Vec<(usize, usize, usize)> {
    let entry = |item: Result<(usize, Span), Error>| {
        let (token, span) = item.unwrap_or_else(|error| (0, error.span()));
        (token, span.start, span.end)
    };
    lexer.map(entry).collect()
}

/// A line is too short to be swept, so line by line the scanner gives what is expected. Stretches of
/// long comments make it pause its sweeps.
#[test]
fn actions_that_move_the_scanner_work_amid_swept_tokens() {
    let generated =
        include_str!(concat!(env!("OUT_DIR"), "/ryacc/_/_/_/specs/scanners/swept.l.rs"));
    assert!(generated.contains("first_opener"), "this spec is meant to have a sweep");
    let common = ["if", "iffy", "iff", "word", " ", " ", "+", "-", "12", "1.5"];
    let rare =
        ["1.+", "#", "<abc ", "&+", "%é", "%+", "=12", "@", "\"if a\"", "(1 (2) 3)", "é", "/*if*/"];
    let mut random = Random::new(1);
    let (mut input, mut expected) = (String::new(), Vec::new());
    for number in 0..3000 {
        let mut line = String::new();
        if (1000..1100).contains(&number) {
            line = format!("/*{}*/", "a b ".repeat(100));
        }
        for _ in 0..random.below(30) {
            line += if random.below(8) == 0 { *random.pick(&rare) } else { *random.pick(&common) };
        }
        line.push('\n');
        expected.extend(listing(swept::Lexer::new(&line)).into_iter().map(
            |(token, start, end)| {
                (
                    if token > 1000 { token + number } else { token },
                    input.len() + start,
                    input.len() + end,
                )
            },
        ));
        input += &line;
    }
    assert!(listing(swept::Lexer::new(&input)) == expected);
    for size in [5000, usize::MAX] {
        assert!(listing(swept::Lexer::from_reader(Chunks(input.as_bytes(), size))) == expected);
    }
}
