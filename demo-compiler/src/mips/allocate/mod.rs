//! Register allocation by graph colouring: Chaitin's build, coalesce, simplify, select and
//! spill (1982), with the optimistic and biased selection of Briggs, Cooper and Torczon (1994).

mod coalesce;
mod colour;
mod interference;
mod spill;

use self::interference::Interference;
use super::Function;
use super::register::Reg;
use crate::analysis::loops::Loops;
use crate::index::Id;

/// Replaces every virtual register by a real one.
pub(super) fn allocate(function: &mut Function) {
    let loops = Loops::find(function.graph());
    // The registers that spilling adds live for one instruction, and are never spilled again.
    let first_unspillable = Reg::new(function.classes.len());
    let mut graph = Interference::build(function, &loops, first_unspillable);
    if coalesce::run(function, &mut graph) {
        graph = Interference::build(function, &loops, first_unspillable);
    }
    loop {
        match colour::run(&graph, &function.classes) {
            Ok(colours) => return rename(function, |reg| colours[reg]),
            Err(spilled) => spill::rewrite(function, &spilled),
        }
        graph = Interference::build(function, &loops, first_unspillable);
    }
}

fn rename(function: &mut Function, mut new_name: impl FnMut(Reg) -> Reg) {
    for instruction in function.blocks.iter_mut().flatten() {
        instruction.visit_registers(|reg, _| *reg = new_name(*reg));
    }
}
