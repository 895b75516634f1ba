//! A program as assembly text, for SPIM or for the GNU assembler.

mod instruction;
mod objects;
pub mod spim;

use super::data::{self, Section};
use super::{Program, Routine};
use crate::ir::{BlockId, SymbolId};
use crate::options::Target;

pub fn assembly(program: &Program) -> String {
    match program.target {
        Target::Spim => spim::assembly(program),
        Target::Linux => for_linux(program),
    }
}

/// Only the instructions of the user's functions, which may still have virtual registers.
pub fn listing(program: &Program) -> String {
    let own = program.routines().filter(|&(id, _)| !program.symbols[id].from_library);
    own.map(|(id, routine)| code(program, id, routine)).collect::<Vec<_>>().join("\n")
}

/// The code is not position-independent, but calls and is called by a C library that is.
fn for_linux(program: &Program) -> String {
    let mut text = String::from(
        "# MIPS32 for Linux (o32), made by minic. Link with: mipsel-linux-gnu-gcc -static\n",
    );
    text += "\t.section .note.GNU-stack, \"\", @progbits\n\t.abicalls\n\t.option pic0\n\t.set noreorder\n";
    let visibility = |id: SymbolId| match &program.symbols[id] {
        symbol if symbol.exported && !symbol.from_library => format!("\t.globl {}\n", symbol.name),
        _ => String::new(),
    };
    for (id, routine) in program.routines() {
        let name = name(program, id);
        text += &format!("\n\t.text\n\t.align 2\n{}\t.type {name}, @function\n", visibility(id));
        text += &format!("{}\t.size {name}, . - {name}\n", code(program, id, routine));
    }
    text += &format!("\n\t.section .rodata\n\t.align 2\n{}", tables(program));
    let mut section = Section::ReadOnly;
    for object in data::place(program) {
        if std::mem::replace(&mut section, object.section) != section {
            text += if section == Section::Zero { "\n\t.bss\n" } else { "\n\t.data\n" };
        }
        text += &(visibility(object.symbol) + &objects::definition(program, &object));
    }
    text
}

/// SPIM takes `b` or `div` for an instruction wherever it stands, so C's names get a prefix
/// there. The dot keeps them apart from its own `__start`.
fn name(program: &Program, id: SymbolId) -> String {
    let name = &program.symbols[id].name;
    match program.target {
        Target::Spim if name.starts_with('_') => format!("_.{name}"),
        Target::Spim if !name.starts_with('.') => format!("_{name}"),
        _ => name.clone(),
    }
}

fn label(routine: SymbolId, block: BlockId) -> String {
    format!(".L{}_{}", routine.0, block.0)
}

fn code(program: &Program, id: SymbolId, routine: &Routine) -> String {
    let lines =
        routine.code.iter().map(|&instruction| instruction::line(program, id, instruction) + "\n");
    format!("{}:\n{}", name(program, id), lines.collect::<String>())
}

fn tables(program: &Program) -> String {
    let mut text = String::new();
    for (id, routine) in program.routines() {
        for (table, targets) in routine.tables.entries() {
            text += &format!("{}:\n", instruction::table_label(id, table));
            text.extend(targets.iter().map(|&target| format!("\t.word {}\n", label(id, target))));
        }
    }
    text
}
