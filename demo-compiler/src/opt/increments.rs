//! Delays `next = current + 1` until `next` is needed.
//!
//! In `*p++ = 0` the sum comes before the store that reads the old `p`, so both would be live
//! at once and the loop would need a copy. After the delay they can share a register.

use crate::index::IndexVec;
use crate::ir::{BinaryOp, Function, Instruction, Operand, Value};

/// Keeps the search among the delayed instructions short.
const MOST_DELAYED: usize = 16;

pub fn run(function: &mut Function) {
    let mut is_phi = IndexVec::filled(false, function.temps.len());
    function.blocks.iter().flat_map(|block| &block.phis).for_each(|phi| is_phi[phi.result] = true);
    for block in function.blocks.iter_mut() {
        let mut delayed: Vec<Instruction> = Vec::new();
        for instruction in std::mem::take(&mut block.instructions) {
            instruction.for_each_operand(|operand| {
                let is_read = |sum: &mut Instruction| Operand::Temp(sum.results()[0]) == operand;
                block.instructions.extend(delayed.extract_if(.., is_read));
            });
            match instruction {
                Instruction::Assign(
                    _,
                    Value::Binary(BinaryOp::Add, Operand::Temp(current), Operand::Int(_)),
                ) if is_phi[current] && delayed.len() < MOST_DELAYED => {
                    delayed.push(instruction);
                }
                _ => block.instructions.push(instruction),
            }
        }
        block.instructions.append(&mut delayed);
    }
}
