//! Those of SPIM's system calls that the library uses.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};

use super::memory::Memory;
use super::{Cause, Environment, Stop};

const SBRK: u32 = 9;
const PRINT_CHARACTER: u32 = 11;
const OPEN: u32 = 13;
const READ: u32 = 14;
const WRITE: u32 = 15;
const CLOSE: u32 = 16;
const EXIT: u32 = 17;

/// The flags of `open`, as on Linux.
const WRITE_ONLY: u32 = 1;
const READ_WRITE: u32 = 2;
const CREATE: u32 = 0x40;
const TRUNCATE: u32 = 0x200;
const APPEND: u32 = 0x400;

const FAILED: u32 = u32::MAX;
const FIRST_FILE: u32 = 3;

pub struct System<'a> {
    environment: Environment<'a>,
    files: Vec<Option<File>>,
}

fn written(result: io::Result<()>) -> Result<(), Stop> {
    result.map_err(|error| Cause::Output(error).into())
}

impl<'a> System<'a> {
    pub fn new(environment: Environment<'a>) -> Self {
        Self { environment, files: Vec::new() }
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        written(self.environment.output.flush())
    }

    /// Carries out a call, and returns what goes to `$v0`.
    pub fn call(
        &mut self,
        number: u32,
        [first, second, third]: [u32; 3],
        memory: &mut Memory,
    ) -> Result<u32, Stop> {
        let result = match number {
            SBRK => memory.grow(first),
            PRINT_CHARACTER => self.write(1, &[first as u8])?,
            OPEN => self.open(&string_at(first, memory)?, second),
            READ => self.read(first, memory.bytes(second, third, true)?)?,
            WRITE => self.write(first, memory.bytes(second, third, false)?)?,
            CLOSE => self.entry(first).and_then(Option::take).map(|_| 0),
            EXIT => return Err(Stop::Exit(first as u8)),
            _ => return Err(Cause::UnknownSystemCall(number).into()),
        };
        Ok(result.unwrap_or(FAILED))
    }

    fn entry(&mut self, descriptor: u32) -> Option<&mut Option<File>> {
        self.files.get_mut(descriptor.checked_sub(FIRST_FILE)? as usize)
    }

    fn open(&mut self, path: &str, flags: u32) -> Option<u32> {
        let has = |flag: u32| flags & flag != 0;
        let mut options = OpenOptions::new();
        options.read(!has(WRITE_ONLY)).write(has(WRITE_ONLY | READ_WRITE));
        options.create(has(CREATE)).truncate(has(TRUNCATE)).append(has(APPEND));
        self.files.push(Some(options.open(path).ok()?));
        Some(FIRST_FILE + self.files.len() as u32 - 1)
    }

    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> Result<Option<u32>, Stop> {
        let count = if descriptor == 0 {
            // A prompt must show before the program waits for the answer.
            self.flush()?;
            self.environment.input.read(buffer).ok()
        } else {
            self.entry(descriptor).and_then(|file| file.as_mut()?.read(buffer).ok())
        };
        Ok(count.map(|count| count as u32))
    }

    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> Result<Option<u32>, Stop> {
        let done = match descriptor {
            1 => Some(written(self.environment.output.write_all(bytes))?),
            2 => {
                self.flush()?;
                self.environment.errors.write_all(bytes).ok()
            }
            _ => self.entry(descriptor).and_then(|file| file.as_mut()?.write_all(bytes).ok()),
        };
        Ok(done.map(|()| bytes.len() as u32))
    }
}

fn string_at(address: u32, memory: &mut Memory) -> Result<String, Stop> {
    let mut bytes = Vec::new();
    while let [byte @ 1..=255] = memory.load(address + bytes.len() as u32)? {
        bytes.push(byte);
    }
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
