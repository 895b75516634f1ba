//! Common subexpressions, by value numbering over the dominator tree (Briggs, Cooper and
//! Simpson, 1997): a value that a dominating instruction has computed becomes a copy of it.
//!
//! Loads depend on memory as well as on their operands, and are left to `loads`.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::copies::Copies;
use crate::analysis::dominators::{Dominators, Visit};
use crate::analysis::graph::Graph;
use crate::ir::{Function, Instruction, Operand, Temp, Value};

pub fn run(function: &mut Function) {
    let dominators = Dominators::find(&Graph::of(function));
    let mut available: HashMap<Value, Temp> = HashMap::new();
    let mut copies = Copies::none(function);
    for &visit in &dominators.walk {
        let (Visit::Enter(block) | Visit::Leave(block)) = visit;
        for instruction in &mut function.blocks[block].instructions {
            let Instruction::Assign(result, value) = instruction else { continue };
            match (visit, *value) {
                (_, Value::Load(_)) | (Visit::Leave(_), Value::Copy(_)) => {}
                (Visit::Leave(_), _) => {
                    available.remove(value);
                }
                (Visit::Enter(_), Value::Copy(source)) => copies.record(*result, source),
                (Visit::Enter(_), _) => {
                    *value = value.map_operands(|operand| copies.original(operand));
                    match available.entry(*value) {
                        Entry::Occupied(earlier) => {
                            *value = Value::Copy(Operand::Temp(*earlier.get()));
                            copies.record(*result, Operand::Temp(*earlier.get()));
                        }
                        Entry::Vacant(entry) => {
                            entry.insert(*result);
                        }
                    }
                }
            }
        }
    }
}
