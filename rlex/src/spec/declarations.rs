//! The first section of a spec: options, conditions, definitions and code, up to `%%`.

use std::collections::HashMap;

use ryacc_support::{Diagnostic, text};

use super::cursor::Cursor;
use super::{Code, Condition, Options, Place, Written};
use crate::ids::ConditionId;
use crate::pattern::Definition;

pub const DIRECTIVES: [&str; 11] = [
    "option",
    "top",
    "start",
    "exclusive",
    "token-type",
    "error-type",
    "user-action",
    "param",
    "local",
    "array",
    "pointer",
];

pub struct Declarations<'a> {
    pub options: Options,
    pub conditions: Vec<Condition>,
    pub condition_ids: HashMap<&'a str, ConditionId>,
    pub definitions: HashMap<&'a str, Definition>,
    pub code: Code,
    pub written: Written,
}

pub fn read<'a>(cursor: &mut Cursor<'a>, options: Options) -> Declarations<'a> {
    let initial =
        Condition { name: "INITIAL".to_owned(), place: None, exclusive: false, end_rule: None };
    let mut declarations = Declarations {
        options,
        conditions: vec![initial],
        condition_ids: HashMap::from([("INITIAL", ConditionId(0))]),
        definitions: HashMap::new(),
        code: Code::default(),
        written: Written::default(),
    };
    while !cursor.is_done() {
        cursor.take(|next| next == '\x0c');
        if cursor.eat("%%") {
            cursor.next_line();
            return declarations;
        }
        if let Err(error) = declarations.read_line(cursor) {
            cursor.diagnostics.push(error);
            cursor.next_line();
        }
    }
    // After an error, a `%%` line may only have been passed over.
    if !cursor.diagnostics.has_errors() || !cursor.source.text().contains("\n%%") {
        let missing = Diagnostic::error("the spec has no `%%` line", cursor.at..cursor.at);
        cursor
            .diagnostics
            .push(missing.help("put `%%`, unindented, between the declarations and the rules"));
    }
    declarations
}

impl<'a> Declarations<'a> {
    fn read_line(&mut self, cursor: &mut Cursor<'a>) -> Result<(), Diagnostic> {
        let line = cursor.text(&cursor.line());
        if line.is_empty() || line.starts_with("#line") {
            cursor.next_line();
            Ok(())
        } else if line.starts_with([' ', '\t']) {
            cursor.indented_code(&mut self.code.prologue);
            Ok(())
        } else if cursor.at_comment() {
            // As in flex, a declaration may follow the comment.
            cursor.at_line_end().map(|ended| {
                if ended {
                    cursor.next_line()
                }
            })
        } else if line.starts_with("%{") {
            self.code.prologue.push(cursor.percent_block()?);
            cursor.finish_line()
        } else if cursor.eat("%") {
            self.directive(cursor)
        } else if line.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            self.definition(cursor)
        } else {
            Err(cursor.unexpected().help("indent a line of code, or put `%%` before the rules"))
        }
    }

    fn definition(&mut self, cursor: &mut Cursor<'a>) -> Result<(), Diagnostic> {
        let place = cursor.name();
        let name = cursor.text(&place);
        cursor.source.reject_stray_bytes(place.clone())?;
        if !cursor.skip_blanks()
            && cursor.rest().starts_with(|next| text::lookalike(next).is_some())
        {
            return Err(cursor.unexpected());
        }
        let pattern = cursor.line();
        if pattern.is_empty() {
            let error =
                Diagnostic::error(format!("the definition of `{name}` has no pattern"), place);
            return Err(error.help(format!("write it on the same line, as in `{name} [a-z]+`")));
        }
        if let Some(first) = self.definitions.get(name) {
            let error = Diagnostic::error(format!("`{name}` is defined twice"), place);
            return Err(error
                .also(first.name.clone(), "first defined here")
                .help("rename or remove one"));
        }
        // An escaped blank at the end is part of the pattern.
        let backslashes =
            cursor.text(&pattern).bytes().rev().take_while(|&byte| byte == b'\\').count();
        let end = cursor.source.line_range(pattern.start).end.min(pattern.end + backslashes % 2);
        self.written.definitions.push((place.clone(), pattern.start..end));
        self.definitions
            .insert(name, Definition { name: place, pattern: pattern.start..end, used: false });
        cursor.next_line();
        Ok(())
    }

    /// Reads a line whose `%` has been taken.
    fn directive(&mut self, cursor: &mut Cursor<'a>) -> Result<(), Diagnostic> {
        let word = cursor.take(|next| next.is_ascii_alphabetic() || matches!(next, '-' | '_'));
        let (name, place) = (cursor.text(&word).to_ascii_lowercase(), word.start - 1..word.end);
        match name.as_str() {
            "option" | "options" => return self.options.read(cursor),
            "top" => self.code.top.push(block(cursor, &place, "code")?),
            "param" => self.code.params.extend(blocks(cursor, &place, "name: Type")?),
            "local" => self.code.locals.extend(blocks(cursor, &place, "name: Type = value")?),
            "token-type" => set_once(&mut self.code.token_type, cursor, place)?,
            "error-type" => set_once(&mut self.code.error_type, cursor, place)?,
            "user-action" => self.code.user_actions.push(block(cursor, &place, "code")?),
            "array" | "pointer" => {}
            // POSIX's table sizes, which grow as needed here.
            "a" | "e" | "k" | "n" | "o" | "p" => {
                cursor.skip_blanks();
                cursor.take(|next| next.is_ascii_digit());
            }
            _ if name.starts_with('s') => self.conditions(cursor, place, false)?,
            _ if name.starts_with('x') || name == "exclusive" => {
                self.conditions(cursor, place, true)?
            }
            _ => {
                let advice = "the declarations are %option, %s, %x, %token-type, %error-type, \
                              %param, %local, %user-action and %top";
                let nearest = text::nearest(&name, DIRECTIVES).map(|near| format!("%{near}"));
                let error =
                    Diagnostic::error(format!("there is no declaration `%{name}`"), place.clone());
                return Err(error.suggest(cursor.text(&place), nearest, advice));
            }
        }
        cursor.finish_line()
    }

    fn conditions(
        &mut self,
        cursor: &mut Cursor<'a>,
        directive: Place,
        exclusive: bool,
    ) -> Result<(), Diagnostic> {
        if cursor.at_line_end()? {
            return Err(Diagnostic::error("no start condition is named here", directive)
                .help("write `%x NAME` or `%s NAME`"));
        }
        while !cursor.at_line_end()? {
            if !cursor.rest().starts_with(|first: char| first.is_alphabetic() || first == '_') {
                return Err(cursor
                    .unexpected()
                    .help("separate the names of conditions with spaces"));
            }
            let place = cursor.name();
            cursor.source.reject_stray_bytes(place.clone())?;
            let name = cursor.text(&place);
            if self.condition_ids.contains_key(name) {
                let twice = Diagnostic::warning(
                    format!("the condition `{name}` is declared already"),
                    place,
                );
                cursor.diagnostics.push(twice.help("remove it here"));
                continue;
            }
            self.condition_ids.insert(name, ConditionId::new(self.conditions.len()));
            self.conditions.push(Condition {
                name: name.to_owned(),
                place: Some(place),
                exclusive,
                end_rule: None,
            });
        }
        Ok(())
    }
}

/// Reads the `{…}` after a directive, which holds `what`.
fn block(cursor: &mut Cursor<'_>, directive: &Place, what: &str) -> Result<Place, Diagnostic> {
    cursor.skip_blanks();
    if !cursor.rest().starts_with('{') {
        let name = cursor.text(directive);
        return Err(match cursor.rest().starts_with(|next| text::lookalike(next).is_some()) {
            true => cursor.unexpected(),
            false => Diagnostic::error(format!("`{name}` needs braces"), directive.clone())
                .help(format!("write `{name} {{{what}}}`")),
        });
    }
    cursor.braced()
}

/// The same, for as many as stand on the line.
fn blocks(
    cursor: &mut Cursor<'_>,
    directive: &Place,
    what: &str,
) -> Result<Vec<Place>, Diagnostic> {
    let mut found = vec![block(cursor, directive, what)?];
    while !cursor.at_line_end()? && cursor.rest().starts_with('{') {
        found.push(cursor.braced()?);
    }
    Ok(found)
}

fn set_once(
    slot: &mut Option<Place>,
    cursor: &mut Cursor<'_>,
    directive: Place,
) -> Result<(), Diagnostic> {
    match slot.replace(block(cursor, &directive, "Type")?) {
        Some(first) => Err(Diagnostic::error(
            format!("`{}` is given twice", cursor.text(&directive)),
            directive,
        )
        .also(first, "first given here")
        .help("remove one")),
        None => Ok(()),
    }
}
