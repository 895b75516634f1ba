//! Where static data goes when there is no linker: SPIM and the simulator use this one layout.

use super::{Body, Program};
use crate::ir::{Data, SymbolId};

pub const TEXT_START: u32 = 0x0040_0000;
pub const DATA_START: u32 = 0x1000_0000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    ReadOnly,
    Initialised,
    Zero,
}

pub struct Placed<'a> {
    pub symbol: SymbolId,
    pub data: &'a Data,
    pub section: Section,
    pub address: u32,
}

impl Placed<'_> {
    /// The address after it. Even an empty object has one byte, so that its address is its own.
    pub fn end(&self) -> u32 {
        self.address + self.data.size.max(1)
    }
}

/// The program's objects in order of address. The jump tables come before them all.
pub fn place(program: &Program) -> Vec<Placed<'_>> {
    let mut objects = Vec::new();
    for (symbol, entry) in program.symbols.entries() {
        if let Body::Data(data) = &entry.body {
            let section = match (data.read_only, data.is_all_zero()) {
                (true, _) => Section::ReadOnly,
                (false, false) => Section::Initialised,
                (false, true) => Section::Zero,
            };
            objects.push(Placed { symbol, data, section, address: 0 });
        }
    }
    objects.sort_by_key(|object| object.section);
    let entries: usize =
        program.routines().flat_map(|(_, routine)| routine.tables.iter()).map(Vec::len).sum();
    let mut end = DATA_START + 4 * entries as u32;
    for object in &mut objects {
        object.address = end.next_multiple_of(object.data.align);
        end = object.end();
    }
    objects
}
