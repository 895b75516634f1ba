//! A file's bytes in, its text out, however an editor saved it.
//!
//! The text is UTF-8 with `\n` line ends and no byte-order mark, so no reader deals with either.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use crate::{Bound, Diagnostic, Error, limits, text};

/// A decoded file and its name.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// Where the bytes that were not UTF-8 are in `text`, each as its Latin-1 character.
    stray_bytes: Vec<usize>,
    nesting: Option<Bound>,
    tokens: Option<Bound>,
    /// Whether code that is generated from it has [marks](crate::emit::MARK), and is not for rustc.
    pub is_traced: bool,
}

impl Source {
    /// Decodes UTF-8, UTF-16 or Latin-1.
    pub fn new(name: impl Into<String>, bytes: impl AsRef<[u8]>) -> Self {
        let bytes = bytes.as_ref();
        let utf16 = decode_utf16(bytes);
        let bytes = utf16.as_ref().map_or(bytes, String::as_bytes);
        let bytes = unify_line_ends(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes));
        let (mut text, mut stray_bytes) = (String::with_capacity(bytes.len()), Vec::new());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            for &byte in chunk.invalid() {
                stray_bytes.push(text.len());
                text.push(char::from(byte));
            }
        }
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
        Source {
            name: name.into(),
            text,
            line_starts,
            stray_bytes,
            nesting: None,
            tokens: None,
            is_traced: false,
        }
    }

    /// Reads `path`, or standard input for `-`, refusing more than `size` bytes.
    pub fn read(path: &Path, size: Bound) -> Result<Self, Error> {
        let name = display_name(path);
        let bytes = read_bytes(path, size.value + 1)?;
        if bytes.len() > size.value {
            return Err(Error::plain(format!(
                "{name} is larger than the limit of {size} bytes; {}",
                size.advice()
            )));
        }
        Ok(Source::new(name, bytes))
    }

    /// Sets how deep the file may nest, and how many tokens a reader may take from it at once.
    pub fn with_limits(self, nesting: Bound, tokens: Bound) -> Self {
        Source { nesting: Some(nesting), tokens: Some(tokens), ..self }
    }

    /// Another text, under the same name and limits.
    pub fn with_text(&self, text: &str) -> Self {
        Source { nesting: self.nesting, tokens: self.tokens, ..Source::new(&self.name, text) }
    }

    /// Refuses `what`, which is at `place`, if `depth` is more than the file may nest.
    pub fn check_depth(
        &self,
        depth: usize,
        what: &str,
        place: Range<usize>,
    ) -> Result<(), Diagnostic> {
        let limit = self.nesting.map_or(limits::NESTING, |nesting| nesting.value);
        if depth <= limit {
            return Ok(());
        }
        Err(refusal(format!("{what} nests more than {limit} deep"), place, self.nesting))
    }

    /// Refuses `what` if its `count` of tokens, of which the last is at `place`, is too high.
    pub fn check_tokens(
        &self,
        count: usize,
        what: &str,
        place: Range<usize>,
    ) -> Result<(), Diagnostic> {
        let limit = self.tokens.map_or(limits::TOKENS, |tokens| tokens.value);
        if count <= limit {
            return Ok(());
        }
        Err(refusal(format!("here {what} passes the limit of {limit} tokens"), place, self.tokens))
    }

    /// The name that messages call the file by.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The name without its folders, safe inside any comment. Generated code uses it, and so is the
    /// same on every machine.
    pub fn comment_name(&self) -> String {
        let name = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        text::printable(name).replace('*', "_")
    }

    /// The decoded text. All offsets refer to it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line of `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// Where a line starts, if the text has it. The first is 1.
    pub fn line_start(&self, line: usize) -> Option<usize> {
        self.line_starts.get(line.checked_sub(1)?).copied()
    }

    /// The line that holds `offset`, without its end.
    pub fn line_range(&self, offset: usize) -> Range<usize> {
        let line = self.line(offset);
        self.line_starts[line - 1]
            ..self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)
    }

    /// Whether the character at `offset` stands for one byte that was not UTF-8.
    pub fn is_stray_byte(&self, offset: usize) -> bool {
        self.stray_bytes.binary_search(&offset).is_ok()
    }

    /// An error for the first byte in `range` that was not UTF-8, where its meaning matters.
    pub fn reject_stray_bytes(&self, range: Range<usize>) -> Result<(), Diagnostic> {
        let first = self.stray_bytes.partition_point(|&at| at < range.start);
        let Some(&at) = self.stray_bytes.get(first).filter(|&&at| at < range.end) else {
            return Ok(());
        };
        let character = self.text[at..].chars().next().unwrap_or_default();
        let byte = u32::from(character);
        Err(Diagnostic::error(
            format!("the byte 0x{byte:02X} is not UTF-8"),
            at..at + character.len_utf8(),
        )
        .label(format!("this is {character:?} if the file is in Latin-1"))
        .help("save the file as UTF-8"))
    }
}

fn refusal(message: String, place: Range<usize>, limit: Option<Bound>) -> Diagnostic {
    limit.map(Bound::advice).into_iter().fold(Diagnostic::error(message, place), Diagnostic::help)
}

/// What messages call `path`.
pub fn display_name(path: &Path) -> String {
    match path.to_string_lossy().as_ref() {
        "-" => "<stdin>".to_owned(),
        name => name.to_owned(),
    }
}

/// At most `most` bytes of `path`, or of standard input for `-`, exactly as they are.
pub fn read_bytes(path: &Path, most: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = if path.as_os_str() == "-" {
        io::stdin().take(most as u64).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most as u64).read_to_end(&mut bytes))
    };
    read.map_err(|error| Error::plain(format!("cannot read {}: {error}", display_name(path))))?;
    Ok(bytes)
}

/// UTF-16 shows by its byte-order mark, or by the zero half of each ASCII character.
fn decode_utf16(bytes: &[u8]) -> Option<String> {
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    let sample = &pairs[..pairs.len().min(256)];
    let mostly_zero = |half: usize| {
        2 * sample.iter().filter(|pair| pair[half] == 0 && pair[1 - half] != 0).count()
            > sample.len()
    };
    let unit: fn([u8; 2]) -> u16 = match pairs.first()? {
        [0xff, 0xfe] => u16::from_le_bytes,
        [0xfe, 0xff] => u16::from_be_bytes,
        _ if pairs.len() > 1 && mostly_zero(1) => u16::from_le_bytes,
        _ if pairs.len() > 1 && mostly_zero(0) => u16::from_be_bytes,
        _ => return None,
    };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

/// A lone CR ends a line only in a file where that is the usual line end; elsewhere it is data.
fn unify_line_ends(bytes: &[u8]) -> Vec<u8> {
    if !bytes.contains(&b'\r') {
        return bytes.to_vec();
    }
    let mut unified: Vec<u8> = Vec::with_capacity(bytes.len());
    for &byte in bytes {
        while byte == b'\n' && unified.last() == Some(&b'\r') {
            unified.pop();
        }
        unified.push(byte);
    }
    let count = |wanted: u8| unified.iter().filter(|&&byte| byte == wanted).count();
    if count(b'\r') > count(b'\n') {
        unified.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
    }
    unified
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_one_text() {
        let text = "größe\n%%\nb\n";
        let utf16 = |bom: &str, unit: fn(u16) -> [u8; 2]| {
            format!("{bom}{text}").encode_utf16().flat_map(unit).collect()
        };
        let saved: [Vec<u8>; 8] = [
            format!("\u{feff}{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.chars().map(|c| c as u8).collect(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            utf16("", u16::to_be_bytes),
        ];
        for bytes in saved {
            assert_eq!(Source::new("a", &bytes).text(), text, "{bytes:?}");
        }
    }

    #[test]
    fn stray_bytes_are_remembered() {
        let source = Source::new("a", b"a\xe9 \xc3\xa9");
        assert!(source.reject_stray_bytes(0..3).is_err());
        assert!(source.reject_stray_bytes(3..6).is_ok());
    }
}
