//! Points-to analysis of the whole program, by Andersen's inclusion constraints (Aho, Lam, Sethi and
//! Ullman, section 12.4): which objects may a word point into, and which may a call change?
//!
//! It heeds neither the order of instructions nor the caller of a function, and an object has no
//! fields. Words have no types here, so any result may point wherever its operands do. Each call of
//! `malloc` stands for one object.

use std::collections::HashMap;

use super::alias::for_each_value;
use crate::index::IndexVec;
use crate::ir::*;
use crate::opt::matches_signature;

/// A set of objects, a bit for each. Past the last bit they share, so a set is always one word.
pub type Set = u128;

/// The memory of code that is not in the program.
pub const OUTSIDE: Set = 1;
/// If the sets still grow after so many rounds, nothing is known.
const MOST_ROUNDS: usize = 24;

/// Something that a pointer can lead to. All but a symbol belong to the function that is given.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Site {
    Symbol(SymbolId),
    Slot(SymbolId, SlotId),
    Heap(SymbolId, Temp),
}

#[derive(Clone, Default, PartialEq)]
struct Summary {
    /// Whether it may be called in ways that are not seen, and so gets and gives only what has escaped.
    is_open: bool,
    allocates: bool,
    parameters: Vec<Set>,
    result: Set,
    /// What it and its callees may store into.
    changes: Set,
}

#[derive(Clone, PartialEq)]
pub struct PointsTo {
    pub sites: HashMap<Site, Set>,
    functions: IndexVec<SymbolId, Summary>,
    /// By bit: where the words in those objects may point.
    contents: [Set; Set::BITS as usize],
    /// What code outside the program can reach.
    escaped: Set,
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest != 0)
        .map(|rest| rest.trailing_zeros() as usize)
}

impl PointsTo {
    /// With `whole_program`, no unseen code can name what is exported.
    pub fn find(module: &Module, whole_program: bool) -> Option<Self> {
        let mut this = Self::seeded(module, whole_program);
        let mut functions: Vec<(SymbolId, &Function)> = module.functions().collect();
        for _ in 0..MOST_ROUNDS {
            let before = this.clone();
            functions.iter().for_each(|&(id, function)| this.constrain(id, function));
            this.escaped |= this.loaded(this.escaped);
            if this == before {
                return Some(this);
            }
            // Arguments flow one way along a chain of calls, and results the other.
            functions.reverse();
        }
        None
    }

    fn seeded(module: &Module, whole_program: bool) -> Self {
        let is_visible = |symbol: &Symbol| {
            symbol.exported && !whole_program
                || symbol.is_undefined()
                || symbol.name.starts_with(crate::mips::START)
        };
        let summary = |symbol: &Symbol| {
            let (function, is_users) =
                (symbol.function(), !symbol.from_library && !symbol.is_undefined());
            let is_plain = |function: &Function| {
                !function.variadic
                    && function.parameter_temps().count() == function.parameters.len()
            };
            Summary {
                is_open: is_visible(symbol) || !function.is_some_and(is_plain),
                allocates: !is_users && matches!(&*symbol.name, "malloc" | "calloc"),
                parameters: vec![0; function.map_or(0, |function| function.parameters.len())],
                changes: if function.is_some() { 0 } else { Set::MAX },
                result: 0,
            }
        };
        let functions = module.symbols.iter().map(summary).collect();
        let mut this = Self {
            sites: HashMap::new(),
            functions,
            contents: [0; Set::BITS as usize],
            escaped: OUTSIDE,
        };
        // The user's objects come first, and get the bits that are not shared.
        let mut symbols: Vec<(SymbolId, &Symbol)> = module.symbols.entries().collect();
        symbols.sort_by_key(|(_, symbol)| {
            symbol.from_library || symbol.data().is_some_and(|data| data.read_only)
        });
        for &(id, symbol) in &symbols {
            let Some(function) = symbol.function() else {
                this.escaped |= Set::from(is_visible(symbol)) * this.add(Site::Symbol(id));
                continue;
            };
            for slot in function.slots.ids() {
                let is_parameter = function
                    .parameters
                    .iter()
                    .any(|one| matches!(one.home, Home::Slot(home) if home == slot));
                this.escaped |= Set::from(is_parameter) * this.add(Site::Slot(id, slot));
            }
            for (call, target) in function.calls().filter_map(|call| Some((call, call.target()?))) {
                let callee = module.symbols[target].function();
                this.functions[target].is_open |=
                    callee.is_some_and(|callee| !matches_signature(call, function, callee));
                if let (true, &[result]) = (this.functions[target].allocates, &call.results[..]) {
                    this.add(Site::Heap(id, result));
                }
            }
        }
        // A function is open if its address is used for more than calls.
        let mut uses = IndexVec::filled(0, module.symbols.len());
        for (id, symbol) in symbols {
            for &Relocation { symbol: target, .. } in
                symbol.data().iter().flat_map(|data| &data.relocations)
            {
                this.store(this.site(Site::Symbol(id)), this.site(Site::Symbol(target)));
                uses[target] += 1;
            }
            if let Some(function) = symbol.function() {
                function.calls().filter_map(Call::target).for_each(|target| uses[target] -= 1);
                for_each_value(function, |operand| {
                    if let Operand::Address(Object::Symbol(target), _) = operand {
                        uses[target] += 1;
                    }
                });
            }
        }
        uses.entries().for_each(|(id, &uses)| this.functions[id].is_open |= uses > 0);
        this
    }

    fn add(&mut self, site: Site) -> Set {
        let bit = 2 << (self.sites.len() % (Set::BITS as usize - 1));
        *self.sites.entry(site).or_insert(bit)
    }

    fn site(&self, site: Site) -> Set {
        self.sites.get(&site).copied().unwrap_or(0)
    }

    fn loaded(&self, from: Set) -> Set {
        members(from).fold(if from & self.escaped == 0 { 0 } else { self.escaped }, |all, bit| {
            all | self.contents[bit]
        })
    }

    fn store(&mut self, into: Set, value: Set) {
        members(into).for_each(|bit| self.contents[bit] |= value);
    }

    /// Adds what a function's stores, calls and results imply.
    fn constrain(&mut self, id: SymbolId, function: &Function) {
        let sets = self.within(id, function);
        let (mut changes, mut result) = (0, 0);
        for instruction in function.instructions() {
            match instruction {
                Instruction::Assign(..) => {}
                &Instruction::Store(place, stored) => {
                    changes |= sets.of(self, place.base);
                    self.store(sets.of(self, place.base), sets.of(self, stored));
                }
                Instruction::Call(call) => {
                    changes |= self.changed_by(call);
                    for (position, argument) in call.arguments.iter().enumerate() {
                        let value = sets.of(self, argument.value);
                        match call.target().filter(|&target| !self.functions[target].is_open) {
                            Some(target) => self.functions[target].parameters[position] |= value,
                            None => self.escaped |= value,
                        }
                    }
                }
            }
        }
        for block in function.blocks.iter().filter(|block| matches!(block.exit, Exit::Return(_))) {
            block.exit.for_each_operand(|operand| result |= sets.of(self, operand));
        }
        let summary = &mut self.functions[id];
        (summary.changes, summary.result) = (summary.changes | changes, summary.result | result);
        self.escaped |= if summary.is_open { result } else { 0 };
    }

    pub fn changed_by(&self, call: &Call) -> Set {
        call.target().map_or(Set::MAX, |target| self.functions[target].changes)
    }

    /// The sets of a function's temporaries. It may have been optimised since the program was analysed.
    pub fn within(&self, id: SymbolId, function: &Function) -> Sets {
        let (mut sets, summary) =
            (Sets { id, temps: IndexVec::filled(0, function.temps.len()) }, &self.functions[id]);
        for (temp, &passed) in function.parameter_temps().zip(&summary.parameters) {
            sets.temps[temp] = if summary.is_open { self.escaped } else { passed };
        }
        for _ in 0..MOST_ROUNDS {
            let before = sets.temps.clone();
            for block in function.blocks.iter() {
                for phi in &block.phis {
                    sets.temps[phi.result] =
                        phi.sources.iter().fold(0, |all, source| all | sets.of(self, source.1));
                }
                for instruction in &block.instructions {
                    let set = self.result(instruction, &sets);
                    instruction.results().iter().for_each(|&result| sets.temps[result] |= set);
                }
            }
            if sets.temps == before {
                return sets;
            }
        }
        Sets { id, temps: IndexVec::filled(Set::MAX, function.temps.len()) }
    }

    fn result(&self, instruction: &Instruction, sets: &Sets) -> Set {
        let mut all = 0;
        match *instruction {
            Instruction::Assign(_, Value::Load(place)) => {
                all = self.loaded(sets.of(self, place.base))
            }
            Instruction::Assign(_, Value::Compare(_)) | Instruction::Store(..) => {}
            // What is added to an object's address is an index.
            Instruction::Assign(
                _,
                Value::Binary(BinaryOp::Add, Operand::Temp(_), object @ Operand::Address(..)),
            ) => {
                all = sets.of(self, object);
            }
            Instruction::Assign(_, value) => {
                value.for_each_operand(|operand| all |= sets.of(self, operand))
            }
            Instruction::Call(ref call) => {
                all = match (call.target().map(|target| &self.functions[target]), &call.results[..])
                {
                    // A copy that unrolling has made of such a call has no object of its own.
                    (Some(callee), &[result]) if callee.allocates => {
                        self.sites.get(&Site::Heap(sets.id, result)).map_or(Set::MAX, |&own| own)
                    }
                    (Some(callee), _) if !callee.is_open => callee.result,
                    _ => self.escaped,
                };
            }
        }
        all
    }
}

/// Where the words of one function may point.
pub struct Sets {
    id: SymbolId,
    pub temps: IndexVec<Temp, Set>,
}

impl Sets {
    fn of(&self, program: &PointsTo, operand: Operand) -> Set {
        match operand {
            Operand::Temp(temp) => self.temps[temp],
            Operand::Address(Object::Symbol(symbol), _) => program.site(Site::Symbol(symbol)),
            Operand::Address(Object::Slot(slot), _) => program.site(Site::Slot(self.id, slot)),
            _ => 0,
        }
    }

    /// The same for an address that is used. One that was made from a number may be any.
    pub fn targets(&self, program: &PointsTo, address: Operand) -> Set {
        Some(self.of(program, address)).filter(|&set| set != 0).unwrap_or(Set::MAX)
    }
}
