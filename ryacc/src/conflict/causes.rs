//! Groups the conflicts that have one cause, so that each cause is explained once.

use std::cell::OnceCell;
use std::collections::HashMap;

use ryacc_support::{Listed, Order};

use super::{Explainer, Fix, STEPS_EACH, Verdict};
use crate::grammar::{RuleId, SymbolId};
use crate::options::Construction;

/// How many conflicts of a cause are searched for an ambiguity before the first is shown without one.
const MOST_SEARCHED: usize = 3;

/// What the conflicts of a cause have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// A rule ends in this operand, which the operator that follows could take instead.
    Operators(SymbolId),
    /// This symbol may be complete, or may go on.
    EndOf(SymbolId),
    /// The same symbols may be either of these two.
    Either(SymbolId, SymbolId),
}

pub struct Cause {
    pub shape: Shape,
    /// Positions in the list of conflicts.
    pub conflicts: Vec<usize>,
    shown: OnceCell<usize>,
    fix: OnceCell<Option<Fix>>,
}

impl Explainer<'_> {
    /// In the order of their rules.
    pub fn causes(&self) -> &[Cause] {
        self.causes.get_or_init(|| {
            let mut order: Vec<usize> = (0..self.examples.len()).listed();
            order.order_by(|&index| (self.conflict(index).rule, self.conflict(index).rival));
            let mut causes: Vec<Cause> = Vec::new();
            let mut numbers: HashMap<(Shape, Option<Construction>), usize> = HashMap::new();
            for index in order {
                let shape = self.shape(index);
                let number = *numbers.entry((shape, self.remover(index))).or_insert_with(|| {
                    causes.push(Cause {
                        shape,
                        conflicts: Vec::new(),
                        shown: OnceCell::new(),
                        fix: OnceCell::new(),
                    });
                    causes.len() - 1
                });
                causes[number].conflicts.push(index);
            }
            causes
        })
    }

    fn shape(&self, index: usize) -> Shape {
        let (conflict, grammar) = (self.conflict(index), &self.analysis.grammar);
        let head = |rule: RuleId| grammar.rule(rule).head;
        if let Some(rival) = conflict.rival {
            return Shape::Either(head(rival), head(conflict.rule));
        }
        let body = &grammar.rule(conflict.rule).body;
        let has_token = body.iter().any(|&symbol| grammar.is_terminal(symbol));
        let is_operand = |last: &SymbolId| {
            let mut items = self.context().items_before(conflict.state, conflict.token);
            has_token && !grammar.is_terminal(*last) && items.any(|item| grammar.dot(item) == 1)
        };
        body.last()
            .copied()
            .filter(is_operand)
            .map_or(Shape::EndOf(head(conflict.rule)), Shape::Operators)
    }

    /// The conflict that stands for `cause`: the one with the shortest proof among a few.
    pub fn shown(&self, cause: &Cause) -> usize {
        *cause.shown.get_or_init(|| {
            let grammar = &self.analysis.grammar;
            // Two different operators show more than one operator twice.
            let mut candidates = cause.conflicts.clone();
            candidates.order_by(|&index| {
                (
                    self.conflict(index).token <= SymbolId::ERROR,
                    grammar.rule(self.conflict(index).rule).precedence_token
                        == Some(self.conflict(index).token),
                )
            });
            // Under GLR, an ambiguity that nothing settles matters more than those that are settled.
            let is_unsettled =
                |&&index: &&usize| matches!(self.example(index).settlement(grammar), Some(Err(_)));
            if let Some(&index) =
                candidates.iter().filter(|_| grammar.settings.glr.is_some()).find(is_unsettled)
            {
                return index;
            }
            let mut searched =
                candidates.iter().copied().step_by(candidates.len().div_ceil(MOST_SEARCHED));
            searched
                .find(|&index| self.example_within(index, STEPS_EACH).verdict == Verdict::Ambiguous)
                .unwrap_or(candidates[0])
        })
    }

    pub fn fix<'c>(&self, cause: &'c Cause) -> Option<&'c Fix> {
        cause.fix.get_or_init(|| self.find_fix(cause)).as_ref()
    }

    /// The rules that the conflicts of `cause` may reduce by, each once.
    pub(super) fn rules_of(&self, cause: &Cause) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = cause
            .conflicts
            .iter()
            .map(|&index| self.conflict(index))
            .flat_map(|conflict| conflict.rival.into_iter().chain([conflict.rule]))
            .listed();
        rules.order();
        rules.dedup();
        rules
    }

    /// Their tokens, each once.
    pub(super) fn tokens_of(&self, cause: &Cause) -> Vec<SymbolId> {
        let mut tokens: Vec<SymbolId> =
            cause.conflicts.iter().map(|&index| self.conflict(index).token).listed();
        tokens.order();
        tokens.dedup();
        tokens
    }
}
