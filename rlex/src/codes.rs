//! The numbers by which a scanner finds its actions: a spec in, a code for each rule out.
//!
//! The tables hold them, and the generated `match` has an arm for each.

use std::collections::HashMap;

use ryacc_runtime::__v1::scanner::SKIPPED;

use ryacc_support::Listed;

use crate::ids::RuleId;
use crate::spec::{Rule, Spec};

/// The least code of an action that does something.
const FIRST: u32 = SKIPPED + 1;

pub struct Codes(Vec<u32>);

impl Codes {
    /// For generated code: a code for each action. `<<EOF>>` rules share none with other rules,
    /// and no rules do under `%option debug`, which tells their lines.
    pub fn of_actions(spec: &Spec) -> Self {
        let mut known = HashMap::new();
        let can_skip = !spec.options.debug && spec.code.user_actions.is_empty();
        let code = |rule: &Rule| match rule.is_idle && can_skip {
            true => SKIPPED,
            false => {
                let next = FIRST + known.len() as u32;
                let place = if spec.options.debug { &rule.place } else { &rule.action };
                *known.entry((place.start, rule.pattern.is_none())).or_insert(next)
            }
        };
        Codes(spec.rules.iter().map(code).listed())
    }

    /// For a scanner that runs no actions: codes from which [`Codes::rule`] tells the rule. With
    /// `skips`, it passes over the rules that do nothing.
    pub fn of_rules(spec: &Spec, skips: bool) -> Self {
        let code = |(rule, code): (&Rule, u32)| if skips && rule.is_idle { SKIPPED } else { code };
        Codes(spec.rules.iter().zip(FIRST..).map(code).listed())
    }

    pub fn rule(code: u32) -> RuleId {
        RuleId(code - FIRST)
    }

    pub fn of(&self, rule: RuleId) -> u32 {
        self.0[rule.index()]
    }

    /// More than any code.
    pub fn bound(&self) -> usize {
        FIRST as usize + self.0.len()
    }

    /// In the order of the rules.
    pub fn all(&self) -> &[u32] {
        &self.0
    }
}
