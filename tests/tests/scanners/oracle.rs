//! Random rule sets, and a naive matcher for them that shares nothing with rlex.

use std::collections::BTreeSet;

use ryacc_support::random::Random;

/// Few letters, so that rules overlap. The wide ones have two, three and four bytes.
pub const LETTERS: [char; 12] = ['a', 'b', 'c', 'A', 'B', '_', '"', ' ', '\n', 'é', '€', '😀'];

#[derive(Clone, Debug)]
pub enum Regex {
    Text(String),
    Caseless(String),
    Class { members: Vec<char>, negated: bool },
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    Repeat(Box<Regex>, usize, Option<usize>),
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub anchored: bool,
    pub head: Regex,
    pub trail: Option<Regex>,
}

/// The letters of a mode. A byte is held as the character of the same number.
pub fn letters(bytes: bool) -> Vec<char> {
    if bytes { [&LETTERS[..9], &['\0', '\u{80}', '\u{ff}']].concat() } else { LETTERS.to_vec() }
}

impl Regex {
    pub fn random(random: &mut Random, letters: &[char], depth: usize) -> Regex {
        let parts = |random: &mut Random| {
            (0..2 + random.below(2)).map(|_| Regex::random(random, letters, depth - 1)).collect()
        };
        match random.below(if depth == 0 { 3 } else { 8 }) {
            0 => Regex::Text((0..random.below(4)).map(|_| *random.pick(letters)).collect()),
            1 => Regex::Text(random.pick(&letters[..3]).to_string()),
            2 => Regex::class(random, letters),
            3 | 4 => Regex::Sequence(parts(random)),
            5 => Regex::Choice(parts(random)),
            _ => {
                let (min, max) = *random.pick(&[
                    (0, None),
                    (1, None),
                    (0, Some(1)),
                    (2, None),
                    (1, Some(3)),
                    (2, Some(2)),
                ]);
                Regex::Repeat(Box::new(Regex::random(random, letters, depth - 1)), min, max)
            }
        }
    }

    fn class(random: &mut Random, letters: &[char]) -> Regex {
        Regex::Class {
            members: (0..=random.below(3)).map(|_| *random.pick(letters)).collect(),
            negated: random.below(3) == 0,
        }
    }

    /// A pattern of one of the shapes that get shortcuts: a keyword, a name, a string or a run.
    fn shaped(random: &mut Random, letters: &[char]) -> Regex {
        let word = |random: &mut Random| {
            let length = *random.pick(&[1, 2, 2, 3, 4, 8, 9, 15, 16, 17]);
            (0..length).map(|_| *random.pick(&['a', 'a', 'b', 'c', '_'])).collect()
        };
        let any = |class: Regex| Regex::Repeat(Box::new(class), 0, None);
        match random.below(7) {
            0..=2 => Regex::Text(word(random)),
            3 | 4 => Regex::Caseless(word(random)),
            5 => {
                let inside =
                    Regex::Class { members: vec!['"', *random.pick(letters)], negated: true };
                Regex::Sequence(vec![
                    Regex::Text(random.pick(&["\"", "a\"", "\"\""]).to_string()),
                    any(inside),
                    Regex::Text("\"".into()),
                ])
            }
            _ => Regex::Sequence(vec![
                Regex::class(random, letters),
                any(Regex::class(random, letters)),
            ]),
        }
    }

    /// In flex's syntax.
    pub fn show(&self, bytes: bool) -> String {
        let letter = |&letter: &char| match letter {
            _ if letter.is_ascii_alphabetic() || !bytes && !letter.is_ascii() => letter.to_string(),
            _ => format!("\\x{:02x}", letter as u32),
        };
        let joined = |parts: &[Regex], separator| {
            parts.iter().map(|part| part.show(bytes)).collect::<Vec<_>>().join(separator)
        };
        match self {
            Regex::Text(text) => {
                format!("\"{}\"", text.chars().map(|one| letter(&one)).collect::<String>())
            }
            Regex::Caseless(text) => format!("(?i:{text})"),
            Regex::Class { members, negated } => format!(
                "[{}{}]",
                if *negated { "^" } else { "" },
                members.iter().map(letter).collect::<String>()
            ),
            Regex::Sequence(parts) => format!("({})", joined(parts, "")),
            Regex::Choice(parts) => format!("({})", joined(parts, "|")),
            Regex::Repeat(body, 0, None) => format!("{}*", body.show(bytes)),
            Regex::Repeat(body, 1, None) => format!("{}+", body.show(bytes)),
            Regex::Repeat(body, 0, Some(1)) => format!("{}?", body.show(bytes)),
            Regex::Repeat(body, min, max) => format!(
                "{}{{{min},{}}}",
                body.show(bytes),
                max.map(|max| max.to_string()).unwrap_or_default()
            ),
        }
    }

    /// Every place where a match that begins at one of `starts` can end.
    fn ends(&self, input: &[char], starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        let text = |text: &str, same: fn(&char, &char) -> bool| {
            let end = |&start: &usize| {
                text.chars()
                    .try_fold(start, |at, letter| same(input.get(at)?, &letter).then_some(at + 1))
            };
            starts.iter().filter_map(end).collect()
        };
        match self {
            Regex::Text(letters) => text(letters, char::eq),
            Regex::Caseless(letters) => text(letters, char::eq_ignore_ascii_case),
            Regex::Class { members, negated } => starts
                .iter()
                .filter(|&&at| input.get(at).is_some_and(|next| members.contains(next) != *negated))
                .map(|at| at + 1)
                .collect(),
            Regex::Sequence(parts) => {
                parts.iter().fold(starts.clone(), |places, part| part.ends(input, &places))
            }
            Regex::Choice(parts) => {
                parts.iter().flat_map(|part| part.ends(input, starts)).collect()
            }
            Regex::Repeat(body, min, max) => {
                let mut all = (0..*min).fold(starts.clone(), |places, _| body.ends(input, &places));
                let mut newest = all.clone();
                for _ in *min..max.unwrap_or(usize::MAX) {
                    newest = body
                        .ends(input, &newest)
                        .into_iter()
                        .filter(|&end| all.insert(end))
                        .collect();
                    if newest.is_empty() {
                        break;
                    }
                }
                all
            }
        }
    }

    /// A text that the pattern is likely to match.
    pub fn sample(&self, random: &mut Random, letters: &[char], text: &mut Vec<char>) {
        match self {
            Regex::Text(letters) => text.extend(letters.chars()),
            Regex::Caseless(letters) => text
                .extend(letters.chars().map(|one| *random.pick(&[one, one.to_ascii_uppercase()]))),
            Regex::Class { members, negated: false } => text.push(*random.pick(members)),
            Regex::Class { members, .. } => {
                text.extend(Some(*random.pick(letters)).filter(|letter| !members.contains(letter)))
            }
            Regex::Sequence(parts) => {
                parts.iter().for_each(|part| part.sample(random, letters, text))
            }
            Regex::Choice(parts) => random.pick(parts).sample(random, letters, text),
            Regex::Repeat(body, min, max) => {
                let more = *random.pick(&[0, 1, 2, 3, 15, 70]);
                for _ in 0..max.unwrap_or(usize::MAX).min(min + more) {
                    if text.len() < 250 {
                        body.sample(random, letters, text);
                    }
                }
            }
        }
    }
}

pub fn random_rules(random: &mut Random, letters: &[char]) -> Vec<Rule> {
    let plain = |head| Rule { anchored: false, head, trail: None };
    let mut rules: Vec<Rule> = (0..random.below(4))
        .map(|_| Rule {
            anchored: random.below(8) == 0,
            head: Regex::random(random, letters, 2),
            trail: (random.below(3) == 0).then(|| Regex::random(random, letters, 2)),
        })
        .collect();
    if rules.is_empty() || random.below(2) == 0 {
        rules.truncate(random.below(2));
        rules.extend((0..=random.below(6)).map(|_| plain(Regex::shaped(random, letters))));
        let name =
            Regex::Class { members: letters[..4 + random.below(3)].to_vec(), negated: false };
        rules.extend((random.below(4) > 0).then(|| plain(Regex::Repeat(Box::new(name), 1, None))));
    }
    rules
}

/// The rule, if any, and the start and end of each match, by the definition of lex.
pub fn scan(rules: &[Rule], input: &[char]) -> Vec<(Option<usize>, usize, usize)> {
    let (mut matches, mut at, mut stalled) = (Vec::new(), 0, false);
    while at < input.len() {
        // The end of the whole match, the rule's precedence, and the end of the head.
        let mut best = None;
        for (index, rule) in rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| !rule.anchored || at == 0 || input[at - 1] == '\n')
        {
            for head_end in
                rule.head.ends(input, &[at].into()).into_iter().filter(|&end| !stalled || end > at)
            {
                let end = rule.trail.as_ref().map_or(Some(head_end), |trail| {
                    trail.ends(input, &[head_end].into()).pop_last()
                });
                best = best.max(
                    end.filter(|&end| end > at)
                        .map(|end| (end, std::cmp::Reverse(index), head_end)),
                );
            }
        }
        let (rule, end) =
            best.map_or((None, at + 1), |(_, index, head_end)| (Some(index.0), head_end));
        matches.push((rule, at, end));
        (stalled, at) = (end == at, end);
    }
    matches
}

pub fn encode(text: &[char], bytes: bool) -> Vec<u8> {
    if bytes {
        text.iter().map(|&unit| unit as u8).collect()
    } else {
        String::from_iter(text).into()
    }
}
