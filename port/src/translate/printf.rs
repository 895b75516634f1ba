//! `printf`, `scanf` and their kin, whose formats are checked against their arguments.

use ryacc::c::tree::Expression as E;

use super::value::Value;
use super::{Body, has_effects, unsupported};
use crate::c::{Conversion, Count, Piece, pieces};
use crate::left::Result;
use crate::rust;
use crate::types::{INT, LONG, SIZE, Type, UNSIGNED};

/// Each with the letters of its parameters up to the format, as in the library's table.
const FAMILY: [(&str, &str); 8] = [
    ("printf", "t"),
    ("fprintf", "Ft"),
    ("sprintf", "wt"),
    ("snprintf", "wzt"),
    ("asprintf", "et"),
    ("scanf", "t"),
    ("fscanf", "Ft"),
    ("sscanf", "tt"),
];

/// Whether the arguments, of these types, are those that `format` asks for.
fn fits(format: &[u8], types: &[Type], scans: bool) -> bool {
    let mut types = types.iter();
    let mut next = |test: &dyn Fn(&Type) -> bool| types.next().is_some_and(test);
    pieces(format).iter().all(|piece| {
        let Piece::Conversion(Conversion { width, precision, bits, letter, .. }) = piece else {
            return true;
        };
        let stars =
            [width, precision].into_iter().filter(|count| **count == Some(Count::Given)).count();
        let is_target = |ty: &Type| match (letter, ty) {
            (b's' | b'c' | b'[', _) => ty.is_byte(),
            (b'e' | b'f' | b'g', _) => *ty == if *bits == 64 { Type::Double } else { Type::Float },
            (_, Type::Integer { bits: own, .. }) => own == bits && b"diuoxX".contains(letter),
            _ => false,
        };
        let is_source = |ty: &Type| match letter {
            b's' => ty.is_string(),
            b'e' | b'f' | b'g' | b'E' | b'F' | b'G' => ty.is_real(),
            _ => ty.is_whole() && b"cdiuoxX".contains(letter),
        };
        match scans {
            true => {
                stars == 1 || next(&|ty| matches!(ty, Type::Pointer(target) if is_target(target)))
            }
            false => (0..stars).all(|_| next(&Type::is_whole)) && next(&is_source),
        }
    })
}

/// The same format for `print!`, if that prints the same.
fn native(format: &[u8], types: &[Type]) -> Option<Vec<u8>> {
    let (mut text, mut types) = (Vec::new(), types.iter());
    for piece in pieces(format) {
        match piece {
            Piece::Byte(0) => return None,
            Piece::Byte(brace @ (b'{' | b'}')) => text.extend([brace; 2]),
            Piece::Byte(byte) => text.push(byte),
            Piece::Conversion(Conversion { flags, width, precision, bits, letter, .. }) => {
                let wanted = [
                    (b'd', 32, INT),
                    (b'i', 32, INT),
                    (b'd', 64, LONG),
                    (b'u', 32, UNSIGNED),
                    (b'u', 64, SIZE),
                ];
                let flag = [(&b""[..], ""), (b"-", "<"), (b"0", "0")]
                    .into_iter()
                    .find(|(own, _)| *own == flags)?
                    .1;
                let layout = match width {
                    _ if precision.is_some()
                        || !wanted.contains(&(letter, bits, types.next()?.clone())) =>
                    {
                        return None;
                    }
                    None => String::new(),
                    Some(Count::Fixed(width @ ..1000)) => format!(":{flag}{width}"),
                    _ => return None,
                };
                text.extend(format!("{{{layout}}}").bytes());
            }
        }
    }
    (types.next().is_none() && str::from_utf8(&text).is_ok()).then_some(text)
}

impl Body<'_> {
    /// With `is_statement` the result is not used, and Rust's own macros may do.
    pub(super) fn formatted(
        &mut self,
        name: &str,
        arguments: &[E],
        is_statement: bool,
    ) -> Result<Option<Value>> {
        let name = name.strip_prefix("std::").unwrap_or(name);
        let Some((_, letters)) = FAMILY.iter().find(|(known, _)| *known == name) else {
            return Ok(None);
        };
        let Some((fixed, rest)) = arguments.split_at_checked(letters.len()) else {
            return unsupported("a format is missing");
        };
        let mut codes = letters
            .chars()
            .zip(fixed)
            .map(|(letter, it)| self.library_argument(letter, it))
            .collect::<Result<Vec<_>>>()?;
        let scans = name.ends_with("scanf");
        let values = rest
            .iter()
            .map(|it| if scans { self.value(it) } else { self.printable(it) })
            .collect::<Result<Vec<_>>>()?;
        let types: Vec<Type> = values.iter().map(|value| value.ty.clone()).collect();
        let format = if let Some(E::Text(format)) = fixed.last() { Some(format) } else { None };
        if format.map_or(scans, |format| !fits(format, &types, scans))
            || scans && values.iter().any(Value::is_view)
        {
            return unsupported(&format!(
                "the format of `{name}` does not fit its arguments, or has a rare conversion"
            ));
        }
        let stream = match (name, &*codes[0]) {
            ("printf", _) | ("fprintf", "c::stdout()") => Some("print"),
            ("fprintf", "c::stderr()") => Some("eprint"),
            _ => None,
        };
        // Rust's macros borrow each argument while they evaluate the next.
        let is_simple = is_statement && (rest.len() < 2 || !rest.iter().any(has_effects));
        let mut name = name.to_owned();
        if let Some((stream, text)) =
            stream.filter(|_| is_simple).zip(format.and_then(|format| native(format, &types)))
        {
            let line = text.strip_suffix(b"\n");
            name = format!("{stream}{}", if line.is_some() { "ln" } else { "" });
            codes = Vec::from_iter((text != b"\n").then(|| rust::string(line.unwrap_or(&text))));
        }
        let has_effects = rest.iter().any(has_effects);
        codes.extend(
            values
                .into_iter()
                .map(|value| if scans || has_effects { value.code } else { printed(value) }),
        );
        Ok(Some(Value::atom(format!("{name}!({})", codes.join(", ")), INT)))
    }

    /// An argument for `...`.
    pub(super) fn printable(&mut self, argument: &E) -> Result<Value> {
        match self.value(argument)? {
            text if text.ty.is_string() => Ok(text),
            number if number.ty.is_number() => Ok(self.promote(number)?.suffixed()),
            target if matches!(target.ty, Type::Pointer(_)) => {
                unsupported("a pointer among variable arguments")
            }
            _ => unsupported("this cannot be printed"),
        }
    }
}

/// The macros borrow their arguments by themselves.
fn printed(value: Value) -> String {
    if matches!(value.form, super::value::Form::Stored(_)) { value.receiver() } else { value.code }
}
