//! What SPIM needs around the code: a start-up routine, and room for the program.

use super::instruction::symbol_plus;
use super::{code, name, objects, tables};
use crate::mips::Program;
use crate::mips::data::{self, DATA_START, Placed, Section};

/// The default sizes of SPIM's segments, and the most to which data may grow.
const TEXT_BYTES: u32 = 64 << 10;
const DATA_BYTES: u32 = 128 << 10;
const DATA_LIMIT: u32 = 1 << 20;
/// Room for SPIM's start-up code and ours.
const START_UP_BYTES: u32 = 128;

pub fn assembly(program: &Program) -> String {
    let objects = data::place(program);
    let mut text =
        format!("# MIPS32 for SPIM, made by minic. Run with: spim {}-file FILE\n", flags(program));
    text += &format!("\n\t.text\n\t.globl main\nmain:\n{}", start_up(program, &objects));
    for (id, routine) in program.routines() {
        text += &format!("\n{}", code(program, id, routine));
    }
    text += &format!("\n\t.data {DATA_START:#x}\n{}", tables(program));
    text.extend(objects.iter().map(|object| objects::definition(program, object)));
    text
}

/// The flags that SPIM needs for a program larger than its defaults, each followed by a space.
pub fn flags(program: &Program) -> String {
    let objects = data::place(program);
    let code = program.routines().flat_map(|(_, routine)| &routine.code);
    let patches = objects
        .iter()
        .flat_map(|object| &object.data.relocations)
        .filter(|relocation| relocation.addend != 0);
    let text = START_UP_BYTES
        + 4 * (code.map(|instruction| instruction.length()).sum::<usize>() + 4 * patches.count())
            as u32;
    let initialised = size(objects.iter().filter(|object| object.section != Section::Zero));
    let all = size(objects.iter());
    let needs = [
        ("-stext", text, TEXT_BYTES, 0),
        ("-sdata", initialised, DATA_BYTES, 0),
        ("-ldata", all, DATA_LIMIT, DATA_LIMIT),
    ];
    let exceeded = needs.into_iter().filter(|&(_, needed, default, _)| needed > default);
    exceeded
        .map(|(flag, needed, _, heap)| {
            format!("{flag} {} ", (needed + heap).next_multiple_of(4096))
        })
        .collect()
}

fn size<'a>(objects: impl Iterator<Item = &'a Placed<'a>>) -> u32 {
    objects.last().map_or(0, |last| last.end() - DATA_START)
}

fn start_up(program: &Program, objects: &[Placed]) -> String {
    let mut text = String::from("\tli      $t0, -8\t\t# doubles need an aligned stack\n");
    text += "\tand     $sp, $sp, $t0\n\taddiu   $sp, $sp, -16\n";
    let all = size(objects.iter());
    if all > DATA_BYTES {
        text += "\tmove    $t1, $a0\t# grow the data segment over the zeroed objects\n";
        text += "\tli      $a0, 0\n\tli      $v0, 9\n\tsyscall\n";
        text += &format!("\tli      $a0, {}\n", (DATA_START + all).next_multiple_of(8));
        text += "\tsubu    $a0, $a0, $v0\n\tblez    $a0, .Lroomy\n\tli      $v0, 9\n\tsyscall\n";
        text += ".Lroomy:\n\tmove    $a0, $t1\n";
    }
    for object in objects {
        for relocation in object.data.relocations.iter().filter(|relocation| relocation.addend != 0)
        {
            text += &format!(
                "\tla      $t0, {}\n",
                symbol_plus(program, relocation.symbol, relocation.addend)
            );
            text += &format!(
                "\tsw      $t0, {}\n",
                symbol_plus(program, object.symbol, relocation.offset as i32)
            );
        }
    }
    text.extend(program.start().map(|start| format!("\tj       {}\n", name(program, start))));
    text
}
