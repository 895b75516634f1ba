//! The simulator's assembler and loader: gives everything an address, and expands each
//! pseudo-instruction as an assembler would, so that real instructions are what is counted.

use std::collections::HashMap;

use super::memory::Memory;
use crate::index::IndexVec;
use crate::ir::{BlockId, SymbolId};
use crate::mips::Program;
use crate::mips::data::{self, DATA_START, Section, TEXT_START};
use crate::mips::instruction::{Address, AluOp, Callee, Instruction, TableId};
use crate::mips::register::{AT, Reg};

/// A machine instruction, and the number of the step that it jumps to.
#[derive(Clone, Copy)]
pub struct Step {
    pub instruction: Instruction,
    pub target: usize,
    /// Whether it is a load that the next step must wait for.
    pub stalls_next: bool,
}

pub struct Image {
    pub steps: Vec<Step>,
    pub memory: Memory,
    pub start: usize,
    /// The first step of each function, in order.
    pub routines: Vec<(usize, SymbolId)>,
}

struct Addresses {
    symbols: IndexVec<SymbolId, u32>,
    labels: HashMap<(SymbolId, BlockId), u32>,
    tables: HashMap<(SymbolId, TableId), u32>,
}

pub fn step_at(address: u32) -> usize {
    (address.wrapping_sub(TEXT_START) / 4) as usize
}

pub fn address_of(step: usize) -> u32 {
    TEXT_START + 4 * step as u32
}

pub fn load(program: &Program) -> Image {
    let mut addresses = place_code(program);
    let memory = place_data(program, &mut addresses);
    let mut steps = Vec::new();
    let mut routines = Vec::new();
    for (id, routine) in program.routines() {
        routines.push((steps.len(), id));
        routine
            .code
            .iter()
            .for_each(|&instruction| addresses.assemble(id, instruction, &mut steps));
    }
    let start = program.start().map_or(steps.len(), |start| step_at(addresses.symbols[start]));
    Image { steps, memory, start, routines }
}

fn place_code(program: &Program) -> Addresses {
    let symbols = IndexVec::filled(0, program.symbols.len());
    let mut addresses = Addresses { symbols, labels: HashMap::new(), tables: HashMap::new() };
    let mut step = 0;
    for (id, routine) in program.routines() {
        addresses.symbols[id] = address_of(step);
        for &instruction in &routine.code {
            if let Instruction::Label(block) = instruction {
                addresses.labels.insert((id, block), address_of(step));
            }
            step += instruction.length();
        }
    }
    addresses
}

fn place_data(program: &Program, addresses: &mut Addresses) -> Memory {
    let mut bytes = Vec::new();
    for (id, routine) in program.routines() {
        for (table, targets) in routine.tables.entries() {
            addresses.tables.insert((id, table), DATA_START + bytes.len() as u32);
            // The entries of a table that no reachable block uses have no labels.
            let entries = targets
                .iter()
                .map(|&target| addresses.labels.get(&(id, target)).copied().unwrap_or(0));
            bytes.extend(entries.flat_map(u32::to_le_bytes));
        }
    }
    let objects = data::place(program);
    objects.iter().for_each(|object| addresses.symbols[object.symbol] = object.address);
    let mut read_only = bytes.len();
    for object in objects.iter().filter(|object| object.section != Section::Zero) {
        let start = (object.address - DATA_START) as usize;
        bytes.resize(start, 0);
        bytes.extend(&object.data.bytes);
        bytes.resize((object.end() - DATA_START) as usize, 0);
        for relocation in &object.data.relocations {
            let address =
                addresses.symbols[relocation.symbol].wrapping_add_signed(relocation.addend);
            bytes[start + relocation.offset as usize..][..4]
                .copy_from_slice(&address.to_le_bytes());
        }
        if object.section == Section::ReadOnly {
            read_only = bytes.len();
        }
    }
    let size = objects.last().map_or(bytes.len(), |last| (last.end() - DATA_START) as usize);
    Memory::new(&bytes, size, read_only)
}

impl Addresses {
    fn assemble(&self, routine: SymbolId, mut instruction: Instruction, steps: &mut Vec<Step>) {
        let target = match instruction {
            Instruction::Label(_) => return,
            Instruction::Jump(block) | Instruction::Branch(_, block) => {
                step_at(self.labels[&(routine, block)])
            }
            Instruction::Call(Callee::Direct(symbol), _) => step_at(self.symbols[symbol]),
            _ => 0,
        };
        let absolute = match instruction.address_mut().copied() {
            Some(Address::Symbol(symbol, offset)) => {
                Some(offset.wrapping_add_unsigned(self.symbols[symbol]))
            }
            Some(Address::Table(table)) => Some(self.tables[&(routine, table)] as i32),
            _ => None,
        };
        let mut push = |instruction: Instruction| {
            steps
                .last_mut()
                .into_iter()
                .for_each(|last| last.stalls_next = instruction.waits_for(last.instruction));
            steps.push(Step { instruction, target, stalls_next: false });
        };
        let in_halves = |result: Reg, value: i32| {
            [
                Instruction::LoadImmediate(AT, value & !0xffff),
                Instruction::AluImmediate(AluOp::Or, result, AT, value & 0xffff),
            ]
        };
        match (instruction, absolute) {
            (Instruction::LoadImmediate(result, value), _) if instruction.length() == 2 => {
                in_halves(result, value).into_iter().for_each(push)
            }
            (Instruction::LoadAddress(result, _), Some(value)) => {
                in_halves(result, value).into_iter().for_each(push)
            }
            (_, Some(value)) => {
                let low = i32::from(value as i16);
                push(Instruction::LoadImmediate(AT, value.wrapping_sub(low)));
                instruction
                    .address_mut()
                    .into_iter()
                    .for_each(|address| *address = Address::Based(AT, low));
                push(instruction);
            }
            _ => push(instruction),
        }
    }
}
