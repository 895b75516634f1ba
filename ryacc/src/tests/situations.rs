//! `%message` and `--list-errors` on random grammars, against a search through all short inputs.

use std::collections::HashMap;

use ryacc_runtime::ErrorKind;

use super::{Kind, analyse, grammars};
use crate::Analysis;
use crate::grammar::SymbolId;
use crate::interpret::{self, Token};
use crate::options::Construction::{Canonical, Ielr, Lalr, Slr};
use crate::situation::{Simulator, examples};
use crate::tables::{Needs, OwnedTables};

/// Each input of up to five tokens that fails at its last, with the message that the parser gives.
fn messages(analysis: &Analysis, always_pack: bool) -> Vec<(Vec<SymbolId>, Option<String>)> {
    let idle_rules = vec![true; analysis.grammar.rules.len()];
    let tables = OwnedTables::new(analysis, &Needs { always_pack, idle_rules, ..Needs::default() });
    let (mut found, mut prefixes) = (Vec::new(), vec![Vec::new()]);
    while let Some(prefix) = prefixes.pop() {
        for token in analysis.grammar.terminals().skip(2) {
            let input = [&prefix[..], &[token]].concat();
            let tokens = input.iter().map(|&token| Token(token, None));
            let error = interpret::parse(&tables, 0, tokens, &mut drop).err();
            match error.filter(|error| !error.span().is_empty()).map(|error| error.into_kind()) {
                Some(ErrorKind::Syntax { message, .. }) => found.push((input, message)),
                _ => prefixes.extend((input.len() < 5).then_some(input)),
            }
        }
    }
    found
}

#[test]
fn the_listed_examples_word_every_error_under_every_construction() {
    let (mut compared, mut forbidden) = (0, 0);
    let texts = grammars(21, 80, Kind::Plain).chain(grammars(22, 80, Kind::Precedence));
    let comparisons =
        "%token A B C\n%nonassoc B\n%left C\n%%\ns: s B s | s C s | t;\nt: A | A A;\n";
    for text in texts.chain([comparisons.to_owned()]) {
        let bare = analyse(&text, Lalr).unwrap();
        if bare.may_loop || !bare.resolved.conflicts.is_empty() {
            continue;
        }
        let listed = examples::examples(&Simulator::new(&bare.grammar, &bare.resolved));
        forbidden += listed.keys().filter(|situation| situation.is_forbidden).count();
        let spelled =
            |tokens: &[SymbolId]| bare.grammar.spell(tokens).replace("$undefined", "YYUNDEF");
        let declarations: String = (listed.values().map(|tokens| (tokens.len(), spelled(tokens))))
            .map(|(length, example)| format!("%message \"{length} {example}\" {{{example}}}\n"))
            .collect();
        let text = text.replace("%%", &format!("{declarations}%%"));
        let worded = analyse(&text, Lalr).unwrap();
        assert_eq!(worded.wording.len(), listed.len(), "{text}");
        let expected: HashMap<_, _> = messages(&worded, false).into_iter().collect();
        for (input, message) in &expected {
            let length = message.as_ref().and_then(|text| text.split(' ').next()?.parse().ok());
            assert!(length.is_some_and(|length: usize| length <= input.len()), "{input:?}\n{text}");
        }
        let has_no_choice = bare.resolved.rows.iter().all(|row| row.decisions.is_empty());
        for construction in [Ielr, Canonical, Slr].into_iter().filter(|_| has_no_choice) {
            let other = analyse(&text, construction).unwrap();
            let is_alike = other.resolved.conflicts.is_empty()
                && other.resolved.rows.iter().all(|row| row.decisions.is_empty());
            if is_alike {
                let found: HashMap<_, _> =
                    messages(&other, construction == Ielr).into_iter().collect();
                assert_eq!(found, expected, "{construction:?}\n{text}");
                compared += 1;
            }
        }
    }
    assert!(compared > 150 && forbidden > 0, "{compared} {forbidden}");
}
