//! Constant folding: computes at compile time what an operation on constants would yield.
//!
//! An operation is left for run time if it may trap, or if the machine's answer might differ
//! from the compiler's: a division by zero, a conversion out of range, anything that makes a NaN.

use super::{BinaryOp, BlockId, Class, Comparison, Exit, Operand, Relation, UnaryOp, Value};

/// The constant that `value` yields, if its operands are constants.
pub fn value(value: Value) -> Option<Operand> {
    match value {
        Value::Copy(operand) => operand.is_constant().then_some(operand),
        Value::Unary(op, operand) => unary(op, operand),
        Value::Binary(op, left, right) => binary(op, left, right),
        Value::Compare(test) => comparison(test).map(|holds| Operand::Int(holds.into())),
        Value::Load(_) => None,
    }
}

/// The one block that `exit` leads to, if its operands are constants.
pub fn exit(exit: &Exit) -> Option<BlockId> {
    match *exit {
        Exit::Jump(target) => Some(target),
        Exit::Branch { test, yes, no } => Some(if comparison(test)? { yes } else { no }),
        Exit::Switch { value: Operand::Int(value), ref cases, default } => {
            Some(cases.iter().find(|case| case.0 == value).map_or(default, |case| case.1))
        }
        Exit::Switch { .. } | Exit::Return(_) => None,
    }
}

pub fn comparison(Comparison { relation, left, right }: Comparison) -> Option<bool> {
    match (left, right) {
        (Operand::Int(left), Operand::Int(right)) if relation.is_unsigned() => {
            Some(relation.holds(left as u32, right as u32))
        }
        (Operand::Int(left), Operand::Int(right)) => Some(relation.holds(left, right)),
        (Operand::Address(_, 0), Operand::Int(0))
            if matches!(relation, Relation::Eq | Relation::Ne) =>
        {
            Some(relation == Relation::Ne)
        }
        _ => Some(relation.holds(floating(left)?.0, floating(right)?.0)),
    }
}

fn unary(op: UnaryOp, operand: Operand) -> Option<Operand> {
    if let Operand::Int(word) = operand {
        return match op {
            UnaryOp::SignExtend8 => Some(Operand::Int((word as i8).into())),
            UnaryOp::SignExtend16 => Some(Operand::Int((word as i16).into())),
            UnaryOp::Convert(class) => rounded(word.into(), class),
            _ => None,
        };
    }
    let (number, class) = floating(operand)?;
    match op {
        UnaryOp::Negate => rounded(-number, class),
        UnaryOp::Absolute => rounded(number.abs(), class),
        UnaryOp::SquareRoot => rounded(number.sqrt(), class),
        UnaryOp::Convert(class) => rounded(number, class),
        UnaryOp::SignExtend8 | UnaryOp::SignExtend16 => None,
    }
}

fn binary(op: BinaryOp, left: Operand, right: Operand) -> Option<Operand> {
    use Operand::{Address, Int};
    match (op, left, right) {
        (_, Int(left), Int(right)) => words(op, left, right).map(Int),
        (BinaryOp::Add, Address(object, offset), Int(more))
        | (BinaryOp::Add, Int(more), Address(object, offset)) => {
            Some(Address(object, offset.wrapping_add(more)))
        }
        (BinaryOp::Sub, Address(object, offset), Int(less)) => {
            Some(Address(object, offset.wrapping_sub(less)))
        }
        (BinaryOp::Sub, Address(one, left), Address(other, right)) if one == other => {
            Some(Int(left.wrapping_sub(right)))
        }
        _ => {
            // A double has over twice the digits of a float, so rounding twice does no harm.
            let ((left, class), (right, _)) = (floating(left)?, floating(right)?);
            let exact = match op {
                BinaryOp::Add => left + right,
                BinaryOp::Sub => left - right,
                BinaryOp::Mul => left * right,
                BinaryOp::Div => left / right,
                _ => return None,
            };
            rounded(exact, class)
        }
    }
}

fn words(op: BinaryOp, left: i32, right: i32) -> Option<i32> {
    let (unsigned_left, unsigned_right) = (left as u32, right as u32);
    Some(match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Sub => left.wrapping_sub(right),
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Div => left.checked_div(right)?,
        BinaryOp::Rem => left.checked_rem(right)?,
        BinaryOp::DivUnsigned => unsigned_left.checked_div(unsigned_right)? as i32,
        BinaryOp::RemUnsigned => unsigned_left.checked_rem(unsigned_right)? as i32,
        BinaryOp::MulHigh => ((u64::from(unsigned_left) * u64::from(unsigned_right)) >> 32) as i32,
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
        BinaryOp::Shl => left.wrapping_shl(unsigned_right),
        BinaryOp::Shr => left.wrapping_shr(unsigned_right),
        BinaryOp::ShrUnsigned => unsigned_left.wrapping_shr(unsigned_right) as i32,
    })
}

fn floating(operand: Operand) -> Option<(f64, Class)> {
    match operand {
        Operand::Single(bits) => Some((f32::from_bits(bits).into(), Class::Single)),
        Operand::Double(bits) => Some((f64::from_bits(bits), Class::Double)),
        _ => None,
    }
}

fn rounded(number: f64, class: Class) -> Option<Operand> {
    match class {
        _ if number.is_nan() => None,
        Class::Word => i32::try_from(number as i64).ok().map(Operand::Int),
        Class::Single => Some(Operand::Single((number as f32).to_bits())),
        Class::Double => Some(Operand::Double(number.to_bits())),
    }
}
