//! Redundant loads: a load whose value is in a temporary on every path becomes a copy.
//!
//! This is the data-flow problem of available expressions (Aho, Lam, Sethi and Ullman, section
//! 9.2.6), for memory. A load or store makes a place's value available; a store that may
//! overlap the place, or a call, kills it.

use crate::analysis::alias::{Aliases, Program};
use crate::analysis::dataflow::{self, Analysis, Direction};
use crate::analysis::graph::Graph;
use crate::ir::{BlockId, Function, Instruction, Operand, Place, SymbolId, Value};

/// More values than this would not stay in registers anyway.
const MOST_REMEMBERED: usize = 32;

/// Places, each with what a load of it would yield, oldest first.
type Available = Vec<(Place, Value)>;

struct AvailableLoads<'a> {
    function: &'a Function,
    aliases: &'a Aliases<'a>,
}

impl Analysis for AvailableLoads<'_> {
    type Fact = Available;
    const DIRECTION: Direction = Direction::Forward;

    fn meet(&self, available: &mut Available, other: &Available) {
        available.retain(|entry| other.contains(entry));
    }

    fn transfer(&self, block: BlockId, available: &mut Available) {
        for instruction in &self.function.blocks[block].instructions {
            step(instruction, available, self.aliases);
        }
    }
}

fn step(instruction: &Instruction, available: &mut Available, aliases: &Aliases) {
    let (place, value) = match *instruction {
        Instruction::Assign(result, Value::Load(place)) => {
            (place, Value::Copy(Operand::Temp(result)))
        }
        Instruction::Assign(..) => return,
        Instruction::Store(place, stored) => {
            available.retain(|&(known, _)| !aliases.may_overlap(known, place));
            (place, place.width.narrow(stored))
        }
        Instruction::Call(ref call) => {
            return available.retain(|&(known, _)| !aliases.call_may_change(call, known));
        }
    };
    if !place.volatile {
        if available.len() == MOST_REMEMBERED {
            available.remove(0);
        }
        available.push((place, value));
    }
}

pub fn run(function: &mut Function, id: SymbolId, program: &Program) {
    let graph = Graph::of(function);
    let aliases = Aliases::find(function, id, &graph.order, program);
    let solution = dataflow::solve(&AvailableLoads { function, aliases: &aliases }, &graph);
    for (block, mut available) in function.blocks.iter_mut().zip(solution.before) {
        for instruction in &mut block.instructions {
            if let Instruction::Assign(_, value) = instruction
                && let Value::Load(place) = *value
                && let Some(&(_, known)) = available.iter().find(|entry| entry.0 == place)
            {
                *value = known;
            }
            step(instruction, &mut available, &aliases);
        }
    }
}
