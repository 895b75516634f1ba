//! The back end: three-address code in, MIPS32 instructions out.
//!
//! A function goes through instruction selection, register allocation, frame layout, the
//! peephole optimiser, scheduling and block layout. Calls follow the o32 convention on both targets.

mod allocate;
pub mod data;
mod delay_slots;
mod effects;
mod frame;
pub mod instruction;
mod layout;
mod peephole;
pub mod print;
pub mod register;
mod schedule;
mod select;

use std::collections::HashMap;

use self::instruction::{Instruction, TableId};
use self::register::Reg;
use crate::analysis::graph::Graph;
use crate::index::{Id, IndexVec};
use crate::ir::{self, BlockId, Class, Data, Slot, SlotId, SymbolId};
use crate::options::{Optimization, Options, Target};

/// The library function that calls `main` and then `exit`, where there is no C library to do so.
pub const START: &str = "__start";

pub struct Program {
    pub target: Target,
    pub symbols: IndexVec<SymbolId, Symbol>,
}

pub struct Symbol {
    pub name: String,
    pub exported: bool,
    pub from_library: bool,
    pub body: Body,
}

pub enum Body {
    Elsewhere,
    Code(Routine),
    Data(Data),
}

/// A finished function.
pub struct Routine {
    pub code: Vec<Instruction>,
    pub tables: IndexVec<TableId, Vec<BlockId>>,
}

/// A function on its way through the back end. Each block ends in its jumps.
#[derive(Default)]
struct Function {
    blocks: IndexVec<BlockId, Vec<Instruction>>,
    tables: IndexVec<TableId, Vec<BlockId>>,
    /// The class of each register, real or virtual.
    classes: IndexVec<Reg, Class>,
    /// For a register that only ever holds one constant, the instruction that loads it.
    constants: HashMap<Reg, Instruction>,
    slots: IndexVec<SlotId, Slot>,
    /// The size of the largest argument area that a call needs.
    outgoing: u32,
    /// Whether some load or store must not be touched.
    has_volatile: bool,
}

/// How far [`generate`] goes.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Until {
    Selection,
    Allocation,
    Scheduling,
    End,
}

pub fn generate(module: ir::Module, options: &Options, until: Until) -> Program {
    let mut literals = select::Literals::starting_at(SymbolId::new(module.symbols.len()));
    let for_library = Options { target: options.target, ..Options::default() };
    let mut symbols = IndexVec::default();
    for ir::Symbol { name, exported, from_library, definition, .. } in module.symbols {
        let options = if from_library { &for_library } else { options };
        let body = match definition {
            ir::Definition::Elsewhere => Body::Elsewhere,
            ir::Definition::Data(data) => Body::Data(data),
            ir::Definition::Function(function) => {
                Body::Code(routine(&function, &mut literals, options, until))
            }
        };
        symbols.push(Symbol { name, exported, from_library, body });
    }
    for (number, data) in literals.data.into_iter().enumerate() {
        let name = format!(".LF{number}");
        symbols.push(Symbol { name, exported: false, from_library: false, body: Body::Data(data) });
    }
    Program { target: options.target, symbols }
}

fn routine(
    function: &ir::Function,
    literals: &mut select::Literals,
    options: &Options,
    until: Until,
) -> Routine {
    let mut function = select::select(function, literals, options);
    if until != Until::Selection {
        allocate::allocate(&mut function);
        frame::build(&mut function);
    }
    let polish = until >= Until::Scheduling && options.enables(Optimization::Peephole);
    if polish {
        peephole::run(&mut function);
    }
    if until >= Until::Scheduling && options.enables(Optimization::Scheduling) {
        schedule::run(&mut function);
    }
    let mut code = layout::linearise(&function, options.target, polish);
    let entered: Vec<BlockId> = function.tables.iter().flatten().copied().collect();
    if options.target == Target::Linux && until == Until::End {
        code = delay_slots::fill(
            code,
            polish.then(|| effects::live_on_entry(&function)).as_ref(),
            &entered,
        );
    }
    let wanted = layout::wanted_labels(&code, &entered);
    code.retain(
        |instruction| !matches!(instruction, Instruction::Label(block) if !wanted.contains(block)),
    );
    Routine { code, tables: function.tables }
}

impl Function {
    fn successors(&self, block: BlockId) -> Vec<BlockId> {
        match self.blocks[block][..] {
            [.., Instruction::Branch(_, yes), Instruction::Jump(no)] if yes != no => vec![yes, no],
            [.., Instruction::Jump(target)] => vec![target],
            [.., Instruction::JumpThrough(_, table)] => {
                let mut targets = self.tables[table].clone();
                targets.sort_unstable();
                targets.dedup();
                targets
            }
            _ => Vec::new(),
        }
    }

    fn graph(&self) -> Graph {
        Graph::new(self.blocks.ids().map(|block| self.successors(block)).collect())
    }

    fn instructions(&self) -> impl Iterator<Item = Instruction> {
        self.blocks.iter().flatten().copied()
    }
}

impl Program {
    pub fn routines(&self) -> impl Iterator<Item = (SymbolId, &Routine)> {
        self.symbols.entries().filter_map(|(id, symbol)| match &symbol.body {
            Body::Code(routine) => Some((id, routine)),
            _ => None,
        })
    }

    pub fn start(&self) -> Option<SymbolId> {
        let is_start = |symbol: &Symbol| symbol.from_library && symbol.name.starts_with(START);
        self.symbols.ids().find(|&id| is_start(&self.symbols[id]))
    }
}
