//! Where objects are, and how they are loaded, stored and initialised.

use super::{Held, Lowerer, class_of, slot_address, symbol};
use crate::ir::Operand::Int;
use crate::ir::*;
use crate::sema::typed::{Expr, ExprKind, Initializer, Local, LocalId};
use crate::sema::types::{Bits, Field, Type, VOID};

/// An object of more loads and stores than this is copied or cleared by a call.
const MOST_MOVES: u32 = 16;

#[derive(Clone, Copy)]
pub enum Location {
    Temps(Held),
    Memory { base: Operand, field: Field },
}

impl Location {
    pub fn at(base: Operand, ty: Type) -> Self {
        Self::Memory { base, field: Field { ty, offset: 0, bits: None } }
    }

    /// A part of the object. A variable in temporaries is a scalar, and its own only part.
    fn part(self, part: Field) -> Self {
        match self {
            Self::Temps(_) => self,
            Self::Memory { base, field } => Self::Memory {
                base,
                field: Field { offset: field.offset.wrapping_add(part.offset), ..part },
            },
        }
    }
}

pub fn width_of(ty: Type) -> Width {
    match (ty.scalar_size(), ty.is_unsigned()) {
        (1, true) => Width::U8,
        (1, false) => Width::I8,
        (2, true) => Width::U16,
        (2, false) => Width::I16,
        _ => class_of(ty).width(),
    }
}

/// The scalar at `field`, or for a `long long` the word `skip` bytes into it.
fn place(base: Operand, field: Field, skip: u32) -> Place {
    Place {
        base,
        offset: field.offset.wrapping_add(skip) as i32,
        width: width_of(field.ty),
        volatile: field.ty.qualifiers.volatile,
    }
}

impl Lowerer<'_> {
    pub(super) fn new_variable(&mut self, local: &Local) -> Location {
        if !local.ty.is_scalar() || local.address_taken || local.ty.qualifiers.volatile {
            return Location::at(slot_address(self.new_slot(local.ty)), local.ty);
        }
        let held = self.new_temps(local.ty);
        held.temps()
            .into_iter()
            .for_each(|temp| self.function.temps[temp].name = Some(local.name.clone()));
        Location::Temps(held)
    }

    pub(super) fn locate(&mut self, expr: &Expr) -> Location {
        match &*expr.kind {
            ExprKind::Local(local) => self.locals[*local],
            ExprKind::Global(global) => {
                Location::at(Operand::Address(Object::Symbol(symbol(*global)), 0), expr.ty)
            }
            ExprKind::Dereference(pointer) => Location::at(self.value(pointer).first(), expr.ty),
            ExprKind::Member(record, field) => {
                self.locate(record).part(Field { ty: expr.ty, ..*field })
            }
            ExprKind::Literal(local, values) => {
                self.initialise(*local, values);
                self.locals[*local]
            }
            // A structure that is only a value, such as a call's result.
            _ => Location::at(self.value(expr).first(), expr.ty),
        }
    }

    pub(super) fn address(&mut self, location: Location) -> Operand {
        match location {
            Location::Temps(_) => unreachable!("a variable whose address is taken is in memory"),
            Location::Memory { base, field } if field.offset == 0 => base,
            Location::Memory { base, field } => {
                self.binary(BinaryOp::Add, base, Int(field.offset as i32))
            }
        }
    }

    pub(super) fn load(&mut self, location: Location) -> Held {
        let (base, field) = match location {
            Location::Temps(held) => return held,
            Location::Memory { base, field } => (base, field),
        };
        let mut load =
            |skip: u32| self.compute(class_of(field.ty), Value::Load(place(base, field, skip)));
        match field.bits {
            _ if field.ty.is_void() => Held::Nothing,
            _ if field.ty.is_long_long() => Held::Two(load(0), load(4)),
            _ if !field.ty.is_scalar() => Held::One(self.address(location)),
            None => Held::One(load(0)),
            Some(bits) => {
                let unit = load(0);
                Held::One(self.extract(unit, bits, field.ty))
            }
        }
    }

    fn extract(&mut self, unit: Operand, Bits { shift, width }: Bits, ty: Type) -> Operand {
        let top = self.binary(BinaryOp::Shl, unit, Int((32 - shift - width) as i32));
        self.binary(
            if ty.is_unsigned() { BinaryOp::ShrUnsigned } else { BinaryOp::Shr },
            top,
            Int((32 - width) as i32),
        )
    }

    /// Returns the value that the object then has.
    pub(super) fn store(&mut self, location: Location, value: Held) -> Held {
        let (base, field) = match location {
            Location::Temps(variable) => {
                // In `x = x << 32` the new high word is the old low one.
                let value = if let Held::Two(..) = value { self.snapshot(value) } else { value };
                self.copy(variable, value);
                return value;
            }
            Location::Memory { base, field } => (base, field),
        };
        if let Some(bits) = field.bits {
            self.insert(place(base, field, 0), bits, value.first());
            return Held::One(self.extract(value.first(), Bits { shift: 0, ..bits }, field.ty));
        }
        if field.ty.is_scalar() {
            for (skip, part) in [0, 4].into_iter().zip(value.parts()) {
                self.emit(Instruction::Store(place(base, field, skip), part));
            }
            return value;
        }
        let destination = self.address(location);
        self.fill(destination, Some(value.first()), field.ty);
        Held::One(destination)
    }

    fn insert(&mut self, place: Place, Bits { shift, width }: Bits, value: Operand) {
        let mask = (u32::MAX >> (32 - width) << shift) as i32;
        let unit = self.compute(Class::Word, Value::Load(place));
        let others = self.binary(BinaryOp::And, unit, Int(!mask));
        let moved = self.binary(BinaryOp::Shl, value, Int(shift as i32));
        let own = self.binary(BinaryOp::And, moved, Int(mask));
        let merged = self.binary(BinaryOp::Or, others, own);
        self.emit(Instruction::Store(place, merged));
    }

    /// Copies an aggregate from `source`, or without one clears it.
    pub(super) fn fill(&mut self, destination: Operand, source: Option<Operand>, ty: Type) {
        let (size, align) = (self.size(ty), self.types.align(ty));
        let width = match align {
            1 => Width::U8,
            2 => Width::U16,
            4 => Width::Word,
            _ => Width::Double,
        };
        if size / align > MOST_MOVES {
            let arguments: Vec<Held> = [Some(destination), source, Some(Int(size as i32))]
                .into_iter()
                .flatten()
                .map(Held::One)
                .collect();
            self.call_helper(if source.is_some() { "__copy" } else { "__clear" }, &arguments, VOID);
            return;
        }
        for offset in (0..size as i32).step_by(align as usize) {
            let load = source.map(|source| {
                self.compute(width.class(), Value::Load(Place::new(source, offset, width)))
            });
            self.emit(Instruction::Store(
                Place::new(destination, offset, width),
                load.unwrap_or(width.class().zero()),
            ));
        }
    }

    pub(super) fn initialise(&mut self, local: LocalId, values: &Initializer) {
        let (location, ty) = (self.locals[local], self.source.locals[local].ty);
        let follows = |end: u32, (field, _): &(Field, Expr)| {
            (field.offset == end && field.bits.is_none()).then(|| end + self.size(field.ty))
        };
        if !ty.is_scalar() && values.iter().try_fold(0, follows) != Some(self.size(ty)) {
            let start = self.address(location);
            self.fill(start, None, ty);
        }
        for (field, value) in values {
            let value = self.value(value);
            self.store(location.part(*field), value);
        }
    }
}
