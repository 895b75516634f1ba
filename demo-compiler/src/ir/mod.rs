//! Three-address code in basic blocks: what the front end hands to the optimiser and back end.
//!
//! C's types are gone here. A temporary holds a 32-bit word, a `float` or a `double`; a
//! `long long` is two words, and arrays and structures live in memory. A temporary may be
//! assigned many times, except between `opt::ssa::construct` and `opt::ssa::destruct`.

pub mod edit;
pub mod fold;
mod instruction;
pub mod link;
pub mod print;

use std::rc::Rc;

pub use instruction::*;

use crate::index::{IndexVec, index_type};
use crate::problem::Span;

index_type!(
    /// A temporary: a value with no address, which may get a register.
    Temp
);
index_type!(
    /// A basic block of one function.
    BlockId
);
index_type!(
    /// An object in a function's stack frame.
    SlotId
);
index_type!(
    /// A function or an object of static storage.
    SymbolId
);

/// Where every function starts. No edge leads to it.
pub const ENTRY: BlockId = BlockId(0);

/// One translation unit or, after linking, the whole program.
#[derive(Default)]
pub struct Module {
    pub symbols: IndexVec<SymbolId, Symbol>,
}

pub struct Symbol {
    pub name: String,
    /// Whether other translation units can name it.
    pub exported: bool,
    /// Whether it comes from the built-in library rather than from the user.
    pub from_library: bool,
    /// Its definition or, if it has none, its first use.
    pub span: Span,
    pub definition: Definition,
}

#[derive(Default)]
pub enum Definition {
    #[default]
    Elsewhere,
    Function(Function),
    Data(Data),
}

/// The first contents of an object of static storage.
#[derive(Clone, Default)]
pub struct Data {
    pub size: u32,
    pub align: u32,
    pub read_only: bool,
    /// The leading bytes. The rest are zero.
    pub bytes: Vec<u8>,
    /// The words that hold addresses, in order of offset.
    pub relocations: Vec<Relocation>,
}

#[derive(Clone, Copy)]
pub struct Relocation {
    pub offset: u32,
    pub symbol: SymbolId,
    pub addend: i32,
}

#[derive(Clone, Default)]
pub struct Function {
    pub parameters: Vec<Parameter>,
    pub variadic: bool,
    pub temps: IndexVec<Temp, TempInfo>,
    pub slots: IndexVec<SlotId, Slot>,
    pub blocks: IndexVec<BlockId, Block>,
}

/// What a function receives at `offset` of its argument area.
#[derive(Clone, Copy)]
pub struct Parameter {
    pub offset: u32,
    pub home: Home,
}

#[derive(Clone, Copy)]
pub enum Home {
    Temp(Temp),
    /// A structure, or the start of the unnamed arguments. It stays where the caller put it.
    Slot(SlotId),
}

#[derive(Clone)]
pub struct TempInfo {
    pub class: Class,
    /// The variable that it stands for, for printing.
    pub name: Option<Rc<str>>,
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub size: u32,
    pub align: u32,
}

#[derive(Clone, Default)]
pub struct Block {
    pub phis: Vec<Phi>,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
}

impl Module {
    pub fn functions(&self) -> impl Iterator<Item = (SymbolId, &Function)> {
        self.symbols.entries().filter_map(|(id, symbol)| Some((id, symbol.function()?)))
    }
}

impl Symbol {
    pub fn function(&self) -> Option<&Function> {
        match &self.definition {
            Definition::Function(function) => Some(function),
            _ => None,
        }
    }

    pub fn data(&self) -> Option<&Data> {
        match &self.definition {
            Definition::Data(data) => Some(data),
            _ => None,
        }
    }
}

impl Data {
    pub fn is_all_zero(&self) -> bool {
        self.relocations.is_empty() && self.bytes.iter().all(|&byte| byte == 0)
    }
}

impl Function {
    pub fn new_temp(&mut self, class: Class) -> Temp {
        self.temps.push(TempInfo { class, name: None })
    }

    /// A fresh temporary with the class and name of `model`.
    pub fn new_temp_like(&mut self, model: Temp) -> Temp {
        self.temps.push(self.temps[model].clone())
    }

    pub fn class_of(&self, operand: Operand) -> Class {
        match operand {
            Operand::Temp(temp) => self.temps[temp].class,
            Operand::Single(_) => Class::Single,
            Operand::Double(_) => Class::Double,
            Operand::Int(_) | Operand::Address(..) => Class::Word,
        }
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.instructions().filter_map(|instruction| match instruction {
            Instruction::Call(call) => Some(&**call),
            _ => None,
        })
    }

    /// The number of instructions, counting each block's exit.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(|block| block.instructions.len() + 1).sum()
    }

    pub fn parameter_temps(&self) -> impl Iterator<Item = Temp> {
        self.parameters.iter().filter_map(|parameter| match parameter.home {
            Home::Temp(temp) => Some(temp),
            Home::Slot(_) => None,
        })
    }

    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        for block in self.blocks.iter() {
            block.for_each_operand(&mut visit);
        }
    }

    pub fn map_operands(&mut self, mut map: impl FnMut(Operand) -> Operand) {
        for block in self.blocks.iter_mut() {
            block.map_operands(&mut map);
        }
    }

    /// How often each temporary is read.
    pub fn use_counts(&self) -> IndexVec<Temp, u32> {
        let mut counts = IndexVec::filled(0, self.temps.len());
        self.for_each_operand(|operand| {
            if let Operand::Temp(temp) = operand {
                counts[temp] += 1;
            }
        });
        counts
    }
}

impl Block {
    pub fn jumping_to(target: BlockId) -> Self {
        Self { exit: Exit::Jump(target), ..Self::default() }
    }

    /// The temporaries that the block assigns.
    pub fn results(&self) -> impl Iterator<Item = Temp> {
        let assigned = self.instructions.iter().flat_map(Instruction::results).copied();
        self.phis.iter().map(|phi| phi.result).chain(assigned)
    }

    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        for phi in &self.phis {
            phi.sources.iter().for_each(|&(_, operand)| visit(operand));
        }
        for instruction in &self.instructions {
            instruction.for_each_operand(&mut visit);
        }
        self.exit.for_each_operand(visit);
    }

    pub fn map_operands(&mut self, mut map: impl FnMut(Operand) -> Operand) {
        for (_, operand) in self.phis.iter_mut().flat_map(|phi| &mut phi.sources) {
            *operand = map(*operand);
        }
        for instruction in &mut self.instructions {
            instruction.map_operands(&mut map);
        }
        self.exit.map_operands(map);
    }
}
