//! The stack frame: its layout, the prologue and epilogue, and offsets from `$sp`.
//!
//! From `$sp` upwards it holds the arguments of calls, saved registers, and the stack objects,
//! smallest first so that most are within reach of a 16-bit offset.

use super::Function;
use super::instruction::{Address, AluOp, Callee, Instruction, fits_signed};
use super::register::{CALLEE_SAVED, RA, Reg, RegSet, SP, T9};
use crate::index::IndexVec;
use crate::ir::{ENTRY, SlotId};

const STACK_ALIGNMENT: u32 = 8;

struct Frame {
    size: i32,
    saved: Vec<(Reg, Address)>,
    slots: IndexVec<SlotId, i32>,
}

pub(super) fn build(function: &mut Function) {
    let frame = lay_out(function);
    for (block, code) in function.blocks.ids().zip(function.blocks.iter_mut()) {
        let body = std::mem::take(code);
        if block == ENTRY {
            frame.move_stack_pointer(-frame.size, code);
            frame.saved.iter().for_each(|&(reg, home)| {
                frame.emit(Instruction::Store(reg.class().width(), reg, home), code)
            });
        }
        for instruction in body {
            if let Instruction::Return(_) = instruction {
                frame.saved.iter().rev().for_each(|&(reg, home)| {
                    frame.emit(Instruction::Load(reg.class().width(), reg, home), code)
                });
                frame.move_stack_pointer(frame.size, code);
            }
            frame.emit(instruction, code);
        }
    }
}

fn lay_out(function: &Function) -> Frame {
    let mut to_save = RegSet::default();
    let mut used_slots = Vec::new();
    for mut instruction in function.instructions() {
        match instruction.result() {
            Some(reg) if CALLEE_SAVED.contains(reg) => to_save.insert(reg),
            None if matches!(
                instruction,
                Instruction::Call(Callee::Direct(_) | Callee::Indirect, _)
            ) =>
            {
                to_save.insert(RA)
            }
            _ => {}
        }
        if let Some(&mut Address::Slot(slot, _)) = instruction.address_mut() {
            used_slots.push(slot);
        }
    }
    used_slots.sort_unstable_by_key(|&slot| (function.slots[slot].size, slot));
    used_slots.dedup();
    let mut end = function.outgoing;
    let mut reserve = |size: u32, align: u32| {
        let start = end.next_multiple_of(align);
        end = start + size;
        start as i32
    };
    let saved = to_save.iter().map(|reg| (reg, reg.class().width().size()));
    let saved = saved.map(|(reg, size)| (reg, Address::Based(SP, reserve(size, size)))).collect();
    let mut slots = IndexVec::filled(0, function.slots.len());
    for slot in used_slots {
        slots[slot] = reserve(function.slots[slot].size, function.slots[slot].align);
    }
    Frame { size: reserve(0, STACK_ALIGNMENT), saved, slots }
}

impl Frame {
    fn move_stack_pointer(&self, distance: i32, code: &mut Vec<Instruction>) {
        if distance != 0 {
            self.emit(Instruction::LoadAddress(SP, Address::Based(SP, distance)), code);
        }
    }

    /// Emits the instruction with its address in the one form that MIPS has.
    fn emit(&self, mut instruction: Instruction, code: &mut Vec<Instruction>) {
        if let Some(address) = instruction.address_mut() {
            *address = match *address {
                Address::Slot(slot, offset) => {
                    Address::Based(SP, self.slots[slot].wrapping_add(offset))
                }
                Address::Incoming(offset) => Address::Based(SP, self.size.wrapping_add(offset)),
                other => other,
            };
            if let Address::Based(base, offset) = *address
                && !fits_signed(offset)
            {
                code.extend([
                    Instruction::LoadImmediate(T9, offset),
                    Instruction::Alu(AluOp::Add, T9, T9, base),
                ]);
                *address = Address::Based(T9, 0);
            }
        }
        code.push(match instruction {
            Instruction::LoadAddress(result, Address::Based(base, offset)) => {
                Instruction::AluImmediate(AluOp::Add, result, base, offset)
            }
            _ => instruction,
        });
    }
}
