//! Conditions as jumps: `&&`, `||` and `!` only decide where each comparison leads (Aho, Lam,
//! Sethi and Ullman, section 6.6).

use super::expression::zero;
use super::{Held, Lowerer};
use crate::ir::Operand::Int;
use crate::ir::{BlockId, Class, Comparison, Exit, Relation, Value};
use crate::sema::typed::{Expr, ExprKind};
use crate::sema::types::{INT, Type};
use crate::syntax::ast::BinaryOp as Operator;

impl Lowerer<'_> {
    /// Ends the present block with jumps to `yes` or `no`.
    pub(super) fn branch(&mut self, condition: &Expr, yes: BlockId, no: BlockId) {
        match &*condition.kind {
            ExprKind::Integer(value) => {
                self.finish(Exit::Jump(if *value != 0 { yes } else { no }), yes)
            }
            ExprKind::Not(operand) => self.branch(operand, no, yes),
            ExprKind::Binary(op @ (Operator::And | Operator::Or), left, right) => {
                let undecided = self.new_block();
                if *op == Operator::And {
                    self.branch(left, undecided, no)
                } else {
                    self.branch(left, yes, undecided)
                }
                self.current = undecided;
                self.branch(right, yes, no);
            }
            _ => {
                let test = self.test(condition);
                self.finish(Exit::Branch { test, yes, no }, yes);
            }
        }
    }

    /// A condition as one or zero.
    pub(super) fn truth(&mut self, condition: &Expr) -> Held {
        let test = match &*condition.kind {
            ExprKind::Binary(Operator::And | Operator::Or, ..) => {
                return self.choose(condition, INT, |_, holds| Held::One(Int(holds.into())));
            }
            ExprKind::Not(operand) => {
                let value = self.value(operand);
                self.comparison(Relation::Eq, value, zero(operand.ty), operand.ty)
            }
            _ => self.test(condition),
        };
        Held::One(self.compute(Class::Word, Value::Compare(test)))
    }

    fn test(&mut self, condition: &Expr) -> Comparison {
        if let ExprKind::Binary(op, left, right) = &*condition.kind
            && let Some(relation) = relation(*op)
        {
            let (one, other) = (self.value(left), self.value(right));
            return self.comparison(relation, one, other, left.ty);
        }
        let value = self.value(condition);
        self.comparison(Relation::Ne, value, zero(condition.ty), condition.ty)
    }

    pub(super) fn comparison(
        &mut self,
        relation: Relation,
        left: Held,
        right: Held,
        ty: Type,
    ) -> Comparison {
        let relation = if ty.is_unsigned() { relation.unsigned() } else { relation };
        if ty.is_long_long() {
            self.wide_comparison(relation, left, right)
        } else {
            Comparison::new(relation, left.first(), right.first())
        }
    }
}

fn relation(op: Operator) -> Option<Relation> {
    Some(match op {
        Operator::Eq => Relation::Eq,
        Operator::Ne => Relation::Ne,
        Operator::Lt => Relation::Lt,
        Operator::Le => Relation::Le,
        Operator::Gt => Relation::Gt,
        Operator::Ge => Relation::Ge,
        _ => return None,
    })
}
