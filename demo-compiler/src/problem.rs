//! Errors and warnings, and the files that their places are in.
//!
//! All files of a compilation share one range of offsets, so a span alone names a place.

pub use ryacc_runtime::Span;
use ryacc_support::{Bound, Diagnostic, Severity, Source};

/// Past this many errors, or warnings, the rest are only counted.
const MOST_SHOWN: usize = 20;

#[derive(Clone)]
pub struct Problem(Box<Diagnostic>);

impl Problem {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self(Box::new(Diagnostic::error(message, span.range())))
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self(Box::new(Diagnostic::warning(message, span.range())))
    }

    /// An error about the program as a whole.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self(Box::new(Diagnostic::unplaced(message)))
    }

    /// Refuses a feature of C by name.
    pub fn unsupported(span: Span, feature: &str) -> Self {
        Self::error(span, format!("minic does not support {feature}"))
    }

    /// Refuses what has passed `limit`.
    pub fn past(limit: Bound, span: Span, message: String) -> Self {
        Self::error(span, message).help(limit.advice())
    }

    pub fn too_deep(limit: Bound, span: Span) -> Self {
        Self::past(limit, span, format!("this is nested more than {limit} levels deep"))
            .help("or split it up; each operator of a chain and each `else if` is a level")
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self(Box::new(self.0.help(help)))
    }

    pub fn also(self, span: Span, label: &str) -> Self {
        Self(Box::new(self.0.also(span.range(), label)))
    }

    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    fn start(&self) -> Option<usize> {
        self.0.places.first().map(|place| place.0.start)
    }
}

#[derive(Clone)]
pub struct File {
    pub source: Source,
    /// The offset of its first byte.
    pub base: usize,
    /// Whether it is one of the compiler's own headers.
    pub built_in: bool,
}

impl File {
    /// Places a diagnostic whose offsets count from the start of this file.
    pub fn problem(&self, mut diagnostic: Diagnostic) -> Problem {
        for (place, _) in &mut diagnostic.places {
            *place = place.start + self.base..place.end + self.base;
        }
        Problem(Box::new(diagnostic))
    }
}

#[derive(Clone, Default)]
pub struct Files(Vec<File>);

impl Files {
    pub fn add(&mut self, source: Source, built_in: bool) -> &File {
        let base = self.0.last().map_or(0, |last| last.base + last.source.text().len() + 1);
        self.0.push(File { source, base, built_in });
        &self.0[self.0.len() - 1]
    }

    pub fn at(&self, offset: usize) -> &File {
        &self.0[self.0.partition_point(|file| file.base <= offset) - 1]
    }

    pub fn is_built_in(&self, span: Span) -> bool {
        self.at(span.start).built_in
    }

    pub fn line(&self, offset: usize) -> usize {
        let file = self.at(offset);
        file.source.line(offset - file.base)
    }

    /// The messages with their excerpts: the warnings, then the errors.
    pub fn render(&self, problems: &[Problem], colour: bool) -> String {
        let mut texts = Vec::new();
        for (errors, noun) in [(false, "warnings"), (true, "errors")] {
            let mut chosen: Vec<&Problem> =
                problems.iter().filter(|problem| problem.is_error() == errors).collect();
            chosen.sort_by_key(|problem| problem.start());
            texts.extend(
                chosen.iter().take(MOST_SHOWN).map(|problem| self.render_one(problem, colour)),
            );
            if chosen.len() > MOST_SHOWN {
                texts.push(format!("{} more {noun} are not shown\n", chosen.len() - MOST_SHOWN));
            }
        }
        texts.join("\n")
    }

    fn render_one(&self, problem: &Problem, colour: bool) -> String {
        let file = self.at(problem.start().unwrap_or_else(|| {
            self.0.iter().find(|file| !file.built_in).map_or(0, |file| file.base)
        }));
        let length = file.source.text().len();
        let mut diagnostic = (*problem.0).clone();
        let mut elsewhere = Vec::new();
        diagnostic.places.retain_mut(|(place, label)| {
            let other = self.at(place.start);
            if other.base != file.base {
                elsewhere.push(format!(
                    "{label}: {}:{}",
                    other.source.name(),
                    self.line(place.start)
                ));
                return false;
            }
            // A span whose ends came from different macro arguments may run backwards.
            *place = place.start - file.base..(place.end.max(place.start) - file.base).min(length);
            true
        });
        elsewhere.into_iter().fold(diagnostic, Diagnostic::note).render(&file.source, colour)
    }
}
