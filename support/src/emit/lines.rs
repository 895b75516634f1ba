//! The user's code in, lines that end in their place in the spec out.
//!
//! rustc shows the line of an error, but cuts a long one down to the width of the terminal. So no line
//! is longer than what is left of 80 columns beside rustc's margin, unless one token makes it so.

use std::fmt::Write;

use crate::code::{self, Kind, Language};

const WIDTH: usize = 72;
/// The room that is left for a comment even if it is shorter, so that the layout seldom depends on it.
const COMMENT: usize = 24;
/// However long the file's name, this much code goes on a line.
const LEAST_ROOM: usize = 24;
/// How much of the user's own indentation is kept.
const DEEPEST: usize = 20;

/// Code that must stay on one line: no blank parts it, and no bracket opens in it.
struct Word<'a> {
    text: &'a str,
    follows_blank: bool,
}

/// Writes code to `out`, and counts the spec's lines as it goes.
pub struct Lines<'a> {
    pub out: String,
    pub file_name: &'a str,
    pub indent: usize,
    pub line: usize,
}

impl Lines<'_> {
    /// Adds `code`, less the `margin` that its lines begin with.
    pub fn add(&mut self, code: &str, margin: usize) {
        let (mut words, mut depth) = (Vec::<Word<'_>>::new(), 0);
        let (mut start, mut follows_blank, mut was_empty) = (None, false, true);
        let end = code::Token { kind: Kind::Newline, range: code.len()..code.len() };
        for token in code::tokens(code, 0, Language::Rust).chain([end]) {
            let text = &code[token.range.clone()];
            let parts = !token.is_code() || text == "." && code[..token.range.start].ends_with(')');
            if let Some(start) = start.take_if(|_| parts) {
                let follows_blank = std::mem::take(&mut follows_blank);
                words.push(Word { text: &code[start..token.range.start], follows_blank });
            }
            match token.kind {
                Kind::Newline => {
                    if words.is_empty() && !was_empty && !text.is_empty() {
                        self.out.push('\n');
                    }
                    was_empty = words.is_empty();
                    self.flush(&words, usize::saturating_sub(depth, margin).min(DEEPEST));
                    self.line += text.len();
                    (depth, follows_blank) = (0, false);
                    words.clear();
                }
                Kind::Space if words.is_empty() => depth += columns(text),
                Kind::Space => follows_blank = true,
                Kind::Comment => words.push(Word { text, follows_blank: true }),
                Kind::Punct('(' | '[' | ',')
                    if !code[token.range.end..].starts_with([')', ']']) =>
                {
                    let text = &code[start.take().unwrap_or(token.range.start)..token.range.end];
                    words.push(Word { text, follows_blank: std::mem::take(&mut follows_blank) });
                }
                _ => start = start.or(Some(token.range.start)),
            }
        }
    }

    /// Writes one line of the spec as one or more.
    fn flush(&mut self, mut words: &[Word<'_>], depth: usize) {
        let mut indent = self.indent + depth;
        while !words.is_empty() {
            let place = format!("{}:{}", self.file_name, self.line);
            let room = room_before(&place).saturating_sub(indent).max(LEAST_ROOM);
            let (taken, rest) = words.split_at(fitting(words, room));
            let (code, comment) = match taken.split_last() {
                Some((last, code)) if last.text.starts_with("//") => (code, last.text.trim_end()),
                _ => (taken, ""),
            };
            let mut text = String::new();
            for word in code {
                text.extend([
                    if word.follows_blank && !text.is_empty() { " " } else { "" },
                    word.text,
                ]);
            }
            let is_code = code.iter().any(|word| !word.text.starts_with("/*"));
            self.line += text.matches('\n').count();
            let _ = write!(self.out, "{:indent$}", "");
            let _ = match () {
                () if !is_code => writeln!(self.out, "{text}{comment}"),
                () if text.contains('\n') || text.len() > room => {
                    writeln!(self.out, "/* {place} */ {text} // {}:{}", self.file_name, self.line)
                }
                () if comment.is_empty() => writeln!(self.out, "{text} // {place}"),
                () => writeln!(self.out, "{text} /* {place} */ {comment}"),
            };
            (words, indent) = (rest, self.indent + depth + 4);
        }
    }
}

/// The columns that a line has before the comment that gives `place`.
pub fn room_before(place: &str) -> usize {
    WIDTH.saturating_sub(COMMENT.max(" // ".len() + place.chars().count()))
}

/// The width of some blanks.
pub fn columns(blanks: &str) -> usize {
    blanks.len() + 3 * blanks.matches('\t').count()
}

/// How many of `words` go on a line: at least one, and if they can, up to the end of a statement.
fn fitting(words: &[Word<'_>], room: usize) -> usize {
    let (mut used, mut best) = (0, 0);
    for (count, word) in words.iter().enumerate() {
        used += word.text.len() + usize::from(word.follows_blank && count > 0);
        if used > room || word.text.contains('\n') {
            let is_comment = word.text.starts_with("//");
            return if best > 0 && !is_comment { best } else { count.max(1) };
        }
        if 3 * used > room && word.text.ends_with([';', '{', ',']) {
            best = count + 1;
        }
    }
    words.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(code: &str) -> String {
        let mut lines = Lines { out: String::new(), file_name: "a.y", indent: 0, line: 1 };
        lines.add(code, 0);
        lines.out
    }

    #[test]
    fn strings_and_comments_stay_as_they_are() {
        let expected = "/// Docs.\nf(1, // a.y:2\n    /* a.y:2 */ \"x\n  y\"); // a.y:3\n    // why\n\n  \
                        g(); /* a.y:6 */ // so\n";
        assert_eq!(lines("/// Docs.\nf(1, \"x\n  y\"); // why\n\n\n  g(); // so"), expected);
    }

    #[test]
    fn a_long_line_is_parted_between_tokens() {
        let code =
            "let sum = first(1.5, b'(', \"a b\").second(0..2).third::<Vec<_>>(x); ".repeat(3);
        let parted = lines(&code);
        assert!(parted.lines().all(|line| line.len() <= WIDTH && line.ends_with(" // a.y:1")));
        let tokens = |text: &str| text.parse::<proc_macro2::TokenStream>().unwrap().to_string();
        assert_eq!(tokens(&parted), tokens(&code));
    }
}
