//! Checks the rules of SSA form. Debug builds run it after every pass.

use crate::analysis::dominators::Dominators;
use crate::analysis::graph::Graph;
use crate::index::IndexVec;
use crate::ir::{BlockId, ENTRY, Function, Operand, Temp};

/// Each temporary is assigned once, before every use, and each phi covers its block's edges.
pub fn check(function: &Function) -> Result<(), String> {
    let graph = Graph::of(function);
    let dominators = Dominators::find(&graph);
    // A position counts instructions from one; phis and parameters are at zero.
    let mut definitions =
        IndexVec::<Temp, Option<(BlockId, usize)>>::filled(None, function.temps.len());
    let mut assignments: Vec<_> = function.parameter_temps().map(|temp| (temp, ENTRY, 0)).collect();
    let mut uses: Vec<(Operand, BlockId, usize)> = Vec::new();
    for &id in &graph.order {
        let block = &function.blocks[id];
        for phi in &block.phis {
            let covered = phi.sources.iter().all(|source| graph.has_edge(source.0, id));
            if !covered || phi.sources.len() != graph.predecessors[id].len() {
                return Err(format!("{phi:?} does not match the edges into {id:?}"));
            }
            assignments.push((phi.result, id, 0));
            uses.extend(phi.sources.iter().map(|&(from, operand)| (operand, from, usize::MAX)));
        }
        for (position, instruction) in (1..).zip(&block.instructions) {
            assignments.extend(instruction.results().iter().map(|&temp| (temp, id, position)));
            instruction.for_each_operand(|operand| uses.push((operand, id, position)));
        }
        block.exit.for_each_operand(|operand| uses.push((operand, id, usize::MAX)));
    }
    for (temp, block, position) in assignments {
        if definitions[temp].replace((block, position)).is_some() {
            return Err(format!("{temp:?} is assigned twice"));
        }
    }
    for (operand, block, position) in uses {
        let precedes = |(home, at): (BlockId, usize)| {
            dominators.dominates(home, block) && (home != block || at < position)
        };
        if operand.temp().is_some_and(|temp| !definitions[temp].is_some_and(precedes)) {
            return Err(format!("{operand:?} is read in {block:?} before it is assigned"));
        }
    }
    Ok(())
}
