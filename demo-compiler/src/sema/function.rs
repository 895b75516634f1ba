//! Function definitions, and what is kept while one is checked.

use std::collections::{BTreeMap, HashMap};

use super::scope::{Entity, Scope};
use super::specifiers::Specified;
use super::typed::*;
use super::types::{INT, Type};
use super::{Checked, Checker};
use crate::problem::Span;
use crate::syntax::ast::{self, Declarator, FunctionHead, Identifier, Name, Parameters, Storage};

#[derive(Default)]
pub struct Body {
    pub function: Function,
    /// The function's name and type. `None` outside a function's braces.
    pub owner: Option<(Name, Type)>,
    /// The code that computes the variable lengths of the present declarator.
    pub pending: Vec<Statement>,
    pub labels: HashMap<Name, NamedLabel>,
    /// Where `break` and `continue` would go, innermost last.
    pub breaks: Vec<LabelId>,
    pub continues: Vec<LabelId>,
    pub switches: Vec<OpenSwitch>,
}

pub struct NamedLabel {
    pub id: LabelId,
    /// Its definition or, until there is one, its first use.
    pub span: Span,
    pub defined: bool,
}

pub struct OpenSwitch {
    pub ty: Type,
    /// By value, which is `None` for `default`.
    pub cases: BTreeMap<Option<i128>, (LabelId, Span)>,
}

impl Checker<'_> {
    pub(super) fn new_local(&mut self, name: Name, ty: Type) -> LocalId {
        self.body.function.locals.push(Local { name, ty, address_taken: false, is_register: false })
    }

    pub(super) fn function(&mut self, head: &FunctionHead, body: &[ast::Statement]) -> Checked<()> {
        let span = head.declarator.span;
        let (Some(name), Some(parameters)) = (&head.declarator.name, head.declarator.parameters())
        else {
            return self.error(
                span,
                "only a function can have a body; its name needs parentheses after it",
            );
        };
        let declared = self.function_head(name, head, parameters);
        let Ok((id, scope)) = declared else {
            self.scopes.innermost().names.entry(name.clone()).or_insert((Entity::Broken, span));
            return declared.map(drop);
        };
        self.body.owner = Some((name.clone(), self.globals[id].ty));
        let prologue = std::mem::take(&mut self.body.pending);
        let block = self.block(scope, body);
        let mut missing: Vec<_> =
            self.body.labels.drain().filter(|(_, label)| !label.defined).collect();
        missing.sort_by_key(|(_, label)| label.id);
        for (name, label) in missing {
            let _reported: Checked<()> =
                self.error(label.span, format!("this function has no label `{name}`"));
        }
        let function = std::mem::take(&mut self.body.function);
        self.globals[id].content =
            Content::Function(Function { body: ast::with(prologue, block), ..function });
        Ok(())
    }

    /// Declares the function, and returns it with the scope of its parameters.
    fn function_head(
        &mut self,
        name: &Name,
        head: &FunctionHead,
        parameters: &Parameters,
    ) -> Checked<(GlobalId, Scope)> {
        let span = head.declarator.span;
        let specified = self.specifiers(&head.specifiers)?;
        if !matches!(specified.storage, None | Some(Storage::Static | Storage::Extern)) {
            return self.error(head.specifiers.span, "a function can be only `static` or `extern`");
        }
        let result = self.derive(specified.ty, &head.declarator.derivations[1..], span)?;
        if !result.is_void() && !result.is_function() {
            self.complete_size(result, span)?;
        }
        self.scopes.enter(Scope::default());
        let ty = self
            .function_type(result, parameters, span)
            .and_then(|ty| self.receive(head, parameters).map(|()| ty));
        let scope = self.scopes.leave();
        let is_new = !self.linked.contains_key(name);
        let id = self.linked_global(name, ty?, specified, span)?;
        // A function that is only ever `inline` gives other files nothing to call.
        self.globals[id].exported &= !(is_new && specified.inline && specified.storage.is_none());
        self.begin_definition(id, span)?;
        self.globals[id].content = Content::Function(Function::default());
        if let Parameters::Names(names) = parameters {
            self.narrow_old_parameters(names, self.globals[id].ty, span)?;
        }
        Ok((id, scope))
    }

    /// Settles which variables are the parameters.
    fn receive(&mut self, head: &FunctionHead, parameters: &Parameters) -> Checked<()> {
        let locals = match parameters {
            Parameters::Typed { .. } => self.scopes.innermost().locals.clone(),
            Parameters::Names(names) => self.old_parameters(names, &head.old_declarations)?,
        };
        let types: Vec<Type> =
            locals.iter().map(|&local| self.body.function.locals[local].ty).collect();
        self.body.function.parameters = locals;
        self.check_argument_sizes(&types, head.declarator.span)
    }

    /// K&R's parameters: names in the parentheses, and declarations after them in any order.
    fn old_parameters(
        &mut self,
        names: &[Identifier],
        declarations: &[ast::Declaration],
    ) -> Checked<Vec<LocalId>> {
        for declaration in declarations {
            let specified = self.specifiers(&declaration.specifiers)?;
            for (declarator, initializer) in &declaration.declarators {
                if initializer.is_some()
                    || !names.iter().any(|name| Some(&name.name) == declarator.name.as_ref())
                {
                    return self.error(
                        declarator.span,
                        "only the parameters can be declared here, and without values",
                    );
                }
                self.parameter(specified, declarator, declaration.specifiers.span)?;
            }
        }
        let mut locals = Vec::new();
        for Identifier { name, span } in names {
            if !self.scopes.innermost().names.contains_key(name) {
                let int = Specified { ty: INT, storage: None, inline: false };
                self.parameter(
                    int,
                    &Declarator::named(Identifier::new(name.clone(), *span)),
                    *span,
                )?;
            }
            match self.scopes.name(name) {
                Some(Entity::Local(local)) if !locals.contains(&local) => locals.push(local),
                _ => return self.error(*span, format!("`{name}` is declared twice in this scope")),
            }
        }
        Ok(locals)
    }

    /// Without a prototype, callers pass a `char` as an `int` and a `float` as a `double`.
    fn narrow_old_parameters(
        &mut self,
        names: &[Identifier],
        function: Type,
        span: Span,
    ) -> Checked<()> {
        let promised =
            self.types.signature(function).and_then(|signature| signature.parameters.clone());
        if promised.as_ref().is_some_and(|promised| promised.len() != names.len()) {
            return self.error(
                span,
                format!("these parameters do not match the prototype {}", self.show(function)),
            );
        }
        for (position, name) in names.iter().enumerate() {
            let local = self.body.function.parameters[position];
            let ty = self.body.function.locals[local].ty;
            let passed =
                promised.as_ref().map_or(ty.promoted_as_argument(), |promised| promised[position]);
            if passed.kind != ty.kind {
                let received = self.new_local(name.name.clone(), passed);
                self.body.function.parameters[position] = received;
                let value = self.assignable(
                    Expr::new(ExprKind::Local(received), passed, name.span),
                    ty,
                    "the parameter",
                )?;
                let assignment =
                    ExprKind::Assign(Expr::new(ExprKind::Local(local), ty, name.span), value);
                self.body
                    .pending
                    .insert(0, Statement::Evaluate(Expr::new(assignment, ty, name.span)));
            }
        }
        Ok(())
    }
}
