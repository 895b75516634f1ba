//! The line of input that an error points into, with carets under the place.

use alloc::string::String;

use crate::Span;

/// How many characters are shown on each side of the place when the line is long.
const CONTEXT: usize = 80;

pub(crate) struct Excerpt {
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) text: String,
    pub(crate) carets: String,
}

impl Excerpt {
    /// Any span is accepted: it may come from a hand-written scanner, or be a token's index.
    pub(crate) fn new(source: &[u8], span: Span) -> Self {
        let start = span.start.min(source.len());
        let ends_line = |at: &usize| {
            source[*at] == b'\n' || (source[*at] == b'\r' && source.get(at + 1) != Some(&b'\n'))
        };
        let line_start = (0..start).rfind(ends_line).map_or(0, |at| at + 1);
        let line_end = (start..source.len())
            .find(|&at| matches!(source[at], b'\n' | b'\r'))
            .unwrap_or(source.len());
        let end = span.end.clamp(start, line_end);

        let before = String::from_utf8_lossy(&source[line_start..start]);
        let before = before.trim_start_matches('\u{feff}').trim_end_matches('\r');
        let column = before.chars().count() + 1;
        let hidden = (column - 1).saturating_sub(CONTEXT);
        let mut text = String::from(if hidden > 0 { "..." } else { "" });
        text.extend(before.chars().skip(hidden).map(printable));

        // A tab is repeated, so that the carets line up whatever the terminal's tab stops are.
        let mut carets = String::new();
        for character in text.chars() {
            carets.push_str(if character == '\t' { "\t" } else { &"  "[..width(character)] });
        }
        let marked = String::from_utf8_lossy(&source[start..end]);
        let marked_width: usize = marked.chars().take(CONTEXT).map(printable).map(width).sum();
        carets.push_str(&"^".repeat(marked_width.max(1)));

        let rest = String::from_utf8_lossy(&source[start..line_end]);
        text.extend(rest.chars().take(CONTEXT).map(printable));
        if rest.chars().nth(CONTEXT).is_some() {
            text.push_str("...");
        }
        let line = (0..line_start).filter(ends_line).count() + 1;
        Excerpt { line, column, text, carets }
    }
}

/// Keeps control characters of the input from acting on the terminal.
fn printable(character: char) -> char {
    match character {
        '\t' => character,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Terminal cells taken: the main combining and East Asian wide blocks of Unicode.
fn width(character: char) -> usize {
    match u32::from(character) {
        0x300..=0x36f
        | 0x1ab0..=0x1aff
        | 0x1dc0..=0x1dff
        | 0x200b..=0x200f
        | 0x20d0..=0x20ff
        | 0x3099..=0x309a
        | 0xfe00..=0xfe0f
        | 0xfe20..=0xfe2f
        | 0xfeff => 0,
        0x1100..=0x115f
        | 0x2e80..=0x303e
        | 0x3041..=0xa4cf
        | 0xac00..=0xd7a3
        | 0xf900..=0xfaff
        | 0xfe30..=0xfe6f
        | 0xff01..=0xff60
        | 0xffe0..=0xffe6
        | 0x1f300..=0x1f64f
        | 0x1f680..=0x1f6ff
        | 0x1f900..=0x1faff
        | 0x20000..=0x3fffd => 2,
        _ => 1,
    }
}
