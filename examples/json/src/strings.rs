//! The escapes in JSON's strings.

use ryacc_runtime::BoxError;

/// The text that the inside of a string stands for. The scanner has checked the form of its escapes.
pub fn unescape(inside: &str) -> Result<String, BoxError> {
    // A character beyond U+FFFF is written as two `\u` escapes, so the text goes through UTF-16.
    let (mut units, mut rest) = (Vec::new(), inside);
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16)?, 5),
            b'b' => (8, 1),
            b't' => (9, 1),
            b'n' => (10, 1),
            b'f' => (12, 1),
            b'r' => (13, 1),
            same => (same.into(), 1),
        };
        units.push(unit);
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    Ok(String::from_utf16(&units)?)
}
