//! Instruction selection: three-address code in, MIPS instructions on virtual registers out.
//!
//! Each instruction is expanded alone, with the cheapest pattern that its operands allow. That is
//! enough because the optimiser has already moved offsets into loads and tests into branches.

mod arithmetic;
mod branches;
mod calls;

use std::collections::HashMap;

use super::Function;
use super::instruction::{Address, Instruction, fits_signed};
use super::register::{REAL_REGISTERS, Reg, ZERO};
use crate::analysis::graph::Graph;
use crate::analysis::loops::{LoopId, Loops};
use crate::index::{Id, IndexVec};
use crate::ir::{self, BlockId, Class, Data, Home, Object, Operand, Place, SymbolId, Temp, Value};
use crate::options::{Optimization, Options, Target};

/// The floating constants of a program, which MIPS must load from memory.
pub struct Literals {
    first: SymbolId,
    known: HashMap<Vec<u8>, SymbolId>,
    pub data: Vec<Data>,
}

impl Literals {
    pub fn starting_at(first: SymbolId) -> Self {
        Self { first, known: HashMap::new(), data: Vec::new() }
    }

    fn address(&mut self, bytes: &[u8]) -> Address {
        let symbol = *self.known.entry(bytes.to_vec()).or_insert_with(|| {
            let size = bytes.len() as u32;
            self.data.push(Data {
                size,
                align: size,
                read_only: true,
                bytes: bytes.to_vec(),
                relocations: Vec::new(),
            });
            SymbolId::new(self.first.index() + self.data.len() - 1)
        });
        Address::Symbol(symbol, 0)
    }
}

struct Selector<'a> {
    source: &'a ir::Function,
    uses: IndexVec<Temp, u32>,
    literals: &'a mut Literals,
    target: Target,
    function: Function,
    current: BlockId,
    /// The block in which each block of the source ends, for one may become several.
    ends: IndexVec<BlockId, BlockId>,
    /// The preheader that loads the constants of the present block, if it is in a loop.
    preheader: Option<BlockId>,
    hoisted: HashMap<(BlockId, Operand), Reg>,
}

pub(super) fn select(
    source: &ir::Function,
    literals: &mut Literals,
    options: &Options,
) -> Function {
    let real = (0..REAL_REGISTERS).map(|number| Reg(number).class());
    let function = Function {
        blocks: IndexVec::filled(Vec::new(), source.blocks.len()),
        classes: real.chain(source.temps.iter().map(|temp| temp.class)).collect(),
        slots: source.slots.clone(),
        has_volatile: source
            .instructions()
            .filter_map(ir::Instruction::place)
            .any(|place| place.volatile),
        ..Function::default()
    };
    let mut selector = Selector {
        source,
        uses: source.use_counts(),
        literals,
        target: options.target,
        function,
        current: ir::ENTRY,
        ends: source.blocks.ids().collect(),
        preheader: None,
        hoisted: HashMap::new(),
    };
    let loops = Loops::find(Graph::of(source));
    let preheaders = preheaders_for_constants(source, &loops);
    selector.receive_parameters();
    for &id in &loops.graph.order {
        selector.current = id;
        selector.preheader = loops.innermost[id]
            .filter(|_| options.enables(Optimization::Invariants))
            .and_then(|id| preheaders[id]);
        source.blocks[id]
            .instructions
            .iter()
            .for_each(|instruction| selector.instruction(instruction));
        selector.exit(&source.blocks[id].exit);
        selector.ends[id] = selector.current;
    }
    selector.function
}

/// Constants are loaded before the outermost loop that calls nothing in every round. Across
/// such a call they would need saved registers, which cost more than they gain.
fn preheaders_for_constants(
    source: &ir::Function,
    loops: &Loops,
) -> IndexVec<LoopId, Option<BlockId>> {
    let calls = |block: BlockId| {
        source.blocks[block]
            .instructions
            .iter()
            .any(|instruction| matches!(instruction, ir::Instruction::Call(_)))
    };
    let mut preheaders = IndexVec::<LoopId, Option<BlockId>>::default();
    for (id, found) in loops.all.entries() {
        let mut calling = found.blocks.iter().copied().filter(|&block| calls(block)).peekable();
        let has_calls = calling.peek().is_some();
        let always_calls = calling.any(|block| {
            found.latches.iter().all(|&latch| loops.dominators.dominates(block, latch))
        });
        let own = loops.preheader(id).filter(|_| !always_calls);
        let parent = found.parent.filter(|&parent| {
            has_calls || !loops.all[parent].blocks.iter().any(|&block| calls(block))
        });
        preheaders.push(own.map(|own| parent.and_then(|parent| preheaders[parent]).unwrap_or(own)));
    }
    preheaders
}

fn virtual_register(temp: Temp) -> Reg {
    Reg(REAL_REGISTERS + temp.0)
}

impl Selector<'_> {
    fn emit(&mut self, instruction: Instruction) {
        self.function.blocks[self.current].push(instruction);
    }

    fn new_block(&mut self) -> BlockId {
        self.function.blocks.push(Vec::new())
    }

    /// Emits an instruction whose result goes to a new register.
    fn compute(&mut self, class: Class, instruction: impl FnOnce(Reg) -> Instruction) -> Reg {
        let result = self.function.classes.push(class);
        self.emit(instruction(result));
        result
    }

    fn instruction(&mut self, instruction: &ir::Instruction) {
        match *instruction {
            ir::Instruction::Assign(temp, value) => self.assign(virtual_register(temp), value),
            ir::Instruction::Store(place, stored) => {
                let (stored, address) = (self.register(stored), self.address(place));
                self.emit(Instruction::Store(place.width, stored, address));
            }
            ir::Instruction::Call(ref call) => self.call(call),
        }
    }

    fn assign(&mut self, result: Reg, value: Value) {
        match value {
            Value::Copy(source) => self.copy(result, source),
            Value::Unary(op, operand) => self.unary(result, op, operand),
            Value::Binary(op, left, right) => self.binary(result, op, left, right),
            Value::Compare(test) => self.compare(result, test),
            Value::Load(place) => {
                let address = self.address(place);
                self.emit(Instruction::Load(place.width, result, address));
            }
        }
    }

    fn copy(&mut self, result: Reg, source: Operand) {
        let instruction = self.copying(result, source);
        self.emit(instruction);
    }

    fn copying(&mut self, result: Reg, source: Operand) -> Instruction {
        let class = self.source.class_of(source);
        match source {
            Operand::Temp(temp) => Instruction::Move(class, result, virtual_register(temp)),
            Operand::Int(value) => Instruction::LoadImmediate(result, value),
            Operand::Address(object, offset) => {
                Instruction::LoadAddress(result, self.object(object, offset))
            }
            Operand::Single(bits) => {
                Instruction::Load(class.width(), result, self.literals.address(&bits.to_le_bytes()))
            }
            Operand::Double(bits) => {
                Instruction::Load(class.width(), result, self.literals.address(&bits.to_le_bytes()))
            }
        }
    }

    /// A register that holds the operand.
    fn register(&mut self, operand: Operand) -> Reg {
        match (operand, self.preheader) {
            (Operand::Temp(temp), _) => virtual_register(temp),
            (Operand::Int(0), _) => ZERO,
            (_, None) => {
                let (reg, load) = self.new_constant(operand);
                self.emit(load);
                reg
            }
            (_, Some(preheader)) => {
                self.hoisted.get(&(preheader, operand)).copied().unwrap_or_else(|| {
                    let (reg, load) = self.new_constant(operand);
                    let code = &mut self.function.blocks[self.ends[preheader]];
                    code.insert(code.len() - 1, load);
                    self.hoisted.insert((preheader, operand), reg);
                    reg
                })
            }
        }
    }

    fn new_constant(&mut self, constant: Operand) -> (Reg, Instruction) {
        let reg = self.function.classes.push(self.source.class_of(constant));
        let load = self.copying(reg, constant);
        self.function.constants.insert(reg, load);
        (reg, load)
    }

    fn object(&self, object: Object, offset: i32) -> Address {
        match object {
            Object::Symbol(symbol) => Address::Symbol(symbol, offset),
            Object::Slot(slot) => {
                let parameter =
                    self.source.parameters.iter().find(
                        |parameter| matches!(parameter.home, Home::Slot(home) if home == slot),
                    );
                parameter.map_or(Address::Slot(slot, offset), |parameter| {
                    Address::Incoming(offset.wrapping_add_unsigned(parameter.offset))
                })
            }
        }
    }

    fn address(&mut self, place: Place) -> Address {
        match place.direct() {
            Some((symbol @ Object::Symbol(_), offset))
                if self.preheader.is_some() && fits_signed(offset) =>
            {
                Address::Based(self.register(Operand::Address(symbol, 0)), offset)
            }
            Some((object, offset)) => self.object(object, offset),
            None => Address::Based(self.register(place.base), place.offset),
        }
    }
}
