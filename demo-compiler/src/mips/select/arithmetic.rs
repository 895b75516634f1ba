//! Patterns for arithmetic and conversions.

use super::Selector;
use crate::ir::{BinaryOp, Class, Operand, UnaryOp, Width};
use crate::mips::instruction::{AluOp, HiLoOp, Instruction};
use crate::mips::register::{Reg, ZERO};
use crate::options::Target;

impl Selector<'_> {
    pub(super) fn unary(&mut self, result: Reg, op: UnaryOp, operand: Operand) {
        let (class, source) = (self.source.class_of(operand), self.register(operand));
        match op {
            UnaryOp::SignExtend8 => self.sign_extend(result, Width::I8, source),
            UnaryOp::SignExtend16 => self.sign_extend(result, Width::I16, source),
            // A conversion works within the floating registers, whichever way it goes.
            UnaryOp::Convert(Class::Word) => {
                let word = self.compute(Class::Single, |word| {
                    Instruction::FloatUnary(op, class, word, source)
                });
                self.emit(Instruction::MoveFromFloat(result, word));
            }
            UnaryOp::Convert(_) if class == Class::Word => {
                let word =
                    self.compute(Class::Single, |word| Instruction::MoveToFloat(word, source));
                self.emit(Instruction::FloatUnary(op, class, result, word));
            }
            _ => self.emit(Instruction::FloatUnary(op, class, result, source)),
        }
    }

    fn sign_extend(&mut self, result: Reg, width: Width, source: Reg) {
        if self.target == Target::Linux {
            return self.emit(Instruction::SignExtend(width, result, source));
        }
        let bits = 32 - 8 * width.size() as i32;
        let high = self
            .compute(Class::Word, |high| Instruction::AluImmediate(AluOp::Shl, high, source, bits));
        self.emit(Instruction::AluImmediate(AluOp::Shr, result, high, bits));
    }

    pub(super) fn binary(&mut self, result: Reg, op: BinaryOp, left: Operand, right: Operand) {
        let class = self.source.class_of(left);
        if class != Class::Word {
            let (left, right) = (self.register(left), self.register(right));
            return self.emit(Instruction::Float(op, class, result, left, right));
        }
        let (left, right) =
            if op.is_commutative() && left > right { (right, left) } else { (left, right) };
        let (op, right) = match (op, right) {
            (BinaryOp::Xor, Operand::Int(-1)) => (AluOp::Nor, Operand::Int(0)),
            (BinaryOp::Sub, Operand::Int(value)) => {
                (AluOp::Add, Operand::Int(value.wrapping_neg()))
            }
            (BinaryOp::Add, _) => (AluOp::Add, right),
            (BinaryOp::Sub, _) => (AluOp::Sub, right),
            (BinaryOp::Mul, _) => (AluOp::Mul, right),
            (BinaryOp::And, _) => (AluOp::And, right),
            (BinaryOp::Or, _) => (AluOp::Or, right),
            (BinaryOp::Xor, _) => (AluOp::Xor, right),
            (BinaryOp::Shl, _) => (AluOp::Shl, right),
            (BinaryOp::Shr, _) => (AluOp::Shr, right),
            (BinaryOp::ShrUnsigned, _) => (AluOp::ShrUnsigned, right),
            (BinaryOp::Div, Operand::Int(divisor @ 2..)) if divisor.count_ones() == 1 => {
                return self.divide_by_shifting(result, left, divisor.trailing_zeros() as i32);
            }
            _ => return self.through_hi_lo(result, op, left, right),
        };
        let instruction = self.alu(op, result, left, right);
        self.emit(instruction);
    }

    /// The form with an immediate operand if that fits, otherwise the one with two registers.
    pub(super) fn alu(
        &mut self,
        op: AluOp,
        result: Reg,
        left: Operand,
        right: Operand,
    ) -> Instruction {
        let left = self.register(left);
        match right {
            Operand::Int(value) if op.takes(value) => {
                Instruction::AluImmediate(op, result, left, value)
            }
            _ => Instruction::Alu(op, result, left, self.register(right)),
        }
    }

    /// A shift rounds down and C rounds towards zero, so a negative dividend is raised first.
    fn divide_by_shifting(&mut self, result: Reg, dividend: Operand, bits: i32) {
        let dividend = self.register(dividend);
        let sign = match bits {
            1 => dividend,
            _ => self.compute(Class::Word, |sign| {
                Instruction::AluImmediate(AluOp::Shr, sign, dividend, 31)
            }),
        };
        let bias = self.compute(Class::Word, |bias| {
            Instruction::AluImmediate(AluOp::ShrUnsigned, bias, sign, 32 - bits)
        });
        let raised = self
            .compute(Class::Word, |raised| Instruction::Alu(AluOp::Add, raised, dividend, bias));
        self.emit(Instruction::AluImmediate(AluOp::Shr, result, raised, bits));
    }

    fn through_hi_lo(&mut self, result: Reg, op: BinaryOp, left: Operand, right: Operand) {
        let (first, second) = (self.register(left), self.register(right));
        if op.divides() && (second == ZERO || !right.is_constant()) {
            self.emit(Instruction::TrapIfZero(second));
        }
        // SPIM takes 0x80000000 over 0xffffffff for an overflow even without signs, and leaves
        // `hi` and `lo` as they were. So they are given the answer for that case beforehand.
        if self.target == Target::Spim && matches!(right, Operand::Temp(_) | Operand::Int(-1)) {
            match op {
                BinaryOp::DivUnsigned => {
                    self.emit(Instruction::HiLo(HiLoOp::MulUnsigned, ZERO, ZERO))
                }
                BinaryOp::RemUnsigned => self.emit(Instruction::MoveToHi(first)),
                _ => {}
            }
        }
        let unit = match op {
            BinaryOp::Div | BinaryOp::Rem => HiLoOp::Div,
            BinaryOp::MulHigh => HiLoOp::MulUnsigned,
            _ => HiLoOp::DivUnsigned,
        };
        self.emit(Instruction::HiLo(unit, first, second));
        self.emit(match op {
            BinaryOp::Div | BinaryOp::DivUnsigned => Instruction::MoveFromLo(result),
            _ => Instruction::MoveFromHi(result),
        });
    }
}
