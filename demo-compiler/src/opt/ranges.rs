//! Value ranges: an interval for each word, from its operands' and from the tests of counted loops.
//!
//! A dividend that cannot be negative is divided as if unsigned, which a shift or a mask can do. A
//! comparison that the intervals decide becomes a constant.

use super::induction::Counted;
use crate::analysis::graph::Graph;
use crate::analysis::loops::Loops;
use crate::index::IndexVec;
use crate::ir::BinaryOp::*;
use crate::ir::*;

/// The least and the greatest value, as signed numbers.
type Range = (i64, i64);

const ANY: Range = (i32::MIN as i64, i32::MAX as i64);

struct Ranges(IndexVec<Temp, Range>);

pub fn run(function: &mut Function) {
    let loops = Loops::find(Graph::of(function));
    let mut ranges = Ranges(IndexVec::filled(ANY, function.temps.len()));
    let mut counted = IndexVec::filled(None, function.blocks.len());
    loops
        .all
        .entries()
        .for_each(|(id, found)| counted[found.header] = Counted::find(function, &loops, id));
    // What comes round a loop has not been seen yet, and so may be anything.
    for &id in &loops.graph.order {
        let block = &mut function.blocks[id];
        for phi in &block.phis {
            let sources = phi.sources.iter().map(|source| ranges.of(source.1));
            ranges.0[phi.result] =
                sources.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or(ANY);
        }
        counted[id]
            .into_iter()
            .for_each(|counted| ranges.0[counted.current] = ranges.of_counter(counted));
        for instruction in &mut block.instructions {
            if let Instruction::Assign(result, value) = instruction {
                (ranges.0[*result], *value) = (ranges.of_value(*value), ranges.improved(*value));
            }
        }
        if let Exit::Branch { test, yes, no } = block.exit
            && let Some(holds) = ranges.decide(test)
        {
            block.exit = Exit::Jump(if holds { yes } else { no });
        }
    }
    function.prune();
}

/// A result that may wrap round may be anything.
fn checked(range: Range) -> Range {
    if ANY.0 <= range.0 && range.1 <= ANY.1 { range } else { ANY }
}

impl Ranges {
    /// Floating values get [`ANY`], which decides nothing.
    fn of(&self, operand: Operand) -> Range {
        match operand {
            Operand::Int(value) => (value.into(), value.into()),
            Operand::Temp(temp) => self.0[temp],
            _ => ANY,
        }
    }

    fn of_counter(&self, Counted { start, step, go_on, .. }: Counted) -> Range {
        let (start, bound, step) = (self.of(start), self.of(go_on.right), i64::from(step));
        let range = match (go_on.relation, step) {
            (Relation::Lt, 1..) => (start.0, start.1.max(bound.1 - 1)),
            (Relation::Le, 1..) => (start.0, start.1.max(bound.1)),
            (Relation::Gt, ..0) => (start.0.min(bound.0 + 1), start.1),
            (Relation::Ge, ..0) => (start.0.min(bound.0), start.1),
            _ => return ANY,
        };
        if checked((range.0 + step, range.1 + step)) == ANY { ANY } else { range }
    }

    fn of_value(&self, value: Value) -> Range {
        let (op, one, other) = match value {
            Value::Copy(operand) => return self.of(operand),
            Value::Compare(_) => return (0, 1),
            Value::Load(Place { width: Width::U8, .. }) => return (0, 0xff),
            Value::Load(Place { width: Width::U16, .. }) => return (0, 0xffff),
            Value::Binary(op, left, right) => (op, self.of(left), self.of(right)),
            _ => return ANY,
        };
        let bits = Some(other.0).filter(|&bits| bits == other.1 && (0..32).contains(&bits));
        checked(match (op, bits) {
            (Add, _) => (one.0 + other.0, one.1 + other.1),
            (Sub, _) => (one.0 - other.1, one.1 - other.0),
            (Mul, _) if one.0 >= 0 && other.0 >= 0 => (one.0 * other.0, one.1 * other.1),
            (Shl, Some(bits)) => (one.0 << bits, one.1 << bits),
            (Shr, Some(bits)) => (one.0 >> bits, one.1 >> bits),
            (ShrUnsigned | Div | DivUnsigned, _) if one.0 >= 0 && other.0 >= 0 => (0, one.1),
            (ShrUnsigned, Some(bits)) => (0, 0xffff_ffff >> bits),
            (And, _) if other.0 >= 0 => (0, other.1),
            (RemUnsigned, _) if other.0 > 0 => (0, other.1 - 1),
            (Rem, _) if other.0 > 0 => (if one.0 < 0 { 1 - other.1 } else { 0 }, other.1 - 1),
            _ => ANY,
        })
    }

    fn improved(&self, value: Value) -> Value {
        match value {
            Value::Binary(op @ (Div | Rem), left, Operand::Int(divisor @ 1..))
                if self.of(left).0 >= 0 && divisor.count_ones() == 1 =>
            {
                Value::Binary(
                    if op == Div { DivUnsigned } else { RemUnsigned },
                    left,
                    Operand::Int(divisor),
                )
            }
            Value::Compare(test) => {
                self.decide(test).map_or(value, |holds| Value::Copy(Operand::Int(holds.into())))
            }
            _ => value,
        }
    }

    fn decide(&self, Comparison { relation, left, right }: Comparison) -> Option<bool> {
        let (one, other) = (self.of(left), self.of(right));
        if one == ANY || relation.is_unsigned() && (one.0 < 0 || other.0 < 0) {
            return None;
        }
        let [first, second] =
            [(one.0, other.1), (one.1, other.0)].map(|(one, other)| relation.holds(one, other));
        let is_equality = matches!(relation, Relation::Eq | Relation::Ne);
        (first == second && (!is_equality || one.1 < other.0 || other.1 < one.0)).then_some(first)
    }
}
