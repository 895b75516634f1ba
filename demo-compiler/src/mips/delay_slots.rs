//! Delay slots: real MIPS runs the instruction after a jump before the jump takes effect.
//!
//! The slot gets an earlier instruction of the same block, or else the first of a block that may
//! come next, if that does no harm on the other path, or else a `nop`. SPIM hides delay slots, so
//! this is for the Linux target only.

use std::collections::HashMap;

use super::effects::{self, Effects};
use super::instruction::{Callee, Instruction};
use super::layout;
use super::register::{RA, RegSet, T9};
use crate::index::{Id, IndexVec};
use crate::ir::BlockId;

/// How many instructions back the search goes.
const WINDOW: usize = 8;

/// Without `live`, the registers that each block needs, every slot gets a `nop`.
pub(super) fn fill(
    code: Vec<Instruction>,
    live: Option<&IndexVec<BlockId, RegSet>>,
    entered: &[BlockId],
) -> Vec<Instruction> {
    let mut result: Vec<Instruction> = Vec::new();
    // Nothing before this position may move: it is in another block, or in a slot already.
    let mut barrier = 0;
    for instruction in code {
        let mut slot = None;
        if instruction.has_delay_slot() {
            let start = barrier.max(result.len().saturating_sub(WINDOW));
            let found = live.and_then(|_| movable(&result[start..], instruction));
            slot = Some(found.map_or(Instruction::Nop, |position| result.remove(start + position)));
        }
        result.push(instruction);
        result.extend(slot);
        if slot.is_some() || matches!(instruction, Instruction::Label(_) | Instruction::Call(..)) {
            barrier = result.len();
        }
    }
    match live {
        Some(live) => fill_from_ahead(result, live, entered),
        None => result,
    }
}

fn fits_slot(instruction: Instruction) -> bool {
    instruction.length() == 1
        && !instruction.has_delay_slot()
        && !matches!(instruction, Instruction::Call(..))
}

/// The position of the last instruction in `window` that can follow `jump`.
fn movable(window: &[Instruction], jump: Instruction) -> Option<usize> {
    // The slot runs before the callee or the caller does, so it may set arguments and results.
    let mut last = Effects::of(jump);
    match jump {
        Instruction::Call(callee, _) => {
            last.writes = RegSet::default().with(RA);
            last.reads = last.writes.with(if callee == Callee::Indirect { T9 } else { RA });
        }
        Instruction::Return(_) => last.reads = RegSet::default().with(RA),
        _ => {}
    }
    (0..window.len()).rfind(|&position| {
        let mut passed = window[position + 1..].iter().copied().map(Effects::of).chain([last]);
        fits_slot(window[position])
            && !passed.any(|later| Effects::of(window[position]).conflicts(later, true))
    })
}

/// A branch that goes back is likely to be taken, so its target is tried first.
fn fill_from_ahead(
    mut code: Vec<Instruction>,
    live: &IndexVec<BlockId, RegSet>,
    entered: &[BlockId],
) -> Vec<Instruction> {
    use Instruction::{Branch, Jump, Label, Nop};
    let label = |(position, instruction): (usize, &Instruction)| match *instruction {
        Label(block) => Some((block, position)),
        _ => None,
    };
    let positions: HashMap<BlockId, usize> = code.iter().enumerate().filter_map(label).collect();
    let first_new = positions.keys().map(|block| block.index() + 1).fold(live.len(), usize::max);
    let wanted = layout::wanted_labels(&code, entered);
    let is_harmless = |instruction: Instruction, other: Option<BlockId>| {
        other.is_some_and(|other| {
            other.index() < live.len() && effects::is_harmless(instruction, live[other])
        })
    };
    let first_after = |code: &[Instruction], position: usize| {
        let first = (position..code.len()).find(|&next| !matches!(code[next], Label(_)))?;
        fits_slot(code[first]).then_some(first)
    };
    // Which instructions get a new label after them, and which slots the next instruction moves into.
    let (mut labelled, mut dropped) = (vec![false; code.len()], vec![false; code.len()]);
    for slot in 1..code.len() {
        let (jump @ (Jump(target) | Branch(_, target)), Nop) = (code[slot - 1], code[slot]) else {
            continue;
        };
        let next = code.get(slot + 1).and_then(|&(mut next)| {
            if let Label(block) = next { Some(block) } else { next.target_mut().copied() }
        });
        let is_only_way_in = |&first: &usize| {
            code[slot + 1..first]
                .iter()
                .all(|label| !matches!(label, Label(block) if wanted.contains(block)))
        };
        let is_branch = matches!(jump, Branch(..));
        let taken = first_after(&code, positions[&target])
            .filter(|&first| !is_branch || is_harmless(code[first], next));
        let untaken = first_after(&code, slot + 1).filter(is_only_way_in);
        let is_untaken_good =
            untaken.is_some_and(|first| is_branch && is_harmless(code[first], Some(target)));
        match taken.filter(|&first| first < slot || !is_untaken_good) {
            Some(first) => {
                (code[slot], labelled[first]) = (code[first], true);
                code[slot - 1]
                    .target_mut()
                    .into_iter()
                    .for_each(|target| *target = BlockId::new(first_new + first));
            }
            None => dropped[slot] = is_untaken_good,
        }
    }
    let placed = code.into_iter().enumerate().filter(|&(position, _)| !dropped[position]);
    let with_label = |(position, instruction): (usize, Instruction)| {
        [instruction]
            .into_iter()
            .chain(labelled[position].then(|| Label(BlockId::new(first_new + position))))
    };
    placed.flat_map(with_label).collect()
}
