//! Constant expressions: array lengths, `case` labels, and the initialisers of static objects.

use super::Checker;
use super::typed::{Content, Expr, ExprKind, GlobalId};
use super::types::{Kind, Precision, Rank, Type};
use crate::syntax::ast::BinaryOp;

#[derive(Clone, Copy)]
pub enum Constant {
    Integer(i128),
    Floating(f64),
    /// An address that only the assembler knows, plus a number of bytes.
    Address(GlobalId, i32),
}

impl Constant {
    fn is_true(self) -> bool {
        match self {
            Self::Integer(value) => value != 0,
            Self::Floating(value) => value != 0.0,
            Self::Address(..) => true,
        }
    }

    fn plus(self, bytes: i128) -> Option<Self> {
        match self {
            Self::Integer(base) => Some(Self::Integer(base + bytes)),
            Self::Address(global, offset) => {
                Some(Self::Address(global, offset.wrapping_add(bytes as i32)))
            }
            Self::Floating(_) => None,
        }
    }

    fn converted(self, ty: Type) -> Option<Self> {
        Some(match (self, ty.kind) {
            _ if !ty.is_scalar() => return None,
            (_, Kind::Integer(Rank::Bool, _)) => Self::Integer(self.is_true().into()),
            (Self::Integer(value), Kind::Floating(Precision::Float)) => {
                Self::Floating((value as f32).into())
            }
            (Self::Integer(value), Kind::Floating(_)) => Self::Floating(value as f64),
            (Self::Integer(value), _) => Self::Integer(ty.wrap(value)),
            (Self::Floating(value), Kind::Floating(Precision::Float)) => {
                Self::Floating((value as f32).into())
            }
            (Self::Floating(_), Kind::Floating(_)) => self,
            (Self::Floating(value), _) => Self::Integer(ty.wrap(value as i128)),
            (Self::Address(..), _) if ty.scalar_size() == 4 && !ty.is_floating() => self,
            (Self::Address(..), _) => return None,
        })
    }
}

impl Checker<'_> {
    /// The expression's value, if it can be had without running the program.
    pub(super) fn evaluate(&self, expr: &Expr) -> Option<Constant> {
        let value = match &*expr.kind {
            ExprKind::Integer(value) => Constant::Integer(*value),
            ExprKind::Floating(value) => Constant::Floating(*value),
            ExprKind::AddressOf(object) => self.address(object)?,
            ExprKind::Convert(operand) => self.evaluate(operand)?,
            ExprKind::Not(operand) => {
                Constant::Integer((!self.evaluate(operand)?.is_true()).into())
            }
            ExprKind::Negate(operand) => match self.evaluate(operand)? {
                Constant::Integer(value) => Constant::Integer(-value),
                Constant::Floating(value) => Constant::Floating(-value),
                Constant::Address(..) => return None,
            },
            ExprKind::Binary(op, left, right) => {
                self.evaluate_binary(*op, self.evaluate(left)?, right)?
            }
            ExprKind::Conditional(condition, yes, no) => {
                self.evaluate(if self.evaluate(condition)?.is_true() { yes } else { no })?
            }
            // Standard C does not count a `const` variable as a constant, but gcc often does.
            ExprKind::Global(id) if expr.ty.qualifiers.constant && !expr.ty.qualifiers.volatile => {
                match &self.globals[*id].content {
                    Content::Values(values) => values.last()?.1,
                    _ => return None,
                }
            }
            _ => return None,
        };
        value.converted(expr.ty)
    }

    fn evaluate_binary(&self, op: BinaryOp, left: Constant, right: &Expr) -> Option<Constant> {
        use Constant::{Address, Floating, Integer};
        if let BinaryOp::And | BinaryOp::Or = op {
            let deciding =
                if left.is_true() == (op == BinaryOp::Or) { left } else { self.evaluate(right)? };
            return Some(Integer(deciding.is_true().into()));
        }
        match (op, left, self.evaluate(right)?) {
            (_, Integer(left), Integer(right)) => op.apply(left, right).map(Integer),
            (BinaryOp::Add, Floating(left), Floating(right)) => Some(Floating(left + right)),
            (BinaryOp::Sub, Floating(left), Floating(right)) => Some(Floating(left - right)),
            (BinaryOp::Mul, Floating(left), Floating(right)) => Some(Floating(left * right)),
            (BinaryOp::Div, Floating(left), Floating(right)) => Some(Floating(left / right)),
            (_, Floating(left), Floating(right)) => {
                op.decide(left, right).map(|holds| Integer(holds.into()))
            }
            (BinaryOp::Add, address, Integer(bytes)) | (BinaryOp::Add, Integer(bytes), address) => {
                address.plus(bytes)
            }
            (BinaryOp::Sub, address, Integer(bytes)) => address.plus(-bytes),
            (_, Address(one, left), Address(other, right))
                if one == other && (op == BinaryOp::Sub || op.compares()) =>
            {
                op.apply(left.into(), right.into()).map(Integer)
            }
            _ => None,
        }
    }

    fn address(&self, object: &Expr) -> Option<Constant> {
        match &*object.kind {
            ExprKind::Global(id) => Some(Constant::Address(*id, 0)),
            ExprKind::Dereference(pointer) => self.evaluate(pointer),
            ExprKind::Member(record, field) => self.address(record)?.plus(field.offset.into()),
            _ => None,
        }
    }

    pub(super) fn is_null_constant(&self, expr: &Expr) -> bool {
        let eligible =
            expr.ty.is_integer() || self.types.target(expr.ty) == Some(super::types::VOID);
        eligible && matches!(self.evaluate(expr), Some(Constant::Integer(0)))
    }
}
