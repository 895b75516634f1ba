//! The indices that the stages share, each a type of its own.

use ryacc_support::index_type;

index_type! {
    /// A rule, counted from 0 in the order of the spec.
    pub struct RuleId;
}
index_type! {
    /// A start condition. `INITIAL` is 0.
    pub struct ConditionId;
}
index_type! {
    /// A state of the NFA.
    pub struct NfaStateId;
}
index_type! {
    /// A state of the DFA.
    pub struct StateId;
}
index_type! {
    /// A set of bytes that labels an edge of the NFA.
    pub struct LabelId;
}

impl StateId {
    /// The state from which nothing can match.
    pub const DEAD: Self = Self(0);
}

impl RuleId {
    /// The number by which the tables and the runtime know this rule; 0 is no rule.
    pub fn number(self) -> u32 {
        self.0 + 1
    }
}
