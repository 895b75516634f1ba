//! What a caller can choose, beyond what the grammar says.

use ryacc_support::standalone::Runtime;

use crate::limits::Limits;
use crate::warnings::Warnings;

/// How the parser's states and lookaheads are worked out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// LALR(1), as in yacc.
    #[default]
    Lalr,
    /// IELR(1): parses as canonical LR(1) does, with about as few states as LALR(1).
    Ielr,
    /// Canonical LR(1).
    Canonical,
    /// SLR(1): a rule reduces on all that may follow its left side anywhere.
    Slr,
    /// LR(0): a rule reduces on every token.
    Lr0,
}

impl Construction {
    pub(crate) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "lalr" => Construction::Lalr,
            "ielr" => Construction::Ielr,
            "canonical" | "canonical-lr" => Construction::Canonical,
            "slr" => Construction::Slr,
            "lr0" => Construction::Lr0,
            _ => return None,
        })
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Construction::Lalr => "LALR(1)",
            Construction::Ielr => "IELR(1)",
            Construction::Canonical => "canonical LR(1)",
            Construction::Slr => "SLR(1)",
            Construction::Lr0 => "LR(0)",
        }
    }
}

/// Which states reduce on tokens for which they have no action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefaultReductions {
    /// Each state that can, by its commonest rule.
    Most,
    /// Only those with nothing else to do.
    Consistent,
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub construction: Option<Construction>,
    pub ignore_actions: bool,
    pub trace: bool,
    /// Whether a conflict that `%expect` does not cover is only a warning.
    pub allow_conflicts: bool,
    /// Each `name=value`, which overrides the grammar's `%define`.
    pub defines: Vec<String>,
    pub warnings: Warnings,
    pub limits: Limits,
    pub runtime: Runtime,
}
