//! The NFA: the rules' patterns in, one automaton over bytes out, by Thompson's construction.
//!
//! Each rule has a run of states of its own. A start is a set of states, so conditions and `^`
//! cost no states.

mod thompson;
mod utf8;

use ryacc_runtime::__v1::scanner::Cut;

use crate::byteset::ByteSet;
use crate::ids::{ConditionId, LabelId, NfaStateId, RuleId};
use crate::pattern::Pattern;
use crate::spec::Spec;
use thompson::{Builder, Direction, Full};

/// The starts of each condition: within a line and at its start, then the same two without the
/// matches that consume nothing. The runtime numbers them alike.
pub const STARTS_PER_CONDITION: usize = 4;

#[derive(Clone, Debug)]
pub enum State {
    /// Consumes a byte of the label.
    Step(LabelId, NfaStateId),
    /// Consumes a byte of any of several labels: a node of a UTF-8 class.
    Branch(Vec<(LabelId, NfaStateId)>),
    /// Moves to both states without consuming.
    Fork(NfaStateId, NfaStateId),
    /// Moves on without consuming.
    Jump(NfaStateId),
    Accept(RuleId),
}

#[derive(Debug)]
pub struct Nfa {
    pub states: Vec<State>,
    pub labels: Vec<ByteSet>,
    /// The starts of the conditions, then those that [`Cut::Search`] names.
    pub starts: Vec<Vec<NfaStateId>>,
    /// How many of `starts` belong to conditions.
    pub condition_starts: usize,
    /// For each rule, its cut.
    pub cuts: Vec<Cut>,
    /// For each rule, the first state after its own.
    rule_ends: Vec<NfaStateId>,
}

impl Nfa {
    /// Builds the NFA, or names the rule that is most to blame for more than `limit` states.
    pub fn new(spec: &Spec, limit: usize) -> Result<Nfa, RuleId> {
        let condition_starts = spec.conditions.len() * STARTS_PER_CONDITION;
        let mut nfa = Nfa {
            states: Vec::new(),
            labels: Vec::new(),
            starts: vec![Vec::new(); condition_starts],
            condition_starts,
            cuts: Vec::new(),
            rule_ends: Vec::new(),
        };
        let mut builder = Builder::new(spec.options.unit, limit);
        for (id, rule) in spec.numbered_rules() {
            let cut = match &rule.pattern {
                Some(pattern) => nfa.add_rule(&mut builder, id, pattern, &rule.conditions),
                None => Ok(Cut::Whole),
            };
            nfa.cuts.push(cut.map_err(|full| nfa.largest_rule(full))?);
            nfa.rule_ends.push(builder.next_id());
        }
        (nfa.states, nfa.labels) = builder.finish();
        Ok(nfa)
    }

    /// The rule that a state belongs to.
    pub fn owner(&self, state: NfaStateId) -> RuleId {
        RuleId::new(self.rule_ends.partition_point(|&end| end <= state))
    }

    fn add_rule(
        &mut self,
        builder: &mut Builder,
        id: RuleId,
        pattern: &Pattern,
        conditions: &[ConditionId],
    ) -> Result<Cut, Full> {
        let head = builder.build(&pattern.head, Direction::Forward)?;
        let consuming = match pattern.can_stall(builder.unit()) {
            true => builder.first_steps(head),
            false => vec![head.entry],
        };
        let mut whole = head;
        if let Some(trail) = &pattern.trail {
            let trail = builder.build(trail, Direction::Forward)?;
            whole = builder.concat(head, trail);
        }
        let entry = builder.accept(whole, id);
        for condition in conditions {
            let starts = &mut self.starts[condition.index() * STARTS_PER_CONDITION..];
            for at_line_start in usize::from(pattern.anchored)..2 {
                starts[at_line_start].push(entry);
                starts[at_line_start + 2].extend(&consuming);
            }
        }
        self.cut(builder, id, pattern)
    }

    fn cut(&mut self, builder: &mut Builder, id: RuleId, pattern: &Pattern) -> Result<Cut, Full> {
        let Some(trail) = &pattern.trail else {
            return Ok(Cut::Whole);
        };
        if let Some(length) = trail.lengths(builder.unit()).fixed() {
            return Ok(Cut::Trail(length));
        }
        if let Some(length) = pattern.head.lengths(builder.unit()).fixed() {
            return Ok(Cut::Head(length));
        }
        let first = self.starts.len();
        for (regex, direction) in
            [(&pattern.head, Direction::Forward), (trail, Direction::Backward)]
        {
            let fragment = builder.build(regex, direction)?;
            self.starts.push(vec![builder.accept(fragment, id)]);
        }
        Ok(Cut::Search(first))
    }

    /// The rule with the most states, counting what the one being built had asked for.
    fn largest_rule(&self, Full(wanted): Full) -> RuleId {
        let ends = self.rule_ends.iter().map(|end| end.index()).chain([wanted]);
        let sizes = ends.scan(0, |start, end| Some(end - std::mem::replace(start, end)));
        let largest = sizes.enumerate().max_by_key(|&(_, size)| size);
        RuleId::new(largest.map_or(0, |(rule, _)| rule))
    }
}
