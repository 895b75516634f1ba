//! Input from a reader: a buffer of whole characters that grows at its end and is dropped at its front.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::ops::Range;
use std::io;
pub use std::io::Read;

use super::input::{Fault, Input, Text};
use super::inputs::Buffer;
use super::memory::Restart;
use crate::error::duplicate_io;
use crate::{Error, ErrorKind, Source, Span};

/// The most that one read asks for. It and the buffer stay in the processor's cache.
const CHUNK: usize = 32 << 10;

/// What comes after the text at hand.
enum Beyond {
    Unread,
    /// So many bytes that are not UTF-8, and more input after them.
    Invalid(usize),
    Failure(io::Error),
    Nothing,
}

impl Clone for Beyond {
    fn clone(&self) -> Self {
        match self {
            Beyond::Unread => Beyond::Unread,
            Beyond::Invalid(len) => Beyond::Invalid(*len),
            Beyond::Failure(error) => Beyond::Failure(duplicate_io(error)),
            Beyond::Nothing => Beyond::Nothing,
        }
    }
}

/// The input of `Lexer::from_reader`. Under `%option bytes`, `T` is `[u8]`.
pub struct Reader<R, T: Text + ?Sized = str> {
    /// Gone once it has ended or failed, so that it is never read again.
    reader: Option<R>,
    text: T::Owned,
    base: usize,
    chunk: Vec<u8>,
    /// The part of `chunk` that is read but not yet in `text`.
    undecoded: Range<usize>,
    beyond: Beyond,
}

impl<R: Clone, T: Text + ?Sized> Clone for Reader<R, T> {
    fn clone(&self) -> Self {
        Reader {
            reader: self.reader.clone(),
            text: self.text.borrow().to_owned(),
            base: self.base,
            chunk: self.chunk.clone(),
            undecoded: self.undecoded.clone(),
            beyond: self.beyond.clone(),
        }
    }
}

impl<R: Read, T: Text + ?Sized> Reader<R, T> {
    /// Reads nothing until a token is asked for.
    #[doc(hidden)]
    pub fn new(reader: R) -> Self {
        let chunk = vec![0; CHUNK];
        Reader { reader: Some(reader), chunk, beyond: Beyond::Unread, ..Reader::ended() }
    }

    #[inline(always)]
    fn ended() -> Self {
        Reader {
            reader: None,
            text: Default::default(),
            base: 0,
            chunk: Vec::new(),
            undecoded: 0..0,
            beyond: Beyond::Nothing,
        }
    }

    /// Moves what is valid of the undecoded bytes to the text, and tells whether there was any.
    fn decode(&mut self) -> bool {
        let (valid, invalid) = T::decode(&self.chunk[self.undecoded.clone()]);
        valid.append(&mut self.text);
        self.undecoded.start += valid.as_ref().len();
        if let Some(len) = invalid {
            self.beyond = Beyond::Invalid(len);
        }
        !valid.as_ref().is_empty()
    }

    /// Reads once, after the few bytes that wait for the rest of their character.
    fn read(&mut self) {
        let kept = self.undecoded.len();
        self.chunk.copy_within(self.undecoded.clone(), 0);
        self.undecoded = 0..kept;
        let free = &mut self.chunk[kept..];
        match self.reader.as_mut().map_or(Ok(0), |reader| reader.read(free)) {
            Ok(0) => {
                self.reader = None;
                self.beyond = if kept == 0 { Beyond::Nothing } else { Beyond::Invalid(kept) };
            }
            Ok(count) => self.undecoded.end += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                self.reader = None;
                self.beyond = Beyond::Failure(error);
            }
        }
    }
}

impl<R: Read, T: Text + ?Sized> Input for Reader<R, T> {
    type Text = T;
    type Held = T::Owned;

    #[inline(always)]
    fn text(&self) -> &T {
        self.text.borrow()
    }

    fn hold(&self, range: Range<usize>) -> T::Owned {
        self.text()[range].to_owned()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.base
    }

    #[inline(always)]
    fn lend<U>(&mut self, act: impl FnOnce(&mut Self) -> U) -> U {
        let mut lent = core::mem::replace(self, Reader::ended());
        let result = act(&mut lent);
        *self = lent;
        result
    }

    fn is_open(&self) -> bool {
        matches!(self.beyond, Beyond::Unread)
    }

    fn discard(&mut self, len: usize) {
        T::drop_front(&mut self.text, len);
        self.base += len;
    }

    fn fill(&mut self) -> bool {
        while self.is_open() {
            if self.decode() {
                return true;
            }
            if self.is_open() {
                self.read();
            }
        }
        false
    }

    fn has_failed(&self) -> bool {
        matches!(self.beyond, Beyond::Failure(_))
    }

    fn take_fault(&mut self) -> Option<Fault> {
        let (kind, len) = match core::mem::replace(&mut self.beyond, Beyond::Nothing) {
            Beyond::Invalid(len) => {
                self.beyond = Beyond::Unread;
                (ErrorKind::InvalidUtf8, len)
            }
            Beyond::Failure(error) => (ErrorKind::Io(error), self.undecoded.len()),
            other => {
                self.beyond = other;
                return None;
            }
        };
        self.discard(self.bytes().len());
        self.undecoded.start += len;
        self.base += len;
        let start = if self.is_open() { self.base - len } else { self.base };
        Some(Error::new(Span::new(start, self.base), kind))
    }
}

impl<'input, R: Read, T: Text + ?Sized> Restart<'input, Reader<R, T>> for R {
    fn open(self) -> (Reader<R, T>, Option<&'input Source>) {
        (Reader::new(self), None)
    }
}

/// A reader that an action has opened.
pub type Included<'a, T> = Reader<Box<dyn Read + 'a>, T>;

/// `yy_create_buffer`.
pub fn create_buffer<'a, T: Text + ?Sized>(reader: impl Read + 'a) -> Buffer<Included<'a, T>> {
    Buffer(Reader::new(Box::new(reader)))
}
