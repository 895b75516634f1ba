//! Errors and warnings about a source file, and how they are shown.

use std::ops::Range;

use annotate_snippets::{
    Annotation, AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet,
};

use crate::emit::Edit;
use crate::{Listed, Order, Source, text};

/// Past this many of one severity, the rest are only counted.
const MOST_SHOWN: usize = 100;

/// The most bytes that go to the renderer as one excerpt, since its time grows with them.
const LONGEST_EXCERPT: usize = 50_000;

/// Whether a diagnostic fails the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The run fails.
    Error,
    /// The run goes on.
    Warning,
}

/// One message: what is wrong, the place, and what to write instead.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Whether it fails the run.
    pub severity: Severity,
    /// What is wrong, on one line.
    pub message: String,
    /// The name by which `-W` switches it.
    pub category: Option<&'static str>,
    /// Places with their labels; the first is the main one.
    pub places: Vec<(Range<usize>, String)>,
    /// Lines below the excerpt, each with its heading: `help` or `note`.
    pub footers: Vec<(&'static str, String)>,
    /// Text printed as it is after everything else.
    pub details: Box<str>,
    /// What an editor can do about it.
    pub remedy: Option<Box<Remedy>>,
}

/// A change that mends what a diagnostic is about.
#[derive(Clone, Debug)]
pub enum Remedy {
    /// At the main place, write the second name for the first.
    Respell(String, String),
    /// Make the edits, of which this is the title.
    Edits(String, Vec<Edit>),
}

impl Diagnostic {
    /// An error at `place`.
    pub fn error(message: impl Into<String>, place: Range<usize>) -> Self {
        Diagnostic::unplaced(message).also(place, "")
    }

    /// A warning at `place`.
    pub fn warning(message: impl Into<String>, place: Range<usize>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(message, place) }
    }

    /// An error about the file as a whole.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Diagnostic {
            severity: Severity::Error,
            message: message.into(),
            category: None,
            places: Vec::new(),
            footers: Vec::new(),
            details: Box::default(),
            remedy: None,
        }
    }

    /// An error for the character at `offset`, which has no meaning there. It names the cause when
    /// that is an encoding or a word processor.
    pub fn unexpected_character(source: &Source, offset: usize) -> Self {
        let Some(character) = source.text()[offset..].chars().next() else {
            return Diagnostic::error("unexpected end of the file", offset..offset);
        };
        let place = offset..offset + character.len_utf8();
        if let Err(stray) = source.reject_stray_bytes(place.clone()) {
            return stray;
        }
        match text::lookalike(character) {
            Some((name, plain)) => {
                Diagnostic::error(format!("this is {name} (U+{:04X})", u32::from(character)), place)
                    .help(format!("write {plain} in its place"))
            }
            None => Diagnostic::error(format!("unexpected character {character:?}"), place),
        }
    }

    /// Labels the place added last.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        if let Some(place) = self.places.last_mut() {
            place.1 = label.into();
        }
        self
    }

    /// Shows another place.
    pub fn also(mut self, place: Range<usize>, label: impl Into<String>) -> Self {
        self.places.push((place, label.into()));
        self
    }

    /// Says what to write instead.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.footers.push(("help", help.into()));
        self
    }

    /// Offers to write `right` for `wrong`.
    pub fn respell(self, wrong: &str, right: &str) -> Self {
        Diagnostic {
            remedy: Some(Remedy::Respell(wrong.to_owned(), right.to_owned()).into()),
            ..self
        }
    }

    /// Asks if the `nearest` known spelling of `wrong` was meant. If there is none, it gives `advice`.
    pub fn suggest(self, wrong: &str, nearest: Option<impl AsRef<str>>, advice: &str) -> Self {
        match nearest {
            Some(right) => self
                .help(format!("did you mean `{}`?", right.as_ref()))
                .respell(wrong, right.as_ref()),
            None if advice.is_empty() => self,
            None => self.help(advice),
        }
    }

    /// Adds background.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.footers.push(("note", note.into()));
        self
    }

    /// Names the warning's category.
    pub fn category(mut self, category: &'static str) -> Self {
        self.category = Some(category);
        self
    }

    /// The message with its excerpt of `source`, ending in a newline.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let suffix = self.category.map(|category| format!(" [-W{category}]")).unwrap_or_default();
        let mut group =
            Group::with_title(level.primary_title(text::printable(&self.message) + &suffix));
        group = group.elements(self.excerpts(source));
        for (heading, footer) in &self.footers {
            let level = if *heading == "help" { Level::HELP } else { Level::NOTE };
            group = group
                .element(level.message(footer.lines().map(text::printable).listed().join("\n")));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        format!("{}\n{}", renderer.render(&[group]), self.details)
    }

    /// One excerpt for all places, or one for each if they are far apart. A place on an endless line
    /// is only named.
    fn excerpts<'a>(&'a self, source: &'a Source) -> Vec<Element<'a>> {
        let (name, all) = (text::printable(source.name()), 0..self.places.len());
        if all.is_empty() {
            return vec![Origin::path(name).into()];
        }
        if let Some(snippet) = self.snippet(source, all.clone()) {
            return vec![snippet.path(name).into()];
        }
        let alone = |index: usize| match self.snippet(source, index..index + 1) {
            Some(snippet) => snippet.path(name.clone()).into(),
            None => {
                let at = first_line_of(source, &self.places[index].0).start;
                let column = source.text()[source.line_range(at).start..at].chars().count() + 1;
                Origin::path(name.clone()).line(source.line(at)).char_column(column).into()
            }
        };
        all.map(alone).listed()
    }

    /// The lines from the first to the last of the `chosen` places, unless they are too long.
    fn snippet<'a>(
        &'a self,
        source: &'a Source,
        chosen: Range<usize>,
    ) -> Option<Snippet<'a, Annotation<'a>>> {
        let place = |index: usize| first_line_of(source, &self.places[index].0);
        let start = source.line_range(chosen.clone().map(|index| place(index).start).min()?).start;
        let end = source.line_range(chosen.clone().map(|index| place(index).end).max()?).end;
        let annotations = chosen.map(|index| {
            let (place, label) = (place(index), &self.places[index].1);
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            kind.span(place.start - start..place.end - start)
                .label((!label.is_empty()).then(|| text::printable(label)))
        });
        (end - start <= LONGEST_EXCERPT).then(|| {
            Snippet::source(&source.text()[start..end])
                .line_start(source.line(start))
                .annotations(annotations)
        })
    }
}

/// `place` cut to its first line and to whole characters; at the very end, the end of the last line.
fn first_line_of(source: &Source, place: &Range<usize>) -> Range<usize> {
    let text = source.text().trim_end_matches('\n');
    let whole =
        |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let start = whole(place.start);
    start..whole(place.end).clamp(start, source.line_range(start).end)
}

/// All that one run has to say about one file.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    /// In the order found.
    pub list: Vec<Diagnostic>,
    errors: usize,
}

impl Diagnostics {
    /// Adds one.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.errors += usize::from(diagnostic.severity == Severity::Error);
        self.list.push(diagnostic);
    }

    /// The value, or `None` after adding the diagnostic.
    pub fn report<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|diagnostic| self.push(diagnostic)).ok()
    }

    /// Whether the run has failed.
    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether so many errors were found that a reader may stop looking for more.
    pub fn is_full(&self) -> bool {
        self.errors > MOST_SHOWN
    }

    /// Each message rendered: warnings, then errors, both in the order of their places.
    pub fn render_each(&self, source: &Source, colour: bool) -> Vec<String> {
        let mut rendered = Vec::new();
        for (severity, noun) in
            [(Severity::Warning, "more warning"), (Severity::Error, "more error")]
        {
            let mut chosen: Vec<&Diagnostic> =
                self.list.iter().filter(|one| one.severity == severity).listed();
            chosen.order_by(|one| one.places.first().map_or(usize::MAX, |(place, _)| place.start));
            // A summary without a place is never among those left out.
            let placed = chosen.partition_point(|one| !one.places.is_empty());
            let left_out = chosen.drain(placed.min(MOST_SHOWN)..placed).count();
            rendered.extend(chosen.iter().map(|one| one.render(source, colour)));
            if left_out > 0 {
                rendered.push(format!("{} not shown\n", text::count(left_out, noun)));
            }
        }
        rendered
    }

    /// All messages, with an empty line between two.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        self.render_each(source, colour).join("\n")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn places_far_apart_or_on_an_endless_line_keep_their_positions() {
        let source = Source::new("a", format!("one\n{}x\ntwo", "é".repeat(LONGEST_EXCERPT)));
        let end = source.text().len();
        let error =
            Diagnostic::error("wrong", end - 3..end).also(0..3, "first").also(end - 5..end - 4, "");
        let text = error.render(&source, false);
        for part in ["--> a:3:1", "3 | two", "1 | one", "--- first", "a:2:50001"] {
            assert!(text.contains(part), "{part} is not in\n{text}");
        }
        assert!(!text.contains('é'));
    }
}
