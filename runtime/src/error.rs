//! The one error type of scanners and parsers.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::{error, fmt};

use crate::excerpt::Excerpt;
use crate::sources::within_reader;
use crate::Span;

/// What actions may fail with when the spec has no `%error-type`.
pub type BoxError = Box<dyn error::Error + Send + Sync>;

/// What went wrong in a scanner or a parser, and where. `E` is the spec's `%error-type`.
///
/// ```
/// use ryacc_runtime::{Error, Span};
///
/// let error: Error = Error::custom(Span::new(4, 5), "unknown name");
/// assert_eq!(
///     error.render("sum.txt", "1 + x\n"),
///     "sum.txt:1:5: unknown name\n1 + x\n    ^",
/// );
/// ```
// Boxed, so that a `Result` with a token in it is no larger for the error.
pub struct Error<E = BoxError>(Box<Details<E>>);

struct Details<E> {
    span: Span,
    kind: ErrorKind<E>,
    is_incomplete: bool,
    /// Whether it came from `yyerror`, and so needs no recovery.
    is_harmless: bool,
}

/// The cause of an [`Error`].
///
/// ```
/// use ryacc_runtime::{Error, ErrorKind, Span};
///
/// let error: Error<u8> = Error::custom(Span::new(0, 1), 7);
/// assert!(matches!(error.kind(), ErrorKind::Custom(7)));
/// assert!(matches!(error.map(|code| code + 1).into_kind(), ErrorKind::Custom(8)));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum ErrorKind<E> {
    /// No scanner rule matches this character.
    Unmatched(char),
    /// No rule of a `%option bytes` scanner matches this byte.
    UnmatchedByte(u8),
    /// A reader gave bytes that are not UTF-8.
    InvalidUtf8,
    /// Reading the input or echoing it failed.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// An action asked for something impossible, such as popping an empty stack.
    Misuse(&'static str),
    /// The grammar does not allow this token here.
    #[non_exhaustive]
    Syntax {
        /// The token's name.
        found: String,
        /// The names of all tokens that could have come instead.
        expected: Vec<String>,
        /// The same, with a nonterminal's display name in place of the tokens that start it.
        summary: Vec<String>,
        /// What the grammar's `%message` says in this situation.
        message: Option<String>,
        /// What automatic repair did to go on, if anything.
        repairs: Vec<Repair>,
    },
    /// The parser's stack would pass `parse.max-depth`.
    #[non_exhaustive]
    TooDeep {
        /// The depth allowed.
        limit: usize,
    },
    /// A GLR parser has two readings of this phrase, and no `%dprec` or `%merge` settles them.
    #[non_exhaustive]
    Ambiguous {
        /// The nonterminal that the phrase is.
        symbol: String,
        /// The symbols of each reading's rule, as in `sum(X '+' X) '+' X`.
        readings: [String; 2],
    },
    /// A GLR parser's forest would pass `parse.max-forest`.
    #[non_exhaustive]
    ForestTooLarge {
        /// The entries allowed.
        limit: usize,
    },
    /// An action said `YYABORT` or `YYERROR`, or a push parser was used after its end.
    Aborted,
    /// An action failed with this.
    Custom(E),
}

impl<E> ErrorKind<E> {
    /// A clone, in which an I/O error keeps only its kind and its text.
    pub(crate) fn duplicate(&self, copy: fn(&E) -> E) -> Self {
        match self {
            ErrorKind::Unmatched(character) => ErrorKind::Unmatched(*character),
            ErrorKind::UnmatchedByte(byte) => ErrorKind::UnmatchedByte(*byte),
            ErrorKind::InvalidUtf8 => ErrorKind::InvalidUtf8,
            #[cfg(feature = "std")]
            ErrorKind::Io(error) => ErrorKind::Io(duplicate_io(error)),
            ErrorKind::Misuse(message) => ErrorKind::Misuse(message),
            ErrorKind::Syntax { found, expected, summary, message, repairs } => ErrorKind::Syntax {
                summary: summary.clone(),
                message: message.clone(),
                found: found.clone(),
                expected: expected.clone(),
                repairs: repairs.clone(),
            },
            ErrorKind::TooDeep { limit } => ErrorKind::TooDeep { limit: *limit },
            ErrorKind::Ambiguous { symbol, readings } => {
                ErrorKind::Ambiguous { symbol: symbol.clone(), readings: readings.clone() }
            }
            ErrorKind::ForestTooLarge { limit } => ErrorKind::ForestTooLarge { limit: *limit },
            ErrorKind::Aborted => ErrorKind::Aborted,
            ErrorKind::Custom(error) => ErrorKind::Custom(copy(error)),
        }
    }
}

#[cfg(feature = "std")]
pub(crate) fn duplicate_io(error: &std::io::Error) -> std::io::Error {
    std::io::Error::new(error.kind(), format!("{error}"))
}

/// A parser's generated `Token`, which can tell what messages call it.
pub trait DisplayName {
    /// Its alias if it has one, and otherwise its name, as [`Error::expected`] gives them.
    fn display_name(&self) -> &'static str;
}

/// One step of an automatic repair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// The token of this name was inserted at this empty span.
    Insert(String, Span),
    /// The token of this name and span was left out.
    Delete(String, Span),
    /// No repair was found, so this part of the input was given up.
    Skip(Span),
}

impl<E> Error<E> {
    pub(crate) fn new(span: Span, kind: ErrorKind<E>) -> Self {
        Error(Box::new(Details { span, kind, is_incomplete: false, is_harmless: false }))
    }

    pub(crate) fn duplicate(&self, copy: fn(&E) -> E) -> Self {
        Error(Box::new(Details { kind: self.kind().duplicate(copy), ..*self.0 }))
    }

    pub(crate) fn harmless(mut self) -> Self {
        self.0.is_harmless = true;
        self
    }

    pub(crate) fn is_harmless(&self) -> bool {
        self.0.is_harmless
    }

    pub(crate) fn incomplete_if(mut self, is_incomplete: bool) -> Self {
        self.0.is_incomplete = is_incomplete;
        self
    }

    /// A syntax error with what repair did about it.
    pub(crate) fn repaired(mut self, done: Vec<Repair>) -> Self {
        let Details { span, kind, .. } = &mut *self.0;
        if let ErrorKind::Syntax { repairs, message, .. } = kind {
            // What is missing belongs after the token before, which may be lines above the next one.
            if let (Some(Repair::Insert(_, place)), None) = (done.first(), message) {
                *span = if only_inserts(&done) { *place } else { *span };
            }
            *repairs = done;
        }
        self
    }

    /// An error of the program's own, at `span`.
    pub fn custom(span: Span, error: impl Into<E>) -> Self {
        Error::new(span, ErrorKind::Custom(error.into()))
    }

    /// The same error at another place.
    #[must_use]
    pub fn with_span(mut self, span: impl Into<Span>) -> Self {
        self.0.span = span.into();
        self
    }

    /// Where in the input it happened.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The cause.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.kind
    }

    /// The cause, by value.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.kind
    }

    /// After a syntax error, the tokens that could have come next, by alias where there is one.
    /// Empty for other errors.
    pub fn expected(&self) -> &[String] {
        match self.kind() {
            ErrorKind::Syntax { expected, .. } => expected,
            _ => &[],
        }
    }

    /// Whether more input could have avoided the error: the input ended where the grammar wants
    /// more, in the middle of a token, or where a scanner's `<<EOF>>` action fails.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    /// The same error with its custom part converted.
    pub fn map<F>(self, convert: impl FnOnce(E) -> F) -> Error<F> {
        let Details { span, kind, is_incomplete, is_harmless } = *self.0;
        let kind = match kind {
            ErrorKind::Unmatched(character) => ErrorKind::Unmatched(character),
            ErrorKind::UnmatchedByte(byte) => ErrorKind::UnmatchedByte(byte),
            ErrorKind::InvalidUtf8 => ErrorKind::InvalidUtf8,
            #[cfg(feature = "std")]
            ErrorKind::Io(error) => ErrorKind::Io(error),
            ErrorKind::Misuse(message) => ErrorKind::Misuse(message),
            ErrorKind::Syntax { found, expected, summary, message, repairs } => {
                ErrorKind::Syntax { found, expected, summary, message, repairs }
            }
            ErrorKind::TooDeep { limit } => ErrorKind::TooDeep { limit },
            ErrorKind::Ambiguous { symbol, readings } => ErrorKind::Ambiguous { symbol, readings },
            ErrorKind::ForestTooLarge { limit } => ErrorKind::ForestTooLarge { limit },
            ErrorKind::Aborted => ErrorKind::Aborted,
            ErrorKind::Custom(error) => ErrorKind::Custom(convert(error)),
        };
        Error(Box::new(Details { span, kind, is_incomplete, is_harmless }))
    }
}

impl Error {
    /// [`Error::custom`] for a spec without `%error-type`, where nothing else tells the type.
    pub fn at(span: Span, error: impl Into<BoxError>) -> Self {
        Error::custom(span, error)
    }
}

impl<E: fmt::Display> Error<E> {
    /// Three lines: `file:line:column: message`, the line of `source`, and carets under the place.
    ///
    /// `source` is the text or the bytes that were scanned. Columns count characters from 1.
    pub fn render(&self, file_name: impl fmt::Display, source: impl AsRef<[u8]>) -> String {
        if within_reader(self.span().start).is_some() {
            return format!("{file_name}: {}", self.render_unplaced());
        }
        let Excerpt { line, column, text, carets } = Excerpt::new(source.as_ref(), self.span());
        format!("{file_name}:{line}:{column}: {self}\n{text}\n{carets}")
    }

    /// For an error in an input whose text is not at hand.
    pub(crate) fn render_unplaced(&self) -> String {
        match within_reader(self.span().start) {
            Some(offset) => format!("{self}\n  at byte {offset} of an included reader"),
            None => format!("{self}"),
        }
    }
}

impl<E: fmt::Display> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let byte = within_reader(self.span().start).unwrap_or(self.span().start);
        match self.kind() {
            ErrorKind::Unmatched(character) => write!(f, "unexpected character {character:?}"),
            ErrorKind::UnmatchedByte(byte) => {
                write!(f, "unexpected byte '{}'", byte.escape_ascii())
            }
            ErrorKind::InvalidUtf8 => write!(f, "invalid UTF-8 at byte {byte}"),
            #[cfg(feature = "std")]
            ErrorKind::Io(error) => write!(f, "I/O error at byte {byte}: {error}"),
            ErrorKind::Misuse(message) => f.write_str(message),
            ErrorKind::Syntax { message: Some(message), .. } => f.write_str(message),
            ErrorKind::Syntax { found, summary, repairs, .. } => {
                write_syntax(f, found, summary, repairs)
            }
            ErrorKind::TooDeep { limit } => write!(f, "the input is nested more than {limit} deep"),
            ErrorKind::Ambiguous { symbol, readings: [first, second] } => {
                write!(f, "ambiguous {symbol}: either {first} or {second}")
            }
            ErrorKind::ForestTooLarge { limit } => {
                write!(f, "too many readings: the forest passes `parse.max-forest`, {limit}")
            }
            ErrorKind::Aborted => f.write_str("parsing was aborted"),
            ErrorKind::Custom(error) => error.fmt(f),
        }
    }
}

/// A longer list of expected tokens is cut short in the message; `expected()` has them all.
const MOST_NAMES_SHOWN: usize = 12;

fn only_inserts(repairs: &[Repair]) -> bool {
    !repairs.is_empty() && repairs.iter().all(|repair| matches!(repair, Repair::Insert(..)))
}

fn write_syntax(
    f: &mut fmt::Formatter<'_>,
    found: &str,
    expected: &[String],
    repairs: &[Repair],
) -> fmt::Result {
    f.write_str("syntax error: ")?;
    if only_inserts(repairs) {
        f.write_str("missing")?;
        for repair in repairs {
            if let Repair::Insert(name, _) = repair {
                write!(f, " {name}")?;
            }
        }
        return Ok(());
    }
    write!(f, "unexpected {found}")?;
    let shown =
        if expected.len() > MOST_NAMES_SHOWN { MOST_NAMES_SHOWN - 2 } else { expected.len() };
    for (index, name) in expected[..shown].iter().enumerate() {
        let separator = match index {
            0 => ", expected ",
            _ if index + 1 == expected.len() => " or ",
            _ => ", ",
        };
        write!(f, "{separator}{name}")?;
    }
    if shown < expected.len() {
        write!(f, " or one of {} more", expected.len() - shown)?;
    }
    for (index, repair) in repairs.iter().enumerate() {
        f.write_str(if index == 0 { "; " } else { ", " })?;
        match repair {
            Repair::Insert(name, _) => write!(f, "inserted {name}")?,
            Repair::Delete(name, _) => write!(f, "ignored {name}")?,
            Repair::Skip(_) => f.write_str("skipped part of the input")?,
        }
    }
    Ok(())
}

impl<E: fmt::Debug> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("span", &self.span()).field("kind", self.kind()).finish()
    }
}

impl<E: fmt::Debug + fmt::Display> error::Error for Error<E> {}
