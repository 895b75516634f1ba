//! 64-bit integers as pairs of words. Division, and shifts by a variable, call the library.

use super::{Held, Lowerer};
use crate::ir::BinaryOp::*;
use crate::ir::Operand::Int;
use crate::ir::{BinaryOp, Comparison, Operand, Relation};
use crate::sema::types::Type;

impl Lowerer<'_> {
    pub(super) fn wide_arithmetic(
        &mut self,
        op: BinaryOp,
        left: Held,
        right: Held,
        ty: Type,
    ) -> Held {
        let ((low, high), (other_low, other_high)) = (left.pair(), right.pair());
        let routine = match (op, other_low) {
            (And | Or | Xor, _) => {
                return Held::Two(
                    self.binary(op, low, other_low),
                    self.binary(op, high, other_high),
                );
            }
            (Add | Sub, _) => {
                let result = self.binary(op, low, other_low);
                let carry =
                    self.compare(Relation::Below, if op == Add { result } else { low }, other_low);
                let upper = self.binary(op, high, other_high);
                return Held::Two(result, self.binary(op, upper, carry));
            }
            (Mul | MulHigh, _) => {
                let products = [
                    self.binary(MulHigh, low, other_low),
                    self.binary(Mul, low, other_high),
                    self.binary(Mul, high, other_low),
                ];
                let partial = self.binary(Add, products[0], products[1]);
                return Held::Two(
                    self.binary(Mul, low, other_low),
                    self.binary(Add, partial, products[2]),
                );
            }
            (Shl | Shr | ShrUnsigned, Int(distance)) => {
                return self.wide_shift(op, low, high, distance & 63);
            }
            (Shl, _) => "__shift_left",
            (Shr, _) => "__shift_right",
            (ShrUnsigned, _) => "__shift_right_unsigned",
            (Div, _) => "__divide",
            (Rem, _) => "__remainder",
            (DivUnsigned, _) => "__divide_unsigned",
            (RemUnsigned, _) => "__remainder_unsigned",
        };
        self.call_helper(routine, &[left, right], ty)
    }

    fn wide_shift(&mut self, op: BinaryOp, low: Operand, high: Operand, distance: i32) -> Held {
        // Bits leave the `giver` and enter the `taker`.
        let (giver, taker, onwards, backwards) =
            if op == Shl { (low, high, Shl, ShrUnsigned) } else { (high, low, ShrUnsigned, Shl) };
        let (giver, taker) = match distance {
            0 => (giver, taker),
            1..32 => {
                let (kept, given) = (
                    self.binary(onwards, taker, Int(distance)),
                    self.binary(backwards, giver, Int(32 - distance)),
                );
                (self.binary(op, giver, Int(distance)), self.binary(Or, kept, given))
            }
            _ => (
                if op == Shr { self.binary(Shr, giver, Int(31)) } else { Int(0) },
                self.binary(op, giver, Int(distance - 32)),
            ),
        };
        if op == Shl { Held::Two(giver, taker) } else { Held::Two(taker, giver) }
    }

    pub(super) fn wide_comparison(
        &mut self,
        relation: Relation,
        left: Held,
        right: Held,
    ) -> Comparison {
        use Relation::*;
        let ((low, high), (other_low, other_high)) = (left.pair(), right.pair());
        let strict = match relation {
            Eq | Ne => {
                let (lows, highs) =
                    (self.binary(Xor, low, other_low), self.binary(Xor, high, other_high));
                return Comparison::new(relation, self.binary(Or, lows, highs), Int(0));
            }
            Lt | Gt | Below | Above => relation,
            Le | Ge | BelowEq | AboveEq => relation.negated(),
        };
        let by_high = self.compare(strict, high, other_high);
        let (tied, by_low) =
            (self.compare(Eq, high, other_high), self.compare(strict.unsigned(), low, other_low));
        let by_tie = self.binary(And, tied, by_low);
        Comparison::new(
            if strict == relation { Ne } else { Eq },
            self.binary(Or, by_high, by_tie),
            Int(0),
        )
    }
}
