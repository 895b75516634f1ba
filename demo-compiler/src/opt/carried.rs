//! Values carried round a loop: what one round computes from the next round's variables, as its test
//! may, the next need not compute again. This is the partial redundancy that rotating a loop leaves.

use std::collections::HashMap;

use super::invariants::Homes;
use crate::ir::*;

pub fn run(function: &mut Function) {
    let loops = function.add_preheaders();
    let homes = Homes::find(function);
    for (id, found) in loops.all.entries() {
        let (Some(preheader), &[latch]) = (loops.preheader(id), &found.latches[..]) else {
            continue;
        };
        let is_every_round = |block: &&BlockId| {
            loops.innermost[**block] == Some(id) && loops.dominators.dominates(**block, latch)
        };
        let all = found
            .blocks
            .iter()
            .filter(is_every_round)
            .flat_map(|&block| &function.blocks[block].instructions);
        let computed: HashMap<Value, Temp> = all.filter_map(arithmetic).collect();
        let mut header = std::mem::take(&mut function.blocks[found.header]);
        let phis: HashMap<Operand, Phi> =
            header.phis.iter().map(|phi| (Operand::Temp(phi.result), phi.clone())).collect();
        let is_known = |operand: Operand| {
            phis.contains_key(&operand)
                || operand.temp().is_none_or(|temp| {
                    (temp.0 as usize) < homes.0.len() && homes.is_invariant(operand, &loops, id)
                })
        };
        header.instructions.retain(|instruction| {
            let Some((value @ Value::Binary(_, left, right), result)) = arithmetic(instruction)
            else {
                return true;
            };
            let seen_from = |from: BlockId| {
                value.map_operands(|operand| {
                    phis.get(&operand).map_or(operand, |phi| phi.source(from))
                })
            };
            let last = computed
                .get(&seen_from(latch))
                .filter(|&&last| last != result && is_known(left) && is_known(right));
            let Some(&last) = last else { return true };
            let first = function.new_temp_like(result);
            function.blocks[preheader]
                .instructions
                .push(Instruction::Assign(first, seen_from(preheader)));
            header.phis.push(Phi {
                result,
                sources: vec![(preheader, Operand::Temp(first)), (latch, Operand::Temp(last))],
            });
            false
        });
        function.blocks[found.header] = header;
    }
}

fn arithmetic(instruction: &Instruction) -> Option<(Value, Temp)> {
    match *instruction {
        Instruction::Assign(result, value @ Value::Binary(op, ..)) if !op.divides() => {
            Some((value, result))
        }
        _ => None,
    }
}
