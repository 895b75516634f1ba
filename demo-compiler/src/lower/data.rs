//! The first contents of static objects, as little-endian bytes and addresses.

use std::collections::BTreeMap;

use crate::ir::{Data, Relocation};
use crate::sema::constant::Constant;
use crate::sema::typed::{Content, Global};
use crate::sema::types::{Field, Types};

pub fn image(global: &Global, types: &Types) -> Data {
    let qualifiers = types.innermost(global.ty).qualifiers;
    let mut data = Data {
        size: types.size(global.ty).unwrap_or(0),
        align: types.align(global.ty),
        ..Data::default()
    };
    match &global.content {
        Content::Text(bytes) => (data.bytes, data.read_only) = (bytes.clone(), true),
        Content::Values(values) => {
            let mut relocations = BTreeMap::new();
            for &(field, constant) in values {
                write(&mut data.bytes, field, constant);
                match constant {
                    Constant::Address(target, addend) => relocations.insert(
                        field.offset,
                        Relocation { offset: field.offset, symbol: super::symbol(target), addend },
                    ),
                    _ => relocations.remove(&field.offset),
                };
            }
            data.relocations = relocations.into_values().collect();
            data.read_only = qualifiers.constant && !qualifiers.volatile;
        }
        _ => {}
    }
    data
}

fn write(bytes: &mut Vec<u8>, field: Field, constant: Constant) {
    let (start, size) = (field.offset as usize, field.ty.scalar_size() as usize);
    let value = match constant {
        Constant::Integer(value) => value as u64,
        Constant::Floating(value) if size == 4 => (value as f32).to_bits().into(),
        Constant::Floating(value) => value.to_bits(),
        Constant::Address(..) => 0,
    };
    let (value, mask) = field.bits.map_or((value, u64::MAX), |bits| {
        (value << bits.shift, ((1 << bits.width) - 1) << bits.shift)
    });
    bytes.resize(bytes.len().max(start + size), 0);
    for (byte, (new, mask)) in bytes[start..start + size]
        .iter_mut()
        .zip(value.to_le_bytes().into_iter().zip(mask.to_le_bytes()))
    {
        *byte = *byte & !mask | new & mask;
    }
}
