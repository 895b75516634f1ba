//! A place in the spec's text, and the ways to move it over blanks, comments and code.

use ryacc_support::code::{self, Kind, Language};
use ryacc_support::{Diagnostic, Diagnostics, Source};

use super::{Place, Purpose, is_name_character};

pub const BLANKS: [char; 4] = [' ', '\t', '\x0b', '\x0c'];

pub struct Cursor<'a> {
    pub source: &'a Source,
    pub language: Language,
    pub purpose: Purpose,
    pub at: usize,
    pub diagnostics: Diagnostics,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, language: Language, purpose: Purpose) -> Self {
        Cursor { source, language, purpose, at: 0, diagnostics: Diagnostics::default() }
    }

    pub fn text(&self, place: &Place) -> &'a str {
        &self.source.text()[place.clone()]
    }

    pub fn rest(&self) -> &'a str {
        &self.source.text()[self.at..]
    }

    /// Whether there is no more to read, or no point in reading more.
    pub fn is_done(&self) -> bool {
        self.rest().is_empty() || self.diagnostics.is_full()
    }

    /// The rest of the line, without the blanks at its end.
    pub fn line(&self) -> Place {
        let line = self.at..self.source.line_range(self.at).end;
        self.at..self.at + self.text(&line).trim_end_matches(BLANKS).len()
    }

    pub fn next_line(&mut self) {
        self.at = self.source.text().len().min(self.source.line_range(self.at).end + 1);
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take(&mut self, test: impl Fn(char) -> bool) -> Place {
        let start = self.at;
        self.at = self.source.text().len() - self.rest().trim_start_matches(test).len();
        start..self.at
    }

    pub fn skip_blanks(&mut self) -> bool {
        !self.take(|next| BLANKS.contains(&next)).is_empty()
    }

    pub fn name(&mut self) -> Place {
        self.take(is_name_character)
    }

    pub fn at_comment(&self) -> bool {
        self.rest().starts_with("/*") || self.rest().starts_with("//")
    }

    /// Skips blanks and comments, and tells whether the line ends there. As in flex, a comment
    /// outside code does not nest.
    pub fn at_line_end(&mut self) -> Result<bool, Diagnostic> {
        self.skip_blanks();
        while self.rest().starts_with("/*") {
            let start = self.at;
            let length = self.rest()[2..].find("*/");
            self.at = length.map_or(self.source.text().len(), |length| start + length + 4);
            length.ok_or_else(|| {
                Diagnostic::error("this comment is never closed", start..start + 2).help("add `*/`")
            })?;
            self.skip_blanks();
        }
        Ok(self.rest().is_empty() || self.rest().starts_with('\n') || self.rest().starts_with("//"))
    }

    /// Moves to the next line. Only comments may be left on this one, unless code is ignored.
    pub fn finish_line(&mut self) -> Result<(), Diagnostic> {
        if !self.at_line_end()? && self.purpose == Purpose::Generate {
            return Err(self.unexpected().help("only a comment can follow on this line"));
        }
        self.next_line();
        Ok(())
    }

    pub fn unexpected(&self) -> Diagnostic {
        Diagnostic::unexpected_character(self.source, self.at)
    }

    /// Reads `{ … }`, and returns what is inside.
    pub fn braced(&mut self) -> Result<Place, Diagnostic> {
        let open = self.at;
        // What is never closed takes the rest of the file, so that it is not searched again.
        self.at = self.source.text().len();
        self.at = code::block_end(self.source.text(), open, self.language)?;
        Ok(open + 1..self.at - 1)
    }

    /// Reads `%{ … %}`, and returns what is inside.
    pub fn percent_block(&mut self) -> Result<Place, Diagnostic> {
        let (text, open) = (self.source.text(), self.at);
        let closer =
            code::tokens(text, open + 2, self.language).find_map(|token| match token.kind {
                Kind::Punct('%') if text[token.range.start..].starts_with("%}") => {
                    Some(token.range.start)
                }
                // The fault is in the code, and checking that will show it.
                Kind::Unclosed(_) => {
                    text[token.range.clone()].find("\n%}").map(|at| token.range.start + at + 1)
                }
                _ => None,
            });
        let closer = closer.ok_or_else(|| {
            Diagnostic::error("this `%{` is never closed", open..open + 2)
                .help("add a line with `%}`")
        });
        self.at = closer.as_ref().map_or(text.len(), |closer| closer + 2);
        Ok(open + 2..closer?)
    }

    /// Reads an indented line of code, with all of a comment or a string that begins on it, and
    /// adds it to `pieces`. Lines that follow each other make one piece.
    pub fn indented_code(&mut self, pieces: &mut Vec<Place>) {
        let (text, start) = (self.source.text(), self.at);
        let last = code::tokens(text, start, self.language)
            .find(|token| matches!(token.kind, Kind::Newline | Kind::Unclosed(_)));
        self.at = last.map_or(text.len(), |token| token.range.start);
        let end = self.line().end;
        match pieces.last_mut() {
            Some(piece) if text[piece.end..start].trim().is_empty() => piece.end = end,
            _ => pieces.push(start..end),
        }
        self.next_line();
    }

    /// Reads an action, which ends with the first line on which no bracket is open.
    pub fn action(&mut self) -> Result<Place, Diagnostic> {
        if self.rest().starts_with("%{") {
            let inside = self.percent_block()?;
            return self.finish_line().map(|()| inside);
        }
        let (text, start) = (self.source.text(), self.at);
        let is_rust = self.language == Language::Rust;
        let (mut braces, mut brackets): (Vec<usize>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut end = start;
        for token in code::tokens(text, start, self.language) {
            let is_open = !braces.is_empty() || !brackets.is_empty();
            match token.kind {
                Kind::Newline if !is_open || text[token.range.end..].starts_with("%%") => break,
                Kind::Punct('{') => braces.push(token.range.start),
                Kind::Punct('}') => drop(braces.pop()),
                Kind::Punct('(' | '[') if is_rust && braces.is_empty() => {
                    brackets.push(token.range.start)
                }
                Kind::Punct(')' | ']') if braces.is_empty() => drop(brackets.pop()),
                Kind::Unclosed(what) if is_rust || what == "comment" => {
                    self.at = token.range.end;
                    return Err(Diagnostic::error(
                        format!("this {what} is never closed"),
                        token.range,
                    ));
                }
                _ => {}
            }
            self.at = token.range.end;
            end = if token.kind == Kind::Space { end } else { self.at };
        }
        if let Some(&open) = braces.first().or(brackets.first()) {
            let message = format!("this `{}` is never closed", &text[open..=open]);
            return Err(
                Diagnostic::error(message, open..open + 1).help("the action runs on until it is")
            );
        }
        self.next_line();
        Ok(start..end)
    }
}
