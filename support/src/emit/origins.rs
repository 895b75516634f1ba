//! A stretch of the spec and its edits in; the code, and where each of its tokens came from, out.

use std::ops::Range;

use super::Edit;
use crate::code::{self, Language, Token};
use crate::{Listed, Order, Source};

/// In code from a traced source, each of the user's tokens follows its place between two of these, as
/// in `12-14`. Without the marks, the code is what rustc gets.
pub const MARK: char = '\u{10ffff}';

pub struct Edited {
    /// It has as many lines as before.
    pub code: String,
    whole: Range<usize>,
    /// If the source is traced: each replacement's place in `code`, and that of what it replaces.
    replaced: Option<Vec<(Range<usize>, Range<usize>)>>,
}

impl Edited {
    pub fn new(source: &Source, whole: Range<usize>, edits: &[Edit]) -> Self {
        let (text, mut edits) = (source.text(), edits.iter().listed());
        edits.order_by(|(place, _)| (place.start, place.end));
        let (mut code, mut at, mut replaced) = (String::new(), whole.start, Vec::new());
        for (place, replacement) in edits {
            code.push_str(&text[at..place.start]);
            let start = code.len();
            // In `return$1`, the sigil was all that parted two words.
            if code.ends_with(char::is_alphanumeric)
                && replacement.starts_with(|first: char| first.is_alphanumeric() || first == '_')
            {
                code.push(' ');
            }
            code.push_str(replacement);
            code.extend(text[place.clone()].matches('\n'));
            replaced.push((start..code.len(), place.clone()));
            at = place.end;
        }
        code.push_str(&text[at..whole.end]);
        Edited { code, whole, replaced: source.is_traced.then_some(replaced) }
    }

    /// Adds the marks to `lines`, which have the tokens of `before`, then those of the code, and
    /// perhaps more. What is not the code's stands for all of it.
    pub fn mark(&self, before: &str, lines: String) -> String {
        let Some(replaced) = &self.replaced else { return lines };
        let origin = |token: Range<usize>| {
            let (code, spec) = match replaced
                [..replaced.partition_point(|(code, _)| code.start <= token.start)]
                .last()
            {
                Some((code, spec)) if token.start < code.end => return spec.clone(),
                Some((code, spec)) => (code.end, spec.end),
                None => (0, self.whole.start),
            };
            spec + token.start - code..spec + token.end - code
        };
        let mut origins = vec![self.whole.clone(); tokens(before).len()];
        origins.extend(tokens(&self.code).into_iter().map(origin));
        let (mut marked, mut at) = (String::new(), 0);
        for (index, token) in tokens(&lines).into_iter().enumerate() {
            let Range { start, end } = origins.get(index).unwrap_or(&self.whole);
            marked += &format!("{}{MARK}{start}-{end}{MARK}", &lines[at..token.start]);
            at = token.start;
        }
        marked + &lines[at..]
    }
}

fn tokens(code: &str) -> Vec<Range<usize>> {
    code::tokens(code, 0, Language::Rust).filter(Token::is_code).map(|token| token.range).listed()
}
