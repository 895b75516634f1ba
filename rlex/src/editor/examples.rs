//! A pattern in; a few texts that it matches out.

use regex_syntax::hir::ClassUnicode;
use ryacc_support::Source;
use ryacc_support::code::Language;
use ryacc_support::random::Random;

use crate::pattern::{Op, Regex, Unit, pop};

/// How many texts are kept for each part of a pattern, and how long they may be.
const SAMPLES: usize = 8;
const LONGEST: usize = 120;

/// Texts that `pattern` matches, under the definitions and options of `source`, the shortest first.
/// Each is quoted, with its trailing context after a `/`.
pub fn examples(source: &Source, language: Language, pattern: &str) -> Vec<String> {
    let (spec, _) = super::read(source, &super::first_options(language), language);
    let definitions = spec
        .written
        .definitions
        .iter()
        .map(|(name, pattern)| &source.text()[name.start..pattern.end]);
    let text = format!("{}\n%%\n<*>{pattern} ;\n", definitions.collect::<Vec<_>>().join("\n"));
    let (alone, _) = super::read(&source.with_text(&text), &spec.options, Language::Rust);
    let Some(pattern) = alone.rules.first().and_then(|rule| rule.pattern.as_ref()) else {
        return Vec::new();
    };
    let quoted = |text: &str| match spec.options.unit {
        Unit::Char => format!("{text:?}"),
        Unit::Byte => format!(
            "\"{}\"",
            text.chars().map(|byte| byte as u8).collect::<Vec<_>>().escape_ascii()
        ),
    };
    let trail = pattern.trail.as_ref().and_then(|trail| samples(trail).into_iter().next());
    let trail = trail.map(|trail| format!("/{}", quoted(&trail))).unwrap_or_default();
    let heads =
        samples(&pattern.head).into_iter().filter(|head| !head.is_empty() || !trail.is_empty());
    heads.map(|head| quoted(&head) + &trail).collect()
}

fn samples(regex: &Regex) -> Vec<String> {
    let (mut stack, mut random) = (Vec::<Vec<String>>::new(), Random::new(1));
    for op in &regex.0 {
        let mut texts = match op {
            Op::Empty => vec![String::new()],
            Op::Set(set) => {
                let members = legible(set);
                (0..SAMPLES.min(members.len()))
                    .map(|index| members[index * members.len() / SAMPLES.min(members.len())].into())
                    .collect()
            }
            Op::Either => [pop(&mut stack), pop(&mut stack)].into_iter().rev().flatten().collect(),
            Op::Concat => {
                let (second, first) = (pop(&mut stack), pop(&mut stack));
                let pairs = first.iter().cycle().zip(second.iter().cycle());
                pairs
                    .take(first.len().max(second.len()))
                    .map(|(one, other)| format!("{one}{other}"))
                    .collect()
            }
            Op::Repeat { min, max } => {
                let body = pop(&mut stack);
                let counts = (0..SAMPLES)
                    .map(|more| (min + more.div_ceil(3)).min(max.unwrap_or(usize::MAX)));
                let counts =
                    counts.filter(|&count| count == 0 || count <= LONGEST && !body.is_empty());
                counts
                    .map(|count| (0..count).map(|_| random.pick(&body).as_str()).collect())
                    .collect()
            }
        };
        texts.retain(|text: &String| text.len() <= LONGEST);
        texts.sort_by(|one, other| (one.len(), one).cmp(&(other.len(), other)));
        texts.dedup();
        while texts.len() > SAMPLES {
            texts.remove(1 + random.below(texts.len() - 1));
        }
        stack.push(texts);
    }
    pop(&mut stack)
}

/// The members of `set` that read best.
fn legible(set: &ClassUnicode) -> Vec<char> {
    let members = set.iter().flat_map(|range| (range.start()..=range.end()).take(256));
    let members: Vec<char> = members.take(1024).collect();
    let tests: [fn(&char) -> bool; 4] =
        [char::is_ascii_alphanumeric, char::is_ascii_graphic, |one| !one.is_control(), |_| true];
    let chosen = tests.iter().map(|test| members.iter().copied().filter(test).collect::<Vec<_>>());
    chosen.into_iter().find(|some| some.len() > 1).unwrap_or(members.clone())
}
