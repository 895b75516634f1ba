//! Dead code, by mark and sweep: what no store, call, branch or result depends on is removed.
//!
//! Unlike counting uses, this also removes a variable that only feeds itself round a loop.

use crate::index::IndexVec;
use crate::ir::{Function, Instruction, Operand, Phi, Temp};

#[derive(Clone, Copy)]
enum Source<'a> {
    Outside,
    Phi(&'a Phi),
    Instruction(&'a Instruction),
}

pub fn run(function: &mut Function) {
    let needed = mark(function);
    for block in function.blocks.iter_mut() {
        block.phis.retain(|phi| needed[phi.result]);
        block.instructions.retain(|instruction| {
            instruction.has_effect() || instruction.results().iter().any(|&result| needed[result])
        });
    }
}

fn mark(function: &Function) -> IndexVec<Temp, bool> {
    let mut sources = IndexVec::filled(Source::Outside, function.temps.len());
    let mut work: Vec<Operand> = Vec::new();
    for block in function.blocks.iter() {
        block.phis.iter().for_each(|phi| sources[phi.result] = Source::Phi(phi));
        for instruction in &block.instructions {
            match *instruction {
                Instruction::Assign(result, _) if !instruction.has_effect() => {
                    sources[result] = Source::Instruction(instruction)
                }
                _ => instruction.for_each_operand(|operand| work.push(operand)),
            }
        }
        block.exit.for_each_operand(|operand| work.push(operand));
    }
    let mut needed = IndexVec::filled(false, function.temps.len());
    while let Some(operand) = work.pop() {
        let Some(temp) = operand.temp().filter(|&temp| !needed[temp]) else { continue };
        needed[temp] = true;
        match sources[temp] {
            Source::Outside => {}
            Source::Phi(phi) => work.extend(phi.sources.iter().map(|source| source.1)),
            Source::Instruction(instruction) => {
                instruction.for_each_operand(|operand| work.push(operand))
            }
        }
    }
    needed
}
