//! The simulated address space: static data and the heap, a stack, and nothing in between.

use super::{Cause, Stop};
use crate::mips::data::DATA_START;

pub const STACK_BYTES: u32 = 64 << 20;
pub const STACK_END: u32 = 0x7fff_0000;
pub const STACK_START: u32 = STACK_END - STACK_BYTES;
/// Past this much heap, `malloc` returns a null pointer.
const MOST_HEAP_BYTES: usize = 512 << 20;
/// An address below this is taken for a member or an element of a null pointer.
const NULL_PAGE: u32 = 0x1_0000;

pub struct Memory {
    data: Vec<u8>,
    stack: Vec<u8>,
    /// How many bytes at the start of the data may not be written.
    read_only: usize,
    most_data: usize,
}

impl Memory {
    pub fn new(initialised: &[u8], size: usize, read_only: usize) -> Self {
        let mut data = vec![0; size.next_multiple_of(8)];
        data[..initialised.len()].copy_from_slice(initialised);
        Self {
            data,
            stack: vec![0; STACK_BYTES as usize],
            read_only,
            most_data: size + MOST_HEAP_BYTES,
        }
    }

    /// Adds to the heap, and returns the address of the new part.
    pub fn grow(&mut self, more: u32) -> Option<u32> {
        let (old, more) = (self.data.len(), (more as usize).next_multiple_of(4));
        if old + more > self.most_data || self.data.try_reserve(more).is_err() {
            return None;
        }
        self.data.resize(old + more, 0);
        Some(DATA_START + old as u32)
    }

    #[inline(always)]
    pub fn bytes(&mut self, address: u32, length: u32, storing: bool) -> Result<&mut [u8], Stop> {
        let (region, start) = if address >= STACK_START {
            (&mut self.stack, (address - STACK_START) as usize)
        } else {
            let start = address.wrapping_sub(DATA_START) as usize;
            if storing && start < self.read_only {
                return Err(Cause::ReadOnly(address).into());
            }
            (&mut self.data, start)
        };
        match region.get_mut(start..start.saturating_add(length as usize)) {
            Some(bytes) => Ok(bytes),
            None if address < NULL_PAGE => Err(Cause::Null { storing }.into()),
            None => Err(Cause::Wild { storing, address }.into()),
        }
    }

    #[inline(always)]
    fn aligned<const SIZE: usize>(
        &mut self,
        address: u32,
        storing: bool,
    ) -> Result<&mut [u8], Stop> {
        let size = SIZE as u32;
        let bytes = self.bytes(address, size, storing)?;
        if address & (size - 1) == 0 {
            Ok(bytes)
        } else {
            Err(Cause::Misaligned { size, address }.into())
        }
    }

    #[inline(always)]
    pub fn load<const SIZE: usize>(&mut self, address: u32) -> Result<[u8; SIZE], Stop> {
        let mut value = [0; SIZE];
        value.copy_from_slice(self.aligned::<SIZE>(address, false)?);
        Ok(value)
    }

    #[inline(always)]
    pub fn store<const SIZE: usize>(
        &mut self,
        address: u32,
        value: [u8; SIZE],
    ) -> Result<(), Stop> {
        self.aligned::<SIZE>(address, true)?.copy_from_slice(&value);
        Ok(())
    }
}
