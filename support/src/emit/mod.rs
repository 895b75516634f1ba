//! Prints generated code: `quote!` scaffolding through `prettyplease`, with text spliced in.
//!
//! The user's code must keep its comments and show its lines, and tables are too large to go through a
//! token stream. So both stand in the scaffolding as placeholders, and are put in after printing.

mod call;
mod lines;
mod origins;

pub use call::Call;
pub use origins::MARK;

use std::fmt::Write;
use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::code::Block;
use crate::standalone::Runtime;
use crate::{Listed, Order, Source};
use lines::Lines;
use origins::Edited;

const PLACEHOLDER: &str = "__splice_";
const TABLE_LINE: usize = 96;
/// The user's statements are not indented with what surrounds them, since they have no room to spare.
const INDENT: usize = 4;

/// rustfmt heeds this whatever the condition. To rustc the plain attribute would make an item the
/// product of a macro, whose names resolve by other rules.
const KEEP_LAYOUT: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// What generated items may do that is no fault of the user's, whichever lints the crate turns on.
const ALLOWED: &str = "#[allow(dead_code, private_interfaces, private_bounds, unreachable_pub, \
    unused_qualifications, unused_results, unused_lifetimes, single_use_lifetimes, let_underscore_drop, \
    elided_lifetimes_in_paths, missing_debug_implementations, missing_copy_implementations, \
    unnameable_types, unused_macro_rules, variant_size_differences, redundant_imports, \
    clippy::pedantic, clippy::nursery, clippy::restriction)]";

/// A replacement for a range of the source; an empty range is an insertion.
pub type Edit = (Range<usize>, String);

enum Splice {
    /// Whole lines, each with its end.
    Lines(String),
    /// Statements of one line each, to be indented.
    Statements(Vec<String>),
    /// Part of a line.
    Inline(String),
    /// Part of a line, from this line of the spec.
    Placed(String, usize),
}

/// Collects the splices of one generated file.
pub struct Emitter<'a> {
    source: &'a Source,
    file_name: String,
    splices: Vec<Splice>,
    /// A module of the runtime that a copy of it can do without.
    pub unused_module: Option<&'static str>,
}

/// The attributes that every generated item has.
pub fn own_item() -> TokenStream {
    quote!(#[__own_item])
}

impl<'a> Emitter<'a> {
    /// An emitter for code from `source`.
    pub fn new(source: &'a Source) -> Self {
        Emitter {
            source,
            file_name: source.comment_name(),
            splices: Vec::new(),
            unused_module: None,
        }
    }

    /// The lines of the user's code in `range`, with `edits` made, between `before` and `after`. Each
    /// ends in a comment that gives its place in the spec.
    pub fn written(
        &self,
        before: &str,
        range: Range<usize>,
        edits: &[Edit],
        after: &str,
    ) -> String {
        let (mut lines, edited) =
            (self.lines(range.start, INDENT), Edited::new(self.source, range.clone(), edits));
        lines.add(before, 0);
        lines.add(&edited.code, self.margin(range.start));
        lines.add(after, 0);
        edited.mark(before, lines.out)
    }

    /// The same for `code` that the spec implies at `offset`.
    pub fn implied(&self, code: &str, offset: usize) -> String {
        let mut lines = self.lines(offset, INDENT);
        lines.add(code, 0);
        lines.out
    }

    /// A placeholder, in the place of a statement or an item, for such lines.
    pub fn block(&mut self, lines: String) -> TokenStream {
        let name = self.add(Splice::Lines(lines));
        quote!(#name!{})
    }

    /// A placeholder for the user's items, with those `edits` and `inserted` lines that lie among them.
    pub fn user_items(
        &mut self,
        block: &Block,
        edits: &[Edit],
        inserted: &[(usize, String)],
    ) -> TokenStream {
        let mut edits: Vec<Edit> =
            edits.iter().filter(|(place, _)| block.place.contains(&place.start)).cloned().listed();
        edits.order_by(|(place, _)| place.start);
        let ends = block.ends.iter().chain([&block.place.end]).map(|&end| (end, None));
        let inserted = inserted.iter().filter(|(at, _)| block.place.contains(at));
        let mut cuts = ends.chain(inserted.map(|(at, lines)| (*at, Some(lines)))).listed();
        cuts.order_by(|(at, _)| *at);
        let (mut out, mut item) = (String::new(), String::new());
        let (mut start, mut edits) = (block.place.start, &edits[..]);
        for (end, inserted) in cuts {
            let (own, later) =
                edits.split_at(edits.partition_point(|(place, _)| place.start < end));
            let mut lines = self.lines(start, 0);
            let edited = Edited::new(self.source, start..end, own);
            lines.add(&edited.code, self.margin(block.place.start));
            item += &edited.mark("", lines.out);
            match inserted {
                Some(inserted) => item += inserted,
                None if item.is_empty() => {}
                // Only comments follow the last item.
                None if block.ends.last() < Some(&end) => out += &format!("{}\n", item.trim()),
                None => out += &format!("{KEEP_LAYOUT}\n{}\n\n", std::mem::take(&mut item).trim()),
            }
            (start, edits) = (end, later);
        }
        self.block(out)
    }

    /// A placeholder, in the place of a type, for one that the spec gives at `offset`.
    pub fn user_type(&mut self, ty: &TokenStream, offset: usize) -> TokenStream {
        self.placed(Self::type_text(ty), offset)
    }

    /// The same for any `text` of one line, such as a bound.
    pub fn placed(&mut self, text: String, offset: usize) -> TokenStream {
        let name = self.add(Splice::Placed(text, self.source.line(offset)));
        quote!(#name)
    }

    /// A type as people write it, on one line.
    pub fn type_text(ty: &TokenStream) -> String {
        let alias = syn::parse2(quote!(type T = #ty;)).expect("the type was checked");
        let printed = prettyplease::unparse(&alias);
        let printed = printed.trim_end().trim_start_matches("type T =").trim_end_matches(';');
        printed.lines().map(str::trim).listed().join(" ")
    }

    /// A placeholder for statements of one line each. Those that come by the thousand are printed far
    /// faster as text.
    pub fn statements(&mut self, lines: impl Iterator<Item = String>) -> TokenStream {
        let name = self.add(Splice::Statements(lines.listed()));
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

    fn lines(&self, offset: usize, indent: usize) -> Lines<'_> {
        let line = self.source.line(offset);
        Lines { out: String::new(), file_name: &self.file_name, indent, line }
    }

    /// How far the line that holds `offset` is indented.
    fn margin(&self, offset: usize) -> usize {
        let line = &self.source.text()[self.source.line_range(offset)];
        lines::columns(&line[..line.len() - line.trim_start().len()])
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
            if line == "#[__own_item]" {
                let _ = writeln!(out, "{KEEP_LAYOUT}\n{ALLOWED}");
            } else if line.trim_start() == "#[allow(" {
                // A long list of lints would otherwise take more lines than the item below it.
                let lints = lines.by_ref().map(str::trim).take_while(|lint| *lint != ")]");
                let _ = writeln!(out, "{line}{})]", lints.listed().join(" "));
            } else {
                self.splice_line(line, &mut out);
            }
            if line == "}" && lines.clone().next().is_some() {
                out.push('\n');
            }
        }
        out + &runtime.copy(self.unused_module)
    }

    fn splice_line(&self, line: &str, out: &mut String) {
        let indent = &line[..line.len() - line.trim_start().len()];
        let mut rest = line;
        while let Some((before, after)) = rest.split_once(PLACEHOLDER) {
            let (digits, after) =
                after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
            out.push_str(before);
            rest = after;
            let splice = digits.parse().ok().and_then(|index: usize| self.splices.get(index));
            let after_macro =
                after.trim_start_matches(['!', ' ']).strip_prefix("{}").unwrap_or(after);
            match splice {
                None => out.extend([PLACEHOLDER, digits]),
                Some(Splice::Inline(text)) => out.push_str(text),
                Some(Splice::Placed(text, line)) => rest = self.place(text, *line, after, out),
                Some(Splice::Lines(lines)) => {
                    end_line(out);
                    out.push_str(lines);
                    rest = after_macro;
                }
                Some(Splice::Statements(lines)) => {
                    end_line(out);
                    lines.iter().for_each(|line| out.extend([indent, line, "\n"]));
                    rest = after_macro;
                }
            }
            if out.ends_with('\n') {
                if rest.is_empty() {
                    return;
                }
                out.push_str(indent);
            }
        }
        out.push_str(rest);
        out.push('\n');
    }

    /// Ends the line with `text` and its place, and returns what of `rest` did not fit before that.
    fn place<'r>(&self, text: &str, line: usize, rest: &'r str, out: &mut String) -> &'r str {
        let begun = out.len() - out.rfind('\n').map_or(0, |end| end + 1);
        let place = format!("{}:{line}", self.file_name);
        if begun + text.len() + rest.len() <= lines::room_before(&place)
            && !rest.contains(PLACEHOLDER)
        {
            out.extend([text, rest, " // ", &place, "\n"]);
            return "";
        }
        end_line(out);
        let mut lines = Lines { line, ..self.lines(0, 2 * INDENT) };
        lines.add(text, 0);
        out.push_str(&lines.out);
        rest
    }
}

/// Ends the last line, or drops it if it is blank.
fn end_line(out: &mut String) {
    out.truncate(out.trim_end_matches(' ').len());
    if !out.ends_with('\n') {
        out.push('\n');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_users_code_and_types_show_their_lines() {
        let source = Source::new("dir/a.y", "\n{ f($1); // why\n}");
        let mut emitter = Emitter::new(&source);
        let body = emitter.written("let v =", 1..source.text().len(), &[(5..7, "one".into())], ";");
        let body = emitter.block(body);
        let (table, ty) = (emitter.bytes(b"\0\x31a"), emitter.user_type(&quote!(Vec<u8>), 0));
        let text =
            emitter.finish("test", quote!(fn g(x: #ty) { #body h(#table) }), &Runtime::Crate);
        let expected = [
            "fn g(x: Vec<u8>) { // a.y:1",
            "    let v = // a.y:2",
            "    { f(one); /* a.y:2 */ // why",
            "    } // a.y:3",
            "    ; // a.y:3",
            "    h(b\"\\0\\x31a\")",
            "}",
        ];
        assert_eq!(text.lines().skip(2).collect::<Vec<_>>(), expected);
    }
}
