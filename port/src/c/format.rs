//! `printf` and its kin.

use super::{File, Str, Text, at};

/// The arguments after a format.
macro_rules! args {
    ($($argument:expr),*) => { &[$($crate::c::Printable::argument(&$argument)),*] };
}

macro_rules! printf {
    ($format:expr $(, $rest:expr)*) => { $crate::c::vprintf($format, args![$($rest),*]) };
}

macro_rules! fprintf {
    ($file:expr, $format:expr $(, $rest:expr)*) => {
        $crate::c::vfprintf($file, $format, args![$($rest),*])
    };
}

macro_rules! sprintf {
    ($to:expr, $format:expr $(, $rest:expr)*) => {
        $crate::c::vsprintf($to, $format, args![$($rest),*])
    };
}

macro_rules! snprintf {
    ($to:expr, $size:expr, $format:expr $(, $rest:expr)*) => {
        $crate::c::vsnprintf($to, $size, $format, args![$($rest),*])
    };
}

macro_rules! asprintf {
    ($to:expr, $format:expr $(, $rest:expr)*) => {{
        let yyvalue = $crate::c::format($format, args![$($rest),*]);
        $to.set($crate::c::Str::new(&yyvalue));
        yyvalue.len() as i32
    }};
}

pub enum Argument {
    Integer(i64),
    Real(f64),
    Text(Vec<u8>),
}

pub trait Printable {
    fn argument(&self) -> Argument;
}

macro_rules! printable {
    ($($number:ty => $variant:ident),*) => {$(
        impl Printable for $number {
            fn argument(&self) -> Argument {
                Argument::$variant(*self as _)
            }
        }
    )*};
}

printable!(i32 => Integer, u32 => Integer, i64 => Integer, u64 => Integer, f32 => Real, f64 => Real);

impl<T: Text> Printable for T {
    fn argument(&self) -> Argument {
        Argument::Text(self.text().into_owned())
    }
}

/// What follows a `%`, in `printf` and in `scanf`.
pub struct Conversion {
    pub flags: Vec<u8>,
    pub width: Option<Count>,
    pub precision: Option<Count>,
    /// The size of a whole number, by the letters before the last.
    pub bits: u32,
    pub letter: u8,
    /// What is in the brackets of `%[…]`.
    pub set: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    Fixed(usize),
    /// `*`.
    Given,
}

pub enum Piece {
    Byte(u8),
    Conversion(Conversion),
}

/// Takes a format apart. `%%` is a byte.
pub fn pieces(mut format: &[u8]) -> Vec<Piece> {
    fn take<'a>(format: &mut &'a [u8], letters: &[u8]) -> &'a [u8] {
        let taken;
        (taken, *format) =
            format.split_at(format.iter().take_while(|it| letters.contains(it)).count());
        taken
    }
    fn count(format: &mut &[u8]) -> Option<Count> {
        match take(format, b"*0123456789") {
            [b'*', ..] => Some(Count::Given),
            digits => String::from_utf8_lossy(digits).parse().ok().map(Count::Fixed),
        }
    }
    let mut pieces = Vec::new();
    while let Some(&byte) = format.split_off_first() {
        if byte != b'%' || at(format, 0) == b'%' {
            format = &format[usize::from(byte == b'%')..];
            pieces.push(Piece::Byte(byte));
            continue;
        }
        let (flags, width) = (take(&mut format, b"-+ #0").to_vec(), count(&mut format));
        let precision = (take(&mut format, b".") == b".")
            .then(|| count(&mut format).unwrap_or(Count::Fixed(0)));
        let bits = match take(&mut format, b"hljzt") {
            b"" => 32,
            b"h" => 16,
            b"hh" => 8,
            _ => 64,
        };
        let (letter, mut set) = (format.split_off_first().copied().unwrap_or(0), Vec::new());
        while letter == b'['
            && let Some(&byte) = format.split_off_first()
        {
            if byte == b']' && !matches!(set[..], [] | [b'^']) {
                break;
            }
            set.push(byte);
        }
        pieces.push(Piece::Conversion(Conversion { flags, width, precision, bits, letter, set }));
    }
    pieces
}

pub fn format(format: impl Text, arguments: &[Argument]) -> Vec<u8> {
    let (mut text, mut arguments) = (Vec::new(), arguments.iter());
    for piece in pieces(&format.text()) {
        match piece {
            Piece::Byte(byte) => text.push(byte),
            Piece::Conversion(conversion) => conversion.print(&mut arguments, &mut text),
        }
    }
    text
}

impl Conversion {
    fn print(&self, arguments: &mut std::slice::Iter<'_, Argument>, text: &mut Vec<u8>) {
        let mut count = |count: Option<Count>| match count? {
            Count::Fixed(count) => Some(count as i64),
            Count::Given => match arguments.next() {
                Some(&Argument::Integer(count)) => Some((count as i32).into()),
                _ => panic!("`*` in a format needs a whole number"),
            },
        };
        let width = count(self.width).unwrap_or(0);
        let precision = count(self.precision).and_then(|count| usize::try_from(count).ok());
        let (prefix, body, takes_zeros) = match (self.letter, arguments.next()) {
            (b's', Some(Argument::Text(all))) => {
                ("", all[..all.len().min(precision.unwrap_or(usize::MAX))].to_vec(), false)
            }
            (b'c', Some(&Argument::Integer(value))) => ("", vec![value as u8], false),
            (b'd' | b'i' | b'u' | b'o' | b'x' | b'X', Some(&Argument::Integer(value))) => {
                let (prefix, digits) = self.integer(value, precision);
                (prefix, digits.into_bytes(), precision.is_none())
            }
            (b'e' | b'f' | b'g' | b'E' | b'F' | b'G', Some(&Argument::Real(value))) => {
                let digits = self.real(value.abs(), precision.unwrap_or(6));
                (self.sign(value.is_sign_negative()), digits.into_bytes(), value.is_finite())
            }
            _ => panic!("`%{}` does not fit its argument", char::from(self.letter)),
        };
        let room = (width.unsigned_abs() as usize).saturating_sub(prefix.len() + body.len());
        let (before, zeros, after) = match () {
            _ if width < 0 || self.flags.contains(&b'-') => (0, 0, room),
            _ if takes_zeros && self.flags.contains(&b'0') => (0, room, 0),
            _ => (room, 0, 0),
        };
        text.extend([b" ".repeat(before), prefix.into(), b"0".repeat(zeros)].concat());
        text.extend(if self.letter.is_ascii_uppercase() {
            body.to_ascii_uppercase()
        } else {
            body
        });
        text.extend(b" ".repeat(after));
    }

    fn sign(&self, is_negative: bool) -> &'static str {
        match () {
            _ if is_negative => "-",
            _ if self.flags.contains(&b'+') => "+",
            _ if self.flags.contains(&b' ') => " ",
            _ => "",
        }
    }

    fn integer(&self, value: i64, precision: Option<usize>) -> (&'static str, String) {
        let spare = 64 - self.bits;
        let (signed, unsigned) = (value << spare >> spare, (value as u64) << spare >> spare);
        let mark = |mark: &'static str| {
            if unsigned != 0 && self.flags.contains(&b'#') { mark } else { "" }
        };
        let (prefix, digits) = match self.letter {
            b'u' => ("", unsigned.to_string()),
            b'o' => ("", format!("{}{unsigned:o}", mark("0"))),
            b'x' => (mark("0x"), format!("{unsigned:x}")),
            b'X' => (mark("0X"), format!("{unsigned:x}")),
            _ => (self.sign(signed < 0), signed.unsigned_abs().to_string()),
        };
        let digits = if unsigned == 0 { "" } else { &digits };
        (prefix, format!("{digits:0>0$}", precision.unwrap_or(1)))
    }

    fn real(&self, value: f64, precision: usize) -> String {
        if !value.is_finite() {
            return value.to_string().to_lowercase();
        }
        let scientific = |precision: usize| {
            let text = format!("{value:.precision$e}");
            let (digits, exponent) = text.split_once('e').unwrap_or_default();
            (digits.to_owned(), Some(exponent.parse::<i32>().unwrap_or(0)))
        };
        let (letter, significant) = (self.letter.to_ascii_lowercase(), precision.max(1));
        let (mut digits, exponent) = match (letter, scientific(significant - 1)) {
            (b'f', _) => (format!("{value:.precision$}"), None),
            (b'e', _) => scientific(precision),
            (_, (_, Some(exponent))) if (-4..significant as i32).contains(&exponent) => {
                (format!("{value:.0$}", (significant as i32 - 1 - exponent) as usize), None)
            }
            (_, short) => short,
        };
        match (self.flags.contains(&b'#'), digits.contains('.')) {
            (true, false) => digits.push('.'),
            (false, true) if letter == b'g' => {
                digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len())
            }
            _ => {}
        }
        digits + &exponent.map_or(String::new(), |exponent| format!("e{exponent:+03}"))
    }
}

pub fn vprintf(text: impl Text, arguments: &[Argument]) -> i32 {
    vfprintf(super::stdout(), text, arguments)
}

pub fn vfprintf(file: File, text: impl Text, arguments: &[Argument]) -> i32 {
    file.write(&format(text, arguments))
}

pub fn vsprintf(to: &Str, text: impl Text, arguments: &[Argument]) -> i32 {
    vsnprintf(to, u64::MAX, text, arguments)
}

pub fn vsnprintf(to: &Str, size: u64, text: impl Text, arguments: &[Argument]) -> i32 {
    let text = format(text, arguments);
    if size > 0 {
        to.store(text.iter().copied().take(size as usize - 1).chain([0]));
    }
    text.len() as i32
}
