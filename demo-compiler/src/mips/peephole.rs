//! The peephole optimiser (McKeeman, 1965): looks at two instructions at a time, and at
//! jumps and short branches, for the waste that register allocation leaves behind.

use super::Function;
use super::effects::{self, Effects};
use super::instruction::{Address, Instruction, Test};
use super::register::{SP, ZERO};
use crate::index::IndexVec;
use crate::ir::{BlockId, Class, Relation};

pub(super) fn run(function: &mut Function) {
    let frame_is_plain = !function.has_volatile;
    for code in function.blocks.iter_mut() {
        for instruction in std::mem::take(code) {
            code.extend(improve(code.last().copied(), instruction, frame_is_plain));
        }
        share_divisions(code);
    }
    skip_jumps(function);
    flatten_branches(function);
    merge_chains(function);
}

/// What to put in place of `instruction` when it follows `previous`.
fn improve(
    previous: Option<Instruction>,
    instruction: Instruction,
    frame_is_plain: bool,
) -> Option<Instruction> {
    use Instruction::{Load, Move, Store};
    match (previous, instruction) {
        (_, Move(_, to, from)) if to == from => None,
        (Some(Move(class, to, from)), Move(same, back, forth))
            if (class, to, from) == (same, forth, back) =>
        {
            None
        }
        (
            Some(Store(width, stored, address @ Address::Based(SP, _))),
            Load(same, loaded, again),
        ) if (width, address) == (same, again)
            && width == width.class().width()
            && frame_is_plain =>
        {
            (loaded != stored).then_some(Move(width.class(), loaded, stored))
        }
        _ => Some(instruction),
    }
}

fn skip_jumps(function: &mut Function) {
    // In postorder a block's successor is settled first, and a loop of empty blocks stays one.
    let mut destinations: IndexVec<BlockId, BlockId> = function.blocks.ids().collect();
    for &block in function.graph().order.iter().rev() {
        if let [Instruction::Jump(target)] = function.blocks[block][..] {
            destinations[block] = destinations[target];
        }
    }
    let jumps = function.blocks.iter_mut().flatten().filter_map(Instruction::target_mut);
    for target in jumps.chain(function.tables.iter_mut().flatten()) {
        *target = destinations[*target];
    }
}

/// Does without a branch round one instruction, or makes that the way to go on in any case.
fn flatten_branches(function: &mut Function) {
    use Instruction::{Branch, Jump, LoadImmediate, Move, MoveIf};
    let (graph, live) = (function.graph(), effects::live_on_entry(function));
    for &block in &graph.order {
        let [.., Branch(test, yes), Jump(no)] = function.blocks[block][..] else { continue };
        let flattened = |(test, side, other): (Test, BlockId, BlockId)| {
            let [only, Jump(after)] = function.blocks[side][..] else { return None };
            let copy = match only {
                Move(Class::Word, to, from) => Some((to, from)),
                LoadImmediate(to, 0) => Some((to, ZERO)),
                _ => None,
            };
            match (test, copy) {
                (
                    Test::Registers(relation @ (Relation::Eq | Relation::Ne), flag, ZERO),
                    Some((to, from)),
                ) if after == other => {
                    Some(vec![MoveIf(relation == Relation::Ne, to, from, flag), Jump(after)])
                }
                _ => {
                    let needed = live[other].union(Effects::of(Branch(test, side)).reads);
                    let is_diamond =
                        function.blocks[other].last() == Some(&Jump(after)) && other != side;
                    (is_diamond && only.length() == 1 && effects::is_harmless(only, needed))
                        .then(|| vec![only, Branch(test, after), Jump(other)])
                }
            }
        };
        if let Some(ending) =
            [(test, yes, no), (test.negated(), no, yes)].into_iter().find_map(flattened)
        {
            let code = &mut function.blocks[block];
            code.splice(code.len() - 2.., ending);
        }
    }
}

/// Joins a block with the one that alone comes after it, so that instructions can move between them.
fn merge_chains(function: &mut Function) {
    let graph = function.graph();
    for &block in &graph.order {
        while let [ref body @ .., Instruction::Jump(next)] = function.blocks[block][..]
            && !matches!(body, [.., Instruction::Branch(..)])
            && graph.predecessors[next].len() == 1
        {
            let merged = std::mem::take(&mut function.blocks[next]);
            function.blocks[block].pop();
            function.blocks[block].extend(merged);
        }
    }
}

/// Drops a division whose results `hi` and `lo` still hold, as in `a / b` after `a % b`.
fn share_divisions(code: &mut Vec<Instruction>) {
    let mut held: Vec<Instruction> = Vec::new();
    code.retain(|&instruction| {
        let is_division = matches!(instruction, Instruction::HiLo(..) | Instruction::TrapIfZero(_));
        if is_division && held.contains(&instruction) {
            return false;
        }
        let writes = Effects::of(instruction).writes;
        held.retain(|&known| {
            let is_trap =
                |instruction: Instruction| matches!(instruction, Instruction::TrapIfZero(_));
            let Effects { reads, writes: results, .. } = Effects::of(known);
            !reads.meets(writes)
                && (is_trap(known) || is_trap(instruction) || !results.meets(writes))
        });
        held.extend(is_division.then_some(instruction));
        true
    });
}
