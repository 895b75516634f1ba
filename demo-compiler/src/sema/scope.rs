//! The symbol table: a stack of scopes, each with ordinary names and tags.

use std::collections::HashMap;

use super::typed::{GlobalId, LocalId};
use super::types::Type;
use crate::problem::Span;
use crate::syntax::ast::Name;

/// What an ordinary name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Entity {
    Global(GlobalId),
    Local(LocalId),
    /// A variable-length array, by the variable that points to it.
    VariableArray(LocalId),
    Type(Type),
    Enumerator(i128, Type),
    /// Its declaration was wrong, and that has been said.
    Broken,
}

#[derive(Default)]
pub struct Scope {
    pub names: HashMap<Name, (Entity, Span)>,
    pub tags: HashMap<Name, Type>,
    /// Its variables, in order of declaration.
    pub locals: Vec<LocalId>,
}

/// The file's scope, and the open blocks within it.
#[derive(Default)]
pub struct Scopes {
    file: Scope,
    blocks: Vec<Scope>,
}

impl Scopes {
    pub fn enter(&mut self, scope: Scope) {
        self.blocks.push(scope);
    }

    pub fn leave(&mut self) -> Scope {
        self.blocks.pop().unwrap_or_default()
    }

    pub fn at_file_level(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn innermost(&mut self) -> &mut Scope {
        self.blocks.last_mut().unwrap_or(&mut self.file)
    }

    fn outwards(&self) -> impl Iterator<Item = &Scope> {
        self.blocks.iter().rev().chain([&self.file])
    }

    pub fn name(&self, name: &str) -> Option<Entity> {
        self.outwards().find_map(|scope| scope.names.get(name)).map(|entry| entry.0)
    }

    pub fn tag(&self, tag: &str) -> Option<Type> {
        self.outwards().find_map(|scope| scope.tags.get(tag)).copied()
    }
}
