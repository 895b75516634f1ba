//! Random rule sets and inputs, against matchers that share no code with rlex's automata.

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input, MatchKind};
use rlex::inspect::{Layout, Matches, Scanner};
use ryacc_support::Source;
use ryacc_support::random::Random;

use crate::{Chunks, oracle};

type Listing = Vec<(Option<usize>, usize, usize)>;

fn load(spec: &str, bytes: bool, layout: Layout) -> Scanner {
    let source = Source::new("random.l", spec);
    let (scanner, diagnostics) = Scanner::load_with_layout(&source, bytes, layout, false);
    scanner.unwrap_or_else(|| panic!("{}", diagnostics.render(&source, false)))
}

fn listing(matches: Matches<'_>) -> Listing {
    matches
        .map(Result::unwrap)
        .map(|found| (found.rule, found.span.start, found.span.end))
        .collect()
}

/// `RLEX_CASES` asks for a longer run.
pub fn cases(usual: u64) -> u64 {
    std::env::var("RLEX_CASES").map_or(usual, |count| count.parse().unwrap())
}

pub fn spec_of(rules: &[oracle::Rule], bytes: bool, action: fn(usize) -> &'static str) -> String {
    let show = |(index, rule): (usize, &oracle::Rule)| {
        let trail =
            rule.trail.as_ref().map(|trail| format!("/{}", trail.show(bytes))).unwrap_or_default();
        let anchor = if rule.anchored { "^" } else { "" };
        format!("{anchor}{}{trail} {}\n", rule.head.show(bytes), action(index))
    };
    format!("%%\n{}", rules.iter().enumerate().map(show).collect::<String>())
}

/// Matches of the rules, some cut short, with other letters between them.
pub fn sample_text(
    random: &mut Random,
    rules: &[oracle::Rule],
    letters: &[char],
    len: usize,
) -> Vec<char> {
    let mut text = Vec::new();
    while text.len() < len {
        let rule = random.pick(rules);
        [Some(&rule.head), rule.trail.as_ref()]
            .into_iter()
            .flatten()
            .for_each(|side| side.sample(random, letters, &mut text));
        text.truncate(text.len().saturating_sub(random.below(5) / 4));
        text.extend((0..random.below(3)).map(|_| *random.pick(letters)));
    }
    text
}

fn agree_with_the_naive_matcher(bytes: bool) {
    let letters = oracle::letters(bytes);
    for seed in 0..cases(200) {
        let mut random = Random::new(seed * 2 + u64::from(bytes));
        let rules = oracle::random_rules(&mut random, &letters);
        let spec = spec_of(&rules, bytes, |_| ";");
        let scanners = [Layout::Tuned, Layout::Packed, Layout::Plain]
            .map(|layout| (layout, load(&spec, bytes, layout)));
        for _ in 0..3 {
            let text = sample_text(&mut random, &rules, &letters, 150);
            let encode = |text: &[char]| oracle::encode(text, bytes);
            let offsets: Vec<usize> =
                (0..=text.len()).map(|at| encode(&text[..at]).len()).collect();
            let expected: Listing = oracle::scan(&rules, &text)
                .into_iter()
                .map(|(rule, start, end)| (rule, offsets[start], offsets[end]))
                .collect();
            let input = encode(&text);
            for (layout, scanner) in &scanners {
                let case = format!("seed {seed}, {layout:?}\n{spec}{:?}", String::from_iter(&text));
                assert_eq!(listing(scanner.scan(&input)), expected, "from memory, {case}");
                for size in [1, 2 + random.below(80)] {
                    assert_eq!(
                        listing(scanner.scan_reader(Chunks(&input, size))),
                        expected,
                        "reads of {size}, {case}"
                    );
                }
            }
        }
    }
}

#[test]
fn random_rules_over_text() {
    agree_with_the_naive_matcher(false);
}

#[test]
fn random_rules_over_bytes() {
    agree_with_the_naive_matcher(true);
}

#[test]
fn unicode_classes_and_case_agree_with_regex_automata() {
    let patterns = [
        r"(?i:straße)",
        r"(?i:σοφοσ)",
        r"(?i:[j-l]+)",
        r"\p{Lu}\p{Ll}*",
        r"(?i:\p{Greek})+",
        r"[\p{Nd}\u{20ac}]+",
        r"\p{Zl}",
        r"[^\P{Han}中]{2}",
        r"(?i:[^a-zа-я ])\p{M}*",
        r"(?s:.)",
    ];
    let scanner = load(
        &format!("%%\n{}", patterns.map(|pattern| format!("{pattern} ;\n")).concat()),
        false,
        Layout::Tuned,
    );
    let longest = |pattern| {
        Regex::builder()
            .configure(Regex::config().match_kind(MatchKind::All))
            .build(pattern)
            .unwrap()
    };
    let regexes = patterns.map(longest);
    let pieces = [
        "straße",
        "STRAẞE",
        "ſtraße",
        "ΣΟΦΟΣ",
        "σοφος",
        "K",
        "\u{212a}",
        "Ж",
        "ж",
        "中",
        "文",
        "٣",
        "7",
        "€",
        "\u{301}",
        "\u{2028}",
        " ",
        "\n",
        "a",
        "😀",
    ];
    let mut random = Random::new(1);
    let text: String = (0..3000).map(|_| *random.pick(&pieces)).collect();
    let mut at = 0;
    for found in listing(scanner.scan(text.as_bytes())) {
        let input = Input::new(&text).range(at..).anchored(Anchored::Yes);
        let ends = regexes
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(rule, regex)| Some((rule, regex.search_half(&input)?.offset())));
        let (rule, end) = ends.max_by_key(|&(_, end)| end).unwrap();
        assert_eq!(found, (Some(rule), at, end), "{:?}", &text[at..end]);
        at = end;
    }
    assert_eq!(at, text.len());
}

#[test]
fn thousands_of_keywords_are_each_found() {
    let mut random = Random::new(1);
    let mut word = || -> String {
        (0..=random.below(20)).map(|_| *random.pick(&['a', 'b', 'e', 't', 'x', '_'])).collect()
    };
    let mut words: Vec<String> = (0..2500).map(|_| word()).collect();
    let strangers: Vec<String> = (0..2500).map(|_| word()).collect();
    let spec = format!(
        "%option caseless\n%%\n{}[a-z_]+ ;\n\" \" ;\n",
        words.iter().map(|word| format!("{word} ;\n")).collect::<String>()
    );
    let scanner = load(&spec, true, Layout::Tuned);
    let rule =
        |word: &String| Some(words.iter().position(|known| known == word).unwrap_or(words.len()));
    let expected: Vec<_> = words.iter().chain(&strangers).map(rule).collect();
    words.extend(strangers);
    let found = listing(scanner.scan(words.join(" ").to_uppercase().as_bytes()));
    assert_eq!(found.iter().step_by(2).map(|found| found.0).collect::<Vec<_>>(), expected);
}
