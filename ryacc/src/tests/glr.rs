//! The GLR parser on random grammars, against Earley's chart.

use ryacc_runtime::__v1::parser::glr::{self, Shelf, Splits, Splitting};
use ryacc_runtime::__v1::parser::{Grammar, Handling, Reduction, Stack, Tables, Top};
use ryacc_runtime::{BoxError, Error, ErrorKind, Span};
use ryacc_support::random::Random;

use super::earley::{Evaluate, hash, product};
use super::{ALL, Kind, analyse, earley, grammars, inputs};
use crate::Analysis;
use crate::grammar::SymbolId;
use crate::interpret::Token;
use crate::options::Construction::{self, Lalr};
use crate::tables::{Needs, OwnedTables};

/// Actions in which each symbol has a number, and `%merge` adds.
struct Numbers<'t> {
    tables: &'t Tables<'t>,
    splits: &'t Splits<'t>,
    handling: &'t Handling<'t>,
    evaluate: Evaluate,
    values: Vec<u64>,
    shelf: Shelf<u64>,
    /// How many values are on the shelf.
    shelved: usize,
    reductions: Vec<(usize, Span)>,
}

impl<'t> Grammar<'t> for Numbers<'t> {
    type Token = Token;
    type Failure = BoxError;

    fn tables(&self) -> &'t Tables<'t> {
        self.tables
    }
    fn handling(&self) -> &'t Handling<'t> {
        self.handling
    }
    fn shift(&mut self, _: Token, _: Span) {
        self.values.push(1);
    }
    fn shift_blank(&mut self, _: usize, _: Span) {
        self.values.push(1);
    }
    fn discard(&mut self, _: usize) {
        self.values.pop().unwrap();
    }
    fn failure(span: Span, failure: BoxError) -> Error {
        Error::custom(span, failure)
    }
    fn reduce(&mut self, rule: usize, stack: &mut Stack, top: Top) -> Reduction<BoxError> {
        let shape = self.tables.shape(rule);
        let children = self.values.split_off(self.values.len() - shape.0);
        self.values.push((self.evaluate)(rule, &children));
        self.reductions.push((rule, stack.at(top).whole(shape.0)));
        assert!(self.reductions.len() < 5_000_000, "the parser does not end");
        (Ok(()), shape, true)
    }
}

impl<'t> Splitting<'t> for Numbers<'t> {
    fn splits(&self) -> &'t Splits<'t> {
        self.splits
    }
    fn shelve(&mut self, _: usize) -> usize {
        self.shelved += 1;
        self.shelf.put(self.values.pop().unwrap())
    }
    fn restore(&mut self, _: usize, slot: usize, keep: bool) {
        self.shelved -= usize::from(!keep);
        self.values.push(if keep { *self.shelf.get(slot) } else { self.shelf.take(slot) });
    }
    fn merge(&mut self, _: usize, slot: usize) {
        let sum = self.shelf.take(slot).wrapping_add(self.values.pop().unwrap());
        self.shelf.set(slot, sum);
    }
}

pub struct Run {
    pub value: Option<u64>,
    pub errors: Vec<Error>,
    reductions: Vec<(usize, Span)>,
}

pub fn run(tables: &OwnedTables, input: &[SymbolId], evaluate: Evaluate, recovers: bool) -> Run {
    let (view, entry) = (&tables.view(), tables.entries[0]);
    let splits = &tables.splits.as_ref().unwrap().view(view);
    let handling = &tables.handling.view();
    let (values, shelf, reductions) = (Vec::new(), Shelf::EMPTY, Vec::new());
    let mut numbers =
        Numbers { tables: view, splits, handling, evaluate, values, shelf, shelved: 0, reductions };
    let (tokens, mut errors) = (input.iter().map(|&token| Token(token, None)), Vec::new());
    let is_accepted = match recovers {
        true => glr::parse_recovering(&mut numbers, entry, tokens, &mut |error| errors.push(error)),
        false => {
            glr::parse(&mut numbers, entry, tokens).map_err(|error| errors.push(error)).is_ok()
        }
    };
    assert!(
        !is_accepted || (numbers.values.len(), numbers.shelved) == (1, 0),
        "a value is left over"
    );
    Run {
        value: numbers.values.pop().filter(|_| is_accepted),
        errors,
        reductions: numbers.reductions,
    }
}

/// `text` as a GLR grammar with what `suffix` gives after each rule, if it has conflicts and no cycle.
pub fn splitting(
    text: &str,
    construction: Construction,
    mut suffix: impl FnMut() -> String,
) -> Option<(String, Analysis)> {
    let rules = text.split_terminator(";\n").map(|rule| format!("{rule} {};\n", suffix()));
    let text = format!("%glr-parser\n{}", rules.collect::<String>());
    analyse(&text, construction).filter(Analysis::splits).map(|analysis| (text, analysis))
}

/// Dense, packed, or dense with short cuts.
fn any_tables(analysis: &Analysis, random: &mut Random) -> OwnedTables {
    let idle_rules = analysis.grammar.rules.iter().map(|_| random.below(4) > 0).collect();
    let needs = Needs {
        idle_rules,
        always_pack: random.below(3) == 0,
        report_names: true,
        ..Needs::default()
    };
    OwnedTables::new(analysis, &needs)
}

#[test]
fn merging_counts_earleys_trees_and_expects_earleys_tokens() {
    let (mut random, mut seen) = (Random::new(20), [0; 4]);
    for text in grammars(20, 2500, Kind::Plain) {
        let Some((text, analysis)) = splitting(&text, *random.pick(&ALL), || "%merge <add>".into())
        else {
            continue;
        };
        let (grammar, tables) = (&analysis.grammar, any_tables(&analysis, &mut random));
        let view = tables.view();
        let splits = tables.splits.as_ref().unwrap().view(&view);
        for input in inputs(grammar, &mut random, 6).iter().filter(|input| input.len() <= 12) {
            let (ours, count) = (
                run(&tables, input, product, false),
                earley::value(grammar, input, product).unwrap_or(0),
            );
            assert_eq!(ours.value.unwrap_or(0), count, "{input:?}\n{text}");
            seen[count.min(2) as usize] += 1;
            seen[3] += usize::from(count > 1 && analysis.may_loop);
            let Some((at, expected)) = earley::first_error(grammar, input) else { continue };
            let expected: Vec<&str> = expected.iter().map(|&token| grammar.name(token)).collect();
            assert_eq!(ours.errors[0].span().start, at, "{input:?}\n{text}");
            assert_eq!(ours.errors[0].expected(), expected, "{input:?}\n{text}");
            let prefix = input[..at].iter().map(|&token| Token(token, None));
            let after = glr::expected_after::<Token, BoxError, _>(
                &splits,
                &Handling::PLAIN,
                tables.entries[0],
                prefix,
            );
            assert_eq!(after.unwrap(), expected, "{input:?}\n{text}");
        }
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}

/// `%merge` for each rule, and one of three `%dprec`s.
pub fn ranked() -> impl FnMut() -> String {
    let mut ranks = (1..=3).cycle();
    move || format!("%merge <add> %dprec {}", ranks.next().unwrap())
}

#[test]
fn each_phrase_merges_its_readings_with_the_highest_dprec() {
    let (mut random, mut ambiguous) = (Random::new(24), 0);
    for text in grammars(24, 1000, Kind::Plain) {
        let Some((text, analysis)) = splitting(&text, *random.pick(&ALL), ranked()) else {
            continue;
        };
        // Short cuts pass over the unit rules, which then still settle ambiguities.
        let evaluate: Evaluate =
            |rule, values| if values.len() == 1 { values[0] } else { hash(rule, values) };
        let (grammar, tables) = (&analysis.grammar, any_tables(&analysis, &mut random));
        for input in inputs(grammar, &mut random, 6).iter().filter(|input| input.len() <= 12) {
            let ours = run(&tables, input, evaluate, false).value;
            assert_eq!(ours, earley::value(grammar, input, evaluate), "{input:?}\n{text}");
            ambiguous += usize::from(earley::value(grammar, input, product) > Some(1));
        }
    }
    assert!(ambiguous > 50, "{ambiguous}");
}

#[test]
fn only_the_one_tree_is_reduced_and_a_second_is_an_error() {
    let (mut random, mut seen) = (Random::new(21), [0; 2]);
    for text in grammars(21, 1000, Kind::Plain) {
        let Some((text, analysis)) = splitting(&text, Lalr, String::new) else { continue };
        let (grammar, tables) = (&analysis.grammar, OwnedTables::new(&analysis, &Needs::default()));
        for input in inputs(grammar, &mut random, 6).iter().filter(|input| input.len() <= 12) {
            let (ours, count) = (
                run(&tables, input, product, false),
                earley::value(grammar, input, product).unwrap_or(0),
            );
            if count > 1 {
                assert!(
                    matches!(ours.errors[0].kind(), ErrorKind::Ambiguous { .. }),
                    "{input:?}\n{text}"
                );
            } else if count == 1 {
                // Backwards, the reductions are a rightmost derivation.
                let mut form = vec![grammar.starts[0].0];
                for &(rule, span) in ours.reductions.iter().rev() {
                    let at = form.iter().rposition(|&symbol| !grammar.is_terminal(symbol)).unwrap();
                    let (rule, end) = (&grammar.rules[rule], input.len() + at + 1 - form.len());
                    assert_eq!((form[at], end), (rule.head, span.end), "{input:?}\n{text}");
                    form.splice(at..=at, rule.body.iter().copied());
                }
                assert_eq!((&form, ours.value), (input, Some(1)), "{text}");
            }
            seen[usize::from(count > 1)] += usize::from(count > 0);
        }
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn recovery_ends_and_loses_no_value() {
    let (mut random, mut recovered) = (Random::new(22), 0);
    for text in grammars(22, 1000, Kind::ErrorRules) {
        let Some((text, analysis)) = splitting(&text, Lalr, || "%merge <add>".into()) else {
            continue;
        };
        let tables = any_tables(&analysis, &mut random);
        for input in
            inputs(&analysis.grammar, &mut random, 6).iter().filter(|input| input.len() <= 12)
        {
            let [once, ours] = [false, true].map(|recovers| run(&tables, input, product, recovers));
            assert_eq!(
                format!("{:?}", ours.errors.first()),
                format!("{:?}", once.errors.first()),
                "{input:?}\n{text}"
            );
            recovered += usize::from(ours.value.is_some() && !ours.errors.is_empty());
        }
    }
    assert!(recovered > 100, "{recovered}");
}
