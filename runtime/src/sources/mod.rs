//! The inputs of one run. Each has its own range of offsets, so a [`Span`] also tells the file.

mod arena;
mod lines;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};

use self::arena::{Arena, Once};
use self::lines::Index;
pub use self::lines::{Lines, Place};
use crate::excerpt::Excerpt;
use crate::{Error, Span};

/// How many of the places that a file was included from are shown.
const MOST_INCLUDES_SHOWN: usize = 10;
/// In place of an offset.
const NOWHERE: usize = usize::MAX;

/// The length of an included reader is not known, so each gets a wide range in the upper half of the offsets.
const FIRST_READER: usize = 1 << (usize::BITS - 1);
const READER_RANGE: usize = 1 << (usize::BITS * 5 / 8);

/// The first offset of the reader that has `earlier` ones before it.
pub(crate) fn reader_start(earlier: usize) -> usize {
    FIRST_READER + earlier % (FIRST_READER / READER_RANGE / 2) * READER_RANGE
}

/// If `offset` is one of an included reader's, how far into that it lies.
pub(crate) fn within_reader(offset: usize) -> Option<usize> {
    Some(offset.checked_sub(FIRST_READER)? % READER_RANGE)
}

/// The inputs of one run. Adding one needs no `&mut`, so tokens can borrow from a file that an
/// action has opened.
///
/// ```
/// let sources = ryacc_runtime::Sources::new();
/// sources.add("main.txt", "include other");
/// let other = sources.add("other.txt", "one\ntwo");
/// assert_eq!(sources.locate(other.span().start + 5).to_string(), "other.txt:2:2");
/// ```
#[derive(Default)]
pub struct Sources(Arena<ByteSource>);

/// One of the [`Sources`] that need not be UTF-8, and so is only for a scanner with `%option bytes`.
#[derive(Debug)]
pub struct ByteSource(Source);

/// Its text has U+001A for each byte that is not UTF-8.
impl<'a> From<&'a ByteSource> for &'a Source {
    fn from(bytes: &'a ByteSource) -> Self {
        &bytes.0
    }
}

/// One of the [`Sources`].
pub struct Source {
    name: String,
    content: Content,
    start: usize,
    index: Once<Index>,
    markers: Arena<Marker>,
    /// The offset of the match that last included it.
    included_at: AtomicUsize,
    /// Pushed-back text that tokens borrow.
    kept: Arena<Content>,
}

/// Text, or bytes and a text of the same length to show for them.
#[doc(hidden)]
pub struct Content {
    pub(crate) text: String,
    bytes: Option<Vec<u8>>,
}

/// From the line `from` on, lines count from `line` in `file`.
struct Marker {
    from: usize,
    line: usize,
    file: String,
    /// Whether it and all before it came in the order of the text.
    is_in_order: bool,
}

impl Sources {
    /// No inputs yet.
    pub fn new() -> Self {
        Sources::default()
    }

    /// Adds an input, whose offsets follow those of the one before. The first starts at 0.
    pub fn add(&self, name: impl fmt::Display, text: impl Into<String>) -> &Source {
        &self.push(name.to_string(), Content { text: text.into(), bytes: None }).0
    }

    /// The same for `%option bytes`.
    pub fn add_bytes(&self, name: impl fmt::Display, bytes: impl Into<Vec<u8>>) -> &ByteSource {
        self.push(name.to_string(), Content::new(bytes.into()))
    }

    fn push(&self, name: String, content: Content) -> &ByteSource {
        self.0.push(|last| {
            ByteSource(Source {
                name,
                content,
                // The end of one input is not the start of the next.
                start: last.map_or(0, |last| last.0.span().end + 1),
                index: Once::new(),
                markers: Arena::default(),
                included_at: AtomicUsize::new(NOWHERE),
                kept: Arena::default(),
            })
        })
    }

    /// The input that holds `offset`, or ends there.
    pub fn find(&self, offset: usize) -> Option<&Source> {
        self.0
            .last_where(|source| source.0.start <= offset)
            .map(<&Source>::from)
            .filter(|source| offset <= source.span().end)
    }

    /// Where `offset` is. If no input holds it, that is line 0 of `<unknown>`.
    pub fn locate(&self, offset: usize) -> Place<'_> {
        let unknown = Place { file: "<unknown>", line: 0, column: 0, utf16_column: 0 };
        self.find(offset).map_or(unknown, |source| source.locate(offset))
    }

    /// Does what C's `#line` does: the first line that starts at `offset` or later gets the number
    /// `line`, and with a `file` that name too. The lines after it count on from there.
    ///
    /// ```
    /// let sources = ryacc_runtime::Sources::new();
    /// sources.add("made.c", "#line 70\na\nb");
    /// sources.renumber(8, 70, Some("real.c"));
    /// assert_eq!(sources.locate(11).to_string(), "real.c:71:1");
    /// ```
    pub fn renumber(&self, offset: usize, line: usize, file: Option<&str>) {
        let Some(source) = self.find(offset) else { return };
        let from = source.index().line_from(offset - source.start);
        let file =
            file.unwrap_or_else(|| source.marker(from).map_or(&source.name, |last| &last.file));
        source.markers.push(|last| {
            let is_in_order = last.is_none_or(|last| last.is_in_order && last.from <= from);
            Marker { from, line, file: file.into(), is_in_order }
        });
    }
}

impl Source {
    /// The name that it was added under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// All its text.
    pub fn text(&self) -> &str {
        &self.content.text
    }

    /// Its range of offsets.
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text().len())
    }

    /// The part of [`Source::text`] that `span` covers.
    pub fn range_of(&self, span: Span) -> Range<usize> {
        let inside = |offset: usize| offset.saturating_sub(self.start).min(self.text().len());
        inside(span.start)..inside(span.end.max(span.start))
    }

    /// The offset of the match whose action last included it, if one has.
    pub fn included_at(&self) -> Option<usize> {
        Some(self.included_at.load(Ordering::Relaxed)).filter(|&offset| offset != NOWHERE)
    }

    pub(crate) fn include_at(&self, offset: usize) {
        self.included_at.store(offset, Ordering::Relaxed);
    }

    pub(crate) fn content(&self) -> &Content {
        &self.content
    }

    /// A copy of `bytes` that lives as long as this does.
    pub(crate) fn keep(&self, bytes: &[u8]) -> &Content {
        self.kept.push(|_| Content::new(bytes.into()))
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.text()))
    }

    /// The marker that holds on a line.
    fn marker(&self, line: usize) -> Option<&Marker> {
        match self.markers.last_where(|_| true)?.is_in_order {
            true => self.markers.last_where(|marker| marker.from <= line),
            false => self.markers.iter().filter(|one| one.from <= line).max_by_key(|one| one.from),
        }
    }

    fn locate(&self, offset: usize) -> Place<'_> {
        let place = self.index().locate(self.text(), offset - self.start);
        match self.marker(place.line) {
            Some(Marker { from, line, file, .. }) => {
                Place { file, line: line.saturating_add(place.line - from), ..place }
            }
            None => Place { file: &self.name, ..place },
        }
    }
}

impl Content {
    fn new(bytes: Vec<u8>) -> Self {
        let bytes = match String::from_utf8(bytes) {
            Ok(text) => return Content { text, bytes: None },
            Err(error) => error.into_bytes(),
        };
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|_| '\u{1a}'));
        }
        Content { text, bytes: Some(bytes) }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.as_deref().unwrap_or(self.text.as_bytes())
    }
}

impl<E: fmt::Display> Error<E> {
    /// As [`Error::render`], and then a line for each place that the file was included from.
    pub fn render_in(&self, sources: &Sources) -> String {
        let Some(source) = sources.find(self.span().start) else { return self.render_unplaced() };
        let (place, range) = (source.locate(self.span().start), source.range_of(self.span()));
        let Excerpt { text, carets, .. } = Excerpt::new(source.text().as_bytes(), range.into());
        let mut rendered = format!("{place}: {self}\n{text}\n{carets}");
        let (mut shown, mut inner) = (Vec::new(), source);
        while let Some((offset, outer)) =
            inner.included_at().and_then(|at| Some((at, sources.find(at)?)))
        {
            let place = outer.locate(offset);
            if shown.len() == MOST_INCLUDES_SHOWN || shown.contains(&place) {
                return rendered + "\n  and so on";
            }
            rendered += &format!("\n  included from {place}");
            shown.push(place);
            inner = outer;
        }
        rendered
    }
}

impl fmt::Debug for Sources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter().map(<&Source>::from)).finish()
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).field("span", &self.span()).finish()
    }
}
