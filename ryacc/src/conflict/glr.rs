//! What a GLR parser does about a conflict.

use super::{Derivation, Example, Verdict};
use crate::grammar::{Grammar, RuleId};

impl Example {
    /// Under GLR and for an ambiguity: the directive that settles it, or else the two rules that lack one.
    pub fn settlement(&self, grammar: &Grammar) -> Option<Result<&'static str, [RuleId; 2]>> {
        grammar.settings.glr.as_ref().filter(|_| self.verdict == Verdict::Ambiguous)?;
        let rules = parting(grammar, &self.derivations[0], &self.derivations[1])?;
        let [first, second] = rules.map(|rule| &grammar.rule(rule).settlement);
        Some(match (&first.dprec, &second.dprec) {
            (Some((one, _)), Some((other, _))) if one != other => Ok("%dprec"),
            (Some(_), None) | (None, Some(_)) => Err(rules),
            _ if first.merger().is_some() && first.merger() == second.merger() => Ok("%merge"),
            _ => Err(rules),
        })
    }
}

/// The rules of the outermost phrase that two derivations of the same symbols divide differently.
fn parting(grammar: &Grammar, first: &Derivation, second: &Derivation) -> Option<[RuleId; 2]> {
    let (Derivation::Node(one, ones), Derivation::Node(other, others)) = (first, second) else {
        return None;
    };
    let is_symbol = |tree: &&Derivation| !matches!(tree, Derivation::Mark);
    let width = |tree: &Derivation| tree.leaves(grammar).iter().flatten().count();
    let mut inner = None;
    for (left, right) in ones.iter().filter(is_symbol).zip(others.iter().filter(is_symbol)) {
        if width(left) != width(right) {
            return Some([*one, *other]);
        }
        inner = inner.or_else(|| parting(grammar, left, right));
    }
    if one == other { inner } else { Some([*one, *other]) }
}

/// What to add to the verdict on a conflict of a GLR grammar.
pub fn verdict(grammar: &Grammar, example: &Example) -> String {
    match example.settlement(grammar) {
        None => " The parser follows both, and keeps the one that fits the input.".to_owned(),
        Some(Ok(directive)) => format!(" `{directive}` settles it."),
        Some(Err([one, other])) => {
            let advice = if grammar.rule(one).source == grammar.rule(other).source {
                format!("`{}` a `%merge`", grammar.rule_text(one))
            } else {
                format!(
                    "`{}` and `{}` each its own `%dprec`, or one `%merge`",
                    grammar.rule_text(one),
                    grammar.rule_text(other)
                )
            };
            format!(
                " No `%dprec` or `%merge` settles it, so such input is an error. To parse it, give {advice}."
            )
        }
    }
}
