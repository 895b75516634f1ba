//! Liveness of registers, and from it the interference graph: two registers interfere if one
//! is assigned while the other is live.

use crate::analysis::dataflow::{self, Analysis, Direction};
use crate::analysis::liveness::SparseSet;
use crate::analysis::loops::Loops;
use crate::index::IndexVec;
use crate::ir::{BlockId, Class};
use crate::mips::Function;
use crate::mips::instruction::Instruction;
use crate::mips::register::{CALLER_SAVED, Reg, RegSet};

/// Where more registers than this are live, most must be spilled anyway. The excess is spilled
/// without entering the graph, whose size would otherwise grow with their square.
const MOST_LIVE: usize = 160;

/// A virtual register. Real ones are not nodes: each node lists those that it may not have.
#[derive(Clone, Default)]
pub struct Node {
    pub neighbours: Vec<Reg>,
    pub forbidden: RegSet,
    /// What spilling it would cost. Zero if it does not occur.
    pub cost: f32,
    /// The registers that it is copied to or from, with how often the copy runs.
    pub partners: Vec<(Reg, f32)>,
    /// Whether it was left out of the graph, to be spilled.
    pub crowded_out: bool,
}

pub struct Interference {
    pub nodes: IndexVec<Reg, Node>,
}

struct Liveness<'a>(&'a Function);

impl Analysis for Liveness<'_> {
    type Fact = SparseSet<Reg>;
    const DIRECTION: Direction = Direction::Backward;

    fn meet(&self, live: &mut Self::Fact, other: &Self::Fact) {
        live.unite(other);
    }

    fn transfer(&self, block: BlockId, live: &mut Self::Fact) {
        self.0.blocks[block].iter().rev().for_each(|&instruction| step_back(instruction, live));
    }
}

fn step_back(instruction: Instruction, live: &mut SparseSet<Reg>) {
    match instruction.result() {
        Some(result) => live.remove(result),
        None => instruction.clobbers().iter().for_each(|reg| live.remove(reg)),
    }
    instruction.for_each_read(|reg| live.insert(reg));
}

impl Interference {
    pub fn build(function: &Function, loops: &Loops, first_unspillable: Reg) -> Self {
        let mut this = Self { nodes: IndexVec::filled(Node::default(), function.classes.len()) };
        this.weigh(function, loops, first_unspillable);
        let mut live_at_end = dataflow::solve(&Liveness(function), &loops.graph).before;
        for &block in &loops.graph.order {
            let mut live = SparseSet::default();
            std::mem::take(&mut live_at_end[block])
                .iter()
                .filter(|&reg| !this.nodes[reg].crowded_out)
                .for_each(|reg| live.insert(reg));
            for &instruction in function.blocks[block].iter().rev() {
                this.thin_out(&mut live);
                this.add_edges(instruction, &live, &function.classes);
                step_back(instruction, &mut live);
            }
        }
        for node in this.nodes.iter_mut() {
            node.neighbours.sort_unstable();
            node.neighbours.dedup();
        }
        this
    }

    /// A use counts eight times for each loop around it.
    fn weigh(&mut self, function: &Function, loops: &Loops, first_unspillable: Reg) {
        for (block, code) in function.blocks.entries() {
            let weight = 8f32.powi(loops.depth(block).min(10) as i32);
            for &(mut instruction) in code {
                instruction.visit_registers(|&mut reg, _| {
                    self.nodes[reg].cost +=
                        if reg < first_unspillable { weight } else { f32::INFINITY }
                });
                if let Instruction::Move(_, to, from) = instruction
                    && to != from
                {
                    self.nodes[to].partners.push((from, weight));
                    self.nodes[from].partners.push((to, weight));
                }
            }
        }
        // A constant needs no store, and no memory to come back from.
        function.constants.keys().for_each(|&reg| self.nodes[reg].cost /= 2.0);
    }

    fn thin_out(&mut self, live: &mut SparseSet<Reg>) {
        if live.count() > MOST_LIVE {
            let mut crowd: Vec<Reg> = live.iter().filter(|reg| reg.is_virtual()).collect();
            let worth =
                |reg: Reg| if self.nodes[reg].crowded_out { 0.0 } else { self.nodes[reg].cost };
            crowd.sort_by(|&one, &other| worth(other).total_cmp(&worth(one)));
            for &reg in crowd.iter().skip(MOST_LIVE / 2) {
                self.nodes[reg].crowded_out = true;
                live.remove(reg);
            }
        }
    }

    fn add_edges(
        &mut self,
        instruction: Instruction,
        live: &SparseSet<Reg>,
        classes: &IndexVec<Reg, Class>,
    ) {
        if let Instruction::Call(..) = instruction {
            for reg in live.iter() {
                self.nodes[reg].forbidden = self.nodes[reg].forbidden.union(CALLER_SAVED);
            }
        }
        let Some(result) = instruction.result() else { return };
        // The two ends of a copy hold the same value, so they may share a register.
        let source =
            if let Instruction::Move(_, _, source) = instruction { source } else { result };
        for other in live.iter().filter(|&other| other != result && other != source) {
            if (classes[other] == Class::Word) == (classes[result] == Class::Word) {
                self.separate(result, other);
                self.separate(other, result);
            }
        }
    }

    fn separate(&mut self, reg: Reg, from: Reg) {
        match (reg.is_virtual(), from.is_virtual()) {
            (true, true) => self.nodes[reg].neighbours.push(from),
            (true, false) => self.nodes[reg].forbidden.insert(from),
            (false, _) => {}
        }
    }
}
