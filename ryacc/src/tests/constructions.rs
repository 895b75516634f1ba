//! Each construction against the plain one.

use ryacc_support::random::Random;

use super::parsing::Parser;
use super::plain::{Plain, Summary};
use super::{Kind, analyse, grammars, inputs};
use crate::automaton;
use crate::grammar::SymbolId;
use crate::options::Construction::{Canonical, Ielr, Lalr, Lr0, Slr};
use crate::tables::Needs;

#[test]
fn states_and_lookaheads_are_the_textbooks() {
    for text in grammars(1, 250, Kind::Plain) {
        let grammar = analyse(&text, Lalr).unwrap().grammar;
        let plain = Plain::new(&grammar);
        for construction in [Lalr, Canonical, Slr, Lr0] {
            let summary = |state: &automaton::State| -> Summary {
                let reductions = state.reductions.iter().flat_map(|one| {
                    one.lookaheads.iter().map(|token| (one.rule, SymbolId::new(token)))
                });
                (state.kernel.iter().copied().collect(), reductions.collect())
            };
            let mut ours: Vec<Summary> = automaton::build(
                &grammar,
                construction,
                crate::Limits::default()[crate::Limit::States],
            )
            .unwrap()
            .iter()
            .map(summary)
            .collect();
            ours.sort();
            assert_eq!(ours, plain.summaries(construction), "{construction:?}\n{text}");
        }
    }
}

#[test]
fn canonical_tables_parse_as_the_plain_parser_does() {
    let mut random = Random::new(2);
    for text in grammars(2, 200, Kind::Precedence) {
        let analysis = analyse(&text, Canonical).unwrap();
        let (plain, parser) =
            (Plain::new(&analysis.grammar), Parser::new(&analysis, Needs::default()));
        for input in inputs(&analysis.grammar, &mut random, 10) {
            assert_eq!(parser.outcome(&input), plain.parse(&input), "{input:?}\n{text}");
        }
    }
}

/// Walks both automata together, so it covers every input and not a sample.
#[test]
fn ielr_acts_as_canonical_lr_does_with_few_states() {
    let (mut split, mut sizes) = (0, [0; 3]);
    for text in grammars(3, 2500, Kind::Precedence) {
        let [lalr, ielr, canonical] =
            [Lalr, Ielr, Canonical].map(|construction| analyse(&text, construction).unwrap());
        let (mut seen, mut pending) = (
            std::collections::HashSet::new(),
            vec![(automaton::StateId(0), automaton::StateId(0))],
        );
        while let Some(pair) = pending.pop() {
            let (ours, theirs) = (ielr.resolved.row(pair.0), canonical.resolved.row(pair.1));
            for token in lalr.grammar.terminals() {
                // Where canonical LR sees an error at once, a merged state may reduce first.
                let agrees =
                    theirs.choice(token).map_or(ours.state.target(token).is_none(), |choice| {
                        ours.choice(token) == Some(choice)
                    });
                assert!(agrees, "{pair:?} {token:?}\n{text}");
            }
            pending.extend(
                theirs
                    .state
                    .transitions()
                    .map(|(symbol, target)| (ours.state.target(symbol).unwrap(), target))
                    .filter(|pair| seen.insert(*pair)),
            );
        }
        split += usize::from(ielr.resolved.rows.len() > lalr.resolved.rows.len());
        sizes
            .iter_mut()
            .zip([lalr, ielr, canonical])
            .for_each(|(size, analysis)| *size += analysis.resolved.rows.len());
    }
    assert!(split > 100, "only {split} grammars needed a split");
    assert!(sizes[1] * 100 < sizes[0] * 115 && sizes[2] * 100 > sizes[0] * 150, "{sizes:?}");
}

#[test]
fn each_construction_takes_more_grammars_than_the_one_before() {
    let counts = |rules: &str| {
        [Lr0, Slr, Lalr, Ielr, Canonical].map(|construction| {
            analyse(&format!("%token A B C D E ID\n%%\n{rules}"), construction)
                .unwrap()
                .resolved
                .counts()
        })
    };
    assert_eq!(
        counts("s: l '=' r | r; l: '*' r | ID; r: l"),
        [(1, 0), (1, 0), (0, 0), (0, 0), (0, 0)]
    );
    assert_eq!(
        counts("s: A x C | A y D | B x D | B y C; x: E; y: E")[1..],
        [(0, 2), (0, 2), (0, 0), (0, 0)]
    );
    assert_eq!(counts("e: e '+' t | t; t: t '*' f | f; f: '(' e ')' | ID")[..2], [(2, 0), (0, 0)]);
}
