//! The quick ways to a match give what the plain layout gives, wherever the input is cut.

use rlex::inspect::{Layout, Scanner};
use ryacc_runtime::__v1::scanner::Run;
use ryacc_runtime::{Error, Span};
use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::properties::{cases, sample_text, spec_of};
use crate::{Chunks, oracle, scanner};

scanner!(paths, "specs/scanners/paths.l");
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
    use ryacc_runtime::__v1::scanner::{Cursor, Input, Reader, Slice};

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
    assert!(copy.take_error::<_, ()>(&Slice::new("").clone()).is_some());
}

/// The generated shortcuts, and the same steps taken without compiling, against the table alone.
#[test]
fn shortcuts_match_as_the_table_does() {
    let source = Source::new("paths.l", include_str!("../../specs/scanners/paths.l"));
    let load = |layout| Scanner::load_with_layout(&source, false, layout, true).0.unwrap();
    let (plain, tuned) = (load(Layout::Plain), load(Layout::Tuned));
    let pieces = "end|END|if|ıf|\u{17f}ee|see|ending|a_name_of_more_than_sixteen_bytes|r|x1|$|é|::|:| | | |  \
                  |\t|\n|                    |0|12|.|..|e|-|+|=|<|>|\"|\"|\\|'|/*|*/|*|//|#|(|)|~|~|~|я|яя|中|\u{301}|，|×|𝐀|😀";
    let pieces: Vec<&str> = pieces.split('|').collect();
    for seed in 0..cases(400) {
        let mut random = Random::new(seed);
        let text: String = (0..random.below(120)).map(|_| *random.pick(&pieces)).collect();
        let interpret = |scanner: &Scanner| {
            let (mut matches, mut tokens) = (scanner.scan(text.as_bytes()), Vec::new());
            while let Some(found) = matches.next().map(Result::unwrap) {
                let token = scanner.rules[found.rule.unwrap()].action.trim().parse().unwrap();
                if token >= 100 {
                    matches.begin(token - 100);
                }
                tokens.push((token, found.span.start, found.span.end));
            }
            tokens
        };
        let expected = interpret(&plain);
        assert_eq!(interpret(&tuned), expected, "{text:?}");
        macro_rules! compiled {
            ($lexer:expr) => {{
                let mut lexer = $lexer;
                listing(std::iter::from_fn(move || {
                    let item = lexer.next()?;
                    if let Ok((token @ 100.., _)) = item {
                        lexer.begin(token - 100);
                    }
                    Some(item)
                }))
            }};
        }
        assert_eq!(compiled!(paths::Lexer::new(&text)), expected, "{text:?}");
        let reader = Chunks(text.as_bytes(), 1 + random.below(40));
        assert_eq!(compiled!(paths::Lexer::from_reader(reader)), expected, "{text:?}");
    }
}

/// An unoptimised scanner tests no blocks, so they are tested here.
#[test]
fn blocks_end_a_run_where_its_ranges_say() {
    let mut random = Random::new(1);
    for case in 0..2000 {
        let mut bounds: Vec<u8> = (0..10).map(|_| random.below(256) as u8).collect();
        bounds.sort_unstable();
        bounds.dedup();
        bounds.rotate_left(case % 2);
        let mut ranges: Vec<(u8, u8)> =
            bounds.chunks_exact(2).map(|pair| (pair[0], pair[1])).take(1 + case % 5).collect();
        let holds = |ranges: &[(u8, u8)], byte: u8| {
            ranges.iter().any(|&(first, last)| match first <= last {
                true => (first..=last).contains(&byte),
                false => byte >= first || byte <= last,
            })
        };
        if case % 3 == 0 {
            ranges.retain(|&range| !(b'A'..=b'z').any(|byte| holds(&[range], byte)));
            ranges.truncate(4);
            ranges.extend([(b'A', b'Z'), (b'a', b'z')]);
        }
        let members: Vec<u8> = (0..=255).filter(|&byte| holds(&ranges, byte)).collect();
        let mut bytes: Vec<u8> = (0..random.below(60)).map(|_| *random.pick(&members)).collect();
        bytes.extend((0..random.below(40)).map(|_| random.below(256) as u8));
        let end = bytes.iter().position(|&byte| !holds(&ranges, byte)).unwrap_or(bytes.len());
        let start = random.below(end + 1);
        assert_eq!(Run::new(&ranges).end_by_blocks(&bytes, start), end, "{ranges:?} in {bytes:?}");
    }
}
