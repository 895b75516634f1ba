//! One version of one spec: its text, the protocol's positions in it, and what has been read of it.

use std::ops::Range;
use std::sync::OnceLock;

use ryacc::editor::Facts;
use ryacc_support::Source;
use ryacc_support::code::Language;
use ryacc_support::editor::Index;
use serde_json::{Value, json};

use crate::dialect::{self, Tool};

pub type Place = Range<usize>;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// How many unclosed brackets and strings are passed over, to read on in a half-typed spec.
const MOST_MENDS: usize = 8;

pub struct Document {
    pub uri: String,
    /// Null for a file that is not open.
    pub version: Value,
    pub tool: Tool,
    pub language: Language,
    /// Its lines end in `\n`, and it has no byte-order mark.
    pub source: Source,
    has_mark: bool,
    has_crlf: bool,
    index: OnceLock<Index>,
    facts: OnceLock<Option<Facts>>,
}

fn with_newlines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

impl Document {
    pub fn new(uri: &str, version: Value, tool: Tool, text: &str) -> Self {
        let source = Source::new(uri, with_newlines(text));
        Document {
            uri: uri.to_owned(),
            version,
            tool,
            language: dialect::language(source.text()),
            source,
            has_mark: text.starts_with(BYTE_ORDER_MARK),
            has_crlf: text.contains("\r\n"),
            index: OnceLock::new(),
            facts: OnceLock::new(),
        }
    }

    /// The document after one of the protocol's changes, unless that is malformed.
    pub fn changed(&self, version: &Value, change: &Value) -> Option<Document> {
        let (new, old) = (change["text"].as_str()?, self.text());
        if change["range"].is_null() {
            return Some(Document::new(&self.uri, version.clone(), self.tool, new));
        }
        let place = self.place(&change["range"])?;
        let drops_mark = change["range"]["start"] == json!({"line": 0, "character": 0});
        let text = [&old[..place.start], new, &old[place.end..]].concat();
        let next = Document::new(&self.uri, version.clone(), self.tool, &text);
        Some(Document {
            has_mark: next.has_mark || self.has_mark && !drops_mark,
            has_crlf: next.has_crlf || self.has_crlf,
            ..next
        })
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    /// A position past the end of its line, or of the text, is taken for that end.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let (line, column) =
            (position["line"].as_u64()? as usize, position["character"].as_u64()? as usize);
        let Some(start) = self.source.line_start(line.saturating_add(1)) else {
            return Some(self.text().len());
        };
        let (range, mut left) =
            (self.source.line_range(start), column.saturating_sub(self.margin(line)));
        let mut characters = self.text()[range.clone()].char_indices();
        let found = characters
            .find(|(_, next)| left.checked_sub(next.len_utf16()).map(|rest| left = rest).is_none());
        Some(found.map_or(range.end, |(at, _)| start + at))
    }

    pub fn place(&self, range: &Value) -> Option<Place> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        (start <= end).then_some(start..end)
    }

    /// The columns of a line that the text leaves out.
    fn margin(&self, line: usize) -> usize {
        usize::from(self.has_mark && line == 0)
    }

    /// The line and the column in UTF-16, both from 0.
    pub fn coordinates(&self, offset: usize) -> (usize, usize) {
        let offset = (0..=offset.min(self.text().len()))
            .rfind(|&at| self.text().is_char_boundary(at))
            .unwrap_or(0);
        let (line, before) = (
            self.source.line(offset) - 1,
            &self.text()[self.source.line_range(offset).start..offset],
        );
        (
            line,
            self.margin(line)
                + if before.is_ascii() { before.len() } else { before.encode_utf16().count() },
        )
    }

    pub fn range(&self, place: &Place) -> Value {
        let [start, end] = [place.start, place.end].map(|offset| {
            let (line, character) = self.coordinates(offset);
            json!({"line": line, "character": character})
        });
        json!({"start": start, "end": end})
    }

    pub fn location(&self, place: &Place) -> Value {
        json!({"uri": self.uri, "range": self.range(place)})
    }

    pub fn edit(&self, place: &Place, text: &str) -> Value {
        json!({"range": self.range(place), "newText": text.replace('\n', if self.has_crlf { "\r\n" } else { "\n" })})
    }

    pub fn index(&self) -> &Index {
        let read = |source: &Source| match self.tool {
            Tool::Lex => rlex::editor::index(source, self.language),
            Tool::Yacc => ryacc::editor::index(source, self.language),
        };
        let read_past_errors = || {
            let mut index = read(&self.source);
            let mut text = self.text().to_owned();
            for _ in 0..MOST_MENDS {
                let Some(at) = index.unclosed.take() else { break };
                let end = self.source.line_range(at).end;
                text.replace_range(at..end, &" ".repeat(end - at));
                index = read(&self.source.with_text(&text));
            }
            index
        };
        self.index.get_or_init(|| crate::apart(read_past_errors).unwrap_or_default())
    }

    /// None for a scanner, or a grammar with errors.
    pub fn facts(&self) -> Option<&Facts> {
        let find = || crate::apart(|| Facts::new(&self.source, self.language)).flatten();
        self.facts.get_or_init(|| (self.tool == Tool::Yacc).then(find).flatten()).as_ref()
    }
}
