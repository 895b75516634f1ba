//! Scalar replacement: a stack object that is only loaded and stored, at constant offsets,
//! becomes one temporary for each part.
//!
//! It catches small structures, and variables whose address went only to an inlined function.

use std::collections::BTreeMap;

use super::ssa;
use crate::analysis::alias;
use crate::index::{Id, IndexVec};
use crate::ir::*;

/// The parts of a slot by offset, or `None` once the slot must stay in memory.
type Parts = Option<BTreeMap<i32, Width>>;

pub fn run(function: &mut Function) {
    let first = Temp::new(function.temps.len());
    let mut temps: BTreeMap<(Object, i32), Temp> = BTreeMap::new();
    for (slot, parts) in find_parts(function).entries() {
        for (&offset, width) in parts.iter().filter(|parts| are_disjoint(parts)).flatten() {
            temps.insert((Object::Slot(slot), offset), function.new_temp(width.class()));
        }
    }
    if temps.is_empty() {
        return;
    }
    for instruction in function.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        let Some(&part) = instruction.place().and_then(|place| temps.get(&place.direct()?)) else {
            continue;
        };
        match *instruction {
            Instruction::Store(_, stored) => {
                *instruction = Instruction::Assign(part, Value::Copy(stored))
            }
            Instruction::Assign(result, Value::Load(place)) => {
                *instruction = Instruction::Assign(result, place.width.narrow(Operand::Temp(part)));
            }
            _ => {}
        }
    }
    ssa::construct(function, first);
}

fn find_parts(function: &Function) -> IndexVec<SlotId, Parts> {
    let mut slots = IndexVec::filled(Some(BTreeMap::new()), function.slots.len());
    for parameter in &function.parameters {
        if let Home::Slot(slot) = parameter.home {
            slots[slot] = None;
        }
    }
    alias::for_each_value(function, |operand| {
        if let Operand::Address(Object::Slot(slot), _) = operand {
            slots[slot] = None;
        }
    });
    for place in function.instructions().filter_map(Instruction::place) {
        if let Some((Object::Slot(slot), offset)) = place.direct()
            && let Some(parts) = &mut slots[slot]
        {
            let width = *parts.entry(offset).or_insert(place.width);
            if place.volatile
                || (width.size(), width.class()) != (place.width.size(), place.width.class())
            {
                slots[slot] = None;
            }
        }
    }
    slots
}

fn are_disjoint(parts: &BTreeMap<i32, Width>) -> bool {
    let mut neighbours = parts.iter().zip(parts.keys().skip(1));
    neighbours.all(|((&offset, width), &next)| next.abs_diff(offset) >= width.size())
}
