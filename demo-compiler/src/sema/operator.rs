//! Operators: which operands each takes, how they are converted, and the type of the result.

use super::typed::{Expr, ExprKind};
use super::types::{INT, Type, VOID};
use super::{Checked, Checker};
use crate::problem::Span;
use crate::syntax::ast::{self, BinaryOp, UnaryOp};

impl Checker<'_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &ast::Expr, span: Span) -> Checked<Expr> {
        use UnaryOp::*;
        match op {
            AddressOf => self.expression(operand).and_then(|object| self.address_of(object, span)),
            Dereference => self.value(operand).and_then(|pointer| self.dereference(pointer, span)),
            Not => Ok(Expr::new(ExprKind::Not(self.condition(operand)?), INT, span)),
            Plus | Minus | Complement => {
                self.value(operand).and_then(|value| self.sign(op, value, span))
            }
            SizeOf => match self.expression(operand)? {
                Expr { kind, .. } if matches!(*kind, ExprKind::Member(_, field) if field.bits.is_some()) => {
                    self.error(span, "a bit-field has no size in bytes")
                }
                other => self.size_of(other.ty, span),
            },
            PreIncrement | PostIncrement | PreDecrement | PostDecrement => {
                let target = self.target(operand)?;
                let step = if matches!(op, PreIncrement | PostIncrement) {
                    BinaryOp::Add
                } else {
                    BinaryOp::Sub
                };
                self.update(
                    step,
                    target,
                    Expr::integer(1, INT, span),
                    matches!(op, PostIncrement | PostDecrement),
                    span,
                )
            }
        }
    }

    fn sign(&mut self, op: UnaryOp, value: Expr, span: Span) -> Checked<Expr> {
        let ty = value.ty.promoted();
        match op {
            UnaryOp::Plus if ty.is_arithmetic() => self.cast(ty, value, span),
            UnaryOp::Minus if ty.is_arithmetic() => Ok(match *value.kind {
                ExprKind::Integer(value) => Expr::integer(-value, ty, span),
                _ => Expr::new(ExprKind::Negate(value.converted(ty)), ty, span),
            }),
            UnaryOp::Complement if ty.is_integer() => Ok(Expr::binary(
                BinaryOp::BitXor,
                value.converted(ty),
                Expr::integer(-1, ty, span),
                ty,
            )),
            _ => self
                .error(span, format!("`{}` cannot be applied to {}", op.symbol(), self.show(ty))),
        }
    }

    fn address_of(&mut self, object: Expr, span: Span) -> Checked<Expr> {
        let mut whole = &object;
        while let ExprKind::Member(record, _) = &*whole.kind {
            whole = record;
        }
        match *object.kind {
            _ if matches!(*whole.kind, ExprKind::Local(local) if self.body.function.locals[local].is_register) =>
            {
                return self.error(span, "a `register` variable has no address");
            }
            _ if !object.is_lvalue() => {
                return self.error(span, "`&` needs an object; this is only a value");
            }
            _ if object.bit_width().is_some() => {
                return self.error(span, "a bit-field has no address");
            }
            ExprKind::Local(local) | ExprKind::Literal(local, _) => {
                self.body.function.locals[local].address_taken = true
            }
            _ => {}
        }
        let ty = self.types.pointer_to(object.ty);
        Ok(Expr::new(ExprKind::AddressOf(object), ty, span))
    }

    pub(super) fn binary(
        &mut self,
        op: BinaryOp,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Checked<Expr> {
        use BinaryOp::*;
        let (one, other) = (left.ty, right.ty);
        let both = |is: fn(Type) -> bool| is(one) && is(other);
        let in_common = |left: Expr, right: Expr, result: Option<Type>| {
            let ty = one.common(other);
            Ok(Expr::binary(op, left.converted(ty), right.converted(ty), result.unwrap_or(ty)))
        };
        match op {
            And | Or if both(Type::is_scalar) => Ok(Expr::binary(op, left, right, INT)),
            Shl | Shr if both(Type::is_integer) => Ok(Expr::binary(
                op,
                left.converted(one.promoted()),
                right.converted(INT),
                one.promoted(),
            )),
            Add | Sub | Mul | Div if both(Type::is_arithmetic) => in_common(left, right, None),
            Rem | BitAnd | BitOr | BitXor if both(Type::is_integer) => in_common(left, right, None),
            Add | Sub if one.is_pointer() && other.is_integer() => {
                self.advance(op, left, right, span)
            }
            Add if one.is_integer() && other.is_pointer() => self.advance(op, right, left, span),
            Sub if both(Type::is_pointer) && self.point_to_the_same(one, other) => {
                let size = self.target_size(one, span)?;
                Ok(Expr::binary(
                    Div,
                    Expr::binary(Sub, left.converted(INT), right.converted(INT), INT),
                    size,
                    INT,
                ))
            }
            _ if op.compares() && both(Type::is_arithmetic) => in_common(left, right, Some(INT)),
            _ if op.compares() && both(|ty| ty.is_pointer() || ty.is_integer()) => {
                let ty = self.common_pointer(&left, &right, span);
                Ok(Expr::binary(op, self.converted(left, ty), self.converted(right, ty), INT))
            }
            _ => self.error(
                span,
                format!(
                    "`{}` cannot be applied to {} and {}",
                    op.symbol(),
                    self.show(one),
                    self.show(other)
                ),
            ),
        }
    }

    fn point_to_the_same(&self, one: Type, other: Type) -> bool {
        let targets = self.types.target(one).zip(self.types.target(other));
        targets.is_some_and(|(one, other)| {
            self.types.compatible(one.unqualified(), other.unqualified())
        })
    }

    fn target_size(&mut self, pointer: Type, span: Span) -> Checked<Expr> {
        Ok(self.size_of(self.types.target(pointer).unwrap_or(VOID), span)?.converted(INT))
    }

    fn advance(&mut self, op: BinaryOp, pointer: Expr, count: Expr, span: Span) -> Checked<Expr> {
        let (ty, size, count) =
            (pointer.ty.unqualified(), self.target_size(pointer.ty, span)?, count.converted(INT));
        let bytes = match (&*count.kind, &*size.kind) {
            (_, ExprKind::Integer(1)) => count,
            (ExprKind::Integer(count), ExprKind::Integer(size)) => {
                Expr::integer(count * size, INT, span)
            }
            _ => Expr::binary(BinaryOp::Mul, count, size, INT),
        };
        Ok(Expr::binary(op, pointer, bytes, ty))
    }

    /// The type in which two operands meet, of which at least one is a pointer.
    fn common_pointer(&mut self, left: &Expr, right: &Expr, span: Span) -> Type {
        let pointer = if left.ty.is_pointer() { left.ty } else { right.ty }.unqualified();
        let target = match (self.types.target(left.ty), self.types.target(right.ty)) {
            (Some(_), _) if self.is_null_constant(right) => return left.ty.unqualified(),
            (_, Some(_)) if self.is_null_constant(left) => return right.ty.unqualified(),
            (Some(one), Some(other)) if one.is_void() || other.is_void() => {
                Type { qualifiers: one.qualifiers.union(other.qualifiers), ..VOID }
            }
            (Some(one), Some(other)) if self.point_to_the_same(left.ty, right.ty) => {
                self.types.qualified(one, other.qualifiers)
            }
            _ => {
                self.warn(
                    span,
                    format!("{} and {} do not match", self.show(left.ty), self.show(right.ty)),
                );
                return pointer;
            }
        };
        self.types.pointer_to(target)
    }

    pub(super) fn conditional(
        &mut self,
        condition: &ast::Expr,
        yes: &ast::Expr,
        no: &ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        let (condition, branches) = (self.condition(condition), self.operands(yes, no));
        let (condition, (yes, no)) = (condition?, branches?);
        let ty = match (yes.ty, no.ty) {
            (one, other) if one.is_arithmetic() && other.is_arithmetic() => one.common(other),
            (one, other) if one.is_void() || other.is_void() => VOID,
            (one, other) if one.is_record() && one.kind == other.kind => one.unqualified(),
            (one, other) if [one, other].iter().all(|ty| ty.is_pointer() || ty.is_integer()) => {
                self.common_pointer(&yes, &no, span)
            }
            (one, other) => {
                return self.error(
                    span,
                    format!("the branches of `?:` are {} and {}", self.show(one), self.show(other)),
                );
            }
        };
        Ok(Expr::new(
            ExprKind::Conditional(condition, self.converted(yes, ty), self.converted(no, ty)),
            ty,
            span,
        ))
    }

    /// An operand that is to be assigned.
    fn target(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        let target = self.expression(expr)?;
        let ty = target.ty;
        if !target.is_lvalue() {
            self.error(expr.span, "this cannot be assigned: it is a value, not an object")
        } else if !ty.is_scalar() && self.types.layout(ty).is_none() {
            self.error(expr.span, format!("this cannot be assigned: its type is {}", self.show(ty)))
        } else if ty.qualifiers.constant
            || self.types.layout(ty).is_some_and(|layout| layout.has_constant)
        {
            self.error(expr.span, "this cannot be assigned: it is `const`, or has a part that is")
        } else {
            Ok(target)
        }
    }

    pub(super) fn assignment(
        &mut self,
        op: Option<BinaryOp>,
        target: &ast::Expr,
        value: &ast::Expr,
        span: Span,
    ) -> Checked<Expr> {
        let (target, value) = (self.target(target), self.value(value));
        let (target, value) = (target?, value?);
        if let Some(op) = op {
            return self.update(op, target, value, false, span);
        }
        let ty = target.ty.unqualified();
        Ok(Expr::new(
            ExprKind::Assign(target, self.assignable(value, ty, "the left side")?),
            ty,
            span,
        ))
    }

    fn update(
        &mut self,
        op: BinaryOp,
        target: Expr,
        operand: Expr,
        yields_old: bool,
        span: Span,
    ) -> Checked<Expr> {
        let ty = target.ty.unqualified();
        let old = Expr::new(ExprKind::Old, ty, target.span);
        let old = if target.bit_width().is_some_and(|width| width < 32) {
            old.converted(INT)
        } else {
            old
        };
        let result = self.binary(op, old, operand, span)?;
        let value = self.assignable(result, ty, "the left side")?;
        Ok(Expr::new(ExprKind::Update { target, value, yields_old }, ty, span))
    }
}
