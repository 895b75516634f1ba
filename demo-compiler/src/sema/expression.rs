//! Expressions other than operators and calls: names, literals, members, `sizeof` and the like.

use super::scope::Entity;
use super::typed::{Content, Expr, ExprKind, GlobalId};
use super::types::*;
use super::{Checked, Checker, Reported};
use crate::library;
use crate::problem::{Problem, Span};
use crate::syntax::ast::{self, BinaryOp, ExprKind as Syntax, Identifier, Name, TypeName};
use crate::syntax::literal::{Constant, Text};

impl Checker<'_> {
    /// The expression as it stands: an array is still an array.
    pub(super) fn expression(&mut self, expr: &ast::Expr) -> Checked<Expr> {
        let checked =
            self.nested(expr.span, |this| this.expression_of_kind(&expr.kind, expr.span))?;
        Ok(Expr { span: expr.span, ..checked })
    }

    fn expression_of_kind(&mut self, kind: &Syntax, span: Span) -> Checked<Expr> {
        match kind {
            Syntax::Name(name) => self.name(name, span),
            Syntax::Constant(constant) => Ok(number(*constant, span)),
            Syntax::Text(text) => Ok(self.string(text, span)),
            Syntax::Unary(op, operand) => self.unary(*op, operand, span),
            Syntax::Binary(op, left, right) => self
                .operands(left, right)
                .and_then(|(left, right)| self.binary(*op, left, right, span)),
            Syntax::Assign(op, target, value) => self.assignment(*op, target, value, span),
            Syntax::Conditional(condition, yes, no) => self.conditional(condition, yes, no, span),
            Syntax::Comma(first, second) => self.operands(first, second).map(|(first, second)| {
                let ty = second.ty.unqualified();
                Expr::new(ExprKind::Comma(first, second), ty, span)
            }),
            Syntax::Index(array, index) => self.index(array, index, span),
            Syntax::Call(callee, arguments) => self.call(callee, arguments, span),
            Syntax::Member(record, member) => self.dot(record, member),
            Syntax::Arrow(pointer, member) => self.arrow(pointer, member),
            Syntax::Cast(name, operand) => self.with_type(name, |this, ty| {
                this.value(operand).and_then(|value| this.cast(ty, value, span))
            }),
            Syntax::SizeOfType(name) => self.with_type(name, |this, ty| this.size_of(ty, span)),
            Syntax::AlignOf(name) => self.with_type(name, |this, ty| {
                Ok(Expr::integer(this.types.align(ty).into(), UNSIGNED, span))
            }),
            Syntax::Literal(name, initializer) => self.compound_literal(name, initializer, span),
            Syntax::Block(items) => self.statement_expression(items, span),
            Syntax::Generic(control, choices) => self.generic(control, choices),
            Syntax::Unsupported(feature) => self.report(Problem::unsupported(span, feature)),
        }
    }

    /// Both values. The second is checked even if the first is wrong.
    pub(super) fn operands(
        &mut self,
        left: &ast::Expr,
        right: &ast::Expr,
    ) -> Checked<(Expr, Expr)> {
        let (left, right) = (self.value(left), self.value(right));
        Ok((left?, right?))
    }

    /// Builds an expression around a type, after the code for that type's variable lengths.
    fn with_type(
        &mut self,
        name: &TypeName,
        build: impl FnOnce(&mut Self, Type) -> Checked<Expr>,
    ) -> Checked<Expr> {
        let (ty, lengths) = self.with_lengths(|this| this.type_name(name))?;
        let result @ Expr { ty, span, .. } = build(self, ty)?;
        Ok(if lengths.is_empty() {
            result
        } else {
            Expr::new(ExprKind::Block(lengths, Some(result)), ty, span)
        })
    }

    fn name(&mut self, name: &Name, span: Span) -> Checked<Expr> {
        match (self.scopes.name(name), &self.body.owner) {
            (Some(Entity::Global(id)), _) => Ok(self.global(id, span)),
            (Some(Entity::Local(id)), _) => {
                Ok(Expr::new(ExprKind::Local(id), self.body.function.locals[id].ty, span))
            }
            (Some(Entity::VariableArray(id)), _) => self.dereference(
                Expr::new(ExprKind::Local(id), self.body.function.locals[id].ty, span),
                span,
            ),
            (Some(Entity::Enumerator(value, ty)), _) => Ok(Expr::integer(value, ty, span)),
            (Some(Entity::Type(_)), _) => {
                self.error(span, format!("`{name}` is a type, not a value"))
            }
            (Some(Entity::Broken), _) => Err(Reported),
            (None, Some((function, _)))
                if matches!(&**name, "__func__" | "__FUNCTION__" | "__PRETTY_FUNCTION__") =>
            {
                let text = Text { bytes: function.as_bytes().to_vec(), wide: false };
                Ok(self.string(&text, span))
            }
            (None, _) => {
                self.scopes.innermost().names.insert(name.clone(), (Entity::Broken, span));
                self.report(library::with_hint(
                    Problem::error(span, format!("`{name}` is not declared")),
                    name,
                ))
            }
        }
    }

    pub(super) fn global(&mut self, id: GlobalId, span: Span) -> Expr {
        let global = &mut self.globals[id];
        if !std::mem::replace(&mut global.used, true)
            && matches!(global.content, Content::Elsewhere)
        {
            global.span = span;
        }
        Expr::new(ExprKind::Global(id), global.ty, span)
    }

    fn string(&mut self, text: &Text, span: Span) -> Expr {
        let id = self.strings.get(text).copied().unwrap_or_else(|| {
            let element = if text.wide { INT } else { CHAR };
            let ty = self.types.array_of(
                element,
                Length::Fixed(text.bytes.len() as u32 / element.scalar_size() + 1),
            );
            let id = self.private_global(
                format!(".LS{}", self.strings.len()).into(),
                ty,
                span,
                Content::Text(text.bytes.clone()),
            );
            self.strings.insert(text.clone(), id);
            id
        });
        self.global(id, span)
    }

    pub(super) fn dereference(&mut self, pointer: Expr, span: Span) -> Checked<Expr> {
        match self.types.target(pointer.ty) {
            Some(target) => Ok(Expr::new(ExprKind::Dereference(pointer), target, span)),
            None => self.error(span, format!("`*` needs a pointer, not {}", self.show(pointer.ty))),
        }
    }

    fn index(&mut self, array: &ast::Expr, index: &ast::Expr, span: Span) -> Checked<Expr> {
        let (left, right) = self.operands(array, index)?;
        match (left.ty.kind, right.ty.kind) {
            (Kind::Pointer(_), Kind::Integer(..)) | (Kind::Integer(..), Kind::Pointer(_)) => {
                let element = self.binary(BinaryOp::Add, left, right, span)?;
                self.dereference(element, span)
            }
            (Kind::Pointer(_), _) => self.error(
                index.span,
                format!("an index must be an integer, not {}", self.show(right.ty)),
            ),
            _ => self.error(
                array.span,
                format!("only an array or a pointer can be indexed, not {}", self.show(left.ty)),
            ),
        }
    }

    fn dot(&mut self, record: &ast::Expr, member: &Identifier) -> Checked<Expr> {
        let record = self.expression(record)?;
        if self.types.target(record.ty).is_some_and(Type::is_record) {
            let problem = Problem::error(
                record.span,
                format!("`.` needs a structure or union, not {}", self.show(record.ty)),
            );
            return self.report(
                problem.help(format!("write `->{}` to reach through the pointer", member.name)),
            );
        }
        self.member(record, member)
    }

    fn arrow(&mut self, pointer: &ast::Expr, member: &Identifier) -> Checked<Expr> {
        let value = self.value(pointer)?;
        if !value.ty.is_pointer() {
            let problem = Problem::error(
                pointer.span,
                format!("`->` needs a pointer, not {}", self.show(value.ty)),
            );
            return self.report(if value.ty.is_record() {
                problem.help(format!("write `.{}`", member.name))
            } else {
                problem
            });
        }
        let record = self.dereference(value, pointer.span)?;
        self.member(record, member)
    }

    fn member(&mut self, record: Expr, member: &Identifier) -> Checked<Expr> {
        Ok(self.member_path(record.ty, member)?.into_iter().fold(record, |record, (_, field)| {
            let ty = self.types.qualified(field.ty, record.ty.qualifiers);
            Expr::new(ExprKind::Member(record, field), ty, member.span)
        }))
    }

    /// The size in bytes, which is not constant for an array of variable length.
    pub(super) fn size_of(&mut self, ty: Type, span: Span) -> Checked<Expr> {
        let constant = |bytes: u32| Expr::integer(bytes.into(), UNSIGNED, span);
        let (element, count) = match ty.kind {
            Kind::Void | Kind::Function(_) => return Ok(constant(1)),
            Kind::Array(element, Length::Variable(length)) => {
                (element, Expr::new(ExprKind::Local(length), UNSIGNED, span))
            }
            Kind::Array(element, Length::Fixed(length)) if self.types.is_variable(ty) => {
                (element, constant(length))
            }
            _ => return self.complete_size(ty, span).map(constant),
        };
        let each = self.nested(span, |this| this.size_of(this.types.get(element), span))?;
        Ok(Expr::binary(BinaryOp::Mul, count, each, UNSIGNED))
    }

    fn compound_literal(
        &mut self,
        name: &TypeName,
        initializer: &ast::Initializer,
        span: Span,
    ) -> Checked<Expr> {
        let base = self.specifiers(&name.specifiers)?.ty;
        let ty = self.fixed_type(base, &name.declarator, "a compound literal")?;
        if self.body.owner.is_none() {
            let (ty, values) = self.static_initializer(ty, initializer)?;
            let id = self.private_global(
                format!(".LC{}", self.globals.len()).into(),
                ty,
                span,
                Content::Values(values),
            );
            return Ok(self.global(id, span));
        }
        let (ty, values) = self.initializer(ty, initializer)?;
        Ok(Expr::new(ExprKind::Literal(self.new_local("literal".into(), ty), values), ty, span))
    }

    fn generic(&mut self, control: &ast::Expr, choices: &[ast::Association]) -> Checked<Expr> {
        let ty = self.value(control)?.ty.unqualified();
        for choice in choices {
            if let Some(name) = &choice.ty {
                let (candidate, _) = self.with_lengths(|this| this.type_name(name))?;
                if self.types.compatible(ty, candidate) {
                    return self.expression(&choice.value);
                }
            }
        }
        match choices.iter().find(|choice| choice.ty.is_none()) {
            Some(default) => self.expression(&default.value),
            None => {
                self.error(control.span, format!("`_Generic` has no choice for {}", self.show(ty)))
            }
        }
    }
}

/// An integer has the first type that its spelling allows and its value fits.
fn number(constant: Constant, span: Span) -> Expr {
    match constant {
        Constant::Character(value) => Expr::integer(value.into(), INT, span),
        Constant::Floating(value, precision) => {
            Expr::new(ExprKind::Floating(value), Type::of(Kind::Floating(precision)), span)
        }
        Constant::Integer { value, decimal, unsigned, longs } => {
            let signs = [
                (!unsigned).then_some(Sign::Signed),
                (unsigned || !decimal).then_some(Sign::Unsigned),
            ];
            let ranks = [Rank::Int, Rank::Long, Rank::LongLong].into_iter().skip(longs);
            let mut types = ranks.flat_map(|rank| {
                signs.into_iter().flatten().map(move |sign| Type::integer(rank, sign))
            });
            let value = i128::from(value);
            let ty = types
                .find(|ty| ty.wrap(value) == value)
                .unwrap_or(Type::integer(Rank::LongLong, Sign::Unsigned));
            Expr::integer(value, ty, span)
        }
    }
}
