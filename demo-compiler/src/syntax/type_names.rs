//! The feedback from parser to scanner: which identifiers name types at this point.
//!
//! `a * b;` is a declaration if `a` is a type and a product if not, so the parser must be told.
//! An inner declaration of either kind hides an outer one until its scope ends.

use std::collections::HashMap;

use super::ast::*;

#[derive(Default)]
pub struct TypeNames {
    /// For each name, whether each of its declarations in scope is a typedef, innermost last.
    meanings: HashMap<Name, Vec<bool>>,
    /// The names declared in each open block.
    scopes: Vec<Vec<Name>>,
}

impl TypeNames {
    pub fn contains(&self, name: &str) -> bool {
        self.meanings.get(name).and_then(|meanings| meanings.last()) == Some(&true)
    }

    pub fn enter(&mut self) {
        self.scopes.push(Vec::new());
    }

    pub fn leave(&mut self) {
        for name in self.scopes.pop().unwrap_or_default() {
            self.meanings.entry(name).or_default().pop();
        }
    }

    fn add(&mut self, name: Option<&Name>, is_type: bool) {
        let Some(name) = name else { return };
        self.meanings.entry(name.clone()).or_default().push(is_type);
        if let Some(scope) = self.scopes.last_mut() {
            scope.push(name.clone());
        }
    }

    /// Adds a declarator to a declaration, and its name to the scope.
    pub fn declare(&mut self, mut declaration: Declaration, declarator: Declarator) -> Declaration {
        let is_typedef =
            |specifier: &Specifier| matches!(specifier, Specifier::Storage(Storage::Typedef));
        self.add(declarator.name.as_ref(), declaration.specifiers.list.iter().any(is_typedef));
        declaration.declarators.push((declarator, None));
        declaration
    }

    pub fn declare_enumerator(&mut self, name: Identifier, value: Option<Expr>) -> Enumerator {
        self.add(Some(&name.name), false);
        Enumerator { name, value }
    }

    /// Opens the scope of a function's body, with the parameters in it.
    pub fn enter_function(
        &mut self,
        specifiers: Specifiers,
        declarator: Declarator,
    ) -> FunctionHead {
        self.enter();
        if let Some(Parameters::Typed { list, .. }) = declarator.parameters() {
            list.iter().for_each(|parameter| self.add(parameter.declarator.name.as_ref(), false));
        }
        FunctionHead { specifiers, declarator, old_declarations: Vec::new() }
    }

    /// Likewise, where another declaration follows the declarator.
    pub fn enter_old_function(
        &mut self,
        specifiers: Specifiers,
        declarator: Declarator,
    ) -> Result<FunctionHead, String> {
        match (declarator.parameters(), &declarator.name) {
            (Some(Parameters::Names(names)), _) if !names.is_empty() => {
                Ok(self.enter_function(specifiers, declarator))
            }
            (None, Some(name)) if specifiers.list.is_empty() => {
                Err(format!("`{name}` is not the name of a type"))
            }
            _ => Err("a `;` is missing after this declaration".to_owned()),
        }
    }
}
