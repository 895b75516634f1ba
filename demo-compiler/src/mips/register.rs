//! The registers of MIPS32, and the roles that the o32 convention gives them.

use std::fmt;

use crate::index::{Id, index_type};
use crate::ir::{CallKind, Class};

index_type!(
    /// 0 to 31 are the general registers, 32 to 63 the floating ones, and the rest virtual.
    Reg
);

pub const ZERO: Reg = Reg(0);
/// The assembler's own register.
pub const AT: Reg = Reg(1);
pub const V0: Reg = Reg(2);
pub const V1: Reg = Reg(3);
pub const A0: Reg = Reg(4);
pub const A1: Reg = Reg(5);
pub const A2: Reg = Reg(6);
/// Never allocated: it holds the target of an indirect call, or an offset too large for a load.
pub const T9: Reg = Reg(25);
pub const SP: Reg = Reg(29);
pub const RA: Reg = Reg(31);
pub const F0: Reg = Reg(32);
pub const REAL_REGISTERS: u32 = 64;

/// The bytes at the start of an argument area that travel in `$a0` to `$a3`.
pub const ARGUMENT_REGISTER_BYTES: u32 = 16;

/// The general registers that the allocator hands out, in order of preference: temporaries,
/// results and arguments, and then those that must be saved.
const GENERAL: [u32; 24] =
    [8, 9, 10, 11, 12, 13, 14, 15, 24, 3, 2, 7, 6, 5, 4, 16, 17, 18, 19, 20, 21, 22, 23, 30];
/// Likewise the floating ones. A double takes a pair, so only even ones are used.
const FLOATING: [u32; 16] = [36, 38, 40, 42, 48, 50, 34, 32, 46, 44, 52, 54, 56, 58, 60, 62];

/// `$s0` to `$s7`, `$fp`, and `$f20` to `$f30`.
pub const CALLEE_SAVED: RegSet = RegSet(0x5550_0000_40ff_0000);
/// What a call may destroy: all else but `$zero` and `$sp`.
pub const CALLER_SAVED: RegSet = RegSet(!(CALLEE_SAVED.0 | 1 << ZERO.0 | 1 << SP.0));

const NAMES: [&str; 32] = [
    "zero", "at", "v0", "v1", "a0", "a1", "a2", "a3", "t0", "t1", "t2", "t3", "t4", "t5", "t6",
    "t7", "s0", "s1", "s2", "s3", "s4", "s5", "s6", "s7", "t8", "t9", "k0", "k1", "gp", "sp", "fp",
    "ra",
];

pub fn allocatable(class: Class) -> impl Iterator<Item = Reg> + Clone {
    let numbers: &[u32] = if class == Class::Word { &GENERAL } else { &FLOATING };
    numbers.iter().copied().map(Reg)
}

/// The general register for the word at `offset` of the argument area.
pub fn argument(offset: u32) -> Option<Reg> {
    (offset < ARGUMENT_REGISTER_BYTES).then(|| Reg(A0.0 + offset / 4))
}

/// The registers of the leading floating arguments, given the classes of all. Only the first
/// two can have one, and none in a variadic call.
pub fn floating_arguments(classes: impl Iterator<Item = Class>, kind: CallKind) -> Vec<Reg> {
    let leading = classes.take_while(|&class| class != Class::Word && kind == CallKind::Fixed);
    leading.zip([Reg(F0.0 + 12), Reg(F0.0 + 14)]).map(|pair| pair.1).collect()
}

/// Where a function leaves the `position`th part of its result.
pub fn result(class: Class, position: usize) -> Reg {
    if class == Class::Word { [V0, V1][position] } else { F0 }
}

impl Reg {
    pub fn is_virtual(self) -> bool {
        self.0 >= REAL_REGISTERS
    }

    /// The widest class that a real register holds.
    pub fn class(self) -> Class {
        if self < F0 { Class::Word } else { Class::Double }
    }
}

impl fmt::Display for Reg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match NAMES.get(self.index()) {
            Some(name) => write!(f, "${name}"),
            None if self.is_virtual() => write!(f, "%{}", self.0 - REAL_REGISTERS),
            None => write!(f, "$f{}", self.0 - F0.0),
        }
    }
}

/// A set of real registers.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RegSet(u64);

impl RegSet {
    pub fn insert(&mut self, reg: Reg) {
        self.0 |= 1 << reg.0;
    }

    pub fn contains(self, reg: Reg) -> bool {
        self.0 >> reg.0 & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn with(mut self, reg: Reg) -> Self {
        self.insert(reg);
        self
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Reg> {
        (0..REAL_REGISTERS - self.0.leading_zeros()).map(Reg).filter(move |&reg| self.contains(reg))
    }
}
