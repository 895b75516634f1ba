//! What a scanner reads: text or bytes, from memory or through a buffer.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::convert::Infallible;
use core::ops::{Index, Range};

use crate::sources::Content;
use crate::{Error, ErrorKind, Span};

/// An error that is no action's own.
pub type Fault = Error<Infallible>;

/// `str` or `[u8]`.
#[doc(hidden)]
pub trait Text: AsRef<[u8]> + Index<Range<usize>, Output = Self> + ToOwned<Owned: Default> {
    /// What `yyinput` gives: `char` or `u8`.
    type Unit: Copy;

    /// The unit at an offset, and its length in bytes.
    fn unit_at(&self, at: usize) -> Option<(Self::Unit, usize)>;
    /// The unit as a character; a byte is read as Latin-1.
    fn to_char(unit: Self::Unit) -> char;
    /// The error for a unit that no rule matches.
    fn unmatched(unit: Self::Unit) -> ErrorKind<Infallible>;
    /// The first `len` bytes, if they end between two units.
    fn prefix(&self, len: usize) -> Option<&Self>;
    /// The valid start of `bytes`, and the length of the invalid sequence after it, if that is
    /// invalid whatever follows.
    fn decode(bytes: &[u8]) -> (&Self, Option<usize>);
    /// Adds text to a buffer.
    fn append(&self, buffer: &mut Self::Owned);
    /// Takes `len` bytes off the front of a buffer.
    fn drop_front(buffer: &mut Self::Owned, len: usize);
    /// Keeps the first `len` bytes of a buffer.
    fn truncate(buffer: &mut Self::Owned, len: usize);
    /// Adds a unit to a buffer.
    fn push(buffer: &mut Self::Owned, unit: Self::Unit);
    /// The length of a unit in bytes.
    fn len_of(unit: Self::Unit) -> usize;
    /// What a source holds.
    fn of(content: &Content) -> &Self;
    /// Text without the byte-order mark that it may begin with.
    fn without_mark(&self) -> &Self {
        self
    }
    /// No text.
    fn empty<'a>() -> &'a Self;
}

impl Text for str {
    type Unit = char;

    #[inline]
    fn unit_at(&self, at: usize) -> Option<(char, usize)> {
        self.get(at..)?.chars().next().map(|unit| (unit, unit.len_utf8()))
    }

    #[inline]
    fn to_char(unit: char) -> char {
        unit
    }

    fn unmatched(unit: char) -> ErrorKind<Infallible> {
        ErrorKind::Unmatched(unit)
    }

    #[inline]
    fn prefix(&self, len: usize) -> Option<&str> {
        self.get(..len)
    }

    fn decode(bytes: &[u8]) -> (&str, Option<usize>) {
        // A read often ends inside a character. Leaving that out saves validating all twice.
        let tail = bytes.iter().rev().take(3).position(|&byte| byte >= 0xc0);
        let cut = tail.map(|tail| bytes.len() - tail - 1).filter(|&lead| {
            matches!(core::str::from_utf8(&bytes[lead..]), Err(error) if error.error_len().is_none() && error.valid_up_to() == 0)
        });
        match core::str::from_utf8(&bytes[..cut.unwrap_or(bytes.len())]) {
            Ok(text) => (text, None),
            Err(_) => bytes
                .utf8_chunks()
                .next()
                .map_or(("", None), |chunk| (chunk.valid(), Some(chunk.invalid().len()))),
        }
    }

    fn append(&self, buffer: &mut String) {
        buffer.push_str(self);
    }

    fn drop_front(buffer: &mut String, len: usize) {
        buffer.drain(..len);
    }

    fn truncate(buffer: &mut String, len: usize) {
        buffer.truncate(len);
    }

    #[inline]
    fn push(buffer: &mut String, unit: char) {
        buffer.push(unit);
    }

    #[inline]
    fn len_of(unit: char) -> usize {
        unit.len_utf8()
    }

    fn of(content: &Content) -> &str {
        &content.text
    }

    fn without_mark(&self) -> &str {
        self.strip_prefix('\u{feff}').unwrap_or(self)
    }

    fn empty<'a>() -> &'a str {
        ""
    }
}

impl Text for [u8] {
    type Unit = u8;

    #[inline]
    fn unit_at(&self, at: usize) -> Option<(u8, usize)> {
        self.get(at).map(|&unit| (unit, 1))
    }

    #[inline]
    fn to_char(unit: u8) -> char {
        char::from(unit)
    }

    fn unmatched(unit: u8) -> ErrorKind<Infallible> {
        ErrorKind::UnmatchedByte(unit)
    }

    #[inline]
    fn prefix(&self, len: usize) -> Option<&[u8]> {
        self.get(..len)
    }

    fn decode(bytes: &[u8]) -> (&[u8], Option<usize>) {
        (bytes, None)
    }

    fn append(&self, buffer: &mut Vec<u8>) {
        buffer.extend_from_slice(self);
    }

    fn drop_front(buffer: &mut Vec<u8>, len: usize) {
        buffer.drain(..len);
    }

    fn truncate(buffer: &mut Vec<u8>, len: usize) {
        buffer.truncate(len);
    }

    #[inline]
    fn push(buffer: &mut Vec<u8>, unit: u8) {
        buffer.push(unit);
    }

    #[inline]
    fn len_of(_: u8) -> usize {
        1
    }

    fn of(content: &Content) -> &[u8] {
        content.bytes()
    }

    fn empty<'a>() -> &'a [u8] {
        &[]
    }
}

/// What a scanner reads from: a `Slice` or a `Reader`. Use it as a bound, and do not implement it.
// The text at hand always ends between two units.
pub trait Input {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;
    /// Text that stays valid while more is read.
    #[doc(hidden)]
    type Held: Borrow<Self::Text>;

    /// What is at hand.
    #[doc(hidden)]
    fn text(&self) -> &Self::Text;

    /// Part of the text, to keep across reads.
    #[doc(hidden)]
    fn hold(&self, range: Range<usize>) -> Self::Held;

    /// The text as bytes.
    #[inline(always)]
    #[doc(hidden)]
    fn bytes(&self) -> &[u8] {
        self.text().as_ref()
    }

    /// The offset of the text in the whole input.
    #[inline(always)]
    #[doc(hidden)]
    fn base(&self) -> usize {
        0
    }

    /// The span of a part of the text.
    #[inline(always)]
    #[doc(hidden)]
    fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.base() + range.start, self.base() + range.end)
    }

    /// Whether `<<EOF>>` rules run at its end.
    #[inline(always)]
    #[doc(hidden)]
    fn has_end_rules(&self) -> bool {
        true
    }

    /// Lets code that is not inlined act on the input. Input that cannot change lends a copy, so that
    /// the scanner's address stays unknown and the optimiser can hold its fields in registers.
    #[inline(always)]
    #[doc(hidden)]
    fn lend<R>(&mut self, act: impl FnOnce(&mut Self) -> R) -> R {
        act(self)
    }

    /// Whether it is certain that nothing follows the text at hand, neither text nor a fault. If
    /// not, the careful search finds the matches that reach its end.
    #[inline(always)]
    #[doc(hidden)]
    fn is_whole(&self) -> bool {
        false
    }

    /// Whether [`Input::fill`] may add anything.
    #[doc(hidden)]
    fn is_open(&self) -> bool {
        false
    }

    /// Drops the first `len` bytes of the text.
    #[doc(hidden)]
    fn discard(&mut self, _len: usize) {}

    /// Adds to the text, and tells whether it could.
    #[doc(hidden)]
    fn fill(&mut self) -> bool {
        false
    }

    /// Whether the text ends where it does because reading failed.
    #[doc(hidden)]
    fn has_failed(&self) -> bool {
        false
    }

    /// What stopped the text short of the end of the input. Taking it drops the text.
    #[doc(hidden)]
    fn take_fault(&mut self) -> Option<Fault> {
        None
    }
}
