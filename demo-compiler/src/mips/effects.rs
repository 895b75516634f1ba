//! What an instruction on real registers reads and writes, and so which ones may change places.

use super::Function;
use super::instruction::{Address, AluOp, Instruction};
use super::register::{CALLEE_SAVED, RA, Reg, RegSet, SP};
use crate::analysis::dataflow::{self, Analysis, Direction};
use crate::index::IndexVec;
use crate::ir::BlockId;

/// The kernel's two registers are never used, so they stand for `hi` and `lo`, and for the condition flag.
const HI_LO: Reg = Reg(26);
const FLAG: Reg = Reg(27);

#[derive(Clone, Copy)]
pub struct Effects {
    pub reads: RegSet,
    pub writes: RegSet,
    /// The size and the address of what it loads or stores, and whether it stores.
    memory: Option<(i32, Address, bool)>,
}

impl Effects {
    pub fn of(instruction: Instruction) -> Self {
        use Instruction::*;
        let mut this =
            Self { reads: RegSet::default(), writes: instruction.clobbers(), memory: None };
        instruction.for_each_read(|reg| this.reads.insert(reg));
        match instruction {
            // A trap must stay before its division.
            HiLo(..) | MoveToHi(_) | TrapIfZero(_) | Alu(AluOp::Mul, ..) => {
                this.writes.insert(HI_LO)
            }
            MoveFromHi(_) | MoveFromLo(_) => this.reads.insert(HI_LO),
            FloatCompare(..) => this.writes.insert(FLAG),
            Branch(super::instruction::Test::Flag(_), _) => this.reads.insert(FLAG),
            Load(width, _, address) => this.memory = Some((width.size() as i32, address, false)),
            Store(width, _, address) => this.memory = Some((width.size() as i32, address, true)),
            Return(_) => this.reads = this.reads.union(CALLEE_SAVED).with(RA),
            _ => {}
        }
        // Any pointer may lead into the frame, which must be there when it is used.
        if this.memory.is_some() || matches!(instruction, Call(..) | Return(_)) {
            this.reads.insert(SP);
        }
        this
    }

    /// Whether the two must keep their order. With `is_volatile`, all that touch memory must.
    pub fn conflicts(self, other: Self, is_volatile: bool) -> bool {
        let in_memory = self.memory.zip(other.memory).is_some_and(|(one, other)| {
            let meets = |start: i32, other_start: i32| {
                (-other.0 + 1..one.0).contains(&other_start.wrapping_sub(start))
            };
            let may_overlap = match (one.1, other.1) {
                (Address::Based(base, start), Address::Based(same, next)) if base == same => {
                    meets(start, next)
                }
                (Address::Symbol(symbol, start), Address::Symbol(name, next)) => {
                    symbol == name && meets(start, next)
                }
                (Address::Based(SP, _), Address::Symbol(..))
                | (Address::Symbol(..), Address::Based(SP, _)) => false,
                _ => true,
            };
            is_volatile || (one.2 || other.2) && may_overlap
        });
        in_memory
            || self.writes.meets(other.reads.union(other.writes))
            || self.reads.meets(other.writes)
    }
}

/// Whether `instruction` may also run on a path that never asked for it, where `live` is needed.
pub fn is_harmless(instruction: Instruction, live: RegSet) -> bool {
    let effects = Effects::of(instruction);
    let can_fault = effects.memory.is_some() || matches!(instruction, Instruction::TrapIfZero(_));
    instruction.result().is_some() && !can_fault && !effects.writes.meets(live.with(SP))
}

struct Liveness<'a>(&'a Function);

impl Analysis for Liveness<'_> {
    type Fact = RegSet;
    const DIRECTION: Direction = Direction::Backward;

    fn meet(&self, live: &mut RegSet, other: &RegSet) {
        *live = live.union(*other);
    }

    fn transfer(&self, block: BlockId, live: &mut RegSet) {
        for effects in self.0.blocks[block].iter().rev().copied().map(Effects::of) {
            *live = live.without(effects.writes).union(effects.reads);
        }
    }
}

pub(super) fn live_on_entry(function: &Function) -> IndexVec<BlockId, RegSet> {
    dataflow::solve(&Liveness(function), &function.graph()).after
}
