//! The peephole optimiser (McKeeman, 1965): looks at two instructions at a time, and at jumps
//! to jumps, for the waste that register allocation leaves behind.

use super::Function;
use super::instruction::{Address, Instruction};
use super::register::SP;
use crate::index::IndexVec;
use crate::ir::BlockId;

/// A returning block of up to this many instructions is copied to where it is jumped to from.
const SHORT_RETURN: usize = 4;

pub(super) fn run(function: &mut Function) {
    let frame_is_plain = !function.has_volatile;
    for code in function.blocks.iter_mut() {
        for instruction in std::mem::take(code) {
            code.extend(improve(code.last().copied(), instruction, frame_is_plain));
        }
    }
    skip_jumps(function);
    copy_returns(function);
}

/// What to put in place of `instruction` when it follows `previous`.
fn improve(
    previous: Option<Instruction>,
    instruction: Instruction,
    frame_is_plain: bool,
) -> Option<Instruction> {
    use Instruction::{Load, Move, Store};
    match (previous, instruction) {
        (_, Move(_, to, from)) if to == from => None,
        (Some(Move(class, to, from)), Move(same, back, forth))
            if (class, to, from) == (same, forth, back) =>
        {
            None
        }
        (
            Some(Store(width, stored, address @ Address::Based(SP, _))),
            Load(same, loaded, again),
        ) if (width, address) == (same, again)
            && width == width.class().width()
            && frame_is_plain =>
        {
            (loaded != stored).then_some(Move(width.class(), loaded, stored))
        }
        _ => Some(instruction),
    }
}

fn skip_jumps(function: &mut Function) {
    // In postorder a block's successor is settled first, and a loop of empty blocks stays one.
    let mut destinations: IndexVec<BlockId, BlockId> = function.blocks.ids().collect();
    for &block in function.graph().order.iter().rev() {
        if let [Instruction::Jump(target)] = function.blocks[block][..] {
            destinations[block] = destinations[target];
        }
    }
    let jumps = function.blocks.iter_mut().flatten().filter_map(Instruction::target_mut);
    for target in jumps.chain(function.tables.iter_mut().flatten()) {
        *target = destinations[*target];
    }
}

fn copy_returns(function: &mut Function) {
    for block in function.blocks.ids() {
        if let [target] = function.successors(block)[..]
            && let [.., Instruction::Jump(_)] = function.blocks[block][..]
            && let [.., Instruction::Return(_)] = function.blocks[target][..]
            && function.blocks[target].len() <= SHORT_RETURN
        {
            let ending = function.blocks[target].clone();
            function.blocks[block].retain_mut(|instruction| instruction.target_mut().is_none());
            function.blocks[block].extend(ending);
        }
    }
}
