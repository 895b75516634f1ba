//! Conversions between scalar types. The machine converts only signed words to floating
//! values and back; the library does the rest.

use super::expression::zero;
use super::location::width_of;
use super::{Held, Lowerer, class_of};
use crate::ir::Operand::Int;
use crate::ir::{BinaryOp, Class, Operand, Relation, UnaryOp, Value};
use crate::sema::types::{BOOL, DOUBLE, INT, Rank, Sign, Type};

const UNSIGNED_LONG_LONG: Type = Type::integer(Rank::LongLong, Sign::Unsigned);

impl Lowerer<'_> {
    pub(super) fn convert(&mut self, value: Held, from: Type, to: Type) -> Held {
        match (from.is_floating(), to.is_floating()) {
            _ if to.is_void() => Held::Nothing,
            _ if from.kind == to.kind => value,
            _ if to.kind == BOOL.kind => {
                let test = self.comparison(Relation::Ne, value, zero(from), from);
                Held::One(self.compute(Class::Word, Value::Compare(test)))
            }
            (false, false) => self.between_integers(value, from, to),
            (false, true) => self.integer_to_floating(value, from, to),
            (true, false) => self.floating_to_integer(value, from, to),
            (true, true) => Held::One(self.change_class(value.first(), class_of(to))),
        }
    }

    fn change_class(&mut self, operand: Operand, class: Class) -> Operand {
        if self.function.class_of(operand) == class {
            operand
        } else {
            self.compute(class, Value::Unary(UnaryOp::Convert(class), operand))
        }
    }

    fn between_integers(&mut self, value: Held, from: Type, to: Type) -> Held {
        let low = value.first();
        let keeps_every_value =
            from.scalar_size() < to.scalar_size() && (from.is_unsigned() || !to.is_unsigned());
        match (from.is_long_long(), to.is_long_long()) {
            (true, true) => value,
            (false, true) if from.is_unsigned() && !from.is_pointer() => Held::Two(low, Int(0)),
            (false, true) => Held::Two(low, self.binary(BinaryOp::Shr, low, Int(31))),
            _ if to.scalar_size() == 4 || keeps_every_value => Held::One(low),
            _ => Held::One(self.compute(Class::Word, width_of(to).narrow(low))),
        }
    }

    fn integer_to_floating(&mut self, value: Held, from: Type, to: Type) -> Held {
        if from.is_long_long() {
            let routine = match (class_of(to), from.is_unsigned()) {
                (Class::Single, true) => "__float_of_unsigned",
                (Class::Single, false) => "__float_of_signed",
                (_, true) => "__double_of_unsigned",
                (_, false) => "__double_of_signed",
            };
            return self.call_helper(routine, &[value], to);
        }
        let mut source = value.first();
        if from.is_unsigned() && from.scalar_size() == 4 {
            // Moved into the signed range and back, both exactly.
            let lowered = self.binary(BinaryOp::Xor, source, Int(i32::MIN));
            let converted = self.change_class(lowered, Class::Double);
            source = self.binary(
                BinaryOp::Sub,
                converted,
                Operand::Double(f64::from(i32::MIN).to_bits()),
            );
        }
        Held::One(self.change_class(source, class_of(to)))
    }

    fn floating_to_integer(&mut self, value: Held, from: Type, to: Type) -> Held {
        if to.is_long_long() || to.is_unsigned() && to.scalar_size() == 4 {
            let double = self.convert(value, from, DOUBLE);
            let wide = self.call_helper("__integer_of_double", &[double], UNSIGNED_LONG_LONG);
            return self.between_integers(wide, UNSIGNED_LONG_LONG, to);
        }
        let word = self.change_class(value.first(), Class::Word);
        self.between_integers(Held::One(word), INT, to)
    }
}
