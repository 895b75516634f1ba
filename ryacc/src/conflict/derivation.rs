//! Derivation trees with the point of conflict marked.

use ryacc_support::Listed;

use crate::grammar::{Grammar, MARK, RuleId, SymbolId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Derivation {
    Leaf(SymbolId),
    Mark,
    Node(RuleId, Vec<Derivation>),
}

impl Derivation {
    /// The symbols at the bottom, with `None` for the mark. Mid-rule actions are left out.
    pub fn leaves(&self, grammar: &Grammar) -> Vec<Option<SymbolId>> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(tree) = pending.pop() {
            match tree {
                Derivation::Leaf(symbol) if grammar.is_mid_rule(*symbol) => {}
                Derivation::Leaf(symbol) => leaves.push(Some(*symbol)),
                Derivation::Mark => leaves.push(None),
                Derivation::Node(_, children) => pending.extend(children.iter().rev()),
            }
        }
        leaves
    }

    /// The rule among whose symbols the mark is.
    pub fn marked_rule(&self) -> Option<RuleId> {
        let Derivation::Node(rule, children) = self else { return None };
        if children.contains(&Derivation::Mark) {
            Some(*rule)
        } else {
            children.iter().find_map(Derivation::marked_rule)
        }
    }

    /// The symbol at the top, or the mark.
    pub fn label<'a>(&self, grammar: &'a Grammar) -> &'a str {
        match self {
            Derivation::Leaf(symbol) => grammar.name(*symbol),
            Derivation::Mark => MARK,
            Derivation::Node(rule, _) => grammar.name(grammar.rule(*rule).head),
        }
    }
}

/// Leaves as text.
pub fn spell(grammar: &Grammar, leaves: &[Option<SymbolId>]) -> String {
    leaves.iter().map(|leaf| leaf.map_or(MARK, |symbol| grammar.name(symbol))).listed().join(" ")
}
