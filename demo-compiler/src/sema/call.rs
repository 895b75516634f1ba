//! Calls: arguments against parameters, calls of undeclared functions, and the built-in ones.

use super::scope::Entity;
use super::typed::{Builtin, Content, Expr, ExprKind, Global};
use super::types::{DOUBLE, INT, Signature, Type, VOID};
use super::{Checked, Checker};
use crate::library::{self, Shape};
use crate::limits;
use crate::problem::{Problem, Span};
use crate::syntax::ast::{self, Name};

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        callee: &ast::Expr,
        arguments: &[ast::Expr],
        span: Span,
    ) -> Checked<Expr> {
        let name = if let ast::ExprKind::Name(name) = &*callee.kind { Some(name) } else { None };
        if let Some(name) = name.filter(|name| self.scopes.name(name).is_none()) {
            if let Some(builtin) = name.strip_prefix("__builtin_") {
                return self.builtin(builtin, arguments, span);
            }
            self.declare_implicitly(name, callee.span)?;
        }
        let pointer = self.value(callee)?;
        let Some(signature) = self
            .types
            .target(pointer.ty)
            .and_then(|function| self.types.signature(function))
            .cloned()
        else {
            return self.error(
                callee.span,
                format!("only a function can be called, not {}", self.show(pointer.ty)),
            );
        };
        if !signature.result.is_void() {
            self.complete_size(signature.result, span)?;
        }
        let name = name.map_or("the function".to_owned(), |name| format!("`{name}`"));
        Ok(Expr::new(
            ExprKind::Call(pointer, self.arguments(arguments, &signature, &name, span)?),
            signature.result,
            span,
        ))
    }

    fn arguments(
        &mut self,
        arguments: &[ast::Expr],
        signature: &Signature,
        name: &str,
        span: Span,
    ) -> Checked<Vec<Expr>> {
        let parameters = signature.parameters.as_deref().unwrap_or_default();
        let takes_more = signature.variadic || signature.parameters.is_none();
        if arguments.len() < parameters.len() || arguments.len() > parameters.len() && !takes_more {
            let (least, plural) = (
                if takes_more { "at least " } else { "" },
                if parameters.len() == 1 { "" } else { "s" },
            );
            return self.error(
                span,
                format!(
                    "{name} takes {least}{} argument{plural}, but is given {}",
                    parameters.len(),
                    arguments.len()
                ),
            );
        }
        let mut checked = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            checked.push(self.value(argument).and_then(|value| match parameters.get(position) {
                Some(&ty) => {
                    self.assignable(value, ty, &format!("parameter {} of {name}", position + 1))
                }
                None => {
                    let ty = value.ty.promoted_as_argument();
                    Ok(value.converted(ty))
                }
            }));
        }
        let values: Vec<Expr> = checked.into_iter().collect::<Checked<_>>()?;
        self.check_argument_sizes(&values.iter().map(|value| value.ty).collect::<Vec<_>>(), span)?;
        Ok(values)
    }

    pub(super) fn check_argument_sizes(&mut self, types: &[Type], span: Span) -> Checked<()> {
        let sizes = types.iter().map(|&ty| self.complete_size(ty, span).map(u64::from));
        if sizes.sum::<Checked<u64>>()? > limits::ARGUMENT_BYTES {
            return self.error(
                span,
                format!("these arguments take more than {} MiB", limits::ARGUMENT_BYTES >> 20),
            );
        }
        Ok(())
    }

    /// C89 takes an undeclared function to return `int`. Like gcc, this knows the library better.
    fn declare_implicitly(&mut self, name: &Name, span: Span) -> Checked<()> {
        let id = self.linked.get(name).copied().unwrap_or_else(|| {
            let (result, parameters) = match library::shape(name) {
                Shape::Mathematical(ty, count) => (ty, Some(vec![ty; count])),
                Shape::Returning(ty) => (ty, None),
                Shape::ReturningPointer(target) => (self.types.pointer_to(target), None),
            };
            let ty = self.types.function(Signature { result, parameters, variadic: false });
            let id = self.globals.push(Global {
                name: name.clone(),
                ty,
                span,
                exported: true,
                used: true,
                content: Content::Elsewhere,
            });
            self.linked.insert(name.clone(), id);
            self.implicit.push(id);
            self.problems.push(library::with_hint(
                Problem::warning(span, format!("`{name}` is called before it is declared")),
                name,
            ));
            id
        });
        self.declare(name, Entity::Global(id), span)
    }

    fn builtin(&mut self, name: &str, arguments: &[ast::Expr], span: Span) -> Checked<Expr> {
        let owner = self.body.owner.as_ref().and_then(|owner| self.types.signature(owner.1));
        let (builtin, result, parameters) = match name {
            "unnamed_arguments" if !owner.is_some_and(|signature| signature.variadic) => {
                return self
                    .error(span, "`va_start` needs a function whose parameters end in `...`");
            }
            "unnamed_arguments" => {
                (Builtin::UnnamedArguments, self.types.pointer_to(VOID), Vec::new())
            }
            "not_a_number" => return Ok(Expr::new(ExprKind::Floating(f64::NAN), DOUBLE, span)),
            "system_call" => (Builtin::SystemCall, INT, vec![INT; 4]),
            "sqrt" => (Builtin::SquareRoot, DOUBLE, vec![DOUBLE]),
            "fabs" => (Builtin::Absolute, DOUBLE, vec![DOUBLE]),
            _ => return self.report(Problem::unsupported(span, &format!("`__builtin_{name}`"))),
        };
        let signature = Signature { result, parameters: Some(parameters), variadic: false };
        Ok(Expr::new(
            ExprKind::Builtin(
                builtin,
                self.arguments(arguments, &signature, "this built-in function", span)?,
            ),
            result,
            span,
        ))
    }
}
