//! The values of numbers, characters and strings, from the text that the scanner matched.

use std::str::Chars;

#[derive(Clone, Copy, Debug)]
pub enum Constant {
    /// With what its spelling says about its type: the base, a `u`, and the number of `l`s.
    Integer {
        value: u64,
        decimal: bool,
        unsigned: bool,
        longs: usize,
    },
    Floating(f64, Precision),
    Character(i32),
}

/// A `long double` is stored as a `double`, as o32 has it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Precision {
    Float,
    Double,
    LongDouble,
}

/// A string literal without its final zero. A wide one has four bytes to the character.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub wide: bool,
}

impl Text {
    pub fn followed_by(mut self, other: Text) -> Result<Text, &'static str> {
        if self.wide != other.wide {
            return Err("minic does not support joining a wide string to a narrow one");
        }
        self.bytes.extend(other.bytes);
        Ok(self)
    }
}

pub fn number(text: &str) -> Result<Constant, String> {
    let lower = text.to_ascii_lowercase();
    let (radix, digits) = match lower.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, lower.as_str()),
    };
    let is_floating = digits.contains(['.', if radix == 16 { 'p' } else { 'e' }]);
    let invalid = || format!("`{text}` is not a valid number");
    if is_floating {
        return floating(digits, radix).ok_or_else(invalid);
    }
    let radix = if radix == 10 && digits.starts_with('0') { 8 } else { radix };
    let (digits, suffix) = digits.split_at(digits.trim_end_matches(['u', 'l']).len());
    if !["", "u", "l", "ul", "lu", "ll", "ull", "llu"].contains(&suffix)
        || text.contains("lL")
        || text.contains("Ll")
        || digits.is_empty()
        || !digits.chars().all(|digit| digit.is_digit(radix))
    {
        return Err(invalid());
    }
    let value = u64::from_str_radix(digits, radix)
        .map_err(|_| format!("`{text}` does not fit in 64 bits"))?;
    Ok(Constant::Integer {
        value,
        decimal: radix == 10,
        unsigned: suffix.contains('u'),
        longs: suffix.matches('l').count(),
    })
}

fn floating(text: &str, radix: u32) -> Option<Constant> {
    let (digits, precision) = match text.split_at(text.len() - 1) {
        (digits, "f") => (digits, Precision::Float),
        (digits, "l") => (digits, Precision::LongDouble),
        _ => (text, Precision::Double),
    };
    let value = match (radix, precision) {
        (16, Precision::Float) => (hexadecimal(digits)? as f32).into(),
        (16, _) => hexadecimal(digits)?,
        (10, Precision::Float) => digits.parse::<f32>().ok()?.into(),
        (10, _) => digits.parse().ok()?,
        _ => return None,
    };
    Some(Constant::Floating(value, precision))
}

fn hexadecimal(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mantissa = u128::from_str_radix(&format!("{whole}{fraction}"), 16).ok()?;
    let exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    // In three steps, each of which is a normal number.
    let exponent = exponent.clamp(-3000, 3000) as i32;
    Some(
        mantissa as f64
            * 2f64.powi(exponent / 3)
            * 2f64.powi(exponent / 3)
            * 2f64.powi(exponent - exponent / 3 * 2),
    )
}

pub fn character(text: &str) -> Result<Constant, String> {
    let Text { bytes, wide } = string(text)?;
    Ok(Constant::Character(match bytes[..] {
        [] => return Err("this character constant is empty".to_owned()),
        [a, b, c, d] if wide => i32::from_le_bytes([a, b, c, d]),
        [only] => (only as i8).into(),
        _ if wide || bytes.len() > 4 => {
            return Err(
                "this character constant is too long; a string takes double quotes".to_owned()
            );
        }
        _ => bytes.iter().fold(0, |value, &byte| value << 8 | i32::from(byte)),
    }))
}

/// The contents of a string or character literal, given with its prefix and quotes.
pub fn string(text: &str) -> Result<Text, String> {
    let (prefix, quoted) = text.split_at(text.find(['"', '\'']).unwrap_or(0));
    if matches!(prefix, "u" | "U") || text.starts_with("u8'") {
        return Err(format!("minic does not support the prefix `{prefix}` on a literal"));
    }
    let mut result = Text { bytes: Vec::new(), wide: prefix == "L" };
    let mut characters = quoted[1..quoted.len() - 1].chars();
    while let Some(character) = characters.next() {
        let unit =
            if character == '\\' { escape(&mut characters)? } else { Unit::Character(character) };
        match unit {
            Unit::Character(character) if result.wide => {
                result.bytes.extend(u32::from(character).to_le_bytes())
            }
            Unit::Character(character) => {
                result.bytes.extend(character.encode_utf8(&mut [0; 4]).bytes())
            }
            Unit::Code(code) if result.wide => result.bytes.extend(code.to_le_bytes()),
            Unit::Code(code) => result.bytes.push(u8::try_from(code).map_err(|_| TOO_LARGE)?),
        }
    }
    Ok(result)
}

const TOO_LARGE: &str = "an escape sequence here is too large for a character";

enum Unit {
    Character(char),
    /// A value given in octal or hexadecimal, which is not encoded.
    Code(u32),
}

/// Reads what follows a backslash.
fn escape(characters: &mut Chars) -> Result<Unit, String> {
    if characters.as_str().starts_with(|first: char| first.is_digit(8)) {
        return digits(characters, 8, 3).map(Unit::Code);
    }
    Ok(Unit::Character(match characters.next().unwrap_or('\\') {
        'x' => return digits(characters, 16, usize::MAX).map(Unit::Code),
        letter @ ('u' | 'U') => {
            let (length, before) = (if letter == 'u' { 4 } else { 8 }, characters.as_str().len());
            let code = digits(characters, 16, length)?;
            if before - characters.as_str().len() < length {
                return Err(format!("`\\{letter}` needs {length} hexadecimal digits"));
            } else if code < 0xa0 && ![0x24, 0x40, 0x60].contains(&code) {
                return Err(format!(
                    "`\\{letter}` cannot stand for U+{code:04X}; write it plainly, or with `\\x`"
                ));
            }
            char::from_u32(code).ok_or(format!("U+{code:X} is not a character"))?
        }
        'a' => '\x07',
        'b' => '\x08',
        'e' => '\x1b',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        other => other,
    }))
}

fn digits(characters: &mut Chars, radix: u32, most: usize) -> Result<u32, String> {
    let rest = characters.as_str();
    let (digits, rest) =
        rest.split_at(rest.chars().take(most).take_while(|digit| digit.is_digit(radix)).count());
    *characters = rest.chars();
    let message = if digits.is_empty() {
        "an escape sequence here lacks its hexadecimal digits"
    } else {
        TOO_LARGE
    };
    u32::from_str_radix(digits, radix).map_err(|_| message.to_owned())
}
