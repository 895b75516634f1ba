//! Alias analysis for a function in SSA form: may a store or call change what a load reads?
//!
//! An address made by adding to an object's address is taken to stay inside that object. An
//! object whose address is used for nothing but loads and stores is out of any pointer's reach.
//! For other pointers, `points_to` is asked. Types play no part, so a program that reads a `float` as an `int` gets what it wrote.

use std::collections::HashSet;

use super::points_to::{PointsTo, Set, Sets};
use crate::index::IndexVec;
use crate::ir::*;

/// What the rest of the program tells about an object of static storage.
#[derive(Clone, Copy)]
struct Static {
    size: u32,
    /// Whether a pointer may lead to it.
    exposed: bool,
}

type Statics = IndexVec<SymbolId, Static>;

/// What is known of the whole program.
pub struct Program {
    statics: Statics,
    points_to: Option<PointsTo>,
}

impl Program {
    pub fn new(module: &Module, points_to: Option<PointsTo>, whole_program: bool) -> Self {
        Self { statics: statics(module, whole_program), points_to }
    }
}

/// With `whole_program`, no unseen code can take the address of an exported object.
fn statics(module: &Module, whole_program: bool) -> Statics {
    let describe = |symbol: &Symbol| Static {
        size: symbol.data().map_or(0, |data| data.size),
        exposed: symbol.data().is_none() || symbol.exported && !whole_program,
    };
    let mut statics: Statics = module.symbols.iter().map(describe).collect();
    for data in module.symbols.iter().filter_map(Symbol::data) {
        data.relocations.iter().for_each(|relocation| statics[relocation.symbol].exposed = true);
    }
    for (_, function) in module.functions() {
        for_each_value(function, |operand| {
            if let Operand::Address(Object::Symbol(symbol), _) = operand {
                statics[symbol].exposed = true;
            }
        });
    }
    statics
}

/// Visits every operand but the addresses of loads and stores.
pub fn for_each_value(function: &Function, mut visit: impl FnMut(Operand)) {
    for block in function.blocks.iter() {
        block.phis.iter().flat_map(|phi| &phi.sources).for_each(|source| visit(source.1));
        for instruction in &block.instructions {
            match instruction {
                Instruction::Assign(_, Value::Load(_)) => {}
                Instruction::Store(_, stored) => visit(*stored),
                _ => instruction.for_each_operand(&mut visit),
            }
        }
        block.exit.for_each_operand(&mut visit);
    }
}

pub struct Aliases<'a> {
    statics: &'a Statics,
    points_to: Option<(&'a PointsTo, Sets)>,
    slots: IndexVec<SlotId, Slot>,
    /// The object that each temporary points into, if known.
    roots: IndexVec<Temp, Option<Object>>,
    /// The objects whose address reaches something other than such a temporary.
    escaped: HashSet<Object>,
}

impl<'a> Aliases<'a> {
    /// `order` is the function's reverse postorder.
    pub fn find(
        function: &Function,
        id: SymbolId,
        order: &[BlockId],
        program: &'a Program,
    ) -> Self {
        let statics = &program.statics;
        let points_to = program.points_to.as_ref().map(|all| (all, all.within(id, function)));
        let roots = IndexVec::filled(None, function.temps.len());
        let mut this = Self {
            statics,
            points_to,
            slots: function.slots.clone(),
            roots,
            escaped: HashSet::new(),
        };
        // Each use of an address as a value must be one that passes its root on.
        let mut unexplained = IndexVec::<SlotId, i64>::filled(0, function.slots.len());
        for instruction in order.iter().flat_map(|&block| &function.blocks[block].instructions) {
            if let Instruction::Assign(result, value) = *instruction {
                this.roots[result] = this.root_of_value(value);
                if let Some(Object::Slot(slot)) = this.roots[result] {
                    unexplained[slot] -= 1;
                }
            }
        }
        for_each_value(function, |operand| {
            if let Some(Object::Slot(slot)) = this.root(operand) {
                unexplained[slot] += 1;
            }
        });
        this.escaped
            .extend(unexplained.ids().filter(|&slot| unexplained[slot] != 0).map(Object::Slot));
        this
    }

    fn root(&self, operand: Operand) -> Option<Object> {
        match operand {
            Operand::Address(object, _) => Some(object),
            Operand::Temp(temp) => self.roots[temp],
            _ => None,
        }
    }

    fn root_of_value(&self, value: Value) -> Option<Object> {
        match value {
            Value::Copy(operand) => self.root(operand),
            Value::Binary(BinaryOp::Add, left, right) => self.root(left).xor(self.root(right)),
            _ => None,
        }
    }

    fn is_exposed(&self, object: Object) -> bool {
        match object {
            Object::Slot(_) => self.escaped.contains(&object),
            Object::Symbol(symbol) => self.statics[symbol].exposed,
        }
    }

    pub fn may_overlap(&self, one: Place, other: Place) -> bool {
        let ranges_meet = |start: i32, other_start: i32| {
            (other_start.wrapping_sub(start) as u32) < one.width.size()
                || (start.wrapping_sub(other_start) as u32) < other.width.size()
        };
        if let (Some((object, start)), Some((other_object, other_start))) =
            (one.direct(), other.direct())
        {
            return object == other_object && ranges_meet(start, other_start);
        }
        if one.base == other.base {
            return ranges_meet(one.offset, other.offset);
        }
        match (self.root(one.base), self.root(other.base)) {
            _ if self.targets(one) & self.targets(other) == 0 => false,
            (Some(object), Some(other_object)) => object == other_object,
            (Some(object), None) | (None, Some(object)) => self.is_exposed(object),
            (None, None) => true,
        }
    }

    fn targets(&self, place: Place) -> Set {
        self.points_to.as_ref().map_or(Set::MAX, |(all, sets)| sets.targets(all, place.base))
    }

    pub fn call_may_change(&self, call: &Call, place: Place) -> bool {
        self.points_to
            .as_ref()
            .is_none_or(|(all, _)| all.changed_by(call) & self.targets(place) != 0)
            && !matches!(self.root(place.base), Some(slot @ Object::Slot(_)) if !self.is_exposed(slot))
    }

    /// Whether loading the place cannot fault, whatever path leads there.
    pub fn is_always_readable(&self, place: Place) -> bool {
        let Some((object, offset)) = place.direct() else { return false };
        let size = match object {
            Object::Slot(slot) => self.slots[slot].size,
            Object::Symbol(symbol) => self.statics[symbol].size,
        };
        let width = place.width.size();
        u32::try_from(offset)
            .is_ok_and(|offset| offset + width <= size && offset.is_multiple_of(width))
    }
}
