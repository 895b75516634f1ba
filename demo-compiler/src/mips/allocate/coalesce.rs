//! Coalescing: the two ends of a copy become one register if they do not interfere.
//!
//! Copies in the deepest loops go first. Those to and from real registers are left to biased
//! colouring, which cannot make the graph harder to colour.

use super::interference::Interference;
use crate::index::IndexVec;
use crate::mips::Function;
use crate::mips::instruction::Instruction;
use crate::mips::register::Reg;

/// Union-find over registers.
struct Groups(IndexVec<Reg, Reg>);

impl Groups {
    fn leader(&mut self, mut reg: Reg) -> Reg {
        while self.0[reg] != reg {
            self.0[reg] = self.0[self.0[reg]];
            reg = self.0[reg];
        }
        reg
    }
}

/// Returns whether it changed anything, in which case `graph` is out of date.
pub fn run(function: &mut Function, graph: &mut Interference) -> bool {
    let nodes = &mut graph.nodes;
    let is_candidate = |reg: Reg| {
        reg.is_virtual() && !nodes[reg].crowded_out && !function.constants.contains_key(&reg)
    };
    let copies = nodes.entries().flat_map(|(reg, node)| {
        node.partners.iter().map(move |&(other, weight)| (weight, reg, other))
    });
    let mut copies: Vec<_> = copies
        .filter(|&(_, one, other)| one < other && is_candidate(one) && is_candidate(other))
        .collect();
    copies.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut groups = Groups(nodes.ids().collect());
    let mut changed = false;
    for (_, one, other) in copies {
        let mut pair = [groups.leader(one), groups.leader(other)];
        pair.sort_by_key(|&reg| nodes[reg].neighbours.len());
        let [small, large] = pair;
        if small != large
            && nodes[small].neighbours.iter().all(|&neighbour| groups.leader(neighbour) != large)
        {
            groups.0[small] = large;
            let inherited = std::mem::take(&mut nodes[small].neighbours);
            nodes[large].neighbours.extend(inherited);
            changed = true;
        }
    }
    super::rename(function, |reg| groups.leader(reg));
    for code in function.blocks.iter_mut() {
        code.retain(
            |instruction| !matches!(instruction, Instruction::Move(_, to, from) if to == from),
        );
    }
    changed
}
