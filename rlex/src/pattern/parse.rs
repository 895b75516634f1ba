//! The grammar of patterns, read with a stack of open groups in place of recursion.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use ryacc_support::{Diagnostic, Listed, Source, text};

use super::class::range;
use super::escape::Piece;
use super::text::{Definition, PatternText};
use super::{Op, Pattern, Regex};
use crate::limits::{Limit, Limits};
use crate::spec::Options;

/// Far more than are shown. One kept for each character of a huge pattern could fill memory.
const MOST_WARNINGS: usize = 1000;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// What all the patterns of a spec share.
pub struct Context<'a> {
    pub source: &'a Source,
    pub options: &'a Options,
    pub limits: &'a Limits,
    pub definitions: HashMap<&'a str, Definition>,
    /// The bytes that definitions have added so far.
    pub expanded: usize,
    /// The memory that the rules take so far, in units of about one [`Op`].
    pub size: usize,
    pub warnings: Vec<Diagnostic>,
    /// The places warned of, since a definition is read once for each use.
    pub warned: HashSet<usize>,
}

impl Context<'_> {
    /// A spec that fits its limit on NFA states takes no more than this for each.
    const SIZE_PER_STATE: usize = 2;

    /// Adds to the size, for the rule at `start`. Patterns are refused here if they could fill
    /// memory before the NFA is built.
    pub fn spend(&mut self, start: usize, size: usize) -> Parsed<()> {
        self.size += size;
        if !self.is_too_large() {
            return Ok(());
        }
        let limit = self.limits[Limit::NfaStates];
        let message = format!(
            "with this rule, the patterns take more memory than the limit of {limit} NFA states allows"
        );
        Err(Diagnostic::error(message, start..self.source.line_range(start).end)
            .help(limit.advice()))
    }

    fn is_too_large(&self) -> bool {
        self.size / Self::SIZE_PER_STATE > self.limits[Limit::NfaStates].value
    }

    /// Whether a limit has been passed, after which every rule would be refused.
    pub fn is_exhausted(&self) -> bool {
        self.is_too_large() || self.expanded > self.limits[Limit::ExpansionSize].value
    }
}

/// Reads the pattern at `start`, and returns it with the offset where it ends.
pub fn parse(context: &mut Context<'_>, start: usize) -> Parsed<(Pattern, usize)> {
    let spec = context.source.text();
    let flags = Flags { caseless: context.options.caseless, ..Flags::default() };
    let mut parser = Parser {
        context,
        text: PatternText::new(spec, start..spec.len()),
        start,
        group: Group::new(Opener::Pattern, start, flags),
        outer: Vec::new(),
        ops: Vec::new(),
        anchored: false,
        head: None,
    };
    while parser.step()? {}
    parser.finish()
}

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub caseless: bool,
    dot_matches_newline: bool,
    ignores_layout: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Pattern,
    Parenthesis,
    /// The parentheses that a definition gets, at this depth of definitions.
    Definition(usize),
}

struct Group {
    opener: Opener,
    start: usize,
    flags: Flags,
    /// Whether the alternatives before the current one are on the stack.
    has_alternatives: bool,
    /// How many expressions the current alternative has on the stack: at most two. They are joined
    /// only when a third comes, since a repeat may still follow the second.
    terms: usize,
}

impl Group {
    fn new(opener: Opener, start: usize, flags: Flags) -> Self {
        Group { opener, start, flags, has_alternatives: false, terms: 0 }
    }
}

pub(super) struct Parser<'a, 'c> {
    pub context: &'c mut Context<'a>,
    pub text: PatternText<'a>,
    start: usize,
    group: Group,
    outer: Vec<Group>,
    ops: Vec<Op>,
    anchored: bool,
    /// What came before `/` or `$`, once that has been read.
    head: Option<Regex>,
}

fn ends_pattern(next: Option<char>) -> bool {
    matches!(next, None | Some(' ' | '\t' | '\n' | '\x0c'))
}

impl Parser<'_, '_> {
    /// Reads one token, and tells whether the pattern goes on.
    fn step(&mut self) -> Parsed<bool> {
        self.skip_layout()?;
        let start = self.text.offset();
        let next = self.text.peek();
        let Some(next) = next.filter(|_| !ends_pattern(next)) else {
            return self.end_of_text();
        };
        self.text.bump();
        self.spend(1)?;
        match next {
            '(' => self.open_parenthesis(start)?,
            ')' if self.group.opener == Opener::Parenthesis => self.close_group(start)?,
            ')' => {
                return Err(self.error(
                    start,
                    "this `)` closes nothing",
                    r"write `\)` to match one",
                ));
            }
            '|' => {
                if self.anchored
                    && self.outer.is_empty()
                    && self.head.is_none()
                    && !self.group.has_alternatives
                {
                    self.check_anchored_choice(start, '^');
                }
                self.end_alternative(start)?;
            }
            '*' => self.repeat(start, 0, None)?,
            '+' => self.repeat(start, 1, None)?,
            '?' => self.repeat(start, 0, Some(1))?,
            '{' => self.brace(start)?,
            '"' => self.string(start)?,
            '/' => self.start_trail(start)?,
            '$' if self.outer.is_empty() && ends_pattern(self.text.peek_through()) => {
                if self.group.has_alternatives {
                    self.check_anchored_choice(start, '$');
                }
                self.start_trail(start)?;
                self.atom(Op::Set(range('\n', '\n')));
            }
            '^' if self.is_at_start() => self.anchored = true,
            '[' => {
                let class = self.class_expression()?;
                self.atom(Op::Set(class));
            }
            '.' => {
                let mut class = self.complement(&range('\n', '\n'));
                if self.flags().dot_matches_newline {
                    class.union(&range('\n', '\n'));
                }
                self.atom(Op::Set(class));
            }
            _ => {
                self.check_lookalike(start, next)?;
                let piece = self.piece(next)?;
                self.check_bare(start, self.group.terms > 0);
                self.begin_term();
                self.push_piece(piece);
            }
        }
        Ok(true)
    }

    pub(super) fn spend(&mut self, size: usize) -> Parsed<()> {
        self.context.spend(self.start, size)
    }

    fn is_at_start(&self) -> bool {
        !self.anchored && self.ops.is_empty() && self.outer.is_empty() && self.head.is_none()
    }

    /// At a blank or the end of a text: leaves a definition, or ends the pattern.
    fn end_of_text(&mut self) -> Parsed<bool> {
        if self.text.depth() == 0 {
            return Ok(false);
        }
        let (start, rest) = (self.text.offset(), self.text.rest().trim_start());
        if !rest.is_empty() && !rest.starts_with("/*") && !rest.starts_with("//") {
            self.text.bump();
            return Err(self.error(
                start,
                "a blank ends a pattern, so a definition cannot hold one",
                r#"write `" "` to match a space"#,
            ));
        }
        let own = Opener::Definition(self.text.depth());
        if self.group.opener == own {
            self.close_group(start)?;
        } else if self.enclosing_definition() == Some(own) {
            return Err(self.unclosed_group());
        }
        Ok(self.text.leave())
    }

    fn enclosing_definition(&self) -> Option<Opener> {
        let mut openers =
            [&self.group].into_iter().chain(self.outer.iter().rev()).map(|group| group.opener);
        openers.find(|&opener| opener != Opener::Parenthesis)
    }

    fn finish(mut self) -> Parsed<(Pattern, usize)> {
        if !self.outer.is_empty() {
            return Err(self.unclosed_group());
        }
        let end = self.text.offset();
        self.end_alternative(end)?;
        let last = Regex(self.ops);
        let (head, trail) = match self.head {
            Some(head) => (head, Some(last)),
            None => (last, None),
        };
        Ok((Pattern { anchored: self.anchored, head, trail }, end))
    }

    fn unclosed_group(&self) -> Diagnostic {
        Diagnostic::error("this `(` is never closed", self.group.start..self.group.start + 1)
            .help(r#"add `)`, or write `\(` to match one; a blank ends a pattern unless it is quoted, as in `" "`"#)
    }

    fn begin_term(&mut self) {
        self.join_terms();
        self.group.terms += 1;
    }

    fn join_terms(&mut self) {
        if self.group.terms == 2 {
            self.ops.push(Op::Concat);
            self.group.terms = 1;
        }
    }

    fn atom(&mut self, op: Op) {
        self.begin_term();
        self.ops.push(op);
    }

    /// Pushes one expression.
    fn push_piece(&mut self, piece: Piece) {
        match piece {
            Piece::Unit(unit) => self.ops.push(Op::Set(self.folded(range(unit, unit)))),
            Piece::Class(class) => self.ops.push(Op::Set(class)),
            Piece::Encoded(character) => {
                let start = self.text.offset() - character.len_utf8();
                let bytes: Vec<char> = self.text.since(start).bytes().map(char::from).listed();
                self.ops.extend(bytes.iter().map(|&byte| Op::Set(range(byte, byte))));
                self.ops.extend(bytes[1..].iter().map(|_| Op::Concat));
            }
        }
    }

    fn string(&mut self, start: usize) -> Parsed<()> {
        self.begin_term();
        let first = self.ops.len();
        while !self.text.eat("\"") {
            let Some(next) = self.text.bump_in_line() else {
                return Err(self.error(
                    start,
                    "this string is not closed",
                    r#"add `"`, or write `\"` to match a quote"#,
                ));
            };
            self.spend(1)?;
            let (piece, follows) = (self.piece(next)?, self.ops.len() > first);
            self.push_piece(piece);
            self.ops.extend(follows.then_some(Op::Concat));
        }
        if self.ops.len() == first {
            self.ops.push(Op::Empty);
        }
        Ok(())
    }

    fn open_parenthesis(&mut self, start: usize) -> Parsed<()> {
        let mut flags = self.flags();
        if self.text.eat("?#") {
            self.text.take(usize::MAX, |next| next != ')');
            return match self.text.eat(")") {
                true => Ok(()),
                false => Err(self.error(start, "this comment is never closed", "add `)`")),
            };
        }
        if self.text.eat("?") {
            let mut value = true;
            while !self.text.eat(":") {
                match self.text.bump_in_line() {
                    Some('i') => flags.caseless = value,
                    Some('s') => flags.dot_matches_newline = value,
                    Some('x') => flags.ignores_layout = value,
                    Some('-') if value => value = false,
                    _ => {
                        return Err(self.error(
                            start,
                            "`(?` must be followed by flags and a colon",
                            "write `(?i:…)`, with any of `i`, `s` and `x`, or `(?-i:…)`; to look ahead, write `r/s`",
                        ));
                    }
                }
            }
        }
        self.open_group(Group::new(Opener::Parenthesis, start, flags));
        Ok(())
    }

    fn open_group(&mut self, group: Group) {
        self.begin_term();
        self.outer.push(std::mem::replace(&mut self.group, group));
    }

    fn close_group(&mut self, start: usize) -> Parsed<()> {
        self.end_alternative(start)?;
        if let Some(outer) = self.outer.pop() {
            self.group = outer;
        }
        Ok(())
    }

    fn end_alternative(&mut self, start: usize) -> Parsed<()> {
        if self.group.terms == 0 {
            return Err(self.error(
                start,
                "a pattern is missing here",
                r#"write `""` for the empty string, or `?` after what is optional; a blank ends a pattern"#,
            ));
        }
        self.join_terms();
        self.ops.extend(self.group.has_alternatives.then_some(Op::Either));
        (self.group.has_alternatives, self.group.terms) = (true, 0);
        Ok(())
    }

    fn start_trail(&mut self, start: usize) -> Parsed<()> {
        if !self.outer.is_empty() {
            return Err(self.error(
                start,
                "trailing context cannot stand inside parentheses or a definition",
                r"write `\/` to match a slash",
            ));
        }
        if self.head.is_some() {
            return Err(self.error(
                start,
                "a rule can have only one trailing context",
                r"write `\/` to match a slash, and `\n` for a `$` after `/`",
            ));
        }
        if self.group.terms == 0 {
            return Err(self.error(
                start,
                "nothing comes before this trailing context",
                r#"put the character in quotes to match it, or write `""` before it"#,
            ));
        }
        self.end_alternative(start)?;
        self.group.has_alternatives = false;
        self.head = Some(Regex(std::mem::take(&mut self.ops)));
        Ok(())
    }

    fn repeat(&mut self, start: usize, min: usize, max: Option<usize>) -> Parsed<()> {
        if self.group.terms == 0 {
            let written = self.text.since(start);
            return Err(self.error(
                start,
                format!("`{written}` has nothing to repeat"),
                format!("write `\"{written}\"` to match it"),
            ));
        }
        if max != Some(min) {
            self.check_repeat(start);
        }
        self.ops.push(Op::Repeat { min, max });
        Ok(())
    }

    /// Reads what follows `{`: a count or a name.
    fn brace(&mut self, start: usize) -> Parsed<()> {
        if self.text.eat("-}") || self.text.eat("+}") {
            return Err(self.misplaced_class_operator(start));
        }
        if let Some(min) = self.count()? {
            let max = if self.text.eat(",") { self.count()? } else { Some(min) };
            if !self.text.eat("}") {
                return Err(self.error(
                    start,
                    "this repeat is not closed",
                    "write `{n}`, `{n,}` or `{n,m}`, without blanks",
                ));
            }
            if max.is_some_and(|max| max < min) {
                return Err(self.error(
                    start,
                    "this repeat's counts run backwards",
                    "put the lesser count first",
                ));
            }
            if self.context.options.posix_repeats {
                self.join_terms();
            }
            return self.repeat(start, min, max);
        }
        if self.text.eat(",") {
            let help = r"write `{0,n}` for at most n, or `\{` to match a brace";
            return Err(self.error(start, "this repeat lacks its least count", help));
        }
        let name = self.text.take(usize::MAX, crate::spec::is_name_character);
        if name.is_empty() || !self.text.eat("}") {
            return Err(self.error(
                start,
                "`{` must begin a count or the name of a definition",
                r"write `\{` to match a brace",
            ));
        }
        self.expand(start, name)
    }

    fn count(&mut self) -> Parsed<Option<usize>> {
        let (start, limit) = (self.text.offset(), self.context.limits[Limit::Repeat]);
        match self.text.take(usize::MAX, |next| next.is_ascii_digit()) {
            "" => Ok(None),
            digits => {
                digits.parse().ok().filter(|&count| count <= limit.value).map(Some).ok_or_else(
                    || {
                        self.error(
                            start,
                            format!("this count is above the limit of {limit}"),
                            limit.advice(),
                        )
                    },
                )
            }
        }
    }

    fn expand(&mut self, start: usize, name: &str) -> Parsed<()> {
        let Some(definition) = self.context.definitions.get_mut(name) else {
            let known = ryacc_support::distinct(self.context.definitions.keys().copied());
            let nearest = text::nearest(name, known).map(|near| format!("{{{near}}}"));
            let advice = format!("define it before `%%`, on a line such as `{name} [a-z]+`");
            let error =
                Diagnostic::error(format!("`{name}` is not defined"), start..self.text.offset());
            return Err(error.suggest(&format!("{{{name}}}"), nearest, &advice));
        };
        definition.used = true;
        let definition = definition.clone();
        if self.text.is_inside(&definition) {
            return Err(self.error(
                start,
                format!("`{name}` is defined in terms of itself"),
                "a pattern cannot nest; count in an action, or leave it to the parser",
            ));
        }
        self.count_expansion(definition.pattern.len())?;
        let parenthesised = self.gets_parentheses(start, definition.pattern.clone());
        self.text.enter(&definition);
        if parenthesised {
            let opener = Opener::Definition(self.text.depth());
            self.open_group(Group::new(opener, definition.pattern.start, self.flags()));
        }
        Ok(())
    }

    fn count_expansion(&mut self, bytes: usize) -> Parsed<()> {
        let limit = self.context.limits[Limit::ExpansionSize];
        self.context.expanded += bytes;
        if self.context.expanded <= limit.value {
            return Ok(());
        }
        let message =
            format!("with this rule, definitions expand to more than the limit of {limit} bytes");
        let place = self.start..self.context.source.line_range(self.start).end;
        Err(Diagnostic::error(message, place).help(limit.advice()))
    }

    /// flex leaves the parentheses out where they would hide a `^` or a `$`, which includes the
    /// very end of a trailing context.
    fn gets_parentheses(&mut self, start: usize, pattern: Range<usize>) -> bool {
        let pattern = &self.context.source.text()[pattern];
        let ends_trail =
            self.head.is_some() && self.outer.is_empty() && ends_pattern(self.text.peek_through());
        let bare = pattern.starts_with('^') || pattern.ends_with('$') || ends_trail;
        if bare
            && self.group.terms > 0
            && pattern.contains('|')
            && !pattern.starts_with(['(', '[', '"'])
        {
            let written = self.text.since(start);
            self.warn(
                start,
                format!("as in flex, `{written}` expands without parentheses here"),
                format!("write `({written})`"),
            );
        }
        !bare && !self.context.options.bare_definitions
    }

    /// Under `(?x:…)`, skips blanks and comments.
    pub(super) fn skip_layout(&mut self) -> Parsed<()> {
        while self.flags().ignores_layout {
            self.text.take(usize::MAX, |next| ends_pattern(Some(next)));
            let start = self.text.offset();
            if !self.text.eat("/*") {
                break;
            }
            let Some(length) = self.text.rest().find("*/") else {
                return Err(self.error(start, "this comment is never closed", "add `*/`"));
            };
            self.text.skip(length + 2);
        }
        Ok(())
    }

    /// A bare character that a word processor puts for an ASCII one is most likely not meant.
    fn check_lookalike(&mut self, start: usize, character: char) -> Parsed<()> {
        let Some((name, plain)) = text::lookalike(character) else {
            return Ok(());
        };
        let help = format!("write {plain} in its place, or put it in straight quotes to match it");
        if character.is_whitespace() && self.group.terms > 0 {
            return Err(self.error(
                start,
                format!("this is {name}, which does not end a pattern"),
                help,
            ));
        }
        self.warn(start, format!("this is {name}, which matches itself"), help);
        Ok(())
    }

    pub(super) fn misplaced_class_operator(&self, start: usize) -> Diagnostic {
        self.error(
            start,
            "`{-}` and `{+}` must stand between two classes",
            "write `[a-z]{-}[aeiou]`",
        )
    }

    pub(super) fn flags(&self) -> Flags {
        self.group.flags
    }

    /// An error for the text from `start` up to where reading has come.
    pub(super) fn error(
        &self,
        start: usize,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic::error(message, start..self.text.offset().max(start)).help(help)
    }

    pub(super) fn warn(
        &mut self,
        start: usize,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        self.warn_at(start..self.text.offset(), message, help);
    }

    pub(super) fn warn_at(
        &mut self,
        place: Range<usize>,
        message: impl Into<String>,
        help: impl Into<String>,
    ) {
        if self.context.warnings.len() < MOST_WARNINGS && self.context.warned.insert(place.start) {
            self.context.warnings.push(Diagnostic::warning(message, place).help(help));
        }
    }
}
