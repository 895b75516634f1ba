//! The explanations: snapshots of the classic conflicts, their fixes, and the examples on random grammars.

use ryacc_support::{Diagnostics, Source};

use super::{ALL, Kind, analyse, grammars, options};
use crate::conflict::{Derivation, Explainer, Verdict};
use crate::grammar::{Grammar, SymbolId};
use crate::options::{Construction, Options};

/// Checks the message, and that the grammar has no conflict once the fixes offered are made in turn.
fn classic(name: &str, text: &str) {
    let options = Options { construction: None, ..options(Construction::Lalr) };
    let mut text = text.to_owned();
    for round in 0..4 {
        let (source, mut diagnostics) =
            (Source::new(format!("{name}.y"), &text), Diagnostics::default());
        let analysis = crate::analyse(&source, &options, &mut diagnostics).unwrap();
        let explainer = Explainer::new(&source, &analysis, &options);
        if round == 0 {
            explainer.report(&mut diagnostics);
            insta::assert_snapshot!(
                name,
                options.warnings.filter(diagnostics).render(&source, false),
                &text
            );
        }
        let Some(cause) = explainer.causes().first() else { return assert!(round > 0) };
        text = explainer.fix(cause).expect("a fix is offered").apply(&text).unwrap();
    }
    panic!("conflicts are left in:\n{text}");
}

#[test]
fn dangling_else() {
    classic(
        "dangling_else",
        "%token IF THEN ELSE COND OTHER\n%%\nstmt: IF COND THEN stmt\n    | IF COND THEN stmt ELSE stmt\n    | OTHER\n    ;\n",
    );
}

#[test]
fn operators() {
    classic(
        "operators",
        "%token NUM\n%%\nexpr: expr '*' expr\n    | expr '+' expr\n    | expr '-' expr\n    | '-' expr\n    | NUM\n    ;\n",
    );
}

#[test]
fn operators_whose_operands_have_another_name() {
    classic(
        "indirect_operators",
        "%token NUM\n%%\noperand: binary | NUM;\nbinary: operand '*' operand\n      | operand '+' operand;\n",
    );
}

#[test]
fn lr1_but_not_lalr() {
    classic(
        "lr1_but_not_lalr",
        "%token A B C D E\n%%\ns: A x C | A y D | B x D | B y C;\nx: E;\ny: E;\n",
    );
}

#[test]
fn two_tokens_of_lookahead() {
    classic(
        "two_tokens",
        "%token ID NUM\n%%\nline: label ':' ID\n    | field ':' NUM\n    ;\nlabel: ID;\nfield: ID;\n",
    );
}

#[test]
fn an_operator_hidden_from_precedence() {
    classic(
        "hidden_operator",
        "%token NUM\n%left '+'\n%left '*'\n%%\ne: NUM | e op e;\nop: '+' | '*';\n",
    );
}

#[test]
fn nullable_list() {
    classic("nullable_list", "%token A\n%%\nlist: item list | %empty;\nitem: A | %empty;\n");
}

#[test]
fn mid_rule_action() {
    classic(
        "mid_rule_action",
        "%token LET ID\n%%\nstmt: LET { open_scope(); } ID '=' ID\n    | LET ID ';'\n    ;\n",
    );
}

#[test]
fn optional_item() {
    classic("optional_item", "%token ID\n%%\ndecl: ID? ID ';';\n");
}

/// The symbol at the top of `tree`, after checking that every node is a rule.
fn checked_root(grammar: &Grammar, tree: &Derivation) -> Option<SymbolId> {
    match tree {
        Derivation::Mark => None,
        Derivation::Leaf(symbol) => Some(*symbol),
        Derivation::Node(rule, children) => {
            assert_eq!(
                children
                    .iter()
                    .filter_map(|child| checked_root(grammar, child))
                    .collect::<Vec<_>>(),
                grammar.rule(*rule).body
            );
            Some(grammar.rule(*rule).head)
        }
    }
}

#[test]
fn every_example_is_a_derivation_at_its_conflict() {
    let mut verdicts = [0; 3];
    for (text, construction) in grammars(11, 120, Kind::Precedence).zip(ALL[..4].iter().cycle()) {
        let (source, analysis, options) = (
            Source::new("a.y", &text),
            analyse(&text, *construction).unwrap(),
            options(*construction),
        );
        let (grammar, explainer) =
            (&analysis.grammar, Explainer::new(&source, &analysis, &options));
        for (index, conflict) in analysis.resolved.conflicts.iter().enumerate() {
            let example = explainer.example_within(index, 400);
            let [first, second] = example
                .derivations
                .each_ref()
                .map(|tree| (checked_root(grammar, tree), tree.leaves(grammar)));
            let is_ambiguous = example.verdict == Verdict::Ambiguous;
            for (_, leaves) in [&first, &second] {
                let [_, after] = leaves.split(Option::is_none).collect::<Vec<_>>()[..] else {
                    panic!("not one mark\n{text}")
                };
                assert!(
                    after
                        .first()
                        .map_or(is_ambiguous || conflict.token == SymbolId::END, |&next| next
                            == Some(conflict.token)),
                    "{conflict:?}\n{text}"
                );
            }
            assert_eq!(example.derivations[1].marked_rule(), Some(conflict.rule));
            assert!(
                example.derivations[0] != example.derivations[1]
                    && (!is_ambiguous || first == second),
                "{conflict:?}\n{text}"
            );
            verdicts[usize::from(is_ambiguous)
                + 2 * usize::from(matches!(example.verdict, Verdict::RemovedBy(_)))] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
}
