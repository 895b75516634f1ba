//! The runtime's loops on random grammars: the language, the expected tokens, the layouts of the
//! tables, recovery and repair.

use std::collections::BTreeSet;

use ryacc_runtime::__v1::parser::{self, Grammar, Reduction, Stack, Tables, Top};
use ryacc_runtime::{BoxError, Error, ErrorKind, Repair, Span};
use ryacc_support::random::Random;

use super::{ALL, Kind, analyse, earley, grammars, inputs};
use crate::Analysis;
use crate::grammar::{RuleId, SymbolId};
use crate::interpret::Token;
use crate::options::Construction::{self, Lalr};
use crate::tables::{Needs, OwnedTables};

/// Actions that note each reduction, and say `yyerrok` if they are to.
struct Recorder<'t> {
    tables: &'t Tables<'t>,
    reductions: Vec<(RuleId, Span)>,
    says_errok: bool,
}

impl<'t> Grammar<'t> for Recorder<'t> {
    type Token = Token;
    type Failure = BoxError;

    fn tables(&self) -> &'t Tables<'t> {
        self.tables
    }
    fn shift(&mut self, _: Token, _: Span) {}
    fn discard(&mut self, _: usize) {}
    fn failure(span: Span, failure: BoxError) -> Error {
        Error::custom(span, failure)
    }
    fn reduce(&mut self, rule: usize, stack: &mut Stack, top: Top) -> Reduction<BoxError> {
        let stack = stack.at(top);
        self.reductions.push((RuleId::new(rule), stack.whole(self.tables.rule_lengths.get(rule))));
        assert!(self.reductions.len() < 1_000_000, "the parser does not end");
        if self.says_errok {
            stack.errok();
        }
        (Ok(()), self.tables.shape(rule), true)
    }
}

pub struct Parser(OwnedTables);

impl Parser {
    pub fn new(analysis: &Analysis, needs: Needs) -> Self {
        Parser(OwnedTables::new(analysis, &Needs { report_names: true, ..needs }))
    }

    fn parse(&self, input: &[SymbolId]) -> Result<Vec<(RuleId, Span)>, Error> {
        let mut recorder =
            Recorder { tables: &self.0.view(), reductions: Vec::new(), says_errok: false };
        parser::parse(
            &mut recorder,
            self.0.entries[0],
            input.iter().map(|&token| Token(token, None)),
        )?;
        Ok(recorder.reductions)
    }

    /// The rules reduced, or the position of the error.
    pub fn outcome(&self, input: &[SymbolId]) -> Result<Vec<RuleId>, usize> {
        self.parse(input)
            .map(|reductions| reductions.iter().map(|(rule, _)| *rule).collect())
            .map_err(|error| error.span().start)
    }

    fn recover(
        &self,
        input: &[SymbolId],
        says_errok: bool,
    ) -> (bool, Vec<Error>, Vec<(RuleId, Span)>) {
        let (mut recorder, mut errors) =
            (Recorder { tables: &self.0.view(), reductions: Vec::new(), says_errok }, Vec::new());
        let accepted = parser::parse_recovering(
            &mut recorder,
            self.0.entries[0],
            input.iter().map(|&token| Token(token, None)),
            &mut |error| errors.push(error),
        );
        (accepted, errors, recorder.reductions)
    }
}

/// Conflicts can leave a parser no sentence at all, and then each repair spends its whole budget.
fn for_recovery(text: &str, construction: Construction) -> Analysis {
    let mut analysis = analyse(text, construction).unwrap();
    let decides = analysis.resolved.rows.iter().any(|row| !row.decisions.is_empty());
    if decides || !analysis.resolved.conflicts.is_empty() {
        analysis.grammar.settings.repair = crate::spec::Repair::Never;
    }
    analysis
}

#[test]
fn without_conflicts_the_language_and_the_expected_tokens_are_earleys() {
    let (mut random, mut checked) = (Random::new(4), [0, 0]);
    for text in grammars(4, 500, Kind::Plain) {
        for analysis in ALL
            .iter()
            .map(|&construction| analyse(&text, construction).unwrap())
            .filter(|analysis| analysis.resolved.conflicts.is_empty())
        {
            let (grammar, parser) = (&analysis.grammar, Parser::new(&analysis, Needs::default()));
            for input in inputs(grammar, &mut random, 5) {
                let ours = parser
                    .parse(&input)
                    .err()
                    .map(|error| (error.span().start, error.expected().to_vec()));
                let expected = earley::first_error(grammar, &input).map(|(at, tokens)| {
                    (at, tokens.iter().map(|&token| grammar.name(token).to_owned()).collect())
                });
                assert_eq!(ours, expected, "{:?} {input:?}\n{text}", analysis.construction);
                checked[usize::from(ours.is_some())] += 1;
            }
        }
    }
    assert!(checked.iter().all(|&count| count > 1000), "{checked:?}");
}

#[test]
fn with_conflicts_the_expected_tokens_are_those_that_the_parser_takes() {
    let mut random = Random::new(5);
    for text in grammars(5, 400, Kind::Precedence) {
        let analysis = analyse(&text, *random.pick(&ALL)).unwrap();
        let (grammar, parser) = (&analysis.grammar, Parser::new(&analysis, Needs::default()));
        for input in inputs(grammar, &mut random, 8) {
            let Err(error) = parser.parse(&input) else { continue };
            let at = error.span().start;
            let is_taken = |token: &SymbolId| {
                parser
                    .outcome(&[&input[..at], &[*token]].concat())
                    .err()
                    .is_none_or(|failed| failed > at)
            };
            let taken: Vec<&str> =
                grammar.terminals().filter(is_taken).map(|token| grammar.name(token)).collect();
            assert_eq!(error.expected(), taken, "{input:?}\n{text}");
        }
    }
}

#[test]
fn packing_and_short_cuts_change_nothing() {
    let (mut random, mut skipped) = (Random::new(6), 0);
    for text in grammars(6, 400, Kind::ErrorRules).chain(grammars(7, 400, Kind::Precedence)) {
        let analysis = for_recovery(&text, *random.pick(&ALL));
        let idle: Vec<bool> = analysis.grammar.rules.iter().map(|_| random.below(4) > 0).collect();
        let needs = [
            Needs::default(),
            Needs { always_pack: true, ..Needs::default() },
            Needs { idle_rules: idle.clone(), ..Needs::default() },
        ];
        let parsers = needs.map(|needs| Parser::new(&analysis, needs));
        for input in inputs(&analysis.grammar, &mut random, 6) {
            let says_errok = random.below(4) == 0 && !idle.contains(&true);
            let runs = parsers.each_ref().map(|parser| parser.recover(&input, says_errok));
            skipped += runs[0].2.len() - runs[2].2.len();
            let [plain, packed, fast] = runs.map(|(accepted, errors, mut reductions)| {
                reductions.retain(|(rule, _)| !idle[rule.index()]);
                (accepted, format!("{errors:?}"), reductions)
            });
            assert_eq!((&packed, &fast), (&plain, &plain), "{input:?}\n{text}");
        }
    }
    assert!(skipped > 1000, "only {skipped} reductions were skipped");
}

#[test]
fn long_rows_that_share_cells_read_back_the_same() {
    let mut random = Random::new(8);
    for _ in 0..10 {
        let mut text = format!(
            "%token {}\n%%\n",
            (0..60).map(|token| format!("T{token} ")).collect::<String>()
        );
        text += &format!(
            "common: T0 {};\n",
            (1..50).map(|token| format!("| T{token} ")).collect::<String>()
        );
        for context in 0..12 {
            let (extra, other) = (random.below(60), random.below(60));
            text += &format!(
                "s: T{context} common | T{context} T{extra} T{other} | T{context} x{context} T{other};\nx{context}: | T{};\n",
                random.below(60)
            );
        }
        let analysis = analyse(&format!("%start s\n{text}"), *random.pick(&ALL)).unwrap();
        let [dense, packed] = [false, true].map(|always_pack| {
            OwnedTables::new(&analysis, &Needs { always_pack, ..Needs::default() })
        });
        let (dense, packed) = (dense.view(), packed.view());
        for (state, terminal) in (1..dense.states)
            .flat_map(|state| (0..dense.terminals).map(move |terminal| (state, terminal)))
        {
            assert_eq!(
                packed.action(state, terminal),
                dense.action(state, terminal),
                "{state} {terminal}\n{text}"
            );
        }
    }
}

#[test]
fn recovery_ends_even_when_every_action_says_yyerrok() {
    let (mut random, mut recovered) = (Random::new(9), 0);
    for text in grammars(9, 600, Kind::ErrorRules) {
        let analysis = for_recovery(&text, Lalr);
        let parser = Parser::new(&analysis, Needs::default());
        for input in inputs(&analysis.grammar, &mut random, 6) {
            let (accepted, errors, _) = parser.recover(&input, true);
            assert_eq!(errors.is_empty(), parser.parse(&input).is_ok(), "{input:?}\n{text}");
            assert!(errors.len() <= 65 * (input.len() + 1), "{input:?}\n{text}");
            recovered += usize::from(accepted && !errors.is_empty());
        }
    }
    assert!(recovered > 500, "{recovered}");
}

#[test]
fn a_repair_makes_a_sentence_and_no_single_edit_is_missed() {
    let (mut random, mut costs) = (Random::new(10), BTreeSet::new());
    for text in grammars(10, 500, Kind::Plain) {
        let Some(analysis) =
            analyse(&text, Lalr).filter(|analysis| analysis.resolved.conflicts.is_empty())
        else {
            continue;
        };
        let (grammar, parser) = (&analysis.grammar, Parser::new(&analysis, Needs::default()));
        for input in inputs(grammar, &mut random, 6) {
            let (accepted, errors, _) = parser.recover(&input, false);
            let repairs_of = |error: &Error| {
                if let ErrorKind::Syntax { repairs, .. } = error.kind() {
                    repairs.clone()
                } else {
                    panic!("{error}")
                }
            };
            let repairs: Vec<Repair> = errors.iter().flat_map(repairs_of).collect();
            let Some((at, _)) = earley::first_error(grammar, &input).filter(|_| {
                accepted && !repairs.iter().any(|repair| matches!(repair, Repair::Skip(_)))
            }) else {
                continue;
            };

            let mut slots: Vec<Vec<SymbolId>> =
                [vec![]].into_iter().chain(input.iter().map(|&token| vec![token])).collect();
            for repair in &repairs {
                match repair {
                    Repair::Insert(name, span) => slots[span.end]
                        .extend(grammar.terminals().find(|&token| grammar.name(token) == name)),
                    Repair::Delete(_, span) => _ = slots[span.end].remove(0),
                    _ => unreachable!(),
                }
            }
            assert_eq!(
                earley::first_error(grammar, &slots.concat()),
                None,
                "{input:?} {repairs:?}\n{text}"
            );

            let insertions = (grammar.terminals().skip(3))
                .map(|token| ([&input[..at], &[token], &input[at..]].concat(), at + 1));
            let deletion =
                (at < input.len()).then(|| ([&input[..at], &input[at + 1..]].concat(), at));
            // How many tokens shift after the best single edit.
            let progress = insertions.chain(deletion).map(|(edited, from)| {
                let failure = earley::first_error(grammar, &edited);
                failure.map_or(usize::MAX, |(failed, _)| failed.saturating_sub(from))
            });
            let (progress, cost) = (progress.max().unwrap(), repairs_of(&errors[0]).len());
            let is_right = match progress {
                0..3 => cost > 1,
                usize::MAX => (cost, errors.len()) == (1, 1),
                _ => cost <= 2,
            };
            assert!(is_right, "{input:?} {repairs:?}\n{text}");
            costs.insert(cost);
        }
    }
    assert!(costs.is_superset(&[1, 2, 3].into()), "{costs:?}");
}
