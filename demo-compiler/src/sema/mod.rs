//! Semantic analysis: the syntax tree in, the typed tree out.
//!
//! One walk resolves names, lays out types and checks C's constraints. An error abandons only
//! the statement or declarator that it is in, so that one run reports many.

mod call;
pub mod constant;
mod convert;
mod declaration;
mod declarator;
mod expression;
mod function;
mod initializer;
mod operator;
pub mod print;
mod record;
mod scope;
mod specifiers;
mod spell;
mod statement;
pub mod typed;
pub mod types;

use std::collections::HashMap;

use self::function::Body;
use self::scope::{Entity, Scopes};
use self::typed::{Content, Global, GlobalId, Unit};
use self::types::{Type, Types};
use crate::index::IndexVec;
use crate::limits::{Limit, Limits};
use crate::problem::{Problem, Span};
use crate::syntax::ast::{External, Name};
use crate::syntax::literal::Text;

/// The proof that an error has been recorded.
struct Reported;

type Checked<T> = Result<T, Reported>;

struct Checker<'a> {
    limits: &'a Limits,
    problems: &'a mut Vec<Problem>,
    types: Types,
    globals: IndexVec<GlobalId, Global>,
    scopes: Scopes,
    /// The names that mean the same thing in whatever scope they are declared.
    linked: HashMap<Name, GlobalId>,
    /// The functions that were called before any declaration.
    implicit: Vec<GlobalId>,
    strings: HashMap<Text, GlobalId>,
    /// The function being checked. Outside one, it takes the parameters of prototypes.
    body: Body,
    depth: usize,
}

pub fn check(externals: &[External], limits: &Limits, problems: &mut Vec<Problem>) -> Unit {
    let mut checker = Checker {
        limits,
        problems,
        types: Types::default(),
        globals: IndexVec::default(),
        scopes: Scopes::default(),
        linked: HashMap::new(),
        implicit: Vec::new(),
        strings: HashMap::new(),
        body: Body::default(),
        depth: 0,
    };
    for external in externals {
        checker.body = Body::default();
        let _reported = match external {
            External::Declaration(declaration) => checker.declaration(declaration).map(drop),
            External::Assertion(assertion) => checker.assertion(assertion),
            External::Function(head, body) => checker.function(head, body),
        };
    }
    checker.complete_tentative_definitions();
    Unit { types: checker.types, globals: checker.globals }
}

impl Checker<'_> {
    fn report<T>(&mut self, problem: Problem) -> Checked<T> {
        self.problems.push(problem);
        Err(Reported)
    }

    fn error<T>(&mut self, span: Span, message: impl Into<String>) -> Checked<T> {
        self.report(Problem::error(span, message))
    }

    fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.problems.push(Problem::warning(span, message));
    }

    /// The type in backquotes.
    fn show(&self, ty: Type) -> String {
        format!("`{}`", self.types.spell(ty))
    }

    /// Runs `work` one level deeper. All later stages recurse no deeper than this one.
    fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let limit = self.limits[Limit::Nesting];
        if self.depth == limit.value {
            return self.report(Problem::too_deep(limit, span));
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Enters a name in the innermost scope, where it may only be already with the same meaning.
    fn declare(&mut self, name: &Name, entity: Entity, span: Span) -> Checked<()> {
        let Some((earlier, place)) =
            self.scopes.innermost().names.insert(name.clone(), (entity, span))
        else {
            return Ok(());
        };
        match (earlier, entity) {
            (Entity::Type(old), Entity::Type(new)) if self.types.compatible(old, new) => Ok(()),
            (Entity::Broken, _) => Ok(()),
            _ if earlier == entity => Ok(()),
            _ => self.report(
                Problem::error(span, format!("`{name}` is declared twice in this scope"))
                    .also(place, "it was first declared here"),
            ),
        }
    }

    /// A static object that no other declaration can refer to.
    fn private_global(&mut self, name: Name, ty: Type, span: Span, content: Content) -> GlobalId {
        self.globals.push(Global { name, ty, span, exported: false, used: false, content })
    }
}
