//! Declarations: what storage and linkage a name gets, and whether it agrees with earlier ones.

use super::scope::Entity;
use super::specifiers::Specified;
use super::typed::{Content, Global, GlobalId, Statement};
use super::types::{Kind, Length, Type};
use super::{Checked, Checker};
use crate::problem::{Problem, Span};
use crate::syntax::ast::{
    Assertion, Declaration, Declarator, Initializer, Name, Specifier, Storage,
};

impl Checker<'_> {
    /// Declares the names, and returns the code that gives them their values.
    pub(super) fn declaration(
        &mut self,
        Declaration { specifiers, declarators }: &Declaration,
    ) -> Checked<Vec<Statement>> {
        if let ([Specifier::Record(kind, tag @ Some(_), None)], []) =
            (&specifiers.list[..], &declarators[..])
        {
            self.tagged(*kind, tag.as_ref(), true)?;
        }
        let specified = self.specifiers(specifiers).ok();
        let mut code = Vec::new();
        for (declarator, initializer) in declarators {
            let Some(name) = &declarator.name else { continue };
            match specified.map(|specified| {
                self.with_lengths(|this| {
                    this.declared(name, specified, declarator, initializer.as_ref())
                })
            }) {
                Some(Ok((own, lengths))) => code.extend(lengths.into_iter().chain(own)),
                _ => drop(
                    self.scopes
                        .innermost()
                        .names
                        .entry(name.clone())
                        .or_insert((Entity::Broken, declarator.span)),
                ),
            }
        }
        Ok(code)
    }

    fn declared(
        &mut self,
        name: &Name,
        specified: Specified,
        declarator: &Declarator,
        initializer: Option<&Initializer>,
    ) -> Checked<Option<Statement>> {
        let (span, storage, at_file_level) =
            (declarator.span, specified.storage, self.scopes.at_file_level());
        let ty = if at_file_level || matches!(storage, Some(Storage::Static | Storage::Extern)) {
            self.fixed_type(specified.ty, declarator, "a static or global declaration")?
        } else {
            self.derive(specified.ty, &declarator.derivations, span)?
        };
        let has_no_storage = ty.is_function()
            || storage == Some(Storage::Typedef)
            || storage == Some(Storage::Extern) && !at_file_level;
        match storage {
            _ if has_no_storage && initializer.is_some() => {
                return self.error(span, format!("`{name}` cannot have an initialiser"));
            }
            Some(Storage::Typedef) => self.declare(name, Entity::Type(ty), span)?,
            Some(Storage::Auto | Storage::Register) if at_file_level => {
                return self.error(span, "only a local variable can be `auto` or `register`");
            }
            Some(Storage::Auto | Storage::Register | Storage::Static)
                if has_no_storage && !at_file_level =>
            {
                return self.error(span, "in a block, a function can be declared only `extern`");
            }
            _ if has_no_storage => drop(self.linked_global(name, ty, specified, span)?),
            _ if at_file_level => {
                let id = self.linked_global(name, ty, specified, span)?;
                if initializer.is_some() || storage != Some(Storage::Extern) {
                    self.define_object(id, initializer, span)?;
                }
            }
            Some(Storage::Static) => {
                if initializer.is_none() {
                    self.complete_size(ty, span)?;
                }
                let id = self.private_global(name.clone(), ty, span, Content::Elsewhere);
                self.declare(name, Entity::Global(id), span)?;
                self.define_object(id, initializer, span)?;
            }
            _ => return self.automatic(name, Specified { ty, ..specified }, initializer, span),
        }
        Ok(None)
    }

    /// Declares a name that has linkage, and so may have been declared before.
    pub(super) fn linked_global(
        &mut self,
        name: &Name,
        ty: Type,
        specified: Specified,
        span: Span,
    ) -> Checked<GlobalId> {
        let is_static = specified.storage == Some(Storage::Static);
        let id = match self.linked.get(name) {
            // Only `extern` or a function takes its linkage from an earlier declaration, which must be in sight.
            Some(&id)
                if !is_static
                    && !self.globals[id].exported
                    && !ty.is_function()
                    && (specified.storage.is_none()
                        || self.scopes.name(name) != Some(Entity::Global(id))) =>
            {
                let problem =
                    Problem::error(span, format!("`{name}` is not `static` here, but was before"));
                return self.report(problem.also(self.globals[id].span, "it was declared here"));
            }
            Some(&id) => self.redeclare(id, ty, is_static, span).map(|()| id)?,
            None => self.globals.push(Global {
                name: name.clone(),
                ty,
                span,
                exported: !is_static,
                used: false,
                content: Content::Elsewhere,
            }),
        };
        self.linked.insert(name.clone(), id);
        self.declare(name, Entity::Global(id), span)?;
        Ok(id)
    }

    fn redeclare(&mut self, id: GlobalId, ty: Type, is_static: bool, span: Span) -> Checked<()> {
        let Global { ref name, ty: earlier, span: place, exported, .. } = self.globals[id];
        // A guessed declaration gives way to any whose result comes back the same way.
        let in_one_word = |function: Type| {
            self.types.signature(function).map(|signature| {
                let result = signature.result;
                result.is_void()
                    || result.is_pointer()
                    || result.is_integer() && !result.is_long_long()
            })
        };
        let guessed = self.implicit.contains(&id);
        if guessed && in_one_word(ty) == in_one_word(earlier) {
            self.implicit.retain(|&other| other != id);
            self.globals[id].ty = ty;
            self.globals[id].exported &= !is_static;
        } else if !self.types.compatible(earlier, ty) {
            let message = format!(
                "`{name}` is declared as {}, but was {} before",
                self.show(ty),
                self.show(earlier)
            );
            let label = if guessed {
                "this call, with no declaration in sight, assumed that"
            } else {
                "the earlier type is from here"
            };
            return self.report(Problem::error(span, message).also(place, label));
        } else if is_static && exported {
            return self.report(
                Problem::error(span, format!("`{name}` is `static` here, but was not before"))
                    .also(place, "it was declared here"),
            );
        } else {
            self.globals[id].ty = self.types.composite(earlier, ty);
        }
        Ok(())
    }

    /// Notes that the global is being defined at `span`, which can happen only once.
    pub(super) fn begin_definition(&mut self, id: GlobalId, span: Span) -> Checked<()> {
        let global = &mut self.globals[id];
        if let Content::Elsewhere | Content::Tentative = global.content {
            (global.content, global.span) = (Content::Tentative, span);
            return Ok(());
        }
        let problem = Problem::error(span, format!("`{}` is defined twice", global.name))
            .also(global.span, "it was first defined here");
        self.report(problem)
    }

    fn define_object(
        &mut self,
        id: GlobalId,
        initializer: Option<&Initializer>,
        span: Span,
    ) -> Checked<()> {
        match initializer {
            None if !matches!(self.globals[id].content, Content::Elsewhere) => Ok(()),
            None => self.begin_definition(id, span),
            Some(initializer) => {
                self.begin_definition(id, span)?;
                self.globals[id].content = Content::Values(Vec::new());
                let (ty, values) = self.static_initializer(self.globals[id].ty, initializer)?;
                (self.globals[id].ty, self.globals[id].content) = (ty, Content::Values(values));
                Ok(())
            }
        }
    }

    /// At the end of the file, `int a[];` has one element, and any other type must be complete.
    pub(super) fn complete_tentative_definitions(&mut self) {
        for id in self.globals.ids() {
            let Global { ty, span, ref content, .. } = self.globals[id];
            match (content, ty.kind) {
                (Content::Tentative, Kind::Array(element, Length::Unknown)) => {
                    self.globals[id].ty = Type::of(Kind::Array(element, Length::Fixed(1)));
                    self.warn(span, "this array has no length, so it gets one element");
                }
                (Content::Tentative, _) => drop(self.complete_size(ty, span)),
                _ => {}
            }
        }
    }

    fn automatic(
        &mut self,
        name: &Name,
        Specified { ty, storage, .. }: Specified,
        initializer: Option<&Initializer>,
        span: Span,
    ) -> Checked<Option<Statement>> {
        if self.types.is_variable(ty) {
            if let Some(initializer) = initializer {
                return self.error(
                    initializer.span(),
                    "an array of variable length cannot have an initialiser",
                );
            }
            let pointer = self.types.pointer_to(ty);
            let local = self.new_local(name.clone(), pointer);
            self.declare(name, Entity::VariableArray(local), span)?;
            self.body.function.allocations.push(local);
            return Ok(Some(Statement::Allocate(local, self.size_of(ty, span)?)));
        }
        let local = self.new_local(name.clone(), ty);
        self.declare(name, Entity::Local(local), span)?;
        self.scopes.innermost().locals.push(local);
        self.body.function.locals[local].is_register = storage == Some(Storage::Register);
        let values = match initializer {
            None => self.complete_size(ty, span).map(|_| None),
            Some(initializer) => self.initializer(ty, initializer).map(|(ty, values)| {
                self.body.function.locals[local].ty = ty;
                Some(Statement::Initialise(local, values))
            }),
        };
        if values.is_err() && self.types.size(ty).is_none() {
            self.scopes.innermost().names.insert(name.clone(), (Entity::Broken, span));
        }
        values
    }

    pub(super) fn assertion(
        &mut self,
        Assertion { condition, message }: &Assertion,
    ) -> Checked<()> {
        match self.integer_constant(condition)? {
            0 => self.error(
                condition.span,
                format!("static assertion failed: {}", String::from_utf8_lossy(&message.bytes)),
            ),
            _ => Ok(()),
        }
    }
}
