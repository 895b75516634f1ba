//! The MIPS instructions that the compiler uses. A result register always comes first.

use super::register::{CALLER_SAVED, RA, Reg, RegSet, T9};
use crate::index::index_type;
use crate::ir::{BinaryOp, BlockId, Class, Relation, SlotId, SymbolId, UnaryOp, Width};

index_type!(
    /// A function's jump table.
    TableId
);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    Alu(AluOp, Reg, Reg, Reg),
    AluImmediate(AluOp, Reg, Reg, i32),
    LoadImmediate(Reg, i32),
    LoadAddress(Reg, Address),
    Move(Class, Reg, Reg),
    /// `movn` or `movz`: copies the second register if the third is not zero, or with `false`, if it is.
    MoveIf(bool, Reg, Reg, Reg),
    /// `seb` or `seh`, which SPIM lacks.
    SignExtend(Width, Reg, Reg),
    /// Leaves its results in the special registers `hi` and `lo`.
    HiLo(HiLoOp, Reg, Reg),
    MoveToHi(Reg),
    MoveFromHi(Reg),
    MoveFromLo(Reg),
    TrapIfZero(Reg),
    Load(Width, Reg, Address),
    Store(Width, Reg, Address),
    Float(BinaryOp, Class, Reg, Reg, Reg),
    /// The class is the operand's.
    FloatUnary(UnaryOp, Class, Reg, Reg),
    /// Sets the condition flag. Only `Eq`, `Lt` and `Le` exist.
    FloatCompare(Relation, Class, Reg, Reg),
    MoveToFloat(Reg, Reg),
    MoveFromFloat(Reg, Reg),
    /// With the registers that hold its arguments.
    Call(Callee, RegSet),
    Label(BlockId),
    Jump(BlockId),
    Branch(Test, BlockId),
    /// Jumps to an address that was loaded from the table.
    JumpThrough(Reg, TableId),
    /// With the registers that hold the result.
    Return(RegSet),
    Nop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AluOp {
    Add,
    Sub,
    Mul,
    And,
    Or,
    Xor,
    Nor,
    Less,
    LessUnsigned,
    Shl,
    Shr,
    ShrUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HiLoOp {
    Div,
    DivUnsigned,
    MulUnsigned,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Address {
    Based(Reg, i32),
    Symbol(SymbolId, i32),
    Table(TableId),
    /// In a stack object, until the frame is laid out.
    Slot(SlotId, i32),
    /// In the argument area that the caller made, likewise.
    Incoming(i32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Callee {
    Direct(SymbolId),
    /// The address in `$t9`.
    Indirect,
    /// The system call whose number is in `$v0`.
    System,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    /// Any signed relation if the second register is `$zero`; otherwise `Eq` or `Ne`.
    Registers(Relation, Reg, Reg),
    /// The floating condition flag has this value.
    Flag(bool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Read,
    Write,
}

impl Test {
    pub fn negated(self) -> Self {
        match self {
            Self::Registers(relation, left, right) => {
                Self::Registers(relation.negated(), left, right)
            }
            Self::Flag(value) => Self::Flag(!value),
        }
    }
}

pub fn fits_signed(value: i32) -> bool {
    i16::try_from(value).is_ok()
}

impl AluOp {
    /// Whether there is a form of the instruction that holds this constant.
    pub fn takes(self, value: i32) -> bool {
        match self {
            Self::Add | Self::Less | Self::LessUnsigned => fits_signed(value),
            Self::And | Self::Or | Self::Xor => u16::try_from(value).is_ok(),
            Self::Shl | Self::Shr | Self::ShrUnsigned => (0..32).contains(&value),
            Self::Sub | Self::Mul | Self::Nor => false,
        }
    }
}

impl Instruction {
    /// Visits the registers that the instruction names: those that it reads, then its result.
    pub fn visit_registers(&mut self, mut visit: impl FnMut(&mut Reg, Access)) {
        use Instruction::*;
        if let Some(Address::Based(base, _)) = self.address_mut() {
            visit(base, Access::Read);
        }
        if let MoveIf(_, kept, ..) = self {
            visit(kept, Access::Read);
        }
        let (first, second, result) = match self {
            Alu(_, result, left, right)
            | Float(_, _, result, left, right)
            | MoveIf(_, result, left, right) => (Some(left), Some(right), Some(result)),
            AluImmediate(_, result, source, _)
            | Move(_, result, source)
            | SignExtend(_, result, source)
            | FloatUnary(_, _, result, source)
            | MoveToFloat(result, source)
            | MoveFromFloat(result, source) => (Some(source), None, Some(result)),
            LoadImmediate(result, _)
            | LoadAddress(result, _)
            | Load(_, result, _)
            | MoveFromHi(result)
            | MoveFromLo(result) => (None, None, Some(result)),
            HiLo(_, left, right)
            | FloatCompare(_, _, left, right)
            | Branch(Test::Registers(_, left, right), _) => (Some(left), Some(right), None),
            MoveToHi(source)
            | TrapIfZero(source)
            | Store(_, source, _)
            | JumpThrough(source, _) => (Some(source), None, None),
            Call(..) | Label(_) | Jump(_) | Branch(Test::Flag(_), _) | Return(_) | Nop => return,
        };
        first.into_iter().chain(second).for_each(|reg| visit(reg, Access::Read));
        result.into_iter().for_each(|reg| visit(reg, Access::Write));
    }

    /// Visits every register that it reads, named or not.
    pub fn for_each_read(mut self, mut visit: impl FnMut(Reg)) {
        if let Self::Call(_, implied) | Self::Return(implied) = self {
            implied.iter().for_each(&mut visit);
        }
        if let Self::Call(Callee::Indirect, _) = self {
            visit(T9);
        }
        self.visit_registers(|reg, access| {
            if access == Access::Read {
                visit(*reg);
            }
        });
    }

    pub fn result(mut self) -> Option<Reg> {
        let mut result = None;
        self.visit_registers(|reg, access| result = (access == Access::Write).then_some(*reg));
        result
    }

    /// The real registers that it may change.
    pub fn clobbers(self) -> RegSet {
        let mut set = if matches!(self, Self::Call(..)) { CALLER_SAVED } else { RegSet::default() };
        self.result().filter(|reg| !reg.is_virtual()).into_iter().for_each(|reg| set.insert(reg));
        set
    }

    pub fn address_mut(&mut self) -> Option<&mut Address> {
        match self {
            Self::Load(_, _, address)
            | Self::Store(_, _, address)
            | Self::LoadAddress(_, address) => Some(address),
            _ => None,
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut BlockId> {
        match self {
            Self::Jump(target) | Self::Branch(_, target) => Some(target),
            _ => None,
        }
    }

    /// Whether real hardware runs the next instruction before this one takes effect.
    pub fn has_delay_slot(self) -> bool {
        use Instruction::*;
        matches!(
            self,
            Jump(_)
                | Branch(..)
                | JumpThrough(..)
                | Return(_)
                | Call(Callee::Direct(_) | Callee::Indirect, _)
        )
    }

    /// Whether it reads what `previous` loads, and so stalls the pipeline if it comes right after that.
    pub fn waits_for(self, previous: Self) -> bool {
        let mut waits = false;
        if let Self::Load(_, loaded, _) = previous {
            match self {
                Self::Return(_) => waits = loaded == RA,
                Self::Call(callee, _) => waits = callee == Callee::Indirect && loaded == T9,
                _ => self.for_each_read(|reg| waits |= reg == loaded),
            }
        }
        waits
    }

    /// How many machine instructions the assembler makes of it.
    pub fn length(mut self) -> usize {
        let is_absolute =
            matches!(self.address_mut(), Some(Address::Symbol(..) | Address::Table(_)));
        match self {
            Self::Label(_) => 0,
            Self::LoadImmediate(_, value)
                if !(-0x8000..=0xffff).contains(&value) && value & 0xffff != 0 =>
            {
                2
            }
            _ if is_absolute => 2,
            _ => 1,
        }
    }
}
