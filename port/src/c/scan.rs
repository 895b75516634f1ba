//! `scanf` and its kin.

use super::{Conversion, Count, EOF, File, Piece, Ptr, Str, Text, Var};
use super::{getc, integer_prefix, isspace, pieces, real_prefix, ungetc};

macro_rules! fscanf {
    ($file:expr, $format:expr $(, $rest:expr)*) => { $crate::c::vfscanf($file, $format, &[$(&$rest),*]) };
}

macro_rules! scanf {
    ($($all:expr),*) => { fscanf!($crate::c::stdin(), $($all),*) };
}

macro_rules! sscanf {
    ($text:expr, $($rest:expr),*) => { fscanf!($crate::c::File::of($text), $($rest),*) };
}

pub enum Scanned {
    Integer(i128),
    Real(f64),
    Bytes(Vec<u8>),
}

/// Where `scanf` puts a value.
pub trait Target {
    fn receive(&self, value: Scanned);
}

macro_rules! targets {
    ($($number:ty),*) => {$(
        impl Target for Ptr<Var<$number>> {
            fn receive(&self, value: Scanned) {
                match value {
                    Scanned::Integer(value) => self.set(value as $number),
                    Scanned::Real(value) => self.set(value as $number),
                    Scanned::Bytes(_) => panic!("text is scanned into a number"),
                }
            }
        }
    )*};
}

targets!(i16, u16, i32, u32, i64, u64, f32, f64);

impl Target for Str {
    fn receive(&self, value: Scanned) {
        match value {
            Scanned::Integer(value) => self.set(value as u8),
            Scanned::Real(_) => panic!("a real number is scanned into text"),
            Scanned::Bytes(bytes) => drop(self.store(bytes)),
        }
    }
}

/// Reads up to `most` bytes that pass `test`.
fn take(file: &File, most: usize, test: impl Fn(u8) -> bool) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.len() < most
        && let Ok(byte) = u8::try_from(getc(file.clone()))
    {
        if !test(byte) {
            ungetc(byte.into(), file.clone());
            break;
        }
        bytes.push(byte);
    }
    bytes
}

fn skip_blanks(file: &File) {
    take(file, usize::MAX, |byte| isspace(byte.into()));
}

impl Conversion {
    fn scan(&self, file: &File) -> Option<Scanned> {
        let width = if let Some(Count::Fixed(width)) = self.width { Some(width) } else { None };
        if !b"c[".contains(&self.letter) {
            skip_blanks(file);
        }
        let word =
            take(file, width.unwrap_or(if self.letter == b'c' { 1 } else { usize::MAX }), |byte| {
                self.takes(byte)
            });
        let integer = |base: i32| {
            let (value, length) = integer_prefix(&word, base);
            (Scanned::Integer(value), length)
        };
        let (value, length) = match self.letter {
            b'c' => (Scanned::Bytes(word.clone()), word.len()),
            b's' | b'[' => (Scanned::Bytes([&word[..], &[0]].concat()), word.len()),
            b'd' | b'u' => integer(10),
            b'i' => integer(0),
            b'o' => integer(8),
            b'x' | b'X' => integer(16),
            _ => {
                let (value, length) = real_prefix(&word);
                (Scanned::Real(value), length)
            }
        };
        for &byte in word[length..].iter().rev() {
            ungetc(byte.into(), file.clone());
        }
        (length > 0).then_some(value)
    }

    /// Whether `byte` may be part of what it reads.
    fn takes(&self, byte: u8) -> bool {
        let (set, is_negated) =
            self.set.strip_prefix(b"^").map_or((&self.set[..], false), |set| (set, true));
        let is_in_range = |three: &[u8]| three[1] == b'-' && (three[0]..=three[2]).contains(&byte);
        let is_listed =
            |at: usize| set[at] == byte && (byte != b'-' || at == 0 || at + 1 == set.len());
        match self.letter {
            b'c' => true,
            b'[' => {
                ((0..set.len()).any(is_listed) || set.windows(3).any(is_in_range)) != is_negated
            }
            _ => !isspace(byte.into()),
        }
    }
}

pub fn vfscanf(file: File, format: impl Text, targets: &[&dyn Target]) -> i32 {
    let mut count = 0;
    for piece in pieces(&format.text()) {
        let goes_on = match piece {
            Piece::Byte(byte) if isspace(byte.into()) => {
                skip_blanks(&file);
                true
            }
            Piece::Byte(byte) => !take(&file, 1, |next| next == byte).is_empty(),
            Piece::Conversion(skipped) if skipped.width == Some(Count::Given) => {
                skipped.scan(&file).is_some()
            }
            Piece::Conversion(conversion) => conversion.scan(&file).is_some_and(|value| {
                targets[count].receive(value);
                count += 1;
                true
            }),
        };
        if !goes_on {
            let is_at_end = count == 0 && ungetc(getc(file.clone()), file) == EOF;
            return if is_at_end { EOF } else { count as i32 };
        }
    }
    count as i32
}
