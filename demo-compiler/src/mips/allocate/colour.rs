//! Simplify and select: colours the interference graph with real registers.

use super::interference::{Interference, Node};
use crate::index::IndexVec;
use crate::ir::Class;
use crate::mips::register::{self, CALLER_SAVED, Reg};

/// Among how many free registers the choice goes round.
const SPREAD: usize = 5;

/// The real register for each register, or else the registers to spill.
pub fn run(
    graph: &Interference,
    classes: &IndexVec<Reg, Class>,
) -> Result<IndexVec<Reg, Reg>, Vec<Reg>> {
    let nodes = &graph.nodes;
    let mut spilled: Vec<Reg> = nodes.ids().filter(|&reg| nodes[reg].crowded_out).collect();
    if !spilled.is_empty() {
        return Err(spilled);
    }
    let mut colours: IndexVec<Reg, Reg> = nodes.ids().collect();
    for reg in simplify(nodes, classes).into_iter().rev() {
        match choose(reg, nodes, classes[reg], &colours) {
            Some(colour) => colours[reg] = colour,
            None if nodes[reg].cost.is_finite() => spilled.push(reg),
            // Spilling a register that spilling made would change nothing, so a neighbour yields.
            None => {
                let neighbours =
                    nodes[reg].neighbours.iter().filter(|&&other| !colours[other].is_virtual());
                spilled.extend(
                    neighbours
                        .min_by(|&&one, &&other| nodes[one].cost.total_cmp(&nodes[other].cost)),
                );
            }
        }
    }
    if spilled.is_empty() { Ok(colours) } else { Err(spilled) }
}

/// Takes the nodes out of the graph one by one: a node with fewer neighbours than it has
/// colours if there is one, and otherwise the one that is cheapest to spill.
fn simplify(nodes: &IndexVec<Reg, Node>, classes: &IndexVec<Reg, Class>) -> Vec<Reg> {
    let excess_of = |(reg, node): (Reg, &Node)| {
        let colours =
            register::allocatable(classes[reg]).filter(|&colour| !node.forbidden.contains(colour));
        node.neighbours.len() as isize - if node.cost > 0.0 { colours.count() as isize } else { 0 }
    };
    let mut excess: IndexVec<Reg, isize> = nodes.entries().map(excess_of).collect();
    let occurring = nodes.ids().filter(|&reg| reg.is_virtual() && nodes[reg].cost > 0.0);
    let (mut easy, mut hard): (Vec<Reg>, Vec<Reg>) = occurring.partition(|&reg| excess[reg] < 0);
    let price = |reg: Reg| nodes[reg].cost / nodes[reg].neighbours.len().max(1) as f32;
    hard.sort_by(|&one, &other| price(other).total_cmp(&price(one)));
    // What leaves last is coloured first, and has the best chance of its partner's register.
    easy.sort_by_key(|&reg| nodes[reg].partners.is_empty());
    let mut removed = IndexVec::filled(false, nodes.len());
    let mut stack = Vec::new();
    while let Some(reg) = easy.pop().or_else(|| hard.pop()) {
        if std::mem::replace(&mut removed[reg], true) {
            continue;
        }
        stack.push(reg);
        for &neighbour in &nodes[reg].neighbours {
            excess[neighbour] -= 1;
            if excess[neighbour] == -1 {
                easy.push(neighbour);
            }
        }
    }
    stack
}

/// A free colour: a partner's if possible, so that the copy between them vanishes.
fn choose(
    reg: Reg,
    nodes: &IndexVec<Reg, Node>,
    class: Class,
    colours: &IndexVec<Reg, Reg>,
) -> Option<Reg> {
    let node = &nodes[reg];
    let mut taken = node.forbidden;
    let neighbours = node.neighbours.iter().map(|&neighbour| colours[neighbour]);
    neighbours.filter(|colour| !colour.is_virtual()).for_each(|colour| taken.insert(colour));
    let mut free = register::allocatable(class).filter(|&colour| !taken.contains(colour));
    let usable =
        |&&(partner, _): &&(Reg, f32)| free.clone().any(|colour| colour == colours[partner]);
    let favourite =
        node.partners.iter().filter(usable).max_by(|one, other| one.1.total_cmp(&other.1));
    favourite.map(|&(partner, _)| colours[partner]).or_else(|| {
        // Neighbours in the code get different registers where that is free, so that they can be reordered.
        let mut cheap = free.clone().filter(|&colour| CALLER_SAVED.contains(colour)).take(SPREAD);
        let count = cheap.clone().count().max(1);
        cheap.nth(reg.0 as usize % count).or_else(|| free.next())
    })
}
