//! Delay slots: real MIPS runs the instruction after a jump before the jump takes effect.
//!
//! The slot gets an earlier instruction of the same block that nothing in between depends on,
//! or else a `nop`. SPIM hides delay slots, so this is for the Linux target only.

use super::instruction::{AluOp, Callee, Instruction};
use super::register::{RA, RegSet, T9};

/// How many instructions back the search goes.
const WINDOW: usize = 8;

pub(super) fn fill(code: Vec<Instruction>, usefully: bool) -> Vec<Instruction> {
    let mut result: Vec<Instruction> = Vec::new();
    // Nothing before this position may move: it is in another block, or in a slot already.
    let mut barrier = 0;
    for instruction in code {
        let mut slot = None;
        if instruction.has_delay_slot() {
            let start = barrier.max(result.len().saturating_sub(WINDOW));
            let found = movable(&result[start..], instruction).filter(|_| usefully);
            slot = Some(found.map_or(Instruction::Nop, |position| result.remove(start + position)));
        }
        result.push(instruction);
        result.extend(slot);
        if slot.is_some() || matches!(instruction, Instruction::Label(_) | Instruction::Call(..)) {
            barrier = result.len();
        }
    }
    result
}

/// The position of the last instruction in `window` that can follow `jump`.
fn movable(window: &[Instruction], jump: Instruction) -> Option<usize> {
    use Instruction::*;
    let (mut read, mut written) = (RegSet::default(), RegSet::default());
    // The slot runs before the callee or the caller does, so it may set arguments and results.
    match jump {
        Call(callee, _) => {
            written.insert(RA);
            read.insert(if callee == Callee::Indirect { T9 } else { RA });
        }
        Return(_) => read.insert(RA),
        _ => jump.for_each_read(|reg| read.insert(reg)),
    }
    let mut passed_memory = false;
    for (position, &candidate) in window.iter().enumerate().rev() {
        let mut reads = RegSet::default();
        candidate.for_each_read(|reg| reads.insert(reg));
        let writes = candidate.clobbers();
        let touches_memory = matches!(candidate, Load(..) | Store(..));
        // These depend on registers that the sets leave out: hi, lo and the condition flag.
        let is_pinned = matches!(
            candidate,
            HiLo(..)
                | MoveFromHi(_)
                | MoveFromLo(_)
                | FloatCompare(..)
                | TrapIfZero(_)
                | Alu(AluOp::Mul, ..)
        );
        let depends = writes.meets(read.union(written))
            || reads.meets(written)
            || touches_memory && passed_memory;
        if candidate.length() == 1 && !is_pinned && !depends {
            return Some(position);
        }
        (read, written) = (read.union(reads), written.union(writes));
        passed_memory |= touches_memory;
    }
    None
}
