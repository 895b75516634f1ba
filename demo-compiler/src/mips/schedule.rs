//! List scheduling within blocks (Aho, Lam, Sethi and Ullman, section 10.3), after register allocation.
//!
//! In the classic pipeline of five stages, an instruction that reads what the one before it has
//! loaded waits for a cycle. So something else is put between the two wherever there is anything.

use super::Function;
use super::effects::Effects;
use super::instruction::Instruction;

/// A longer run is scheduled in parts, since the time grows with the square of its length.
const LONGEST_RUN: usize = 48;

pub(super) fn run(function: &mut Function) {
    let ends_run = |instruction: &Instruction| {
        instruction.has_delay_slot() || matches!(instruction, Instruction::Call(..))
    };
    for code in function.blocks.iter_mut() {
        for run in code.split_inclusive_mut(ends_run).flat_map(|run| run.chunks_mut(LONGEST_RUN)) {
            if stalls(run) > 0 {
                let scheduled =
                    schedule(run, run.last().is_some_and(ends_run), function.has_volatile);
                if stalls(&scheduled) < stalls(run) {
                    run.copy_from_slice(&scheduled);
                }
            }
        }
    }
}

fn stalls(code: &[Instruction]) -> usize {
    code.windows(2).filter(|pair| pair[1].waits_for(pair[0])).count()
}

/// Takes, of the instructions that are ready and need not wait, the one with the longest path after it.
fn schedule(code: &[Instruction], keeps_last: bool, is_volatile: bool) -> Vec<Instruction> {
    let effects: Vec<Effects> = code.iter().copied().map(Effects::of).collect();
    // For each instruction, a bit for each earlier one that must stay so.
    let (mut needs, mut heights) = (vec![0_u64; code.len()], vec![0; code.len()]);
    for later in (0..code.len()).rev() {
        for earlier in 0..later {
            if keeps_last && later + 1 == code.len()
                || effects[earlier].conflicts(effects[later], is_volatile)
            {
                needs[later] |= 1 << earlier;
                let latency = 1 + usize::from(code[later].waits_for(code[earlier]));
                heights[earlier] = heights[earlier].max(heights[later] + latency);
            }
        }
    }
    let (mut scheduled, mut done) = (Vec::<Instruction>::new(), 0_u64);
    loop {
        let ready = (0..code.len())
            .rev()
            .filter(|&index| done >> index & 1 == 0 && needs[index] & !done == 0);
        let waits =
            |index: usize| scheduled.last().is_some_and(|&last| code[index].waits_for(last));
        let Some(next) = ready.max_by_key(|&index| (!waits(index), heights[index])) else {
            return scheduled;
        };
        scheduled.push(code[next]);
        done |= 1 << next;
    }
}
