//! Prints generated code: `quote!` scaffolding through `prettyplease`, with text spliced in.
//!
//! The user's code must keep its lines and comments, and tables are too large to go through a token
//! stream. So both stand in the scaffolding as placeholders, and are put in after printing.

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::code::{self, Kind, Language};
use crate::standalone::Runtime;
use crate::{Order, Source};

const PLACEHOLDER: &str = "__splice_";
const TABLE_LINE: usize = 96;

/// A replacement for a range of the source; an empty range is an insertion.
pub type Edit = (Range<usize>, String);

enum Splice {
    /// Whole lines. The flag is off for a line that starts inside a string, and so cannot be indented.
    Lines(Vec<(bool, String)>),
    /// Part of a line.
    Inline(String),
}

/// Collects the splices of one generated file.
pub struct Emitter<'a> {
    source: &'a Source,
    file_name: String,
    splices: Vec<Splice>,
}

impl<'a> Emitter<'a> {
    /// An emitter for code from `source`.
    pub fn new(source: &'a Source) -> Self {
        Emitter { source, file_name: source.comment_name(), splices: Vec::new() }
    }

    /// A placeholder, in the place of a statement or an item, for the user's code in `range` with
    /// `edits` made. Each of its lines ends in a comment that gives its place in the spec.
    pub fn user_code(&mut self, range: Range<usize>, edits: &[Edit]) -> TokenStream {
        self.wrapped_code("", range, edits, "")
    }

    /// The same, with `before` on its first line and `after` on its last, so that rustc's errors
    /// about those show the spec's line too.
    pub fn wrapped_code(
        &mut self,
        before: &str,
        range: Range<usize>,
        edits: &[Edit],
        after: &str,
    ) -> TokenStream {
        let text = self.source.text();
        let mut edits: Vec<&Edit> = edits.iter().collect();
        edits.order_by(|(place, _)| (place.start, place.end));
        let (mut code, mut at) = (before.to_owned(), range.start);
        for (place, replacement) in edits {
            code.push_str(&text[at..place.start]);
            code.push_str(replacement);
            code.extend(text[place.clone()].matches('\n'));
            at = place.end;
        }
        code.push_str(&text[at..range.end]);
        if !after.is_empty() {
            let last = code::tokens(&code, 0, Language::Rust)
                .filter(|token| token.kind != Kind::Space)
                .last();
            if last.is_some_and(|last| {
                last.kind != Kind::Newline && code[last.range].starts_with("//")
            }) {
                code.push('\n');
            }
            code.push_str(after);
        }
        self.lines_from(&code, range.start)
    }

    /// A placeholder like [`Emitter::user_code`] for `code` that the spec implies at `offset`.
    pub fn lines_from(&mut self, code: &str, offset: usize) -> TokenStream {
        let first_line = self.source.line(offset);
        let margin = &self.source.text()[self.source.line_range(offset)];
        let margin = &margin[..margin.len() - margin.trim_start().len()];
        // A comment added to a string or a doc comment would become part of it.
        let is_doc =
            |text: &str| ["///", "//!", "/**", "/*!"].iter().any(|start| text.starts_with(start));
        let mut verbatim = code::tokens(code, 0, Language::Rust)
            .filter_map(|token| match token.kind {
                Kind::Literal => Some(token.range),
                Kind::Comment if is_doc(&code[token.range.clone()]) => Some(
                    token.range.start
                        ..token.range.end + usize::from(code[token.range].starts_with("//")),
                ),
                _ => None,
            })
            .peekable();
        let (mut lines, mut start, mut starts_inside) = (Vec::new(), 0, false);
        for (index, line) in code.split('\n').enumerate() {
            let end = start + line.len();
            while verbatim.next_if(|range| range.end <= end).is_some() {}
            let open = verbatim.peek().filter(|range| range.start < end);
            let line = if starts_inside { line } else { line.strip_prefix(margin).unwrap_or(line) };
            if open.is_some() {
                lines.push((!starts_inside, line.to_owned()));
            } else if !line.trim().is_empty() {
                lines.push((
                    !starts_inside,
                    format!("{} // {}:{}", line.trim_end(), self.file_name, first_line + index),
                ));
            } else if !lines.is_empty() {
                lines.push((false, String::new()));
            }
            (start, starts_inside) = (end + 1, open.is_some_and(|range| range.end > end + 1));
        }
        while lines.last().is_some_and(|(_, line)| line.is_empty()) {
            lines.pop();
        }
        let name = self.add(Splice::Lines(lines));
        quote!(#name!{})
    }

    /// A placeholder for statements of one line each. Those that come by the thousand are printed far
    /// faster as text.
    pub fn statements(&mut self, lines: impl Iterator<Item = String>) -> TokenStream {
        let lines: Vec<(bool, String)> = lines.map(|line| (true, line)).collect();
        if lines.is_empty() {
            return TokenStream::new();
        }
        let name = self.add(Splice::Lines(lines));
        quote!(#name!{})
    }

    /// A placeholder, in the place of an expression, for a byte string literal of `bytes`.
    pub fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        const HEX: &[u8; 16] = b"0123456789abcdef";
        let mut literal = Vec::from(*b"b\"");
        let mut line_end = TABLE_LINE / 2;
        for &byte in bytes {
            if literal.len() >= line_end {
                literal.extend_from_slice(b"\\\n");
                line_end = literal.len() + TABLE_LINE;
            }
            match byte {
                // `\0` before a digit would look like an octal escape, so digits are escaped too.
                0 => literal.extend_from_slice(b"\\0"),
                b'A'..=b'Z' | b'a'..=b'z' => literal.push(byte),
                _ => literal.extend_from_slice(&[
                    b'\\',
                    b'x',
                    HEX[byte as usize >> 4],
                    HEX[byte as usize & 15],
                ]),
            }
        }
        literal.push(b'"');
        self.inline(String::from_utf8(literal).expect("the escapes are ASCII"))
    }

    /// A placeholder, in the place of an expression or a type, for `text` as it is.
    pub fn inline(&mut self, text: String) -> TokenStream {
        let name = self.add(Splice::Inline(text));
        quote!(#name)
    }

    fn add(&mut self, splice: Splice) -> proc_macro2::Ident {
        self.splices.push(splice);
        format_ident!("{PLACEHOLDER}{}", self.splices.len() - 1)
    }

    /// The whole file that `generator` writes.
    pub fn finish(self, generator: &str, scaffolding: TokenStream, runtime: &Runtime) -> String {
        let file: syn::File = syn::parse2(scaffolding).expect("the scaffolding is valid Rust");
        let mut out = format!(
            "// Generated by {generator} from {} (format 1). Edit that file, not this one.\n\n",
            self.file_name
        );
        let printed = prettyplease::unparse(&file);
        let mut lines = printed.lines();
        while let Some(line) = lines.next() {
            if line.trim_start() == "#[allow(" {
                // A long list of lints would otherwise take more lines than the item below it.
                let lints = lines.by_ref().map(str::trim).take_while(|lint| *lint != ")]");
                let _ = writeln!(out, "{line}{})]", lints.collect::<Vec<_>>().join(" "));
                continue;
            }
            self.splice_line(line, &mut out);
            if line == "}" && lines.clone().next().is_some() {
                out.push('\n');
            }
        }
        out + &runtime.copy()
    }

    fn splice_line(&self, line: &str, out: &mut String) {
        let indent = &line[..line.len() - line.trim_start().len()];
        let (line_start, mut rest) = (out.len(), line);
        while let Some((before, after)) = rest.split_once(PLACEHOLDER) {
            let (digits, after) =
                after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
            out.push_str(before);
            rest = after;
            match digits.parse().ok().and_then(|index: usize| self.splices.get(index)) {
                Some(Splice::Inline(text)) => out.push_str(text),
                Some(Splice::Lines(lines)) => {
                    rest = after.trim_start_matches(['!', ' ']).strip_prefix("{}").unwrap_or(after);
                    if out[line_start..].trim().is_empty() {
                        out.truncate(line_start);
                    } else {
                        out.push('\n');
                    }
                    for (indented, text) in lines {
                        let _ = writeln!(out, "{}{text}", if *indented { indent } else { "" });
                    }
                    if rest.is_empty() {
                        return;
                    }
                    out.push_str(indent);
                }
                None => out.extend([PLACEHOLDER, digits]),
            }
        }
        out.push_str(rest);
        out.push('\n');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_get_their_place_unless_they_end_in_a_string() {
        let source = Source::new("dir/a.y", "\n{ f($1, \"x\n  y\"); // why\n}");
        let mut emitter = Emitter::new(&source);
        let body =
            emitter.wrapped_code("let v = ", 1..source.text().len(), &[(5..7, "one".into())], ";");
        let table = emitter.bytes(b"\0\x31a");
        let text = emitter.finish("test", quote!(fn g() { #body h(#table) }), &Runtime::Crate);
        let expected = "fn g() {\n    let v = { f(one, \"x\n  y\"); // why // a.y:3\n    }; // a.y:4\n    h(b\"\\0\\x31a\")\n}\n";
        assert_eq!(text.split_once("\n\n").unwrap().1, expected);
    }
}
