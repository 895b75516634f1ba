//! Declarators: from a base type and `*`, `[]` and `()` to the declared type.

use super::constant::Constant;
use super::scope::{Entity, Scope};
use super::specifiers::{Specified, qualifiers};
use super::typed::{Expr, ExprKind, Statement};
use super::types::*;
use super::{Checked, Checker};
use crate::Limit;
use crate::problem::{Problem, Span};
use crate::syntax::ast::{self, Declarator, Derivation, Parameters, Qualifier, Storage, TypeName};

impl Checker<'_> {
    /// The declared type. The code for any variable lengths in it is added to `body.pending`.
    pub(super) fn derive(
        &mut self,
        base: Type,
        derivations: &[Derivation],
        span: Span,
    ) -> Checked<Type> {
        derivations.iter().rev().try_fold(base, |inner, derivation| {
            let ty = match derivation {
                Derivation::Array(_, true) => {
                    return self.error(
                        span,
                        "only a parameter's first `[ ]` can hold `static` or a qualifier",
                    );
                }
                Derivation::Pointer(words)
                    if inner.is_function() && words.contains(&Qualifier::Restrict) =>
                {
                    return self.error(span, "a pointer to a function cannot be `restrict`");
                }
                Derivation::Pointer(words) => Type {
                    qualifiers: qualifiers(words.iter().copied()),
                    ..self.types.pointer_to(inner)
                },
                Derivation::Array(length, false) => self.array(inner, length, span)?,
                Derivation::Function(parameters) => self.prototype(inner, parameters, span)?,
            };
            let limit = self.limits[Limit::TypeParts];
            if self.types.parts(ty) > limit.value {
                return self.report(Problem::past(
                    limit,
                    span,
                    format!("this type has more than {limit} parts"),
                ));
            }
            Ok(ty)
        })
    }

    /// The declared type of something that cannot wait until run time for its size.
    pub(super) fn fixed_type(
        &mut self,
        base: Type,
        declarator: &Declarator,
        what: &str,
    ) -> Checked<Type> {
        let (ty, lengths) =
            self.with_lengths(|this| this.derive(base, &declarator.derivations, declarator.span))?;
        if !lengths.is_empty() || self.types.is_variable(ty) {
            return self.error(
                declarator.span,
                format!("the length of an array must be constant in {what}"),
            );
        }
        Ok(ty)
    }

    /// The result of `work`, and the code for the variable lengths that it met.
    pub(super) fn with_lengths<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(T, Vec<Statement>)> {
        let outer = std::mem::take(&mut self.body.pending);
        let result = work(self);
        let lengths = std::mem::replace(&mut self.body.pending, outer);
        Ok((result?, lengths))
    }

    pub(super) fn type_name(
        &mut self,
        TypeName { specifiers, declarator }: &TypeName,
    ) -> Checked<Type> {
        let specified = self.specifiers(specifiers)?;
        if specified.storage.is_some() || specified.inline {
            return self.error(specifiers.span, "a storage class or `inline` is not allowed here");
        }
        self.derive(specified.ty, &declarator.derivations, declarator.span)
    }

    fn array(&mut self, element: Type, length: &ast::Length, span: Span) -> Checked<Type> {
        let size =
            if self.types.is_variable(element) { 1 } else { self.complete_size(element, span)? };
        let length = match length {
            ast::Length::Missing => Length::Unknown,
            ast::Length::Unspecified => self.variable_length(Expr::integer(0, UNSIGNED, span)),
            ast::Length::Given(length) => {
                let value = self.integer(length)?;
                match self.evaluate(&value) {
                    Some(Constant::Integer(..0)) => {
                        return self
                            .error(length.span, "the length of an array cannot be negative");
                    }
                    Some(Constant::Integer(count)) => {
                        self.object_size(count * i128::from(size.max(1)), length.span)?;
                        Length::Fixed(count as u32)
                    }
                    _ => self.variable_length(value),
                }
            }
        };
        Ok(self.types.array_of(element, length))
    }

    fn variable_length(&mut self, value: Expr) -> Length {
        let (local, span) = (self.new_local("length".into(), UNSIGNED), value.span);
        let assignment = ExprKind::Assign(
            Expr::new(ExprKind::Local(local), UNSIGNED, span),
            value.converted(UNSIGNED),
        );
        self.body.pending.push(Statement::Evaluate(Expr::new(assignment, UNSIGNED, span)));
        Length::Variable(local)
    }

    fn prototype(&mut self, result: Type, parameters: &Parameters, span: Span) -> Checked<Type> {
        self.scopes.enter(Scope::default());
        let ty = self.with_lengths(|this| {
            this.nested(span, |this| this.function_type(result, parameters, span))
        });
        self.scopes.leave();
        Ok(ty?.0)
    }

    /// The type of a function, whose parameters become the variables of the innermost scope.
    pub(super) fn function_type(
        &mut self,
        result: Type,
        parameters: &Parameters,
        span: Span,
    ) -> Checked<Type> {
        if result.is_array() || result.is_function() {
            return self.error(span, format!("a function cannot return {}", self.show(result)));
        }
        let mut signature =
            Signature { result: result.unqualified(), parameters: None, variadic: false };
        if let Parameters::Typed { list, variadic } = parameters {
            let mut types = Vec::new();
            for parameter in list {
                let (specified, declarator) =
                    (self.specifiers(&parameter.specifiers)?, &parameter.declarator);
                let is_bare = declarator.name.is_none()
                    && declarator.derivations.is_empty()
                    && specified.storage.is_none();
                if !(specified.ty == Type::of(Kind::Void) && list.len() == 1 && is_bare) {
                    types.push(
                        self.parameter(specified, declarator, parameter.specifiers.span)?
                            .unqualified(),
                    );
                }
            }
            signature = Signature { parameters: Some(types), variadic: *variadic, ..signature };
        }
        Ok(self.types.function(signature))
    }

    /// Declares a parameter. One declared as an array or a function is a pointer.
    pub(super) fn parameter(
        &mut self,
        specified: Specified,
        declarator: &Declarator,
        span: Span,
    ) -> Checked<Type> {
        if specified.storage.is_some_and(|storage| storage != Storage::Register) {
            return self.error(span, "a storage class is not allowed here");
        }
        let declared = match &declarator.derivations[..] {
            [Derivation::Array(length, true), inner @ ..] => {
                let element = self.derive(specified.ty, inner, declarator.span)?;
                self.array(element, length, declarator.span)?
            }
            all => self.derive(specified.ty, all, declarator.span)?,
        };
        let ty = match declared.kind {
            Kind::Void => {
                return self.error(declarator.span, "a parameter cannot have the type `void`");
            }
            Kind::Array(element, _) => Type::of(Kind::Pointer(element)),
            Kind::Function(_) => self.types.pointer_to(declared),
            _ => declared,
        };
        let local = self.new_local(declarator.name.clone().unwrap_or("unnamed".into()), ty);
        self.scopes.innermost().locals.push(local);
        self.body.function.locals[local].is_register = specified.storage.is_some();
        if let Some(name) = &declarator.name {
            self.declare(name, Entity::Local(local), declarator.span)?;
        }
        Ok(ty)
    }
}
