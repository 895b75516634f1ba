//! Offsets in, lines and columns out, in logarithmic time however long the lines are.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

/// The characters are counted up to every so many bytes.
const STRIDE: usize = 256;

/// Where an offset is, for people and editors. It prints as `file:line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Place<'a> {
    /// The name of the input. It is empty for [`Lines`], and is then not printed.
    pub file: &'a str,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// From 1, in the UTF-16 units that editors count.
    pub utf16_column: usize,
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let colon = if self.file.is_empty() { "" } else { ":" };
        write!(f, "{}{colon}{}:{}", self.file, self.line, self.column)
    }
}

/// The lines of one text. They end in `\n`, `\r\n` or `\r`.
///
/// ```
/// let lines = ryacc_runtime::Lines::new("one\n😀 two");
/// let place = lines.locate(9);
/// assert_eq!((place.line, place.column, place.utf16_column), (2, 3, 4));
/// ```
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    text: &'a str,
    index: Index,
}

impl<'a> Lines<'a> {
    /// Reads `text` once.
    pub fn new(text: &'a str) -> Self {
        Lines { text, index: Index::new(text) }
    }

    /// Where `offset` is. One beyond the text is taken for its end.
    pub fn locate(&self, offset: usize) -> Place<'static> {
        self.index.locate(self.text, offset)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Index {
    /// Where each line starts. A byte-order mark is not part of the first.
    starts: Vec<usize>,
    /// How many characters and UTF-16 units come before each multiple of [`STRIDE`].
    counts: Vec<(usize, usize)>,
}

impl Index {
    pub(super) fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }];
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        starts.extend((0..bytes.len()).filter(ends_line).map(|at| at + 1));
        let mut counts = vec![(0, 0)];
        for chunk in bytes.chunks(STRIDE) {
            counts.push(count(counts[counts.len() - 1], chunk));
        }
        Index { starts, counts }
    }

    pub(super) fn locate(&self, text: &str, offset: usize) -> Place<'static> {
        let inside = offset.clamp(self.starts[0], text.len());
        let offset = (0..=inside).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let before =
            |at: usize| count(self.counts[at / STRIDE], &text.as_bytes()[at - at % STRIDE..at]);
        let line = self.starts.partition_point(|&start| start <= offset);
        let (first, here) = (before(self.starts[line - 1]), before(offset));
        Place { file: "", line, column: here.0 - first.0 + 1, utf16_column: here.1 - first.1 + 1 }
    }

    /// The number of the first line that starts at `offset` or later.
    pub(super) fn line_from(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start < offset) + 1
    }
}

/// Adds the characters that begin in `bytes`, and their UTF-16 units.
fn count(so_far: (usize, usize), bytes: &[u8]) -> (usize, usize) {
    let characters = bytes.iter().filter(|&&byte| !(0x80..0xc0).contains(&byte)).count();
    let pairs = bytes.iter().filter(|&&byte| byte >= 0xf0).count();
    (so_far.0 + characters, so_far.1 + characters + pairs)
}
