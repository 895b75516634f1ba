//! Block layout: the flow graph in, one list of instructions out.
//!
//! A loop's blocks stay together, a jump to the next block is dropped, and a branch that cannot
//! reach its target goes round a jump that can.

use super::Function;
use super::instruction::Instruction;
use crate::analysis::graph::Graph;
use crate::analysis::loops::Loops;
use crate::index::{Id, IndexVec};
use crate::ir::BlockId;
use crate::options::Target;

/// The instructions that a branch can span, with a margin. The hardware allows 32,767, but
/// SPIM only a quarter of that.
const BRANCH_REACH: usize = 8000;

pub(super) fn linearise(function: &Function, target: Target) -> Vec<Instruction> {
    let order = block_order(function);
    let mut code = Vec::new();
    for (position, &block) in order.iter().enumerate() {
        code.push(Instruction::Label(block));
        let next = order.get(position + 1).copied();
        match function.blocks[block][..] {
            [ref body @ .., Instruction::Jump(no)] if Some(no) == next => code.extend(body),
            [ref body @ .., Instruction::Branch(test, yes), Instruction::Jump(no)]
                if Some(yes) == next =>
            {
                code.extend(body);
                code.push(Instruction::Branch(test.negated(), no));
            }
            ref all => code.extend(all),
        }
    }
    let mut wanted = IndexVec::filled(false, function.blocks.len());
    code.iter_mut().filter_map(Instruction::target_mut).for_each(|target| wanted[*target] = true);
    function.tables.iter().flatten().for_each(|&target| wanted[target] = true);
    code.retain(|instruction| !matches!(*instruction, Instruction::Label(block) if !wanted[block]));
    lengthen_branches(code, function.blocks.len(), target)
}

fn block_order(function: &Function) -> Vec<BlockId> {
    let loops = Loops::find(function.graph());
    let exits_last = |block: BlockId| {
        let mut successors = loops.graph.successors[block].to_vec();
        successors.sort_by_key(|&next| {
            loops.innermost[block].is_some_and(|id| !loops.contains(id, next))
        });
        successors
    };
    Graph::new(function.blocks.ids().map(exits_last).collect()).order
}

/// Distances are taken as if every branch were lengthened, so one pass is enough.
fn lengthen_branches(
    code: Vec<Instruction>,
    mut labels: usize,
    target: Target,
) -> Vec<Instruction> {
    let jump_length = if target == Target::Linux { 2 } else { 1 };
    let most = |instruction: Instruction| {
        if instruction.has_delay_slot() { 2 * jump_length } else { instruction.length() }
    };
    let positions = code
        .iter()
        .scan(0, |end, &instruction| Some(std::mem::replace(end, *end + most(instruction))));
    let placed: Vec<(usize, Instruction)> = positions.zip(code.iter().copied()).collect();
    let mut addresses = IndexVec::filled(0, labels);
    for &(position, instruction) in &placed {
        if let Instruction::Label(block) = instruction {
            addresses[block] = position;
        }
    }
    let mut result = Vec::new();
    for (position, instruction) in placed {
        match instruction {
            Instruction::Branch(test, far) if addresses[far].abs_diff(position) > BRANCH_REACH => {
                let past = BlockId::new(labels);
                labels += 1;
                result.extend([
                    Instruction::Branch(test.negated(), past),
                    Instruction::Jump(far),
                    Instruction::Label(past),
                ]);
            }
            _ => result.push(instruction),
        }
    }
    result
}
