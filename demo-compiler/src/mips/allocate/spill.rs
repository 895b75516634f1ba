//! Spilling: a register that got no colour lives in the frame, and is loaded before each use
//! and stored after each assignment. A constant is made again where it is needed instead.

use std::collections::HashMap;

use crate::ir::{Slot, Width};
use crate::mips::Function;
use crate::mips::instruction::{Access, Address, Instruction};
use crate::mips::register::Reg;

#[derive(Clone, Copy)]
enum Refuge {
    Frame(Width, Address),
    Constant(Instruction),
}

pub fn rewrite(function: &mut Function, spilled: &[Reg]) {
    let mut refuges = HashMap::new();
    for &reg in spilled {
        let width = function.classes[reg].width();
        let refuge =
            function.constants.get(&reg).copied().map(Refuge::Constant).unwrap_or_else(|| {
                let slot = function.slots.push(Slot { size: width.size(), align: width.size() });
                Refuge::Frame(width, Address::Slot(slot, 0))
            });
        refuges.insert(reg, refuge);
    }
    for block in function.blocks.ids() {
        let mut code = Vec::new();
        for instruction in std::mem::take(&mut function.blocks[block]) {
            expand(instruction, function, &refuges, &mut code);
        }
        function.blocks[block] = code;
    }
}

fn expand(
    mut instruction: Instruction,
    function: &mut Function,
    refuges: &HashMap<Reg, Refuge>,
    code: &mut Vec<Instruction>,
) {
    if let Instruction::Move(_, to, from) = instruction {
        match (refuges.get(&to), refuges.get(&from)) {
            (None, Some(&refuge)) => return code.push(reload(refuge, to)),
            (Some(&Refuge::Frame(width, address)), None) => {
                return code.push(Instruction::Store(width, from, address));
            }
            _ => {}
        }
    }
    if let Some(Refuge::Constant(_)) = instruction.result().and_then(|result| refuges.get(&result))
    {
        return;
    }
    let mut store = None;
    instruction.visit_registers(|reg, access| {
        let Some(&refuge) = refuges.get(reg) else { return };
        *reg = function.classes.push(function.classes[*reg]);
        match (access, refuge) {
            (Access::Write, Refuge::Frame(width, address)) => {
                store = Some(Instruction::Store(width, *reg, address))
            }
            _ => code.push(reload(refuge, *reg)),
        }
    });
    code.push(instruction);
    code.extend(store);
}

fn reload(refuge: Refuge, into: Reg) -> Instruction {
    match refuge {
        Refuge::Frame(width, address) => Instruction::Load(width, into, address),
        Refuge::Constant(mut load) => {
            load.visit_registers(|result, _| *result = into);
            load
        }
    }
}
