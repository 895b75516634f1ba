//! Joins translation units and the built-in library into one module, and drops what is unused.
//!
//! A name that the user's units define is theirs. The library only fills gaps, and keeps
//! calling its own routines even if the user defines one of the same name.

use std::collections::{HashMap, HashSet};

use super::{Definition, Module, Object, Operand, Symbol, SymbolId};
use crate::index::{Id, IndexVec};
use crate::problem::Problem;

/// Merges the modules, which have the library last, and resolves each name to its definition.
pub fn link(modules: Vec<Module>, problems: &mut Vec<Problem>) -> Module {
    let mut linked = Module::default();
    for module in modules {
        let base = linked.symbols.len();
        for mut symbol in module.symbols {
            symbol.map_references(|id| SymbolId::new(base + id.index()));
            linked.symbols.push(symbol);
        }
    }
    let resolved = resolve(&linked, problems);
    for (id, symbol) in resolved.ids().zip(linked.symbols.iter_mut()) {
        symbol.map_references(|id| resolved[id]);
        symbol.exported &= resolved[id] == id;
    }
    linked
}

/// For each symbol, the one that a reference to it means.
fn resolve(module: &Module, problems: &mut Vec<Problem>) -> IndexVec<SymbolId, SymbolId> {
    let mut owners: HashMap<&str, SymbolId> = HashMap::new();
    let (undefined, defined): (Vec<_>, Vec<_>) = (module.symbols.entries())
        .filter(|(_, symbol)| symbol.exported)
        .partition(|(_, symbol)| symbol.is_undefined());
    for (id, symbol) in defined {
        if *owners.entry(&symbol.name).or_insert(id) != id && !symbol.from_library {
            let message = format!("`{}` is defined in two files", symbol.name);
            problems
                .push(Problem::error(symbol.span, message).help("make one `static` or `extern`"));
        }
    }
    let mut resolved: IndexVec<SymbolId, SymbolId> = module.symbols.ids().collect();
    for (id, symbol) in undefined {
        resolved[id] = *owners.entry(&symbol.name).or_insert(id);
    }
    resolved
}

/// Keeps the symbols that `is_root` accepts and all that they refer to.
pub fn keep_reachable(module: &mut Module, is_root: impl Fn(&Symbol) -> bool) {
    let mut reached: IndexVec<SymbolId, bool> = module.symbols.iter().map(is_root).collect();
    let mut work: Vec<SymbolId> = reached.ids().filter(|&id| reached[id]).collect();
    while let Some(id) = work.pop() {
        module.symbols[id].map_references(|other| {
            if !std::mem::replace(&mut reached[other], true) {
                work.push(other);
            }
            other
        });
    }
    let mut renumbered = IndexVec::<SymbolId, SymbolId>::default();
    for (symbol, keep) in std::mem::take(&mut module.symbols).into_iter().zip(reached) {
        renumbered.push(SymbolId::new(module.symbols.len()));
        if keep {
            module.symbols.push(symbol);
        }
    }
    for symbol in module.symbols.iter_mut() {
        symbol.map_references(|id| renumbered[id]);
    }
}

/// Gives each private symbol a name that no other has, such as `count.2`.
pub fn make_names_unique(module: &mut Module) {
    let is_fixed =
        |symbol: &Symbol| symbol.is_undefined() || symbol.exported && !symbol.from_library;
    let fixed = module.symbols.iter().filter(|symbol| is_fixed(symbol));
    let mut taken: HashSet<String> = fixed.map(|symbol| symbol.name.clone()).collect();
    for (number, symbol) in module.symbols.iter_mut().enumerate() {
        if !is_fixed(symbol) && !taken.insert(symbol.name.clone()) {
            symbol.name = format!("{}.{number}", symbol.name);
        }
    }
}

impl Symbol {
    pub fn is_undefined(&self) -> bool {
        matches!(self.definition, Definition::Elsewhere)
    }

    fn map_references(&mut self, mut map: impl FnMut(SymbolId) -> SymbolId) {
        match &mut self.definition {
            Definition::Elsewhere => {}
            Definition::Data(data) => {
                for relocation in &mut data.relocations {
                    relocation.symbol = map(relocation.symbol);
                }
            }
            Definition::Function(function) => function.map_operands(|operand| match operand {
                Operand::Address(Object::Symbol(id), offset) => {
                    Operand::Address(Object::Symbol(map(id)), offset)
                }
                _ => operand,
            }),
        }
    }
}
