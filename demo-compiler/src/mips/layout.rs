//! Block layout: the flow graph in, one list of instructions out.
//!
//! A loop's blocks stay together, a jump to the next block is dropped, and a branch that cannot
//! reach its target goes round a jump that can.

use std::collections::HashSet;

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

/// In place of a jump, a block of up to this many instructions is copied if it returns or is in a loop.
const SHORT_BLOCK: usize = 8;

/// Every block gets its label. With `copies_tails`, short blocks are repeated to save jumps.
pub(super) fn linearise(
    function: &Function,
    target: Target,
    copies_tails: bool,
) -> Vec<Instruction> {
    use Instruction::{Branch, Jump, Label, Return};
    let loops = Loops::find(function.graph());
    let order = block_order(function, &loops);
    let is_short = |block: BlockId| copies_tails && function.blocks[block].len() <= SHORT_BLOCK;
    let mut code = Vec::new();
    for (position, &block) in order.iter().enumerate() {
        code.push(Label(block));
        let next = order.get(position + 1).copied();
        let mut last = &function.blocks[block][..];
        if let [ref body @ .., Jump(tail)] = *last
            && Some(tail) != next
            && !matches!(body, [.., Branch(..)])
            && is_short(tail)
            && loops.depth(tail) > 0
        {
            code.extend(body);
            last = &function.blocks[tail];
        }
        match *last {
            [ref body @ .., Jump(no)] if Some(no) == next => code.extend(body),
            [ref body @ .., Branch(test, yes), Jump(no)]
                if Some(yes) == next || loops.depth(no) > loops.depth(yes) =>
            {
                code.extend(body);
                code.push(Branch(test.negated(), no));
                code.extend((Some(yes) != next).then_some(Jump(yes)));
            }
            ref all => code.extend(all),
        }
        if let Some(&Jump(tail)) = code.last()
            && is_short(tail)
            && let all @ [.., Return(_)] = &function.blocks[tail][..]
        {
            code.pop();
            code.extend(all);
        }
    }
    lengthen_branches(code, function.blocks.len(), target)
}

/// The labels that something jumps to. Those that are `entered` are reached through tables.
pub(super) fn wanted_labels(code: &[Instruction], entered: &[BlockId]) -> HashSet<BlockId> {
    code.iter()
        .filter_map(|&(mut jump)| jump.target_mut().copied())
        .chain(entered.iter().copied())
        .collect()
}

fn block_order(function: &Function, loops: &Loops) -> Vec<BlockId> {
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
