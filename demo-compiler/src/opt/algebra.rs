//! Algebraic simplification: identities, cheaper operators, and constants gathered together.
//!
//! Only words are touched, since floating arithmetic obeys few laws. A constant added to an
//! address moves into the load or store, where MIPS adds it for nothing.

use crate::analysis::graph::Graph;
use crate::index::IndexVec;
use crate::ir::BinaryOp::*;
use crate::ir::Operand::{Address, Int};
use crate::ir::*;

/// How many definitions deep an address is searched for constants.
const ADDRESS_DEPTH: u32 = 4;

struct Simplifier<'a> {
    function: &'a mut Function,
    definitions: IndexVec<Temp, Option<Value>>,
    /// The new instructions of the present block.
    output: Vec<Instruction>,
}

pub fn run(function: &mut Function) {
    let order = Graph::of(function).order;
    let definitions = IndexVec::filled(None, function.temps.len());
    let mut simplifier = Simplifier { function, definitions, output: Vec::new() };
    for id in order {
        let mut block = std::mem::take(&mut simplifier.function.blocks[id]);
        for instruction in block.instructions {
            simplifier.instruction(instruction);
        }
        block.exit.map_operands(|operand| simplifier.original(operand));
        if let Exit::Branch { test, yes, no } = &mut block.exit {
            simplifier.branch(test, yes, no);
        }
        block.instructions = std::mem::take(&mut simplifier.output);
        simplifier.function.blocks[id] = block;
    }
}

impl Simplifier<'_> {
    fn definition(&self, operand: Operand) -> Option<Value> {
        self.definitions[operand.temp()?]
    }

    fn original(&self, operand: Operand) -> Operand {
        match self.definition(operand) {
            Some(Value::Copy(source)) => source,
            _ => operand,
        }
    }

    fn instruction(&mut self, mut instruction: Instruction) {
        instruction.map_operands(|operand| self.original(operand));
        match &mut instruction {
            Instruction::Assign(result, value) => {
                *value = self.value(*value);
                *self.definitions.reach(*result, None) = Some(*value);
            }
            Instruction::Store(place, stored) => {
                *place = self.place(*place);
                *stored = self.without_extension(*stored, place.width);
            }
            Instruction::Call(_) => {}
        }
        self.output.push(instruction);
    }

    fn emit(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        let result = self.function.new_temp(Class::Word);
        self.instruction(Instruction::Assign(result, Value::Binary(op, left, right)));
        self.original(Operand::Temp(result))
    }

    fn value(&mut self, value: Value) -> Value {
        if let Some(constant) = fold::value(value) {
            return Value::Copy(constant);
        }
        match value {
            Value::Binary(op, left, right) if self.function.class_of(left) == Class::Word => {
                self.binary(op, left, right)
            }
            Value::Unary(UnaryOp::SignExtend8, operand) if self.fits(operand, Width::I8) => {
                Value::Copy(operand)
            }
            Value::Unary(UnaryOp::SignExtend16, operand) if self.fits(operand, Width::I16) => {
                Value::Copy(operand)
            }
            Value::Compare(test) => self.comparison(test),
            Value::Load(place) => Value::Load(self.place(place)),
            _ => value,
        }
    }

    fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Value {
        let is_power_of_two = |n: i32| (n as u32).is_power_of_two();
        let log = |n: i32| Int(n.trailing_zeros() as i32);
        match (op, left, right) {
            // One order for the operands, constants last, lets equal values look equal.
            _ if op.is_commutative() && left > right => self.binary(op, right, left),
            (Add | Sub | Or | Xor | Shl | Shr | ShrUnsigned, _, Int(0))
            | (Mul | Div | DivUnsigned, _, Int(1))
            | (And, _, Int(-1)) => Value::Copy(left),
            (Mul | MulHigh | And, _, Int(0)) | (Rem | RemUnsigned, _, Int(1)) => {
                Value::Copy(Int(0))
            }
            (Sub | Xor, ..) if left == right => Value::Copy(Int(0)),
            (And | Or, ..) if left == right => Value::Copy(left),
            (And, _, Int(0xff)) if self.fits(left, Width::U8) => Value::Copy(left),
            (And, _, Int(0xffff)) if self.fits(left, Width::U16) => Value::Copy(left),
            (Sub, _, Int(n)) => self.binary(Add, left, Int(n.wrapping_neg())),
            (Mul, _, Int(n)) if is_power_of_two(n) => self.binary(Shl, left, log(n)),
            (DivUnsigned, _, Int(n)) if is_power_of_two(n) => {
                Value::Binary(ShrUnsigned, left, log(n))
            }
            (RemUnsigned, _, Int(n)) if is_power_of_two(n) => {
                Value::Binary(And, left, Int(n.wrapping_sub(1)))
            }
            _ => self.reassociated(op, left, right).unwrap_or(Value::Binary(op, left, right)),
        }
    }

    /// `(x op a) op b` becomes `x op (a op b)` for constants `a` and `b`.
    fn reassociated(&mut self, op: BinaryOp, left: Operand, right: Operand) -> Option<Value> {
        let Value::Binary(inner_op, inner, constant) = self.definition(left)? else { return None };
        if inner_op != op || !matches!(op, Add | Mul | And | Or | Xor) {
            return None;
        }
        let joined = fold::value(Value::Binary(op, constant, right))?;
        Some(self.binary(op, inner, joined))
    }

    /// Whether extending the operand's low part as `width` does would leave it as it is.
    fn fits(&self, operand: Operand, width: Width) -> bool {
        let known = match self.definition(operand) {
            Some(Value::Load(place)) => place.width,
            Some(Value::Unary(UnaryOp::SignExtend8, _)) => Width::I8,
            Some(Value::Unary(UnaryOp::SignExtend16, _)) => Width::I16,
            Some(Value::Compare(_) | Value::Binary(And, _, Int(0..=0x7f))) => return true,
            Some(Value::Binary(And, _, Int(0..=0xff))) => Width::U8,
            Some(Value::Binary(And, _, Int(0..=0xffff))) => Width::U16,
            _ => return false,
        };
        known == width
            || matches!(
                (known, width),
                (Width::U8, Width::I16 | Width::U16) | (Width::I8, Width::I16)
            )
    }

    /// A narrow store drops the bits that an extension would have set.
    fn without_extension(&self, stored: Operand, width: Width) -> Operand {
        let (kept_bytes, source) = match self.definition(stored) {
            Some(
                Value::Unary(UnaryOp::SignExtend8, source) | Value::Binary(And, source, Int(0xff)),
            ) => (1, source),
            Some(
                Value::Unary(UnaryOp::SignExtend16, source)
                | Value::Binary(And, source, Int(0xffff)),
            ) => (2, source),
            _ => return stored,
        };
        if width.size() <= kept_bytes { source } else { stored }
    }

    fn place(&mut self, place: Place) -> Place {
        let (base, constant) = self.split(place.base, ADDRESS_DEPTH);
        Place { base, offset: place.offset.wrapping_add(constant), ..place }
    }

    /// Writes an address as a sum of a variable part and a constant, so that `a[i - 1]` and
    /// `a[i + 1]` share the computation of `a + 4 * i`.
    fn split(&mut self, operand: Operand, depth: u32) -> (Operand, i32) {
        match (operand, self.definition(operand)) {
            (Address(object, offset), _) => (Address(object, 0), offset),
            (_, Some(Value::Binary(op, left, right))) if depth > 0 => {
                self.split_binary(op, left, right, depth - 1).unwrap_or((operand, 0))
            }
            _ => (operand, 0),
        }
    }

    fn split_binary(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        depth: u32,
    ) -> Option<(Operand, i32)> {
        let factor = match (op, right) {
            (Add, Int(constant)) => {
                let (variable, more) = self.split(left, depth);
                return Some((variable, more.wrapping_add(constant)));
            }
            (Add, _) => {
                let ((left, some), (right, more)) =
                    (self.split(left, depth), self.split(right, depth));
                let constant = some.wrapping_add(more);
                return is_displacement(constant).then(|| (self.emit(Add, left, right), constant));
            }
            (Mul, Int(factor)) => factor,
            (Shl, Int(bits)) => 1i32.wrapping_shl(bits as u32),
            _ => return None,
        };
        let (variable, constant) = self.split(left, depth);
        let constant = constant.wrapping_mul(factor);
        is_displacement(constant).then(|| (self.emit(op, variable, right), constant))
    }

    fn comparison(&mut self, test: Comparison) -> Value {
        let test = self.normalised(test);
        match self.tested_comparison(test) {
            Some((inner, true)) => Value::Compare(inner),
            Some((inner, false)) if self.function.class_of(inner.left) == Class::Word => {
                Value::Compare(inner.negated())
            }
            _ => Value::Compare(test),
        }
    }

    fn branch(&mut self, test: &mut Comparison, yes: &mut BlockId, no: &mut BlockId) {
        *test = self.normalised(*test);
        if let Some((inner, same_sense)) = self.tested_comparison(*test) {
            *test = inner;
            if !same_sense {
                std::mem::swap(yes, no);
            }
        }
    }

    /// Puts a constant on the right, and tests `x % 8 == 0` with a mask.
    fn normalised(&mut self, test: Comparison) -> Comparison {
        let test = if test.left.is_constant() && !test.right.is_constant() {
            test.swapped()
        } else {
            test
        };
        match (test.relation, self.definition(test.left), test.right) {
            (
                Relation::Eq | Relation::Ne,
                Some(Value::Binary(Rem, dividend, Int(divisor @ 2..))),
                Int(0),
            ) if divisor.count_ones() == 1 => {
                Comparison { left: self.emit(And, dividend, Int(divisor - 1)), ..test }
            }
            _ => test,
        }
    }

    /// For `(a < b) != 0`, gives `a < b` and true; for `(a < b) == 0`, gives it and false.
    fn tested_comparison(&self, test: Comparison) -> Option<(Comparison, bool)> {
        match (test.relation, self.definition(test.left)?, test.right) {
            (Relation::Eq | Relation::Ne, Value::Compare(inner), Int(0)) => {
                Some((inner, test.relation == Relation::Ne))
            }
            _ => None,
        }
    }
}

/// Whether a load or store gains by holding the constant.
fn is_displacement(constant: i32) -> bool {
    constant != 0 && i16::try_from(constant).is_ok()
}
