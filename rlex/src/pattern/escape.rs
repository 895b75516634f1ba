//! Single characters of a pattern: plain ones, and all that can follow a backslash.

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use super::Unit;
use super::parse::{Parsed, Parser};

/// So many ranges of a class count as one step of a pattern.
const RANGES_PER_OP: usize = 16;

/// What a character or an escape stands for.
pub enum Piece {
    /// One unit of the input.
    Unit(char),
    /// A character that a byte scanner matches as several bytes.
    Encoded(char),
    /// A Unicode class.
    Class(ClassUnicode),
}

impl Parser<'_, '_> {
    /// Reads the piece that begins with `first`, which has just been taken.
    pub(super) fn piece(&mut self, first: char) -> Parsed<Piece> {
        let start = self.text.offset() - first.len_utf8();
        if first != '\\' {
            return self.literal(start, first);
        }
        let Some(letter) = self.text.bump_in_line() else {
            return Err(self.error(
                start,
                "a pattern ends in a backslash",
                r"write `\\` to match one",
            ));
        };
        let braced = self.text.rest().starts_with('{') && self.context.options.unit == Unit::Char;
        Ok(Piece::Unit(match letter {
            'a' => '\x07',
            'b' => '\x08',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            '0'..='7' => {
                self.text.take(2, |digit| digit.is_digit(8));
                self.byte(start, 1, 8)?
            }
            'x' if !self.text.take(2, |digit| digit.is_ascii_hexdigit()).is_empty() => {
                self.byte(start, 2, 16)?
            }
            'u' if braced => self.code_point(start)?,
            'p' | 'P' if braced => return self.property(start, letter == 'P'),
            _ => {
                self.check_escape(start, letter);
                return self.literal(start, letter);
            }
        }))
    }

    fn literal(&mut self, start: usize, character: char) -> Parsed<Piece> {
        if character.is_ascii() {
            return Ok(Piece::Unit(character));
        }
        self.context.source.reject_stray_bytes(start..self.text.offset()).map_err(|stray| {
            let code = u32::from(character);
            stray.help(format!(
                r"or write `\u{{{code:x}}}` for the character, or `\x{code:02x}` for the byte under `%option bytes`"
            ))
        })?;
        Ok(match self.context.options.unit {
            Unit::Char => Piece::Unit(character),
            Unit::Byte => Piece::Encoded(character),
        })
    }

    /// The value of an octal or hexadecimal escape, whose digits follow a prefix.
    fn byte(&mut self, start: usize, prefix: usize, radix: u32) -> Parsed<char> {
        let escape = self.text.since(start);
        match u8::from_str_radix(&escape[prefix..], radix) {
            Ok(byte) if byte.is_ascii() || self.context.options.unit == Unit::Byte => Ok(char::from(byte)),
            Ok(byte) => Err(self.error(
                start,
                format!("`{escape}` is a byte above \\x7f, but this scanner matches characters"),
                format!(r"write `\u{{{byte:x}}}` for the character, or add `%option bytes` (`--bytes`) to match bytes as flex does"),
            )),
            Err(_) => Err(self.error(start, format!("`{escape}` is not a byte"), r"the greatest is `\377`")),
        }
    }

    /// Reads `{…}` and returns what is inside.
    fn braced(&mut self, start: usize) -> Parsed<String> {
        self.text.eat("{");
        let inside = self.text.take(100, |next| !matches!(next, '}' | '\n' | '\r'));
        match self.text.eat("}") {
            true => Ok(inside.to_owned()),
            false => Err(self.error(start, "this escape is not closed", "add `}`")),
        }
    }

    fn code_point(&mut self, start: usize) -> Parsed<char> {
        let digits = self.braced(start)?;
        let number = u32::from_str_radix(&digits, 16).ok().filter(|_| !digits.starts_with('+'));
        number.and_then(char::from_u32).ok_or_else(|| {
            self.error(
                start,
                format!("`{digits}` is not the number of a Unicode character"),
                r"write it in hexadecimal, up to `\u{10ffff}` and outside the surrogates d800 to dfff",
            )
        })
    }

    fn property(&mut self, start: usize, negated: bool) -> Parsed<Piece> {
        let name = self.braced(start)?;
        let Some(class) = unicode_class(&name) else {
            return Err(self.error(
                start,
                format!("there is no Unicode class `{name}`"),
                r"name a category, a script or a property, as in `\p{L}`, `\p{Greek}` or `\p{XID_Start}`",
            ));
        };
        self.spend(class.ranges().len() / RANGES_PER_OP)?;
        let class = self.folded(class);
        Ok(Piece::Class(if negated { self.complement(&class) } else { class }))
    }
}

pub(super) fn unicode_class(name: &str) -> Option<ClassUnicode> {
    // One more character keeps a class of a single one from being turned into a literal.
    let class_with = |extra: &str| match regex_syntax::parse(&format!(r"[\p{{{name}}}{extra}]"))
        .ok()?
        .into_kind()
    {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        _ => None,
    };
    let mut class = class_with("ab")?;
    class.intersect(&class_with("cd")?);
    Some(class)
}
