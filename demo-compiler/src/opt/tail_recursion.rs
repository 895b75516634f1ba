//! Tail recursion: a function that ends by calling itself jumps to its own start instead.
//!
//! `return n * f(n - 1)` counts too. Sums and products of words may be taken in any order, so
//! the factors are gathered in an accumulator, which each real return then applies.
//! A function with stack objects is left alone: the callee may be given their address.

use super::inline::matches_signature;
use crate::ir::*;

/// How many blocks the search from a call to its return may pass.
const LONGEST_WAY: usize = 8;

struct TailCall {
    block: BlockId,
    position: usize,
    arguments: Vec<Operand>,
    /// What is done to the result before it is returned.
    pending: Option<(BinaryOp, Operand)>,
}

pub fn run(function: &mut Function, id: SymbolId) {
    if !function.slots.is_empty() {
        return;
    }
    let mut calls: Vec<TailCall> =
        function.blocks.ids().filter_map(|block| find(function, id, block)).collect();
    let op = calls.iter().find_map(|call| call.pending).map(|pending| pending.0);
    calls.retain(|call| call.pending.is_none_or(|pending| Some(pending.0) == op));
    if calls.is_empty() {
        return;
    }
    let accumulator = op.map(|op| (op, function.new_temp(Class::Word)));
    let start = function.blocks.push(Block::default());
    for call in calls {
        replace_by_jump(function, call, start, accumulator.map(|accumulator| accumulator.1));
    }
    function.blocks[start] =
        std::mem::replace(&mut function.blocks[ENTRY], Block::jumping_to(start));
    if let Some((op, accumulator)) = accumulator {
        apply_at_returns(function, op, accumulator);
    }
    function.prune();
}

/// The block's last call, if it is a tail call of the function itself.
fn find(function: &Function, id: SymbolId, block: BlockId) -> Option<TailCall> {
    let instructions = &function.blocks[block].instructions;
    let position =
        instructions.iter().rposition(|instruction| matches!(instruction, Instruction::Call(_)))?;
    let Instruction::Call(call) = &instructions[position] else { return None };
    if call.target() != Some(id) || !matches_signature(call, function, function) {
        return None;
    }
    let mut result: Vec<Operand> = call.results.iter().copied().map(Operand::Temp).collect();
    let mut assigned = result.clone();
    let mut pending = None;
    let (mut rest, mut exit) = (&instructions[position + 1..], &function.blocks[block].exit);
    for _ in 0..LONGEST_WAY {
        for instruction in rest {
            let Instruction::Assign(temp, value) = *instruction else { return None };
            match value {
                Value::Copy(source) if result == [source] => {}
                Value::Binary(op @ (BinaryOp::Add | BinaryOp::Mul), left, right)
                    if pending.is_none() =>
                {
                    let other = if result == [left] {
                        right
                    } else {
                        (result == [right]).then_some(left)?
                    };
                    if assigned.contains(&other) || function.class_of(other) != Class::Word {
                        return None;
                    }
                    pending = Some((op, other));
                }
                _ => return None,
            }
            result = vec![Operand::Temp(temp)];
            assigned.push(Operand::Temp(temp));
        }
        match exit {
            Exit::Jump(next) => {
                (rest, exit) = (&function.blocks[*next].instructions, &function.blocks[*next].exit)
            }
            Exit::Return(values) if *values == result => {
                let arguments = call.arguments.iter().map(|argument| argument.value).collect();
                return Some(TailCall { block, position, arguments, pending });
            }
            _ => return None,
        }
    }
    None
}

fn replace_by_jump(
    function: &mut Function,
    call: TailCall,
    start: BlockId,
    accumulator: Option<Temp>,
) {
    let mut code = Vec::new();
    if let (Some((op, operand)), Some(accumulator)) = (call.pending, accumulator) {
        code.push(Instruction::Assign(
            accumulator,
            Value::Binary(op, Operand::Temp(accumulator), operand),
        ));
    }
    // All arguments are read before any parameter changes, as in `gcd(b, a % b)`.
    let mut updates = Vec::new();
    for (parameter, argument) in
        function.parameter_temps().collect::<Vec<_>>().into_iter().zip(call.arguments)
    {
        let staged = function.new_temp_like(parameter);
        code.push(Instruction::Assign(staged, Value::Copy(argument)));
        updates.push(Instruction::Assign(parameter, Value::Copy(Operand::Temp(staged))));
    }
    let block = &mut function.blocks[call.block];
    block.instructions.splice(call.position.., code.into_iter().chain(updates));
    block.exit = Exit::Jump(start);
}

fn apply_at_returns(function: &mut Function, op: BinaryOp, accumulator: Temp) {
    let identity = Operand::Int((op == BinaryOp::Mul).into());
    function.blocks[ENTRY]
        .instructions
        .push(Instruction::Assign(accumulator, Value::Copy(identity)));
    for block in function.blocks.iter_mut() {
        if let Exit::Return(values) = &mut block.exit
            && let [value] = &mut values[..]
        {
            block.instructions.push(Instruction::Assign(
                accumulator,
                Value::Binary(op, Operand::Temp(accumulator), *value),
            ));
            *value = Operand::Temp(accumulator);
        }
    }
}
