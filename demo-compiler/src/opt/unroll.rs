//! Complete unrolling: an innermost loop of a few rounds, known in advance, becomes that many copies.
//!
//! All rounds but the last are put in front of the loop. So what follows it reads the same temporaries.

use std::collections::HashMap;

use super::induction::Counted;
use crate::analysis::loops::{Loop, Loops};
use crate::ir::*;

const MOST_ROUNDS: usize = 9;
/// The most instructions that one loop may grow to, and that a function may gain in one pass.
const LARGEST: usize = 160;
const MOST_GROWTH: usize = 640;

pub fn run(function: &mut Function) {
    let loops = function.add_preheaders();
    let mut budget = MOST_GROWTH;
    for id in loops.all.ids().rev() {
        let found = &loops.all[id];
        let size: usize =
            found.blocks.iter().map(|&block| function.blocks[block].instructions.len() + 1).sum();
        if found.blocks.iter().all(|&block| loops.innermost[block] == Some(id))
            && loops.exits(id) == found.latches
            && let Some(mut entry) = loops.preheader(id)
            && let Some(rounds) = Counted::find(function, &loops, id).and_then(rounds)
            && rounds * size <= LARGEST.min(budget)
        {
            budget -= rounds * size;
            (1..rounds).for_each(|_| entry = peel(function, found, entry));
            end_loop(function, &loops, found);
        }
    }
    function.prune();
}

fn rounds(Counted { start, step, go_on, .. }: Counted) -> Option<usize> {
    let Operand::Int(start) = start else { return None };
    (1..=MOST_ROUNDS).find(|&round| {
        let next = Operand::Int(start.wrapping_add(step.wrapping_mul(round as i32)));
        fold::comparison(Comparison { left: next, ..go_on }) == Some(false)
    })
}

/// Puts one round between `entry` and the loop, and returns the block that it ends in.
fn peel(function: &mut Function, found: &Loop, entry: BlockId) -> BlockId {
    let (header, latch) = (found.header, found.latches[0]);
    let blocks: HashMap<BlockId, BlockId> =
        found.blocks.iter().map(|&block| (block, function.blocks.push(Block::default()))).collect();
    let results: Vec<Temp> =
        found.blocks.iter().flat_map(|&block| function.blocks[block].results()).collect();
    let temps: HashMap<Temp, Temp> =
        results.into_iter().map(|temp| (temp, function.new_temp_like(temp))).collect();
    let copied = |operand: Operand| {
        operand.temp().and_then(|temp| temps.get(&temp)).map_or(operand, |&new| Operand::Temp(new))
    };
    for &block in &found.blocks {
        let mut copy = function.blocks[block].clone();
        copy.map_operands(copied);
        copy.exit.map_targets(|target| blocks.get(&target).copied().unwrap_or(target));
        let results = copy.instructions.iter_mut().flat_map(Instruction::results_mut);
        results
            .chain(copy.phis.iter_mut().map(|phi| &mut phi.result))
            .for_each(|result| *result = temps[result]);
        for phi in &mut copy.phis {
            phi.sources.retain(|source| block != header || source.0 == entry);
            phi.sources
                .iter_mut()
                .for_each(|source| source.0 = blocks.get(&source.0).copied().unwrap_or(entry));
        }
        function.blocks[blocks[&block]] = copy;
    }
    function.blocks[entry].exit.redirect(header, blocks[&header]);
    function.blocks[blocks[&latch]].exit = Exit::Jump(header);
    for phi in &mut function.blocks[header].phis {
        phi.sources = vec![(blocks[&latch], copied(phi.source(latch))), (latch, phi.source(latch))];
    }
    blocks[&latch]
}

fn end_loop(function: &mut Function, loops: &Loops, found: &Loop) {
    let latch = found.latches[0];
    let after = loops.graph.successors[latch].iter().find(|&&next| next != found.header);
    after.into_iter().for_each(|&after| function.blocks[latch].exit = Exit::Jump(after));
}
