//! Loop-invariant code motion: what yields the same value in every round of a loop moves to
//! the loop's preheader. Inner loops go first, so a value can climb out of a whole nest.
//!
//! An instruction that can trap (a division, a load) moves only if the loop would surely have
//! run it. Lowering tests a loop's condition once before entering, which makes that common.

use crate::analysis::alias::{Aliases, Program};
use crate::analysis::loops::{LoopId, Loops};
use crate::index::IndexVec;
use crate::ir::*;

/// Loads are not checked against more stores and calls than this; they stay in the loop.
const MOST_STORES: usize = 64;

/// The block that assigns each temporary.
pub struct Homes(pub IndexVec<Temp, BlockId>);

impl Homes {
    pub fn find(function: &Function) -> Self {
        let mut homes = IndexVec::filled(ENTRY, function.temps.len());
        for (id, block) in function.blocks.entries() {
            block.results().for_each(|temp| homes[temp] = id);
        }
        Self(homes)
    }

    pub fn is_invariant(&self, operand: Operand, loops: &Loops, id: LoopId) -> bool {
        operand.temp().is_none_or(|temp| !loops.contains(id, self.0[temp]))
    }
}

/// What a loop does to memory.
#[derive(Default)]
pub struct Effects {
    stores: Vec<Place>,
    pub calls: Vec<Call>,
}

impl Effects {
    pub fn of(function: &Function, blocks: &[BlockId]) -> Self {
        let mut effects = Self::default();
        for instruction in blocks.iter().flat_map(|&block| &function.blocks[block].instructions) {
            match *instruction {
                Instruction::Store(place, _) => effects.stores.push(place),
                Instruction::Call(ref call) => effects.calls.push((**call).clone()),
                Instruction::Assign(..) => {}
            }
        }
        effects
    }

    fn may_change(&self, place: Place, aliases: &Aliases) -> bool {
        place.volatile
            || self.stores.len() + self.calls.len() > MOST_STORES
            || self.calls.iter().any(|call| aliases.call_may_change(call, place))
            || self.stores.iter().any(|&stored| aliases.may_overlap(stored, place))
    }
}

pub fn run(function: &mut Function, own: SymbolId, program: &Program) {
    let loops = function.add_preheaders();
    let aliases = Aliases::find(function, own, &loops.graph.order, program);
    let mut homes = Homes::find(function);
    for id in loops.all.ids().rev() {
        hoist(function, &loops, id, &aliases, &mut homes);
    }
}

fn hoist(function: &mut Function, loops: &Loops, id: LoopId, aliases: &Aliases, homes: &mut Homes) {
    let Some(preheader) = loops.preheader(id) else { return };
    let found = &loops.all[id];
    let effects = Effects::of(function, &found.blocks);
    let ends = [loops.exits(id), found.latches.clone()].concat();
    let mut hoisted = Vec::new();
    for &block in found.blocks.iter().filter(|&&block| loops.innermost[block] == Some(id)) {
        // A call may print, or never return, before the instruction is reached.
        let surely_runs = effects.calls.is_empty()
            && ends.iter().all(|&end| loops.dominators.dominates(block, end));
        function.blocks[block].instructions.retain(|instruction| {
            let Instruction::Assign(result, value) = *instruction else { return true };
            let mut movable = true;
            value.for_each_operand(|operand| movable &= homes.is_invariant(operand, loops, id));
            movable = movable
                && match value {
                    Value::Load(place) => {
                        (surely_runs || aliases.is_always_readable(place))
                            && !effects.may_change(place, aliases)
                    }
                    Value::Binary(op, _, divisor) if op.divides() => {
                        surely_runs || is_safe_divisor(divisor)
                    }
                    _ => true,
                };
            if movable {
                homes.0[result] = preheader;
                hoisted.push(instruction.clone());
            }
            !movable
        });
    }
    function.blocks[preheader].instructions.append(&mut hoisted);
}

fn is_safe_divisor(divisor: Operand) -> bool {
    !matches!(divisor, Operand::Temp(_) | Operand::Int(0 | -1))
}
