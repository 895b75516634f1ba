//! Expressions whose value is wanted.

use super::{Held, Lowerer, class_of};
use crate::ir::Operand::Int;
use crate::ir::{BinaryOp, Class, Exit, Operand, UnaryOp, Value};
use crate::sema::typed::{Expr, ExprKind};
use crate::sema::types::Type;
use crate::syntax::ast::BinaryOp as Operator;

/// The constant with this value in an integer or pointer type.
pub fn integer(value: i128, ty: Type) -> Held {
    if ty.is_long_long() {
        Held::Two(Int(value as i32), Int((value >> 32) as i32))
    } else {
        Held::One(Int(value as i32))
    }
}

pub fn zero(ty: Type) -> Held {
    if ty.is_floating() { Held::One(class_of(ty).zero()) } else { integer(0, ty) }
}

impl Lowerer<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Held {
        match &*expr.kind {
            ExprKind::Integer(value) => integer(*value, expr.ty),
            ExprKind::Floating(value) if class_of(expr.ty) == Class::Single => {
                Held::One(Operand::Single((*value as f32).to_bits()))
            }
            ExprKind::Floating(value) => Held::One(Operand::Double(value.to_bits())),
            ExprKind::Global(_)
            | ExprKind::Local(_)
            | ExprKind::Dereference(_)
            | ExprKind::Member(..)
            | ExprKind::Literal(..) => {
                let location = self.locate(expr);
                self.load(location)
            }
            ExprKind::AddressOf(object) => {
                let location = self.locate(object);
                Held::One(self.address(location))
            }
            ExprKind::Convert(operand) => {
                let value = self.value(operand);
                self.convert(value, operand.ty, expr.ty)
            }
            ExprKind::Negate(operand) => self.negate(operand),
            ExprKind::Not(_) | ExprKind::Binary(Operator::And | Operator::Or, ..) => {
                self.truth(expr)
            }
            ExprKind::Binary(op, ..) if op.compares() => self.truth(expr),
            ExprKind::Binary(op, left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.arithmetic(*op, left, right, expr.ty)
            }
            ExprKind::Conditional(condition, yes, no) => {
                self.choose(condition, expr.ty, |this, holds| {
                    this.value(if holds { yes } else { no })
                })
            }
            ExprKind::Comma(first, second) => {
                self.discard(first);
                self.value(second)
            }
            ExprKind::Assign(target, value) => {
                let (location, value) = (self.locate(target), self.value(value));
                self.store(location, value)
            }
            ExprKind::Update { target, value, yields_old } => {
                self.update(target, value, *yields_old)
            }
            ExprKind::Old => self.old_values[self.old_values.len() - 1],
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, expr.ty),
            ExprKind::Builtin(builtin, arguments) => self.builtin(*builtin, arguments),
            ExprKind::Block(statements, value) => {
                statements.iter().for_each(|statement| self.statement(statement));
                value.as_ref().map_or(Held::Nothing, |value| self.value(value))
            }
        }
    }

    /// An expression that is evaluated only for its effects.
    pub(super) fn discard(&mut self, expr: &Expr) {
        match &*expr.kind {
            ExprKind::Update { target, value, .. } => self.update(target, value, false),
            _ => self.value(expr),
        };
    }

    fn negate(&mut self, operand: &Expr) -> Held {
        let (value, ty) = (self.value(operand), operand.ty);
        if ty.is_floating() {
            Held::One(self.compute(class_of(ty), Value::Unary(UnaryOp::Negate, value.first())))
        } else {
            self.arithmetic(Operator::Sub, zero(ty), value, ty)
        }
    }

    fn arithmetic(&mut self, op: Operator, left: Held, right: Held, ty: Type) -> Held {
        let op = match (op, ty.is_unsigned()) {
            (Operator::Add, _) => BinaryOp::Add,
            (Operator::Sub, _) => BinaryOp::Sub,
            (Operator::Mul, _) => BinaryOp::Mul,
            (Operator::Div, false) => BinaryOp::Div,
            (Operator::Div, true) => BinaryOp::DivUnsigned,
            (Operator::Rem, false) => BinaryOp::Rem,
            (Operator::Rem, true) => BinaryOp::RemUnsigned,
            (Operator::Shl, _) => BinaryOp::Shl,
            (Operator::Shr, false) => BinaryOp::Shr,
            (Operator::Shr, true) => BinaryOp::ShrUnsigned,
            (Operator::BitAnd, _) => BinaryOp::And,
            (Operator::BitOr, _) => BinaryOp::Or,
            (Operator::BitXor, _) => BinaryOp::Xor,
            _ => unreachable!("`{}` yields a truth value", op.symbol()),
        };
        if ty.is_long_long() {
            self.wide_arithmetic(op, left, right, ty)
        } else {
            Held::One(self.binary(op, left.first(), right.first()))
        }
    }

    /// The value that `branch` computes for the way that the condition goes.
    pub(super) fn choose(
        &mut self,
        condition: &Expr,
        ty: Type,
        branch: impl Fn(&mut Self, bool) -> Held,
    ) -> Held {
        let result = self.new_temps(ty);
        let (yes, no, end) = (self.new_block(), self.new_block(), self.new_block());
        self.branch(condition, yes, no);
        for (block, holds) in [(yes, true), (no, false)] {
            self.current = block;
            let value = branch(self, holds);
            self.copy(result, value);
            self.finish(Exit::Jump(end), end);
        }
        result
    }

    fn update(&mut self, target: &Expr, value: &Expr, yields_old: bool) -> Held {
        let location = self.locate(target);
        let old = self.load(location);
        let old = if yields_old { self.snapshot(old) } else { old };
        self.old_values.push(old);
        let new = self.value(value);
        self.old_values.pop();
        let stored = self.store(location, new);
        if yields_old { old } else { stored }
    }
}
