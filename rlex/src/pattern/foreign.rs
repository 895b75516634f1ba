//! Warns of what other regex dialects give a meaning and flex reads, in silence, as something else.
//! What flex refuses, such as look-around, is an error where it is read.

use super::Unit;
use super::parse::Parser;

/// Letters that have a meaning after a backslash elsewhere, and what to write for it here.
const ESCAPES: [(&str, &str); 17] = [
    ("d", "write `[0-9]` for the class"),
    ("D", "write `[^0-9]` for the class"),
    ("s", "write `[[:space:]]` for the class"),
    ("S", "write `[^[:space:]]` for the class"),
    ("w", "write `[[:alnum:]_]` for the class"),
    ("W", "write `[^[:alnum:]_]` for the class"),
    ("h", "write `[[:blank:]]` for the class"),
    ("H", "write `[^[:blank:]]` for the class"),
    ("NV", r"write `[^\n]` for the class"),
    ("R", r"write `\r?\n` for a line's end"),
    ("AG", "write `^` for the start of a line"),
    ("zZ", "write `$` for the end of a line, a `<<EOF>>` rule for that of the input"),
    ("QE", "put text in quotes to match it as it is"),
    ("ceo", r"write a character by its number, as in `\x1b`"),
    ("x", r"write `\x41` or `\u{41}` for a character"),
    ("uU", r"write `\u{e9}` for a character"),
    ("pP", r"write `\p{L}` for a Unicode class"),
];
/// Letters for what no scanner can do: boundaries, references and clusters.
const BEYOND_REACH: &str = "BKXgk";
const NO_BOUNDARY: &str = "leave it out: the longest match wins, so no keyword is found inside a \
                           longer word that another rule matches";
/// How many characters to either side are looked at.
const NEAR: usize = 80;

impl Parser<'_, '_> {
    /// After a backslash and a `letter` that stands for itself.
    pub(super) fn check_escape(&mut self, start: usize, letter: char) {
        let needs_characters = matches!(letter, 'p' | 'P' | 'u')
            && self.context.options.unit == Unit::Byte
            && self.text.rest().starts_with('{');
        let help = match ESCAPES.iter().find(|(letters, _)| letters.contains(letter)) {
            _ if needs_characters => {
                "Unicode escapes need a scanner of characters: remove `%option bytes`".to_owned()
            }
            Some((_, help)) => format!("{help}, or `{letter}` for the letter"),
            None if BEYOND_REACH.contains(letter) => {
                format!("a pattern cannot say this; write `{letter}` for the letter")
            }
            None => return,
        };
        self.warn(start, format!("`\\{letter}` matches the letter `{letter}`, as in flex"), help);
    }

    /// After a character or an escape outside strings and classes, that is not yet a term.
    pub(super) fn check_bare(&mut self, start: usize, has_terms: bool) {
        let written = self.text.since(start);
        if !written.starts_with(['\\', '^', '$']) {
            return;
        }
        let after = near_after(self.text.rest());
        let before = near_before(&self.context.source.text()[..start]);
        let ends_choice = after.starts_with(['|', ')']);
        let (meaning, help) = match written.as_bytes() {
            br"\b" if has_terms && ends_word(before) || starts_word(after) => {
                ("a backspace, not the edge of a word", NO_BOUNDARY)
            }
            [b'\\', b'1'..=b'9'] if before.contains(')') => (
                "one fixed character, not what a group matched",
                "give each case a rule, or compare in the action",
            ),
            b"^" if after.starts_with('?') || before.ends_with('/') => return,
            b"^" => (
                "itself here, not the start of a line",
                r"only a whole rule can be anchored; write `\^` for the character",
            ),
            // A sigil, as in `$[0-9]+`, or one more letter, as in `({letter}|$)+`.
            b"$" if !(has_terms || ends_choice && is_beside_blanks(before, after)) => return,
            b"$" => (
                "itself here, not the end of a line",
                r"only a whole rule can be anchored; write `\$` for the character",
            ),
            _ => return,
        };
        self.warn(start, format!("`{written}` matches {meaning}"), help);
    }

    /// After an anchor that stands beside a choice without parentheses.
    pub(super) fn check_anchored_choice(&mut self, start: usize, anchor: char) {
        let example = if anchor == '^' { "^(a|b)" } else { "(a|b)$" };
        self.warn(
            start,
            format!("as in flex, the `{anchor}` of this rule holds for all of its alternatives"),
            format!("write `{example}` if that is meant, or else give each a rule"),
        );
    }

    /// After a repeat whose count can vary.
    pub(super) fn check_repeat(&mut self, start: usize) {
        let repeat = self.text.since(start);
        let (kind, mark, help) = match self.text.peek() {
            Some('?') => (
                "lazy",
                '?',
                r#"say what cannot come before the end, as in `\"[^"]*\"`, or use a start condition"#,
            ),
            Some('+') => ("possessive", '+', r"leave the `+` out, or write `\+` to match one"),
            _ => return,
        };
        let message = format!(
            "there are no {kind} repeats: as in flex, `r{repeat}{mark}` is `(r{repeat}){mark}`"
        );
        self.warn(start, message, help);
    }

    /// After a whole class, with its brackets.
    pub(super) fn check_class(&mut self, start: usize) {
        let written = self.text.since(start);
        let inside = &written[1..written.len() - 1];
        let name = inside
            .trim_start_matches('^')
            .strip_prefix(':')
            .and_then(|rest| rest.strip_suffix(':'));
        let is_name =
            |name: &str| name.len() > 3 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
        if name.is_some_and(|name| is_name(name.trim_start_matches('^'))) {
            let message = format!("`{written}` matches a colon or a letter of its name");
            self.warn(start, message, format!("a named class goes inside a class: `[{written}]`"));
        } else if self.text.rest().starts_with([']', '['])
            && opens_inner_class(inside, near_after(self.text.rest()))
        {
            let help = r"join classes with `{+}` or `{-}`; write `\[` and `\]` to match brackets";
            self.warn(start, "classes do not nest, so this one ends at its first `]`", help);
        }
    }

    /// Before a member of a class, other than the first.
    pub(super) fn check_member(&mut self) {
        let (start, rest) = (self.text.offset(), self.text.rest());
        let operator = ["&&", "--", "~~"].into_iter().find(|operator| {
            rest.strip_prefix(operator).is_some_and(|operand| !operand.starts_with(']'))
        });
        if let Some(operator) = operator {
            self.warn_at(
                start..start + operator.len(),
                format!("in a class, `{operator}` stands for characters and is no operator"),
                "write `[a-z]{-}[aeiou]` for a difference, or `[a-z]{-}[^a-f]` for an intersection",
            );
        }
    }
}

/// The last characters of `text` on its last line. The bound keeps a huge pattern's time linear.
fn near_before(text: &str) -> &str {
    let line = text.char_indices().rev().take(NEAR).take_while(|&(_, character)| character != '\n');
    &text[line.last().map_or(text.len(), |(start, _)| start)..]
}

fn near_after(text: &str) -> &str {
    let line = text.chars().take(NEAR).take_while(|&character| character != '\n');
    &text[..line.map(char::len_utf8).sum()]
}

fn starts_word(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphanumeric() || "[(\"{".contains(first))
        || text.starts_with(r"\w")
        || text.starts_with(r"\d")
}

fn ends_word(text: &str) -> bool {
    let mut backwards = text.chars().rev();
    backwards.next().is_some_and(|last| last.is_alphanumeric() || "])\"}*+?".contains(last))
        && backwards.next() != Some('\\')
}

/// Whether the group around a `$` has a blank or a newline as another choice, as in `(\n|$)`.
fn is_beside_blanks(before: &str, after: &str) -> bool {
    let sides = [before.rsplit('(').next(), after.split(')').next()];
    let blanks = [r"\n", r"\t", r"\s", "\" \"", "[ ", ":space:"];
    sides.into_iter().flatten().any(|side| blanks.iter().any(|blank| side.contains(blank)))
}

/// Whether a class was meant to hold another, as in `[a-z-[aeiou]]` or `[[=a=]]`.
fn opens_inner_class(inside: &str, after: &str) -> bool {
    let closes_twice = after.starts_with(']')
        || after
            .split_once(']')
            .is_some_and(|(next, rest)| !next.contains(' ') && rest.starts_with(']'));
    let inner = inside.rsplit_once('[').filter(|(outer, _)| !outer.ends_with('\\'));
    closes_twice && inner.is_some_and(|(_, inner)| inner.len() > 1 && !inner.contains(":]"))
}
