//! The value of the expression after `#if`, which the generated parser reads like any other.

use ryacc_support::Bound;

use super::Preprocessor;
use crate::Limit;
use crate::problem::Problem;
use crate::syntax::ast::{BinaryOp, Expr, ExprKind, UnaryOp};
use crate::syntax::lexeme::Piece;
use crate::syntax::literal::Constant;
use crate::syntax::parse_condition;

/// The preprocessor computes in 64 bits.
#[derive(Clone, Copy)]
struct Number {
    value: i128,
    unsigned: bool,
}

impl Number {
    fn new(value: i128, unsigned: bool) -> Self {
        Self {
            value: if unsigned { (value as u64).into() } else { (value as i64).into() },
            unsigned,
        }
    }
}

impl Preprocessor<'_> {
    pub(super) fn condition(&mut self, directive: &Piece, rest: &[Piece]) -> Result<bool, Problem> {
        let expanded = self.expand(rest.to_vec(), true)?.into_iter();
        // A name that is no macro counts as zero.
        let pieces: Vec<Piece> = expanded
            .filter_map(|piece| if piece.is_name() { piece.respelled("0") } else { Some(piece) })
            .collect();
        if pieces.is_empty() {
            return Err(Problem::error(
                directive.span,
                format!("`#{}` needs a condition", directive.text),
            ));
        }
        Ok(evaluate(
            &parse_condition(&pieces, self.files)?,
            true,
            0,
            self.options.limits[Limit::Nesting],
        )?
        .value
            != 0)
    }
}

/// An operand that is not `needed` still has a type, but may divide by zero.
fn evaluate(expr: &Expr, needed: bool, depth: usize, limit: Bound) -> Result<Number, Problem> {
    if depth == limit.value {
        return Err(Problem::too_deep(limit, expr.span));
    }
    let evaluate = |operand: &Expr, needed: bool| evaluate(operand, needed, depth + 1, limit);
    Ok(match *expr.kind {
        ExprKind::Constant(Constant::Integer { value, unsigned, .. }) => {
            Number::new(value.into(), unsigned || i64::try_from(value).is_err())
        }
        ExprKind::Constant(Constant::Character(value)) => Number::new(value.into(), false),
        ExprKind::Unary(
            op @ (UnaryOp::Plus | UnaryOp::Minus | UnaryOp::Complement | UnaryOp::Not),
            ref operand,
        ) => {
            let Number { value, unsigned } = evaluate(operand, needed)?;
            match op {
                UnaryOp::Minus => Number::new(-value, unsigned),
                UnaryOp::Complement => Number::new(!value, unsigned),
                UnaryOp::Not => Number::new((value == 0).into(), false),
                _ => Number::new(value, unsigned),
            }
        }
        ExprKind::Binary(op, ref left, ref right) => {
            let left = evaluate(left, needed)?;
            let decided =
                op == BinaryOp::And && left.value == 0 || op == BinaryOp::Or && left.value != 0;
            let result = binary(op, left, evaluate(right, needed && !decided)?, needed);
            result.ok_or_else(|| {
                Problem::error(expr.span, "this divides by zero, or shifts too far")
            })?
        }
        ExprKind::Conditional(ref condition, ref yes, ref no) => {
            let holds = evaluate(condition, needed)?.value != 0;
            let (yes, no) = (evaluate(yes, needed && holds)?, evaluate(no, needed && !holds)?);
            Number::new(if holds { yes.value } else { no.value }, yes.unsigned || no.unsigned)
        }
        _ => {
            return Err(Problem::error(expr.span, "`#if` takes only integers and their operators"));
        }
    })
}

fn binary(op: BinaryOp, left: Number, right: Number, needed: bool) -> Option<Number> {
    let unsigned = left.unsigned || right.unsigned && !matches!(op, BinaryOp::Shl | BinaryOp::Shr);
    let value =
        op.apply(Number::new(left.value, unsigned).value, Number::new(right.value, unsigned).value);
    let is_truth = op.compares() || matches!(op, BinaryOp::And | BinaryOp::Or);
    Some(Number::new(value.or((!needed).then_some(0))?, unsigned && !is_truth))
}
