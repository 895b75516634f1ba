//! The fix of declaring symbols `%inline`, which delays their reduction and shows their tokens to
//! precedence.

use ryacc_support::{Listed, distinct};

use super::super::causes::Cause;
use super::{Explainer, Fix};
use crate::grammar::{Origin, SymbolId};

const MOST_SYMBOLS: usize = 8;

impl Explainer<'_> {
    /// First the symbols that `cause` must reduce too early, then those that hide an operator.
    pub(super) fn inline_declarations(&self, cause: &Cause) -> Vec<Fix> {
        let grammar = &self.analysis.grammar;
        let rules = self.rules_of(cause);
        let rules = || rules.iter().map(|&rule| grammar.rule(rule));
        let heads = distinct(rules().map(|rule| rule.head));
        let shifting =
            cause.conflicts.iter().map(|&index| self.conflict(index)).flat_map(|conflict| {
                let items = self.context().items_before(conflict.state, conflict.token);
                items.map(|item| grammar.rule(grammar.item(item).rule).head)
            });
        let hiding = distinct(shifting);
        let inner = distinct(rules().flat_map(|rule| &rule.body).chain(&hiding).copied());
        let mut choices: Vec<Vec<SymbolId>> = Vec::new();
        for mut symbols in [heads, hiding, inner] {
            symbols.retain(|&symbol| self.can_inline(symbol));
            if (1..=MOST_SYMBOLS).contains(&symbols.len()) && !choices.contains(&symbols) {
                choices.push(symbols);
            }
        }
        let at = grammar.settings.rules_start;
        let fix = |symbols: Vec<SymbolId>| {
            let line = format!("%inline {}", grammar.spell(&symbols));
            let advice = "have these rules put in where they are used, so that the parser sees their \
                          symbols and decides later; add this before the first `%%`:";
            Fix {
                advice: advice.to_owned(),
                edits: vec![(at..at, format!("{line}\n"))],
                lines: vec![line],
                drops_code: false,
            }
        };
        choices.into_iter().map(fix).listed()
    }

    fn can_inline(&self, id: SymbolId) -> bool {
        let grammar = &self.analysis.grammar;
        let is_recursive =
            grammar.rules_of(id).iter().any(|&rule| grammar.rule(rule).body.contains(&id));
        // A mid-rule action may read the symbol's value, which would not be there yet.
        let precedes_action = self
            .context()
            .shortest
            .uses(id)
            .iter()
            .any(|&item| grammar.rest(item).iter().any(|&symbol| grammar.is_mid_rule(symbol)));
        matches!(grammar.symbol(id).origin, Origin::Written | Origin::Instance { .. })
            && !(grammar.is_terminal(id) || is_recursive || precedes_action)
    }
}
