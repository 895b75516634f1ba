//! Into static single assignment form and out again.
//!
//! In: Cytron, Ferrante, Rosen, Wegman and Zadeck (1991), with phis only where a variable is
//! live. Out: each phi gets a temporary of its own (Sreedhar's first method, 1999), and the
//! register allocator coalesces the copies away.

use std::collections::HashMap;

use crate::analysis::dominators::{Dominators, Visit};
use crate::analysis::graph::Graph;
use crate::analysis::liveness;
use crate::index::IndexVec;
use crate::ir::*;

/// Rewrites the temporaries from `first` on, so that each has one assignment.
/// Those before `first` must have only one already.
pub fn construct(function: &mut Function, first: Temp) {
    function.prune();
    let graph = Graph::of(function);
    let dominators = Dominators::find(&graph);
    let placed = place_phis(function, first, &graph, &dominators);
    rename(function, first, &graph, &dominators, &placed);
}

/// Returns the variables whose phis now end each block's list of phis.
fn place_phis(
    function: &mut Function,
    first: Temp,
    graph: &Graph,
    dominators: &Dominators,
) -> IndexVec<BlockId, Vec<Temp>> {
    let live = liveness::live_on_entry(function, graph);
    let frontiers = dominators.frontiers(graph);
    let mut assigned_in = IndexVec::<Temp, Vec<BlockId>>::filled(Vec::new(), function.temps.len());
    for (id, block) in function.blocks.entries() {
        block.results().filter(|&temp| temp >= first).for_each(|temp| assigned_in[temp].push(id));
    }
    let mut placed = IndexVec::filled(Vec::new(), graph.size());
    for (variable, mut work) in assigned_in.ids().zip(assigned_in) {
        while let Some(block) = work.pop() {
            for &join in &frontiers[block] {
                if live[join].contains(variable) && placed[join].last() != Some(&variable) {
                    placed[join].push(variable);
                    function.blocks[join].phis.push(Phi { result: variable, sources: Vec::new() });
                    work.push(join);
                }
            }
        }
    }
    placed
}

/// The version of each variable that is current in a walk over the dominator tree.
struct Versions {
    first: Temp,
    current: IndexVec<Temp, Operand>,
    /// Whether the variable's own name has gone to one of its versions.
    name_taken: IndexVec<Temp, bool>,
    /// What to restore on leaving each block of the present path.
    undo: Vec<Vec<(Temp, Operand)>>,
}

impl Versions {
    fn read(&self, operand: Operand) -> Operand {
        match operand {
            Operand::Temp(variable) if variable >= self.first => self.current[variable],
            _ => operand,
        }
    }

    fn assign(&mut self, result: &mut Temp, function: &mut Function) {
        let variable = *result;
        if variable < self.first {
            return;
        }
        if std::mem::replace(&mut self.name_taken[variable], true) {
            *result = function.new_temp_like(variable);
        }
        let hidden = std::mem::replace(&mut self.current[variable], Operand::Temp(*result));
        if let Some(undo) = self.undo.last_mut() {
            undo.push((variable, hidden));
        }
    }
}

fn rename(
    function: &mut Function,
    first: Temp,
    graph: &Graph,
    dominators: &Dominators,
    placed: &IndexVec<BlockId, Vec<Temp>>,
) {
    let mut versions = Versions {
        first,
        // A variable that is read before it is assigned reads as zero.
        current: function.temps.iter().map(|temp| temp.class.zero()).collect(),
        name_taken: IndexVec::filled(false, function.temps.len()),
        undo: Vec::new(),
    };
    for mut parameter in function.parameter_temps().collect::<Vec<_>>() {
        versions.assign(&mut parameter, function);
    }
    for &visit in &dominators.walk {
        let Visit::Enter(id) = visit else {
            for (variable, hidden) in versions.undo.pop().into_iter().flatten().rev() {
                versions.current[variable] = hidden;
            }
            continue;
        };
        versions.undo.push(Vec::new());
        let mut block = std::mem::take(&mut function.blocks[id]);
        block.phis.iter_mut().for_each(|phi| versions.assign(&mut phi.result, function));
        for instruction in &mut block.instructions {
            instruction.map_operands(|operand| versions.read(operand));
            instruction
                .results_mut()
                .iter_mut()
                .for_each(|result| versions.assign(result, function));
        }
        block.exit.map_operands(|operand| versions.read(operand));
        function.blocks[id] = block;
        for &next in &graph.successors[id] {
            for (phi, &variable) in
                function.blocks[next].phis.iter_mut().rev().zip(placed[next].iter().rev())
            {
                phi.sources.push((id, versions.current[variable]));
            }
        }
    }
}

/// Replaces the phis by copies.
///
/// A copy stays off the paths that do not lead to its phi, in a new block on its edge. A back edge is
/// left whole: its copies do no harm on the way out, and a block would cost a jump in each round.
pub fn destruct(function: &mut Function) {
    let (graph, mut between) = (Graph::of(function), HashMap::new());
    for id in function.blocks.ids() {
        let mut arrivals = Vec::new();
        for phi in std::mem::take(&mut function.blocks[id].phis) {
            let carrier = function.new_temp_like(phi.result);
            arrivals.push(Instruction::Assign(phi.result, Value::Copy(Operand::Temp(carrier))));
            for (mut from, operand) in phi.sources {
                if graph.successors[from].len() > 1 && graph.rank(from) < graph.rank(id) {
                    from = *between
                        .entry((from, id))
                        .or_insert_with(|| function.blocks.push(Block::jumping_to(id)));
                }
                function.blocks[from]
                    .instructions
                    .push(Instruction::Assign(carrier, Value::Copy(operand)));
            }
        }
        function.blocks[id].instructions.splice(0..0, arrivals);
    }
    for &from in &graph.order {
        function.blocks[from]
            .exit
            .map_targets(|to| between.get(&(from, to)).copied().unwrap_or(to));
    }
}
