//! `--sets`: nullable, FIRST and FOLLOW, the LL(1) table, and why the grammar is not LL(1).

use std::collections::BTreeMap;
use std::fmt::Write;

use ryacc_support::BitSet;
use unicode_width::UnicodeWidthStr;

use crate::digraph;
use crate::grammar::{Grammar, RuleId, Sets, SymbolId};

/// A column is padded to no more than this, so that one long set does not push all others apart.
const WIDEST_COLUMN: usize = 40;

/// A rule, the tokens that it can start with, and all on which an LL(1) parser chooses it.
struct Prediction {
    rule: RuleId,
    first: BitSet,
    tokens: BitSet,
}

pub fn text(grammar: &Grammar) -> String {
    let sets = Sets::new(grammar);
    let follow = sets.follow(grammar);
    let heads: Vec<SymbolId> =
        grammar.nonterminals().skip(1).filter(|&head| !grammar.rules_of(head).is_empty()).collect();
    let mut overview = vec![["Nonterminal", "Nullable", "FIRST", "FOLLOW"].map(str::to_owned)];
    let mut table = vec![["Nonterminal", "Next token", "Rule"].map(str::to_owned)];
    let (mut reasons, components) = (Vec::new(), left_corner_components(grammar, &sets));
    for &head in &heads {
        let (name, nullable) =
            (grammar.name(head).to_owned(), if sets.is_nullable(head) { "yes" } else { "no" });
        overview.push([
            name.clone(),
            nullable.to_owned(),
            spell(grammar, sets.first(head)),
            spell(grammar, &follow[head.index()]),
        ]);
        let predict = |&rule: &RuleId| {
            let mut first = BitSet::new(grammar.terminal_count);
            let mut tokens = if sets.add_first(&grammar.rule(rule).body, &mut first) {
                follow[head.index()].clone()
            } else {
                first.clone()
            };
            tokens.union_with(&first);
            Prediction { rule, first, tokens }
        };
        let predictions: Vec<Prediction> = grammar.rules_of(head).iter().map(predict).collect();
        table.extend(
            predictions.iter().map(|one| {
                [name.clone(), spell(grammar, &one.tokens), grammar.rule_text(one.rule)]
            }),
        );
        match grammar.rules_of(head).iter().find(|&&rule| {
            left_corners(grammar, &sets, rule)
                .any(|corner| components[corner.index()] == components[head.index()])
        }) {
            Some(&rule) => reasons
                .push(format!("`{name}` is left-recursive, by `{}`", grammar.rule_text(rule))),
            None => reasons.extend(clashes(grammar, &predictions)),
        }
    }
    let mut text = format!("{}\nLL(1) table\n\n{}\n", columns(&overview), columns(&table));
    text +=
        if reasons.is_empty() { "The grammar is LL(1).\n" } else { "The grammar is not LL(1):\n" };
    reasons.iter().for_each(|reason| _ = writeln!(text, "  {reason}"));
    text
}

fn spell(grammar: &Grammar, tokens: &BitSet) -> String {
    grammar.spell(&tokens.iter().map(SymbolId::new).collect::<Vec<_>>())
}

fn left_corners(grammar: &Grammar, sets: &Sets, rule: RuleId) -> impl Iterator<Item = SymbolId> {
    let body = &grammar.rule(rule).body;
    body.iter()
        .copied()
        .take(1 + body.iter().take_while(|&&symbol| sets.is_nullable(symbol)).count())
}

/// By symbol: a number that it shares with those that it can start with and that can start with it.
fn left_corner_components(grammar: &Grammar, sets: &Sets) -> Vec<u32> {
    let mut edges = vec![Vec::new(); grammar.symbols.len()];
    grammar.rule_ids().for_each(|rule| {
        edges[grammar.rule(rule).head.index()]
            .extend(left_corners(grammar, sets, rule).map(|corner| corner.0))
    });
    digraph::component_numbers(&edges)
}

/// Each rule that shares a cell of the table with an earlier one, and why.
fn clashes(grammar: &Grammar, predictions: &[Prediction]) -> Vec<String> {
    let mut owners = BTreeMap::new();
    let mut pairs: BTreeMap<(usize, usize, bool), Vec<SymbolId>> = BTreeMap::new();
    for (index, prediction) in predictions.iter().enumerate() {
        for token in prediction.tokens.iter() {
            let owner = *owners.entry(token).or_insert(index);
            let both_start =
                [owner, index].iter().all(|&side| predictions[side].first.contains(token));
            if owner != index {
                pairs.entry((owner, index, both_start)).or_default().push(SymbolId::new(token));
            }
        }
    }
    let reason = |((first, second, both_start), tokens): ((usize, usize, bool), Vec<SymbolId>)| {
        let ([first, second], tokens) = (
            [first, second].map(|side| grammar.rule_text(predictions[side].rule)),
            grammar.spell(&tokens),
        );
        match both_start {
            true => format!(
                "`{first}` and `{second}` can both start with {tokens} (FIRST/FIRST); factor out what they share"
            ),
            false => format!(
                "`{first}` and `{second}` both fit {tokens}, which can follow an empty match (FIRST/FOLLOW)"
            ),
        }
    };
    pairs.into_iter().map(reason).collect()
}

fn columns<const N: usize>(rows: &[[String; N]]) -> String {
    let width = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .filter(|&width| width <= WIDEST_COLUMN)
            .max()
            .unwrap_or(0)
    };
    let widths: [usize; N] = std::array::from_fn(width);
    let line = |row: &[String; N]| {
        let cells: Vec<String> = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| {
                format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
            })
            .collect();
        cells.join(" | ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
