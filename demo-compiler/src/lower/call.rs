//! Calls, parameters and results.
//!
//! Arguments are laid out like the members of a structure, each at least a word. A function that
//! returns a structure gets the address for it as a hidden first argument, and returns that.

use super::expression::zero;
use super::location::Location;
use super::{Held, Lowerer, class_of, slot_address};
use crate::ir::*;
use crate::sema::typed::{Builtin, Expr};
use crate::sema::types::{INT, Type, VOID};

/// The arguments of a call, so far.
#[derive(Default)]
struct Arguments {
    list: Vec<Argument>,
    end: u32,
}

impl Arguments {
    fn reserve(&mut self, size: u32, align: u32) -> u32 {
        let offset = self.end.next_multiple_of(align.max(4));
        self.end = offset + size.next_multiple_of(4);
        offset
    }

    /// The offset of each part of a scalar.
    fn reserve_scalar(
        &mut self,
        value: Held,
        function: &Function,
    ) -> impl Iterator<Item = (u32, Operand)> + use<> {
        let size = value.parts().iter().map(|&part| function.class_of(part).width().size()).sum();
        let offset = self.reserve(size, size);
        [offset, offset + 4].into_iter().zip(value.parts())
    }

    fn push(&mut self, value: Held, function: &Function) {
        let parts = self.reserve_scalar(value, function);
        self.list.extend(parts.map(|(offset, value)| Argument { offset, value, words: None }));
    }
}

impl Lowerer<'_> {
    pub(super) fn receive_parameters(&mut self, variadic: bool) {
        let mut area = Arguments::default();
        if self.result.is_record() {
            let address = self.new_temps(INT);
            self.receive(address, &mut area);
            self.result_address = Some(address.first());
        }
        for &local in &self.source.parameters {
            let ty = self.source.locals[local].ty;
            match self.locals[local] {
                Location::Temps(held) => self.receive(held, &mut area),
                Location::Memory { base: Operand::Address(Object::Slot(slot), _), .. }
                    if ty.is_record() =>
                {
                    let offset = area.reserve(self.size(ty), self.types.align(ty));
                    self.function.parameters.push(Parameter { offset, home: Home::Slot(slot) });
                }
                location => {
                    let held = self.new_temps(ty);
                    self.receive(held, &mut area);
                    self.store(location, held);
                }
            }
        }
        if variadic {
            // Large enough to cover every argument register.
            let slot = self.function.slots.push(Slot { size: 16, align: 4 });
            self.function.parameters.push(Parameter { offset: area.end, home: Home::Slot(slot) });
            (self.function.variadic, self.unnamed_arguments) = (true, Some(slot));
        }
    }

    fn receive(&mut self, temps: Held, area: &mut Arguments) {
        for ((offset, _), temp) in area.reserve_scalar(temps, &self.function).zip(temps.temps()) {
            self.function.parameters.push(Parameter { offset, home: Home::Temp(temp) });
        }
    }

    pub(super) fn give_back(&mut self, value: Option<&Expr>) {
        let mut result = match value {
            Some(value) => self.value(value),
            None if self.result.is_scalar() => zero(self.result),
            None => Held::Nothing,
        };
        if let Some(address) = self.result_address {
            if let Held::One(source) = result {
                self.fill(address, Some(source), self.result);
            }
            result = Held::One(address);
        }
        for &pointer in &self.source.allocations {
            let array = self.load(self.locals[pointer]);
            self.call_helper("__release", &[array], VOID);
        }
        self.leave(Exit::Return(result.parts()));
    }

    pub(super) fn call(&mut self, callee: &Expr, values: &[Expr], result: Type) -> Held {
        let signature =
            self.types.target(callee.ty).and_then(|function| self.types.signature(function));
        let kind = if signature.is_some_and(|signature| signature.variadic) {
            CallKind::Variadic
        } else {
            CallKind::Fixed
        };
        let callee = self.value(callee).first();
        let mut arguments = Arguments::default();
        let room = result.is_record().then(|| Held::One(slot_address(self.new_slot(result))));
        room.into_iter().for_each(|room| arguments.push(room, &self.function));
        for expr in values {
            let value = self.value(expr);
            if expr.ty.is_record() {
                self.push_record(value.first(), expr.ty, &mut arguments);
            } else {
                arguments.push(value, &self.function);
            }
        }
        let returned =
            self.emit_call(callee, kind, arguments, if room.is_some() { VOID } else { result });
        room.unwrap_or(returned)
    }

    /// A structure is read as whole words when the call is made, so one that is not made of
    /// those is copied first.
    fn push_record(&mut self, mut address: Operand, ty: Type, arguments: &mut Arguments) {
        let (size, align) = (self.size(ty), self.types.align(ty));
        if align < 4 {
            let copy = slot_address(self.new_slot(ty));
            self.fill(copy, Some(address), ty);
            address = copy;
        }
        let offset = arguments.reserve(size, align);
        arguments.list.push(Argument { offset, value: address, words: Some(size.div_ceil(4)) });
    }

    fn emit_call(
        &mut self,
        callee: Operand,
        kind: CallKind,
        arguments: Arguments,
        result: Type,
    ) -> Held {
        let held = self.new_temps(result);
        self.emit(Instruction::Call(Box::new(Call {
            callee,
            kind,
            arguments: arguments.list,
            results: held.temps(),
        })));
        held
    }

    fn scalar_arguments(&self, values: &[Held]) -> Arguments {
        let mut arguments = Arguments::default();
        values.iter().for_each(|&value| arguments.push(value, &self.function));
        arguments
    }

    /// Calls a routine of library/support.c.
    pub(super) fn call_helper(
        &mut self,
        name: &'static str,
        values: &[Held],
        result: Type,
    ) -> Held {
        let callee = self.helper(name);
        self.emit_call(callee, CallKind::Fixed, self.scalar_arguments(values), result)
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: &[Expr]) -> Held {
        let values: Vec<Held> = arguments.iter().map(|argument| self.value(argument)).collect();
        let op = match builtin {
            Builtin::UnnamedArguments => {
                return Held::One(self.unnamed_arguments.map_or(Operand::Int(0), slot_address));
            }
            Builtin::SystemCall => {
                return self.emit_call(
                    values[0].first(),
                    CallKind::System,
                    self.scalar_arguments(&values[1..]),
                    INT,
                );
            }
            Builtin::SquareRoot => UnaryOp::SquareRoot,
            Builtin::Absolute => UnaryOp::Absolute,
        };
        Held::One(self.compute(class_of(arguments[0].ty), Value::Unary(op, values[0].first())))
    }
}
