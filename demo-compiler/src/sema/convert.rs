//! Implicit conversions, casts, and the demands that a context makes of an operand.

use super::constant::Constant;
use super::typed::{Expr, ExprKind};
use super::types::{BOOL, INT, Kind, Type};
use super::{Checked, Checker};
use crate::problem::Span;
use crate::syntax::ast;

impl Checker<'_> {
    /// An operand whose value is wanted.
    pub(super) fn value(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        let expr = self.expression(expr)?;
        self.decayed(expr)
    }

    /// An array or a function becomes a pointer, and a narrow bit-field an `int`.
    pub(super) fn decayed(&mut self, expr: Expr) -> Checked<Expr> {
        let span = expr.span;
        Ok(match expr.ty.kind {
            Kind::Array(element, _) => {
                Expr::new(ExprKind::AddressOf(expr), Type::of(Kind::Pointer(element)), span)
            }
            Kind::Function(_) => {
                let pointer = self.types.pointer_to(expr.ty);
                Expr::new(ExprKind::AddressOf(expr), pointer, span)
            }
            Kind::Record(_) => self.complete_size(expr.ty, span).map(|_| expr)?,
            _ if expr.bit_width().is_some_and(|width| width < 32) => expr.converted(INT),
            _ => expr,
        })
    }

    pub(super) fn condition(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        match self.value(expr)? {
            value if value.ty.is_scalar() => Ok(value),
            value => self.error(
                expr.span,
                format!("a condition must be a number or a pointer, not {}", self.show(value.ty)),
            ),
        }
    }

    /// An operand that must be an integer, promoted.
    pub(super) fn integer(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        match self.value(expr)? {
            value @ Expr { ty, .. } if ty.is_integer() => Ok(value.converted(ty.promoted())),
            value => self
                .error(expr.span, format!("this must be an integer, not {}", self.show(value.ty))),
        }
    }

    pub(super) fn integer_constant(&mut self, expr: &ast::Expr) -> Checked<i128> {
        let value = self.integer(expr)?;
        match self.evaluate(&value) {
            Some(Constant::Integer(value)) => Ok(value),
            _ => self.error(expr.span, "this must be a constant"),
        }
    }

    /// Converts as assignment does. `what` names the receiver, for messages.
    /// Where gcc 12 only warns, so does this, since old programs rely on it.
    pub(super) fn assignable(&mut self, value: Expr, ty: Type, what: &str) -> Checked<Expr> {
        let from = value.ty;
        let mismatch = |this: &Self| {
            format!(
                "{what} has the type {}, but this is {}",
                this.show(ty.unqualified()),
                this.show(from.unqualified())
            )
        };
        let doubtful = match (self.types.target(ty), self.types.target(from)) {
            (None, None)
                if ty.is_arithmetic() && from.is_arithmetic()
                    || ty.is_record() && ty.kind == from.kind =>
            {
                false
            }
            (Some(to), Some(from)) => !self.may_point_to(to, from),
            (Some(_), None) if from.is_integer() => !self.is_null_constant(&value),
            (None, Some(_)) if ty.is_integer() => ty.kind != BOOL.kind,
            _ => return self.error(value.span, mismatch(self)),
        };
        if doubtful {
            self.warn(value.span, mismatch(self));
        }
        Ok(self.converted(value, ty))
    }

    /// As [`Expr::converted`], but it sees when two pointer types are the same.
    pub(super) fn converted(&self, value: Expr, ty: Type) -> Expr {
        let same = match (self.types.target(value.ty), self.types.target(ty)) {
            (Some(from), Some(to)) => from == to,
            _ => false,
        };
        if same { value } else { value.converted(ty) }
    }

    /// Whether a pointer to `from` can become a pointer to `to` without a cast.
    fn may_point_to(&self, to: Type, from: Type) -> bool {
        let differ_in_sign = matches!((to.kind, from.kind), (Kind::Integer(one, _), Kind::Integer(other, _)) if one == other);
        let keeps_qualifiers = to.qualifiers.union(from.qualifiers) == to.qualifiers;
        let arrays_agree = || {
            to.is_array()
                && self.types.size(to) == self.types.size(from)
                && self.types.innermost(to).kind == self.types.innermost(from).kind
        };
        keeps_qualifiers
            && (to.is_void()
                || from.is_void()
                || differ_in_sign
                || self.types.compatible(to.unqualified(), from.unqualified())
                || arrays_agree())
    }

    pub(super) fn cast(&mut self, ty: Type, value: Expr, span: Span) -> Checked<Expr> {
        let from = value.ty;
        let mixes = ty.is_pointer() && from.is_floating() || ty.is_floating() && from.is_pointer();
        if !(ty.is_void()
            || ty.is_scalar() && from.is_scalar() && !mixes
            || ty.is_record() && ty.kind == from.kind)
        {
            return self
                .error(span, format!("{} cannot be cast to {}", self.show(from), self.show(ty)));
        }
        // The result of a cast is no object, even if the type stays the same.
        let stays = from.kind == ty.kind;
        let result = if stays {
            Expr::new(ExprKind::Convert(value), ty.unqualified(), span)
        } else {
            value.converted(ty)
        };
        Ok(Expr { span, ..result })
    }
}
