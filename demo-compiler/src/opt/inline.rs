//! Inlining: a call of a small function is replaced by a copy of its body.
//!
//! Callees are handled before their callers, so a body is measured with its own inlined calls.
//! A function that calls itself is never inlined.

use crate::analysis::graph::Graph;
use crate::analysis::loops::Loops;
use crate::index::{Id, IndexVec};
use crate::ir::*;

/// The largest body, in instructions, that is inlined anywhere.
const SMALL: usize = 24;
/// The largest body that is inlined into a loop.
const SMALL_IN_LOOP: usize = 80;
/// Inlining stops once it has added this many instructions to a caller.
const MOST_GROWTH: usize = 600;
/// A callee with more bytes of stack objects would swell the frame of a recursive caller.
const LARGEST_FRAME: u64 = 64;

pub fn run(module: &mut Module) {
    for id in callees_first(module) {
        let definition = &mut module.symbols[id].definition;
        if let Definition::Function(function) = definition {
            let mut caller = std::mem::take(function);
            *definition = Definition::Elsewhere;
            inline_calls(&mut caller, module, module.symbols[id].from_library);
            module.symbols[id].definition = Definition::Function(caller);
        }
    }
}

/// A postorder of the call graph.
fn callees_first(module: &Module) -> Vec<SymbolId> {
    let mut seen = IndexVec::filled(false, module.symbols.len());
    let mut order = Vec::new();
    let mut pending: Vec<(SymbolId, bool)> = module.symbols.ids().map(|id| (id, false)).collect();
    while let Some((id, callees_done)) = pending.pop() {
        if callees_done {
            order.push(id);
        } else if let Some(function) = module.symbols[id].function()
            && !std::mem::replace(&mut seen[id], true)
        {
            pending.push((id, true));
            pending.extend(function.calls().filter_map(Call::target).map(|callee| (callee, false)));
        }
    }
    order
}

fn inline_calls(caller: &mut Function, module: &Module, in_library: bool) {
    let loops = Loops::find(Graph::of(caller));
    let mut blocks = loops.graph.order.clone();
    blocks.sort_by_key(|&block| std::cmp::Reverse(loops.depth(block)));
    let mut budget = MOST_GROWTH;
    for block in blocks {
        // SPIM has little room for code, so the library is kept small.
        let limit = if loops.depth(block) > 0 && !in_library { SMALL_IN_LOOP } else { SMALL };
        // Backwards, because inlining moves what follows the call to a new block.
        for position in (0..caller.blocks[block].instructions.len()).rev() {
            if let Instruction::Call(call) = &caller.blocks[block].instructions[position]
                && let Some(target) = call.target()
                && let Some(callee) = module.symbols[target].function()
                && (module.symbols[target].from_library || !in_library)
                && callee.blocks.len() <= limit
                && callee.size() <= limit.min(budget)
                && is_suitable(callee, target)
                && matches_signature(call, caller, callee)
            {
                budget -= callee.size();
                let call = call.clone();
                splice(caller, block, position, &call, callee);
            }
        }
    }
    caller.prune();
}

fn is_suitable(callee: &Function, id: SymbolId) -> bool {
    callee.slots.iter().map(|slot| u64::from(slot.size)).sum::<u64>() <= LARGEST_FRAME
        && callee.calls().all(|call| call.target() != Some(id))
}

/// A call without a prototype may pass and expect anything.
pub fn matches_signature(call: &Call, caller: &Function, callee: &Function) -> bool {
    let argument_fits = |(argument, parameter): (&Argument, &Parameter)| {
        argument.offset == parameter.offset
            && match (parameter.home, argument.words) {
                (Home::Temp(temp), None) => {
                    callee.temps[temp].class == caller.class_of(argument.value)
                }
                (Home::Slot(slot), Some(words)) => callee.slots[slot].size == words * 4,
                _ => false,
            }
    };
    let result_fits = |block: &Block| match &block.exit {
        Exit::Return(values) => (call.results.iter().zip(values))
            .all(|(&result, &value)| caller.temps[result].class == callee.class_of(value)),
        _ => true,
    };
    !callee.variadic
        && call.arguments.len() == callee.parameters.len()
        && call.arguments.iter().zip(&callee.parameters).all(argument_fits)
        && callee.blocks.iter().all(result_fits)
}

/// What to add to the callee's indices to get those of its copy.
#[derive(Clone, Copy)]
struct Shift {
    temps: usize,
    slots: usize,
    blocks: usize,
}

impl Shift {
    fn temp(self, temp: Temp) -> Temp {
        Temp::new(temp.index() + self.temps)
    }

    fn block(self, block: BlockId) -> BlockId {
        BlockId::new(block.index() + self.blocks)
    }

    fn operand(self, operand: Operand) -> Operand {
        match operand {
            Operand::Temp(temp) => Operand::Temp(self.temp(temp)),
            Operand::Address(Object::Slot(slot), offset) => {
                Operand::Address(Object::Slot(SlotId::new(slot.index() + self.slots)), offset)
            }
            _ => operand,
        }
    }
}

fn splice(caller: &mut Function, block: BlockId, position: usize, call: &Call, callee: &Function) {
    let instructions = caller.blocks[block].instructions.drain(position..).skip(1).collect();
    let exit = std::mem::take(&mut caller.blocks[block].exit);
    let after = caller.blocks.push(Block { phis: Vec::new(), instructions, exit });
    let shift =
        Shift { temps: caller.temps.len(), slots: caller.slots.len(), blocks: caller.blocks.len() };
    for temp in callee.temps.iter() {
        caller.temps.push(temp.clone());
    }
    for &slot in callee.slots.iter() {
        caller.slots.push(slot);
    }
    for (&argument, parameter) in call.arguments.iter().zip(&callee.parameters) {
        pass(caller, block, argument, parameter.home, shift);
    }
    caller.blocks[block].exit = Exit::Jump(shift.block(ENTRY));
    for mut copy in callee.blocks.iter().cloned() {
        copy.map_operands(|operand| shift.operand(operand));
        copy.exit.map_targets(|target| shift.block(target));
        for result in copy.instructions.iter_mut().flat_map(Instruction::results_mut) {
            *result = shift.temp(*result);
        }
        if let Exit::Return(values) = &copy.exit {
            let results = call.results.iter().zip(values);
            copy.instructions.extend(
                results.map(|(&result, &value)| Instruction::Assign(result, Value::Copy(value))),
            );
            copy.exit = Exit::Jump(after);
        }
        caller.blocks.push(copy);
    }
}

fn pass(caller: &mut Function, block: BlockId, argument: Argument, home: Home, shift: Shift) {
    match home {
        Home::Temp(temp) => caller.blocks[block]
            .instructions
            .push(Instruction::Assign(shift.temp(temp), Value::Copy(argument.value))),
        Home::Slot(slot) => {
            let destination = shift.operand(Operand::Address(Object::Slot(slot), 0));
            for offset in (0..argument.words.unwrap_or(0) as i32).map(|word| word * 4) {
                let word = caller.new_temp(Class::Word);
                caller.blocks[block].instructions.extend([
                    Instruction::Assign(
                        word,
                        Value::Load(Place::new(argument.value, offset, Width::Word)),
                    ),
                    Instruction::Store(
                        Place::new(destination, offset, Width::Word),
                        Operand::Temp(word),
                    ),
                ]);
            }
        }
    }
}
