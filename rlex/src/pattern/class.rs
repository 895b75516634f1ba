//! Character classes: `[a-z]`, `[[:alpha:]]`, `{-}` and `{+}`, and what ignoring case does to them.

use std::sync::LazyLock;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use ryacc_support::Listed;

use super::Unit;
use super::escape::{Piece, unicode_class};
use super::parse::{Parsed, Parser};

/// The POSIX classes of the C locale, each as the two ends of its ranges.
const POSIX_CLASSES: [(&str, &[u8]); 12] = [
    ("alnum", b"09AZaz"),
    ("alpha", b"AZaz"),
    ("blank", b"\t\t  "),
    ("cntrl", b"\x00\x1f\x7f\x7f"),
    ("digit", b"09"),
    ("graph", b"!~"),
    ("lower", b"az"),
    ("print", b" ~"),
    ("punct", b"!/:@[`{~"),
    ("space", b"\t\r  "),
    ("upper", b"AZ"),
    ("xdigit", b"09AFaf"),
];

/// A range of up to this many characters is folded as it is.
const NARROW_RANGE: usize = 256;

/// Every character that has another case.
static CASED: LazyLock<ClassUnicode> =
    LazyLock::new(|| unicode_class("Cased").expect("regex-syntax has Unicode's properties"));

pub fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

impl Parser<'_, '_> {
    /// Reads a class whose `[` has been taken, and any `{-}` and `{+}` that follow it.
    pub(super) fn class_expression(&mut self) -> Parsed<ClassUnicode> {
        let mut class = self.class()?;
        loop {
            self.skip_layout()?;
            let start = self.text.offset();
            let operation = match () {
                () if self.text.eat("{-}") => ClassUnicode::difference,
                () if self.text.eat("{+}") => ClassUnicode::union,
                () => return Ok(class),
            };
            self.skip_layout()?;
            if !self.text.eat("[") {
                return Err(self.misplaced_class_operator(start));
            }
            operation(&mut class, &self.class()?);
        }
    }

    fn class(&mut self) -> Parsed<ClassUnicode> {
        let start = self.text.offset() - 1;
        let negated = self.text.eat("^");
        let first_member = self.text.offset();
        let mut ranges: Vec<ClassUnicodeRange> = Vec::new();
        while self.text.offset() == first_member || !self.text.eat("]") {
            if self.text.offset() > first_member {
                self.check_member();
            }
            let members = match self.posix_class()? {
                Some(members) => members,
                None => self.member(start)?,
            };
            ranges.extend(members.iter());
        }
        self.check_class(start);
        let class = ClassUnicode::new(ranges);
        Ok(if negated { self.complement(&class) } else { class })
    }

    /// Reads a character, a range or a Unicode class.
    fn member(&mut self, class_start: usize) -> Parsed<ClassUnicode> {
        let start = self.text.offset();
        let first = self.class_piece(class_start)?;
        let is_range = !self.text.rest().starts_with("-]") && self.text.eat("-");
        let last = if is_range { Some(self.class_piece(class_start)?) } else { None };
        match (first, last) {
            (Piece::Class(class), None) => Ok(class),
            (Piece::Unit(only), None) => Ok(self.folded(range(only, only))),
            (Piece::Unit(first), Some(Piece::Unit(last))) => self.class_range(start, first, last),
            (Piece::Class(_), _) | (_, Some(Piece::Class(_))) => Err(self.error(
                start,
                "a range cannot start or end in a class",
                r"write `\-` for a hyphen",
            )),
            _ => self.encoded_member(start),
        }
    }

    /// In a byte scanner a class holds each byte of a wide character apart, as in flex.
    fn encoded_member(&mut self, start: usize) -> Parsed<ClassUnicode> {
        let written = self.text.since(start);
        self.warn(
            start,
            format!("in a class of bytes, `{written}` stands for single bytes of its UTF-8 form"),
            "remove `%option bytes` to match whole characters",
        );
        let bytes: Vec<char> = written.bytes().map(char::from).listed();
        let wide = bytes.iter().filter(|byte| !byte.is_ascii());
        let mut class = ClassUnicode::new(wide.map(|&byte| ClassUnicodeRange::new(byte, byte)));
        if let Some(&[first, _, last]) = bytes.windows(3).find(|three| three[1] == '-') {
            class.union(&self.class_range(start, first, last)?);
        }
        Ok(class)
    }

    fn class_piece(&mut self, class_start: usize) -> Parsed<Piece> {
        match self.text.bump_in_line() {
            Some(next) => self.piece(next),
            None => Err(self.error(
                class_start,
                "this class is not closed",
                r"add `]`, or write `\[` to match a bracket",
            )),
        }
    }

    fn class_range(&mut self, start: usize, first: char, last: char) -> Parsed<ClassUnicode> {
        if first > last {
            return Err(self.error(
                start,
                "this range runs backwards",
                r"put the lesser end first, or write `\-` for a hyphen",
            ));
        }
        let class = range(first, last);
        let folded = self.folded(class.clone());
        let both = |test: fn(&char) -> bool| test(&first) && test(&last);
        if !last.is_ascii() && self.context.options.unit == Unit::Char
            || both(char::is_ascii_lowercase)
            || both(char::is_ascii_uppercase)
        {
            return Ok(folded);
        }
        let mut gained = folded;
        gained.difference(&class);
        if gained.iter().any(|range| range.start().is_ascii()) {
            self.warn(
                start,
                "this range keeps its case, as in flex, because its ends are not letters of one case",
                "give the letters a range of their own",
            );
        }
        Ok(class)
    }

    /// Reads `[:name:]` or `[:^name:]`, if one comes next.
    fn posix_class(&mut self) -> Parsed<Option<ClassUnicode>> {
        let (start, rest) = (self.text.offset(), self.text.rest());
        let Some(inside) = rest.strip_prefix("[:") else {
            return Ok(None);
        };
        let (negated, inside) =
            inside.strip_prefix('^').map_or((false, inside), |name| (true, name));
        let after = inside.trim_start_matches(|next: char| next.is_ascii_alphabetic());
        let name = &inside[..inside.len() - after.len()];
        if name.is_empty() || !after.starts_with(":]") {
            return Ok(None);
        }
        self.text.skip(rest.len() - after.len() + 2);
        let Some((name, ends)) =
            POSIX_CLASSES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))
        else {
            let names = POSIX_CLASSES.map(|(name, _)| name).join(", ");
            return Err(self.error(
                start,
                format!("there is no class `[:{name}:]`"),
                format!("the classes are {names}"),
            ));
        };
        if negated && self.flags().caseless && matches!(*name, "lower" | "upper") {
            self.warn(
                start,
                format!("`[:^{name}:]` matches nothing where case is ignored, as in flex"),
                "write `[:^alpha:]`",
            );
            return Ok(Some(ClassUnicode::empty()));
        }
        let ranges =
            ends.chunks(2).map(|ends| ClassUnicodeRange::new(ends[0].into(), ends[1].into()));
        let mut class = self.folded(ClassUnicode::new(ranges));
        class.intersect(&range('\0', '\x7f'));
        Ok(Some(if negated { self.complement(&class) } else { class }))
    }

    /// Every unit that is not in the class.
    pub(super) fn complement(&self, class: &ClassUnicode) -> ClassUnicode {
        let mut rest = match self.context.options.unit {
            Unit::Char => range('\0', char::MAX),
            Unit::Byte => range('\0', '\u{ff}'),
        };
        rest.difference(class);
        rest
    }

    /// Adds the other cases of each member, where case is ignored. Of bytes, only ASCII has case.
    pub(super) fn folded(&self, mut class: ClassUnicode) -> ClassUnicode {
        if !self.flags().caseless {
            return class;
        }
        let mut cases = class.clone();
        match self.context.options.unit {
            Unit::Char => {
                // Folding visits each character of a range, and few characters have a case.
                if cases.iter().any(|range| range.len() > NARROW_RANGE) {
                    cases.intersect(&CASED);
                }
                cases.case_fold_simple();
            }
            Unit::Byte => {
                let ascii = range('\0', '\x7f');
                cases.intersect(&ascii);
                cases.case_fold_simple();
                cases.intersect(&ascii);
            }
        }
        class.union(&cases);
        class
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_changes_only_cased_characters() {
        let mut others = CASED.clone();
        others.negate();
        for character in others.iter().flat_map(|range| range.start()..=range.end()) {
            let mut folded = range(character, character);
            folded.case_fold_simple();
            assert_eq!(folded, range(character, character));
        }
    }
}
