//! The simulated processor: fetches and carries out one instruction after another.

use super::load::{Step, address_of, step_at};
use super::memory::{Memory, STACK_END, STACK_START};
use super::system::System;
use super::{Cause, Stop};
use crate::ir::{BinaryOp, Class, UnaryOp, Width};
use crate::mips::instruction::{Address, AluOp, Callee, HiLoOp, Instruction, Test};
use crate::mips::register::*;

pub struct Processor {
    /// A word or a float is in the low half. A double fills its even register alone.
    registers: [u64; REAL_REGISTERS as usize],
    hi: u32,
    lo: u32,
    flag: bool,
    next: usize,
    memory: Memory,
    pub executed: u64,
    pub stalls: u64,
}

impl Processor {
    /// A processor about to call the function at `start` with `argc` and `argv`.
    pub fn new(memory: Memory, start: usize, arguments: &[String]) -> Self {
        let registers = [0; REAL_REGISTERS as usize];
        let mut this = Self {
            registers,
            hi: 0,
            lo: 0,
            flag: false,
            next: start,
            memory,
            executed: 0,
            stalls: 0,
        };
        this.set(SP, STACK_END);
        let addresses: Vec<u32> = arguments
            .iter()
            .map(|argument| this.push(format!("{argument}\0").as_bytes()))
            .collect();
        let vector: Vec<u8> = addresses.into_iter().chain([0]).flat_map(u32::to_le_bytes).collect();
        let argv = this.push(&vector);
        this.push(&[0; ARGUMENT_REGISTER_BYTES as usize]);
        this.set(A0, arguments.len() as u32);
        this.set(A1, argv);
        this
    }

    fn push(&mut self, bytes: &[u8]) -> u32 {
        let address = self.word(SP).wrapping_sub(bytes.len() as u32) & !7;
        self.set(SP, address);
        if let Ok(room) = self.memory.bytes(address, bytes.len() as u32, true) {
            room.copy_from_slice(bytes);
        }
        address
    }

    pub fn last_step(&self) -> usize {
        self.next.saturating_sub(1)
    }

    pub fn run(&mut self, steps: &[Step], system: &mut System, limit: u64) -> Stop {
        while self.executed < limit {
            let Some(step) = steps.get(self.next) else {
                return Cause::BadJump(address_of(self.next)).into();
            };
            self.next += 1;
            self.executed += 1;
            self.stalls += u64::from(step.stalls_next);
            if let Err(stop) = self.execute(step, steps.len(), system) {
                let overflowed = self.word(SP) < STACK_START && matches!(stop, Stop::Fault(_));
                return if overflowed { Cause::StackOverflow.into() } else { stop };
            }
        }
        Cause::Limit(limit).into()
    }

    #[inline(always)]
    fn execute(&mut self, step: &Step, steps: usize, system: &mut System) -> Result<(), Stop> {
        use Instruction::*;
        match step.instruction {
            Alu(op, result, left, right) => {
                self.set(result, alu(op, self.word(left), self.word(right)))
            }
            AluImmediate(op, result, left, value) => {
                self.set(result, alu(op, self.word(left), value as u32))
            }
            LoadImmediate(result, value) => self.set(result, value as u32),
            Move(_, result, source) => {
                self.registers[result.0 as usize] = self.registers[source.0 as usize]
            }
            MoveIf(sense, result, source, test) => self.set(
                result,
                self.word(if (self.word(test) != 0) == sense { source } else { result }),
            ),
            MoveToFloat(result, source) | MoveFromFloat(result, source) => {
                self.set(result, self.word(source))
            }
            HiLo(op, left, right) => {
                (self.hi, self.lo) = hi_lo(op, self.word(left), self.word(right))
            }
            MoveToHi(source) => self.hi = self.word(source),
            MoveFromHi(result) => self.set(result, self.hi),
            MoveFromLo(result) => self.set(result, self.lo),
            TrapIfZero(divisor) if self.word(divisor) == 0 => {
                return Err(Cause::DivisionByZero.into());
            }
            TrapIfZero(_) => {}
            Load(width, result, Address::Based(base, offset)) => {
                self.registers[result.0 as usize] =
                    self.load(width, self.word(base).wrapping_add(offset as u32))?;
            }
            Store(width, source, Address::Based(base, offset)) => {
                self.store(
                    width,
                    self.word(base).wrapping_add(offset as u32),
                    self.registers[source.0 as usize],
                )?;
            }
            Float(op, class, result, left, right) => self.set_number(
                result,
                class,
                float(op, self.number(left, class), self.number(right, class)),
            ),
            FloatUnary(op, class, result, source) => {
                self.float_unary(op, class, result, self.number(source, class))
            }
            FloatCompare(relation, class, left, right) => {
                self.flag = relation.holds(self.number(left, class), self.number(right, class))
            }
            Call(Callee::System, _) => {
                let arguments = [self.word(A0), self.word(A1), self.word(A2)];
                let result = system.call(self.word(V0), arguments, &mut self.memory)?;
                self.set(V0, result);
            }
            Call(callee, _) => {
                self.set(RA, address_of(self.next));
                self.next =
                    if callee == Callee::Indirect { self.step_in(T9, steps)? } else { step.target };
            }
            Branch(test, _) if !self.holds(test) => {}
            Jump(_) | Branch(..) => self.next = step.target,
            JumpThrough(target, _) => self.next = self.step_in(target, steps)?,
            Return(_) => self.next = self.step_in(RA, steps)?,
            Load(..) | Store(..) | LoadAddress(..) | Label(_) | SignExtend(..) | Nop => {
                unreachable!("{:?} is not left in a loaded program", step.instruction)
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn word(&self, reg: Reg) -> u32 {
        self.registers[reg.0 as usize] as u32
    }

    #[inline(always)]
    fn set(&mut self, reg: Reg, value: u32) {
        self.registers[reg.0 as usize] = value as u64;
    }

    fn number(&self, reg: Reg, class: Class) -> f64 {
        match class {
            Class::Word => (self.word(reg) as i32).into(),
            Class::Single => f32::from_bits(self.word(reg)).into(),
            Class::Double => f64::from_bits(self.registers[reg.0 as usize]),
        }
    }

    fn set_number(&mut self, reg: Reg, class: Class, number: f64) {
        match class {
            Class::Word => self.set(reg, number as i32 as u32),
            Class::Single => self.set(reg, (number as f32).to_bits()),
            Class::Double => self.registers[reg.0 as usize] = number.to_bits(),
        }
    }

    fn float_unary(&mut self, op: UnaryOp, class: Class, result: Reg, number: f64) {
        match op {
            UnaryOp::Convert(class) => self.set_number(result, class, number),
            UnaryOp::Absolute => self.set_number(result, class, number.abs()),
            UnaryOp::SquareRoot => self.set_number(result, class, number.sqrt()),
            _ => self.set_number(result, class, -number),
        }
    }

    #[inline(always)]
    fn holds(&self, test: Test) -> bool {
        match test {
            Test::Registers(relation, left, right) => {
                relation.holds(self.word(left) as i32, self.word(right) as i32)
            }
            Test::Flag(value) => self.flag == value,
        }
    }

    /// The step that a register points to.
    fn step_in(&self, reg: Reg, steps: usize) -> Result<usize, Stop> {
        let address = self.word(reg);
        let step = step_at(address);
        if step < steps && address.is_multiple_of(4) {
            Ok(step)
        } else {
            Err(Cause::BadJump(address).into())
        }
    }

    #[inline(always)]
    fn load(&mut self, width: Width, address: u32) -> Result<u64, Stop> {
        Ok(match width {
            Width::I8 => i8::from_le_bytes(self.memory.load(address)?) as u64,
            Width::U8 => u8::from_le_bytes(self.memory.load(address)?) as u64,
            Width::I16 => i16::from_le_bytes(self.memory.load(address)?) as u64,
            Width::U16 => u16::from_le_bytes(self.memory.load(address)?) as u64,
            Width::Word | Width::Single => u32::from_le_bytes(self.memory.load(address)?) as u64,
            Width::Double => u64::from_le_bytes(self.memory.load(address)?),
        })
    }

    #[inline(always)]
    fn store(&mut self, width: Width, address: u32, value: u64) -> Result<(), Stop> {
        match width {
            Width::I8 | Width::U8 => self.memory.store(address, [value as u8]),
            Width::I16 | Width::U16 => self.memory.store(address, (value as u16).to_le_bytes()),
            Width::Word | Width::Single => self.memory.store(address, (value as u32).to_le_bytes()),
            Width::Double => self.memory.store(address, value.to_le_bytes()),
        }
    }
}

#[inline(always)]
fn alu(op: AluOp, left: u32, right: u32) -> u32 {
    match op {
        AluOp::Add => left.wrapping_add(right),
        AluOp::Sub => left.wrapping_sub(right),
        AluOp::Mul => left.wrapping_mul(right),
        AluOp::And => left & right,
        AluOp::Or => left | right,
        AluOp::Xor => left ^ right,
        AluOp::Nor => !(left | right),
        AluOp::Less => ((left as i32) < right as i32) as u32,
        AluOp::LessUnsigned => (left < right) as u32,
        AluOp::Shl => left << (right & 31),
        AluOp::Shr => (left as i32 >> (right & 31)) as u32,
        AluOp::ShrUnsigned => left >> (right & 31),
    }
}

/// The new `hi` and `lo`. After a division by zero they mean nothing.
fn hi_lo(op: HiLoOp, left: u32, right: u32) -> (u32, u32) {
    match op {
        HiLoOp::MulUnsigned => {
            (((u64::from(left) * u64::from(right)) >> 32) as u32, left.wrapping_mul(right))
        }
        _ if right == 0 => (0, 0),
        HiLoOp::DivUnsigned => (left % right, left / right),
        HiLoOp::Div => (
            (left as i32).wrapping_rem(right as i32) as u32,
            (left as i32).wrapping_div(right as i32) as u32,
        ),
    }
}

fn float(op: BinaryOp, left: f64, right: f64) -> f64 {
    match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        _ => left / right,
    }
}
