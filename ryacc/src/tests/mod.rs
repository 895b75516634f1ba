//! Seeded property tests against plain algorithms, and the tests that need the stages' own types.

mod conflicts;
mod constructions;
mod earley;
mod glr;
mod glr_peer;
mod inlining;
mod mutations;
mod parsing;
mod plain;
mod situations;
mod trees;

use ryacc_support::random::Random;
use ryacc_support::{Diagnostics, Source};

use crate::Analysis;
use crate::grammar::{Grammar, SymbolId};
use crate::options::{Construction, Options};

const ALL: [Construction; 5] = [
    Construction::Lalr,
    Construction::Ielr,
    Construction::Canonical,
    Construction::Slr,
    Construction::Lr0,
];

fn options(construction: Construction) -> Options {
    Options {
        construction: Some(construction),
        ignore_actions: true,
        allow_conflicts: true,
        ..Options::default()
    }
}

fn analyse(text: &str, construction: Construction) -> Option<Analysis> {
    crate::analyse(
        &Source::new("test.y", text),
        &options(construction),
        &mut Diagnostics::default(),
    )
}

/// Which features a random grammar may have.
#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Precedence,
    ErrorRules,
}

/// The texts of `count` small grammars that derive a sentence. Each rule has a line of its own.
fn grammars(seed: u64, count: usize, kind: Kind) -> impl Iterator<Item = String> {
    let mut random = Random::new(seed);
    let texts = std::iter::repeat_with(move || {
        let (tokens, heads) = (
            &["A", "B", "C", "D"][..2 + random.below(3)],
            &["s", "t", "u", "v", "w"][..2 + random.below(4)],
        );
        let mut text = format!("%token {}\n", tokens.join(" "));
        for token in tokens.iter().filter(|_| matches!(kind, Kind::Precedence)) {
            let directive =
                random.pick(&["%left", "%right", "%nonassoc", "%precedence", "%token", ""]);
            text += &format!("{directive} {token}\n");
        }
        text += "%%\n";
        for head in heads {
            for _ in 0..=random.below(3) {
                text += &format!("{head}:");
                for _ in 0..*random.pick(&[0, 1, 1, 2, 2, 3, 3, 4]) {
                    let symbols = match random.below(12) {
                        0 if matches!(kind, Kind::ErrorRules) => &["error"],
                        0..7 => tokens,
                        _ => heads,
                    };
                    text += &format!(" {}", random.pick(symbols));
                }
                if matches!(kind, Kind::Precedence) && random.below(4) == 0 {
                    text += &format!(" %prec {}", random.pick(tokens));
                }
                text += ";\n";
            }
        }
        text
    });
    texts.filter(|text| analyse(text, Construction::Lr0).is_some()).take(count)
}

/// Random inputs, and random sentences with and without a damaged token.
fn inputs(grammar: &Grammar, random: &mut Random, count: usize) -> Vec<Vec<SymbolId>> {
    let tokens: Vec<SymbolId> = grammar.terminals().skip(3).collect();
    let input = |_| {
        let (mut input, mut pending) = (Vec::new(), vec![grammar.starts[0].0]);
        for _ in 0..30 {
            match pending.pop() {
                Some(SymbolId::ERROR) => input.push(*random.pick(&tokens)),
                Some(symbol) if grammar.is_terminal(symbol) => input.push(symbol),
                Some(symbol) => pending
                    .extend(grammar.rule(*random.pick(grammar.rules_of(symbol))).body.iter().rev()),
                None => break,
            }
        }
        for _ in 0..random.below(3) {
            let at = random.below(input.len() + 1);
            let end = input.len().min(at + random.below(2));
            input.splice(at..end, (random.below(2) == 0).then(|| *random.pick(&tokens)));
        }
        input
    };
    (0..count).map(input).collect()
}
