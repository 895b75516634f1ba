//! Calls, parameters and results under the o32 convention.
//!
//! The arguments form a structure at the bottom of the caller's frame. Its first 16 bytes travel
//! in registers, though their room is kept. A double goes between the two kinds of register
//! by way of that room, which is right in both of the floating unit's modes.

use super::{Selector, virtual_register};
use crate::ir::{Argument, Call, CallKind, Class, Home, Operand, Relation, Width};
use crate::mips::instruction::{Address, AluOp, Callee, Instruction, Test};
use crate::mips::register::{self, ARGUMENT_REGISTER_BYTES, Reg, RegSet, SP, T9, V0};

/// A longer structure is copied by a loop.
const MOST_UNROLLED_WORDS: u32 = 16;

/// The argument registers that cover `size` bytes at `offset`, each with its own offset.
fn covering(offset: u32, size: u32) -> impl Iterator<Item = (Reg, i32)> {
    (offset..offset + size).step_by(4).map_while(|at| Some((register::argument(at)?, at as i32)))
}

impl Selector<'_> {
    pub(super) fn receive_parameters(&mut self) {
        let source = self.source;
        let classes = source.parameters.iter().map(|parameter| match parameter.home {
            Home::Temp(temp) => source.temps[temp].class,
            Home::Slot(_) => Class::Word,
        });
        let floating = register::floating_arguments(
            classes,
            if source.variadic { CallKind::Variadic } else { CallKind::Fixed },
        );
        for (position, parameter) in source.parameters.iter().enumerate() {
            match parameter.home {
                Home::Slot(slot) => {
                    self.store_argument_registers(parameter.offset, source.slots[slot].size)
                }
                Home::Temp(temp) if self.uses[temp] == 0 => {}
                Home::Temp(temp) => self.receive(
                    virtual_register(temp),
                    parameter.offset,
                    floating.get(position).copied(),
                ),
            }
        }
    }

    fn receive(&mut self, result: Reg, offset: u32, floating: Option<Reg>) {
        let class = self.function.classes[result];
        match (floating, register::argument(offset), class) {
            (Some(reg), ..) | (None, Some(reg), Class::Word) => {
                self.emit(Instruction::Move(class, result, reg))
            }
            (None, Some(reg), Class::Single) => self.emit(Instruction::MoveToFloat(result, reg)),
            _ => {
                self.store_argument_registers(offset, class.width().size());
                self.emit(Instruction::Load(
                    class.width(),
                    result,
                    Address::Incoming(offset as i32),
                ));
            }
        }
    }

    fn store_argument_registers(&mut self, offset: u32, size: u32) {
        for (reg, at) in covering(offset, size) {
            self.emit(Instruction::Store(Width::Word, reg, Address::Incoming(at)));
        }
    }

    pub(super) fn call(&mut self, call: &Call) {
        let source = self.source;
        let classes = call.arguments.iter().map(|argument| source.class_of(argument.value));
        let floating = register::floating_arguments(classes, call.kind);
        let mut used = RegSet::default();
        // Last first, so that the argument registers are tied up as briefly as possible.
        for (position, &argument) in call.arguments.iter().enumerate().rev() {
            self.pass(argument, floating.get(position).copied(), &mut used);
        }
        self.function.outgoing = self.function.outgoing.max(ARGUMENT_REGISTER_BYTES);
        let callee = match call.target() {
            Some(symbol) => Callee::Direct(symbol),
            None if call.kind == CallKind::System => {
                self.copy(V0, call.callee);
                used.insert(V0);
                Callee::System
            }
            None => {
                self.copy(T9, call.callee);
                Callee::Indirect
            }
        };
        self.emit(Instruction::Call(callee, used));
        for (position, &result) in call.results.iter().enumerate() {
            let class = source.temps[result].class;
            if self.uses[result] > 0 {
                self.emit(Instruction::Move(
                    class,
                    virtual_register(result),
                    register::result(class, position),
                ));
            }
        }
    }

    fn pass(
        &mut self,
        Argument { offset, value, words }: Argument,
        floating: Option<Reg>,
        used: &mut RegSet,
    ) {
        let class = self.source.class_of(value);
        let size = words.map_or(class.width().size(), |words| words * 4);
        self.function.outgoing = self.function.outgoing.max(offset + size);
        if let Some(reg) = floating
            .or(register::argument(offset).filter(|_| class == Class::Word && words.is_none()))
        {
            used.insert(reg);
            return self.copy(reg, value);
        }
        let value = self.register(value);
        match words {
            Some(words) => self.copy_to_arguments(value, offset, words),
            None => self.emit(Instruction::Store(
                class.width(),
                value,
                Address::Based(SP, offset as i32),
            )),
        }
        for (reg, at) in covering(offset, size) {
            used.insert(reg);
            self.emit(Instruction::Load(Width::Word, reg, Address::Based(SP, at)));
        }
    }

    fn copy_to_arguments(&mut self, source: Reg, offset: u32, words: u32) {
        let (offset, size) = (offset as i32, words as i32 * 4);
        if words <= MOST_UNROLLED_WORDS {
            return (0..size).step_by(4).for_each(|at| {
                self.copy_word(Address::Based(SP, offset + at), Address::Based(source, at))
            });
        }
        let left = self.compute(Class::Word, |left| Instruction::LoadImmediate(left, size));
        let (body, done) = (self.new_block(), self.new_block());
        self.emit(Instruction::Jump(body));
        self.current = body;
        self.emit(Instruction::AluImmediate(AluOp::Add, left, left, -4));
        let [to, from] = [SP, source].map(|base| {
            self.compute(Class::Word, |sum| Instruction::Alu(AluOp::Add, sum, base, left))
        });
        self.copy_word(Address::Based(to, offset), Address::Based(from, 0));
        self.emit(Instruction::Branch(Test::Registers(Relation::Ne, left, register::ZERO), body));
        self.emit(Instruction::Jump(done));
        self.current = done;
    }

    fn copy_word(&mut self, to: Address, from: Address) {
        let word = self.compute(Class::Word, |word| Instruction::Load(Width::Word, word, from));
        self.emit(Instruction::Store(Width::Word, word, to));
    }

    pub(super) fn give_result(&mut self, values: &[Operand]) {
        let mut used = RegSet::default();
        for (position, &value) in values.iter().enumerate() {
            let reg = register::result(self.source.class_of(value), position);
            self.copy(reg, value);
            used.insert(reg);
        }
        self.emit(Instruction::Return(used));
    }
}
