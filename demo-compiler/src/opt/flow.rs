//! Simplifies the flow graph: threads jumps past blocks whose outcome is known, and merges
//! blocks that always run one after the other (after Cooper and Torczon's Clean).

use crate::analysis::graph::Graph;
use crate::index::IndexVec;
use crate::ir::*;

/// Moving an edge takes time by the edges beside it, so a block with more than this keeps its own.
const MOST_EDGES: usize = 256;

pub fn run(function: &mut Function) {
    function.prune();
    merge_chains(function);
    thread_jumps(function);
    function.prune();
    merge_chains(function);
    function.prune();
}

fn merge_chains(function: &mut Function) {
    let graph = Graph::of(function);
    for &id in &graph.order {
        while let [next] = function.blocks[id].exit.successors()[..] {
            function.blocks[id].exit = Exit::Jump(next);
            if graph.predecessors[next].len() != 1 {
                break;
            }
            let merged = std::mem::take(&mut function.blocks[next]);
            for after in merged.exit.successors() {
                function.rename_predecessor(after, next, id);
            }
            let block = &mut function.blocks[id];
            let copies = merged
                .phis
                .iter()
                .map(|phi| Instruction::Assign(phi.result, Value::Copy(phi.sources[0].1)));
            block.instructions.extend(copies.chain(merged.instructions));
            block.exit = merged.exit;
        }
    }
}

/// An edge into a block with no instructions may lead straight to where that block would go.
/// This is what turns an inlined `return 1`, followed by a test of the result, into one jump.
fn thread_jumps(function: &mut Function) {
    let graph = Graph::of(function);
    let mut uses = function.use_counts();
    // Latest first, so that a run of empty blocks is passed in one step.
    for &id in graph.order.iter().rev() {
        let predecessors = &graph.predecessors[id];
        let heads_loop = predecessors.iter().any(|&from| graph.rank(from) >= graph.rank(id));
        let is_busy = |block: BlockId| {
            graph.predecessors[block].len() > MOST_EDGES && !function.blocks[block].phis.is_empty()
        };
        if !heads_loop
            && !is_busy(id)
            && !graph.successors[id].iter().copied().any(is_busy)
            && function.blocks[id].instructions.is_empty()
            && phis_are_private(function, id, &uses)
        {
            for &from in
                predecessors.iter().filter(|&&from| graph.successors[from].len() <= MOST_EDGES)
            {
                bypass(function, from, id, &mut uses);
            }
        }
    }
}

/// Whether the block's phis are read only by its exit and, along its edges, by other phis.
fn phis_are_private(function: &Function, id: BlockId, uses: &IndexVec<Temp, u32>) -> bool {
    let block = &function.blocks[id];
    if block.phis.is_empty() {
        return true;
    }
    let mut nearby = Vec::new();
    block.exit.for_each_operand(|operand| nearby.push(operand));
    for next in block.exit.successors() {
        nearby.extend(function.blocks[next].phis.iter().map(|phi| phi.source(id)));
    }
    let uses_nearby =
        |temp: Temp| nearby.iter().filter(|&&operand| operand == Operand::Temp(temp)).count();
    block.phis.iter().all(|phi| uses_nearby(phi.result) == uses[phi.result] as usize)
}

fn bypass(function: &mut Function, from: BlockId, over: BlockId, uses: &mut IndexVec<Temp, u32>) {
    let block = &function.blocks[over];
    let as_seen = |operand: Operand| {
        let phi = block.phis.iter().find(|phi| Operand::Temp(phi.result) == operand);
        phi.map_or(operand, |phi| phi.source(from))
    };
    let mut exit = block.exit.clone();
    exit.map_operands(as_seen);
    let Some(target) = fold::exit(&exit) else { return };
    let phis = &function.blocks[target].phis;
    // Two edges from one block cannot bring a phi different values. And the cases of a
    // switch would each get their own block again on the way out of SSA form.
    let from_exit = &function.blocks[from].exit;
    if !phis.is_empty()
        && (matches!(from_exit, Exit::Switch { .. }) || from_exit.successors().contains(&target))
    {
        return;
    }
    let values: Vec<Operand> = phis.iter().map(|phi| as_seen(phi.source(over))).collect();
    values.iter().filter_map(|value| value.temp()).for_each(|temp| uses[temp] += 1);
    for (phi, value) in function.blocks[target].phis.iter_mut().zip(values) {
        phi.sources.push((from, value));
    }
    for phi in &mut function.blocks[over].phis {
        phi.sources.retain(|source| source.0 != from);
    }
    function.blocks[from].exit.redirect(over, target);
}
