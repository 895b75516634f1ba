//! Conditional constant propagation (Wegman and Zadeck, 1991).
//!
//! It assumes that no edge is taken and that each temporary is constant until the code shows
//! otherwise, so it finds constants that flow round loops and past branches never taken.

use std::collections::HashSet;

use crate::analysis::graph::Graph;
use crate::index::IndexVec;
use crate::ir::*;

#[derive(Clone, Copy, PartialEq)]
enum Knowledge {
    Unseen,
    Constant(Operand),
    Varying,
}

impl Knowledge {
    fn meet(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unseen, known) | (known, Self::Unseen) => known,
            _ if self == other => self,
            _ => Self::Varying,
        }
    }
}

struct Propagation {
    known: IndexVec<Temp, Knowledge>,
    reached: IndexVec<BlockId, bool>,
    taken: HashSet<(BlockId, BlockId)>,
    changed: bool,
}

pub fn run(function: &mut Function) {
    let graph = Graph::of(function);
    let mut state = Propagation {
        known: IndexVec::filled(Knowledge::Unseen, function.temps.len()),
        reached: IndexVec::filled(false, graph.size()),
        taken: HashSet::new(),
        changed: true,
    };
    state.reached[ENTRY] = true;
    function.parameter_temps().for_each(|temp| state.learn(temp, Knowledge::Varying));
    while std::mem::take(&mut state.changed) {
        for &id in &graph.order {
            if state.reached[id] {
                state.visit(id, &function.blocks[id]);
            }
        }
    }
    function.map_operands(|operand| state.substitute(operand));
    for block in function.blocks.iter_mut() {
        if let Some(target) = fold::exit(&block.exit) {
            block.exit = Exit::Jump(target);
        }
    }
    function.prune();
}

impl Propagation {
    fn visit(&mut self, id: BlockId, block: &Block) {
        for phi in &block.phis {
            for &(from, operand) in &phi.sources {
                if self.known[phi.result] != Knowledge::Varying && self.taken.contains(&(from, id))
                {
                    self.learn(phi.result, self.evaluate(Value::Copy(operand)));
                }
            }
        }
        for instruction in &block.instructions {
            match *instruction {
                Instruction::Assign(result, value) => self.learn(result, self.evaluate(value)),
                _ => instruction
                    .results()
                    .iter()
                    .for_each(|&result| self.learn(result, Knowledge::Varying)),
            }
        }
        let mut exit = block.exit.clone();
        exit.map_operands(|operand| self.substitute(operand));
        for target in fold::exit(&exit).map_or_else(|| exit.successors(), |only| vec![only]) {
            self.reached[target] = true;
            self.changed |= self.taken.insert((id, target));
        }
    }

    /// Blocks are visited after their dominators, so no operand is still unseen.
    fn evaluate(&self, value: Value) -> Knowledge {
        let folded = fold::value(value.map_operands(|operand| self.substitute(operand)));
        folded.map_or(Knowledge::Varying, Knowledge::Constant)
    }

    fn learn(&mut self, temp: Temp, news: Knowledge) {
        let lowered = self.known[temp].meet(news);
        self.changed |= std::mem::replace(&mut self.known[temp], lowered) != lowered;
    }

    fn substitute(&self, operand: Operand) -> Operand {
        match operand.temp().map(|temp| self.known[temp]) {
            Some(Knowledge::Constant(constant)) => constant,
            _ => operand,
        }
    }
}
