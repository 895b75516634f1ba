//! Copy propagation: after `x = y`, every use of `x` reads `y`, and the copy goes.
//!
//! In SSA form `y` cannot change in between. A phi whose sources all agree is a copy too.

use crate::index::IndexVec;
use crate::ir::{Function, Instruction, Operand, Phi, Temp, Value};

/// For each temporary that is a copy, what it copies.
pub struct Copies(IndexVec<Temp, Option<Operand>>);

impl Copies {
    pub fn none(function: &Function) -> Self {
        Self(IndexVec::filled(None, function.temps.len()))
    }

    pub fn record(&mut self, copy: Temp, source: Operand) {
        self.0[copy] = Some(self.original(source));
    }

    /// Follows a chain of copies to its start.
    pub fn original(&self, mut operand: Operand) -> Operand {
        while let Some(source) = operand.temp().and_then(|temp| self.0[temp]) {
            operand = source;
        }
        operand
    }

    fn only_source(&self, phi: &Phi) -> Option<Operand> {
        let sources = phi.sources.iter().map(|source| self.original(source.1));
        let mut others = sources.filter(|&source| source != Operand::Temp(phi.result));
        others.next().filter(|&first| others.all(|other| other == first))
    }
}

pub fn run(function: &mut Function) {
    let mut copies = Copies::none(function);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for block in function.blocks.iter_mut() {
            block.phis.retain(|phi| {
                let Some(source) = copies.only_source(phi) else { return true };
                copies.record(phi.result, source);
                changed = true;
                false
            });
            block.instructions.retain(|instruction| {
                let Instruction::Assign(copy, Value::Copy(source)) = *instruction else {
                    return true;
                };
                copies.record(copy, source);
                changed = true;
                false
            });
        }
    }
    function.map_operands(|operand| copies.original(operand));
}
