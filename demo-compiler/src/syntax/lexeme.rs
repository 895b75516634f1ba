//! Runs the generated scanner over a file, and turns what it finds into the parser's tokens.

use ryacc_support::Diagnostic;

use super::ast::Name;
use super::literal;
use super::parser::Token;
use super::scanner::Lexer;
use crate::problem::{File, Files, Problem, Span};

/// What the scanner of c.l yields.
#[derive(Clone, Debug)]
pub enum Lexeme {
    Keyword(Token),
    /// The keyword of a feature that the compiler lacks.
    Refused,
    Word,
    Number,
    Character,
    Text,
    Punctuator(Token),
    Hash,
    Paste,
    Stray,
    Newline,
    CommentStart,
    CommentEnd,
}

/// A preprocessing token.
#[derive(Clone)]
pub struct Piece {
    pub lexeme: Lexeme,
    pub text: Name,
    pub span: Span,
    /// Whether white space comes before it.
    pub spaced: bool,
    /// Whether it is a macro's name that came out of that macro, and so must stay as it is.
    pub frozen: bool,
}

/// The lines of a file, without comments. They end after the `most` tokens that the caller can take.
pub fn scan(file: &File, mut most: usize, problems: &mut Vec<Problem>) -> Vec<Vec<Piece>> {
    let (text, joints) = join_lines(file.source.text());
    let original = |offset: usize| {
        let before = joints.partition_point(|joint| joint.0 <= offset);
        offset + before.checked_sub(1).map_or(0, |last| joints[last].1)
    };
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    let (mut open_comment, mut previous_end) = (None, usize::MAX);
    // The last rule of c.l matches anything, so the scanner has no errors.
    for (lexeme, place) in Lexer::new(&text).flatten() {
        let range = original(place.start)..original(place.end - 1) + 1;
        let span = Span::new(file.base + range.start, file.base + range.end);
        if matches!(lexeme, Lexeme::Text | Lexeme::Character) {
            problems.extend(
                file.source.reject_stray_bytes(range).err().map(|stray| file.problem(stray)),
            );
        }
        match lexeme {
            Lexeme::CommentStart => open_comment = Some(span),
            Lexeme::CommentEnd => open_comment = None,
            Lexeme::Newline if line.is_empty() => {}
            Lexeme::Newline => lines.push(std::mem::take(&mut line)),
            _ => {
                let spaced = std::mem::replace(&mut previous_end, place.end) != place.start;
                line.push(Piece {
                    lexeme,
                    text: text[place.range()].into(),
                    span,
                    spaced,
                    frozen: false,
                });
                most = most.saturating_sub(1);
                if most == 0 {
                    break;
                }
            }
        }
    }
    problems.extend(open_comment.map(|span| Problem::error(span, "this comment is never closed")));
    lines.push(line);
    lines
}

/// Removes each backslash that ends a line, with that line's end. Also returns the offsets of
/// the joints, each with the number of bytes removed up to there.
fn join_lines(text: &str) -> (String, Vec<(usize, usize)>) {
    let (mut joined, mut joints, mut removed) = (String::with_capacity(text.len()), Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        let start = line.trim_end_matches([' ', '\t', '\r', '\n']).strip_suffix('\\');
        joined += start.unwrap_or(line);
        if let Some(start) = start {
            removed += line.len() - start.len();
            joints.push((joined.len(), removed));
        }
    }
    (joined, joints)
}

impl Piece {
    /// The one token that `text` spells, at the place of `self`.
    pub fn respelled(&self, text: &str) -> Option<Self> {
        let (lexeme, place) = Lexer::new(text).flatten().next()?;
        let whole = place.range() == (0..text.len()) && !matches!(lexeme, Lexeme::CommentStart);
        whole.then(|| Self { lexeme, text: text.into(), frozen: false, ..*self })
    }

    pub fn is(&self, text: &str) -> bool {
        *self.text == *text
    }

    /// To the preprocessor, a keyword is a name like any other.
    pub fn is_name(&self) -> bool {
        matches!(self.lexeme, Lexeme::Word | Lexeme::Keyword(_) | Lexeme::Refused)
    }

    /// The parser's token. Every word becomes an identifier here, even a type's name.
    pub fn token(&self, files: &Files) -> Result<Token, Problem> {
        let token = match &self.lexeme {
            Lexeme::Keyword(token) | Lexeme::Punctuator(token) => Ok(token.clone()),
            Lexeme::Word => Ok(Token::IDENTIFIER(self.text.clone())),
            Lexeme::Number => literal::number(&self.text).map(Token::CONSTANT),
            Lexeme::Character => literal::character(&self.text).map(Token::CONSTANT),
            Lexeme::Text => literal::string(&self.text).map(Token::STRING),
            Lexeme::Refused => {
                return Err(Problem::unsupported(self.span, &format!("`{}`", self.text)));
            }
            _ if self.is("\"") => Err("this string is not closed on its line".to_owned()),
            _ if self.is("'") => Err("this character constant is not closed".to_owned()),
            _ if self.text.is_ascii() => {
                Err(format!("`{}` has no meaning here", self.text.escape_debug()))
            }
            _ => return Err(self.foreign_character(files.at(self.span.start))),
        };
        token.map_err(|message| Problem::error(self.span, message))
    }

    fn foreign_character(&self, file: &File) -> Problem {
        let offset = self.span.start - file.base;
        if !file.source.text()[offset..].starts_with(&*self.text) {
            return Problem::error(
                self.span,
                format!("this macro holds the unexpected character {:?}", self.text),
            );
        }
        let problem = file.problem(Diagnostic::unexpected_character(&file.source, offset));
        if self.text.chars().all(char::is_alphabetic) {
            problem.help("minic does not support names outside ASCII")
        } else {
            problem
        }
    }
}
