//! The quick ways to a match give what the plain layout gives, wherever the input is cut.

use rlex::inspect::{Layout, Scanner};
use ryacc_runtime::{Error, Span};
use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::properties::{cases, sample_text, spec_of};
use crate::{Chunks, oracle, scanner};

scanner!(moves, "specs/scanners/moves.l");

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
        let (plain, tuned) = (load(Layout::Plain, false), load(Layout::Tuned, true));

        let text = sample_text(&mut random, &rules, &letters, 2000);
        let mut input = oracle::encode(&text, bytes);
        if seed % 8 == 1 {
            input[1000] = 0xff;
        }
        let expected = steps(&plain, &input, None, seed);
        for read_size in [None, Some(1 + random.below(300))] {
            assert!(
                steps(&tuned, &input, read_size, seed) == expected,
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

#[test]
fn a_long_input_scans_as_its_lines_do() {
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
        expected.extend(listing(moves::Lexer::new(&line)).into_iter().map(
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
    assert!(listing(moves::Lexer::new(&input)) == expected);
    for size in [1, 37, usize::MAX] {
        assert!(listing(moves::Lexer::from_reader(Chunks(input.as_bytes(), size))) == expected);
    }
}

#[test]
fn a_cloned_cursor_goes_on_as_the_first_does() {
    use ryacc_runtime::__v1::scanner::{Cursor, Input, Memory, Reader};

    #[derive(Clone)]
    struct Broken;
    impl std::io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::new(std::io::ErrorKind::TimedOut, "too slow"))
        }
    }
    let mut reader = Reader::<_, str>::new(Broken);
    assert!(!reader.fill());
    let kind = reader.clone().take_fault().unwrap().into_kind();
    assert!(matches!(kind, ryacc_runtime::ErrorKind::Io(error)
        if error.kind() == std::io::ErrorKind::TimedOut && error.to_string() == "too slow"));

    let mut cursor = Cursor::default();
    cursor.push_state(1, 2).unwrap();
    cursor.begin(2, 2).unwrap_err();
    let mut copy = cursor.clone();
    cursor.pop_state().unwrap();
    assert_eq!((copy.condition(), copy.top_state().unwrap()), (1, 0));
    assert!(copy.take_error::<_, ()>(&Memory("").clone()).is_some());
}
